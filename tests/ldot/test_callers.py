"""Programs that call Graphviz, with ldot first on their path under the name `dot`."""

import os
import re
import subprocess
import sys
from pathlib import Path

import graphviz
import pydot
import pytest
from PIL import Image

from tests.support import needs_program

pytestmark = pytest.mark.skipif(os.name != "posix", reason="dot is made as a script")
OURS = "An L-drawing of"


@pytest.fixture(autouse=True)
def as_dot(tmp_path, monkeypatch):
    dot = tmp_path / "bin" / "dot"
    dot.parent.mkdir()
    dot.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m ldrawing.ldot "$@"\n')
    dot.chmod(0o755)
    monkeypatch.setenv("PATH", f"{dot.parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.chdir(tmp_path)


def call(*command, text=""):
    done = subprocess.run(command, input=text, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_the_graphviz_package():
    graph = graphviz.Digraph()
    graph.edge("a", "日本")
    assert graphviz.version() == (2, 43, 0)
    assert OURS in graph.pipe("svg", encoding="utf-8")
    assert Image.open(graph.render("g", format="png", renderer="cairo", formatter="gd")).width > 50


def test_pydot():
    assert OURS.encode() in pydot.graph_from_edges([("a", "b")]).create_svg()


@needs_program("sphinx-build")
def test_sphinx():
    Path("conf.py").write_text("extensions = ['sphinx.ext.graphviz']")
    Path("index.rst").write_text('.. graphviz::\n\n   digraph { a -> b; b [href="b.html"] }\n')
    call("sphinx-build", "-q", ".", "out")
    page = Path("out/index.html").read_text("utf-8")
    name = re.search(r'usemap="#(\w+)"', page)[1]
    assert re.search(rf'name="{name}">\s*<area shape="rect" href="b.html"', page)


@needs_program("doxygen")
def test_doxygen():
    own = 'digraph { a -> b; b [URL="\\ref Base"] }'
    Path("a.h").write_text(
        f"/** B. */ class Base {{}};\n/** \\dot\n{own}\n\\enddot */ class Leaf : public Base {{}};"
    )
    settings = "QUIET=YES HAVE_DOT=YES DOT_IMAGE_FORMAT=svg INTERACTIVE_SVG=YES GENERATE_LEGEND=NO"
    settings += " COLLABORATION_GRAPH=NO GRAPHICAL_HIERARCHY=NO DOT_MULTI_TARGETS=YES"
    call("doxygen", "-", text="\n".join(settings.split()))
    picture = Path("html/classLeaf__inherit__graph.svg").read_text()
    assert OURS in picture
    assert 'xlink:href="classBase.html"' in picture
    width = int(re.search(r'<svg width="(\d+)pt"', picture)[1])
    frame = re.search(
        r'Leaf__inherit__graph.svg" width="(\d+)"', Path("html/classLeaf.html").read_text()
    )
    assert int(frame[1]) == pytest.approx(width / 0.75, abs=1)
    assert "[width=" in Path("latex/classLeaf.tex").read_text()
    assert 'classBase.html"' in Path("html/dot_inline_dotgraph_1.svg").read_text()
