"""What a legend says of the arcs that run upward in a flow drawing."""

from ldrawing.algorithms.feedback import feedback_arcs
from ldrawing.model.drawing import Drawing
from ldrawing.plumbing.phrases import counted
from ldrawing.views.cycles import Upward, is_collapsed_import_graph
from ldrawing.views.imports import is_import_graph
from ldrawing.views.versions import new_version


def describe_upward(drawing: Drawing, upward: Upward) -> tuple[str, str]:
    """A text for each kind. The only count that is called "to cut" is that of `ldrawing info`."""
    graph = drawing.graph
    closing, others = (int(marked.sum()) for marked in upward)
    arcs, of_modules = counted(closing, "upward arc"), " of modules" * is_import_graph(graph)
    cycles = ("a cycle" if closing == 1 else "cycles") + of_modules
    advice = f"{arcs}: cut {'it' if closing == 1 else 'them'} and no cycle"
    if is_collapsed_import_graph(graph):
        first = f"{arcs} with imports on {cycles}"
    elif drawing.grouped and closing > (enough := _cut_size(drawing)):
        first = f"{arcs} on {cycles}; without groups, {enough:,} to cut"
    else:
        first = f"{advice}{of_modules * bool(others)} is left"
    verb = "runs" if others == 1 else "run"
    return first, f"{counted(others, 'arc')} that only {verb} upward between groups"


def _cut_size(drawing: Drawing) -> int:
    graph = new_version(drawing.graph)
    arcs = graph.arcs
    return int(feedback_arcs(len(graph), arcs.sources, arcs.targets, graph.arc_weights).sum())
