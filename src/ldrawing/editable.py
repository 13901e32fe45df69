"""A drawing that takes edits, none of which changes the relative order of the other vertices."""

import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, Protocol, Unpack

import numpy as np
from numpy.typing import NDArray

from ldrawing import layouts, readers
from ldrawing.keywords import OptimizeKeywords
from ldrawing.layouts.axes import axis_nets
from ldrawing.layouts.editable_graph import EditableGraph
from ldrawing.layouts.options import LayoutOptions, settled
from ldrawing.layouts.stable_rules import KeepGroupsTogether, upward_weight
from ldrawing.model.builder import GraphBuilder
from ldrawing.model.drawing import Drawing, Ink
from ldrawing.model.graph import NO_ATTRIBUTES, Attributes
from ldrawing.model.look import Look
from ldrawing.ordering.insertion._insertion import Line
from ldrawing.ordering.insertion.incremental import NO_VERTICES, best_slot, line_of, order_of
from ldrawing.plumbing.errors import InputError, OptionError
from ldrawing.plumbing.option_specs import lists_options, reject_unknown
from ldrawing.readers.attributes import edge_attributes, json_value, vertex_attributes
from ldrawing.readers.options import ReadOptions
from ldrawing.readers.reading import shown
from ldrawing.views.upward import runs_upward

Costs = NDArray[np.int64]

_WORKING_PARTS = ("_graph", "_lines")


class CostCurves(NamedTuple):
    """The ink that a new vertex would add on one axis. Entry i is for the coordinate i + 1.

    Attributes
    ----------
    stretch
        What the lines that its column, or row, would cut become longer by.
    incoming, outgoing
        What its arcs from its predecessors, and to its successors, add.

    Examples
    --------
    >>> sketch = ldrawing.EditableDrawing(ldrawing.layout([("a", "b")], style="flow"))
    >>> across, down = sketch.cost_curves(predecessors=["b"])
    >>> across.stretch.tolist(), across.total.tolist()
    ([0, 1, 0], [2, 2, 1])
    """

    stretch: Costs
    incoming: Costs
    outgoing: Costs

    @property
    def total(self) -> Costs:
        """The sum of the three."""
        return self.stretch + self.incoming + self.outgoing


class Insertion(NamedTuple):
    """Where a new vertex went, and what it cost.

    Attributes
    ----------
    x, y
        Its column and its row. The vertices from there on have moved by one.
    added_ink
        How much longer the drawing's lines have become.

    Examples
    --------
    >>> ldrawing.EditableDrawing().add_vertex("a")
    Insertion(x=1, y=1, added_ink=Ink(x=0, y=0, total=0))
    """

    x: int
    y: int
    added_ink: Ink


class _HasDrawing(Protocol):
    """A `Picture`, which this layer cannot import, or an `EditableDrawing`."""

    @property
    def drawing(self) -> Drawing: ...


