"""Hovering, pinning, searching, walking, folding and filtering."""

import networkx as nx
import pytest
from playwright.sync_api import expect

import ldrawing
from ldrawing import analysis
from ldrawing.scene.model import Role
from tests.support import EXAMPLES, arc_set, needs_program
from tests.viewer.driver import SVG, crowded, nested, picture_of, small

pytestmark = needs_program("chromium")


def test_hovering_a_vertex_lights_its_arcs_in_two_colours_and_dims_the_rest(show):
    viewer = show(small())
    (x, y), before = viewer.corner(*"cc"), viewer.image()
    viewer.hover("c")
    image = viewer.image()
    assert viewer.color(Role.OUTGOING) in viewer.colors_near(image, x, y + 14)
    assert viewer.color(Role.INCOMING) in viewer.colors_near(image, x - 20, y)
    assert viewer.color(Role.VERTEX) in viewer.colors_near(before, *viewer.corner(*"aa"))
    assert min(map(min, viewer.colors_near(image, *viewer.corner(*"aa")))) > 190
    assert viewer.tooltip.inner_text().split("\n") == ["c", "2 outgoing, 1 incoming"]
    viewer.page.mouse.move(780, 690)
    assert viewer.image() == before


def test_a_junction_names_its_arc_and_a_crossing_names_nothing(show):
    viewer = show(small())
    viewer.hover("a", "b")
    assert viewer.tooltip.inner_text().split("\n") == ["a → b", "calls, weight 2.5"]
    viewer.hover("d", "c")
    expect(viewer.tooltip).to_be_hidden()
    viewer.hover("a", "e")
    assert viewer.tooltip.inner_text().split("\n") == ["a → e", "2 edges", "reads", "writes"]
    viewer.click("a", "e")
    assert viewer.address == {"v": "a", "show": "arc", "to": "e"}
    assert viewer.panel.locator("dd").all_inner_texts() == ["reads", "writes"]


def test_a_click_pins_and_lists_attributes_and_neighbours(show):
    viewer = show(small())
    viewer.click("c")
    assert viewer.panel.locator("dd").all_inner_texts() == ["core", str(2**70)]
    assert (viewer.listed(".outgoing"), viewer.listed(".incoming")) == (["d", "e"], ["b"])
    viewer.press("b")
    assert viewer.listed(".incoming") == ["a", "d"]
    viewer.page.go_back()
    expect(viewer.panel.locator("h2")).to_have_text("c")
    viewer.click("f")
    assert viewer.panel.locator("dd").all_inner_texts() == ["ticks"]
    viewer.page.mouse.click(780, 690)
    assert viewer.address == {}


def test_search_ranks_as_one_types_and_pins_the_choice(show):
    names = ["pkg.application", "pkg.app", "app", "pkg.happy", "pkg.Café", "other"]
    viewer = show(ldrawing.draw([(name, "other") for name in names], method="incremental"))
    keys, options = viewer.page.keyboard, viewer.page.get_by_role("option")
    keys.type("/app")
    assert options.all_inner_texts() == ["app", "pkg.app", "pkg.application", "pkg.happy"]
    keys.press("ArrowDown")
    keys.press("Enter")
    assert viewer.address == {"v": "pkg.app"}
    keys.type("/cafe PKG")
    options.click()
    assert viewer.address == {"v": "pkg.Café"}
    keys.type("/(.*")
    expect(viewer.page.get_by_text("0 matches")).to_be_visible()
    keys.press("Enter")
    keys.press("Escape")
    assert viewer.address == {"v": "pkg.Café"}


def test_a_label_of_several_lines_goes_by_its_first_and_is_found_by_any(show):
    labels = {"a": "main\n99% of all", "b": "leaf\none", "c": "leaf\ntwo"}
    vertices = {id: {"label": label} for id, label in labels.items()}
    viewer = show(picture_of({"ab": {}, "ac": {}}, "abc", "abc", vertices))
    assert viewer.headers()[0] == ["main", "leaf one", "leaf two"]
    viewer.page.keyboard.type("/99%\n")
    assert viewer.panel.locator("dd").all_inner_texts() == ["a", labels["a"]]


