"""An animated SVG in which columns and rows make way for each new vertex.

The grid is even, and each name lies just above its own row, where no junction can come.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from html import escape

import numpy as np

from ldrawing.model.look import Look
from ldrawing.scene.dots.arcs import place_vertices
from ldrawing.scene.model import NONE, Role, Shape, Side
from ldrawing.scene.style import shapes
from ldrawing.scene.style.styling import choose_styling, curve_paint
from ldrawing.scene.style.table import StyleTable
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import Face, typeset_on_one_line
from ldrawing.writers.animation.frames import Frame
from ldrawing.writers.animation.timeline import Timeline, Track, fading, moving, stretching
from ldrawing.writers.svg import FONT, paint_attributes, path_data

_PITCH = 32
_MARGIN = 24
_NAME_FACE, _WIDEST_NAME = Face(12), 220
_CAPTION_FACE, _TITLE_FACE = Face(14), Face(18, bold=True)
_MIN_WIDTH = 560
_ARMS = {
    Side.LEFT: ("x", -1),
    Side.RIGHT: ("x", 1),
    Side.TOP: ("y", -1),
    Side.BOTTOM: ("y", 1),
}
"""The axis and the direction of each."""

_Stamp = tuple[Shape, int]
"""A shape and its paint."""


def render(frames: Sequence[Frame], look: Look) -> bytes:
    # The last frame comes twice, so that its highlight fades before the pause.
    frames = [*frames, frames[-1]]
    history = _History(frames, look)
    painter = _Painter(history, look, Timeline(len(frames)))
    side = _PITCH * max(len(frame.drawing.graph) for frame in frames)
    width = max(_MIN_WIDTH, painter.right_edge) + 2 * _MARGIN
    title = wording.title_of(frames[-1].drawing.graph, look)
    top = _MARGIN + (28 if title else 0) + 30
    height = top + side + _MARGIN + _PITCH // 2
    body = [
        *painter.heading(title, frames, width - 2 * _MARGIN),
        f'<g transform="translate({_MARGIN - _PITCH // 2},{top})">',
        *painter.highlights(side),
        *painter.lines(),
        *painter.junctions(),
        *painter.vertices(),
        "</g>",
    ]
    head = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" role="img" '
        f'viewBox="-.5 -.5 {width} {height}" {FONT}>',
        f"<desc>An L-drawing as it goes through {frames[-1].step:,} edits.</desc>",
        f"<style>\n{painter.timeline.style_sheet()}\n</style>",
        f'<rect x="-.5" y="-.5" width="100%" height="100%" fill="{painter.colors[Role.PAPER]}"/>',
    ]
    return "\n".join([*head, *body, "</svg>\n"]).encode()


class _History:
    """Everything that is ever shown, with where it is and whether it shows in each frame."""

    def __init__(self, frames: Sequence[Frame], look: Look) -> None:
        self.styles, self._frame_count = StyleTable(), len(frames)
        self.labels: dict[Hashable, str] = {}
        for graph in (frame.drawing.graph for frame in frames):
            self.labels.update(zip(graph.ids, graph.labels, strict=True))
        self._numbers = {id: number for number, id in enumerate(self.labels)}
        size = len(self.labels), len(frames)
        self.places = {axis: np.zeros(size, dtype=np.int64) for axis in "xy"}
        self.arms = {arm: np.zeros(size, dtype=np.int64) for arm in _ARMS.values()}
        self.dots: dict[int, tuple[int, int]] = {}
        self.loops: dict[tuple[int, int], list[bool]] = defaultdict(self._never)
        self.junctions: dict[tuple[int, ...], list[bool]] = defaultdict(self._never)
        for at, frame in enumerate(frames):
            self._add(at, frame, look)
        self.shown = self.places["x"] > 0
        for places in self.places.values():
            _wait_in_place(places, self.shown)

    def _never(self) -> list[bool]:
        return [False] * self._frame_count

    def _add(self, at: int, frame: Frame, look: Look) -> None:
        drawing, graph = frame.drawing, frame.drawing.graph
        if not len(graph):
            return
        numbers = np.array([self._numbers[id] for id in graph.ids])
        x, y = (_PITCH * axis.astype(np.int64) for axis in (drawing.x, drawing.y))
        self.places["x"][numbers, at], self.places["y"][numbers, at] = x, y
        centers = np.column_stack([x, y, x, y])
        ends = place_vertices(graph.arcs, centers.astype(np.float64), x, y, centers).ends
        lengths = (np.abs(ends - centers) - shapes.BEND).clip(min=0)
        for side, arm in _ARMS.items():
            self.arms[arm][numbers, at] = lengths[:, side]

        styling = choose_styling(drawing, look, self.styles)
        dots = zip(styling.vertex_shapes.tolist(), styling.vertex_paints.tolist(), strict=True)
        self.dots.update(zip(numbers.tolist(), dots, strict=True))
        for vertex in graph.sources[graph.sources == graph.targets].tolist():
            self.loops[int(numbers[vertex]), int(styling.loops.color[vertex])][at] = True
        sources, targets = graph.arcs.sources, graph.arcs.targets
        across = np.sign(drawing.x[targets] - drawing.x[sources])
        down = np.sign(drawing.y[sources] - drawing.y[targets])
        pens = styling.arcs.color, styling.arcs.style
        keys = np.column_stack([numbers[sources], numbers[targets], across, down, *pens])
        for key in keys.tolist():
            self.junctions[tuple(key)][at] = True


def _wait_in_place(places: np.ndarray, shown: np.ndarray) -> None:
    """While hidden, a vertex stays where it was last, or where it will first appear."""
    last_seen = np.maximum.accumulate(np.where(shown, np.arange(shown.shape[1]), 0), axis=1)
    seen = np.maximum(last_seen, shown.argmax(axis=1)[:, None])
    places[:] = np.take_along_axis(places, seen, axis=1)


class _Painter:
    def __init__(self, history: _History, look: Look, timeline: Timeline) -> None:
        self._history, self.timeline = history, timeline
        self.colors = history.styles.palettes[look.theme]
        labels = list(history.labels.values())
        names = wording.without_prefix(labels, wording.hidden_prefix(labels, look))
        self._names = typeset_on_one_line(names, _NAME_FACE, _WIDEST_NAME)
        self._x, self._y = (
            [moving(axis, places) for places in history.places[axis].tolist()] for axis in "xy"
        )
        ends = history.places["x"].max(axis=1) + self._names.widths
        self.right_edge = int(ends.max(initial=0))

    def heading(self, title: str, frames: Sequence[Frame], width: int) -> Iterator[str]:
        y = _MARGIN + 12
        if title:
            (text,) = typeset_on_one_line([title], _TITLE_FACE, width).strings
            font = f'font-size="{_TITLE_FACE.size}" font-weight="bold"'
            yield self._text(text, _MARGIN, y, Role.TEXT, font)
            y += 28
        captions = [
            f"{frame.step:,} of {frames[-1].step:,}  ·  ink {frame.drawing.ink.total:,} "
            f"({frame.drawing.ink.total - before.drawing.ink.total:+,})  ·  {frame.edit}"
            for before, frame in zip([frames[0], *frames], frames[:-1], strict=False)
        ]
        for at, text in enumerate(typeset_on_one_line(captions, _CAPTION_FACE, width).strings):
            shown = [at == min(now, len(captions) - 1) for now in range(len(frames))]
            play = self.timeline.play(fading(shown), abrupt=True)
            yield self._text(
                text, _MARGIN, y, Role.MUTED, f'font-size="{_CAPTION_FACE.size}" {play}'
            )

    def highlights(self, side: int) -> Iterator[str]:
        """The column and the row of each vertex, as it arrives."""
        shown, half = self._history.shown, _PITCH // 2
        arriving = np.diff(shown.astype(np.int8), prepend=shown[:, :1], axis=1) > 0
        yield f'<g fill="{self.colors[Role.VERTEX]}" fill-opacity=".13">'
        for vertex in np.flatnonzero(arriving.any(axis=1)).tolist():
            flash = fading(arriving[vertex].tolist())
            column, row = (self.timeline.play(axis[vertex], flash) for axis in (self._x, self._y))
            yield f'<rect x="{-half}" y="{half}" width="{_PITCH}" height="{side}" {column}/>'
            yield f'<rect x="{half}" y="{-half}" width="{side}" height="{_PITCH}" {row}/>'
        yield "</g>"

    def lines(self) -> Iterator[str]:
        yield f'<g class="lines" stroke="{self.colors[Role.LINE]}" stroke-width="1.4">'
        for vertex in range(len(self._x)):
            arms = []
            for (axis, side), lengths in self._history.arms.items():
                # Drawn at full length and shrunk, since a browser blurs what it enlarges.
                if longest := lengths[vertex].max():
                    play = self.timeline.play(
                        stretching(axis, (lengths[vertex] / longest).tolist())
                    )
                    arms.append(
                        f'<path d="M0 0{"H" if axis == "x" else "V"}{side * longest}" {play}/>'
                    )
            yield self._at(vertex, arms)
        yield "</g>"

    def junctions(self) -> Iterator[str]:
        by_source = defaultdict(list)
        for (source, target, across, down, color, style), shown in self._history.junctions.items():
            paint = curve_paint(color, style, self._history.styles)
            stamp = shapes.scaled(shapes.JUNCTION, across, down), paint
            by_source[source].append(self._stamp(stamp, self._y[target], fading(shown)))
        yield '<g class="junctions">'
        for source, junctions in by_source.items():
            yield f"<g {self.timeline.play(self._x[source])}>{''.join(junctions)}</g>"
        yield "</g>"

    def vertices(self) -> Iterator[str]:
        history, styles = self._history, self._history.styles
        loops = defaultdict(list)
        for (vertex, color), shown in history.loops.items():
            for stamp in (
                (shapes.LOOP_CURVE, styles.paint(NONE, color, 1.4)),
                (shapes.LOOP_HEAD, styles.paint(color)),
            ):
                loops[vertex].append(self._stamp(stamp, fading(shown)))
        halo = f'stroke="{self.colors[Role.PAPER]}" stroke-width="4" paint-order="stroke"'
        yield f'<g class="vertices" font-size="{_NAME_FACE.size}" stroke-linejoin="round">'
        for vertex, name in enumerate(self._names.strings):
            shape, paint = history.dots[vertex]
            parts = [self._text(name, 5, -12, Role.TEXT, halo), *loops[vertex]]
            for side in (-1, 1):
                if (entered := history.arms["x", side][vertex] > 0).any():
                    head = shapes.scaled(shapes.ARROWHEAD, side, 1), styles.paint(Role.JUNCTION)
                    parts.append(self._stamp(head, fading(entered.tolist())))
            parts.append(self._stamp((styles.shapes[shape], paint)))
            yield self._at(vertex, parts, fading(history.shown[vertex].tolist()))
        yield "</g>"

    def _at(self, vertex: int, parts: list[str], *tracks: Track) -> str:
        outer, inner = (
            self.timeline.play(self._x[vertex]),
            self.timeline.play(self._y[vertex], *tracks),
        )
        return f"<g {outer}><g {inner}>{''.join(parts)}</g></g>"

    def _text(self, text: str, x: int, y: int, role: Role, attributes: str) -> str:
        return (
            f'<text x="{x}" y="{y}" fill="{self.colors[role]}" {attributes}>{escape(text)}</text>'
        )

    def _stamp(self, stamp: _Stamp, *tracks: Track) -> str:
        shape, paint = stamp
        painted = paint_attributes(self._history.styles.paints[paint], self.colors)
        return f'<path d="{path_data(shape)}" {painted} {self.timeline.play(*tracks)}/>'
