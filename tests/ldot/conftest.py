import io
import sys
from types import SimpleNamespace

import pytest

from ldrawing.ldot import run


@pytest.fixture
def ldot(tmp_path, monkeypatch, capfdbinary):
    """Runs the command in this process and in an empty folder, with a text as standard input."""
    monkeypatch.chdir(tmp_path)

    def call(*words, text="digraph { a -> b }", program="ldot"):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        status = run(words, program)
        out, err = capfdbinary.readouterr()
        return SimpleNamespace(status=status, out=out, err=err.decode())

    return call


@pytest.fixture(autouse=True)
def own_settings(tmp_path_factory, monkeypatch):
    monkeypatch.delenv("LDOT_GRAPHVIZ", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
