"""Sizes, backgrounds, links and the way that edges run."""

import json
import re
import subprocess
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import resvg_py
from PIL import Image
from pypdf import PdfReader

from ldrawing.layouts.levels import choice
from ldrawing.scene.links import safe_address
from tests.support import needs_program
from tests.writers.scenes import painted_by_poppler, pixels_of

HREF = "{http://www.w3.org/1999/xlink}href"
RED = 'digraph { a -> {b d}; b -> c; c [shape=box style=filled color=red label="" URL="c.html"] }'
EVERY_FORMAT = [f"-{flag}{name}" for name in ("png", "svg", "pdf", "cmapx") for flag in "To"]


def areas(content):
    """By address, the rectangle on top."""
    found = [(area.get("href"), area.get("coords")) for area in ElementTree.fromstring(content)]
    return {href: list(map(int, coords.split(","))) for href, coords in reversed(found)}


def red_bounds(pixels):
    rows, columns = (np.abs(pixels - (255, 0, 0)).max(axis=2) < 20).nonzero()
    return [columns.min(), rows.min(), columns.max() + 1, rows.max() + 1]


def from_the_top(ldot, body, *words, **keywords):
    done = ldot("-Tcmapx", r"-NURL=\N", *words, text=f"digraph {{ {body} }}", **keywords)
    boxes = areas(done.out)
    return "".join(sorted(boxes, key=lambda name: boxes[name][1]))


@needs_program("pdftoppm")
@pytest.mark.parametrize("line", ["", "-Gsize=1.2", "-Gsize=4!", "-Gratio=2", "-Gratio=0.2"])
def test_links_lie_on_their_node_in_every_format(ldot, line):
    ldot(*line.split(), *EVERY_FORMAT, text=RED)
    area = pytest.approx(areas(Path("cmapx").read_bytes())["c.html"], abs=3)
    assert red_bounds(pixels_of(Path("png").read_bytes())) == area
    assert red_bounds(painted_by_poppler(Path("pdf").read_bytes(), 1)) == area
    svg = Path("svg").read_text()
    assert red_bounds(pixels_of(resvg_py.svg_to_bytes(svg, dpi=96))) == area
    assert ElementTree.fromstring(svg).find(".//{*}a/{*}polygon").get("fill") == "#ff0000"
    (page,) = PdfReader("pdf", strict=True).pages
    (link,) = (annotation.get_object() for annotation in page["/Annots"])
    (left, bottom, right, top), height = link["/Rect"], page.mediabox.height
    assert [side / 0.75 for side in (left, height - top, right, height - bottom)] == area
    assert link["/A"]["/URI"] == "c.html"


@needs_program("gs")
@pytest.mark.parametrize("line", ["", "-Gsize=4! -Gratio=2 -Gbgcolor=transparent"])
def test_the_node_lies_in_the_same_place_in_the_other_formats(ldot, line):
    formats = ("cmapx", "cmap", "imap", "ismap", "jpg", "gif", "ps", "eps")
    ldot(*line.split(), *(f"-{flag}{name}" for name in formats for flag in "To"), text=RED)
    box = areas(Path("cmapx").read_bytes())["c.html"]
    for name in ("ps", "eps"):
        command = ["gs", "-q", "-dEPSCrop", "-sDEVICE=png16m", "-r96", "-o", f"{name}.png", name]
        subprocess.run(command, check=True)
    for name in ("jpg", "gif", "ps.png", "eps.png"):
        pixels = pixels_of(Path(name).read_bytes())
        assert red_bounds(pixels) == pytest.approx(box, abs=3)
        assert pixels[0, 0].min() > 250
    assert Path("cmap").read_text().endswith('coords="{},{},{},{}">\n'.format(*box))
    assert Path("imap").read_text() == "base referer\nrect c.html {},{} {},{}\n".format(*box)
    assert Path("ismap").read_text().startswith("rectangle ({},{}) ({},{}) c.html".format(*box))


