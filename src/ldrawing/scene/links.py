"""The parts of a compact picture that lead to an address or have a tooltip of the author's."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ldrawing.model.appearance import APPEARANCE, box_appearance, edge_appearance, graph_appearance
from ldrawing.model.graph import Attributes, Graph
from ldrawing.scene.model import Link, Scene, Texts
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
    titles, titled = [], _bounds_by_owner(scene.graph.texts["group-labels"])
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
    """Lines are shared, so an edge is its bend and its label. Of parallel edges, the first that
    has an address stands for all."""
    found: dict[tuple[int, int], list[Link]] = {}
    labels = {of: _bounds_by_owner(scene.graph.texts[f"{of}-labels"]) for of in ("arc", "loop")}
    loops = scene.graph.marks["loops"]
    starts = list(zip(loops.owner.tolist(), loops.x.tolist(), loops.y.tolist(), strict=True))
    loop_starts = {vertex: (x, y) for vertex, x, y in reversed(starts)}
    for edge, attributes in enumerate(graph.edge_attributes):
        if APPEARANCE not in attributes:
            continue
        appearance = edge_appearance(attributes)
        ends = source, target = int(graph.sources[edge]), int(graph.targets[edge])
        is_linked = any(link.address for link in found.get(ends, ()))
        if is_linked or not (appearance.url or appearance.tooltip):
            continue
        if source == target:
            x, y = loop_starts[source]
            areas = [(x, y - BOX_LOOP_HEIGHT, x + BOX_LOOP_WIDTH, y), *labels["loop"][source]]
        else:
            areas = [_bend(scene, source, target), *labels["arc"][int(graph.arcs.of_edge[edge])]]
        label = str(attributes.get("label", ""))
        links = _links(areas, appearance.url, appearance.tooltip, label, attributes)
        found[ends] = links or found.get(ends, [])
    return (link for links in found.values() for link in links)


def _bend(scene: Scene, source: int, target: int) -> _Bounds:
    column, row = scene.vertices.column, scene.vertices.row
    x, y = int(column[source]), int(row[target])
    left = x - (_AROUND_BEND if column[target] > x else BEND)
    top = y - (_AROUND_BEND if row[source] > y else BEND)
    return left, top, left + BEND + _AROUND_BEND, top + BEND + _AROUND_BEND


def _links(
    areas: list[_Bounds], url: str | None, tooltip: str | None, label: str, attributes: Attributes
) -> list[Link]:
    address, tip, target = safe_address(url), (tooltip or "").strip(), attributes.get("target")
    if not (address or tip):
        return []
    window = clean(target) if address and isinstance(target, str) else ""
    return [Link(bounds, address, clean(tip or label), window) for bounds in areas]


def _bounds_by_owner(texts: Texts) -> defaultdict[int, list[_Bounds]]:
    found = defaultdict(list)
    for owner, bounds in zip(texts.owner.tolist(), texts.bounds.tolist(), strict=True):
        found[owner].append(tuple(bounds))
    return found
