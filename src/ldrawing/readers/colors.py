"""Colors as files write them -> "#rrggbb". A wholly clear color is none.

A *color* has lost its opacity. A *paint* is what the color looks like on white paper.
"""

import colorsys
import json
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

_NUMBER = r"(\d+\.?\d*|\.\d+)"
_HSV = re.compile(rf"{_NUMBER}[\s,]+{_NUMBER}[\s,]+{_NUMBER}(?:[\s,]+{_NUMBER})?")
_FUNCTION = re.compile(
    rf"(rgb|hsl)a?\(\s*{_NUMBER}(%?)[\s,]+{_NUMBER}%?[\s,]+{_NUMBER}%?(?:[\s,/]+{_NUMBER}%?)?\s*\)"
)
_OPACITY = re.compile(
    r"#[0-9a-f]{6}(?P<long>[0-9a-f]{2})\b|#[0-9a-f]{3}(?P<short>[0-9a-f])\b|"
    r"\w++\(\s*+(?:[\d.]++%?[\s,/]++){3}(?P<share>\d+\.?\d*|\.\d+)(?P<percent>%?)"
)
_LONGEST = 200


@cache
def _names() -> Any:
    """Written by scripts/make_color_table.py."""
    return json.loads(Path(__file__).with_name("colors.json").read_bytes())


def from_fractions(*channels: float) -> str:
    return "#" + "".join(f"{round(255 * min(1, max(0, part))):02x}" for part in channels)


@lru_cache(maxsize=4096)
def web_color(text: str) -> str | None:
    """Hexadecimal, rgb(), hsl() or a name, CSS's meaning first."""
    text = text[:_LONGEST].strip().lower()
    if text.startswith("#"):
        return _hexadecimal(text)
    if match := _FUNCTION.fullmatch(text):
        first, second, third = (float(match[group]) for group in (2, 4, 5))
        if match[6] and not float(match[6]):
            return None
        if match[1] == "hsl":
            return from_fractions(*colorsys.hls_to_rgb(first / 360 % 1, third / 100, second / 100))
        full = 100 if match[3] else 255
        return from_fractions(first / full, second / full, third / full)
    name = text.replace(" ", "")
    color: str | None = _names()["css"].get(name) or _names()["x11"].get(name)
    return color


@lru_cache(maxsize=4096)
def graphviz_color(text: str, scheme: str = "") -> str | None:
    """The first visible color of a list such as "red;0.3:blue"."""
    for entry in text[:_LONGEST].lower().split(":"):
        if color := _one_graphviz_color(entry.partition(";")[0].strip(), scheme.lower()):
            return color
    return None


def graphviz_paint(text: str, scheme: str = "") -> str | None:
    return _on_white(graphviz_color(text, scheme), text)


def web_paint(text: str) -> str | None:
    return _on_white(web_color(text), text)


def _on_white(color: str | None, written: str) -> str | None:
    if color is None or (match := _OPACITY.match(written[:_LONGEST].strip().lower())) is None:
        return color
    if digits := match["long"] or 2 * (match["short"] or ""):
        opacity = int(digits, 16) / 255
    else:
        opacity = min(1, float(match["share"]) / (100 if match["percent"] else 1))
    return from_fractions(*(1 - opacity * (1 - part / 255) for part in bytes.fromhex(color[1:])))


def _one_graphviz_color(text: str, scheme: str) -> str | None:
    if text.startswith("#"):
        return _hexadecimal(text.replace(" ", ""))
    if match := _HSV.fullmatch(text):
        hue, saturation, value = (min(1.0, float(part)) for part in match.groups()[:3])
        is_clear = match[4] and not float(match[4])
        return None if is_clear else from_fractions(*colorsys.hsv_to_rgb(hue, saturation, value))
    if text.startswith("/"):
        named, _, text = text[1:].rpartition("/")
        scheme = named or scheme
    names, name = _names(), text.replace(" ", "")
    palette = {str(at): color for at, color in enumerate(names["brewer"].get(scheme, ()), 1)}
    first = names["css"] if scheme == "svg" else palette
    color: str | None = first.get(name) or names["x11"].get(name) or names["css"].get(name)
    return color


def _hexadecimal(text: str) -> str | None:
    if re.fullmatch(r"#[0-9a-f]{3,4}", text):
        text = "#" + "".join(digit * 2 for digit in text[1:])
    return text[:7] if re.fullmatch(r"#[0-9a-f]{6}(?!00)([0-9a-f]{2})?", text) else None
