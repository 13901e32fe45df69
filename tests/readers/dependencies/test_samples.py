"""One small file of each dialect, with the traps of its kind."""

import json
import re
from pathlib import Path

import pytest

from ldrawing.readers.dependencies import text_dialect
from tests.readers.reading import edges, read, read_noting, refusal, vertex_values

SAMPLES = Path(__file__).parent / "samples"
GIT = "base@2.0.0 (git+https://example.org/base)"

# The edges, each with its kind in brackets; then the vertices without edges; then the notes.
EXPECTED = {
    "cargo-tree.txt": (
        "app>derive, derive>base@2.0.0, derive>probe[build], app>net, net>base@1.5.0, "
        "app>derive[dev], app>check[dev], check>base@2.0.0",
    ),
    "uv-tree.txt": ("app>web, web>base, web>loop[optional], app>check[dev], check>web",),
    "pipdeptree.txt": (
        "App>Typing_Tools, App>lost, App>web[optional], web>Typing_Tools",
        "lone",
        "named but missing ('lost')",
    ),
    "poetry-tree.txt": ("web>base@2.1, web>plugin, plugin>base@1.9, plugin>base@2.1, plugin>web",),
    "npm-tree.txt": (
        "shop>@shop/ui, @shop/ui>base@1.0.0, @shop/ui>left, shop>left, left>base@2.1.0, "
        "shop>lost, shop>base@1.0.0",
        "stray",
        "named but missing ('lost')",
    ),
    "maven-tree.txt": (
        "org.demo:core>org.lib:left, org.lib:left>org.lib:base, "
        "org.lib:left>org.lib:native (linux)[runtime], org.demo:core>org.lib:check[test], "
        "org.lib:check>org.lib:base[test], org.lib:check>org.lib:native[test], "
        "org.demo:web>org.demo:core[optional]",
    ),
    "gradle.txt": (
        ":app>:core, :core>org.lib:base, :app>org.lib:bom, :app>org.lib:left, "
        "org.lib:left>org.lib:base, org.lib:left>:core, :app>org.lib:base",
        "",
        "only configuration 'runtimeClasspath'",
    ),
    "apt.txt": (
        "mailer>libbase, mailer>transport[recommends], transport>sender[provider], "
        "sender>libbase, sender>interpreter[suggests]",
        "",
        "not dependencies (Conflicts: rival)",
    ),
    "Cargo.lock": (f"app>base@1.0.0, app>base@2.0.0, app>net, net>{GIT}",),
    "uv.lock": ("app>base@1.9, app>base@2.1, app>loop[optional], app>check[dev]",),
    "poetry.lock": ("check>base@2.1, check>web-kit[optional], web-kit>base@1.9",),
    "package-lock.json": (
        "shop>left, shop>base@1.0.0[dev], shop>@shop/ui[workspace], left>@deep/part, "
        "@deep/part>base@1.0.0, @shop/ui>base@2.1.0, @shop/ui>left[peer]",
    ),
    "npm-ls.json": (
        "shop>left, left>base@1.0.0, shop>base@2.1.0, base@2.1.0>left, shop>lost",
        "stray",
        "named but missing ('lost')",
    ),
    "npm-query.json": ("shop>ui, ui>base", "", "did not select ('node_modules/left')"),
    "cargo-metadata.json": ("app>net, app>net[build]",),
    "cyclonedx.json": (
        "app>org.lib:left, app>payments, app>packer, org.lib:left>@shop/ui",
        "",
        "left out files",
    ),
    "spdx.json": ("app>left, app>check[dev]", "", "not dependencies ('VARIANT_OF')"),
    "spdx3.json": ("app>check[dev]",),
    "dbt.json": (
        "orders (model.shop)>raw.orders, sales@1>orders (model.shop), "
        "sales@2>orders (model.shop), orders (exposure.shop)>sales@2",
    ),
    "nx.json": ("web>ui[dynamic], ui>left",),
    "compose.yaml": (
        "web>db, web>no[optional], worker>db, worker>no[links], report>db, report>no[links], "
        "proxy>web[network_mode], proxy>db[volumes_from]",
    ),
}


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def described(graph):
    kinds = [f"[{values['kind']}]" if "kind" in values else "" for values in graph.edge_attributes]
    return sorted(f"{s}>{t}{kind}" for (s, t), kind in zip(edges(graph), kinds, strict=True))


@pytest.mark.parametrize("is_named", [True, False])
@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir()))
def test_a_sample_is_read_from_a_file_or_a_pipe(name, is_named):
    listed, lone, note = (*EXPECTED[name], "", "")[:3]
    graph = read(sample(name), name if is_named else None, note=note)
    assert described(graph) == sorted(listed.split(", "))
    assert set(graph.ids) - {end for edge in edges(graph) for end in edge} == set(lone.split())


