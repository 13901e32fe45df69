"""Programs that call Graphviz, with ldot first on their path under the name `dot`.

Each runs with ldot alone and beside Graphviz. There, a wide fan is ours and a small graph dot's.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import graphviz
import networkx as nx
import pydot
import pytest
from PIL import Image

from tests.support import needs_program

pytestmark = pytest.mark.skipif(os.name != "posix", reason="dot is made as a script")
OURS = "An L-drawing of"
LEAVES = [f"A_rather_long_name_{number}" for number in range(14)]


@pytest.fixture(
    params=[True, pytest.param(False, marks=needs_program("dot"))], ids=["alone", "beside"]
)
def alone(request, own_settings, tmp_path, monkeypatch):
    """The script sets the variables, since pydot passes on none but the path."""
    settings = {name: os.environ.get(name, "") for name in ("PYTHONPATH", "XDG_CACHE_HOME")}
    settings["LDOT_GRAPHVIZ"] = "" if request.param else shutil.which("dot")
    command = ["env", *map("=".join, settings.items()), sys.executable, "-m", "ldrawing.ldot"]
    dot = tmp_path / "bin" / "dot"
    dot.parent.mkdir()
    dot.write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')
    dot.chmod(0o755)
    monkeypatch.setenv("PATH", f"{dot.parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)
    return request.param


def call(*command, text=""):
    done = subprocess.run(command, input=text, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_the_graphviz_package(alone):
    graph = graphviz.Digraph()
    graph.edge("a", "日本")
    assert graphviz.version() >= (2, 43, 0)
    assert (OURS in graph.pipe("svg", encoding="utf-8")) == alone
    assert Image.open(graph.render("g", format="png", renderer="cairo", formatter="gd")).width > 50


def test_pydot_as_keras_probes_it(alone):
    probe = pydot.Dot.create(pydot.Dot())
    assert probe.startswith(b"%!PS-Adobe")
    assert (b"%%Creator: ldrawing" in probe) == alone


def test_networkx(alone):
    names = [1, "two words", "日本", 2.5, "a.b"]
    places = nx.nx_pydot.graphviz_layout(nx.path_graph(names, nx.DiGraph), prog="dot")
    assert sorted(places, key=lambda name: -places[name][1]) == names


@needs_program("sphinx-build")
def test_sphinx(alone):
    Path("conf.py").write_text("extensions = ['sphinx.ext.graphviz']")
    graph = f'digraph {{ a -> {{{" ".join(LEAVES)}}}; a [href="a.html"] }}'
    Path("index.rst").write_text(f".. graphviz::\n\n   {graph}\n")
    call("sphinx-build", "-q", ".", "out")
    page = Path("out/index.html").read_text("utf-8")
    name = re.search(r'usemap="#(\w+)"', page)[1]
    assert re.search(rf'name="{name}">\s*<area shape="rect" href="a.html"', page)


@needs_program("doxygen")
def test_doxygen(alone):
    own = f'digraph {{ a -> {{{" ".join(LEAVES)}}}; a [URL="\\ref Base"] }}'
    Path("a.h").write_text(
        f"/** B. */ class Base {{}};\n/** \\dot\n{own}\n\\enddot */ class Leaf : public Base {{}};"
    )
    settings = "QUIET=YES HAVE_DOT=YES DOT_IMAGE_FORMAT=svg INTERACTIVE_SVG=YES GENERATE_LEGEND=NO"
    settings += " COLLABORATION_GRAPH=NO GRAPHICAL_HIERARCHY=NO DOT_MULTI_TARGETS=YES"
    call("doxygen", "-", text="\n".join(settings.split()))
    picture = Path("html/classLeaf__inherit__graph.svg").read_text()
    assert (OURS in picture) == alone
    assert 'xlink:href="classBase.html"' in picture
    width = int(re.search(r'<svg width="(\d+)pt"', picture)[1])
    frame = re.search(
        r'Leaf__inherit__graph.svg" width="(\d+)"', Path("html/classLeaf.html").read_text()
    )
    assert int(frame[1]) == pytest.approx(width / 0.75, abs=1)
    assert "[width=" in Path("latex/classLeaf.tex").read_text()
    inline = Path("html/dot_inline_dotgraph_1.svg").read_text()
    assert OURS in inline
    assert 'classBase.html"' in inline