class EditableDrawing:
    """A drawing that takes edits, none of which changes the order of the other vertices.

    An edit that is rejected changes nothing. `len` counts the vertices, and `in` looks for an id.
    A copy or a pickle of it takes edits independently.

    A compact drawing stays compact. Each edit then lays it out like the drawing before, as `like`
    does: boxes move to make room and, in the flow style, to let a new arc run downward.

    Parameters
    ----------
    start
        A `Drawing`, a `Picture` or the path of a saved drawing, whose style and group boxes are
        kept. By default it starts empty.

    Raises
    ------
    InputError
        If `start` cannot be read, or is a graph without positions.

    Examples
    --------
    >>> sketch = ldrawing.EditableDrawing()
    >>> _ = sketch.add_vertex("a")
    >>> _ = sketch.add_vertex("b", predecessors=["a"])
    >>> sketch.ink.total
    2
    >>> ldrawing.draw(sketch.drawing).save("sketch.svg")
    """

    def __init__(self, start: Drawing | _HasDrawing | str | os.PathLike[str] | None = None) -> None:
        self._snapshot: Drawing | None = None
        drawing, self._look = _drawing_in(start)
        self._start_from(drawing)

    def __getstate__(self) -> dict[str, Any]:
        """The drawing says all that the working parts do, and it never changes."""
        others = {name: value for name, value in vars(self).items() if name not in _WORKING_PARTS}
        return others | {"_snapshot": self.drawing}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"_look": Look(), **state})
        self._start_from(state["_snapshot"])

    def __len__(self) -> int:
        return len(self._graph.numbers)

    def __contains__(self, id: Hashable) -> bool:
        return id in self._graph

    def __repr__(self) -> str:
        return f"<EditableDrawing: {len(self)} vertices, ink {self.ink.total}>"

    @property
    def ink(self) -> Ink:
        """The length of the lines as they are now."""
        # A line of length k is cut by k slots.
        return _ink(*(line.costs([]).sum() for line in self._lines))

    @property
    def drawing(self) -> Drawing:
        """The drawing as it is now. Later edits leave it alone."""
        if self._snapshot is None:
            x, y = (line.places[self._graph.listed] + 1 for line in self._lines)
            graph = self._graph.frozen()
            self._snapshot = Drawing(graph, x, y, False, self._style, "incremental", self._grouped)
        return self._snapshot

    def position(self, id: Hashable) -> tuple[int, int]:
        """Tell where a vertex is now.

        Parameters
        ----------
        id
            The vertex.

        Returns
        -------
        tuple[int, int]
            Its column and its row, counted from 1.

        Raises
        ------
        InputError
            If there is no such vertex.

        Examples
        --------
        >>> ldrawing.EditableDrawing(ldrawing.layout([("a", "b")], style="flow")).position("b")
        (2, 2)
        """
        vertex = self._graph.number(id)
        x, y = (int(line.places[vertex]) + 1 for line in self._lines)
        return x, y

    def cost_curves(
        self, *, predecessors: Iterable[Hashable] = (), successors: Iterable[Hashable] = ()
    ) -> tuple[CostCurves, CostCurves]:
        """Tell how much ink a new vertex would add in each column and in each row.

        Parameters
        ----------
        predecessors, successors
            The ids of the vertices that would have an arc to it, and from it.

        Returns
        -------
        tuple[CostCurves, CostCurves]
            The costs by x, and the costs by y.

        Raises
        ------
        InputError
            If a neighbour is not in the drawing.

        Examples
        --------
        >>> sketch = ldrawing.EditableDrawing(ldrawing.layout([("a", "b")], style="flow"))
        >>> across, down = sketch.cost_curves(predecessors=["b"])
        >>> down.total.tolist()
        [2, 2, 1]
        """
        return self._curves(*(self._numbers(_listed(ids)) for ids in (predecessors, successors)))

    def add_vertex(
        self,
        id: Hashable,
        *,
        predecessors: Iterable[Hashable] = (),
        successors: Iterable[Hashable] = (),
        attributes: Attributes | None = None,
        group: str | None = None,
    ) -> Insertion:
        """Add a vertex in the column and the row that add the least ink (the paper's OptAddVertex).

        Parameters
        ----------
        id
            What identifies the new vertex.
        predecessors, successors
            The ids of the vertices that have an arc to it, and from it.
        attributes
            Its `label`, `color` and any other data.
        group
            The id of the group that it joins.

        Returns
        -------
        Insertion
            Its position, and the ink that it added.

        Raises
        ------
        InputError
            If the id is taken, or a neighbour or the group is not in the drawing.

        Examples
        --------
        >>> sketch = ldrawing.EditableDrawing(ldrawing.layout([("a", "b")], style="flow"))
        >>> sketch.add_vertex("c", predecessors=["b"], attributes={"label": "C"})
        Insertion(x=3, y=3, added_ink=Ink(x=1, y=1, total=2))
        """
        graph = self._graph
        if id in graph:
            raise InputError(f"there is a vertex {shown(id)} already")
        if id is None or id != id:
            raise InputError(f"{id} cannot be an id")
        tails, heads = _listed(predecessors), _listed(successors)
        sources, targets = (self._numbers(ids, but=id) for ids in (tails, heads))
        totals = [curves.total for curves in self._curves(sources, targets)]
        before = self._compact
        vertex = graph.add(id, vertex_attributes(_plain(attributes)), graph.group_number(group))

        slots = self._best_slots(vertex, totals, sources, targets)
        neighbors = (sources, targets), (targets, sources)
        for line, slot, (own, joined) in zip(self._lines, slots, neighbors, strict=True):
            if vertex >= len(line.places):
                line.make_room(graph.capacity, graph.capacity)
            line.cover(vertex, own)
            line.insert(vertex, slot, [vertex, *joined])
        for tail in tails:
            graph.link(graph.numbers[tail], vertex, NO_ATTRIBUTES)
        for head in heads:
            if head != id or id not in tails:  # A loop named on both sides is one loop.
                graph.link(vertex, graph.numbers[head], NO_ATTRIBUTES)
        self._changed()
        if before:
            return Insertion(*self.position(id), _ink(*np.subtract(self.ink, before.ink)[:2]))
        added = _ink(*(total[slot] for total, slot in zip(totals, slots, strict=True)))
        return Insertion(slots[0] + 1, slots[1] + 1, added)

    def remove_vertex(self, id: Hashable) -> None:
        """Remove a vertex and its arcs. Its column and its row close up.

        Parameters
        ----------
        id
            The vertex.

        Raises
        ------
        InputError
            If there is no such vertex.

        Examples
        --------
        >>> sketch = ldrawing.EditableDrawing(ldrawing.layout([("a", "b")]))
        >>> sketch.remove_vertex("a")
        >>> sketch.drawing.positions
        {'b': (1, 1)}
        """
        graph, (rows, columns) = self._graph, self._lines
        vertex = graph.number(id)
        sources, targets = graph.predecessors(vertex), graph.successors(vertex)
        graph.remove(id)
        for line in self._lines:
            line.cover(vertex, [])
        for target in targets:
            if vertex in rows.ends(target):
                rows.cover(target, [target, *graph.predecessors(target)])
        for source in sources:
            if vertex in columns.ends(source):
                columns.cover(source, [source, *graph.successors(source)])
        for line in self._lines:
            line.remove(vertex)
        self._changed()

    def add_arc(
        self, source: Hashable, target: Hashable, attributes: Attributes | None = None
    ) -> None:
        """Add an edge without moving any vertex. A loop or a repeat is kept, and costs no ink.

        Parameters
        ----------
        source, target
            The ids of its ends.
        attributes
            Its `label`, `weight`, `color`, `style` and any other data.

        Raises
        ------
        InputError
            If an end is not in the drawing.

        Examples
        --------
        >>> sketch = ldrawing.EditableDrawing(ldrawing.layout([("a", "b")]))
        >>> sketch.add_arc("b", "a", {"label": "reply"})
        >>> sketch.ink.total
        4
        """
        tail, head = self._graph.number(source), self._graph.number(target)
        self._graph.link(tail, head, edge_attributes(_plain(attributes)))
        rows, columns = self._lines
        rows.cover(head, [tail, *rows.ends(head)])
        columns.cover(tail, [head, *columns.ends(tail)])
        self._changed()

    def remove_arc(self, source: Hashable, target: Hashable) -> None:
        """Remove every edge from one vertex to another, without moving any vertex.

        Parameters
        ----------
        source, target
            The ids of the ends.

        Raises
        ------
        InputError
            If there is no such edge.

        Examples
        --------
        >>> sketch = ldrawing.EditableDrawing(ldrawing.layout([("a", "b")]))
        >>> sketch.remove_arc("a", "b")
        >>> len(sketch), sketch.ink.total
        (2, 0)
        """
        graph, (rows, columns) = self._graph, self._lines
        tail, head = graph.number(source), graph.number(target)
        if not graph.has_edge(tail, head):
            raise InputError(f"there is no arc from {shown(source)} to {shown(target)}")
        graph.unlink(tail, head)
        rows.cover(head, [head, *graph.predecessors(head)])
        columns.cover(tail, [tail, *graph.successors(tail)])
        self._changed()

    @lists_options(LayoutOptions)
    def optimize(self, **options: Unpack[OptimizeKeywords]) -> None:
        """Lay the graph out afresh. Any vertex may move, but only if a better drawing is found.

        Parameters
        ----------
        **options
            The layout options of `ldrawing.layout`, except `like`. The style stays unless given,
            and so do `compact` and the page. A compact drawing is always replaced.

        Raises
        ------
        OptionError
            If an option is unknown, has a wrong value, or contradicts another.

        Examples
        --------
        >>> path = ldrawing.read([("a", "b"), ("b", "c")])
        >>> sketch = ldrawing.EditableDrawing(ldrawing.Drawing(path, [1, 3, 2], [1, 3, 2]))
        >>> sketch.optimize(effort="high")
        >>> sketch.ink.total
        4
        """
        reject_unknown(options, LayoutOptions)
        if options.get("like") is not None:
            raise OptionError("optimize looks for a new order, so it does not take the option like")
        old = self.drawing
        chosen = LayoutOptions(**{"style": old.style, **LayoutOptions.given(options)})
        if old.boxes and chosen.compact is None:
            chosen = replace(chosen, compact=True)
        chosen = settled(chosen, options, old)
        if chosen.compact:
            self._start_from(self._laid_out(chosen, lean=options.get("style") is None))
            return
        new = layouts.lay_out(old.graph, chosen)
        is_other = old.boxes or (new.style, new.grouped) != (old.style, old.grouped)
        if is_other or _flaws(new) < _flaws(old):
            self._start_from(new)
        elif new.optimal and _flaws(new) == _flaws(old):
            self._snapshot = replace(old, optimal=True)

    def _changed(self) -> None:
        self._snapshot = None
        if before := self._compact:
            has_survivors = len(before.graph) > 0 and len(self) > 0
            options = LayoutOptions(style=before.style, like=before if has_survivors else None)
            try:
                before = self._laid_out(settled(options, {}, before), lean=True)
            finally:  # A layout that is broken off takes the edit back.
                self._start_from(before)

    def _laid_out(self, options: LayoutOptions, lean: bool) -> Drawing:
        from ldrawing import arrange

        return arrange.lay_out(self._graph.frozen(), self._look, options, lean)

    def _start_from(self, drawing: Drawing) -> None:
        orders = (np.argsort(axis).astype(np.int32) for axis in (drawing.x, drawing.y))
        lines = list(map(line_of, axis_nets(drawing.graph), orders))
        # Only assignments follow this call, so Ctrl-C leaves the old drawing or the new one.
        self._graph = EditableGraph(drawing.graph)
        self._lines, self._style, self._grouped = lines, drawing.style, drawing.grouped
        self._snapshot, self._compact = drawing, drawing if drawing.boxes else None

    def _numbers(self, ids: list[Hashable], but: Hashable = None) -> list[int]:
        others = (id for id in ids if but is None or id != but)
        return list(dict.fromkeys(map(self._graph.number, others)))

    def _curves(self, sources: list[int], targets: list[int]) -> tuple[CostCurves, CostCurves]:
        rows, columns = self._lines
        across, down = rows.costs([]), columns.costs([])
        return (
            CostCurves(across, _own_length(rows, sources), rows.costs(targets) - across),
            CostCurves(down, columns.costs(sources) - down, _own_length(columns, targets)),
        )

    def _best_slots(
        self, vertex: int, totals: list[Costs], sources: list[int], targets: list[int]
    ) -> list[int]:
        def cheapest(line: Line, costs: Costs) -> int:
            penalties: list[np.ndarray] = []
            if self._grouped:
                rule = KeepGroupsTogether(
                    self._graph.groups, self._graph.membership, order_of(line)
                )
                penalties += rule.penalties(vertex, line)
            if self._style == "flow":
                penalties.append(upward_weight(line, (sources, None), (targets, None)))
            return best_slot(*penalties, costs)

        if self._style == "free":
            return list(map(cheapest, self._lines, totals))
        return [cheapest(self._lines[1], totals[0] + totals[1])] * 2