def test_vertices_keep_their_version_and_kind():
    graph = read(sample("poetry.lock"))
    assert vertex_values(graph, "version") == ["1.9", "2.1", "9.2", "3.1"]
    assert vertex_values(graph, "kind") == [None, None, "dev", None]


def test_a_parsed_file_is_read_like_its_text():
    text = sample("package-lock.json")
    assert described(read(json.loads(text))) == described(read(text))


@pytest.mark.parametrize("name", ["uv.lock", "Cargo.lock", "poetry.lock"])
def test_a_lock_file_that_lost_its_end_is_refused(name):
    text = sample(name)
    shortened = text[: text.rindex("[[package]]")]
    shortened = re.sub(
        r"Web_Kit = .*", 'Web_Kit = "*"', shortened
    )  # An optional one may be absent.
    assert "does not list" in refusal(shortened, name).message
    error = refusal(text[: text.rindex('"')], name)
    assert "invalid TOML" in error.message
    assert error.line == text.count("\n", 0, text.rindex('"')) + 1


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("uv.lock", 'version = "1.9", source', "source", "'base' fits several packages"),
        ("Cargo.lock", '"base 1.0.0"', '"base"', "'base' fits several packages"),
        ("Cargo.lock", '"net",', "7,", "expected text in 'dependencies', found 7"),
        ("package-lock.json", '{"left": "^1"}', "[]", "expected a map in 'dependencies'"),
        ("cyclonedx.json", '["3"]', '"3"', "expected a list in 'dependsOn', found text"),
        ("dbt.json", '"nodes": {\n', '"results": {\n', "only manifest.json"),
        ("compose.yaml", "*waits", "*other", "the alias 'other' has no anchor"),
        ("compose.yaml", "  report:", "  web:", "the key 'web' twice"),
        ("compose.yaml", "service: worker", "service: report", "'report' extends itself"),
        ("compose.yaml", '["no:cache"]', '["no:cache"', "invalid YAML"),
        ("maven-tree.txt", "BUILD SUCCESS", "BUILD FAILURE", "the build failed"),
        ("npm-tree.txt", "│ ├── base", "│ ├─?─ base", "expected a package"),
        ("cargo-tree.txt", "│   └── base v2", "│       └── base v2", "lines up with no other"),
        ("uv-tree.txt", "app v1.0\n", "", "expected a package above this branch"),
        ("apt.txt", "Suggests:", "Suggère:", "LC_ALL=C"),
        ("apt.txt", "Suggests:", "or else", "expected a package or a dependency"),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(name, old, new, message):
    assert old in sample(name)
    assert message in refusal(sample(name).replace(old, new, 1), name).message


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("services,db\nweb,services\nimage:,web\n", ("services", "db")),
        ("a==1 b==2\nb==2 c==3\n", ("a==1", "b==2")),
        ("app v1.0\nbase v2.0\n", ("app", "v1.0")),
        (
            "example.org/app example.org/left@v1.4.0\n",
            ("example.org/app", "example.org/left@v1.4.0"),
        ),
        ('{"dependencies": ["packages"], "packages": ["metadata"]}', ("dependencies", "packages")),
        ('{"services": ["image"], "image": []}', ("services", "image")),
    ],
)
def test_other_graphs_with_the_same_words_are_left_to_their_readers(text, expected):
    assert expected in edges(read_noting(text)[0])


def test_a_ci_file_with_services_is_no_compose_file():
    assert text_dialect("image: python\nservices:\n  - name: db\n    image: db\n") is None


def test_version_1_of_npms_lock_file_follows_the_lookup_rule():
    base = {"version": "1.0.0"}
    installed = {
        "left": {"version": "1.4.0", "requires": {"base": "1"}, "dependencies": {"base": base}},
        "check": {"version": "9.2.0", "dev": True, "requires": {"base": "2"}},
        "base": {"version": "2.1.0"},
    }
    lock = {"name": "app", "lockfileVersion": 1, "dependencies": installed}
    graph = read(json.dumps(lock), note="does not say what the project itself depends on")
    assert described(graph) == ["app>check[dev]", "app>left", "check>base@2.1.0", "left>base@1.0.0"]


def test_a_folder_outside_the_project_cannot_see_its_packages():
    installed = {
        "": {"name": "app", "dependencies": {"lib": "file:../lib", "base": "2"}},
        "../lib": {"version": "1.0.0", "dependencies": {"base": "1"}},
        "node_modules/lib": {"resolved": "../lib", "link": True},
        "node_modules/base": {"version": "2.1.0"},
    }
    graph = read(json.dumps({"lockfileVersion": 2, "packages": installed}))
    assert described(graph) == ["app>base", "app>lib"]


