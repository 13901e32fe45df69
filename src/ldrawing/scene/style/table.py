"""The themes, and the colours, paints and shapes that a scene gathers while it is built."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, TypeGuard, TypeVar

import numpy as np

from ldrawing.scene.model import NONE, Integers, Paint, Role, Shape

THEMES = ("light", "dark", "print")

_ROLES = {
    Role.PAPER: ("#ffffff", "#14181f", "#ffffff"),
    Role.TEXT: ("#1b2330", "#e8ecf2", "#000000"),
    Role.MUTED: ("#667285", "#96a1b2", "#555555"),
    Role.GRID: ("#eef1f5", "#1f252f", "#eeeeee"),
    Role.LINE: ("#93a2b8", "#62718a", "#858585"),
    Role.JUNCTION: ("#1f4b99", "#8fbaff", "#000000"),
    Role.VERTEX: ("#ea6a1f", "#ffa057", "#000000"),
    Role.WARNING: ("#d81b3c", "#ff6b7f", "#b0122e"),
    Role.ADDED: ("#00875f", "#3ddba4", "#00694a"),
    Role.REMOVED: ("#cf2e6b", "#ff7aa8", "#b0122e"),
    Role.OUTGOING: ("#d95500", "#ffa057", "#000000"),
    Role.INCOMING: ("#0072d6", "#5cb8ff", "#555555"),
}
_CONTRASTS = {Role.MUTED: 4.5, Role.LINE: 2.4, Role.JUNCTION: 4.5, Role.VERTEX: 2.4}
"""The least that these need against a paper that is not their theme's."""

_Item = TypeVar("_Item")


class StyleTable:
    """Numbers each distinct colour, paint and shape. A colour has one value for each theme."""

    def __init__(self, paper: str | None = None) -> None:
        """`paper` takes the place of each theme's own, and the roles are made to show on it."""
        self._colors: dict[tuple[str, ...], int] = {}
        self._values: list[tuple[str, ...]] = [_ROLES[role] for role in Role]
        self._paints: dict[Paint, int] = {}
        self._shapes: dict[Shape, int] = {}
        if paper is not None:
            self._values[Role.PAPER] = (paper,) * len(THEMES)
            for role, contrast in _CONTRASTS.items():
                pairs = zip(_ROLES[role], _ROLES[Role.TEXT], strict=True)
                self._values[role] = tuple(_legible(contrast, of, paper, to) for of, to in pairs)

    @property
    def palettes(self) -> dict[str, list[str]]:
        return {theme: [color[at] for color in self._values] for at, theme in enumerate(THEMES)}

    @property
    def paints(self) -> list[Paint]:
        return list(self._paints)

    @property
    def shapes(self) -> list[Shape]:
        return list(self._shapes)

    def paint(
        self, fill: int = NONE, stroke: int = NONE, width: float = 1, dashes: tuple[float, ...] = ()
    ) -> int:
        return _numbered(self._paints, Paint(int(fill), int(stroke), width, dashes))

    def shape(self, shape: Shape) -> int:
        return _numbered(self._shapes, shape)

    def color(self, value: str) -> int:
        """A colour that is the same in every theme."""
        return self._color((value,) * len(THEMES))

    def blend(self, color: int, other: int, share: float) -> int:
        """`color` with this share of `other` mixed in."""
        pairs = zip(self._values[color], self._values[other], strict=True)
        return self._color(tuple(_mix(one, two, share) for one, two in pairs))

    def ink(self, value: str) -> int:
        """A file's colour for lines. Its black means "the usual", which is pale on a dark page."""

        def adjust(value: str, paper: str, text: str) -> str:
            inverse = _luminance(value) < 0.02 and _luminance(paper) < 0.5
            return _mix(value, text, 0.75) if inverse else value

        return self._derive(self.color(value), adjust)

    def legible(self, color: int, contrast: float = 3) -> int:
        """The colour, moved towards the text's until it stands out from the paper."""
        return self._derive(color, partial(_legible, contrast))

    def legible_on(self, color: int, background: int, enough: float = 4.5) -> int:
        """A text's colour, moved towards black or white until it can be read on the background.

        One that has `enough` contrast stays as it is.
        """
        pairs = zip(self._values[color], self._values[background], strict=True)
        return self._color(tuple(_legible_on(*pair, enough) for pair in pairs))

    def surface(self, value: str) -> int:
        """A file's colour for a fill. A pale one would glare on a dark page, so it is dimmed."""

        def adjust(value: str, paper: str, text: str) -> str:
            glares = _luminance(value) > 0.45 and _luminance(paper) < 0.5
            return _mix(value, paper, 0.55 + 0.35 * _luminance(value)) if glares else value

        return self._derive(self.color(value), adjust)

    def backdrop(self, value: str) -> int:
        """A file's colour for a fill, moved towards the paper's until lines show on it."""

        def adjust(value: str, paper: str, text: str) -> str:
            steps = (_mix(value, paper, step / 20) for step in range(21))
            return next(mixed for mixed in steps if _contrast(mixed, paper) <= 1.25)

        return self._derive(self.color(value), adjust)

    def paled(self, color: int) -> int:
        """The colour, moved towards the paper's until it is as quiet as a plain line."""

        def adjust(value: str, paper: str, text: str) -> str:
            steps = (_mix(value, paper, step / 20) for step in range(6, 21))
            return next(mixed for mixed in steps if _contrast(mixed, paper) <= 3.3)

        return self.legible(self._derive(color, adjust), 2.2)

    def each(self, colors: Integers, rule: Callable[[int], int]) -> Integers:
        """Applies a rule to many colours, of which few differ."""
        results = {color: rule(color) for color in dict.fromkeys(colors.tolist())}
        return np.array([results[color] for color in colors.tolist()], dtype=np.int64)

    def _derive(self, color: int, rule: Callable[[str, str, str], str]) -> int:
        return self._color(
            tuple(map(rule, self._values[color], self._values[Role.PAPER], _ROLES[Role.TEXT]))
        )

    def _color(self, values: tuple[str, ...]) -> int:
        number = self._colors.setdefault(values, len(self._values))
        if number == len(self._values):
            self._values.append(values)
        return number