def _drawing_in(start: object) -> tuple[Drawing, Look]:
    """The look says how much room the boxes of a compact drawing need."""
    if start is None:
        return Drawing(GraphBuilder().build(), NO_VERTICES, NO_VERTICES), Look()
    if isinstance(drawing := getattr(start, "drawing", start), Drawing):
        return drawing, getattr(start, "_look", Look())
    saved = readers.load(start, ReadOptions()) if isinstance(start, str | os.PathLike) else None
    if saved is None or saved.drawing is None:
        raise InputError(f"{shown(start)} is not a drawing; lay it out first")
    return saved.drawing, saved.look


def _own_length(line: Line, neighbors: list[int]) -> Costs:
    """Per slot, the length of a line from the new vertex to these, once they have made way."""
    slots = np.arange(line.length + 1, dtype=np.int64)
    if not neighbors:
        return np.zeros_like(slots)
    places = line.places[neighbors]
    length: Costs = np.maximum(slots, places.max() + 1) - np.minimum(slots, places.min())
    return length


def _flaws(drawing: Drawing) -> tuple[float, int]:
    """What a layout of the drawing's style minimises, the weightier first."""
    upward = drawing.graph.arc_weights[runs_upward(drawing)].sum()
    return upward if drawing.style == "flow" else 0, drawing.ink.total


def _ink(horizontal: int, vertical: int) -> Ink:
    return Ink(int(horizontal), int(vertical), int(horizontal + vertical))


def _listed(ids: Iterable[Hashable]) -> list[Hashable]:
    if isinstance(ids, str | bytes) or not isinstance(ids, Iterable):
        raise InputError(f"neighbours must be a list of ids, not {shown(ids)}")
    return list(ids)


def _plain(attributes: Attributes | None) -> Attributes:
    if not isinstance(attributes, Mapping | None):
        raise InputError(f"attributes must map names to values, not {shown(attributes)}")
    values: Attributes = json_value(attributes) if attributes else NO_ATTRIBUTES
    return values
