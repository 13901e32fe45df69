"""What DOT's attributes say: labels, colors, weights, the way an edge runs, and its appearance."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from ldrawing.model.appearance import (
    ARROWS,
    COMPASS,
    PLAIN_BOX,
    POINTERS,
    BoxAppearance,
    Cell,
    EdgeAppearance,
    points_both_ways,
    with_appearance,
)
from ldrawing.model.graph import NO_ATTRIBUTES, Attributes
from ldrawing.readers.attributes import name_in, number_in, without_entities
from ldrawing.readers.colors import graphviz_color, graphviz_paint
from ldrawing.readers.dot import looks
from ldrawing.readers.dot.labels import Names, plain_label, record_label, text_of, with_names
from ldrawing.readers.dot.parser import DotGraph, Scope, Values
from ldrawing.readers.dot.tokens import Html

_WHITE = "#ffffff"
_PARTS = ("", "edge", "label", "head", "tail")
_URLS = tuple(part + name for part in _PARTS for name in ("URL", "href"))
_TOOLTIPS = tuple(f"{part}tooltip" for part in _PARTS)
"""An edge may have these for each of its parts. The first that it has stands for all."""
LINKS = frozenset((*_URLS, *_TOOLTIPS))
EDGE_LOOKS = LINKS | {
    *("dir", "arrowhead", "arrowtail", "penwidth", "fontcolor"),
    *("headlabel", "taillabel", "headport", "tailport"),
    *("constraint", "minlen", "lhead", "ltail"),
}


class Edge(NamedTuple):
    attributes: Attributes
    way: str = "forward"
    """Or "undirected" (with plain ends), "both", "back" (from head to tail), or "invisible"."""
    drawn_back: bool = False
    """Whether it runs forward although its only arrow is at the tail."""


class Meaning:
    """Of the attributes in one graph. Ask for the vertices before the edges.

    With `as_drawn`, each visible edge runs from its tail to its head, whatever its arrows say.
    """

    def __init__(self, graph: DotGraph, *, as_drawn: bool) -> None:
        self.graph = graph
        self.as_drawn = as_drawn
        root = graph.root.attributes
        self.across = root.get("rankdir") not in ("LR", "RL")
        self.has_shapes = any("shape" in values for values in graph.vertex_values)
        self.is_export = (root.get("notranslate"), root.get("outputorder")) == (
            "true",
            "edgesfirst",
        )
        """In the DOT that we write, shapes and head labels are our own picture's."""
        self.is_compound = looks.is_true(root.get("compound", ""))
        self.ports: dict[str, dict[str, Cell]] = {}
        """By vertex and port, the cells whose text names an end."""
        self.cells: dict[str, set[str | None]] = {}
        """By vertex, the ports of all its compartments."""

    def of_graph(self) -> dict[str, Any]:
        root = self.graph.root
        appearance = looks.graph_looks({} if self.is_export else root.attributes)
        url, tooltip = _link(root.attributes, {"G": root.name})
        return with_appearance(_titled(root), appearance._replace(url=url, tooltip=tooltip))

    def of_cluster(self, scope: Scope) -> Attributes:
        attributes, values = _titled(scope), scope.inherited | scope.attributes
        if "label" in values:
            attributes.setdefault("label", "")
        else:
            attributes["label"] = re.sub(r"(?i)^cluster[_ -]*", "", scope.name)
        _set_color(attributes, values.get("bgcolor"))
        if self.is_export:
            return attributes
        url, tooltip = _link(values, {"G": scope.name})
        appearance = looks.box_looks(tuple(map(values.get, looks.BOX_KEYS)), is_cluster=True)
        appearance = appearance._replace(url=url, tooltip=tooltip, hide_label="label" not in values)
        return with_appearance(attributes, appearance)

    def of_vertex(self, values: Values, name: str) -> Attributes:
        if not (values or self.has_shapes) and "\\" not in name and "&" not in name:
            return NO_ATTRIBUTES
        attributes, written = _kept(values), values.get("label", "\\N")
        names, scheme = {"G": self.graph.root.name, "N": name}, values.get("colorscheme", "")
        if not isinstance(written, Html):
            written = with_names(written, {"N": name})
        if "label" in values and is_record(values):
            label = record_label(written, names, scheme, across=self.across)
        else:
            label = plain_label(written, names, scheme)
        if label.ports:
            self.ports[name] = label.ports
        if label.content:
            self.cells[name] = {cell.port for cell in label.content.all_cells()}
        caption = text_of(values.get("xlabel", ""), names)
        text = label.text or caption
        if text != name or values.get("label", "\\N") != "\\N":
            attributes["label"] = text
        else:
            attributes.pop("label", None)
        _set_color(attributes, None)
        if self.is_export:
            return attributes
        appearance = self._shape(values)
        url, tooltip = _link(values, names)
        hide_label = appearance.shape == "point" and bool(label.text)
        if values.get("image") or (isinstance(written, Html) and "<img" in written.lower()):
            appearance = appearance._replace(has_image=True)
        if hide_label or not label.text:
            appearance = appearance._replace(min_size=looks.least_size(values))
        if label.content or url or tooltip or caption or hide_label or "\n" in text:
            appearance = appearance._replace(
                content=label.content,
                name=name_in(text, label.content and label.content.unless_only_stressed()),
                caption=(label.text and caption) or None,
                hide_label=hide_label,
                url=url,
                tooltip=tooltip,
            )
        return attributes if appearance == PLAIN_BOX else with_appearance(attributes, appearance)

    def _shape(self, values: Values) -> BoxAppearance:
        if looks.is_invisible(values):
            return BoxAppearance("point", peripheries=0)
        appearance = looks.box_looks(tuple(map(values.get, looks.BOX_KEYS)))
        # Graphviz's default shape says something only beside others.
        is_ellipse = self.has_shapes and appearance.shape is None
        return appearance._replace(shape="ellipse") if is_ellipse else appearance

    def of_edge(self, values: Values, tail: str, head: str) -> Edge:
        graph = self.graph
        if not values and (graph.directed or not self.as_drawn):
            return Edge(NO_ATTRIBUTES, "forward" if graph.directed else "undirected")
        edge = f"{tail}{'->' if graph.directed else '--'}{head}"
        names = {"G": graph.root.name, "T": tail, "H": head, "E": edge}
        attributes = _edge_data(values, names)
        if self._has_plain_ends(values):
            if ("weight" in attributes or "fontsize" in values) and not self.is_export:
                plain = _plain_look("weight" in attributes, values.get("fontsize", ""))
                attributes = with_appearance(attributes, plain)
            return Edge(attributes, "forward" if graph.directed else "undirected")
        appearance = self._edge_appearance(values, names, "weight" in attributes)
        has_text = "label" in attributes or appearance.head_label or appearance.tail_label
        if looks.is_invisible(values) or (
            "color" in values and not has_text and looks.is_clear(values["color"])
        ):
            return Edge(NO_ATTRIBUTES, "invisible")
        way = "forward" if self.as_drawn else _way(appearance, directed=graph.directed)
        if way == "both" and appearance.head == "none" == appearance.tail:
            appearance = appearance._replace(head="normal")
        drawn_back = appearance.back and way == "forward" and not self.as_drawn
        return Edge(with_appearance(attributes, appearance), way, drawn_back)

    def _has_plain_ends(self, values: Values) -> bool:
        """Most edges do, and are read much faster for it."""
        if self.is_export or (self.as_drawn and not self.graph.directed):
            return self.is_export and self.graph.directed and not looks.is_invisible(values)
        return (
            EDGE_LOOKS.isdisjoint(values)
            and values.get("style") in (None, "solid", "dashed", "dotted")
            and not ("color" in values and looks.is_clear(values["color"]))
        )

    def _edge_appearance(self, values: Values, names: Names, has_weight: bool) -> EdgeAppearance:
        direction = values.get("dir")
        if direction not in ("forward", "back", "both", "none"):
            direction = "forward" if self.graph.directed else "none"
        head, tail = (
            looks.end_mark(values.get(key, "")) if direction in (way, "both") else "none"
            for key, way in (("arrowhead", "forward"), ("arrowtail", "back"))
        )
        url, tooltip = _link(values, names)
        head_cell, head_side = self._port(names["H"], values.get("headport", ""))
        tail_cell, tail_side = self._port(names["T"], values.get("tailport", ""))
        return EdgeAppearance(
            width=looks.pen_width(values),
            text_color=graphviz_paint(values.get("fontcolor", ""), values.get("colorscheme", "")),
            head=head,
            tail=tail,
            head_label=text_of(values.get("headlabel", ""), names) or None,
            tail_label=text_of(values.get("taillabel", ""), names) or None,
            head_field=self._field(names["H"], values.get("headport")),
            tail_field=self._field(names["T"], values.get("tailport")),
            back=direction == "back" or (head == "none" and tail in ARROWS),
            hide_weight=has_weight,
            url=url,
            tooltip=tooltip,
            font_size=looks.unusual_font_size(values),
            loose=looks.is_loose(values),
            min_length=looks.least_length(values),
            head_cell=head_cell,
            tail_cell=tail_cell,
            head_side=head_side,
            tail_side=tail_side,
            head_group=(self.is_compound and values.get("lhead")) or None,
            tail_group=(self.is_compound and values.get("ltail")) or None,
        )

    def _port(self, vertex: str, port: str) -> tuple[str | None, str | None]:
        """The cell and the compass point. A cell's name outranks a compass point's."""
        cells = self.cells.get(vertex, ())
        if port in cells or port in self.ports.get(vertex, ()):
            return port if port in cells else None, None
        cell, _, side = port.rpartition(":")
        return cell if cell in cells else None, side if side in COMPASS else None

    def _field(self, vertex: str, port: str | None) -> str | None:
        if port is None or (ports := self.ports.get(vertex)) is None:
            return None
        port = port if port in ports else port.partition(":")[0]
        text = next((line.text.strip() for line in ports.get(port, Cell()).all_lines()), "")
        # Schema tools call the port after the column, and write its type behind that.
        return (port if text.startswith(f"{port} ") else text) or None


