"""Compact drawings beside the plain one, dot's and ELK's: size of text, crossings and time.

    python -m benchmarks.compact [GRAPH ...]

Without arguments it takes the suite's smaller import graphs, and then large ones without the peers.
*Zoom* is the factor by which a picture with 13-pixel text can be enlarged on a screen of 1920 by
1080. dot and ELK get tight boxes and gaps, and the better of two directions. ELK needs `npm install
--no-save elkjs`, and is left out without it.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import ldrawing
from benchmarks.scaling import write_graph
from benchmarks.suite import cases, print_head, print_row
from benchmarks.timing import LDRAWING, Timing, time_process
from ldrawing.model.page import DEFAULT_PAGE, TEXT_SIZE, parse_page
from ldrawing.scene.text.typeset import Face, typeset
from ldrawing.scene.text.wording import shared_prefix, without_prefix

_GRAPHS = "flask", "werkzeug", "rich", "celery", "pandas", "django"
_LARGE_GRAPHS = "sympy", "debian-gnome", "debian-python3"
_BOX_HEIGHT, _BOX_PADDING, _BOX_GAP, _RANK_GAP = 19, 6, 9, 22
_PEER_LIMIT = 60
"""Seconds."""
_ELK = """
const ELK = require("elkjs");
const graph = JSON.parse(require("fs").readFileSync(0));
new ELK().layout(graph).then(({ width, height }) => console.log(width, height));
"""

zoom = parse_page(DEFAULT_PAGE).zoom


def ours(source: Path, folder: Path, *flags: str) -> tuple[float, int, Timing]:
    """Zoom, crossings and time."""
    svg, saved = folder / "picture.svg", folder / "drawing.json"
    timing = time_process([LDRAWING, "draw", source, *flags, "-o", svg, "-o", saved])
    size = re.search(r'width="([\d.]+)" height="([\d.]+)"', svg.read_text("utf-8"))
    assert size
    return zoom(float(size[1]), float(size[2])), ldrawing.layout(saved).crossings, timing


def box_widths(graph: ldrawing.Graph) -> list[float]:
    names = without_prefix(graph.labels, shared_prefix(graph.labels))
    return (typeset(names, Face(TEXT_SIZE), 320).widths + _BOX_PADDING).tolist()


def arcs_of(graph: ldrawing.Graph) -> list[tuple[int, int]]:
    return list(zip(graph.arcs.sources.tolist(), graph.arcs.targets.tolist(), strict=True))


def dot_zoom(graph: ldrawing.Graph, direction: str) -> float | None:
    """A point stands for a pixel."""
    lines = [
        f"digraph {{ rankdir={direction} nodesep={_BOX_GAP / 72} ranksep={_RANK_GAP / 72}",
        f'node [shape=box fixedsize=true label="" height={_BOX_HEIGHT / 72}]',
        *(f"{at} [width={width / 72}]" for at, width in enumerate(box_widths(graph))),
        *(f"{tail} -> {head}" for tail, head in arcs_of(graph)),
    ]
    said = _output(["dot", "-Tplain"], "\n".join([*lines, "}"]))
    return zoom(*(72 * float(inches) for inches in said.split()[2:4])) if said else None


def elk_zoom(graph: ldrawing.Graph, direction: str) -> float | None:
    options = {
        "elk.algorithm": "layered",
        "elk.direction": direction,
        "elk.layered.mergeEdges": True,
        "elk.spacing.nodeNode": _BOX_GAP,
        "elk.layered.spacing.nodeNodeBetweenLayers": _RANK_GAP,
    }
    widths = enumerate(box_widths(graph))
    children = [{"id": str(at), "width": width, "height": _BOX_HEIGHT} for at, width in widths]
    edges = [
        {"id": f"{u}-{v}", "sources": [str(u)], "targets": [str(v)]} for u, v in arcs_of(graph)
    ]
    root = {"id": "root", "layoutOptions": options, "children": children, "edges": edges}
    said = _output(["node", "--input-type=commonjs", "-e", _ELK], json.dumps(root))
    return zoom(*map(float, said.split())) if said else None


def _output(command: list[str], text: str) -> str:
    """Nothing if the program is missing, fails or takes too long."""
    try:
        return subprocess.run(
            command, input=text, capture_output=True, text=True, timeout=_PEER_LIMIT, check=True
        ).stdout
    except (OSError, subprocess.SubprocessError):
        return ""


def compare(sources: list[Path], folder: Path) -> None:
    styles = {"default": (), "free": ("--style", "free"), "flow": ("--style", "flow")}
    titles = [f"{style}: zoom (crossings)" for style in styles]
    print_head("graph", "vertices", "dot", "ELK", "plain", *titles, "time over plain")
    for source in sources:
        graph, peers = ldrawing.read(source), []
        for peer, directions in ((dot_zoom, ("TB", "LR")), (elk_zoom, ("DOWN", "RIGHT"))):
            first = peer(graph, directions[0])
            peers.append(f"{max(first, peer(graph, directions[1]) or 0):.2f}" if first else "-")
        plain, _, plain_time = ours(source, folder)
        compact = [ours(source, folder, "--compact", *flags) for flags in styles.values()]
        cells = [f"{size:.2f} ({crossings:,})" for size, crossings, _ in compact]
        slowest = max(timing.seconds for _, _, timing in compact)
        time = f"{slowest / plain_time.seconds:.1f}x ({slowest:.1f} s)"
        print_row(source.stem, len(graph), *peers, f"{plain:.2f}", *cells, time)


def large(folder: Path) -> None:
    print_head("graph", "vertices", "fast", "normal", "time over plain", "peak MB")
    sources = [cases()[graph].unpack(folder) for graph in _LARGE_GRAPHS]
    for size in (1000, 10_000):
        sources.append(folder / f"hubs-{size}.txt")
        write_graph(size, sources[-1])
    for source in sources:
        plain, _, plain_time = ours(source, folder)
        fast, _, _ = ours(source, folder, "--compact", "--effort", "fast")
        normal, _, timing = ours(source, folder, "--compact")
        time = f"{timing.seconds / plain_time.seconds:.1f}x ({timing.seconds:.1f} s)"
        gains = f"{fast / plain:.2f}", f"{normal / plain:.2f}"
        vertices = f"{len(ldrawing.read(source)):,}"
        print_row(source.stem, vertices, *gains, time, f"{timing.peak_megabytes:.0f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, given = Path(name), list(map(Path, sys.argv[1:]))
        compare(given or [cases()[graph].unpack(folder) for graph in _GRAPHS], folder)
        if not given:
            print()
            large(folder)


if __name__ == "__main__":
    main()