def test_a_large_drawing_is_searched_and_read_up_close(show):
    viewer = show(crowded(), "whole")
    viewer.page.keyboard.type("/n1234\n")
    viewer.press("Zoom to it")
    assert viewer.camera[0] == 1
    rows, columns = viewer.headers()
    crossing = {(column, row) for column in columns for row in rows}
    source, target = min(crossing & arc_set(viewer.graph))
    viewer.hover(source, target)
    assert viewer.tooltip.inner_text() == f"{source} → {target}"


def test_walks_agree_with_networkx(show):
    picture = ldrawing.draw(EXAMPLES / "werkzeug.txt", method="incremental", full_names=True)
    viewer, network = show(picture), nx.DiGraph(arc_set(picture.drawing.graph))
    everything = """async ([fragment, part]) => {
      const changed = new Promise((done) => addEventListener("hashchange", done));
      location.hash = fragment;
      await changed;
      const panel = document.querySelector("aside");
      for (const more of panel.querySelectorAll(".more")) more.click();
      return [...panel.querySelectorAll(`${part} .link`)].map((link) => link.textContent);
    }"""

    def listed(fragment, part=""):
        return viewer.page.evaluate(everything, [fragment, part])

    names = sorted(network)
    for one, other in zip(names[::4], names[::-4], strict=True):
        assert sorted(listed(f"v={one}&show=upstream")) == sorted(nx.ancestors(network, one))
        assert sorted(listed(f"v={one}&show=downstream")) == sorted(nx.descendants(network, one))
        path = listed(f"v={one}&show=path&to={other}")
        if nx.has_path(network, one, other):
            assert path in list(nx.all_shortest_paths(network, one, other))
        else:
            assert path == []
    components = [nodes for nodes in nx.strongly_connected_components(network) if len(nodes) > 1]
    assert sorted(listed("show=cycles", ".components")) == sorted(set.union(*components))


def test_a_path_is_chosen_by_click_by_shift_click_or_by_name(show):
    viewer = show(small(), "v=a")
    viewer.press("Path")
    viewer.click("d")
    assert viewer.listed() == list("abcd")
    viewer.press("Swap the ends")
    expect(viewer.panel.locator("h3")).to_have_text("No path to a")
    viewer.page.keyboard.down("Shift")
    viewer.click("e")
    viewer.page.keyboard.up("Shift")
    assert viewer.listed() == list("dbce")
    viewer.press("Path")
    viewer.page.keyboard.type("c\n")
    assert viewer.address == {"v": "d", "show": "path", "to": "c"}
    viewer.press("Upstream")
    assert viewer.listed() == list("abc")


def test_cycles_are_lit_and_a_vertex_gives_its_shortest(show):
    viewer = show(small())
    viewer.press("Cycles")
    assert sorted(viewer.listed(".components")) == list("bcdf")
    x, y = viewer.corner(*"cc")
    assert viewer.color(Role.WARNING) in viewer.colors_near(viewer.image(), x - 20, y)
    viewer.click("c")
    assert viewer.listed() == list("cdbc")


def test_a_shared_link_restores_the_view_and_a_stale_one_says_so(show):
    picture = ldrawing.draw([("a b&c=#%", "ü/+"), (1, "1")], method="incremental")
    viewer = show(picture)
    for vertex in ("a b&c=#%", "ü/+", 1, "1"):
        viewer.page.keyboard.press("f")
        viewer.click(vertex)
        shown = viewer.panel.inner_text()
        viewer.page.reload()
        assert viewer.panel.inner_text() == shown
        assert viewer.panel.locator("h2").inner_text() == str(vertex)
    stale = show(picture, "v=gone&show=path&to=%zz&fold=x&hide=unchanged")
    expect(stale.page.get_by_role("alert")).to_contain_text("gone")
    assert len(stale.headers()[0]) == 4


def test_folding_keeps_the_order_and_merges_the_arcs(show):
    viewer = show(nested())
    before = viewer.save("SVG")
    viewer.press("in")
    assert viewer.address == {"fold": "in"}
    assert viewer.headers() == (["e", "f", "a", "b", "in", "g"], ["a", "in", "b", "g", "f", "e"])
    viewer.press("Fold all")
    assert viewer.headers() == (["side", "a", "out", "g"], ["a", "out", "g", "side"])
    texts = {text.text for text in viewer.saved_svg().iter(SVG + "text")}
    assert texts == {"a", "g", "out", "side", "out (3)", "side (2)", "3", "2"}
    viewer.press("Unfold all")
    assert viewer.save("SVG") == before


