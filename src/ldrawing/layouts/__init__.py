"""Graph -> Drawing. Each method is a module, which is imported only when it is used."""

from collections.abc import Callable
from typing import Protocol

from ldrawing.layouts.options import LEVEL_STYLES, STYLED_METHODS, LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import OptionError


class Method(Protocol):
    """A module that places the vertices of a graph."""

    def lay_out(self, graph: Graph, options: LayoutOptions) -> Drawing: ...


def lay_out(graph: Graph, options: LayoutOptions, needs_groups: bool = False) -> Drawing:
    """`options.like`, if set, is a `Drawing` by now.

    The paper's methods pass over groups that merely came with the file; `needs_groups` says that
    the user asked for them.
    """
    if options.compact or options.page or options.rankdir or options.style in LEVEL_STYLES:
        raise OptionError("compact is for finished drawings: pass this one to draw or layout")
    if options.like is not None:
        return _stable().lay_out(graph, options)
    if options.method not in STYLED_METHODS and (options.style != "free" or needs_groups):
        asked = "keep groups together" if needs_groups else f"draw the style {options.style}"
        raise OptionError(f"method {options.method} cannot {asked}; auto and exact can")
    return _METHODS[options.method]().lay_out(graph, options)


def _least_ink() -> Method:
    from ldrawing.layouts import least_ink

    return least_ink


def _incremental() -> Method:
    from ldrawing.layouts import incremental

    return incremental


def _ilp() -> Method:
    from ldrawing.layouts import ilp

    return ilp


def _ood() -> Method:
    from ldrawing.layouts import ood

    return ood


def _random() -> Method:
    from ldrawing.layouts import random

    return random


def _stable() -> Method:
    from ldrawing.layouts import stable

    return stable


_METHODS: dict[str, Callable[[], Method]] = {
    "auto": _least_ink,
    "incremental": _incremental,
    "exact": _least_ink,
    "ilp": _ilp,
    "ood": _ood,
    "random": _random,
}
