"""Shows shaped lines so that a reader can get their text back, to search or copy it."""

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

from ldrawing.scene.text.font import Font
from ldrawing.scene.text.shaping import Run
from ldrawing.writers.pdf.fonts import Code, Fonts, Use
from ldrawing.writers.pdf.objects import numbers, text_string

_UNSEEN = 1e-5
"""In ems: a move too small to write."""

Span = tuple[list[Use], str | None]
"""Glyphs in a row, and their text if it cannot be read off them one by one."""


def show_lines(lines: Sequence[list[Run]], fonts: Fonts) -> list[str]:
    """The operators for each line, in a text space of ems that starts where the line does."""
    spans = [[_spans(run) for run in runs] for runs in lines]
    uses: dict[Font, set[Use]] = {}
    for runs, of_runs in zip(lines, spans, strict=True):
        for run, of_run in zip(runs, of_runs, strict=True):
            uses.setdefault(run.font, set()).update(*(used for used, _ in of_run))
    codes = {font: fonts.embed(font, sorted(used)) for font, used in uses.items() if used}
    return [_shown(runs, of_runs, codes) for runs, of_runs in zip(lines, spans, strict=True)]


def _spans(run: Run) -> list[Span]:
    """Readers take glyphs from left to right, and reverse what runs the other way themselves."""
    if run.clusters == list(range(len(run.text))):
        return [(list(zip(run.glyphs, run.text, strict=True)), None)]
    ends = dict(pairwise([*sorted(set(run.clusters)), len(run.text)]))
    spans: list[Span] = []
    for start, group in groupby(zip(run.clusters, run.glyphs, strict=True), lambda of: of[0]):
        glyphs = [glyph for _, glyph in group]
        text = run.text[start : ends[start]][:: -1 if run.right_to_left else 1]
        # Dealt out in order, the text is right even for a reader that ignores /ActualText.
        last = len(glyphs) - 1
        shares = [*(text[at : at + 1] for at in range(last)), text[last:]]
        uses = list(zip(glyphs, shares, strict=True))
        if not last:
            spans.append((uses, None))
            continue
        # A span that began or ended at an accent would seem to leave a space beside it.
        wide = [at for at, glyph in enumerate(glyphs) if run.font.advance(glyph)] or [0]
        first, end = wide[0], wide[-1] + 1
        parts = (uses[:first], ""), (uses[first:end], text), (uses[end:], "")
        spans += [part for part in parts if part[0]]
    return spans


def _shown(
    runs: list[Run], spans: list[list[Span]], codes: Mapping[Font, Mapping[Use, Code]]
) -> str:
    parts, font, pen, drop = [], "", 0.0, 0.0
    for run, of_run in zip(runs, spans, strict=True):
        places = zip(run.x, run.y, strict=True)
        for uses, text in of_run:
            parts.append("[<" if text is None else f"/Span<</ActualText{text_string(text)}>>BDC[<")
            for use, (x, y) in zip(uses, places, strict=False):
                code = codes[run.font][use]
                if code.font != font:
                    font = code.font
                    parts.append(f">]TJ/{font} 1 Tf[<")
                if y != drop:
                    drop = y
                    parts.append(f">]TJ {numbers(-y, digits=4)} Ts[<")
                if abs(pen - x) > _UNSEEN:
                    parts.append(f">{numbers(1000 * (pen - x))}<")
                parts.append(code.digits)
                pen = x + code.advance
            parts.append(">]TJ" if text is None else ">]TJ EMC")
    return "".join(parts).replace("[<>]TJ", "").replace("<>", "") + " 0 Ts" * bool(drop)
