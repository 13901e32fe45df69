"""Keeps or drops edges by their attributes."""

import json
import re
from collections.abc import Sequence
from fnmatch import translate
from typing import Any

import numpy as np

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import OptionError, did_you_mean, warn
from ldrawing.readers.colors import graphviz_color, web_color
from ldrawing.views.parts import Mask, attribute_names, subgraph

_MAX_VALUES_LISTED = 8


def filter_edges(
    graphs: Sequence[Graph], include: Sequence[str], exclude: Sequence[str]
) -> list[Graph]:
    """Each version of a graph, with all its vertices. A rule is KEY=PATTERN, or KEY alone."""
    kept = [np.full(len(graph.sources), not include) for graph in graphs]
    for rules, verdict in ((include, True), (exclude, False)):
        for rule in rules:
            for edges, found in zip(kept, _select(graphs, rule), strict=True):
                edges[found] = verdict
    return [
        subgraph(graph, np.ones(len(graph), dtype=np.bool_), edges)
        for graph, edges in zip(graphs, kept, strict=True)
    ]


def _select(graphs: Sequence[Graph], rule: str) -> list[Mask]:
    """A value that is absent only gets a warning: a build must not fail once none is left."""
    name, has_pattern, pattern = rule.partition("=")
    values = [[_texts(edge.get(name)) for edge in graph.edge_attributes] for graph in graphs]
    known = {text for edges in values for texts in edges for text in texts}
    if not known and any(values):
        names = attribute_names(edge for graph in graphs for edge in graph.edge_attributes)
        if names:
            hint = did_you_mean(name, names) or f"; there are {_listed(names)}"
            raise OptionError(f"no arc has an attribute {name!r}{hint}")
    wanted = _wanted(name, pattern, known) if has_pattern else known - {"", "false"}
    if not wanted:
        there = f"; the values of {name} are {_listed(sorted(known))}" if known else ""
        warn(f"no arc matches {rule!r}{there}")
    return [np.array([not wanted.isdisjoint(of) for of in edges], np.bool_) for edges in values]


def _wanted(name: str, pattern: str, known: set[str]) -> set[str]:
    if pattern in known:
        return {pattern}
    match = re.compile(translate(pattern)).match
    # Readers have turned the names of colours into numbers, each by its format's own table.
    spellings = {web_color(pattern), graphviz_color(pattern)} if name == "color" else set()
    if pattern in ("True", "False"):
        spellings.add(pattern.lower())
    return {text for text in known if text in spellings or match(text)}


def _texts(value: Any) -> list[str]:
    if value is None:
        return []
    if isinstance(value, str):
        return [value]
    if isinstance(value, list | tuple):
        return [text for item in value for text in _texts(item)]
    return [json.dumps(value, default=str).removesuffix(".0")]


def _listed(texts: Sequence[str]) -> str:
    return ", ".join(map(repr, texts[:_MAX_VALUES_LISTED])) + ", ..." * (
        len(texts) > _MAX_VALUES_LISTED
    )
