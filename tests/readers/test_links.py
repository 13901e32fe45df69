"""What a header states is read as written, links are found by structure, and guesses show."""

import csv
import io
import json
import random

import pandas as pd
import pytest

from tests.readers.generated import NAMES, STATED, odd_edges, written
from tests.readers.reading import brief, edge_values, edges, read, read_noting, refusal


def lines(text):
    return text.replace("|", "\n") + "\n"


@pytest.mark.parametrize("header", ["source,target", "From,To", "predecessor,successor"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_any_names_come_back_under_a_header_that_names_the_ends(header, delimiter):
    every = [name for kind in NAMES for name in kind]
    cases = [odd_edges(random.Random(seed)) for seed in range(60)]
    for pairs in (*cases, *([(name, "a"), ("b", name)] for name in every)):
        assert edges(read(written([header.split(","), *pairs], delimiter))) == pairs


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_no_name_under_such_a_header_changes_in_silence(quoting):
    pieces = [*" ab1#%/\"',;\t|-=:{[<\n", "# ", "// ", "---"]
    for chance in map(random.Random, range(400)):
        header = chance.choice(STATED).split(",")
        names = ["".join(chance.choices(pieces, k=chance.randint(1, 4))) for _ in range(5)]
        pairs = [tuple(chance.sample([*names, header[0]], 2)) for _ in range(chance.randint(1, 5))]
        csv.writer(text := io.StringIO(), quoting=quoting).writerows([header, *pairs])
        graph, notes = read_noting(text.getvalue())
        used = {name for pair in pairs for name in pair}
        is_bare = quoting != csv.QUOTE_ALL and any(n != n.strip() or n[0] in "#%/" for n in used)
        assert edges(graph) == pairs or (notes and (is_bare or header[0] in used)), text.getvalue()


def test_quotes_keep_the_spaces_around_a_stated_name():
    assert edges(read('source,target\n" a ", "a "\n')) == [(" a ", "a ")]
    assert edges(read('" a",a\n', format="edgelist")) == [(" a", "a")]
    assert brief(read("source, target\na, b\n")) == "a>b"


@pytest.mark.parametrize("above", [0, 900])
def test_spaces_without_quotes_are_reported(above):
    graph = read("source,target\n" + "x,y\n" * above + "a, b\n", note="quotes keep them")
    assert edges(graph)[-1] == ("a", "b")


def test_a_header_whose_word_is_a_vertex_is_reported_as_an_edge():
    text = lines("von,nach|nach,requires|nach,b")
    assert brief(read(text, note="--header")) == "von>nach nach>requires nach>b"
    assert brief(read(text, header=True)) == "nach>requires nach>b"


@pytest.mark.parametrize("more", [[], ["Total"], ["Notes"]])
def test_a_matrix_larger_than_the_sample_is_read_whole(more):
    names = [f"v{at}" for at in range(250)]
    pairs = [(names[at], names[(7 * at + 1) % 250]) for at in range(250)]
    rows = [[a, *(int(b == name) for name in names), *["1"] * len(more)] for a, b in pairs]
    graph, _ = read_noting(written([["", *names, *more], *rows]))
    assert (graph.ids, edges(graph)) == (names, pairs)


@pytest.mark.parametrize("last", ["b,c", 'b,"c, a"', "b,none", " b\xa0,c", "#b,c"])
def test_rows_beyond_the_sample_are_read_as_those_within_it(last):
    def ending(repeats):
        text = "module,imports\nc,a\n" + "a,c\n" * repeats + last + "\n"
        return edges(read_noting(text)[0])[repeats + 1 :]

    expected = {'b,"c, a"': [("b", "c"), ("b", "a")], "b,none": [], "#b,c": [("#b", "c")]}
    assert ending(2) == ending(3000) == expected.get(last, [("b", "c")])


def test_a_stated_edge_list_has_no_lists_labels_or_dates():
    for text, pair in [
        ("a -> b, c", ("a", "b, c")),
        ("a -- x -> b: c", ("a -- x", "b: c")),
        ("2024-01-01,0.5", ("2024-01-01", "0.5")),
        ('task,depends_on|a,"b, c"', ("a", "b, c")),
        ("task,depends_on|a,none", ("a", "none")),
    ]:
        assert edges(read(lines(text), format="edgelist")) == [pair]


def test_a_row_that_is_put_out_of_use_stays_a_comment():
    text = lines("source,target|a,b|# b,a|# later, perhaps|# c,a")
    assert edges(read(text, note="line 3, line 4")) == [("a", "b"), ("# c", "a")]


LINKED = {
    "Name;Position;Vorgesetzter|a;Chefin;|b;Leiter;a|c;Verkauf;b": "b>a c>b",
    "社員,部署,上司|a,経営,-|b,営業,a|c,営業,b": "b>a c>b",
    "Nr,Vorgang,Dauer,Nach|1,Planen,2,|2,Bauen,1,1|3,Testen,2,1;2": "2>1 3>1 3>2",
    "工序,工期,紧前工序|a,3,-|b,2,a|c,4,a、b": "b>a c>a c>b",
    "Name,Dauer,Vorgänger|a,2 Tage,|b,3 Tage,1EA+1 Tag": "a>b",
    "Nom,Père,Mère|a,,|b,,|c,a,b": "c>a c>b",
    "Chef,Mitarbeiter|,a|a,b|a,c": "a>b a>c",
    "Step,If yes,If no|a,b,|b,c,a|c,,": "a>b b>c b>a",
    "Key,Summary,Blocks,Blocks|a,Plan,b,c|b,Build,c,|c,Ship,,": "a>b a>c b>c",
    'Activity,Predecessor Activity,Days|a,-,2|b,a,3|c,"a,b",4': "a>b a>c b>c",
    "Task,Duration,Predecessors|a,2,|b,1,1|c,3,1;2": "a>b a>c b>c",
    "Task,Predecessor,Successor|a,,b|b,a,c|c,b,": "a>b b>c",
    "Tarea,Antes,Después|a,,b|b,a,c|c,b,": "b>a c>b",
    "Key,Inward (Blocks),Outward (Blocks)|a,,b|b,a,": "b>a",
    "ID,Name,ManagerID,ManagerName|1,Ann,,|2,Bob,1,Ann|3,Cy,2,Bob": "2>1 3>2",
    "Task,Start,End,After|a,2024-01-01,2024-01-05,|b,2024-01-05,2024-01-12,a": "b>a",
    "Linie,Ab,An,Minuten|S1,a,b,3|S1,b,c,4": "a>b b>c",
    "id,parent|a,|b,a": "b>a",
    "child,parent|b,a|c,a": "a>b a>c",
}


@pytest.mark.parametrize(("text", "expected"), LINKED.items())
def test_links_are_found_in_any_language_and_one_warning_shows_the_result(text, expected):
    graph, notes = read_noting(lines(text))
    assert brief(graph) == expected
    assert "so the first edge is {!r} -> {!r}; ".format(*edges(graph)[0]) in notes
    assert "--source-column" in notes
    assert " | " not in notes


@pytest.mark.parametrize("text", [text for text in LINKED if "Blocks,Blocks" not in text][:-3])
def test_a_frame_and_its_records_have_the_links_of_their_table(text):
    frame = pd.read_csv(io.StringIO(lines(text)), sep=";" if "Name;" in text else ",", dtype=str)
    assert brief(read_noting(frame)[0]) == LINKED[text]
    if "Predecessor,Successor" not in text:  # A record with both is an edge.
        assert brief(read_noting(frame.to_json(orient="records"))[0]) == LINKED[text]


def test_rows_describe_their_vertices_and_columns_their_edges():
    graph, _ = read_noting(lines("Nr,Person,Chef,Mentor|1,Ann,,|2,Bob,1,|3,Cy,1,1"))
    assert (graph.labels, brief(graph)) == (["Ann", "Bob", "Cy"], "2>1 3>1 3>1")
    assert edge_values(graph, "kind") == ["Chef", "Chef", "Mentor"]


def test_one_word_above_a_wide_header_is_a_title():
    graph = read(lines("Firma,,|Name,Team,Chef|a,x,|b,y,a"), note="above the table")
    assert (brief(graph), len(graph)) == ("b>a", 2)


def test_a_list_far_down_a_long_table_is_found():
    text = "module,imports\n" + "a,b\na,c\n" * 20_000
    assert len(read(text).sources) == 40_000
    assert edges(read(text + 'd,"a, b"\n'))[-2:] == [("d", "a"), ("d", "b")]


def test_columns_that_share_a_few_values_by_chance_are_no_ends():
    rows = [["float", f"x{at}", f"x{at if at % 2 else at + 19}", 2] for at in range(20)]
    assert "which of" in refusal(written([["type", "given", "got", "error"], *rows])).message


def test_a_link_may_name_a_row_far_below():
    rows = [[f"p{at}", "red", f"p{at // 2}" * bool(at)] for at in reversed(range(900))]
    graph, _ = read_noting(written([["Name", "Team", "Chef"], *rows]))
    assert edges(graph) == [(own, boss) for own, _, boss in rows if boss]


def test_the_options_turn_a_link_column_and_leave_no_doubt():
    text = lines("Name,Chef|a,|b,a|c,a;b")
    assert brief(read(text, source_column="Chef", target_column="Name")) == "a>b a>c b>c"


def test_one_column_is_too_few_even_if_it_is_named():
    assert "two named columns" in refusal(lines("name|a|b"), target_column="name").message


@pytest.mark.parametrize("cell", ["Build or Docs", "Build, second round", "Biuld"])
def test_a_link_that_names_no_row_stays_whole_and_is_reported(cell):
    text = written([["Task", "Depends on"], ["Build", ""], ["Docs", "Build"], ["Ship", cell]])
    assert edges(read(text, note=f"no row were each read as one more vertex ({cell!r})")) == [
        ("Docs", "Build"),
        ("Ship", cell),
    ]


def test_a_cell_that_names_a_row_is_no_list():
    text = lines('Task,Depends on|a,|b,|"a, b",a|c,"a, b"')
    assert edges(read(text)) == [("a, b", "a"), ("c", "a, b")]


def test_packages_may_list_what_has_no_row():
    text = lines('package,requires|app,"web, log"|web,"http, log"')
    assert brief(read(text, note="as lists")) == "app>web app>log web>http web>log"


@pytest.mark.parametrize(
    ("data", "fault"),
    [
        ([["source", "target"], ["a", "b", 1], ["b", "c"]], "3 cells, not 2"),
        ({"columns": ["source", "target"], "data": [["a", "b"], ["b", "c", 1]]}, "3 cells, not 2"),
        ({"source": ["a", "b", "c"], "target": ["b", "c"]}, "3 and 2 cells"),
        ({"nodes": ["a", "b"], "matrix": [[0, 1], [0]]}, "differ in length"),
    ],
)
def test_json_rows_of_unequal_length_are_refused(data, fault):
    assert fault in refusal(json.dumps(data)).message


def test_short_json_rows_and_columns():
    graph = read(json.dumps([["source", "target", "weight"], ["a", "b", 2], ["b", "c"]]))
    assert (brief(graph), edge_values(graph, "weight")) == ("a>b b>c", [2, None])
    columns = {"source": ["a", "b"], "target": ["b", "c"], "weight": [2]}
    assert brief(read(json.dumps(columns), note="another length ('weight')")) == "a>b b>c"


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp932", "山田,佐藤"),
        ("cp932", "東京,大阪"),
        ("gbk", "张三,李四"),
        ("gbk", "开始,结束"),
        ("cp950", "台北,台中"),
        ("cp949", "서울,부산"),
        ("cp1251", "Анна,Иван"),
        ("cp1251", "москва,тула"),
        ("cp1251", "МОСКВА,ТВЕРЬ"),
        ("koi8_r", "москва,тула"),
        ("cp1253", "Αθήνα,Πάτρα"),
        ("cp1252", "Größe,O’Neil"),
        ("cp1252", "É,à"),
        ("cp1252", "µs,–x"),
    ],
)
def test_two_words_tell_their_code_page(encoding, text):
    assert read(text.encode(encoding), note="--encoding").ids == text.split(",")