@lru_cache(maxsize=64)
def _plain_look(has_weight: bool, font_size: str) -> EdgeAppearance:
    size = looks.unusual_font_size({"fontsize": font_size})
    return EdgeAppearance(hide_weight=has_weight, font_size=size)


def is_record(values: Values) -> bool:
    return values.get("shape", "").lower() in ("record", "mrecord")


def is_cluster(scope: Scope) -> bool:
    """An invisible one only steers Graphviz's layout."""
    flag = scope.attributes.get("cluster", "")
    is_named = scope.name.lower().startswith("cluster") or looks.is_true(flag)
    return is_named and not looks.is_invisible(scope.inherited | scope.attributes)


def names_its_ends(values: Values) -> bool:
    """Whether the meaning may differ between edges with the same attributes."""
    return "headport" in values or "tailport" in values or "\\" in "".join(values.values())


def _way(edge: EdgeAppearance, *, directed: bool) -> str:
    if points_both_ways(edge):
        return "both"
    if directed or edge.head in POINTERS or (edge.head != "none" == edge.tail):
        return "forward"
    return "back" if edge.back or edge.tail in POINTERS else "both"


def _titled(scope: Scope) -> dict[str, Any]:
    attributes = _kept(scope.attributes)
    if label := text_of(attributes.pop("label", ""), {"G": scope.name}):
        attributes["label"] = label
    return attributes


