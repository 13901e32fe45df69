"""What tells an arc apart although it shares its lines, and the room that this takes.

A mark stands at the vertex if all arcs on that line have it. Otherwise an arrowhead stands on the
row just after its arc's bend. Any other mark could there be taken for the tail's, and so is shown
on a *sample*: a short copy of the edge, which stands with its label inside the bend.

Parallel edges of different kinds have a sample each or, if only their pens differ, a bend each.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ldrawing.model.appearance import (
    ARROWS,
    POINTERS,
    BoxAppearance,
    bare_name,
    box_appearance,
    edge_appearance,
    with_fields,
)
from ldrawing.model.graph import Attributes, Graph
from ldrawing.model.pixels import PITCH
from ldrawing.model.routes import Route, edges_of
from ldrawing.scene.boxes.ends import MARKS
from ldrawing.scene.style.shapes import BEND
from ldrawing.scene.style.table import is_color
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import Face, typeset

FACE = Face(11)
INDENT = BEND - 3
"""From a column to the tag in its bend."""
BEND_STEP = 14
"""From the radius of one parallel edge's bend to the next."""
_MAX_BENDS = 3
_WIDEST = 160
_MAX_KINDS = 12
_SAMPLE_LINE = 14
_MIN_STEM = 18
"""What the layout leaves between any box and the nearest bend on its column."""


class Kind(NamedTuple):
    """The look that sets an edge apart from those parallel to it."""

    color: str | None = None
    style: str | None = None
    head: str = "normal"
    tail: str = "none"

    @property
    def sample_width(self) -> int:
        return MARKS[self.head].length + MARKS[self.tail].length + _SAMPLE_LINE


class Entry(NamedTuple):
    """The edges of one kind within an arc or a loop."""

    kind: Kind
    color: str | None
    """Of the text."""
    texts: tuple[str, str]
    """For an arc that runs right, and for one that runs left."""
    width: float
    height: float


class Tag(NamedTuple):
    entries: tuple[Entry, ...]
    head: str
    tail: str
    """What the entries agree on, or "none"."""
    pen_width: float

    @property
    def has_bends(self) -> bool:
        """Whether it has a few parallel edges that differ in nothing but their pens."""
        if not 1 < len(self.entries) <= _MAX_BENDS:
            return False
        marks = {(entry.kind.head, entry.kind.tail) for entry in self.entries}
        return len(marks) == 1 and not any(entry.width for entry in self.entries)

    def needs_samples(self, *, shares_head: bool, shares_tail: bool) -> bool:
        """It shares a mark if all the arcs on that line have the same."""
        return (
            (len(self.entries) > 1 and not (self.has_bends and shares_head))
            or not (shares_tail or self.tail == "none")
            or not (shares_head or self.head in (*POINTERS, "none"))
        )

    @property
    def sample_width(self) -> int:
        return max(entry.kind.sample_width for entry in self.entries) + 2

    @property
    def is_plain(self) -> bool:
        """Whether a loop's own curve and arrowhead show all that it has."""
        marks = {self.head, self.tail}
        return len(self.entries) == 1 and any(marks == {arrow, "none"} for arrow in ARROWS)

    def size(self, *, with_samples: bool) -> tuple[float, float]:
        width = max(entry.width for entry in self.entries) + self.sample_width * with_samples
        least = FACE.leading * with_samples
        return width, sum(max(entry.height, least) for entry in self.entries)


PLAIN_TAG = Tag((Entry(Kind(), None, ("", ""), 0, 0),), "normal", "none", 1)


class Tags(NamedTuple):
    arcs: list[Tag]
    loops: dict[int, Tag]
    """By vertex."""
    widths: np.ndarray
    heights: np.ndarray
    """By arc, the room inside its bend."""
    speaks: bool
    """Whether labels, weights and counts are shown."""


