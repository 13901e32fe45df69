"""A random graph written in each dialect is read back, and damage never causes a traceback."""

import json
import random
from contextlib import suppress
from pathlib import Path

import pytest

import ldrawing
from tests.readers.reading import edges, read_noting

SAMPLES = sorted((Path(__file__).parent / "samples").iterdir())
BOXES = ("├── ", "└── ", "│   ", "    ")


def random_graph(seed):
    """Successors by name, cycles included. Every package is reached from p0."""
    rng = random.Random(seed)
    names = [f"p{n}" for n in range(rng.randint(2, 12))]
    graph = {name: [] for name in names}
    for at, name in enumerate(names[1:], 1):
        for source in dict.fromkeys([rng.choice(names[:at]), *rng.sample(names, 2)]):
            if source != name:
                graph[source].append(name)
    return graph


def tree(root, branch, marks=BOXES, inverted=False):
    def write(graph):
        if inverted:
            graph = {name: [other for other in graph if name in graph[other]] for name in graph}
        seen, lines = set(), []

        def visit(name, indent):
            seen.add(name)
            for child in graph[name]:
                is_last = child == graph[name][-1]
                lines.append(indent + marks[is_last] + branch.format(child))
                if child not in seen:
                    visit(child, indent + marks[2 + is_last])

        for name in graph:
            if name not in seen:
                lines.append(root.format(name))
                visit(name, "")
        return "\n".join(lines) + "\n"

    return write


def lock(start, dependencies):
    def write(graph):
        entry = '[[package]]\nname = "{}"\nversion = "1.0.0"\n{}\n\n'
        return start + "".join(entry.format(name, dependencies(graph[name])) for name in graph)

    return write


def pairs(graph):
    return [(source, target) for source in graph for target in graph[source]]


def npm_lock(graph):
    packages = {
        f"node_modules/{name}" if name != "p0" else "": {
            "name": name,
            "dependencies": dict.fromkeys(graph[name], "*"),
        }
        for name in graph
    }
    return {"lockfileVersion": 3, "packages": packages}


def npm_ls(graph):
    seen = set()

    def entry(name):
        needs = [] if name in seen else graph[name]
        seen.add(name)
        return {"version": "1.0.0", "dependencies": {child: entry(child) for child in needs}}

    return {"name": "p0", **entry("p0")}


WRITERS = {
    "cargo tree": tree("{} v1.0.0 (/app)", "{} v1.0.0"),
    "uv tree": tree("{} v1.0", "{} v1.0"),
    "uv pip tree --invert": tree("{} v1.0", "{} v1.0 [requires: x *]", inverted=True),
    "pipdeptree": tree("{}==1.0", "{} [required: Any, installed: 1.0]"),
    "pipdeptree -r": tree("{}==1.0", "{}==1.0 [requires: x]", ("  - ", "  - ", "  ", "  "), True),
    "poetry show": tree("{} 1.0 Does things.", "{} >=1"),
    "npm ls": tree("{}@1.0.0 /app", "{}@1.0.0", ("+-- ", "`-- ", "| ", "  ")),
    "maven": tree("g:{}:jar:1", "g:{}:jar:1:compile", ("+- ", "\\- ", "|  ", "   ")),
    "gradle": tree("{}", "g:{}:0 -> 1", ("+--- ", "\\--- ", "|    ", "     ")),
    "apt": lambda g: "".join(f"{n}\n" + "".join(f"  Depends: {t}\n" for t in g[n]) for n in g),
    "Cargo.lock": lock("version = 4\n\n", lambda names: f"dependencies = {json.dumps(names)}"),
    "uv.lock": lock(
        'version = 1\nrequires-python = ">=3"\n',
        lambda names: "dependencies = [" + "".join(f'{{ name = "{n}" }},' for n in names) + "]",
    ),
    "poetry.lock": lock(
        "",
        lambda names: (
            'python-versions = "*"\n[package.dependencies]\n'
            + "\n".join(f'{name} = "*"' for name in names)
        ),
    ),
    "package-lock.json": npm_lock,
    "npm ls --json": npm_ls,
    "npm query": lambda g: [{"name": n, "location": n, "from": [], "to": g[n]} for n in g],
    "cargo metadata": lambda g: {
        "packages": [{"id": n, "name": n} for n in g],
        "workspace_members": [],
        "resolve": {"nodes": [{"id": n, "dependencies": g[n]} for n in g]},
    },
    "CycloneDX": lambda g: {
        "bomFormat": "CycloneDX",
        "components": [{"bom-ref": n, "name": n} for n in g],
        "dependencies": [{"ref": n, "dependsOn": g[n]} for n in g],
    },
    "SPDX": lambda g: {
        "spdxVersion": "SPDX-2.3",
        "packages": [{"SPDXID": n, "name": n} for n in g],
        "relationships": [
            {"spdxElementId": t, "relationshipType": "DEPENDENCY_OF", "relatedSpdxElement": s}
            for s, t in pairs(g)
        ],
    },
    "dbt": lambda g: {
        "metadata": {"dbt_version": "1"},
        "nodes": {n: {"name": n, "depends_on": {"nodes": g[n]}} for n in g},
    },
    "Nx": lambda g: {
        "nodes": {n: {"name": n, "type": "lib", "data": {}} for n in g},
        "dependencies": {n: [{"source": n, "target": t} for t in g[n]] for n in g},
    },
    "Compose JSON": lambda g: {"services": {n: {"depends_on": g[n]} for n in g}},
    "Compose YAML": lambda g: (
        "services:\n" + "".join(f"  {n}:\n    depends_on: {g[n]}\n" for n in g)
    ),
}


@pytest.mark.parametrize("dialect", WRITERS)
def test_a_random_graph_is_read_back(dialect):
    for seed in range(30):
        graph = random_graph(seed)
        written = WRITERS[dialect](graph)
        found, _ = read_noting(written if isinstance(written, str) else json.dumps(written))
        bare = [(s.removeprefix("g:"), t.removeprefix("g:")) for s, t in edges(found)]
        assert (len(found), sorted(bare)) == (len(graph), sorted(pairs(graph))), seed


def with_damaged_text(text, rng):
    start = rng.randrange(len(text))
    end = start + rng.choice([0, 1, 5, 40, len(text)])
    other = rng.randrange(len(text))
    return (
        text[:start] + rng.choice(["", text[other : other + 20], *'\n []{}"*&:-|(0']) + text[end:]
    )


def with_damaged_value(text, rng):
    data = json.loads(text)
    holders, places = [data], []
    for holder in holders:
        for key in holder if isinstance(holder, dict) else range(len(holder)):
            places.append((holder, key))
            holders += [holder[key]] if isinstance(holder[key], dict | list) else []
    holder, key = rng.choice(places)
    holder[key] = rng.choice([None, True, 7, "", "x", [], [[]], [{}], {}, {"x": []}])
    return json.dumps(data)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_damage_gives_an_input_error_or_a_graph(path, rounds=120):
    rng, text, graphs = random.Random(0), path.read_text(encoding="utf-8"), 0
    for _ in range(rounds):
        is_json = path.suffix == ".json" and rng.random() < 0.8
        damaged = (with_damaged_value if is_json else with_damaged_text)(text, rng)
        with suppress(ldrawing.InputError):
            graph, _ = read_noting(damaged, path.name)
            assert len(set(graph.ids)) == len(graph)
            graphs += 1
    assert 0 < graphs < rounds
