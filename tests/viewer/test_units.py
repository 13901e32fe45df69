"""The viewer's logic that needs no browser, tested under Node."""

import subprocess
from pathlib import Path

import pytest

from tests.support import needs_program

FILES = sorted(Path(__file__).with_name("unit").glob("*.test.js"))


@needs_program("node")
@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_under_node(file):
    version = subprocess.run(["node", "--version"], capture_output=True, text=True).stdout
    if int(version.lstrip("v").partition(".")[0]) < 20:
        pytest.skip("needs Node 20")
    done = subprocess.run(["node", "--test", file], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