def test_cargo_metadata_without_resolution_gives_what_is_declared():
    data = json.loads(sample("cargo-metadata.json")) | {"resolve": None}
    assert described(read(json.dumps(data))) == ["app>net", "app>unused[optional]"]


def test_components_that_nothing_tells_apart_are_numbered():
    components = [{"bom-ref": str(at), "name": name} for at, name in enumerate(["a", "a", "a (2)"])]
    bom = json.dumps({"bomFormat": "CycloneDX", "components": components})
    assert list(read(bom, note="records no dependencies").ids) == ["a", "a (3)", "a (2)"]


def test_the_first_version_of_compose_is_known_by_its_name():
    text = "web:\n  build: .\n  links: [db]\ndb:\n  image: db\n"
    assert described(read(text, "docker-compose.yml")) == ["web>db[links]"]


def test_a_compose_file_may_need_services_of_another_file():
    text = "services:\n  web:\n    depends_on: [db]\n    extends: {file: base.yaml, service: web}\n"
    graph, notes = read_noting(text)
    assert vertex_values(graph, "kind") == [None, "missing"]
    assert "missing ('db')" in notes
    assert "extend ('base.yaml')" in notes


SERVICES = "services: {a: {image: a, depends_on: [b]}, b: {}}\n"


def test_yaml_aliases_are_not_expanded_and_tags_run_nothing():
    doubled = "".join(f"x-{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(200))
    tagged = "x-0: &a0 !!python/object/apply:sys.exit [3]\n"
    assert described(read(tagged + doubled + SERVICES)) == ["a>b"]


def test_yaml_keeps_to_the_limits():
    assert "--max-nesting" in refusal(SERVICES + "x: " + "[" * 600 + "]" * 600).message
    keys = ", ".join(f"k{n}: 0" for n in range(2000))
    merges = f"x: &a {{{keys}}}\ny: {{<<: [{'*a, ' * 2000}]}}\n"
    assert "--max-edges" in refusal(SERVICES + merges, max_edges=1000).message
    assert "--max-vertices" in refusal(SERVICES, max_vertices=1).message


@pytest.mark.parametrize("name", [name for name in EXPECTED if name.endswith((".txt", ".lock"))])
def test_windows_line_ends_and_trailing_spaces_change_nothing(name):
    graph, _ = read_noting(sample(name).replace("\n", "  \r\n"), name)
    assert described(graph) == sorted(EXPECTED[name][0].split(", "))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('# Generated.\n# yarn lockfile v1\n\nms@2:\n  version "2.1.2"\n', "of Yarn"),
        ("lockfileVersion: '9.0'\n\nsettings:\n  autoInstallPeers: true\n", "of pnpm"),
        ("GEM\n  remote: https://example.org/\n  specs:\n    rake (13.0)\n", "of Bundler"),
        ("app v1.0.0 (/app)\nbase v2.1.0\n", "--prefix none"),
    ],
)
def test_files_of_package_tools_that_are_not_read_are_named(text, cause):
    assert cause in refusal(text).message


BASE = "services:\n  db: {image: a}\n  log: {image: b}\n  web: {depends_on: [db], links: [log]}\n"


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("  x: {extends: web, depends_on: [log]}", "x>log x>db x>log"),
        ("  x: {extends: web, depends_on: !override [log], links: !reset []}", "x>log"),
        ("  x: {extends: web, depends_on: {db: !reset null}}", "x>log"),
        ("  y: &y {links: !reset [], depends_on: !reset []}\n  x: {<<: *y, extends: web}", ""),
        ("  y: {ipc: 'service:db'}\n  x: {extends: y, ipc: host}", ""),
        ("  x: {depends_on: [db]}\n---\nservices:\n  x: {depends_on: {log: {}}}", "x>log x>db"),
        ("  x: {extends: web}\n---\nservices:\n  x: !override {depends_on: [web]}", "x>web"),
        ("  x: {depends_on: [db]}\n---\nservices:\n  x: !reset null", ""),
    ],
)
def test_compose_merges_what_a_service_inherits(more, expected):
    found = edges(read(f"{BASE}{more}\n", "compose.yaml"))
    assert " ".join(f"x>{target}" for source, target in found if source == "x") == expected


def test_npm_mentions_a_workspace_without_a_version_as_an_empty_map():
    listed = {
        "a": {"resolved": "file:../a", "dependencies": {"b": {}, "not-installed": {}}},
        "b": {"resolved": "file:../b"},
    }
    graph = read(json.dumps({"name": "root", "dependencies": listed}))
    assert edges(graph) == [("root", "a"), ("root", "b"), ("a", "b")]
