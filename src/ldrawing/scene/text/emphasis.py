"""Sets the lines of a label as their author stressed them: by size, weight, slant or a rule."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby
from math import ceil, log
from typing import NamedTuple

from ldrawing.model.appearance import USUAL_FONT_SIZE, Span, edge_appearance
from ldrawing.model.graph import Graph
from ldrawing.scene.text.bidi import embedding_levels
from ldrawing.scene.text.typeset import Face, advance_of, baseline, typeset

_SMALLEST, _LARGEST = 10, 30
"""In pixels. Smaller text cannot be read, and larger would dwarf the rest of the picture."""
_RULES = {"underline": 0.15, "strike": -0.3}
"""In ems below the baseline."""

Styled = tuple[str, Face, tuple[Span, ...]]
"""A line's text and face, and where it departs from that face."""


class Piece(NamedTuple):
    """A stretch of a line in one face. `left` is from the line's."""

    text: str
    face: Face
    left: float
    width: float


class Run(NamedTuple):
    """One line of a table, as it is set."""

    text: str
    face: Face
    width: float
    height: float
    pieces: tuple[Piece, ...]
    spans: tuple[Span, ...] = ()
    rules: tuple[tuple[float, float, float], ...] = ()
    """The left, right and y of each line under or through it, from its top left corner."""


def scaled_sizes(sizes: Iterable[float], usual: float) -> dict[float, float]:
    """Pixels for each of a file's font sizes. The commonest is `usual`, and the others keep their
    ratios to it, which are flattened alike where the most extreme would pass its bound."""
    counts = Counter(sizes)
    commonest = min(counts, key=lambda size: (-counts[size], size), default=1)

    def pixels(size: float) -> float:
        extreme, bound = (max(counts), _LARGEST) if size > commonest else (min(counts), _SMALLEST)
        power = min(log(bound / usual) / log(extreme / commonest), 1)
        return round(usual * float((size / commonest) ** max(power, 0)))

    return {size: usual if size == commonest else pixels(size) for size in counts}


def label_faces(graph: Graph, usual: Face) -> list[Face]:
    """By edge. The commonest size among the labels is that of `usual`."""
    edges = graph.edge_attributes
    sizes = [edge_appearance(edge).font_size or USUAL_FONT_SIZE for edge in edges]
    labelled = (size for size, edge in zip(sizes, edges, strict=True) if edge.get("label"))
    faces = {
        size: usual._replace(size=to) for size, to in scaled_sizes(labelled, usual.size).items()
    }
    return [faces.get(size, usual) for size in sizes]


def set_lines(lines: Sequence[Styled], limit: float) -> dict[Styled, Run]:
    """A line that is wider than `limit` is wrapped."""
    runs = {}
    for face, alike in groupby(sorted(set(lines), key=lambda of: of[1]), lambda of: of[1]):
        chosen = list(alike)
        blocks = typeset([text for text, _, _ in chosen], face, limit)
        sizes = blocks.widths.tolist(), blocks.heights.tolist()
        for line, string, width, height in zip(chosen, blocks.strings, *sizes, strict=True):
            whole = Piece(string, face, 0, width)
            run = Run(string, face, width, height or face.leading // 2, (whole,))
            runs[line] = _stressed(run, line[2]) if line[2] and string == line[0] else run
    return runs


def stretches(text: str, spans: Sequence[Span]) -> list[tuple[str, set[str]]]:
    """The text in parts, each with its kinds of emphasis."""
    kinds: list[set[str]] = [set() for _ in text]
    for kind, start, end in spans:
        for found in kinds[start:end]:
            found.add(kind)
    groups = groupby(zip(text, kinds, strict=True), lambda pair: pair[1])
    return [("".join(letter for letter, _ in pairs), own) for own, pairs in groups]


def _stressed(run: Run, spans: tuple[Span, ...]) -> Run:
    """A line that runs from right to left would change its order if it were set in pieces."""
    if any(embedding_levels(run.text)):
        spans = tuple((kind, 0, len(run.text)) for kind, _, _ in spans)
    margin = (run.width - ceil(advance_of(run.text, run.face))) / 2
    pieces: list[Piece] = []
    rules: list[tuple[float, float, float]] = []
    x = 0.0
    for text, kinds in stretches(run.text, spans):
        bold, italic = run.face.bold or "bold" in kinds, run.face.italic or "italic" in kinds
        width = advance_of(text, face := run.face._replace(bold=bold, italic=italic))
        rules += (
            (margin + x, margin + x + width, baseline(face) + round(down * face.size))
            for kind, down in _RULES.items()
            if kind in kinds
        )
        last = pieces.pop() if pieces and pieces[-1].face == face else Piece("", face, x, 0)
        pieces.append(last._replace(text=last.text + text, width=last.width + width))
        x += width
    # Some formats drop the spaces at the start of a text.
    pieces = [
        Piece(
            bare, face, round(left + width - (own := advance_of(bare, face)), 2), own + 2 * margin
        )
        for text, face, left, width in pieces
        if (bare := text.lstrip())
    ]
    pieces = [piece._replace(text=piece.text.rstrip()) for piece in pieces]
    return run._replace(
        width=ceil(x) + 2 * margin, pieces=tuple(pieces), spans=spans, rules=tuple(rules)
    )
