import io
import zipfile

import openpyxl
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import ldrawing
from ldrawing.readers.table._numbering import Numbering
from tests.readers.reading import (
    brief,
    edge_values,
    edges,
    homes,
    read,
    read_noting,
    refusal,
    vertex_values,
)


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c",
        "# comment\n\n  a   b  \n% comment\nb\tc # comment\n",
        "a\t\tb\nb\tc\n",
        "a -> b\nb->c\n",
        "a --> b --> c;\n",
        "a,b\nb,c\n",
        "```csv\na,b\nb,c\n```\n",
        '"a" , "b"\n"b","c"\n',
        '"a" "b"\nb "c"\n',
        "a b {'weight': 2, 'label': 'x, y; z'}\nb c {}\n",
        "a b 1,5\nb c 2,5\n",
        "source target\na b\nb c\n",
        "Target;Source\nb;a\n;\nc;b\n",
        " SOURCE , TARGET ,,\na, b,,\nb, c,,\n",
        "sep=|\nfrom|to\na|b\nb|c\n",
        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n",
        "# source,target\na,b\nb,c\n",
        "id,FromNodeId,ToNodeId\n1,a,b\n2,b,c\n",
        ":START_ID(Person),role,:END_ID(Film)\na,x,b\nb,y,c\n",
        "year,origin airport,destination airport\n1,a,b\n2,b,c\n",
        "source_name,source_id,target_name,target_id\nA,a,B,b\nB,b,C,c\n",
        "callee,caller\nb,a\nc,b\n",
        "node1\tnode2\na\tb\nb\tc\n",
        ",source,target\n0,a,b\n1,b,c\n",
        '"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n',
        ",,a,b\n,,b,c\n",
        ",a,b,c\na,0,1,0\nb,,,x\nc,-,no,0.0\n",
        "from/to;c;b;a\na;0;1;0\nb;1;0;0\nc;0;0;0\n",
        "\ta\tb\tc\na\t0\t1\t0\nb\t0\t0\t1\nc\t0\t0\t0\n",
        "  a b c\na 0 1 0\nb 0 0 1\nc 0 0 0\n",
    ],
)
def test_spellings_of_one_graph(text):
    assert brief(read(text)) == "a>b b>c"


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("My edges, 2024, final\n\nsource,target\na,b\nb,c\n", "line 1: 'My edges"),
        ("My edges;\na;b\nb;c\n", "above the table"),
        ("The edges of my graph\na b\nb c\n", "above the table"),
        ("Matrix\n,a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n", "above the table"),
        ("source,target\na,b\nsource,target\nb,c\n", "repeated header (line 3)"),
        ("source,target\na,b\nb,c\n2 rows in all\n", "not rows of the table (line 4"),
        ("source,target,weight\na,b,1\nb,c,2\n,,3\n", "neither end (line 4)"),
        ("source,target,weight\na,b,1\nb,c,2\nTotal,,3\n", "totals (line 4)"),
        ("x,a,b,c,Total\na,0,1,0,1\nb,0,0,1,1\nc,0,0,0,0\nTotal,0,1,1,2\n", "column of totals"),
        ("a b\n#x y\nb c\n", "as comments"),
        ("wer,wen,wie oft\na,b,1\nb,c,2\n", "line 1 was read as a header"),
        ("Employee,Manager\na,b\nb,c\n", "line 1 was read as a header"),
        (",x,y,n\n0,a,b,5\n1,b,c,6\n", "'x' -> 'y'"),
        ("a: b\nb: c\nc:\n", "a colon and its successors"),
        ("to,to,to,to\n,a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n", "above the table"),
        ("Edges, 2024\nsource,target\na,b\nb,c\n", "above the table"),
        ("parent child\na b\nb c\n", "line 1 was read as a header"),
        ("a b uses\nb c calls\n", "source, target and label"),
        (",1,2,3\na,a,1,\nb,,b,1\nc,,,c\n", "taken to be its rows"),
    ],
)
def test_guesses_and_skipped_rows_are_reported(text, note):
    assert brief(read(text, note=note)) == "a>b b>c"


