"""A compact drawing as text, read back as a person reads it: from the characters alone."""

import io
import re
import unicodedata
from dataclasses import replace

import pytest

import ldrawing
from ldrawing.model.appearance import APPEARANCE
from tests.compact.contract import random_graph
from tests.compact.test_looks import dressed
from tests.support import EXAMPLES, run

WAYS = {"l": (-1, 0), "u": (0, -1), "r": (1, 0), "d": (0, 1)}
TURNS = {"╭": "rd", "╮": "ld", "╰": "ur", "╯": "ul", "├": "udr", "┤": "udl", "┬": "lrd", "┴": "lru"}
TURNS |= dict.fromkeys("●▲", "lurd")
ACROSS, DOWN = "─╌━", "│╎┃"


def text_of(source, **options):
    source = io.StringIO(source) if isinstance(source, str) else source
    return ldrawing.draw(source, compact=True, effort="fast", **options).render("text").decode()


def cells_of(text):
    cells = {}
    for y, line in enumerate(text.splitlines()):
        x = 0
        for sign in (sign for sign in line if not unicodedata.combining(sign)):
            cells[x, y] = sign
            x += 2 if unicodedata.east_asian_width(sign) in "WF" else 1
    return cells


def walk(cells, place, way, over):
    """The cells from `place` on that have one of these signs, and then the one that has not."""
    (x, y), (dx, dy) = place, WAYS[way]
    while True:
        x, y = x + dx, y + dy
        yield x, y
        if cells.get((x, y), " ") not in over:
            return


def rectangles(cells, corners, across, down):
    """Closed rectangles. `corners` has, in reading order, the signs that each corner may have."""
    for (left, top), sign in cells.items():
        if sign in corners[0]:
            *_, (right, _) = walk(cells, (left, top), "r", across)
            *_, (_, bottom) = walk(cells, (left, top), "d", down)
            *_, along = walk(cells, (left, bottom), "r", across)
            *_, below = walk(cells, (right, top), "d", down)
            found = [cells.get(at, " ") for at in ((right, top), (left, bottom), (right, bottom))]
            if along == below == (right, bottom) and all(map(str.__contains__, corners[1:], found)):
                yield left, top, right, bottom


def inside(cells, left, top, right, bottom):
    lines = ((cells.get((x, y), "") for x in range(left, right)) for y in range(top, bottom))
    return "\n".join(map("".join, lines))


def boxes_in(cells):
    """By the name within, such as v12."""
    corners = "┌╭╱╔┏", "┐╮╲╗┓", "└╰╲╚┗", "┘╯╱╝┛"
    found = {}
    for box in rectangles(cells, corners, "─╌═━┬┴╤╧┯┷▲▼△▽▴▾◆◇•○■□⊤⊥x", "│╎║┃├┤╟╢┠┨"):
        (name,) = re.findall(r"v\d+", inside(cells, *box))
        found[name] = box
    return found


def follow(cells, place, way, line, owners, name):
    """Notes the name at each turn on a line."""
    for at in walk(cells, place, way, line + "".join(TURNS)):
        if cells.get(at) in TURNS:
            assert owners.setdefault(at, name) == name
            if way not in TURNS[cells[at]]:
                return


def arcs_in(text):
    """Follows each column out of its box, and each row back from its box. Arcs are where a column
    and a row meet at a sign of a turn."""
    cells, columns, rows = cells_of(text), {}, {}
    boxes = boxes_in(cells)
    taken = {
        (x, y)
        for left, top, right, bottom in boxes.values()
        for x in range(left, right + 1)
        for y in range(top, bottom + 1)
    }
    outside = {at: sign for at, sign in cells.items() if at not in taken}

    for name, (left, top, right, bottom) in boxes.items():
        for y, way, ports in ((top, "u", "┴╧┷"), (bottom, "d", "┬╤┯")):
            for x in range(left, right):
                if cells[x, y] in ports + "▲▼△▽▴▾◆◇•○■□⊤⊥x":
                    follow(outside, (x, y), way, DOWN, columns, name)
        for x, way, ports in ((left, "l", "┤╢┨"), (right, "r", "├╟┠")):
            for y in range(top, bottom):
                beside = x + WAYS[way][0], y
                if cells[x, y] in ports:
                    follow(outside, (x, y), way, ACROSS + DOWN, rows, name)
                elif outside.get(beside, " ") in "►◄▷◁▸◂◆◇•○■□⊢⊣x":
                    follow(outside, beside, way, ACROSS + DOWN, rows, name)
    assert columns.keys() == rows.keys()
    return set(boxes), {(columns[at], rows[at]) for at in columns}


