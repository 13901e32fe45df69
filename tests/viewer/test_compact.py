"""A compact drawing in the viewer."""

from functools import partial
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

import ldrawing
from ldrawing.model.routes import way
from ldrawing.scene.model import Role
from ldrawing.viewer.facts import graph_facts
from ldrawing.writers import render
from tests.levels.graphs import dot, random_diagram
from tests.scene.routed import routed
from tests.support import EXAMPLES, needs_program
from tests.viewer.driver import SVG, small
from tests.viewer.notebook import host

pytestmark = needs_program("chromium")


def compact(source=None, **options):
    return ldrawing.draw(source or small().drawing.graph, compact=True, effort="fast", **options)


def test_a_box_is_pointed_at_anywhere_and_its_routes_light_up(show):
    viewer = show(compact())
    vertices, at = viewer.scene.vertices, viewer.graph.index["c"]
    left, top, right, bottom = vertices.bounds[at]
    for corner in ((left + 2, top + 2), (right - 2, bottom - 2)):
        viewer.page.mouse.move(*viewer.on_page(*corner))
        assert viewer.tooltip.inner_text().split("\n") == ["c", "2 outgoing, 1 incoming"]
    image = viewer.image()
    for route in (route for route in viewer.scene.routes if at in route[:2]):
        role = Role.OUTGOING if route.source == at else Role.INCOMING
        (x, y), (dx, dy) = route.points[0], way(*route.points[:2])
        assert viewer.color(role) in viewer.colors_near(image, x + 5 * dx, y + 5 * dy)
    viewer.click("a", "e")
    assert viewer.address == {"v": "a", "show": "arc", "to": "e"}


@pytest.mark.parametrize("name", ["orders.dot", "shop-v1.dot"])
def test_the_saved_view_has_every_mark_and_text_of_the_scene(show, name):
    viewer = show(compact(EXAMPLES / name))
    saved, layer = viewer.saved_svg(), viewer.scene.graph
    strings = [text for batch in layer.texts.values() for text in batch.strings]
    lines = sorted(line for text in strings for line in text.split("\n") if line)
    assert sorted(text.text for text in saved.iter(SVG + "text") if text.text) == lines
    stamps = [path for path in saved.iter(SVG + "path") if path.get("transform")]
    assert len(stamps) == sum(len(marks.x) for marks in layer.marks.values())


def test_links_paths_and_the_widget_work(show, visit):
    picture = compact()
    assert show(picture, "v=a&show=path&to=d").listed() == list("abcd")
    widget = picture.widget()
    viewer, sync = host(visit, widget, picture)
    viewer.click("b")
    sync()
    assert widget.selection == ["b"]


def test_a_group_is_pinned_where_it_cannot_fold(show):
    pairs = [("ui.a", "db.x"), ("ui.b", "db.y"), ("ui.a", "ui.b")]
    viewer = show(compact(pairs, groups=True), "fold=db")
    viewer.page.keyboard.type("/db\n")
    assert viewer.address == {"v": "group:db"}
    assert viewer.listed(".incoming") == ["ui.a", "ui.b"]
    expect(viewer.page.get_by_role("button", name="Unfold")).to_have_count(0)


def test_a_filtered_diff_leaves_no_trace_of_what_it_hides(show):
    old, new = [("a", "b"), ("a", "gone")], [("a", "b"), ("a", "new")]
    viewer = show(ldrawing.diff(old, new, compact=True, effort="fast"), "hide=removed")
    saved = viewer.saved_svg()
    assert {text.text for text in saved.iter(SVG + "text")} == {"a", "b", "new", "+"}
    assert not any(group.get("stroke-dasharray") for group in saved.iter(SVG + "g"))


@pytest.mark.parametrize("direction", ["TB", "RL"])
def test_every_kind_of_route_is_picked_and_lit(show, direction):
    figure = routed(direction)
    viewer = show(
        SimpleNamespace(render=partial(render, figure), drawing=figure.drawing, _figure=figure)
    )
    ids, routes = viewer.graph.ids, viewer.scene.routes

    def point_at(start, end, share):
        spot = [one + (other - one) * share for one, other in zip(start, end, strict=True)]
        viewer.page.mouse.move(*viewer.on_page(*spot))
        return spot

    for route in routes:
        # Arcs into "low" share their last part, and those from "top" their first.
        part = route.points[:2] if ids[route.target] == "low" else route.points[-2:]
        point_at(*part, 0.3 if ids[route.target] == "low" else 0.7)
        if route.source != route.target:
            expect(viewer.tooltip).to_contain_text(f"{ids[route.source]} → {ids[route.target]}")
    both_ways = next(route for route in routes if len(route.edges) == 2)
    spot = point_at(*both_ways.points, 0.3)
    expect(viewer.tooltip).to_have_text("far → low")
    assert viewer.color(Role.OUTGOING) in viewer.colors_near(viewer.image(), *spot)
    point_at(*routes[0].points[:2], 0.3)
    expect(viewer.tooltip).to_be_hidden()


# The tooltips' headlines at every third pixel of each route, pointed at without leaving the page.
POINT_ALONG = """(canvas, routes) => {
  const [scale, dx, dy] = canvas.dataset.camera.split(" ").map(Number);
  const { left, top } = canvas.getBoundingClientRect();
  const tip = document.querySelector(".tooltip");
  return routes.map((points) => points.slice(1).flatMap(([x, y], at) => {
    const [fromX, fromY] = points[at];
    const steps = Math.ceil(Math.hypot(x - fromX, y - fromY) / 3);
    return Array.from({ length: steps }, (_, step) => {
      const clientX = left + dx + scale * (fromX + ((x - fromX) * step) / steps);
      const clientY = top + dy + scale * (fromY + ((y - fromY) * step) / steps);
      canvas.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
      return tip.hidden ? "" : tip.firstChild.textContent;
    });
  }));
}"""


@pytest.mark.filterwarnings("ignore:.*invisible")
@pytest.mark.parametrize(("seed", "rankdir"), list(enumerate(["TB", "LR", "BT", "RL"], 3)))
def test_every_arc_of_a_drawing_with_levels_can_be_pointed_at(show, seed, rankdir):
    picture = ldrawing.draw(dot(random_diagram(seed)), format="dot", rankdir=rankdir, effort="fast")
    viewer = show(picture)
    viewer.camera  # noqa: B018
    expect(viewer.panel).to_contain_text("railway tracks")
    routes = [route for route in viewer.scene.routes if route.source != route.target]
    labels = graph_facts(picture.drawing, "")["labels"]
    found = viewer.canvas.evaluate(POINT_ALONG, [list(map(list, of.points)) for of in routes])
    for route, headlines in zip(routes, found, strict=True):
        assert f"{labels[route.source]} → {labels[route.target]}" in headlines
