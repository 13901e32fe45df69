import ast
import sysconfig
from pathlib import Path

import pytest

from ldrawing import InputError
from ldrawing.readers.python.statements import find_statements


def found(source):
    statements = find_statements(source.encode(), "a.py")
    return [("." * of.level + ".".join(of.name), of.line, of.kind) for of in statements]


def by_ast(node, kind="top-level"):
    if isinstance(node, ast.Import | ast.ImportFrom):
        start = "." * getattr(node, "level", 0)
        start += f"{node.module}." if getattr(node, "module", None) else ""
        yield from ((start + alias.name, node.lineno, kind) for alias in node.names)
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef) and kind == "top-level":
        kind = "function"
    guarded = isinstance(node, ast.If) and ast.unparse(node.test).split(".")[-1] == "TYPE_CHECKING"
    for child in ast.iter_child_nodes(node):
        yield from by_ast(child, "type-checking" if guarded and child in node.body else kind)


@pytest.mark.parametrize("package", ["asyncio", "email", "importlib", "multiprocessing"])
def test_names_lines_and_kinds_are_those_of_python_s_own_parser(package):
    files = sorted(Path(sysconfig.get_path("stdlib"), package).rglob("*.py"))
    assert files
    for file in files:
        source = file.read_text("utf-8")
        assert found(source) == list(by_ast(ast.parse(source))), file


@pytest.mark.parametrize(
    "source",
    [
        "import a.b as c, d; from . import (e as f,  # import no\n g,\n)\nfrom ..h . i import *",
        "from.a import b\nfrom...import c\nfrom a import(b)\nfrom a \\\n  import b, \\\n  c",
        '"""\nimport no\n"""\nx = "import no" \'\\\'import no\' r"\\""  # \'\nimport a',
        "x = '''a''b''' '' \"\\\n\"\nimport a\nimporter = reimport = éimport = 1",
        "def f():\n    yield from x\n    import a\n    raise x from y; import b\nimport c",
        "def f(\n    a,\n):\n    x = [\n1,\n    ]\n    s = '''\nno\n'''\n# no\n    import a",
        "class A:\n\timport a\n\tasync def f(self): import b\n\ttry: import c\n\texcept E: pass",
        "if t.TYPE_CHECKING:\n  import a\n  def f():\n    import b\nelse:\n  import c",
        "if x: pass\nelif (\n TYPE_CHECKING\n): import a; import b\n\f\nimport c",
        "def f():\n  if TYPE_CHECKING:\n    import a\n  import b\n  class A:\n    import c",
        "if'{':\n  import a\nx = f'{{' rf'\\{x}' f'\\N{DIGIT ONE}{x!r:>{w}}{x:#x}'\nimport b",
        "import हिन्दी, ﬁle",
    ],
)
def test_awkward_source_is_read_as_python_reads_it(source):
    assert found(source) == list(by_ast(ast.parse(source)))


@pytest.mark.parametrize(
    "source",
    [
        "type Pair[T = int] = tuple[T, T]\nclass Box[T]: ...",
        'x = f"{row["#"]} {"\'"} {f"{row["import no"]}"}"',
        'x = f"{\n  name  # it\'s {\n}"',
        'x = t"{row["("]}"',
        "try: pass\nexcept A, B: pass",
    ],
)
def test_newer_syntax_is_read_by_an_older_python(source):
    assert found(f"{source}\nimport a") == [("a", source.count("\n") + 2, "top-level")]


def test_a_lazy_import_is_an_import():
    assert [of[0] for of in found("lazy import a\nlazy from b import c")] == ["a", "b.c"]


@pytest.mark.parametrize(
    ("condition", "kinds"),
    [
        ("not TYPE_CHECKING", ["top-level", "type-checking"]),
        ("TYPE_CHECKING and x", ["type-checking", "top-level"]),
        ("TYPE_CHECKING or x", ["top-level", "top-level"]),
        ("not TYPE_CHECKING and x", ["top-level", "top-level"]),
        ("MY_TYPE_CHECKING", ["top-level", "top-level"]),
    ],
)
def test_only_a_branch_that_never_runs_is_for_type_checking(condition, kinds):
    assert [of[2] for of in found(f"if {condition}:\n import a\nelse:\n import b")] == kinds


@pytest.mark.parametrize(
    "source", ["x = 'a\nimport b", "x = '''a", "x = (", "x = )", "import", "from a import", "f'{"]
)
def test_malformed_source_is_refused_with_its_line(source):
    with pytest.raises(InputError, match=r"a\.py:3: syntax error"):
        found(f'"""\n"""\n{source}')
