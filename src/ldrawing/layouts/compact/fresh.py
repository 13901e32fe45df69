"""A compact drawing from nothing but the graph.

Needs the sizes of its parts. Guarantees a legal placement at any effort and under any time limit.
"""

import re
from dataclasses import replace

import numpy as np

from ldrawing import layouts
from ldrawing.algorithms.arrays import places_in
from ldrawing.layouts.compact import grid
from ldrawing.layouts.compact.components import by_component
from ldrawing.layouts.compact.construct import with_titles
from ldrawing.layouts.compact.goal import Goal
from ldrawing.layouts.compact.problem import Placement, Problem
from ldrawing.layouts.compact.search import search
from ldrawing.layouts.compact.tidy import tidied
from ldrawing.layouts.compact.twins import with_leaves_alike
from ldrawing.layouts.options import LayoutOptions
from ldrawing.model.drawing import Drawing
from ldrawing.model.graph import Graph, Indices
from ldrawing.model.page import DEFAULT_PAGE, parse_page
from ldrawing.model.pixels import LEGEND_HEIGHT, PITCH, Sizes
from ldrawing.plumbing import progress
from ldrawing.plumbing.workers import WorkerPool
from ldrawing.views.cycles import kept_arcs


def lay_out(
    graph: Graph, sizes: Sizes, options: LayoutOptions, lean: bool, upward: bool = False
) -> Drawing:
    """With `lean`, the free style lets arcs run down wherever that costs little.

    With `upward`, the arcs that would run down run up, and titles stay on top of their groups.
    """
    pool, flow = WorkerPool(options.threads, options.time_limit), options.style == "flow"
    page = parse_page(options.page or DEFAULT_PAGE)
    downward = kept_arcs(graph) if flow or lean else np.zeros(len(graph.arcs), np.bool_)
    problem = grid.problem_of(graph, sizes, downward, flow)
    if not len(graph):
        nowhere = Placement(*np.zeros((3, 0), dtype=np.int32))
        return grid.drawing_of(graph, sizes, problem, nowhere, page.name)

    goal = Goal(page, easygoing=lean)
    notes = sizes.notes_height + LEGEND_HEIGHT * (flow and not downward.all())
    goal = goal._replace(taken_down=goal.taken_down + notes / PITCH)
    ranks = with_titles(problem, _flow_order(graph, options))

    def solve(part: Problem, vertices: Indices, goal: Goal) -> Placement:
        share = len(part) / len(problem)
        # Where the direction is only a leaning, reading on from a title comes first.
        mirrored = upward and (flow or (lean and not part.is_title.any()))
        part = part.mirrored() if mirrored else part
        at = search(part, goal, ranks[vertices], options.effort, options.seed, pool, share)
        return at._replace(row=-at.row) if mirrored else at

    may_widen = np.pad(sizes.may_widen, (0, len(problem) - len(graph)))
    alphabet = np.pad(_alphabetical_ranks(graph), (0, len(problem) - len(graph)))
    problem = with_leaves_alike(problem, may_widen)
    pool.begin("Packing the page", 1)
    problem, at = by_component(problem, goal, may_widen, alphabet, solve)
    problem, at = tidied(problem, at, may_widen, alphabet)
    pool.finish()
    return grid.drawing_of(graph, sizes, problem, at, page.name)


def _flow_order(graph: Graph, options: LayoutOptions) -> Indices:
    """It is only a start, so it gets the least effort and leaves most of the time to annealing."""
    limit = options.time_limit and options.time_limit / 3
    plain = LayoutOptions(style="flow", effort="fast", seed=options.seed, threads=options.threads)
    with progress.listening(None):
        return layouts.lay_out(graph, replace(plain, time_limit=limit)).y


def _alphabetical_ranks(graph: Graph) -> Indices:
    """Shorter digit runs come first, so that "v2" stands before "v10"."""
    keys = [re.sub(r"\d+", lambda run: run[0].zfill(12), name.casefold()) for name in graph.labels]
    return places_in(np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int32))
