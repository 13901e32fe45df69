import pytest
from hypothesis import given

from ldrawing import OptionError, Picture
from ldrawing.model.look import Look
from tests.support import arc_set, drawings
from tests.writers.support import chain_of, shop


@given(drawings(1, 9))
def test_following_the_lines_gives_the_arcs(drawing):
    width = 2 * len(drawing.graph)
    lines = Picture(drawing, Look()).render("text").decode().splitlines()
    grid, ids = [line[:width] for line in lines], [int(line[width:].split()[0]) for line in lines]
    row_of = {line.index("■"): row for row, line in enumerate(grid)}
    arcs = set()
    for row, line in enumerate(grid):
        for column in (column for column, sign in enumerate(line) if sign == "●"):
            top, bottom = sorted((row, row_of[column]))
            left, right = sorted((column, line.index("■")))
            assert {other[column] for other in grid[top + 1 : bottom]} <= set("│●")
            assert set(line[left + 1 : right]) <= set("─│●►◄")
            assert "►■" in line[left : right + 1] or "■◄" in line[left : right + 1]
            arcs.add((ids[row_of[column]], ids[row]))
    assert arcs == arc_set(drawing.graph)


def test_groups_labels_loops_and_upward_arcs_show():
    assert shop().render("text").decode().splitlines()[:6] == [
        "        [Web]",
        "■ · · ·   ui",
        "│         [Auth]",
        "●►■◄──△     login  ← ui: post",
        "│ ●►■ │     token  ← login: ×2",
        "●────►■ db  ↺  ← ui: 2.5",
    ]


def test_a_name_cannot_command_the_terminal():
    assert b"\\x1b[2J a b" in chain_of(["\x1b[2J a\nb", "c"]).render("text")


def test_a_graph_too_large_to_read_is_refused():
    with pytest.raises(OptionError, match="at most 2,000"):
        chain_of(range(2001)).render("text")


def test_names_only_drops_further_lines():
    assert b"members" not in chain_of(["Cart\nmembers", "b"], names_only=True).render("text")
