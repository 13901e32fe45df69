"""The lines of a drawing with levels. Edges of one look between two vertices are one line, so each
mark and label can stand where its author meant it."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from math import ceil
from typing import NamedTuple

import numpy as np

from ldrawing.model import hints
from ldrawing.model.appearance import APPEARANCE, EdgeAppearance, with_appearance
from ldrawing.model.graph import NO_GROUP, Attributes, Graph
from ldrawing.model.lines import ALL_SIDES, NOT_SHARED, End, Line, Size
from ldrawing.scene.boxes.contents import Content, cell_sides, text_sides
from ldrawing.scene.boxes.ends import MARKS
from ldrawing.scene.boxes.tables import placed
from ldrawing.scene.boxes.tags import Entry, Kind, Tag, kind_of
from ldrawing.scene.text import wording
from ldrawing.scene.text.emphasis import label_faces
from ldrawing.scene.text.typeset import Face, typeset
from ldrawing.views.cycles import cut_arcs
from ldrawing.views.imports import is_import_graph

LABEL_FACE = Face(12)
_WIDEST_LABEL = 170
_MIN_LIST = 3
"""Rows. A table with that many lists fields, whose other cells hold their types and the like."""
_SIDES = "wnes"
"""The compass points, in the order of a box's sides."""


class Text(NamedTuple):
    string: str = ""
    face: Face = LABEL_FACE
    size: Size = (0, 0)


class Wire(NamedTuple):
    line: Line
    tag: Tag
    label: Text
    ends: tuple[tuple[Text, Text], tuple[Text, Text]]
    """The labels of the tail and of the head: at a side where it is meant to be, and elsewhere."""


class _Port(NamedTuple):
    """All that the edges of a line must agree on at one end."""

    vertex: int
    group: int
    mark: str
    label: str | None
    field: str | None
    cell: str | None
    compass: str | None


class _Key(NamedTuple):
    kind: Kind
    width: float
    status: Hashable
    """Whatever else gives it a pen of its own, such as a diff."""
    is_two_way: bool
    tail: _Port
    head: _Port

    def has_room_at(self, port: _Port) -> bool:
        """For a label. A loop's ends are too close to each other, and a frame keeps none free."""
        return self.tail.vertex != self.head.vertex and port.group == NO_GROUP


def measure_wires(graph: Graph, contents: Sequence[Content], *, with_labels: bool) -> list[Wire]:
    bundles, looks = _bundles(graph)
    labelled = wording.arc_labels(graph) if with_labels else {}
    speaks = with_labels and (bool(labelled) or len(bundles) <= wording.MAX_ARC_LABELS)
    faces = label_faces(graph, LABEL_FACE)
    wanted: list[tuple[str, Face]] = []
    for key, edges in bundles.items():
        own = [_plain(graph, edge, looks[edge], key) for edge in edges if edge in looks]
        wanted.append((wording.bundle_label(own) * speaks, faces[edges[0]]))
        for port in (key.tail, key.head):
            shown = with_labels and key.has_room_at(port)
            wanted += ((text * shown, LABEL_FACE) for text in _end_labels(port, contents))
    texts, numbers = iter(_set(wanted)), dict[Hashable, int]()
    wires = []
    for key, edges in bundles.items():
        label, *of_ends = (next(texts) for _ in range(5))
        at_ends = (of_ends[0], of_ends[1]), (of_ends[2], of_ends[3])
        ends = []
        for port, own_texts in zip((key.tail, key.head), at_ends, strict=True):
            is_alone = key.is_two_way or key.tail.group != NO_GROUP or key.head.group != NO_GROUP
            look = key.kind, key.width, key.status, port[1:]
            number = NOT_SHARED if is_alone else numbers.setdefault(look, len(numbers))
            ends.append(_end(port, number, own_texts, contents[port.vertex]))
        color = looks[edges[0]].text_color
        entry = Entry(key.kind, color, (label.string, label.string), *label.size)
        tag = Tag((entry,), key.kind.head, key.kind.tail, key.width)
        line = Line(tuple(sorted(edges)), ends[0], ends[1], label.size)
        wires.append(Wire(line, tag, label, at_ends))
    return wires