def numbered(graph):
    """Each vertex shows its number, and a table shows its cells too."""

    def vertex(number, own):
        label = f"v{number} {own.get('label', 'm' * (number % 9))}"
        look = {**own.get(APPEARANCE, {}), "hide_label": False}
        if look.get("shape") in ("point", "bar"):
            look["shape"] = "rounded"
        if "content" in look:
            look["content"] = {"rows": [[{"lines": [f"v{number}"]}], *look["content"]["rows"]]}
            label = f"v{number}"
        return {"label": label, APPEARANCE: look}

    attributes = [vertex(*entry) for entry in enumerate(graph.vertex_attributes)]
    return replace(graph, vertex_attributes=attributes)


@pytest.mark.parametrize("make", [random_graph, dressed])
@pytest.mark.parametrize("seed", range(12))
def test_following_the_lines_gives_the_arcs(make, seed):
    graph = numbered(make(seed))
    text = text_of(graph)
    pairs = zip(graph.arcs.sources, graph.arcs.targets, strict=True)
    assert arcs_in(text) == (
        {f"v{n}" for n in range(len(graph))},
        {(f"v{u}", f"v{v}") for u, v in pairs},
    )
    labels = {edge["label"] for edge in graph.edge_attributes if "label" in edge}
    assert {word for label in labels for word in label.split()} <= set(text.split())


def test_an_arc_to_cut_is_marked_and_can_be_followed():
    text = text_of("digraph { v0 -> v1 -> v2 -> v0; v0 -> v2 }", style="flow")
    picture, legend = text.split("\n\n")
    assert (picture.count("▲"), legend) == (1, "▲ upward arc, to cut\n")
    assert "━" in picture
    assert arcs_in(picture)[1] == {("v0", "v1"), ("v1", "v2"), ("v2", "v0"), ("v0", "v2")}


def test_a_frame_holds_its_title_and_its_members_and_no_others():
    text = text_of(EXAMPLES / "shop-v2.dot")
    cells, found = cells_of(text), {}
    title = "┈│ FrontServicesStorage"
    for left, top, right, bottom in rectangles(cells, "╭╮╰╯", title, "┊─"):
        name, *members = re.findall(r"[A-Za-z]+", inside(cells, left, top, right, bottom))
        found[name] = set(members)
    assert found == {
        "Front": {"web", "mobile", "gateway"},
        "Services": {"catalog", "cart", "orders", "billing", "accounts", "loyalty"},
        "Storage": {"database", "cache"},
    }


def test_wide_and_combining_characters_keep_the_box_square():
    assert text_of('digraph { a [label="設定\\ne\u0301te\u0301s"] }').splitlines() == [
        "┌──────┐",
        "│ 設定 │",
        "│ e\u0301te\u0301s │",
        "└──────┘",
    ]


def test_a_record_shows_its_compartments_and_its_loop():
    source = r'digraph { a [shape=record, label="{Cart|{id\l|total\l}}"]; a -> a [label=add] }'
    assert text_of(source).splitlines() == [
        "┌────────────┐",
        "│    Cart    │",
        "├────┬───────┤",
        "│ id │ total │",
        "├────┴───────┤",
        "│   ↺ add    │",
        "└────────────┘",
    ]


def test_marks_that_cannot_stand_at_a_vertex_stand_at_the_turn():
    assert re.search("[▷◁]", text_of("digraph { a -> b [arrowhead=empty] }"))
    text = text_of("erDiagram\n A ||--o{ B : has", format="mermaid")
    assert "1──0..* has" in text or "has 0..*──1" in text


def test_a_name_cannot_command_the_terminal():
    assert "│ \\x1b[2J │" in text_of([("\x1b[2J", "b")])


def test_the_command_makes_text_narrower_than_a_screen_s_picture():
    def width(*flags):
        source = EXAMPLES / "werkzeug.txt"
        result = run("draw", source, "--compact", "--effort", "fast", "--to", "text", *flags)
        columns = max(map(len, result.stdout.splitlines()))
        assert f"{columns} columns" in result.stderr
        return columns

    assert width() < 0.85 * width("--page", "16:9")
