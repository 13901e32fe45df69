"""What holds for every format: detection, decoding, unpacking, limits and damaged files."""

import bz2
import contextlib
import csv
import gzip
import io
import lzma
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ldrawing
from tests.readers.reading import brief, edge_values, homes, read, read_noting, refusal
from tests.support import EXAMPLES, SHARED, needs_shared, run

SAMPLES = {path.name: path.read_text("utf-8") for path in Path(__file__).parent.glob("samples/*")}
every_sample = pytest.mark.parametrize("name", sorted(SAMPLES))


def content_of(graph):
    return brief(graph), graph.vertex_attributes, graph.edge_attributes, homes(graph)


@every_sample
def test_a_sample_is_the_same_graph_with_or_without_its_extension(name):
    graph = read(SAMPLES[name], name)
    assert list(graph.labels) == (["1", "2", "3"] if "mtx" in name else ["Zoë", "b", "c"])
    assert (graph.sources.tolist(), graph.targets.tolist()) == ([0, 0], [1, 2])
    assert edge_values(graph, "weight")[0] == (1.5 if "1.5" in SAMPLES[name] else None)
    assert edge_values(graph, "label")[0] == ("gone" if "go" in SAMPLES[name] else None)
    assert list(homes(graph).values()) == (["X"] if "X" in SAMPLES[name] else [])
    assert content_of(read(SAMPLES[name])) == content_of(graph)


@every_sample
def test_the_content_outranks_a_wrong_extension(name):
    wrong = "x.gexf" if name.endswith("gml") else "x.gml"
    if name != "edges.txt":
        graph = read(SAMPLES[name], wrong, note="--from")
        assert content_of(graph) == content_of(read(SAMPLES[name]))


@every_sample
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends_change_nothing(name, encoding):
    note = "--encoding" if encoding == "cp1252" else None
    for end in ("\r\n", "\r"):
        graph = read(SAMPLES[name].replace("\n", end).encode(encoding), name, note)
        assert content_of(graph) == content_of(read(SAMPLES[name]))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Москва", "Петербург", "Казань", "Новосибирск", "Екатеринбург"]),
        ("cp932", ["東京の会社", "大阪のお店", "ひらがな", "カタカナ", "これは日本語です"]),
        ("cp932", ["表示エラー"]),
    ],
)
def test_a_code_page_is_guessed_and_reported_or_given(encoding, names):
    content = "".join(f"{name} x\n" for name in names).encode(encoding)
    assert set(read(content, note="--encoding").ids) == {*names, "x"}
    assert set(read(content, encoding=encoding).ids) == {*names, "x"}


def zipped(content, name="inner.dot"):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_packed_files(pack):
    packed = pack(b"digraph { a -> b }")
    assert brief(read(packed)) == "a>b"
    assert "damaged" in refusal(packed[:-9]).message
    assert "--max-megabytes" in refusal(pack(b" " * 1_000_001), max_megabytes=1).message


def test_defaults_cannot_multiply_without_bound():
    defaults = NAMES.replace(" ", "=1 ")
    assert "multiply" in refusal(f"digraph {{ node [{defaults}=1] {NAMES} }}").message


def test_a_decompression_bomb_is_refused_below_the_size_limit():
    assert "times its size" in refusal(gzip.compress(b" " * 40_000_000, 6)).message


@every_sample
def test_limits_hold_in_every_format(name):
    assert "--max-vertices" in refusal(SAMPLES[name], max_vertices=2).message
    assert "--max-edges" in refusal(SAMPLES[name], max_edges=1).message


