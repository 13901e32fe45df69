"""Shows shaped lines so that a reader can get their text back, to search or copy it.

Every code shows whole characters. Where those take several glyphs, as a syllable of Hindi or a
letter with a loose accent does, the code is a drawing of them all. The standard's own remedy,
/ActualText, is ignored by some readers and makes others put spaces within words.
"""

from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise

from ldrawing.scene.text.font import Font
from ldrawing.scene.text.shaping import Run
from ldrawing.writers.pdf.fonts import Code, Drawn, Fonts, Use
from ldrawing.writers.pdf.objects import numbers

_UNSEEN = 1e-5
"""In ems: a move too small to write."""

Placed = tuple[Font, list[Use], list[float]]
"""A run, as what each of its codes shows and at which x."""


def show_lines(lines: Sequence[list[Run]], fonts: Fonts) -> list[str]:
    """The operators for each line, in a text space of ems that starts where the line does."""
    placed = [[_placed(run) for run in runs] for runs in lines]
    uses: dict[Font, dict[Use, None]] = {}
    for runs in placed:
        for font, used, _ in runs:
            uses.setdefault(font, {}).update(dict.fromkeys(used))
    codes = {font: fonts.embed(font, list(used)) for font, used in uses.items()}
    return [_shown(runs, codes) for runs in placed]


def _placed(run: Run) -> Placed:
    single = len(set(run.clusters)) == len(run.glyphs) and not any(run.y)
    if single and len(run.glyphs) == len(run.text):
        characters = run.text[::-1] if run.right_to_left else run.text
        return run.font, list(zip(run.glyphs, characters, strict=True)), run.x
    # Readers take codes from left to right, and themselves reverse what runs the other way.
    texts = {
        start: run.text[start:end][:: -1 if run.right_to_left else 1]
        for start, end in pairwise([*sorted(set(run.clusters)), len(run.text)])
    }
    if single:
        return (
            run.font,
            list(zip(run.glyphs, map(texts.__getitem__, run.clusters), strict=True)),
            run.x,
        )
    # The whole run is drawn, since viewers give drawings and fonts slightly different weights.
    uses, lefts = list[Use](), []
    for start, group in groupby(range(len(run.glyphs)), run.clusters.__getitem__):
        members = list(group)
        left, right = run.pen[members[0]], run.pen[members[-1] + 1]
        parts = tuple((run.glyphs[at], round(run.x[at] - left, 5), run.y[at]) for at in members)
        uses.append((Drawn(parts, round(right - left, 5)), texts[start]))
        lefts.append(left)
    return run.font, uses, lefts


def _shown(runs: list[Placed], codes: Mapping[Font, Mapping[Use, Code]]) -> str:
    parts, current, pen = [], "", 0.0
    for font, uses, lefts in runs:
        for (resource, digits, advance), x in zip(
            map(codes[font].__getitem__, uses), lefts, strict=True
        ):
            if resource != current:
                parts.append(f"{'>]TJ' if current else ''}/{resource} 1 Tf[<")
                current = resource
            if not -_UNSEEN < pen - x < _UNSEEN:
                parts.append(f">{numbers(1000 * (pen - x))}<")
            parts.append(digits)
            pen = x + advance
    return "".join(parts).replace("<>", "") + ">]TJ" * bool(parts)