def theme_for(paper: str) -> str:
    """The theme whose text stands out more from this colour."""
    texts = dict(zip(THEMES, _ROLES[Role.TEXT], strict=True))
    return max("light", "dark", key=lambda theme: _contrast(texts[theme], paper))


def is_color(value: Any) -> TypeGuard[str]:
    return isinstance(value, str) and re.fullmatch("#[0-9a-fA-F]{6}", value) is not None


def _numbered(known: dict[_Item, int], item: _Item) -> int:
    return known.setdefault(item, len(known))


@lru_cache(4096)
def _legible(contrast: float, value: str, paper: str, text: str) -> str:
    steps = (_mix(value, text, step / 20) for step in range(20))
    return next((mixed for mixed in steps if _contrast(mixed, paper) >= contrast), text)


@lru_cache(4096)
def _legible_on(value: str, background: str, enough: float) -> str:
    """Black on a dark fill turns white, and not the first grey that would do."""
    if _contrast(value, background) >= enough:
        return value
    pole = max("#000000", "#ffffff", key=partial(_contrast, background))
    return pole if _contrast(value, pole) > 12 else _legible(4.5, value, background, pole)


def _mix(one: str, other: str, share: float) -> str:
    pairs = zip(bytes.fromhex(one[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in pairs).hex()


def _luminance(value: str) -> float:
    """As WCAG 2 defines it."""
    red, green, blue = (
        level / 12.92 if level <= 0.04045 else float(((level + 0.055) / 1.055) ** 2.4)
        for level in (channel / 255 for channel in bytes.fromhex(value[1:]))
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _contrast(one: str, other: str) -> float:
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)
