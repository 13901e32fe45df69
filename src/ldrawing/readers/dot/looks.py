"""Graphviz's shapes, arrows and styles in the vocabulary of appearance.py."""

import re
from functools import lru_cache

from ldrawing.model.appearance import MAX_SPAN, USUAL_FONT_SIZE, BoxAppearance, GraphAppearance
from ldrawing.readers.attributes import line_width, number_in
from ldrawing.readers.colors import graphviz_paint
from ldrawing.readers.dot.parser import Values

_SYNONYMS = {
    **dict.fromkeys(("rect", "rectangle", "square", "record", "polygon"), "box"),
    **dict.fromkeys(("none", "plaintext"), "plain"),
    "oval": "ellipse",
    "mrecord": "rounded",
    "trapezium": "trapezoid",
    "doublecircle": "circle",
    "doubleoctagon": "octagon",
    "tripleoctagon": "octagon",
}
_NEAREST = {
    "egg": "ellipse",
    "mcircle": "circle",
    **dict.fromkeys(("mdiamond", "star"), "diamond"),
    **dict.fromkeys(("pentagon", "invhouse"), "house"),
    **dict.fromkeys(("triangle", "invtriangle", "invtrapezium"), "trapezoid"),
    **dict.fromkeys(("cds", "rarrow", "larrow", "rpromoter", "lpromoter"), "hexagon"),
    "septagon": "octagon",
    "tab": "folder",
    **dict.fromkeys(("box3d", "component", "msquare"), "box"),
    "underline": "plain",
}
_SAME = "box ellipse circle diamond hexagon octagon house parallelogram cylinder note folder point"
_SHAPES = {name: name for name in (*_SAME.split(), "plain")} | _SYNONYMS
_POLYGONS = {3: "triangle", 4: "box", 5: "pentagon", 6: "hexagon", 7: "septagon", 8: "octagon"}
_PERIPHERIES = {"doublecircle": 2, "doubleoctagon": 2, "tripleoctagon": 3}

_OLD_ARROWS = {"empty": "onormal", "invempty": "oinv", "open": "vee", "halfopen": "vee"}
_OLD_ARROWS |= {"ediamond": "odiamond"}
_ARROW = re.compile(r"(o?)[lr]?(box|crow|i?curve|diamond|dot|inv|none|normal|tee|vee)")
_MARKS = {
    "vee": "open",
    "curve": "open",
    "icurve": "inverted",
    "inv": "inverted",
    "crow": "many",
    "onormal": "hollow triangle",
    "oinv": "inverted",
    "odiamond": "hollow diamond",
    "odot": "hollow dot",
    "obox": "hollow box",
    "tee tee": "one",
    "tee odot": "zero or one",
    "crow tee": "one or many",
    "crow odot": "zero or many",
    "inv dot": "dot",
    "inv odot": "hollow dot",
}
_FONT_WORDS = {"bold": "bold|demi", "italic": "italic|oblique"}
_LIGHT_GREY = "#d3d3d3"
_INVISIBLE_COLORS = ("transparent", "invis", "none")
BOX_KEYS = (
    *("shape", "sides", "peripheries", "style", "penwidth", "colorscheme"),
    *("color", "pencolor", "fillcolor", "bgcolor", "fontcolor", "fontsize", "fontname"),
)


def is_invisible(values: Values) -> bool:
    return "invis" in values.get("style", "")


def is_shape(name: str) -> bool:
    name = name.strip().lower()
    return name in _SHAPES or name in _NEAREST


def is_true(value: str) -> bool:
    return value.lower() in ("true", "yes") or re.match("0*[1-9]", value) is not None


def least_length(values: Values) -> int:
    length = number_in(values.get("minlen", "").strip())
    return 1 if length is None else int(max(0, min(length, MAX_SPAN)))


def is_loose(values: Values) -> bool:
    return not is_true(values.get("constraint") or "true")


def font_size(written: str) -> float | None:
    size = number_in(written.strip())
    return None if size is None else max(1, min(size, 1000))


def unusual_font_size(values: Values) -> float | None:
    size = font_size(values.get("fontsize", ""))
    return None if size == USUAL_FONT_SIZE else size


def font_emphases(name: str) -> frozenset[str]:
    """What a font's name, such as Times-BoldItalic, says of its weight and slant."""
    name = name.partition(",")[0].lower()
    return frozenset(kind for kind, words in _FONT_WORDS.items() if re.search(words, name))