def measure_tags(graph: Graph, *, with_labels: bool) -> Tags:
    arcs, count = graph.arcs, len(graph.arcs)
    labelled = wording.arc_labels(graph).keys() if with_labels else set[int]()
    bundles: defaultdict[int, list[int]] = defaultdict(list)
    """Edges by arc, and loops by the count of arcs plus their vertex."""
    owners = np.where(arcs.of_edge >= 0, arcs.of_edge, count + graph.sources).tolist()
    telling = {owner for owner, edge in zip(owners, graph.edge_attributes, strict=True) if edge}
    for edge, owner in enumerate(owners):
        if owner in telling or owner in labelled or owner >= count:
            bundles[owner].append(edge)
    speaks = with_labels and (bool(labelled) or len(bundles) <= wording.MAX_ARC_LABELS)
    tags = dict(
        zip(bundles, _tags(graph, [(of, []) for of in bundles.values()], speaks), strict=True)
    )
    of_arcs = [tags.get(arc, PLAIN_TAG) for arc in range(count)]
    loops = {owner - count: tags[owner] for owner in sorted(tags) if owner >= count}
    heads, tails = defaultdict(set), defaultdict(set)
    ends = list(zip(arcs.sources.tolist(), arcs.targets.tolist(), strict=True))
    for (source, target), tag in zip(ends, of_arcs, strict=True):
        tails[source].add(tag.tail)
        heads[target].add(tag.head)
    rooms = np.zeros((count, 2))
    for arc, ((source, target), tag) in enumerate(zip(ends, of_arcs, strict=True)):
        if tag is not PLAIN_TAG or len(heads[target]) > 1:
            rooms[arc] = _room(tag, len(heads[target]) == 1, len(tails[source]) == 1)
    return Tags(of_arcs, loops, rooms[:, 0], rooms[:, 1], speaks)


def route_tags(graph: Graph, routes: Sequence[Route], tags: Tags) -> list[Tag]:
    """By route. One that stands for just the edges of an arc has that arc's tag."""
    arcs, of_edge = graph.arcs, graph.arcs.of_edge.tolist()
    bundles, sources = edges_of(arcs), graph.sources.tolist()
    found, others = {}, {}
    for number, route in enumerate(routes):
        arc = of_edge[route.edges[0]]
        if arc >= 0 and route.edges == bundles[arc] and sources[route.edges[0]] == route.source:
            found[number] = tags.arcs[arc]
        else:
            forward = [edge for edge in route.edges if sources[edge] == route.source]
            others[number] = (
                forward,
                [edge for edge in route.edges if sources[edge] != route.source],
            )
    found |= zip(others, _tags(graph, list(others.values()), tags.speaks), strict=True)
    return [found[number] for number in range(len(routes))]


def loop_tags(routes: Sequence[Route], tags: Tags) -> dict[int, Tag]:
    """By vertex, for those whose loops have no route."""
    routed = {route.source for route in routes if route.source == route.target}
    return {vertex: tag for vertex, tag in tags.loops.items() if vertex not in routed}


def _room(tag: Tag, shares_head: bool, shares_tail: bool) -> tuple[float, float]:
    """Enough for any layout. Arcs that disagree may yet come to use different sides of a box."""
    with_samples = tag.needs_samples(shares_head=shares_head, shares_tail=shares_tail)
    width, height = tag.size(with_samples=with_samples)
    head, tail = MARKS[tag.head].length, MARKS[tag.tail].length
    if tag.has_bends:
        radius = BEND + BEND_STEP * (len(tag.entries) - 1)
        width, height = max(width, radius + head - INDENT - 2), max(height, radius + tail - 1)
    if tag.head != "none" and not (shares_head and tag.head in ("normal", "open")):
        width = BEND + head + max(width, 1)
    elif width:
        width += INDENT
    return width, max(height and height + 1, (PITCH + 2) * (tail + BEND > _MIN_STEM))


