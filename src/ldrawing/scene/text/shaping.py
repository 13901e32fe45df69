"""Turns a scene's texts into placed glyphs, for the formats that carry their own."""

import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, groupby
from typing import NamedTuple

import uharfbuzz as hb  # type: ignore[import-untyped]

from ldrawing.scene.model import Scene, Texts
from ldrawing.scene.text.bidi import embedding_levels, in_visual_order
from ldrawing.scene.text.fallback import choose_fonts, is_visible
from ldrawing.scene.text.font import Font

_JOINER, _AS_EMOJI = "\u200d", "\ufe0f"
_SKIN_TONES = "\U0001f3fb\U0001f3fc\U0001f3fd\U0001f3fe\U0001f3ff"


class Run(NamedTuple):
    """Text in one font, script and direction. The glyphs are listed from left to right."""

    font: Font
    text: str
    right_to_left: bool
    glyphs: list[int]
    clusters: list[int]
    """For each glyph, where in the text the characters that it shows begin."""
    x: list[float]
    y: list[float]
    """In ems from the start of the line's baseline; y grows downward."""
    pen: list[float]
    """The x that each glyph's advance starts from, and then the x at which the next run starts."""


class Line(NamedTuple):
    """Lines of the same text and weight share one list of runs."""

    text: int
    """Which of the batch it is part of."""
    x: float
    y: float
    """Where on the page its baseline starts."""
    runs: list[Run]


class Shaper:
    def __init__(self, scene: Scene) -> None:
        regular, bold, *fallbacks = map(Font, choose_fonts(scene).files)
        self._fonts = {False: [regular, *fallbacks], True: [bold, regular, *fallbacks]}
        self._shaped: dict[tuple[str, bool], list[Run]] = {}

    def lines(self, texts: Texts) -> Iterator[Line]:
        places = zip(texts.x.tolist(), texts.y.tolist(), texts.align.tolist(), strict=True)
        for index, (string, (x, y, align)) in enumerate(zip(texts.strings, places, strict=True)):
            for row, line in enumerate(string.split("\n")):
                if line:
                    runs = self._runs(line, texts.bold)
                    back, down = align * runs[-1].pen[-1] * texts.size, row * texts.leading
                    start = (x - back, y + down) if texts.upright else (x + down, y + back)
                    yield Line(index, *start, runs)

    def _runs(self, line: str, bold: bool) -> list[Run]:
        if (line, bold) not in self._shaped:
            fonts, runs = self._fonts[bold], list[Run]()
            for font, start, end, backward in (
                [(fonts[0], 0, len(line), False)] if line.isascii() else _itemized(line, fonts)
            ):
                left = runs[-1].pen[-1] if runs else 0
                runs.append(_shaped(font, line, start, end, backward, left))
            self._shaped[line, bold] = runs
        return self._shaped[line, bold]


def _shaped(font: Font, line: str, start: int, end: int, right_to_left: bool, left: float) -> Run:
    buffer = hb.Buffer()
    # The rest of the line is context, by which Arabic letters join.
    buffer.add_codepoints(list(map(ord, line)), start, end - start)
    buffer.direction = "rtl" if right_to_left else "ltr"
    buffer.language = "und"  # Else the machine's locale would choose among a font's glyphs.
    buffer.guess_segment_properties()
    hb.shape(font.harfbuzz, buffer)
    infos, positions, em = buffer.glyph_infos, buffer.glyph_positions, font.em
    pen = list(accumulate([of.x_advance / em for of in positions], initial=left))
    return Run(
        font,
        line[start:end],
        right_to_left,
        [info.codepoint for info in infos],
        [info.cluster - start for info in infos],
        [at + of.x_offset / em for at, of in zip(pen, positions, strict=False)],
        [-of.y_offset / em for of in positions],
        pen,
    )


def _itemized(line: str, fonts: list[Font]) -> list[tuple[Font, int, int, bool]]:
    """The font, start, end and direction of each run, from left to right."""
    chosen = [font for cluster in _clusters(line) for font in _fonts_for(cluster, fonts)]
    own = list(map(_script, line))
    scripts = accumulate(own, lambda last, of: of or last, initial=next(filter(None, own), ""))
    kinds = zip(chosen, embedding_levels(line), list(scripts)[1:], strict=True)
    items, levels, start = [], [], 0
    for (font, level, _), group in groupby(kinds):
        end = start + len(list(group))
        items.append((font, start, end, level == 1))
        levels.append(level)
        start = end
    return in_visual_order(items, levels)


def _clusters(line: str) -> list[str]:
    """Each character with the marks, selectors and joined emoji that belong to it."""
    clusters: list[str] = []
    for character in line:
        category = unicodedata.category(character)
        attaches = category in ("Mn", "Mc", "Me", "Cf") or character in _SKIN_TONES
        if clusters and (attaches or (category == "So" and clusters[-1].endswith(_JOINER))):
            clusters[-1] += character
        else:
            clusters.append(character)
    return clusters


def _fonts_for(cluster: str, fonts: list[Font]) -> list[Font]:
    """A font for each character; one for all if possible, since only then can they combine."""
    if _AS_EMOJI in cluster:
        fonts = sorted(fonts, key=lambda font: not font.has_color)
    visible = list(filter(is_visible, cluster))
    for font in fonts:
        if all(map(font.has, visible)):
            return [font] * len(cluster)
    chosen = [fonts[0]]
    for character in cluster:
        having = (font for font in fonts if font.has(character) and character in visible)
        chosen.append(next(having, chosen[-1]))
    return chosen[1:]


@cache
def _script(character: str) -> str:
    """Empty for what many scripts share."""
    buffer = hb.Buffer()
    buffer.add_str(character)
    buffer.guess_segment_properties()
    return buffer.script or ""
