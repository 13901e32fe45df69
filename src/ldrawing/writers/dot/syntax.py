"""Attributes and texts as DOT spells them."""

import re
from collections.abc import Mapping
from typing import Any

from ldrawing.model.appearance import APPEARANCE
from ldrawing.model.graph import Attributes
from ldrawing.scene.model import Shape
from ldrawing.scene.text.typeset import clean
from ldrawing.writers.exchange import as_text

_LOOKS = (
    "_background _draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ arrowhead arrowsize arrowtail "
    "color colorscheme decorate dir fillcolor fixedsize fontcolor fontname fontsize gradientangle "
    "head_lp headclip headlabel headport height image imagepos imagescale key label labelangle "
    "labeldistance labelfontcolor labelfontname labelfontsize labelloc layer lhead lp ltail margin "
    "pencolor penwidth peripheries pin pos rects shape shapefile style tail_lp tailclip taillabel "
    "tailport width xlabel xlp z"
)
_GRAPHVIZ_LOOKS = frozenset(_LOOKS.split())
_UNWRITABLE = re.compile(r'(?<!\\)(?:\\\\)*\\(?=["\n]|\Z)|[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]')
"""Quotes cannot hold an odd run of backslashes before a quote, a line's end or their own end.
DOT has no escape for control characters, and a terminal would obey them."""
LONGEST = 2000
"""Graphviz limits the length of a string."""
_PIECE = re.compile(rf"(?s)(?:\\.|[^\\]){{1,{LONGEST}}}")
_PLAIN = re.compile(r"(?!(?i:node|edge|graph|digraph|subgraph|strict)\Z)[A-Za-z_][A-Za-z0-9_]*")


class Html(str):
    """The markup of an HTML-like label."""


def data_of(attributes: Attributes) -> dict[str, str]:
    """The attributes that Graphviz will carry along without changing the picture."""
    return {
        writable(str(key)): writable(as_text(value))
        for key, value in attributes.items()
        if value is not None and key not in _GRAPHVIZ_LOOKS and key != APPEARANCE
    }


def listed(values: Mapping[str, Any]) -> str:
    pairs = (
        f"{quoted(key)}={f'<{value}>' if isinstance(value, Html) else quoted(str(value))}"
        for key, value in values.items()
    )
    return f"[{', '.join(pairs)}]"


def label_of(text: str) -> str:
    return clean(text).replace("\\", "\\\\").replace("\n", "\\n").replace("&", "&amp;")


def writable(text: str) -> str:
    return _UNWRITABLE.sub(
        lambda match: match[0] + "\\" if match[0][0] == "\\" else ascii(match[0])[2:-1], text
    )


def quoted(text: str) -> str:
    return text if _PLAIN.fullmatch(text) and len(text) < LONGEST else in_quotes(text, '" + "')


def in_quotes(text: str, joint: str) -> str:
    """The joint stands between the pieces of a long text."""
    pieces = _PIECE.findall(text) if len(text) > LONGEST else [text]
    return '"' + joint.join(piece.replace('"', '\\"') for piece in pieces) + '"'


def spline(shape: Shape) -> list[tuple[float, float]]:
    """The control points of an outline, in which Graphviz wants even a line as a cubic curve."""
    numbers = list(shape.start)
    for step in (*shape.steps, *[shape.start] * shape.closed):
        numbers += step if len(step) == 6 else [*numbers[-2:], *step, *step]
    return list(zip(numbers[::2], numbers[1::2], strict=True))