NAMES = " ".join(f"n{number}" for number in range(6000))
ENTITIES = '<!DOCTYPE g [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>'


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("*Vertices 1000000000\n*Arcs\n", "--max-vertices"),
        ("%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 0\n", "--max-ver"),
        ("%%MatrixMarket matrix coordinate real general\n9 9 1000000000000\n", "--max-edges"),
        ("%%MatrixMarket matrix array real general\n900000 900000\n1\n", "ends after 1 of"),
        (f"digraph {{ {{{NAMES}}} -> {{{NAMES}}} }}", "--max-edges"),
        ("graph TD\n{0} --> {0}".format(NAMES.replace(" ", " & ")), "--max-edges"),
        (ENTITIES, "entity 'a' is refused"),
        ('<!DOCTYPE g [<!ENTITY a SYSTEM "other.txt">]><gexf>&a;</gexf>', "entity 'a' is refused"),
        ("digraph {" + "{" * 9000, "--max-nesting"),
        ("graph [" + "a [" * 9000, "--max-nesting"),
        ("[" * 9000, "--max-nesting"),
        ("<graphml>" + "<a>" * 9000, "--max-nesting"),
        ("graph TD\n" + "subgraph a\n" * 9000, "--max-nesting"),
        ("stateDiagram\n" + "state a {\n" * 9000, "--max-nesting"),
        (b"\x89PNG\r\n", "binary"),
        (bytes(range(256)), "binary"),
        ("<html><body>Not found</body></html>", "neither GraphML nor GEXF"),
        ("digraph deps", "expected '{'"),
        ("Loading: {done}\ndigraph {\na -> b\n}", "expected 'digraph'"),
        ("{'a': ['b']}", "double quotes"),
        ("a:\n  - b\n", "YAML"),
        ("@startuml\na -> b\n@enduml", "PlantUML"),
        ("sequenceDiagram\nA->>B: hi\n", "only flowcharts"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_have_a_cause_and_a_line(text, fault):
    error = refusal(text)
    assert fault in error.message
    assert error.line


@pytest.mark.parametrize(
    "name", [n for n in sorted(SAMPLES) if n.endswith(("ml", "xf", "dot", "json"))]
)
def test_a_format_with_a_closing_mark_is_refused_wherever_it_is_cut(name):
    text = SAMPLES[name].rstrip()
    for length in range(len(text)):
        assert refusal(text[:length], name).line


@every_sample
@settings(max_examples=60)
@given(data=st.data())
def test_a_damaged_file_gives_a_drawable_graph_or_one_line(name, data):
    content = SAMPLES[name].encode()
    place = st.integers(0, len(content))
    for _ in range(data.draw(st.integers(1, 3))):
        start, other = data.draw(place), data.draw(place)
        patch = data.draw(st.binary(max_size=2) | st.just(content[other : other + 9]))
        content = content[:start] + patch + content[start + data.draw(st.integers(0, 9)) :]
    with contextlib.suppress(ldrawing.InputError):
        graph, _ = read_noting(content, name, max_vertices=999)
        saved = ldrawing.draw(graph, method="random").render("json")
        assert brief(read(saved)) == brief(graph)


def test_the_command_reports_bad_input_in_one_line():
    done = run("draw", "-", "--to", "json", input="digraph {\n a -> }")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == "error: <stdin>:2:7: expected a vertex or a subgraph, found '}'\n"


def test_a_missing_file_names_its_near_neighbour(tmp_path):
    (tmp_path / "deps.dot").touch()
    with pytest.raises(ldrawing.InputError, match=r"no such file; did you mean 'deps\.dot'"):
        ldrawing.read(tmp_path / "dep.dot")


def test_reverse_turns_every_edge():
    assert brief(read("a b\nb c\n", reverse=True)) == "b>a c>b"


def test_reading_an_edge_list_imports_no_other_format_or_library():
    program = "import sys, ldrawing.api; before = set(sys.modules); ldrawing.read(sys.argv[1]); "
    program += "print(*set(sys.modules) - before)"
    command = [sys.executable, "-c", program, EXAMPLES / "flask.txt"]
    added = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    expected = (
        "ldrawing.readers.table",
        "ldrawing.readers.attributes",
        "array",
        "ldrawing._cython_support",
        "_cython",
        "cython",
    )
    assert [name for name in added if not name.startswith(expected)] == []


@needs_shared
def test_the_corpus():
    rows = {}
    for table in ("MANIFEST.tsv", "CORRECTED.tsv"):
        with (SHARED / "corpus" / table).open(encoding="utf-8") as lines:
            listed = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
            rows |= {row["file"]: row for row in listed}
    assert rows
    for row in rows.values():
        graph, _ = read_noting(SHARED / "corpus" / row["file"])
        loops = set(graph.sources[graph.sources == graph.targets].tolist())
        expected = [int(row[key]) for key in ("vertices", "arcs", "loops")]
        assert [len(graph), len(graph.arcs), len(loops)] == expected, row["file"]


NAME = st.text('ab1 "\\<&>;é\n', min_size=1, max_size=4)


@pytest.mark.parametrize("format", ["dot", "graphml"])
@settings(max_examples=40)
@given(st.dictionaries(st.tuples(NAME, NAME), st.sampled_from([1, 2.5, -1e-9]), max_size=4))
def test_what_ldrawing_exports_reads_back(format, weights):
    source = ldrawing.read([(*ends, weight) for ends, weight in weights.items()])
    graph = read(ldrawing.draw(source, method="random").render(format))
    assert (len(graph), edge_values(graph, "weight")) == (len(source), list(weights.values()))
    assert graph.sources.tolist() == source.sources.tolist()
    assert graph.targets.tolist() == source.targets.tolist()
    assert [id for id in source.ids if "\\" not in id and id not in graph.ids] == []


def test_the_readers_import_each_other_in_no_cycle():
    facts = ldrawing.info(Path(ldrawing.__file__).with_name("readers"))
    assert facts.arcs > 100
    assert not facts.cycles
