"""The operations of xdot, Graphviz's drawing language, and how its text and its JSON spell them."""

from collections.abc import Iterable, Iterator
from typing import Any

from ldrawing.ldot.elements import Outline, Text
from ldrawing.ldot.formats.geometry import Axes, is_straight, number, spline
from ldrawing.scene.model import NONE, Scene
from ldrawing.writers.dot.syntax import writable
from ldrawing.writers.exchange import pattern_of

Operation = dict[str, Any]
"""As -Tjson lists it, but for the letters of splines."""

VERSION = "1.7"
FONT = "Helvetica"
CLEAR = "#fffffe00"
_ALIGNMENTS = "lcr"


def drawn(outlines: Iterable[Outline], scene: Scene, axes: Axes) -> Iterator[Operation]:
    for shape, (fill, stroke, width, dashes), _ in outlines:
        yield {"op": "S", "style": f"setlinewidth({number(width * axes.unit)})"}
        yield {"op": "S", "style": pattern_of(dashes)}
        yield color("c", CLEAR if stroke == NONE else scene.colors[stroke])
        is_filled = fill != NONE
        if is_filled:
            yield color("C", scene.colors[fill])
        if ellipse := axes.ellipse(shape):
            yield {"op": "eE"[is_filled], "rect": ellipse}
        elif is_straight(shape) and (shape.closed or len(shape.steps) < 3):
            letter = "pP"[is_filled] if shape.closed else "L"
            yield {"op": letter, "points": axes.places(shape.points())}
        else:
            yield {"op": "Bb"[is_filled], "points": axes.places(spline(shape))}


def drawn_route(route: Outline, scene: Scene, axes: Axes) -> list[Operation]:
    """Readers look for a spline, also in a straight edge."""
    *pen, _ = drawn([route], scene, axes)
    return [*pen, {"op": "B", "points": axes.places(spline(route.shape))}]


def written(texts: Iterable[Text], scene: Scene, axes: Axes) -> Iterator[Operation]:
    for lines, face, align, ink, (left, _, right, _), *_ in texts:
        font = f"{FONT}-{'Bold' * face.bold}{'Oblique' * face.italic}".rstrip("-")
        yield {"op": "F", "size": face.size * axes.unit, "face": font}
        yield color("c", scene.colors[ink])
        for string, x, y, width in lines:
            place = {"pt": axes.place(x, y), "align": _ALIGNMENTS[round(2 * align)]}
            yield {"op": "T", **place, "width": (width or right - left) * axes.unit, "text": string}


def color(letter: str, value: str) -> Operation:
    return {"op": letter, "grad": "none", "color": value}


def as_text(operations: list[Operation]) -> str:
    words = []
    for operation in operations:
        for key, value in operation.items():
            if key == "op":
                words.append(value)
            elif key == "align":
                words.append(str(_ALIGNMENTS.index(value) - 1))
            elif key == "points":
                words += str(len(value)), *(number(of) for point in value for of in point)
            elif not isinstance(value, str):
                words += map(number, value if isinstance(value, tuple) else [value])
            elif key != "grad":
                text = writable(f"{value} ")[:-1]  # A space follows it, and no quote.
                words.append(f"{len(text.encode())} -{text}")
    return "".join(f"{word} " for word in words)


def as_json(operations: list[Operation]) -> list[Operation]:
    """In JSON, Graphviz has the letters of a filled and an unfilled spline the other way round."""
    return [
        {key: _rounded(value) for key, value in operation.items()}
        | ({"op": operation["op"].swapcase()} if operation["op"] in "bB" else {})
        for operation in operations
    ]


def _rounded(value: Any) -> Any:
    if isinstance(value, tuple | list):
        return list(map(_rounded, value))
    return value if isinstance(value, str) else round(value, 2) + 0.0