def _tags(graph: Graph, bundles: list[tuple[list[int], list[int]]], speaks: bool) -> list[Tag]:
    """A bundle has the edges that run forward, and those that run back. Texts are set at once."""
    sorted_out = [
        _both_ways(*(_by_kind([_with_fields(graph, edge) for edge in way]) for way in bundle))
        for bundle in bundles
    ]
    texts = [
        _text(*ways, leftward) if speaks else ""
        for kinds in sorted_out
        for ways in kinds.values()
        for leftward in (False, True)
    ]
    blocks = typeset(texts, FACE, _WIDEST)
    sizes = (part.reshape(-1, 2).max(axis=1).tolist() for part in (blocks.widths, blocks.heights))
    set_texts = zip(
        zip(blocks.strings[::2], blocks.strings[1::2], strict=True), *sizes, strict=True
    )
    tags = []
    for kinds in sorted_out:
        looks = {kind: list(map(edge_appearance, chain(*ways))) for kind, ways in kinds.items()}
        entries = tuple(
            Entry(kind, _agreed([edge.text_color for edge in edges]), *next(set_texts))
            for kind, edges in looks.items()
        )
        head = _agreed([kind.head for kind in kinds])
        tail = _agreed([kind.tail for kind in kinds])
        width = max(edge.width for edges in looks.values() for edge in edges)
        tag = Tag(entries, head or "none", tail or "none", width)
        tags.append(PLAIN_TAG if tag == PLAIN_TAG else tag)
    return tags


def _both_ways(
    forward: dict[Kind, list[Attributes]], backward: dict[Kind, list[Attributes]]
) -> dict[Kind, tuple[list[Attributes], list[Attributes]]]:
    """An edge that runs back joins one of its pen whose marks leave room for its own."""
    kinds = {kind: (edges, list[Attributes]()) for kind, edges in forward.items()}
    for kind, edges in backward.items():
        turned = kind._replace(head=kind.tail, tail=kind.head)
        partner = next((other for other in kinds if _joined(other, turned)), turned)
        ahead, back = kinds.pop(partner, ([], []))
        joined = kinds.setdefault(_joined(partner, turned) or turned, ([], []))
        joined[0].extend(ahead)
        joined[1].extend(back + edges)
    return kinds


def _joined(one: Kind, other: Kind) -> Kind | None:
    heads, tails = {one.head, other.head} - {"none"}, {one.tail, other.tail} - {"none"}
    if one[:2] != other[:2] or len(heads) > 1 or len(tails) > 1:
        return None
    return one._replace(head=min(heads, default="none"), tail=min(tails, default="none"))


def _text(forward: list[Attributes], backward: list[Attributes], leftward: bool) -> str:
    """What both directions say alike is said once."""
    ways = (forward, leftward), (backward, not leftward)
    texts = (wording.bundle_label(edges, leftward=left) for edges, left in ways if edges)
    return "\n".join(filter(None, dict.fromkeys(texts)))


def _agreed(values: Sequence[str | None]) -> str | None:
    return values[0] if len(set(values)) == 1 else None


def kind_of(edge: Attributes) -> Kind:
    color, style, appearance = edge.get("color"), edge.get("style"), edge_appearance(edge)
    return Kind(
        color if is_color(color) else None,
        style if style in ("dashed", "dotted", "bold") else None,
        appearance.head,
        appearance.tail,
    )


def _by_kind(edges: list[Attributes]) -> dict[Kind, list[Attributes]]:
    kinds: dict[Kind, list[Attributes]] = {}
    for edge in edges:
        kind = kind_of(edge)
        kinds.setdefault(kind if kind in kinds or len(kinds) < _MAX_KINDS else Kind(), []).append(
            edge
        )
    return kinds


def _with_fields(graph: Graph, edge: int) -> Attributes:
    """Lines cannot reach a compartment, so its text, or else its port, joins that end's label."""
    attributes = graph.edge_attributes[edge]
    appearance = edge_appearance(attributes)
    labels = {}
    for end, ends in (("tail", graph.sources), ("head", graph.targets)):
        label, field, cell = (
            getattr(appearance, f"{end}_{of}") for of in ("label", "field", "cell")
        )
        # A drawing that was saved without cells has no room for both.
        if cell or (field and not label):
            box = box_appearance(graph.vertex_attributes[ends[edge]])
            is_name = field == bare_name(graph.labels[ends[edge]], box) and _is_heading(box)
            if not is_name and not (cell and box.content and cell == box.content.port):
                labels[f"{end}_label"] = ": ".join(filter(None, (field or cell, label)))
    return with_fields(attributes, **labels) if labels else attributes


def _is_heading(box: BoxAppearance) -> bool:
    """Whether the first field is centred in a row of its own, and so stands for the vertex."""
    if box.content is None or not box.content.rows:
        return True
    first, *others = box.content.rows[0]
    return not others and all(line.align == "center" for line in first.all_lines())
