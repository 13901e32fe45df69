"""DOT with every position and route, which `neato -n2` draws as it stands. A pixel is a point."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from ldrawing.appearance import APPEARANCE
from ldrawing.graph import NO_GROUP, Attributes
from ldrawing.scene.model import NONE, Role, Shape, Side, Texts
from ldrawing.scene.style import shapes
from ldrawing.scene.text.typeset import clean
from ldrawing.scene.text.wording import change_of
from ldrawing.writers.exchange import as_text, distinct_names
from ldrawing.writers.figure import Figure

Point = tuple[float, float]

_LOOKS = (
    "_background _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ arrowhead arrowsize arrowtail "
    "color colorscheme decorate dir fillcolor fixedsize fontcolor fontname fontsize gradientangle "
    "head_lp headclip headlabel headport height image imagepos imagescale key label labelangle "
    "labeldistance labelfontcolor labelfontname labelfontsize labelloc layer lhead lp ltail margin "
    "pencolor penwidth peripheries pin pos rects shape shapefile style tail_lp tailclip taillabel "
    "tailport width xlabel xlp z"
)
_GRAPHVIZ_LOOKS = frozenset(_LOOKS.split())
_UNWRITABLE = re.compile(r'(?<!\\)(?:\\\\)*\\(?=["\n]|\Z)|[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]')
"""Quotes cannot hold an odd run of backslashes before a quote, a line's end or their own end.
DOT has no escape for control characters, and a terminal would obey them."""
_PIECE = re.compile(r"(?s)(?:\\.|[^\\]){1,2000}")
"""Graphviz limits the length of a quoted string."""
_PLAIN = re.compile(r"(?!(?i:node|edge|graph|digraph|subgraph|strict)\Z)[A-Za-z_][A-Za-z0-9_]*")
_FONT = {"fontname": "Helvetica"}
_SHRINK = 0.88
"""Where Helvetica is missing, Graphviz takes a wider font, and labels must still fit."""
_INVISIBLE = "#00000000"
_HANDLE = 0.45
"""Of the radius: how far from the corner a quarter circle has its handles."""


def render(figure: Figure) -> bytes:
    return "\n".join(_Writer(figure).statements()).encode()


class _Writer:
    def __init__(self, figure: Figure) -> None:
        self._graph, self._scene = figure.drawing.graph, figure.scene
        self._names = distinct_names(self._graph.ids, _writable)
        self._ids = list(map(_quoted, self._names))
        self._colors, self._marks = self._scene.colors, self._scene.graph.marks
        self._texts = self._scene.graph.texts
        self._boxed = figure.drawing.boxes is not None
        vertices = self._scene.vertices
        self._bounds, self._starts = vertices.bounds.tolist(), vertices.starts.tolist()
        self._columns, self._rows = vertices.column.tolist(), vertices.row.tolist()

    def statements(self) -> Iterator[str]:
        scene = self._scene
        page: dict[str, Any] = {
            "bb": f"0,0,{scene.width},{scene.height}",
            "bgcolor": self._colors[Role.PAPER],
            **_FONT,
            "notranslate": "true",
            "outputorder": "edgesfirst",
        }
        if title := scene.notes.texts.get("title"):
            page |= self._caption(title, 0, "label", "lp") | {"fontsize": title.size}
        large, small = (round(self._texts[of].size * _SHRINK, 1) for of in ("names", "arc-labels"))
        vertex = {"shape": "point", "width": round(2 * shapes.DOT / 72, 3), "fontsize": large}
        if self._boxed:
            vertex = {"shape": "box", "style": "filled,rounded", "fixedsize": "shape"}
            vertex["fontsize"] = large
        edge = {"arrowsize": 0.8, "fontsize": small, "labelfontsize": small}
        yield "// Draw with: neato -n2 -Tsvg FILE"
        yield "digraph {"
        yield f"graph {_listed(page)};"
        yield f"node {_listed(vertex | _FONT)};"
        yield f"edge {_listed(edge | _FONT)};"
        yield from self._vertices()
        yield from self._clusters()
        yield from self._edges()
        yield "}\n"

    def _vertices(self) -> Iterator[str]:
        graph, paints = self._graph, self._marks["vertices"].paint.tolist()
        for at, (name, label) in enumerate(zip(self._names, graph.labels, strict=True)):
            paint = self._scene.paints[paints[at]]
            left, top, right, bottom = self._bounds[at]
            names = self._texts["names"]
            shown = names.strings[at] if self._boxed else label
            values = {} if _label(shown) == name == shown else {"label": _label(shown)}
            values["pos"] = self._place(((left + right) / 2, (top + bottom) / 2))
            if self._boxed:
                values |= {} if shown == label else {"tooltip": _label(label)}
                values["width"] = f"{(right - left) / 72:.4f}"
                values["height"] = f"{(bottom - top) / 72:.4f}"
                values["fillcolor"] = self._colors[paint.fill]
                values["color"] = self._colors[paint.stroke]
                values["fontcolor"] = self._colors[names.color[at]]
            else:
                # A point shows no label, so `label` can stay whole while `xlabel` is the picture's.
                values["color"] = self._colors[paint.fill]
                values |= self._caption(names, at, "xlabel", "xlp")
            yield f"{self._ids[at]} {_listed(values | _data(graph.vertex_attributes[at]))};"

    def _clusters(self) -> Iterator[str]:
        graph, labels = self._graph, self._texts["group-labels"]
        label_of = {owner: at for at, owner in enumerate(labels.owner.tolist())}
        ids = [re.sub(r"^(?!cluster)", "cluster_", group.id) for group in graph.groups]
        names = distinct_names(ids, _writable)
        members, children = defaultdict(list), defaultdict(list)
        for id, group in zip(self._ids, graph.membership.tolist(), strict=True):
            members[group].append(f"{id};")
        for box in self._scene.groups.boxes:
            children[graph.groups[box.owner].parent].append(box)
        stack = [iter(children[NO_GROUP])]
        while stack:
            if (inner := next(stack[-1], None)) is None:
                stack.pop()
                yield from ["}"] * bool(stack)
                continue
            paint = self._scene.paints[inner.paint]
            corners = (inner.left, inner.bottom), (inner.right, inner.top)
            values: dict[str, Any] = {
                "bb": ",".join(map(self._place, corners)),
                "style": "filled,rounded",
                "fillcolor": self._colors[paint.fill],
                "pencolor": self._colors[paint.stroke],
                "fontsize": labels.size,
                "label": "",
            }
            if inner.owner in label_of:
                values |= self._caption(labels, label_of[inner.owner], "label", "lp")
            yield f"subgraph {_quoted(names[inner.owner])} {{ graph {_listed(values)};"
            yield from members[inner.owner]
            stack.append(iter(children[inner.owner]))

    def _edges(self) -> Iterator[str]:
        graph, junctions, loops = self._graph, self._marks["junctions"], self._marks["loops"]
        loop_marks = defaultdict(list)
        for at, vertex in enumerate(loops.owner.tolist()):
            loop_marks[vertex].append(at)
        captions = {
            (name, owner): at
            for name in ("arc-labels", "loop-labels")
            for at, owner in enumerate(self._texts[name].owner.tolist())
        }
        columns = (part.tolist() for part in (graph.sources, graph.targets, graph.arcs.of_edge))
        for attributes, source, target, arc in zip(graph.edge_attributes, *columns, strict=True):
            corner = self._columns[source], self._rows[target]
            if arc >= 0:
                route, paint = self._route(source, target), junctions.paint[arc]
            else:
                first = loop_marks[source][0]
                curve, head = (self._scene.shapes[loops.shape[at]] for at in loop_marks[source])
                route, paint = (
                    _loop((float(loops.x[first]), float(loops.y[first])), curve, head),
                    loops.paint[first],
                )
            values = {"pos": "e," + " ".join(map(self._place, route))} | self._pen(
                paint, attributes
            )
            name, owner = ("arc-labels", arc) if arc >= 0 else ("loop-labels", source)
            caption = captions.pop((name, owner), None)
            values |= self._edge_labels(attributes, self._texts[name], caption, corner)
            values |= _data(attributes)
            yield f"{self._ids[source]} -> {self._ids[target]} {_listed(values)};"

    def _route(self, source: int, target: int) -> list[Point]:
        """The arrow's tip, then a B-spline along the column, round the corner and along the row."""
        x, y, radius = self._columns[source], self._rows[target], self._scene.bend_radius
        across = 1 if self._columns[target] > x else -1
        down = 1 if y > self._rows[source] else -1
        leaving = self._starts[source][Side.BOTTOM if down > 0 else Side.TOP]
        start = x, leaving if self._boxed else self._rows[source]
        before, after = (x, y - down * radius), (x + across * radius, y)
        handles = (x, y - down * radius * _HANDLE), (x + across * radius * _HANDLE, y)
        tip = self._starts[target][Side.LEFT if across > 0 else Side.RIGHT]
        base = tip - across * shapes.ARROW_LENGTH, y
        return [(tip, y), start, start, before, before, *handles, after, after, base, base]

    def _pen(self, number: int, edge: Attributes) -> dict[str, str]:
        paint = self._scene.paints[number]
        pen = {"color": self._colors[paint.fill if paint.stroke == NONE else paint.stroke]}
        if edge.get("style") in ("dashed", "dotted", "bold"):
            pen["style"] = edge["style"]
        elif paint.dashes or change_of(edge):
            pen["style"] = "dashed" if paint.dashes else "bold"
        return pen

    def _edge_labels(
        self, edge: Attributes, texts: Texts, caption: int | None, corner: Point
    ) -> dict[str, str]:
        """The picture has one caption for parallel edges, with counts and weights. Where that is
        not just the edge's label, it is shown as a head label, and the label is kept unseen."""
        label = "" if edge.get("label") is None else _label(str(edge["label"]))
        if caption is not None and label == _label(texts.strings[caption]):
            return self._caption(texts, caption, "label", "lp")
        values = {} if caption is None else self._caption(texts, caption, "headlabel", "head_lp")
        if values:
            values["labelfontcolor"] = values.pop("fontcolor")
        if label:
            values |= {"label": label, "lp": self._place(corner), "fontcolor": _INVISIBLE}
        return values

    def _caption(self, texts: Texts, at: int, text_key: str, place_key: str) -> dict[str, str]:
        if not texts.strings[at]:
            return {}
        left, top, right, bottom = texts.bounds[at].tolist()
        return {
            text_key: _label(texts.strings[at]),
            place_key: self._place(((left + right) / 2, (top + bottom) / 2)),
            "fontcolor": self._colors[texts.color[at]],
        }

    def _place(self, point: Point) -> str:
        return f"{round(point[0], 2):.10g},{round(self._scene.height - point[1], 2):.10g}"


