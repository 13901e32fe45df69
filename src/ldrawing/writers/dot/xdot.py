"""Parts of a scene in xdot, the drawing language that Graphviz takes for a graph's background."""

from collections.abc import Iterable, Iterator

from ldrawing.scene.model import NONE, Box, Marks, Paint, Scene, Shape, Texts
from ldrawing.writers.dot.syntax import spline, writable
from ldrawing.writers.dot.writer import SHRINK
from ldrawing.writers.exchange import baselines, pattern_of
from ldrawing.writers.painting import box_outline


def fills(scene: Scene, boxes: Iterable[Box]) -> Iterator[str]:
    for box in boxes:
        yield _path(scene, box_outline(box), 0, 0, Paint(scene.paints[box.paint].fill))


def marks(scene: Scene, batch: Marks, chosen: Iterable[int] | None = None) -> Iterator[str]:
    for at in range(len(batch.x)) if chosen is None else chosen:
        shape, paint = scene.shapes[batch.shape[at]], scene.paints[batch.paint[at]]
        yield _path(scene, shape, int(batch.x[at]), int(batch.y[at]), paint)


def texts(scene: Scene, batch: Texts) -> Iterator[str]:
    font = f"F {batch.size * SHRINK:.1f} {_string('Helvetica' + '-Bold' * batch.bold)}"
    for at, (left, _, right, _) in enumerate(batch.bounds.tolist()):
        pen, align = _string(scene.colors[batch.color[at]]), round(2 * batch.align[at]) - 1
        for x, y, line in baselines(batch, at):
            place = f"{x:.1f} {scene.height - y:.1f} {align} {right - left:.1f}"
            yield f"{font} c {pen} T {place} {_string(writable(line))}"


def _path(scene: Scene, shape: Shape, x: int, y: int, paint: Paint) -> str:
    points = spline(shape)
    places = " ".join(f"{x + dx:.1f} {scene.height - y - dy:.1f}" for dx, dy in points)
    stroke = "#00000000" if paint.stroke == NONE else scene.colors[paint.stroke]
    styles = f"setlinewidth({paint.width:g})", pattern_of(paint.dashes)
    pen = " ".join(f"S {_string(style)}" for style in styles) + f" c {_string(stroke)}"
    draw = "B" if paint.fill == NONE else f"C {_string(scene.colors[paint.fill])} b"
    return f"{pen} {draw} {len(points)} {places}"


def _string(text: str) -> str:
    return f"{len(text.encode())} -{text}"
