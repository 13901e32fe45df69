import re
from io import StringIO

import pytest

import ldrawing
from ldrawing.cli.output import Target, with_default_page
from ldrawing.cli.summary import summary
from tests.support import EXAMPLES, random_graph, run

FLASK = EXAMPLES / "flask.txt"
TREE = [(f"part {number // 3}", f"part {number + 1}") for number in range(180)]
STAR = {"hub": [f"leaf {number}" for number in range(200)]}
TALL_BOXES = {
    "nodes": [{"id": number, "label": "a line of some length\n" * 12} for number in range(90)],
    "links": [{"source": number // 3, "target": number} for number in range(1, 90)],
}
LESS = "so try the viewer (-o FILE.html), --focus or --collapse"


def said(graph, formats=("svg",), **options):
    return summary(ldrawing.draw(graph, effort="fast", **options)._figure, formats, b"")


def test_it_gives_the_size_of_text_on_the_page(tmp_path):
    done = run("draw", FLASK, "--page", "16cm", "--effort", "fast", "-o", tmp_path / "a.svg")
    assert re.search(r"68 arcs, compact, text [\d.]+ pt at 16cm; wrote", done.stderr)


def test_it_names_what_the_style_auto_has_drawn():
    assert ", levels, text" in said([("a", "b")], style="auto")
    assert ", compact, text" in said(random_graph(25, 200), style="auto")


def test_legible_names_need_no_advice():
    assert "try" not in said(FLASK) + said(FLASK, compact=True)


def test_the_style_that_it_advises_gives_legible_names():
    assert said(TREE).endswith("so try --style auto")
    assert "try" not in said(TREE, style="auto")


def test_it_advises_compact_where_auto_would_keep_small_levels():
    chain = "digraph { rankdir=LR; " + " -> ".join(f"step_{at}" for at in range(20)) + "; "
    dot = chain + " ".join(f"step_{at % 20} -> leaf_{at};" for at in range(60)) + "}"
    graph = ldrawing.read(StringIO(dot))
    assert said(graph).endswith("so try --compact")
    with pytest.warns(ldrawing.LDrawingWarning, match="drops the direction"):
        assert "try" not in said(graph, compact=True)
    assert said(graph, style="auto").endswith(LESS)


def test_a_first_try_on_a_small_graph_is_told_of_auto(tmp_path):
    source, saved, svg = (tmp_path / name for name in ("a.txt", "a.json", "a.svg"))
    source.write_text("a b\nb c\n")
    assert "try --style auto; wrote" in run("draw", source, "-o", svg, "-o", saved).stderr
    for chosen in ([saved], [source, "--style", "free"], [source, "--method", "auto"], [FLASK]):
        done = run("draw", *chosen, "-o", svg)
        assert "wrote" in done.stderr
        assert "try --" not in done.stderr


@pytest.mark.parametrize("graph", [random_graph(200, 900), STAR, TALL_BOXES], ids=range(3))
def test_where_no_style_would_it_advises_to_show_less(graph):
    assert said(graph).endswith(LESS)
    assert said(graph, compact=True).endswith(LESS)


def test_it_advises_nothing_that_was_done_or_does_not_matter():
    assert said(STAR, ["svg", "html"]).endswith("so try --focus or --collapse")
    assert "try" not in said(STAR, ["html"]) + said(STAR, ["json"], compact=True)


@pytest.mark.parametrize("options", [{"compact": True}, {"style": "auto"}, {"rankdir": "LR"}])
def test_boxes_for_a_terminal_get_its_width(options):
    assert with_default_page(options, [Target(None, "text")])["page"] == "480px"
