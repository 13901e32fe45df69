"""Walking down a map, in a browser."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from playwright.sync_api import expect

import ldrawing
from ldrawing.scene.model import Role
from ldrawing.viewer.findings import arcs_to_list
from tests.support import needs_program
from tests.viewer.driver import SVG, large_grouped, nested
from tests.viewer.notebook import host

pytestmark = needs_program("chromium")
picture = cache(large_grouped)


def click_text(viewer, string, **how):
    text, box = viewer.texts()[string], viewer.canvas.bounding_box()
    spot = box["x"] + float(text.get("x")), box["y"] + float(text.get("y")) - 4
    viewer.page.mouse.click(*spot, **how)


def trail(viewer):
    return viewer.page.locator("nav button").all_inner_texts()


def border(viewer, name):
    return viewer.page.get_by_role("group", name=name).get_by_role("button").all_inner_texts()


def test_it_opens_on_the_top_submap_and_walks_down_and_back(show):
    viewer = show(picture())
    shown = viewer.texts()
    assert set(shown) == {"main", "web (2)", "db (3)", "data (70)", "2"}
    assert float(shown["main"].get("font-size")) >= 13
    click_text(viewer, "db (3)", click_count=2)
    assert (viewer.address, trail(viewer)) == ({"in": "app.db"}, ["app", "db"])
    assert set(viewer.texts()) == {"orm", "sql (2)"}
    assert border(viewer, "Arcs from") == ["web", "2"]
    assert border(viewer, "Arcs to") == ["data", "1", "web", "1"]
    click_text(viewer, "sql (2)")
    viewer.page.reload()
    assert trail(viewer) == ["app", "db", "sql"]
    viewer.page.go_back()
    expect(viewer.page.locator("nav button")).to_have_count(2)
    viewer.press("app")
    assert viewer.address == {}


def test_the_border_leads_to_its_nodes_and_lists_its_arcs(show):
    viewer = show(picture(), "in=app.db")
    viewer.press("List the 2 arcs from app.web to app.db")
    assert sorted(viewer.listed(".arc")) == ["web.forms → db.orm", "web.views → db.orm"]
    assert trail(viewer) == ["app", "db"]
    expect(viewer.page.locator(".border .lit")).to_have_text("web2")
    viewer.page.get_by_role("group", name="Arcs to").get_by_text("data").click()
    assert viewer.address == {"in": "app.data"}


def test_search_jumps_to_the_submap_and_paths_follow_the_graph_itself(show):
    viewer = show(picture())
    viewer.page.keyboard.type("/parser\n")
    assert viewer.address == {"in": "app.db.sql", "v": "app.db.sql.parser"}
    viewer.press("Upstream")
    assert viewer.listed() == ["db.orm", "db.sql.query", "main", "web.forms", "web.views"]
    viewer.page.keyboard.type("/app.web\n")
    assert viewer.address == {"in": "app.web"}
    # The groups are joined, by way of vertices that are not.
    viewer.page.evaluate("location.hash = 'in=&v=app.main&show=path&to=app.data.t5'")
    expect(viewer.panel.locator("h3")).to_have_text("No path to app.data.t5")


def test_an_arc_to_cut_leads_to_its_submap(show):
    viewer = show(picture(), "in=app.data")
    expect(viewer.panel).not_to_contain_text("Arcs to cut")
    viewer.press("app")
    [cut] = viewer.listed(".to-cut")
    viewer.press(cut)
    assert viewer.address["show"] == "arc"
    expect(viewer.panel).to_contain_text("Closes a cycle")


def test_the_whole_drawing_is_one_click_away_and_old_links_lead_there(show):
    viewer = show(picture(), "in=app.db&v=app.db.orm")
    viewer.press("Whole drawing")
    assert viewer.address == {"v": "app.db.orm"}
    assert "db.orm" in viewer.headers()[0]
    viewer.page.keyboard.press("Escape")
    viewer.page.reload()
    assert trail(viewer) == []
    old = show(picture(), "v=group:app.data&fold=app.data")
    assert "data" in old.headers()[0]
    old.press("Map")
    assert trail(old) == ["app"]
    old.page.keyboard.press("o")
    assert old.address == {"in": "app.data"}
    old.page.keyboard.press("Backspace")
    assert old.address == {}


def test_a_drawing_that_fits_has_no_map(show):
    expect(show(nested()).page.get_by_role("button", name="Map")).to_have_count(0)


@pytest.mark.parametrize("width", [360, 1100])
def test_the_widget_goes_to_the_submap_of_its_selection(visit, width):
    widget = picture().widget()
    widget.selection = ["app.db.orm"]
    viewer, sync = host(visit, widget, picture())
    viewer.page.set_viewport_size({"width": width, "height": 700})
    assert trail(viewer) == ["app", "db"]
    sync()
    assert "app.web.views" in widget.highlighted
    box = viewer.page.get_by_role("button", name="Whole drawing").bounding_box()
    assert box["x"] + box["width"] <= width


def test_a_selection_is_shown_alone_with_the_vertices_that_groups_hide(show):
    viewer = show(picture(), "in=app.db&v=app.db.orm")
    viewer.press("Show only this")
    assert set(viewer.texts()) == {"db.orm", "web.views", "web.forms", "db.sql.query", "data.t0"}
    expect(viewer.page.locator(".border:visible")).to_have_count(0)
    viewer.press("Map")
    assert viewer.address == {"in": "app.db", "v": "app.db.orm"}


def test_hiding_a_kind_recounts_an_arc_and_takes_away_its_warning(show):
    graph = picture().drawing.graph
    [cut] = np.flatnonzero(arcs_to_list(picture().drawing))
    late = {graph.ids.index("app.web.forms"), graph.arcs.sources[cut]}
    edges = [{"kind": "late"} if source in late else {} for source in graph.sources.tolist()]
    viewer = show(ldrawing.draw(replace(graph, edge_attributes=edges), groups=True, effort="fast"))

    def shown():
        strokes = {group.get("stroke") for group in viewer.saved_svg().iter(SVG + "g")}
        return "2" in viewer.texts(), viewer.scene.colors[Role.WARNING] in strokes

    assert shown() == (True, True)
    viewer.page.get_by_label("late").uncheck()
    assert shown() == (False, False)