@pytest.mark.parametrize(
    ("text", "line", "fault"),
    [
        ('source,target\na,b\n"c,d\ne,f\n', 3, "never closed"),
        ("source,target,weight\na,b,1,5\n", 2, "4 cells, not 3"),
        ("source,target,weight\na,b,1\nc,d", 3, "ends after 2"),
        ("a b 1\nb c 2\nc", 3, "ends after 1"),
        ("a b\nNew York Los Angeles\n", 2, "--from adjlist"),
        ("just\nsome\nwords\n", 1, "no line has two cells"),
        ("id,name,boss\n1,Ann,1\n2,Bob,1\n3,Cy,1\n", 1, "--source-column"),
        (",a,b,c\na,0,1,0\nb,0,0,1\n", 3, "2 of its 3 rows"),
        (",a,b\na,0,1\nb,0", 3, "1 entries, not 2"),
        (",a,b,a\na,0,1,0\nb,0,0,1\n", 1, "named 'a' twice"),
        ("a b {'weight': 2}\nb c {'wei", 2, "closed braces"),
    ],
)
def test_faults(text, line, fault):
    error = refusal(text)
    assert (error.line, fault in error.message) == (line, True), error


def test_ids_stay_as_typed():
    graph = read("source,target\n007,7\nNA,null\n1e3,1000\n1.0,1\nTrue,nan\n")
    assert graph.ids == ["007", "7", "NA", "null", "1e3", "1000", "1.0", "1", "True", "nan"]


def test_names_that_differ_invisibly_are_reported():
    assert len(read("New York,x\nx,New\xa0York\n", note="look the same")) == 3


def test_names_that_look_like_comments_or_headers():
    assert brief(read("#py #js\n#js #go\n")) == "#py>#js #js>#go"
    assert brief(read("source,target\n#py,a\nC#,F#\n")) == "#py>a C#>F#"
    assert brief(read("start end\nend x\n", note="--header")) == "start>end end>x"
    assert brief(read("start end\n", note="--header")) == "start>end"
    assert brief(read(",source,target\nsource,0,1\ntarget,0,0\n")) == "source>target"
    assert brief(read("a b\nfrom to\n")) == "a>b from>to"
    assert brief(read("source target\na b\n", header=False)) == "source>target a>b"
    assert brief(read("graph tree\ntree leaf\n")) == "graph>tree tree>leaf"


def test_a_lone_name_is_a_vertex():
    graph = read("a b\nc\n", note="line 2: 'c'")
    assert (graph.ids, brief(graph)) == (["a", "b", "c"], "a>b")
    assert len(read("", note="no edges")) == len(read("source,target\n", note="no edges")) == 0


@pytest.mark.parametrize(
    ("cells", "weights", "note"),
    [
        (["1,5", "2"], [1.5, 2], None),
        (["1.234,5", "1.000"], [1234.5, 1000], None),
        (["1,234.5", "1,000"], [1234.5, 1000], None),
        (["1 234,5", "−1e3"], [1234.5, -1000], None),
        (["1,234", "2"], [1.234, 2], "--decimal point"),
        (["1.234", "2"], [1.234, 2], "--decimal comma"),
        (["１．５", "n/a"], [1.5, None], None),
        (["heavy", "2"], ["heavy", 2], "not numbers"),
    ],
)
def test_weights_as_spreadsheets_write_them(cells, weights, note):
    text = "from;to;Weight\n" + "".join(f"a;b;{cell}\n" for cell in cells)
    assert edge_values(read(text, note=note), "weight") == weights


def test_options_settle_what_is_ambiguous():
    assert edge_values(read("a;b;1,234\n", decimal="point"), "weight") == [1234]
    table = "id,name,boss\n1,Ann,2\n2,Bob,3\n"
    assert brief(read(table, source_column="Boss", target_column="id")) == "2>1 3>2"
    assert brief(read("a pp b\nb pd c\n", source_column="1", target_column="3")) == "a>b b>c"
    assert brief(read("a:b\n", delimiter=":")) == "a>b"
    assert brief(read("a: b c\nb c\nd\n", format="adjlist")) == "a>b a>c b>c"
    assert brief(read("0 2\n0 0\n", format="matrix")) == "0>1"
    assert brief(read("0 1 1\n1 0 1\n1 1 0\n", format="edgelist")) == "0>1 1>0 1>1"
    with pytest.raises(ldrawing.OptionError, match="did you mean 'boss'"):
        read(table, source_column="bos")


def test_a_square_of_numbers_is_a_matrix_only_if_it_looks_like_one():
    assert brief(read("0 1 0\n0 0 1\n0 0 0\n", note="adjacency matrix")) == "0>1 1>2"
    assert brief(read("1 2 3\n2 3 1\n3 1 2\n")) == "1>2 2>3 3>1"


