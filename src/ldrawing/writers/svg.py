"""SVG with plain attributes and no style sheet, which browsers, editors and converters all read."""

from collections.abc import Iterator, Sequence

import numpy as np

from ldrawing.scene.model import (
    FONT_FAMILIES,
    NONE,
    PLATE_OPACITY,
    Box,
    Integers,
    Layer,
    Lines,
    Link,
    Marks,
    Paint,
    Role,
    Scene,
    Shape,
    Texts,
)
from ldrawing.scene.text.typeset import Face, exact_widths
from ldrawing.writers.figure import Figure
from ldrawing.writers.painting import SHIFT, batches

_FAMILIES = ",".join(f"'{family}'" for family in FONT_FAMILIES)
FONT = f'font-family="{_FAMILIES},sans-serif"'
INHERITED = f'{FONT} stroke-linejoin="round" xml:space="preserve"'
XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"'
"""Browsers also follow a plain href, but programs that rewrite links look for this one."""

_MAX_PER_PATH = 4000
"""XML parsers limit the length of an attribute."""
_MAX_TIPS = 5000


def render(figure: Figure) -> bytes:
    scene = figure.scene
    corner = f"{-SHIFT:g}".replace("0.", ".")
    size = f'width="{scene.width}" height="{scene.height}"'
    # What has the role of an image hides its links from screen readers.
    kind = XLINK if any(link.address for link in scene.links) else 'role="img"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
        f'viewBox="{corner} {corner} {scene.width} {scene.height}" '
        f"{kind} {INHERITED}>",
        *([f"<title>{_escaped(scene.title)}</title>"] if scene.title else []),
        f"<desc>{scene.description}</desc>",
        f'<rect x="{corner}" y="{corner}" {size} fill="{paper(scene)}"/>',
    ]
    return "\n".join([*parts, *elements(scene), "</svg>\n"]).encode()


def paper(scene: Scene) -> str:
    return "none" if scene.transparent else scene.colors[Role.PAPER]


def elements(scene: Scene) -> Iterator[str]:
    """All but the paper, a line at a time. They need `INHERITED`, and their links need `XLINK`."""
    painter = _Painter(scene)
    for name, layer in scene.layers.items():
        yield from _group(f'class="{name}"', painter.layer(layer))
        if name in ("groups", "notes"):
            links = (link for link in scene.links if link.behind == (name == "groups"))
            yield from _group('class="links" fill="none" pointer-events="all"', map(_link, links))


def quoted(text: str) -> str:
    """As the value of an attribute, on one line."""
    return '"' + _escaped(text).replace('"', "&quot;").replace("\n", "&#10;") + '"'


def paint_attributes(paint: Paint, colors: Sequence[str]) -> str:
    fill, stroke, width, dashes = paint
    attributes = f'fill="{"none" if fill == NONE else colors[fill]}"'
    if stroke != NONE:
        attributes += f' stroke="{colors[stroke]}" stroke-width="{_number(width)}"'
    if dashes:
        attributes += f' stroke-dasharray="{" ".join(map(_number, dashes))}"'
    return attributes


def path_data(shape: Shape) -> str:
    return f"M{_numbers(*shape.start)}{_outline(shape)}"


