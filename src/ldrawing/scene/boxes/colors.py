"""The colours of boxes and frames, from the file's and from what the picture has to say."""

from typing import NamedTuple

from ldrawing.model.appearance import BoxAppearance
from ldrawing.scene.model import NONE, Role
from ldrawing.scene.style.table import StyleTable

BLACK = "#000000"
"""Graphviz's default, which many tools spell out. It says nothing."""
_DASHES = {None: (), "dashed": (5, 3), "dotted": (1.5, 2.5)}
_AUTHORS_CONTRAST = 3
"""White on red falls short of WCAG's 4.5, and yet reads better than black on red."""


class BoxColors(NamedTuple):
    fill: int
    outline: int
    width: float = 1
    dashes: tuple[float, ...] = ()

    def paint(self, styles: StyleTable) -> int:
        return styles.paint(self.fill, self.outline, self.width, self.dashes)


def usual_colors(styles: StyleTable, *, firm: bool = False) -> BoxColors:
    """`firm` is for a picture whose lines are dark."""
    fill = styles.blend(Role.PAPER, Role.JUNCTION, 0.07)
    return BoxColors(fill, styles.blend(Role.LINE, Role.JUNCTION, 0.7 if firm else 0.35))


def tinted(color: int, styles: StyleTable, share: float = 0.25) -> BoxColors:
    return BoxColors(styles.blend(Role.PAPER, color, share), styles.legible(color))


def with_pen(colors: BoxColors, appearance: BoxAppearance, widest: float = 3.5) -> BoxColors:
    width = min(max(appearance.width, 0.8), widest)
    has_outline = appearance.peripheries and appearance.width
    outline = colors.outline if has_outline else NONE
    return BoxColors(colors.fill, outline, width, _DASHES[appearance.dashes])


def authors_colors(
    appearance: BoxAppearance, styles: StyleTable, *, firm: bool = False
) -> BoxColors | None:
    """None where the file gives neither a fill nor an outline. With `firm`, a fill gets a darker
    outline, unless the file gave both one colour."""
    outline = appearance.outline
    if appearance.fill:
        fill = styles.surface(appearance.fill)
        if outline and outline != appearance.fill:
            return BoxColors(fill, styles.legible(styles.ink(outline), 1.8))
        share = 0.6 if firm and not outline else 0.2
        return BoxColors(fill, styles.legible(styles.blend(fill, Role.TEXT, share)))
    if outline and outline != BLACK:
        color = styles.ink(outline)
        return BoxColors(styles.blend(Role.PAPER, color, 0.1), styles.legible(color, 1.8))
    return None


def text_color(given: str | None, background: int, styles: StyleTable) -> int:
    if given is None or given == BLACK:
        return styles.legible_on(Role.TEXT, background)
    return styles.legible_on(styles.color(given), background, _AUTHORS_CONTRAST)
