"""The parts of a compact picture that lead to an address or have a tooltip of the author's."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ldrawing.model.appearance import APPEARANCE, box_appearance, edge_appearance, graph_appearance
from ldrawing.model.graph import Attributes, Graph
from ldrawing.model.routes import Route, as_arcs, way
from ldrawing.scene.layers import labels_in
from ldrawing.scene.model import Link, Scene
from ldrawing.scene.style.shapes import BEND, BOX_LOOP_HEIGHT, BOX_LOOP_WIDTH
from ldrawing.scene.text.typeset import clean

_Bounds = tuple[float, float, float, float]
_NOT_RELATIVE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|[/\\]{2}")
"""An address that begins with two slashes names a host, which from a local page is a file share."""
_AROUND_BEND = 4


def safe_address(url: str | None) -> str:
    """The address if it is a relative or an http(s) one, or else "".

    One with a control character is refused, since browsers drop some before they read its scheme.
    """
    address = (url or "").strip()
    is_web = address.lower().startswith(("http://", "https://"))
    return address if address.isprintable() and (is_web or not _NOT_RELATIVE.match(address)) else ""


def find_links(scene: Scene, graph: Graph) -> list[Link]:
    whole = graph_appearance(graph.attributes)
    page = 0, 0, scene.width, scene.height
    backgrounds = _links([page], whole.url, whole.tooltip, "", graph.attributes)
    titles, titled = [], _bounds_by_owner(scene, "group-labels")
    for box in scene.groups.boxes:
        group = graph.groups[box.owner]
        frame, *title = [box[:4], *titled[box.owner]]
        backgrounds += _box_links([frame], group.label, group.attributes)
        titles += _box_links(title, group.label, group.attributes)
    links = [link._replace(behind=True) for link in backgrounds] + titles
    links += _edge_links(scene, graph)
    for vertex, bounds in enumerate(scene.vertices.bounds.tolist()):
        links += _box_links([tuple(bounds)], graph.labels[vertex], graph.vertex_attributes[vertex])
    return links


def _box_links(areas: list[_Bounds], label: str, attributes: Attributes) -> list[Link]:
    appearance = box_appearance(attributes)
    return _links(areas, appearance.url, appearance.tooltip, appearance.name or label, attributes)


def _edge_links(scene: Scene, graph: Graph) -> Iterator[Link]:
    """Lines are shared, so an edge is its bend and its label. Of the edges of one route, the first
    that has an address stands for all."""
    found: dict[tuple[str, int], list[Link]] = {}
    route_of = as_arcs(scene.routes, graph).of_edge.tolist()
    labels = {of: _bounds_by_owner(scene, f"{of}-labels") for of in ("arc", "loop")}
    loops = scene.graph.marks["loops"]
    starts = list(zip(loops.owner.tolist(), loops.x.tolist(), loops.y.tolist(), strict=True))
    loop_starts = {vertex: (x, y) for vertex, x, y in reversed(starts)}
    for edge, attributes in enumerate(graph.edge_attributes):
        if APPEARANCE not in attributes:
            continue
        appearance = edge_appearance(attributes)
        route, source = route_of[edge], int(graph.sources[edge])
        line = ("arc", route) if route >= 0 else ("loop", source)
        is_linked = any(link.address for link in found.get(line, ()))
        if is_linked or not (appearance.url or appearance.tooltip):
            continue
        if route >= 0:
            areas = [_bend(scene.routes[route]), *labels["arc"][route]]
        elif source == graph.targets[edge] and source in loop_starts:
            x, y = loop_starts[source]
            areas = [(x, y - BOX_LOOP_HEIGHT, x + BOX_LOOP_WIDTH, y), *labels["loop"][source]]
        else:
            continue
        label = str(attributes.get("label", ""))
        links = _links(areas, appearance.url, appearance.tooltip, label, attributes)
        found[line] = links or found.get(line, [])
    return (link for links in found.values() for link in links)


def _bend(route: Route) -> _Bounds:
    """Around its last corner, or all along a straight one."""
    ends = route.points
    if len(ends) > 2:
        before, (x, y), after = ends[-3:]
        ways, reach = (way((x, y), before), way((x, y), after)), BEND - _AROUND_BEND
        ends = tuple((x + dx * reach, y + dy * reach) for dx, dy in ways)
    (left, right), (top, bottom) = (sorted(axis) for axis in zip(*ends, strict=True))
    return left - _AROUND_BEND, top - _AROUND_BEND, right + _AROUND_BEND, bottom + _AROUND_BEND


def _links(
    areas: list[_Bounds], url: str | None, tooltip: str | None, label: str, attributes: Attributes
) -> list[Link]:
    address, tip, target = safe_address(url), (tooltip or "").strip(), attributes.get("target")
    if not (address or tip):
        return []
    window = clean(target) if address and isinstance(target, str) else ""
    return [Link(bounds, address, clean(tip or label), window) for bounds in areas]


def _bounds_by_owner(scene: Scene, name: str) -> defaultdict[int, list[_Bounds]]:
    found = defaultdict(list)
    for owner, labels in labels_in(scene.graph, name).items():
        found[owner] = [tuple(texts.bounds[at].tolist()) for texts, at in labels]
    return found