class _Painter:
    def __init__(self, scene: Scene) -> None:
        self._scene, self._colors = scene, scene.colors

    def layer(self, layer: Layer) -> Iterator[str]:
        yield from map(self._box, layer.boxes)
        if layer.lines is not None:
            yield from _group('class="lines"', self._lines(layer.lines))
        for name, marks in layer.marks.items():
            yield from _group(f'class="{name}"', self._marks(marks))
        for name, texts in layer.texts.items():
            font = f'font-size="{_number(texts.size)}"' + ' font-weight="bold"' * texts.bold
            font += ' font-style="italic"' * texts.italic
            yield from _group(f'class="{name}" {font}', self._texts(texts))

    def _paint(self, number: int) -> str:
        return paint_attributes(self._scene.paints[number], self._colors)

    def _box(self, box: Box) -> str:
        return f'<rect {_rectangle(*box[:4])} rx="{_number(box.radius)}" {self._paint(box.paint)}/>'

    def _lines(self, lines: Lines) -> Iterator[str]:
        for paint, chosen in _batches(lines.paint):
            ends = (part[chosen].tolist() for part in (lines.x1, lines.y1, lines.x2, lines.y2))
            path = "".join(
                f"M{x1} {y1}H{x2}" if y1 == y2 else f"M{x1} {y1}V{y2}"
                for x1, y1, x2, y2 in zip(*ends, strict=True)
            )
            yield f'<path {self._paint(paint)} d="{path}"/>'

    def _marks(self, marks: Marks) -> Iterator[str]:
        shape_count = len(self._scene.shapes)
        for key, chosen in _batches(marks.paint * shape_count + marks.shape):
            paint, number = divmod(key, shape_count)
            shape, x, y = self._scene.shapes[number], marks.x[chosen], marks.y[chosen]
            if 0 < len(marks.tips) <= _MAX_TIPS:
                tips = [marks.tips[at] for at in chosen.tolist()]
                yield from _group(self._paint(paint), _titled_paths(shape, x, y, tips))
            else:
                yield f'<path {self._paint(paint)} d="{_repeated(shape, x, y)}"/>'

    def _texts(self, texts: Texts) -> Iterator[str]:
        for plate, chosen in _batches(texts.plate):
            if plate != NONE:
                path = "".join(
                    f"M{left:.10g} {top:.10g}H{right:.10g}V{bottom:.10g}H{left:.10g}z"
                    for left, top, right, bottom in texts.bounds[chosen].tolist()
                )
                fill = f'fill="{self._colors[plate]}" fill-opacity="{PLATE_OPACITY}"'
                yield f'<path class="plates" {fill} d="{path}"/>'
        for key, chosen in _batches(3 * texts.color + (2 * texts.align).astype(np.int64)):
            anchor = ("", ' text-anchor="middle"', ' text-anchor="end"')[key % 3]
            turn = "" if texts.upright else ' transform="rotate(-90)"'
            attributes = f'fill="{self._colors[key // 3]}"{anchor}{turn}'
            yield from _group(attributes, self._text_elements(texts, chosen))

    def _text_elements(self, texts: Texts, chosen: Integers) -> Iterator[str]:
        xs, ys = (texts.x, texts.y) if texts.upright else (-texts.y, texts.x)
        strings = [texts.strings[at] for at in chosen.tolist()]
        fits = _fits(strings, Face(texts.size, texts.bold))
        for string, x, y in zip(strings, xs[chosen].tolist(), ys[chosen].tolist(), strict=True):
            content, fit = _escaped(string), ""
            if "\n" in content:
                content = "".join(
                    f'<tspan x="{x:.10g}" y="{y + row * texts.leading:.10g}"{next(fits)}>'
                    f"{line}</tspan>"
                    for row, line in enumerate(content.split("\n"))
                )
            else:
                fit = next(fits)
            if content:
                yield f'<text x="{x:.10g}" y="{y:.10g}"{fit}>{content}</text>'


def _link(link: Link) -> str:
    title = f"<title>{quoted(link.tip)[1:-1]}</title>" if link.tip else ""
    area = f"<rect {_rectangle(*link.bounds)}>{title}</rect>"
    target = f" target={quoted(link.target)}" if link.target else ""
    return f"<a xlink:href={quoted(link.address)}{target}>{area}</a>" if link.address else area


def _fits(strings: list[str], face: Face) -> Iterator[str]:
    """For each line, attributes that hold it to its width in whatever font a reader has."""
    return (
        f' textLength="{width:.1f}" lengthAdjust="spacingAndGlyphs"' if width else ""
        for width in exact_widths(strings, face).tolist()
    )


def _batches(keys: Integers) -> Iterator[tuple[int, Integers]]:
    return batches(keys, _MAX_PER_PATH)


def _group(attributes: str, children: Iterator[str]) -> list[str]:
    content = list(children)
    return [f"<g {attributes}>", *content, "</g>"] if content else []


def _titled_paths(shape: Shape, x: Integers, y: Integers, tips: list[str]) -> Iterator[str]:
    outline, (start_x, start_y) = _outline(shape), shape.start
    for at_x, at_y, tip in zip(x.tolist(), y.tolist(), tips, strict=True):
        start = _numbers(at_x + start_x, at_y + start_y)
        yield f'<path d="M{start}{outline}"><title>{_escaped(tip)}</title></path>'


def _repeated(shape: Shape, x: Integers, y: Integers) -> str:
    """Relative moves repeat on a grid, so each distinct one is spelt only once."""
    outline, (start_x, start_y) = _outline(shape), shape.start
    end_x, end_y = shape.start if shape.closed else shape.steps[-1][-2:]
    dx, dy = np.diff(x), np.diff(y)
    _, first, kinds = np.unique((dx << 32) + dy, return_index=True, return_inverse=True)
    across, down = dx[first] + (start_x - end_x), dy[first] + (start_y - end_y)
    moves = [
        f"m{right:.10g} {lower:.10g}{outline}"
        for right, lower in zip(across.round(2).tolist(), down.round(2).tolist(), strict=True)
    ]
    rest = "".join(np.array(moves, dtype=object)[kinds].tolist())
    return f"M{_numbers(x[0] + start_x, y[0] + start_y)}{outline}{rest}"


def _outline(shape: Shape) -> str:
    """Path data for the steps, relative to wherever the shape starts."""
    here, data = shape.start, ""
    for step in shape.steps:
        offsets = (round(number, 2) - round(here[at % 2], 2) for at, number in enumerate(step))
        data += ("l" if len(step) == 2 else "c") + _numbers(*offsets)
        here = step[-2], step[-1]
    return data + "z" * shape.closed


def _rectangle(left: float, top: float, right: float, bottom: float) -> str:
    x, y, width, height = map(_number, (left, top, right - left, bottom - top))
    return f'x="{x}" y="{y}" width="{width}" height="{height}"'


def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:.10g}"


def _numbers(*values: float) -> str:
    return " ".join(map(_number, values)).replace(" -", "-")


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
