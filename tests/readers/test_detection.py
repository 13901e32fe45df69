"""What is no graph in a known format is named and refused, and Markdown gives up its graph."""

import pytest

from tests.readers.reading import brief, read, read_noting, refusal


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('[tool]\nname = "x"\ndeps = ["a", "b"]\n', "TOML"),
        ('[[bin]]\nname = "x"\n', "TOML"),
        ("name: app\nversion: 1.0\n", "YAML"),
        ("jobs:\n  build:\n    needs: test\n", "YAML"),
        ("- name: a\n  deps: b\n", "YAML"),
        ("' made by hand\n@startuml\na --> b\n@enduml\n", "PlantUML"),
        ('C4Context\nPerson(a, "A")\nRel(a, b, "uses")\n', "C4"),
        ('workspace {\n  model {\n    a -> b "Uses"\n  }\n}\n', "C4"),
        ("gantt\ntitle A\n", "Mermaid"),
        ("sankey-beta\na,b,5\n", "Mermaid"),
        ("2024-01-01 10:00:00,123 INFO started\n2024-01-01 10:00:01,456 WARN stopped\n", "log"),
        ("[INFO] starting\n[ERROR] failed\n", "log"),
        ("Dear Ann, thank you for the letter.\nWe will come, if the weather is good.\n", "prose"),
        ("Vielen Dank für den Brief, liebe Anna\nWir kommen, wenn das Wetter gut ist\n", "prose"),
        ("Huomenna sataa koko päivän, joten jäämme kotiin. Sitten\nlähdemme taas ulos\n", "prose"),
        ("今天下雨, 我们在家。\n明天晴, 我们出门。\n", "prose"),
        ("flask>=2.0,<3\nnumpy>=1.2,<2\nrich\n", "requirements"),
        ("requests == 2.31.0\nflask[async] >= 2.0 ; python_version > '3'\n", "requirements"),
        ("module x.org/a\n\nrequire (\n\tx.org/b v1.2.3\n)\n", "go.mod"),
        ("x.org/b v1.2.3 h1:abc=\nx.org/b v1.2.3/go.mod h1:def=\n", "go.sum"),
        ('source "x"\ngem "rails"\ngem "puma"\n', "Gemfile"),
        ("import os\nimport sys\n", "source code"),
        ("<project>\n<name>x</name>\n</project>\n", "neither GraphML nor GEXF"),
        ("module x.org/a\n\ngo 1.22\n\nrequire x.org/b v1.2.0\n", "go.mod"),
        ("// Ours.\nmodule x.org/a\ngo 1.22\n", "go.mod"),
        ("## Document\nSPDXVersion: SPDX-2.3\nDataLicense: CC0-1.0\n", "tag-value"),
        ('{"version":"4","specifiers":{"npm:a@1":"1.0.0"},"npm":{"a@1.0.0":{}}}', "of Deno"),
        ('{\n  "version": "3",\n  "packages": {\n    "specifiers": {}\n  }\n}', "of Deno"),
        ('{\n  "lockfileVersion": 1,\n  "workspaces": {"": {},},\n}', "of Bun"),
        ("shop\n  Dépend: libone\n |Recommande: <extras>\n", "LC_ALL=C"),
        ("shop\n  Hängt ab von (vorher): libone\n", "LC_ALL=C"),
        ("shop\n  依存: libone\n", "LC_ALL=C"),
        ("('a', 'b')\n('b', 'c')\n", "half a pair of brackets"),
    ],
)
def test_foreign_syntax_is_named(text, name):
    assert name in refusal(text).message


@pytest.mark.parametrize("name", ["g.csv", "g.xlsx", "g.graphml", "g.json", None])
def test_a_pointer_of_git_lfs_is_named_whatever_it_stands_for(name):
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0' * 64}\nsize 12\n"
    assert "git lfs pull" in refusal(pointer, name).message


@pytest.mark.parametrize(
    "text",
    [
        "CC = gcc\nCFLAGS := -O2\n\nall: a.o\n\t$(CC) -o x a.o\n",
        "all: a b\n\techo done\nclean: a -> b\n",
        "a = 1\nb = 2\n",
        "web: Storefront\nweb -> api: calls\n",
        "a -> b\ngroup: {\n  c\n}\n",
        "participant Ann\nAnn -> Bob: hi\n",
        "int main() {\n  f(a, b);\n}\n",
        "- a\n- b\n",
    ],
)
def test_a_syntax_without_a_sure_sign_is_refused_but_not_named(text):
    assert refusal(text).message.startswith("this is no table, edge list or other format")