def test_undirected_rows_and_files():
    assert brief(read("Source,Target,Type\na,b,Undirected\nb,c,Directed\n")) == "a>b b>a b>c"
    assert brief(read("% sym unweighted\n1 2\n3 3\n", note="undirected")) == "1>2 2>1 3>3"


def test_other_columns_become_attributes():
    graph = read("from,to,Colour,zip,n,Label\na,b,red,02134,3,007\n")
    assert graph.edge_attributes == [{"color": "#ff0000", "zip": "02134", "n": 3, "label": "007"}]


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_rows_read_in_bulk_equal_rows_read_one_by_one(delimiter):
    rows = [(f"v{n % 977}", f"v{n * n % 1009}", str(n % 7)) for n in range(20_000)]
    lines = [delimiter.join(row) for row in rows]
    lines[9000:9000] = ["", "# remark"]
    graph = read("\n".join(lines))
    assert edges(graph) == [row[:2] for row in rows]
    assert edge_values(graph, "weight") == [int(row[2]) for row in rows]
    # One cell too many and one too few leave the total unchanged.
    lines[19_000:19_002] = [delimiter.join("abcd"), delimiter.join("ab")]
    assert refusal("\n".join(lines)).line == 19_001


@given(st.lists(st.lists(st.text("abcdé", max_size=4), max_size=99), max_size=4))
def test_numbering_agrees_with_a_dict(batches):
    numbering, expected = Numbering(), {}
    for batch in batches:
        numbers = [expected.setdefault(text, len(expected)) for text in batch]
        assert numbering.numbers(batch).tolist() == numbers == list(map(numbering.number, batch))
    assert numbering.seen() == list(expected)


NAME = st.text('ab0 ,;"\t\n|#%é{', min_size=1, max_size=5).filter(
    lambda name: name == name.strip() and not name.startswith(("# ", "% "))
)


@given(st.lists(st.tuples(NAME, NAME), min_size=1, max_size=5), st.sampled_from(",;\t"))
@example([("0\n0", ';"')], ",")
@example([("0\n0", "0\n;")], ",")
@example([("b{\n%", "a")], "\t")
@example([("a", "b"), ("0", "a, b")], ";")
@example([("x", ";%\nb"), ("#a;", "a\n#\nb")], ";")
@example([("a", "0\n;;\n0;0\n;0")], ",")
def test_whatever_pandas_writes_reads_back(pairs, delimiter):
    text = pd.DataFrame(pairs, columns=["source", "target"]).to_csv(index=False, sep=delimiter)
    assert edges(read_noting(text, "x.csv")[0]) == pairs


def test_a_vertex_table_adds_labels_groups_and_vertices():
    table = io.StringIO("Label;Id;Group;size\nAnn;1;x;1,5\nBob;2;y;2\nCy;3;x;\n")
    graph = read("1 2\n", vertex_table=table)
    assert (graph.labels, homes(graph)) == (["Ann", "Bob", "Cy"], {"1": "x", "2": "y", "3": "x"})
    assert vertex_values(graph, "size") == [1.5, 2, None]
    frame = pd.DataFrame({"label": ["Ann", "Bob"]}, index=[1, 2])
    assert read([(1, 2)], vertex_table=frame).labels == ["Ann", "Bob"]
    assert "no column holds" in refusal("a b\n", vertex_table=io.StringIO("id,n\n1,2\n")).message


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def test_a_workbook_with_a_title_a_margin_and_a_vertex_sheet():
    rows = [["Report"], [], [None, "From", "To", "Weight"], [None, 5, "007", 1.5]]
    content = workbook(Nodes=[["id", "label"], [5, "five"], ["007", "Bond"]], Data=rows)
    graph = read(content, note="'Nodes' was read as the vertex table")
    assert (brief(graph), graph.labels) == ("5>007", ["five", "Bond"])
    assert edge_values(graph, "weight") == [1.5]


def test_a_sheet_is_chosen_by_name():
    content = workbook(One=[["a", "b"]], Two=[[None, "x", "y"], ["x", 0, True], ["y", False, 0]])
    assert brief(read(content, note="--part")) == "a>b"
    assert brief(read(content, part="Two")) == "x>y"


@pytest.mark.parametrize("place", [b'r="XFD1048576"', b"r = 'XFD1048576'"])
def test_a_cell_in_the_far_corner_is_refused_before_the_grid_is_made(place):
    source, buffer = zipfile.ZipFile(io.BytesIO(workbook(One=[["a", "b"]]))), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(b'r="B1"', place))
    assert "--max-megabytes" in refusal(buffer.getvalue()).message
