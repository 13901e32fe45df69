"""Sorts vertices into the classes of a legend, by an attribute, their group or their component."""

from collections import Counter
from collections.abc import Sequence
from math import isfinite
from typing import Any, NamedTuple

import numpy as np

from ldrawing.algorithms.components import weak_components
from ldrawing.model.appearance import APPEARANCE
from ldrawing.model.graph import COLOR_BY, NO_GROUP, Graph
from ldrawing.plumbing.errors import OptionError, did_you_mean
from ldrawing.plumbing.phrases import counted
from ldrawing.scene.model import Integers, Shape
from ldrawing.scene.style import shapes
from ldrawing.scene.text.wording import format_number
from ldrawing.views.parts import group_sizes

# Okabe and Ito's palette, and steps of viridis: both hold up under colour blindness.
_DISTINCT = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442")
_ORDERED = ("#fde725", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154")
_OTHER = "#999999"
_FORMS = (shapes.CIRCLE, shapes.SQUARE, shapes.DIAMOND, shapes.TRIANGLE)
_MAX_CLASSES = len(_DISTINCT) * 3


class Class(NamedTuple):
    text: str
    color: str | None
    """None for the vertices that have no value."""
    shape: Shape = shapes.CIRCLE


def classify(graph: Graph, name: str, *, vary_shapes: bool) -> tuple[list[Class], Integers]:
    """The classes, and the one that each vertex is in. Shapes vary anyway when colours run out."""
    values = _values(graph, name)
    given = [value for value in values if value is not None]
    numbers = [_number(value) for value in given]
    if None not in numbers and len(set(numbers)) > len(_DISTINCT):
        classes, numbered = _ranges(np.array(numbers))
    else:
        classes, numbered = _categories([_text(value) for value in given], vary_shapes)
    class_of = np.full(len(values), len(classes))
    class_of[np.array([value is not None for value in values], dtype=bool)] = numbered
    if len(given) < len(values):
        classes.append(Class("none", None))
    return classes, class_of


def _values(graph: Graph, name: str) -> Sequence[Any]:
    """An attribute of that name comes before the built-in meanings."""
    known = {str(key) for attributes in graph.vertex_attributes for key in attributes}
    if name in known or name == COLOR_BY or not len(graph):
        values = (attributes.get(name) for attributes in graph.vertex_attributes)
        return [None if value == "" else value for value in values]
    if name == "group":
        return _outer_groups(graph)
    if name == "component":
        return _components(graph)
    choices = [*sorted(known - {APPEARANCE, COLOR_BY}), "group", "component"]
    advice = did_you_mean(name, choices) or f"; there are {', '.join(map(repr, choices[-12:]))}"
    raise OptionError(f"cannot colour by {name!r}: no vertex has that attribute{advice}")


def _outer_groups(graph: Graph) -> list[str | None]:
    """The outermost groups that tell vertices apart: one that holds them all does not."""
    if not graph.groups:
        raise OptionError(
            "cannot colour by group: the graph has none; make some with --groups or --group-by"
        )
    sizes = group_sizes(graph)
    names: list[str] = []
    for group in graph.groups:
        inner = group.parent != NO_GROUP and sizes[group.parent] < len(graph)
        names.append(names[group.parent] if inner else group.label or group.id)
    return [None if group == NO_GROUP else names[group] for group in graph.membership.tolist()]


def _components(graph: Graph) -> list[str]:
    """Weakly connected components, numbered from the largest."""
    component_of = weak_components(len(graph), graph.arcs.sources, graph.arcs.targets)
    sizes = np.bincount(component_of)
    ranks = np.argsort(np.argsort(-sizes, kind="stable")) + 1
    names = [
        f"{rank} ({counted(size, 'vertex', 'vertices')})"
        for rank, size in zip(ranks.tolist(), sizes.tolist(), strict=True)
    ]
    return [names[component] for component in component_of.tolist()]


def _number(value: Any) -> float | None:
    """Many formats can give a number only as text."""
    try:
        return float(value) if not isinstance(value, bool) and isfinite(float(value)) else None
    except (TypeError, ValueError, OverflowError):
        return None


def _text(value: Any) -> str:
    return ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


def _categories(texts: list[str], vary_shapes: bool) -> tuple[list[Class], Integers]:
    counts = Counter(texts)
    ranked = sorted(counts, key=lambda text: (-counts[text], _natural(text)))
    shown = sorted(ranked[:_MAX_CLASSES], key=_natural)
    classes = []
    for at, text in enumerate(shown):
        form = at % len(_FORMS) if vary_shapes else at // len(_DISTINCT)
        classes.append(Class(text, _DISTINCT[at % len(_DISTINCT)], _FORMS[form]))
    if len(ranked) > len(shown):
        classes.append(Class(f"{len(ranked) - len(shown):,} more", _OTHER))
    numbers = {text: at for at, text in enumerate(shown)}
    return classes, np.array([numbers.get(text, len(shown)) for text in texts], dtype=np.int64)


def _natural(text: str) -> tuple[bool, float, str]:
    """Texts that start with a number sort by it, before the rest."""
    number = _number(text.partition(" ")[0])
    return number is None, number or 0, text


def _ranges(numbers: np.ndarray) -> tuple[list[Class], Integers]:
    """Ranges with equally many distinct values, so that a few outliers cannot take the scale."""
    parts = np.array_split(np.unique(numbers), len(_ORDERED))
    classes = []
    for part, color in zip(parts, _ORDERED, strict=True):
        ends = dict.fromkeys(format_number(float(end)) for end in (part[0], part[-1]))
        classes.append(Class(" to ".join(ends), color))
    return classes, np.searchsorted([part[-1] for part in parts], numbers)