def test_dpi_scales_the_png_and_its_map_alone(ldot):
    ldot("-Gdpi=192", *EVERY_FORMAT, text=RED)
    sharp, plain = pixels_of(Path("png").read_bytes()), pixels_of(ldot("-Tpng", text=RED).out)
    assert sharp.shape[:2] == (2 * plain.shape[0], 2 * plain.shape[1])
    assert red_bounds(sharp) == pytest.approx(areas(Path("cmapx").read_bytes())["c.html"], abs=2)
    assert Path("svg").read_bytes() == ldot("-Tsvg", text=RED).out


@pytest.mark.parametrize(
    ("line", "holds"),
    [
        ("-Gsize=0.5,9", lambda width, height: width == 36),
        ("-Gsize=9,0.5", lambda width, height: height == 36),
        ("-Gsize=9", lambda width, height: max(width, height) < 200),
        ("-Gsize=9!", lambda width, height: max(width, height) == 648),
        ("-Gsize=9 -Gratio=expand", lambda width, height: max(width, height) == 648),
        ("-Gsize=6,2 -Gratio=fill", lambda width, height: (width, height) == (432, 144)),
        ("-Gratio=3", lambda width, height: abs(height - 3 * width) <= 2),
        ("-Gratio=99999", lambda width, height: abs(height - 20 * width) <= 11),
    ],
)
def test_size_and_ratio_in_whole_points(ldot, line, holds):
    ldot(*line.split(), *EVERY_FORMAT, text=RED)
    size = re.search(rb'(?m)^<svg width="(\d+)pt" height="(\d+)pt"', Path("svg").read_bytes())
    assert holds(*map(int, size.groups()))
    assert b"/MediaBox [0 0 %s %s]" % size.groups() in Path("pdf").read_bytes()


def test_a_transparent_png_over_white_is_the_opaque_one(ldot):
    clear = Image.open(BytesIO(ldot("-Tpng", "-Gbgcolor=transparent", text=RED).out))
    assert clear.getpixel((0, 0))[3] == 0
    over_white = Image.alpha_composite(Image.new("RGBA", clear.size, "white"), clear)
    assert (
        np.abs(np.asarray(over_white)[..., :3] - pixels_of(ldot("-Tpng", text=RED).out)).max() < 4
    )


@needs_program("pdftoppm")
@pytest.mark.parametrize(("color", "text"), [((173, 216, 230), "#1b2330"), ((0, 0, 64), "#e8ecf2")])
def test_the_background_and_a_text_colour_that_shows_on_it(ldot, color, text):
    ldot(f"-Gbgcolor=#{bytes(color).hex()}", *EVERY_FORMAT)
    svg = Path("svg").read_text()
    for pixels in (
        pixels_of(Path("png").read_bytes()),
        pixels_of(resvg_py.svg_to_bytes(svg, dpi=96)),
        painted_by_poppler(Path("pdf").read_bytes(), 1),
    ):
        assert tuple(pixels[2, 2]) == color
    assert ElementTree.fromstring(svg).find(".//{*}text").get("fill") == text


@pytest.mark.parametrize(
    "address",
    ["a.html#b:c", "../a b", "/docs/", "#top", "HTTPS://example.org/é", "$a.html", r"\ref a::b"],
)
def test_addresses_that_become_links(address):
    assert safe_address(address) == address


@pytest.mark.parametrize(
    "address",
    [
        *("javascript:go()", " JavaScript:go()", "java\tscript:go()", "\x01javascript:go()"),
        *("&#106;avascript:go()", "data:text/html,a", "file:///a", "mailto:a@example.org"),
        *("C:/a", "//example.org/a", r"/\example.org"),
    ],
)
def test_other_addresses_do_not(ldot, address):
    flags = (f"-{kind}URL={address}" for kind in "GNE")
    done = ldot(*flags, *EVERY_FORMAT, text="digraph { subgraph cluster { a } a -> b }")
    assert done.err.startswith("Warning: only relative and http(s) addresses become links")
    for name in ("svg", "cmapx", "pdf"):
        assert not re.search(rb"href=|/URI", Path(name).read_bytes())