def _loop(vertex: Point, curve: Shape, head: Shape) -> list[Point]:
    numbers = [*head.start, *curve.start]
    for step in curve.steps:
        numbers += step if len(step) == 6 else [*numbers[-2:], *step, *step]  # A line, as a curve.
    return [
        (vertex[0] + dx, vertex[1] + dy) for dx, dy in zip(numbers[::2], numbers[1::2], strict=True)
    ]


def _data(attributes: Attributes) -> dict[str, str]:
    """The attributes that Graphviz will carry along without changing the picture."""
    return {
        _writable(str(key)): _writable(as_text(value))
        for key, value in attributes.items()
        if value is not None and key not in _GRAPHVIZ_LOOKS and key != APPEARANCE
    }


def _listed(values: Mapping[str, Any]) -> str:
    pairs = (f"{_quoted(key)}={_quoted(str(value))}" for key, value in values.items())
    return f"[{', '.join(pairs)}]"


def _label(text: str) -> str:
    return clean(text).replace("\\", "\\\\").replace("\n", "\\n").replace("&", "&amp;")


def _writable(text: str) -> str:
    return _UNWRITABLE.sub(
        lambda match: match[0] + "\\" if match[0][0] == "\\" else ascii(match[0])[2:-1], text
    )


def _quoted(text: str) -> str:
    if _PLAIN.fullmatch(text) and len(text) < 2000:
        return text
    pieces = _PIECE.findall(text) if len(text) > 2000 else [text]
    return " + ".join('"' + piece.replace('"', '\\"') + '"' for piece in pieces)
