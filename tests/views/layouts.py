"""Generates Python projects in many layouts, and asks Python itself what their imports mean."""

import json
import random
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from tests.views.support import write

STANDARD, THIRD_PARTY = ["json", "types"], ["redis", "celery"]

MANIFESTS = {
    "setuptools": '[tool.setuptools.packages.find]\nwhere = ["{base}"]\ninclude = ["{top}*"]',
    "package-dir": '[tool.setuptools.package-dir]\n{top} = "{base}/{top}"',
    "poetry": '[tool.poetry]\npackages = [{{ include = "{path}", from = "{base}" }}]',
    "hatch": '[tool.hatch.build.targets.wheel]\npackages = ["{base}/{top}"]',
}

_ORACLE = """
import builtins, importlib, json, sys, types
real, start, arcs = builtins.__import__, list(sys.path), set()

def traced(name, globals=None, locals=None, fromlist=(), level=0):
    module = real(name, globals, locals, fromlist, level)
    if globals and "MEMBER" in globals:
        base = module.__name__ if fromlist else name
        for member in fromlist or [""]:
            target = sys.modules.get(f"{base}.{member}", sys.modules[base])
            arcs.add((globals["__name__"], target.__name__))
    return module

builtins.__import__ = traced
others, projects = json.load(sys.stdin)
sys.modules.update({name: types.ModuleType(name) for name in others})
import pkgutil
kept, answers = set(sys.modules), []
for roots, names in projects:
    sys.path[:] = start + roots
    files = {name: importlib.import_module(name).__file__ for name in names}
    answers.append([files, sorted(arc for arc in arcs if arc[1] in files and arc[0] != arc[1])])
    arcs.clear()
    for name in set(sys.modules) - kept:
        del sys.modules[name]
json.dump(answers, sys.stdout)
"""


class Layout(NamedTuple):
    folder: Path
    roots: list[Path]
    packages: list[Path]
    modules: list[str]
    declared: bool


def generate(folder, seed):
    """One project or two, whose modules may be called as their package is, or as others are."""
    rng = random.Random(seed)
    names = rng.sample(["shop", "core"], rng.choice([1, 1, 2]))
    namespace = rng.choice([(), (), ("acme",), ("acme", "cloud")])
    base, manifest = rng.choice([".", "src", "src", "lib"]), rng.choice([None, "", *MANIFESTS])
    homes = rng.choice(
        ["{}-py", "packages/acme-{}", "libs/{}", "{}"] + ["."] * 4 * (len(names) == 1)
    )
    legacy = bool(namespace) and rng.random() < 0.2
    files, modules, roots, packages = {}, {}, [], []
    for name in names:
        home, package = Path(homes.format(name)), (*namespace, name)
        roots.append(folder / home / base)
        packages.append(roots[-1].joinpath(*package))
        for parts, is_package in _modules(rng, package):
            path = home.joinpath(base, *parts, *["__init__"] * is_package)
            modules[parts] = f"{path}.py", parts if is_package else parts[:-1]
        for end in range(1, len(package)) if legacy else ():
            text = '__path__ = __import__("pkgutil").extend_path(__path__, __name__)'
            files[str(home.joinpath(base, *package[:end], "__init__.py"))] = text
        if manifest is not None:
            text = MANIFESTS.get(manifest, "")
            files[f"{home}/pyproject.toml"] = text.format(
                base=base, top=package[0], path="/".join(package)
            )
    relative = rng.choice([0, 0, 0.5])
    for parts, (file, package) in modules.items():
        others = [other for other in modules if other != parts]
        lines = [
            _statement(rng, package if rng.random() < relative else (), target)
            for target in rng.sample(others, min(len(others), rng.randint(0, 3)))
        ]
        lines += [f"import {name}" for name in STANDARD + THIRD_PARTY if rng.random() < 0.15]
        if parts[len(namespace) + 1 :] == ("main",):
            # Without a manifest, only an absolute import can show what a package is called.
            lines.append(f"import {'.'.join(package)}.util")
        # In a class, an import binds no name that could hide a submodule.
        files[file] = "\n    ".join(["MEMBER = 1\nclass _:", "pass", *lines])
    write(folder, files)
    shared = [namespace[: end + 1] for end in range(len(namespace) * legacy)]
    return Layout(
        folder, roots, packages, [".".join(of) for of in (*modules, *shared)], bool(manifest)
    )


def _modules(rng, package, depth=0):
    """Each name, and whether it is that of a package. Some folders have no `__init__.py`."""
    if rng.random() < 0.6:
        yield package, True
    yield from (((*package, name), False) for name in ["main", "util"][: 1 if depth else 2])
    for name in rng.sample(sorted({"db", "web", package[-1], *STANDARD, *THIRD_PARTY}), 3 - depth):
        if depth < 2 and rng.random() < 0.35:
            yield from _modules(rng, (*package, name), depth + 1)
        else:
            yield (*package, name), False


def _statement(rng, package, target):
    """A relative import if the importer's package is given, and shares a start with the target."""
    shared = max(end for end in range(len(package) + 1) if package[:end] == target[:end])
    dots = "." * (len(package) - shared + 1) if shared else ""
    rest = target[shared:]
    forms = [f"from {dots}{'.'.join(rest)} import MEMBER"]
    if rest[1:] or (dots and rest):
        forms.append(f"from {dots}{'.'.join(rest[:-1])} import {rest[-1]}")
    if not dots:
        forms.append(f"import {'.'.join(rest)}")
    return rng.choice(forms)


def ask_python(layouts):
    """For each layout, the file of each module, and the arcs, as importing them all shows."""
    projects = [[list(map(str, layout.roots)), layout.modules] for layout in layouts]
    command = [sys.executable, "-I", "-S", "-B", "-c", _ORACLE]
    answer = subprocess.check_output(command, input=json.dumps([THIRD_PARTY, projects]), text=True)
    return [(files, set(map(tuple, arcs))) for files, arcs in json.loads(answer)]