def least_size(values: Values) -> tuple[float, float] | None:
    """In points. One side stands for both."""
    sides = [number_in(values.get(key, "").strip()) for key in ("width", "height")]
    points = [max(1, min(72 * side, 1000)) for side in sides if side is not None]
    return (points[0], points[-1]) if points else None


@lru_cache(maxsize=256)
def is_clear(color: str) -> bool:
    color = color.strip().lower()
    return color in _INVISIBLE_COLORS or re.fullmatch(r"#[0-9a-f]{6}00", color) is not None


@lru_cache(maxsize=256)
def end_mark(arrow: str) -> str:
    """Graphviz builds an arrow from up to four parts, the one at the vertex first."""
    arrow = arrow[:40].strip().lower()
    found = _ARROW.findall(_OLD_ARROWS.get(arrow, arrow))
    parts = [
        hollow + name if hollow + name in _MARKS else name
        for hollow, name in found
        if name != "none"
    ]
    if not parts:
        return "none" if found else "normal"
    return _MARKS.get(" ".join(parts[:2])) or _MARKS.get(parts[0], parts[0])


@lru_cache(maxsize=4096)
def box_looks(stated: tuple[str | None, ...], *, is_cluster: bool = False) -> BoxAppearance:
    """`stated` has the value of each of `BOX_KEYS`. Many vertices have the same."""
    values = {key: value for key, value in zip(BOX_KEYS, stated, strict=True) if value}
    style, name = values.get("style", ""), values.get("shape", "").strip().lower()
    if is_cluster:
        name = "box" if "rounded" in style else ""
    elif name == "polygon":
        name = _POLYGONS.get(int(number_in(values.get("sides", "")) or 4), "ellipse")
    shape = _SHAPES.get(name) or _NEAREST.get(name, "box" if name else None)
    if shape == "box" and "rounded" in style:
        shape = "rounded"

    def paint(*keys: str) -> str | None:
        color = next((values[key] for key in keys if key in values), "")
        return graphviz_paint(color, values.get("colorscheme", ""))

    fill = paint("bgcolor") if is_cluster else None
    if shape == "point" or re.search("filled|radial|striped|wedged", style):
        keys = ("fillcolor", "color", "bgcolor")[: 2 + is_cluster]
        fill = paint(*keys) if values.keys() & keys or shape == "point" else _LIGHT_GREY
    outlines = ("pencolor", "color") if is_cluster else ("color",)
    peripheries = number_in(values.get("peripheries", ""))
    if peripheries is None:
        is_bare = is_clear(next((values[key] for key in outlines if key in values), ""))
        peripheries = 0 if is_bare else _PERIPHERIES.get(name, 1)
    emphases = font_emphases("" if is_cluster else values.get("fontname", ""))
    return BoxAppearance(
        shape,
        shape_name=name if name and name not in _SHAPES else None,
        peripheries=int(max(0, min(4, peripheries))),
        fill=fill,
        outline=paint(*outlines),
        text_color=paint("fontcolor"),
        dashes=next((word for word in ("dashed", "dotted") if word in style), None),
        width=pen_width(values, bold=2),
        font_size=None if is_cluster else unusual_font_size(values),
        bold="bold" in emphases,
        italic="italic" in emphases,
    )


def pen_width(values: Values, bold: float = 1) -> float:
    style = values.get("style", "")
    old_form = re.search(r"setlinewidth\(([\d.]++)\)", style) if style else None
    written = values.get("penwidth") or (old_form[1] if old_form else "")
    return line_width(written, bold if "bold" in style else 1)


def graph_looks(values: Values) -> GraphAppearance:
    def positive(text: str) -> float | None:
        number = number_in(text.strip())
        return number if number and number > 0 else None

    size = values.get("size", "").strip()
    sides = [side for side in map(positive, size.removesuffix("!").split(",")) if side]
    ratio, color = values.get("ratio", "").strip(), values.get("bgcolor", "")
    rankdir = values.get("rankdir", "")
    return GraphAppearance(
        size=(sides[0], sides[-1]) if sides else None,
        enlarge=bool(sides) and size.endswith("!"),
        ratio=ratio if ratio in ("fill", "compress", "expand", "auto") else positive(ratio),
        dpi=positive(values.get("dpi") or values.get("resolution", "")),
        bgcolor="transparent"
        if is_clear(color)
        else graphviz_paint(color, values.get("colorscheme", "")),
        rankdir=rankdir if rankdir in ("BT", "LR", "RL") else "TB",
    )