def _bundles(graph: Graph) -> tuple[dict[_Key, list[int]], dict[int, EdgeAppearance]]:
    """The edges of each line, and the look of each edge but the second halves of two-way lines."""
    partners = hints.partners(graph).tolist()
    tail_groups, head_groups = (of.tolist() for of in hints.end_groups(graph))
    is_cut = cut_arcs(graph) if is_import_graph(graph) else np.zeros(len(graph.arcs), np.bool_)
    is_cut = np.append(is_cut, False)[graph.arcs.of_edge].tolist()
    bundles: defaultdict[_Key, list[int]] = defaultdict(list)
    looks = {}
    for edge, (tail, head) in enumerate(
        zip(graph.sources.tolist(), graph.targets.tolist(), strict=True)
    ):
        if 0 <= (partner := partners[edge]) < edge:
            continue
        attributes = graph.edge_attributes[edge]
        look = looks[edge] = hints.line_appearance(graph, edge, partner)
        key = _Key(
            kind_of(attributes)._replace(head=look.head, tail=look.tail),
            look.width,
            (wording.change_of(attributes), is_cut[edge]),
            partner > edge,
            _Port(
                tail,
                tail_groups[edge],
                look.tail,
                look.tail_label,
                look.tail_field,
                look.tail_cell,
                look.tail_side,
            ),
            _Port(
                head,
                head_groups[edge],
                look.head,
                look.head_label,
                look.head_field,
                look.head_cell,
                look.head_side,
            ),
        )
        bundles[key] += [edge, partner] if partner > edge else [edge]
    return bundles, looks


def _plain(graph: Graph, edge: int, look: EdgeAppearance, key: _Key) -> Attributes:
    """For the label beside a line, which speaks only of ends that have no label of their own."""
    attributes = graph.edge_attributes[edge]
    if APPEARANCE not in attributes:
        return attributes
    tail, head = (
        " ".join(filter(None, (port.field, port.label))) * (not key.has_room_at(port))
        for port in (key.tail, key.head)
    )
    return with_appearance(attributes, look._replace(tail_label=tail, head_label=head))


def _end_labels(port: _Port, contents: Sequence[Content]) -> tuple[str, str]:
    """A field that the line does not meet is named."""
    label = port.label or ""
    if not port.field:
        return label, label
    named = f"{port.field}: {label}" if label else port.field
    return label if _cell(port, contents[port.vertex]) else named, named


def _cell(port: _Port, content: Content) -> tuple[float, float, float, float] | None:
    width, height = content.size
    if port.group != NO_GROUP or not (sides := cell_sides(content, width, height, port.cell)):
        return None
    left, top, right, bottom = sides
    return left / width + 0.5, top / height + 0.5, right / width + 0.5, bottom / height + 0.5


def _end(port: _Port, look: int, texts: tuple[Text, Text], content: Content) -> End:
    sides, cell = ALL_SIDES, _cell(port, content)
    if cell:
        sides = _open_sides(port, content)
    if port.compass and port.group == NO_GROUP:
        a, b, c, d = (is_open and _SIDES[at] in port.compass for at, is_open in enumerate(sides))
        sides = (a, b, c, d) if a or b or c or d else sides
    mark = MARKS[port.mark].length
    return End(port.vertex, look, mark, texts[0].size, cell, sides, texts[1].size, port.group)


def _open_sides(port: _Port, content: Content) -> tuple[bool, bool, bool, bool]:
    """Those from which a line meets no other field first. In a list of fields, a row is one."""
    assert content.table
    own = cell_sides(content, *content.size, port.cell)
    whole = text_sides(content, *content.size, (0, 0))
    assert own
    left, top, right, bottom = (abs(a - b) < 1 for a, b in zip(own, whole, strict=True))
    ported = [of for cell, of in placed(content.table, whole) if cell.port and of != own]
    is_alone = not any(own[1] < other[3] and other[1] < own[3] for other in ported)
    if (
        is_alone
        and (left or right)
        and len(content.table.heights) >= _MIN_LIST
        and not (top and bottom)
    ):
        return True, False, True, False
    return left, top, right, bottom


def _set(wanted: list[tuple[str, Face]]) -> list[Text]:
    by_face = defaultdict(list)
    for string, face in dict.fromkeys(wanted):
        by_face[face].append(string)
    found = {}
    for face, strings in by_face.items():
        blocks = typeset(strings, face, _WIDEST_LABEL)
        sizes = zip(
            map(ceil, blocks.widths.tolist()), map(ceil, blocks.heights.tolist()), strict=True
        )
        for given, string, size in zip(strings, blocks.strings, sizes, strict=True):
            found[given, face] = Text(string, face, size)
    return [found[text] for text in wanted]