@pytest.mark.parametrize("fragment", ["fold=in", "fold=out", "fold=in&fold=side"])
def test_every_junction_of_a_folded_drawing_is_joined_to_its_ends(show, fragment):
    viewer = show(nested(), fragment)
    bend, found = viewer.scene.bend_radius * viewer.camera[0], {}
    for group in viewer.saved_svg().iter(SVG + "g"):
        for path in group:
            text = path.get("transform", path.get("d"))
            numbers = "".join(c if c in "-.0123456789" else " " for c in text).split()
            found.setdefault((group.get("fill"), group.get("stroke")), []).append(
                list(map(float, numbers))
            )
    colors = viewer.scene.colors
    dots = found[colors[Role.VERTEX], colors[Role.VERTEX]]
    junctions, lines = found["none", colors[Role.JUNCTION]], found["none", colors[Role.LINE]][:-2]
    assert len(junctions) == {"fold=in": 8, "fold=out": 6}.get(fragment, 6)
    for along in (0, 1):
        across = 1 - along
        for dot in dots:
            turns = [turn[along] for turn in junctions if turn[across] == dot[across]]
            ends = [
                end
                for line in lines
                if line[across] == line[across + 2] == dot[across]
                for end in line[along::2]
            ]
            reach = [min([dot[along], *turns]), max([dot[along], *turns])]
            expected = [min(reach[0] + bend, dot[along]), max(reach[1] - bend, dot[along])]
            drawn = [min([dot[along], *ends]), max([dot[along], *ends])]
            assert drawn == pytest.approx(expected, abs=0.1)


def test_a_heading_folds_its_group_and_a_search_unfolds_it(show):
    viewer = show(nested())
    left, top, right, bottom = viewer.scene.graph.texts["group-labels"].bounds[0]
    viewer.page.mouse.click(*viewer.on_page((left + right) / 2, (top + bottom) / 2))
    assert viewer.address == {"fold": "out"}
    viewer.page.keyboard.type("/out\n")
    assert viewer.panel.locator(".incoming li").inner_text().split("\n") == ["a", "3 arcs"]
    viewer.page.keyboard.type("/d\n")
    assert viewer.address == {"v": "d"}
    viewer.press("Fold its group")
    assert viewer.address == {"v": "group:in", "fold": "in"}
    name = next(text for text in viewer.saved_svg().iter(SVG + "text") if text.text == "in (2)")
    box = viewer.canvas.bounding_box()
    viewer.page.mouse.dblclick(
        box["x"] + float(name.get("x")) + 9, box["y"] + float(name.get("y")) - 4
    )
    assert viewer.address == {}


def test_folding_never_leaves_the_window_blank(show):
    pairs = [(f"g{at // 40}.n{at}", f"g{at // 40}.n{at + 1}") for at in range(159) if at % 40 < 39]
    picture = ldrawing.draw(pairs, groups=True, effort="fast")
    last = picture.drawing.graph.ids[picture.drawing.y.argmax()]
    viewer = show(picture, f"v={last}")
    viewer.page.keyboard.press("Escape")
    viewer.press("Fold all")
    assert [sorted(names) for names in viewer.headers()] == [["g0", "g1", "g2", "g3"]] * 2


def test_a_diff_is_filtered_and_its_versions_are_never_mixed(show):
    old, new = ["ab", "bc", "cx", "kl"], ["ba", "bc", "cy", "kl"]
    viewer = show(
        analysis.diff(*([tuple(arc) for arc in arcs] for arcs in (old, new)), method="incremental")
    )

    def shown(*unticked):
        for box in ("Added", "Removed", "Unchanged"):
            viewer.page.get_by_label(box, exact=True).set_checked(box not in unticked)
        strokes = {group.get("stroke") for group in viewer.saved_svg().iter(SVG + "g")}
        roles = [of for of in (Role.ADDED, Role.REMOVED) if viewer.scene.colors[of] in strokes]
        return "".join(sorted(viewer.headers()[0])), roles

    assert shown("Added") == ("abcklx", [Role.REMOVED])
    assert shown("Removed") == ("abckly", [Role.ADDED])
    assert shown("Unchanged", "Removed") == ("abcy", [Role.ADDED])
    assert viewer.address == {"hide": "unchanged removed"}
    assert shown() == ("abcklxy", [Role.ADDED, Role.REMOVED])
    viewer.press("Cycles")
    expect(viewer.panel).to_contain_text("There are no cycles")
