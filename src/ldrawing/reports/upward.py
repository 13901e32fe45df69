"""What a legend says of the arcs that run upward in a flow drawing."""

from ldrawing.model.drawing import Drawing
from ldrawing.plumbing.phrases import counted
from ldrawing.views.cycles import Upward, cut_arcs, is_collapsed_import_graph
from ldrawing.views.imports import is_import_graph
from ldrawing.views.upward import runs_upward


def describe_upward(drawing: Drawing, upward: Upward) -> tuple[str, str]:
    """A text for each kind. The only count that is called "to cut" is that of `ldrawing info`."""
    graph = drawing.graph
    closing, others = (int(marked.sum()) for marked in upward)
    is_turned = drawing.boxes is not None and drawing.boxes.rankdir != "TB"
    all_rise = not is_turned and runs_upward(drawing)[upward.on_cycle].all()
    arcs = counted(closing, "upward arc" if all_rise else "arc")
    cycles = "a cycle" if closing == 1 else "cycles"
    if is_collapsed_import_graph(graph):
        first = f"{arcs} with imports on {cycles} of modules"
    elif drawing.grouped and closing > (enough := int(cut_arcs(graph).sum())):
        first = f"{arcs} on {cycles}; without groups, {enough:,} to cut"
    else:
        cycle = "cycle of modules" if others and is_import_graph(graph) else "cycle"
        first = f"{arcs}: cut {'it' if closing == 1 else 'them'} and no {cycle} is left"
    verb, way = "runs" if others == 1 else "run", "backward" if is_turned else "upward"
    return first, f"{counted(others, 'arc')} that only {verb} {way} between groups"