def _edge_data(values: Values, names: Names) -> dict[str, Any]:
    attributes = _kept(values)
    label = attributes.pop("label", None) or values.get("xlabel")
    if label and (text := text_of(label, names)):
        attributes["label"] = text
    if color := values.get("color"):
        attributes["color"] = graphviz_color(color, values.get("colorscheme", "")) or color
    if style := values.get("style"):
        attributes["style"] = next((s for s in ("dashed", "dotted", "bold") if s in style), style)
    if (weight := values.get("weight")) and (number := number_in(weight)) is not None:
        attributes["weight"] = number
    return attributes


def _link(values: Values, names: Names) -> tuple[str | None, str | None]:
    """The address and the tooltip."""
    if LINKS.isdisjoint(values):
        return None, None
    url, tooltip = (next(filter(None, map(values.get, keys)), "") for keys in (_URLS, _TOOLTIPS))
    return (
        without_entities(with_names(url, names)) if url else None,
        (text_of(tooltip, names) or None) if tooltip else None,
    )


def _kept(values: Values) -> dict[str, Any]:
    """To DOT, an empty value is no value."""
    return (
        {key: value for key, value in values.items() if value}
        if "" in values.values()
        else {**values}
    )


def _set_color(attributes: dict[str, Any], background: str | None) -> None:
    """A shape's color is its fill, or else its outline. White fills only hide what lies behind."""
    scheme = attributes.get("colorscheme", "")
    if "filled" in (style := attributes.get("style", "")) or "radial" in style:
        background = attributes.get("fillcolor", background)
    fill = background and graphviz_color(background, scheme)
    outline = attributes.get("color") or attributes.get("pencolor")
    if fill and fill != _WHITE:
        attributes["color"] = fill
        if outline:
            attributes.setdefault("pencolor", outline)
    elif outline:
        attributes["color"] = graphviz_color(outline, scheme) or outline
