"""The formats in which programs ask for a layout: DOT, JSON and plain text."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator

from ldrawing.ldot.diagram import ANONYMOUS, Diagram
from ldrawing.ldot.formats import xdot
from ldrawing.ldot.formats.geometry import number
from ldrawing.ldot.formats.positions import POINTS_PER_INCH, Positions, Stated
from ldrawing.readers.dot.labels import with_names
from ldrawing.readers.dot.tokens import KEYWORDS, Html
from ldrawing.scene.model import Scene
from ldrawing.writers.dot.syntax import LONGEST, in_quotes

_BARE = re.compile(
    r"[A-Za-z_\u00a1-\U0010ffff][\w\u00a1-\U0010ffff]*|-?(\d+\.?\d*|\.\d+)", re.ASCII
)
"""What dot leaves unquoted. pydot takes a name with quotes for another than the one without."""
_NOT_HANDED_DOWN = ("label", "lp", "lwidth", "lheight", "_draw_", "_ldraw_")
_PORTS = ("tailport", "headport")


def render(scene: Scene, diagram: Diagram, format: str) -> bytes:
    positions = Positions(scene, diagram, with_drawing=format in ("xdot", "json"))
    if format.startswith("json"):
        text = json.dumps(_json(diagram, positions), ensure_ascii=False, indent=2)
    elif format.startswith("plain"):
        text = "\n".join(_plain(diagram, positions, scene.sheet.zoom, format == "plain-ext"))
    else:
        text = "\n".join(_dot(diagram, positions))
    return f"{text}\n".encode(errors="replace")


def _dot(diagram: Diagram, positions: Positions) -> Iterator[str]:
    """As in dot's output, a node's attributes stand in the first subgraph that names it."""
    children, unstated = defaultdict(list), dict(enumerate(positions.nodes))
    for at, subgraph in enumerate(diagram.subgraphs):
        # Braces that only gather the ends of edges are dropped.
        if subgraph.name or subgraph.values or _has_subgraphs(diagram, at):
            children[subgraph.parent].append(at)

    def nodes(numbers: list[int], indent: str) -> Iterator[str]:
        for at in numbers:
            yield f"{indent}{_id(diagram.nodes[at].name)}{_listed(unstated.pop(at, {}), indent)};"

    kind = "strict " * diagram.strict + "di" * diagram.directed + "graph"
    yield f"{kind} {_id(diagram.name) + ' ' if diagram.name else ''}{{"
    yield f"\tgraph{_listed(positions.graph, chr(9))};"
    yield '\tnode [label="\\N"];'
    stack = [(at, positions.graph, "\t", False) for at in reversed(children[None])]
    while stack:
        at, outer, indent, is_open = stack.pop()
        subgraph, inner = diagram.subgraphs[at], indent + "\t"
        if is_open:
            nested = {node for child in children[at] for node in diagram.subgraphs[child].nodes}
            yield from nodes([node for node in subgraph.nodes if node not in nested], inner)
            yield f"{indent}}}"
            continue
        stated = {key: "" for key in _NOT_HANDED_DOWN if outer.get(key)} | positions.subgraphs[at]
        yield f"{indent}subgraph {_id(subgraph.name)} {{" if subgraph.name else f"{indent}{{"
        if stated:
            yield f"{inner}graph{_listed(stated, inner)};"
        stack.append((at, outer, indent, True))
        stack += ((child, stated, inner, False) for child in reversed(children[at]))
    yield from nodes(list(unstated), "\t")
    for edge, stated in zip(diagram.edges, positions.edges, strict=True):
        ends = f" {diagram.operator} ".join(_ends(diagram, edge.tail, edge.head, stated))
        rest = {key: value for key, value in stated.items() if key not in _PORTS}
        yield f"\t{ends}{_listed(rest, chr(9))};"
    yield "}"


def _has_subgraphs(diagram: Diagram, at: int) -> bool:
    return any(of.parent == at for of in diagram.subgraphs[at + 1 : at + 2])


def _json(diagram: Diagram, positions: Positions) -> Stated:
    """Objects are numbered with the subgraphs first. A subgraph has the edges among its nodes."""

    def entry(frame: Stated, stated: Stated) -> Stated:
        own = {key: value for key, value in sorted(stated.items()) if key not in frame}
        return frame | {
            key: xdot.as_json(value) if isinstance(value, list) else value
            for key, value in own.items()
        }

    def nonempty(**lists: list[int] | list[Stated]) -> Stated:
        return {key: items for key, items in lists.items() if items}

    count, objects = len(diagram.subgraphs), []
    children, leaving = defaultdict(list), defaultdict(list)
    for at, subgraph in enumerate(diagram.subgraphs):
        children[subgraph.parent].append(at)
    for at, edge in enumerate(diagram.edges):
        leaving[edge.tail].append(at)
    for at, subgraph in enumerate(diagram.subgraphs):
        members = set(subgraph.nodes)
        inside = (
            of for node in members for of in leaving[node] if diagram.edges[of].head in members
        )
        nodes = [count + node for node in subgraph.nodes]
        frame = {"name": subgraph.name or f"%{2 * at + 5}", "_gvid": at}
        frame |= nonempty(subgraphs=children[at], nodes=nodes, edges=sorted(inside))
        objects.append(entry(frame, positions.subgraphs[at]))
    for at, (node, stated) in enumerate(zip(diagram.nodes, positions.nodes, strict=True), count):
        objects.append(entry({"_gvid": at, "name": node.name}, stated))
    edges = [
        entry({"_gvid": at, "tail": count + edge.tail, "head": count + edge.head}, stated)
        for at, (edge, stated) in enumerate(zip(diagram.edges, positions.edges, strict=True))
    ]
    kind = {"directed": diagram.directed, "strict": diagram.strict, "_subgraph_cnt": count}
    whole = entry({"name": diagram.name or ANONYMOUS, **kind}, positions.graph)
    return whole | nonempty(objects=objects, edges=edges)


def _plain(diagram: Diagram, positions: Positions, scale: float, with_ports: bool) -> Iterator[str]:
    """In inches."""
    yield f"graph {number(scale, 5)} {_inches(positions.graph['bb'].split(',', 2)[2])}"
    for node, stated in zip(diagram.nodes, positions.nodes, strict=True):
        label = stated["label"]
        if not isinstance(label, Html):
            label = with_names(label, {"N": node.name, "G": diagram.name})
        box = f"{_inches(stated['pos'])} {stated['width']} {stated['height']}"
        looks = [_word(stated, "style", "solid"), _word(stated, "shape", "ellipse")]
        fill = _word(stated, "fillcolor", _word(stated, "color", "lightgrey"))
        words = (_id(node.name), box, _id(label), *looks, _word(stated, "color", "black"), fill)
        yield f"node {' '.join(words)}"
    for edge, stated in zip(diagram.edges, positions.edges, strict=True):
        ends = _ends(diagram, edge.tail, edge.head, stated if with_ports else {})
        points = [_inches(pair) for pair in stated["pos"].split() if pair[0] not in "se"]
        labelled = [_id(stated["label"]), _inches(stated["lp"])] if "lp" in stated else []
        looks = [_word(stated, "style", "solid"), _word(stated, "color", "black")]
        yield " ".join(["edge", *ends, str(len(points)), *points, *labelled, *looks])
    yield "stop"


def _word(stated: Stated, key: str, usual: str) -> str:
    """dot writes these bare, even a colour such as #ff0000. One with a space would be two words."""
    value: str = stated.get(key) or usual
    return _id(value) if re.search(r'[\s"]', value) else value


def _inches(points: str) -> str:
    return " ".join(number(float(of) / POINTS_PER_INCH, 5) for of in points.split(","))


def _ends(diagram: Diagram, tail: int, head: int, stated: Stated) -> list[str]:
    return [
        ":".join(map(_id, [diagram.nodes[node].name, *filter(None, port.split(":", 1))]))
        for node, port in zip((tail, head), (stated.get(key, "") for key in _PORTS), strict=True)
    ]


def _listed(stated: Stated, indent: str) -> str:
    pairs = [
        f"{_id(key)}={_id(xdot.as_text(value) if isinstance(value, list) else value)}"
        for key, value in sorted(stated.items())
        if (key, value) != ("label", "\\N")
    ]
    return " [" + f",\n{indent}\t".join(pairs) + "]" if pairs else ""


def _id(text: str) -> str:
    """The parser has left every backslash as it was written."""
    if isinstance(text, Html):
        return f"<{text}>"
    if _BARE.fullmatch(text) and text.lower() not in KEYWORDS and len(text) < LONGEST:
        return text
    return in_quotes(text, "\\\n")