def test_texts_stay_text_and_each_link_has_a_line_of_its_own(ldot):
    odd = '<a href="x">&\'é'
    quoted = odd.replace('"', r"\"")
    text = rf'digraph "{quoted}" {{ a [URL="{quoted}" target="{quoted}" tooltip="{quoted}\n2"] }}'
    ldot(*EVERY_FORMAT, text=text)
    assert len(Path("cmapx").read_bytes().splitlines()) == 3
    whole = ElementTree.parse("cmapx").getroot()
    assert [whole.get("name"), *map(whole[0].get, ("href", "target"))] == [odd] * 3
    (link,) = ElementTree.parse("svg").findall(".//{*}a")
    assert (link.get(HREF), link.get(HREF.replace("href", "title"))) == (odd, f"{odd}\n2")
    assert whole[0].get("title") == f"{odd}\n2"
    link = PdfReader("pdf").pages[0]["/Annots"][0].get_object()
    assert link["/A"]["/URI"] == "%3Ca%20href=%22x%22%3E&'%C3%A9"


def test_a_map_lists_what_lies_on_top_first(ldot):
    text = """digraph { URL=graph_
        subgraph cluster_1 { URL=outer; subgraph cluster_2 { URL=inner; a [URL=a] } }
        a -> b [tooltip=first]; a -> b [URL=edge_]; a -> b [URL=third]; b -> b [URL=loop] }"""
    order = re.findall(r'href="(\w+)"', ldot("-Tcmapx", text=text).out.decode())
    assert list(dict.fromkeys(order)) == ["a", "loop", "edge_", "inner", "outer", "graph_"]


def test_a_file_that_the_graph_names_is_left_out(ldot):
    Image.new("RGB", (9, 9), "red").save("red.png")
    done = ldot("-Tsvg", "-Nimage=red.png")
    assert (
        done.err == "Warning: ldot opens no file that a graph names, so it leaves out 'red.png'\n"
    )
    assert done.out == ldot("-Tsvg").out


@pytest.mark.parametrize(
    ("body", "order"),
    [
        ("a -> b -> c -> d", "abcd"),
        ("edge [dir=back]; a -> b -> c", "abc"),
        ("rankdir=BT; a -> b -> c", "cba"),
        ("a -> b -> c -> d; c -> b [weight=9]; d -> a; d -> b", "abcd"),
        ("c -> a [constraint=false]; a -> b -> c", "abc"),
        ("rankdir=BT; a -> b -> c -> a", "cba"),
    ],
)
def test_nodes_are_ranked_as_by_dot(ldot, either_layout, body, order):
    assert from_the_top(ldot, body) == order


def test_cycles_and_hidden_things_get_no_mark_or_note(ldot):
    text = "digraph { node [label=pkg_a]; a -> b -> c -> a [weight=3]; a -> d [style=invis] }"
    done = ldot("-Tsvg", text=text)
    assert re.findall(rb">([^<]*)</text>", done.out) == [b"pkg_a"] * 4
    assert (done.err, b"#d81b3c" in done.out) == ("", False)


@pytest.fixture(params=["levels", "packed"])
def either_layout(request, monkeypatch):
    monkeypatch.setattr(choice, "is_worth_trying", lambda *_: request.param == "levels")


def test_from_bottom_to_top_the_arrow_stays_at_the_head(ldot, either_layout):
    layout = json.loads(ldot("-Tjson", text="digraph { rankdir=BT; a -> b }").out)
    tail, head = (complex(*map(float, of["pos"].split(","))) for of in layout["objects"])
    (edge,) = layout["edges"]
    tip = complex(*edge["_hdraw_"][-1]["points"][0])
    assert (head.imag > tail.imag, abs(tip - head) < abs(tip - tail)) == (True, True)
    assert "_tdraw_" not in edge


def test_without_levels_another_engine_lets_edges_run_any_way(ldot, monkeypatch):
    monkeypatch.setattr(choice, "is_worth_trying", lambda *_: False)
    chain = "->".join("abcdefghijkl")
    free = from_the_top(ldot, chain, "-Kneato")
    assert free != from_the_top(ldot, chain) == "abcdefghijkl"
    assert from_the_top(ldot, chain, program="neato") == free
    assert from_the_top(ldot, f"layout=fdp; {chain}") == free
