"""What the labels of vertices, groups, arcs and loops say."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from ldrawing.model.appearance import APPEARANCE, bare_name, box_appearance, edge_appearance
from ldrawing.model.graph import (
    CHANGE,
    NO_GROUP,
    SEPARATORS,
    Attributes,
    Graph,
    Group,
    weight_of,
    without_quoted,
)
from ldrawing.model.look import Look
from ldrawing.plumbing.errors import warn

MAX_ARC_LABELS = 20_000
CHANGE_SIGNS = {"added": "+", "removed": "−"}

_PATH_PREFIX = re.compile(r"\S*[^\W\d]\S*(?:[./\\]|::)")
_EXTENSIONS = (
    "astro bat c cc cfg cjs clj cmake conf cpp cs csproj css csv cts cu cxx dart dll dot elm erl "
    "ex exe f90 gif glsl go gradle graphql gz h hbs hh hpp hs htm html ico ini ipynb jar java jl "
    "jpeg jpg js json jsx kt less lua m md mdx mjs mk ml mli mm mts o pdf php pl pm png proto ps1 "
    "pxd py pyi pyx r rb rs rst sass scala scss sh snap so sql sty svelte svg swift tex tf toml ts "
    "tsv tsx txt v vue wasm xaml xml yaml yml zig zip"
)
_FILE_ENDINGS = tuple(f".{extension}" for extension in _EXTENSIONS.split())


def title_of(graph: Graph, look: Look) -> str:
    """The look's title, or else the graph's own label; "" for none."""
    title = graph.attributes.get("label") if look.title is None else look.title
    return "" if title is None else str(title)


def hidden_prefix(labels: Sequence[str], look: Look) -> str:
    """What a picture leaves off the start of every name."""
    return "" if look.full_names else shared_prefix(labels)


def shared_prefix(labels: Sequence[str]) -> str:
    """A leading path, such as "flask.", that every label has or is."""
    if len(labels) < 4:
        return ""
    root = min(labels, key=len)
    others = [label for label in labels if label != root]
    match = _PATH_PREFIX.match(_common_start(min(others), max(others))[:200]) if others else None
    if match and root != match[0].rstrip("./\\:") and not root.startswith(match[0]):
        match = _PATH_PREFIX.match(_common_start(root, match[0]))
    outside_quotes = match and _PATH_PREFIX.match(without_quoted(others[0])[: match.end()])
    prefix = others[0][: outside_quotes.end()] if outside_quotes else ""
    if prefix.endswith(".") and _are_files(labels):
        prefix = prefix[: max(prefix.rfind("/"), prefix.rfind("\\")) + 1]
    # In "v1.2" or "host.10" the number alone would be no name.
    if len(prefix) < 4 or any(label[len(prefix) :][:1].isdigit() for label in labels):
        return ""
    return prefix


def _are_files(labels: Sequence[str]) -> bool:
    """Whether the dots of these names part off extensions. One `flask.json` does not show that."""
    dotted = [label.lower() for label in labels if "." in label]
    return 2 * sum(label.endswith(_FILE_ENDINGS) for label in dotted) > len(dotted)


def _common_start(one: str, other: str) -> str:
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return one[: next(differing, len(other))]


def without_prefix(labels: Sequence[str], prefix: str) -> Sequence[str]:
    """A label stays whole if the rest of it would be nothing, or the label of another."""
    if not prefix:
        return labels
    taken = {"", *labels}
    return [label if (rest := label.removeprefix(prefix)) in taken else rest for label in labels]


def names_within_groups(graph: Graph, names: Sequence[str]) -> list[str]:
    """Each name, less what the label of the box around it says already."""
    homes = graph.membership.tolist()
    members = defaultdict(list)
    for label, group in zip(graph.labels, homes, strict=True):
        members[group].append(label)
    has_files = {group: _are_files(labels) for group, labels in members.items()}
    return [
        name
        if group == NO_GROUP
        else _within(label, graph.groups[group], is_file=has_files[group]) or name
        for name, label, group in zip(names, graph.labels, homes, strict=True)
    ]


def dropped_start(label: str, name: str) -> str:
    """The path that a name has lost from its label."""
    return label.removesuffix(name) if label.endswith(name) else ""


def bare_names(graph: Graph, names: Sequence[str]) -> list[str]:
    """Each name without its compartments and further lines."""
    return [
        bare_name(label, box_appearance(attributes)).removeprefix(dropped_start(label, name))
        for name, label, attributes in zip(
            names, graph.labels, graph.vertex_attributes, strict=True
        )
    ]


def group_labels(groups: Sequence[Group], prefix: str) -> list[str]:
    labels = without_prefix([group.label for group in groups], prefix)
    return [
        label if group.parent == NO_GROUP else _within(group.label, groups[group.parent]) or label
        for label, group in zip(labels, groups, strict=True)
    ]


def _within(label: str, group: Group, *, is_file: bool = False) -> str:
    """The label as seen from inside the group, or "" if it is no path into the group."""
    if group.label:
        for path in (group.id, group.label):
            if label == path:
                ends = r"[/\\:](?=.)" if is_file else r"[./\\:](?=.)"
                return label[-len(re.split(ends, without_quoted(label))[-1]) :]
            if label.startswith(path) and path.endswith(group.label):
                rest = label[len(path) :]
                for separator in SEPARATORS:
                    if rest.startswith(separator) and not (is_file and separator == "."):
                        return rest[len(separator) :]
    return ""


def arc_labels(graph: Graph) -> dict[int, str]:
    """By arc number, in order, for the arcs that have something to say."""
    of_edge = graph.arcs.of_edge
    telling = np.bincount(of_edge + 1)[of_edge + 1] > 1
    if any(graph.edge_attributes):
        telling |= np.array([bool(edge) and _tells(edge) for edge in graph.edge_attributes])
    arcs = np.flatnonzero(np.bincount(of_edge[telling & (of_edge >= 0)]))
    if len(arcs) > MAX_ARC_LABELS:
        warn(
            f"the labels, weights and counts of {len(arcs):,} arcs are left out of the picture, "
            f"which shows at most {MAX_ARC_LABELS:,}"
        )
        return {}
    return _labels(graph, np.flatnonzero(np.isin(of_edge, arcs, kind="table")), of_edge)


def loop_labels(graph: Graph) -> dict[int, str]:
    """By vertex number, in order, for every vertex with a loop."""
    return _labels(graph, np.flatnonzero(graph.arcs.of_edge < 0), graph.sources)


def change_of(attributes: Attributes) -> str | None:
    change = attributes.get(CHANGE)
    return change if isinstance(change, str) and change in CHANGE_SIGNS else None


def format_number(value: float) -> str:
    if abs(value) < 1e9 and (abs(value) >= 1000 or value == int(value)):
        return f"{value:,.0f}" if abs(value) >= 10_000 else f"{value + 0:.0f}"
    return f"{value:.3g}"


def _tells(edge: Attributes) -> bool:
    return bool(_label_of(edge) or change_of(edge)) or _shown_weight(edge) not in (None, 1)


def _shown_weight(edge: Attributes) -> float | None:
    return None if APPEARANCE in edge and edge_appearance(edge).hide_weight else weight_of(edge)


def _label_of(edge: Attributes, leftward: bool = False) -> str:
    """The labels of the two ends stand on either side of an arrow, as in "owns (1 → *)"."""
    label = "" if (given := edge.get("label")) is None else str(given).strip()
    if APPEARANCE not in edge:
        return label
    appearance = edge_appearance(edge)
    if not (appearance.tail_label or appearance.head_label):
        return label
    tail, head = appearance.tail_label or "", appearance.head_label or ""
    ends = (f"{head} ← {tail}" if leftward else f"{tail} → {head}").strip()
    return f"{label} ({ends})" if label else ends


def _labels(graph: Graph, edges: np.ndarray, owner_of_edge: np.ndarray) -> dict[int, str]:
    bundles = defaultdict(list)
    for edge, owner in zip(edges.tolist(), owner_of_edge[edges].tolist(), strict=True):
        bundles[owner].append(graph.edge_attributes[edge])
    return {owner: bundle_label(bundles[owner]) for owner in sorted(bundles)}


def bundle_label(edges: Iterable[Attributes], *, leftward: bool = False) -> str:
    """A line for each distinct label among parallel edges, with its weight and its count."""
    counts: Counter[tuple[str, str]] = Counter()
    weights: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    for edge in edges:
        kind = CHANGE_SIGNS.get(change_of(edge) or "", ""), _label_of(edge, leftward)
        counts[kind] += 1
        if (weight := _shown_weight(edge)) is not None:
            weights[kind].append(weight)
    lines = []
    for (sign, label), count in counts.items():
        given = weights[sign, label]
        total = format_number(sum(given) + count - len(given))
        weighed = any(weight != 1 for weight in given) and total != label
        words = [sign, label]
        if count > 1 or (len(counts) > 1 and not (sign or label or weighed)):
            words.append(f"×{count}")
        if weighed:
            words.append(f"({total})" if any(words[1:]) else total)
        lines.append(" ".join(filter(None, words)))
    return "\n".join(lines)