def test_an_extension_names_a_syntax_unless_the_text_is_a_plain_table():
    assert "D2" in refusal("a -> b\nb.shape: circle\n", "shop.d2").message
    assert "YAML" in refusal("a: b\nb: c\n", "x.yml").message
    assert brief(read("a -> b\nb -> c\n", "x.toml")) == "a>b b>c"
    assert brief(read("a b\nb c\n", "x.yml")) == "a>b b>c"


def test_a_named_format_overrules_the_refusal():
    assert brief(read("import os\nimport sys\n", format="edgelist")) == "import>os import>sys"


@pytest.mark.parametrize(
    "text",
    [
        "x=1 x=2\nx=2 x=3\n",
        "i = 0 -> i < n\ni < n -> def f(x):\n",
        "i = 0,if (a) { b }\nif (a) { b },import os\n",
        "f(x) g(x)\ng(x) h(x)\n",
        "<a> <b>\n<b> <c>\n",
        "org:a:1.0 org:b:2.0\norg:b:2.0 org:c:1.0\n",
        "INFO WARN\nWARN ERROR\n",
        "The Lord of the Rings,The End of It\nThe End of It,The Story of the Book\n",
        "The Lord of the Rings\tThe End of It\nThe End of It\tThe Story of the Book\n",
        'source,target,why\na,b,"it is the one that we want, for the time"\nb,c,def f(x):\n',
    ],
)
def test_edge_lists_that_resemble_other_syntax(text):
    graph = read(text)
    assert (len(graph), len(graph.arcs)) == (3, 2)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("a +\n+ b\n", "only punctuation"),
        ("a a\nb b\n", "no edges but loops"),
        ('{"a": [], "b": []}', "no edges"),
        ('{"nodes": [{"id": "a"}], "edges": []}', "no edges"),
    ],
)
def test_a_doubtful_result_is_never_quiet(text, note):
    assert note in read_noting(text)[1]


TABLE = "| From | To |\n|:--|--:|\n| `a` | **b** |\n| [b](b.md) | c |\n"
OPTIONS = "| Option | Meaning |\n|---|---|\n| -v | verbose |\n"
DOT = "```dot\ndigraph { a -> b -> c }\n```\n"


@pytest.mark.parametrize("name", ["page.md", None])
@pytest.mark.parametrize(
    "text",
    [
        TABLE,
        f"# Title\n\nSome text, and more.\n\n{TABLE}\nThe end.\n",
        f"# Title\n\n{OPTIONS}\n{DOT}",
        "Text\n\n> ~~~graphviz\n> digraph {\n> a -> b -> c\n> }\n> ~~~\n",
        f"````md\n```dot\ndigraph {{ x -> y }}\n```\n````\n\n{DOT}",
    ],
)
def test_a_markdown_page_gives_its_diagram_or_its_table(text, name):
    assert brief(read(text, name)) == "a>b b>c"


def test_a_page_with_several_graphs():
    page = f"{DOT}\n```mermaid\ngraph TD\nx --> y\n```\n"
    assert brief(read(page, "x.md", note="--part")) == "x>y"
    assert brief(read(page, "x.md", part="2")) == "a>b b>c"
    assert brief(read(f"{OPTIONS}\n{TABLE}", "x.md", note="table 2")) == "a>b b>c"


@pytest.mark.parametrize("name", ["x.md", None])
def test_a_diagram_in_a_comment_is_read_if_the_page_shows_none(name):
    page = (
        "<!--\n\nerDiagram\ncity {\n INTEGER id PK\n}\ncity 1--0+ trip : has\n\n-->\n![](x.png)\n"
    )
    assert brief(read(page, name)) == "city>trip"
    assert brief(read(page + DOT, name)) == brief(read(page + TABLE, name)) == "a>b b>c"
    assert refusal(page.replace("1--0+", "1-"), name).line == 7


def test_faults_in_a_page_have_their_own_lines():
    assert refusal("# Title\n\n```dot\ndigraph {\na -> }\n```\n", "x.md").line == 5
    assert "no table that is plainly a graph" in refusal(f"# Usage\n\n{OPTIONS}", "x.md").message
    assert "no fenced" in refusal("# Title\n\nSome text here.\n", "x.md").message


@pytest.mark.parametrize("name", ["x.md", None])
def test_dot_in_a_fence_that_names_no_language(name):
    assert read("# Title\n\n```\ndigraph { a -> b }\n```\nMore.\n", name).ids == ["a", "b"]
