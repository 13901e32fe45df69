"""Unicode box drawing for a terminal."""

from ldrawing.plumbing.errors import OptionError
from ldrawing.scene.text import wording
from ldrawing.scene.text.typeset import clean
from ldrawing.writers.figure import Figure
from ldrawing.writers.text import dots
from ldrawing.writers.text.signs import JUNCTION, MEANINGS, VERTEX, junction_signs

MAX_VERTICES = 2000

_L_KEY = (
    "An arc leaves its source at the top or bottom, turns once, and enters its target from a side."
)
_LEVELS_KEY = "A line that leaves a vertex only branches, and a line that enters one only merges."
_BOX_KEY = (
    f"╰ ├ ┴ {JUNCTION} an arc turns here",
    "─│─ a crossing, which means nothing",
)


def render(figure: Figure) -> bytes:
    drawing, graph = figure.drawing, figure.drawing.graph
    if len(graph) > MAX_VERTICES:
        raise OptionError(
            f"text holds at most {MAX_VERTICES:,} vertices, and this graph has {len(graph):,}; "
            "cut it down with --focus or --collapse"
        )
    title = wording.title_of(graph, figure.look)
    lines = [clean(title), ""] if title else []
    signs = junction_signs(drawing)
    shown = {VERTEX, *signs.tolist()}
    key = [f"{sign} {meaning}" for sign, meaning in MEANINGS.items() if sign in shown]
    if not len(graph):
        lines.append("The graph is empty.")
    elif drawing.boxes:
        from ldrawing.writers.text.boxes import BoxText

        lines += BoxText(figure, signs.tolist()).lines()
        how = _LEVELS_KEY if drawing.style == "levels" else _L_KEY
        key = [
            *(how, *_BOX_KEY) * figure.look.key,
            *(of for of in key if of[0] not in VERTEX + JUNCTION),
        ]
        if prefix := wording.hidden_prefix(graph.labels, figure.look):
            key.append(f"Names are shown without the prefix “{clean(prefix)}”")
        lines += ["", *key] if key else []
    else:
        lines += dots.lines_of(drawing, figure.look, signs)
        if len(signs) and (figure.look.key or shown != {VERTEX, JUNCTION}):
            lines += ["", *key]
    return "\n".join([*lines, ""]).encode()
