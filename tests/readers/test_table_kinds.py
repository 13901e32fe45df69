"""Tables as people and programs save them: plans, lists in cells, odd headers and matrices."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.readers.reading import brief, edge_values, edges, homes, read, read_noting, refusal


def lines(text):
    return text.replace("|", "\n") + "\n"


def arcs(text, **options):
    return " ".join(sorted(brief(read_noting(lines(text), **options)[0]).split()))


@pytest.mark.parametrize(
    "text",
    [
        '"","V1","V2"|"1","a","b"|"2","b","c"',
        '"V1" "V2"|"1" "a" "b"|"2" "b" "c"',
        '"from" "to"|"e1" "a" "b"|"e2" "b" "c"',
        '"","from","to"|"3","a","b"|"7","b","c"',
        ",0,1|0,a,b|1,b,c",
        "0,1|a,b|b,c",
        "table,references|a,b|b,c",
        "Tabelle,Verweis|a,b|b,c",
        "caller_object,target_object,access|a,b,x|b,c,y",
        "upstream_job_id,downstream_job_id,dependency_type|a,b,x|b,c,y",
        "set,task_id,depends_on_task_id|s,a,b|s,b,c",
        "Who    Whom|------ ------|a      b|b      c",
        "From,To,Origin,Destination|09:00,10:00,a,b|11:00,12:00,b,c",
        "time,who,whom|2024-01-01 10:00,a,b|2024-01-02 11:00,b,c",
        "5 Jan 2024,a,b|6 Jan 2024,b,c",
        "Task,Start,End,Predecessors|a,0,5,|b,5,9,a|c,9,12,b",
        "kind,calling_program,called_program|x,a,b|y,b,c",
        "Start;Name;Pred|1.3.2024;a;|5.3.2024;b;a|9.3.2024;c;b",
        "edge_id,u,v,length|0,a,b,3.5|1,b,c,4.5",
        "id,station1,station2,line|1,a,b,1|2,b,c,1",
        "who,whom,0|a,b,2|b,c,1",
        "a calls b|b reads c",
        "b <- a|b -> c",
        "a --> b|b -> c: reads",
    ],
)
def test_the_header_and_the_ends_are_found(text):
    assert arcs(text) == "a>b b>c"


def test_a_first_row_is_a_header_only_on_evidence():
    rest = "|web,api|api,db|api,log|db,log"
    assert len(read(lines("Foo,Bar" + rest), note="--no-header")) == 4
    for edge in ("foo,bar", "app,redis", "paris,rome"):
        assert len(read(lines(edge + rest), note="--header")) == 6
    for edge in ("New York,Los Angeles", "IBM,HP"):
        assert len(read(lines(edge + rest.title()), note="--header")) == 6
    assert len(read(lines("foo,db" + rest))) == 5
    assert len(read(lines("n1,n2|n3,n4|n4,n5|n5,n6|n6,n7"), note="--header")) == 7
    assert len(read(lines("alice,bob|carol,dave|dave,erin"), note="--header")) == 5
    assert len(read(lines("0,1|5,7|7,9"), note="--no-header")) == 3
    assert len(read(lines("0,1|2,3|2,4"))) == 5
    assert len(read(lines("foo,bar,0|web,api,2|api,db,1"), note="--header")) == 5
    assert brief(read(lines("parent,child,weight|parent,x,8"))) == "parent>x"


@pytest.mark.parametrize(
    "text",
    [
        "1.1,1.2|1.1,3.0",
        "2.1 1.2.3 2|3.0 1.1 5",
        "A B 9.0|E X 2.9|B N 4.9",
        "3,5,1,2003|0,5,1,2016|7,0,1,2004|0,2,1,2003",
        "db;tests|parent;config|data;api|api;db|config;data",
        "model,server|queue,db|worker,client|worker,user",
        "stop,next,reads|end,stop,uses|next,run,uses|in,idle,reads",
        "user,view,uses|cache,db,reads|queue,db,uses",
        "stop,next,reads|end,stop,uses|next,run,uses|in,idle,calls|idle,end,calls",
        "queue parent|next calls|calls api|api next",
    ],
)
def test_edges_that_resemble_a_header_a_matrix_or_amounts(text):
    rows = [tuple(re.split("[ ,;]", row)[:2]) for row in text.split("|")]
    assert edges(read_noting(lines(text))[0]) == rows


def test_a_first_row_that_recurs_far_below_is_an_edge():
    rows = "Foo,Bar\n" + "web,api\napi,db\n" * 300
    assert "Foo" not in read(rows, note="--no-header").ids
    assert "Foo" in read(rows + "db,Foo\n").ids


@pytest.mark.parametrize(
    "header",
    ["predator,prey", "mentor,mentee", "blocker,blocked", "app,talks_to", "recipe,base", "x,eats"],
)
def test_words_for_roles_and_kinds_are_a_header(header):
    assert brief(read(lines(f"{header}|fox,hare|hare,grass"), note="--no-header")).count(">") == 2


def test_an_edge_from_0_to_1_is_not_pandas_header_again():
    assert arcs(",0,1|0,0,1|1,1,2|2,2,0") == "0>1 1>2 2>0"
    assert len(read(lines(",0,1|0,1,2|1,2,3"), note="--from edgelist")) == 2
    assert arcs(",0,1|0,1,2|1,2,3", format="edgelist") == "1>2 2>3"


def test_a_list_may_be_joined_by_words():
    assert arcs("course,requires|A 1,|B 2,A 1|C 3,A 1 and B 2").count(">") == 3
    assert arcs("task,requires|a,|b,a|c,a + b|d,c++") == "b>a c>a c>b d>c++"
    assert len(read(lines("task,requires|salt,|dish,salt and pepper"), note="name no row")) == 3


def test_a_project_plan_links_its_tasks_and_not_its_dates():
    plan = "ID,Task,Group,Start,End,Predecessors|1,Design,x,2024-01-01,2024-01-05,"
    plan += "|2,Build,x,2024-01-08,2024-01-12,1FS+2 days|3,Test,y,2024-01-15,2024-01-19,1;2SS"
    graph = read(lines(plan), note="'Predecessors' -> 'ID'")
    assert (brief(graph), graph.labels) == ("1>2 1>3 2>3", ["Design", "Build", "Test"])
    assert homes(graph) == {"1": "x", "2": "x", "3": "y"}


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("Task,Start,End|a,2024-01-01,2024-01-05|b,2024-01-08,2024-01-12", "dates"),
        ("Name,Start,End|a,Mon 1/8/24,Fri 1/12/24|b,1/15/24,1/19/24", "dates"),
        ("Task,Owner,Start,End|a,Ann,1.1.2024,5.1.2024|b,Bob,8.1.2024,9.1.2024", "dates"),
        ("Task,Start,End|a,Q1 2024,Q2 2024|b,Q2 2024,Q3 2024", "dates"),
        ("name,age|Ann,30|Bob,41", "amounts"),
        ("0.5 0.25|0.7 0.1|0.3 0.9|0.2 0.4", "amounts"),
        ("click 8.1.7|flask 3.0.0|rich 13.7.1|six 1.16.0", "versions"),
        ("id,label|1,Ann|2,Bob", "--vertex-table"),
    ],
)
def test_columns_that_hold_no_vertices_are_refused_unless_named(text, fault):
    message = refusal(lines(text)).message
    assert fault in message
    assert "--source-column" in message
    assert read_noting(lines(text), source_column=1, target_column=2)[0].sources.size


@pytest.mark.parametrize(
    "cell", ['"b, c"', "b;c", "b c", '"b\nc"', "\"['b', 'c']\"", '"{b,c}"', '"b SS+1; c"']
)
def test_a_cell_may_list_several_names(cell):
    assert brief(read(f"task,depends_on\na,{cell}\nb,c\nc,-\n")) == "a>b a>c b>c"


def test_a_list_under_another_heading_needs_evidence():
    text = lines('user,friend|a,"b, c"|b,c')
    assert brief(read(text, note="--no-header")) == "a>b a>c b>c"
    assert edges(read(text, note="--no-header", format="edgelist"))[0] == ("a", "b, c")
    assert len(read(lines("user,friend|a,b;c|b,d"), note="--no-header")) == 4


@pytest.mark.parametrize(
    "text",
    [
        'source,target|"Paris, France","Rome, Italy"',
        'parent,child|"Acme, Inc.",Sales',
        'package,requires|a,"b (>=1,<2)"',
        'package,dependency|"Doe, J","Roe, K"',
        '"a -> x" -> "b, c"',
    ],
)
def test_a_name_with_a_comma_stays_whole(text):
    assert len(read(lines(text))) == 2


def test_ids_that_pandas_wrote_as_fractions_meet_their_rows():
    frame = pd.DataFrame({"id": [1, 2, 3], "name": list("abc"), "parent_id": [None, 1, 1]})
    graph = read(frame.to_csv(), note="'id' -> 'parent_id'")
    assert (brief(graph), graph.labels) == ("2>1 3>1", ["a", "b", "c"])


def test_lists_count_towards_the_limit_on_edges():
    assert "--max-edges" in refusal("source,targets\na,b;c;d\n", max_edges=2).message


def test_arrows_of_every_direction():
    graph = read(lines("a <-> b|b -- c|d <- c|d -> e: why"))
    assert (brief(graph), edge_values(graph, "label")[-1]) == ("a>b b>a b>c c>b c>d d>e", "why")
    assert brief(read("a -> b, c\n", note="as a list")) == "a>b a>c"
    assert "digraph" in refusal("a -> b [label=x];\n").message


@pytest.mark.parametrize(
    "text",
    [
        "a,b,c|0,1,0|0,0,1|1,0,0",
        "a,b,c|,x,|,,x|x,,",
        "a,b,c,Notes|0,1,0,new|0,0,1,|1,0,0,old",
        '"a" "b" "c"|"a" 0 1 0|"b" 0 0 1|"c" 1 0 0',
        "# a,b,c|0,1,0|0,0,1|1,0,0",
        ",a,b,c,Status|a,0,1,0,core part|b,0,0,1,|c,1,0,0,old",
        "No,Name,a,b,c|1,a,,x,|2,b,,,x|3,c,x,,",
        "Name,ID,a,b,c|a,1,,x,|b,2,,,x|c,3,x,,",
        ",b,c,a|c,0,0,1|a,1,0,0|b,0,1,0",
        ",1,2,3,Notes|a,,x,,steel|b,,,x,|c,x,,,disc",
        ",1,2,3|a,1,x,|b,,2,x|c,x,,3",
        ",1,2,3|b,,2,x|c,x,,3|a,1,x,",
        ",A,B,C|a,,x,|b,,,x|c,x,,",
        ",a,b,c|a,1,x,|b,,2,x|c,x,,3",
        ",a,b,c|a,■,x,·|b,·,■,x|c,x,·,■",
        ",,a,b,c|,,1,2,3|a,1,1,x,|b,2,,2,x|c,3,x,,3",
    ],
)
def test_matrices_of_one_cycle(text):
    assert arcs(text) == "a>b b>c c>a"


@pytest.mark.parametrize(
    "text",
    [
        "Element,No,1,2,3|Frame,1,,x,|Wheel,2,,,x|Brake,3,x,,",
        "ID,Name,A,B,C|A,Frame,,x,|B,Wheel,,,x|C,Brake,x,,",
        "Name,ID,3,1,2|Brake,3,3,x,|Frame,1,,1,x|Wheel,2,x,,2",
    ],
)
def test_a_matrix_with_ids_and_names_shows_the_names(text):
    assert arcs(text) == "Brake>Frame Frame>Wheel Wheel>Brake"


def test_squares_that_are_matrices_and_squares_that_are_not():
    assert arcs('"","V1","V2","V3"|"1",0,1,0|"2",0,0,1|"3",0,0,0') == "1>2 2>3"
    assert arcs(",a,b,c|a,1,1,0|b,0,1,0|c,0,0,1") == "a>a a>b b>b c>c"
    assert len(arcs("1,0.8,0.6|0.8,1,0.7|0.6,0.7,1").split()) == 9
    assert arcs("1,2,5,2001|2,3,6,2002|3,4,1,2003|4,1,1,2004") == "1>2 2>3 3>4 4>1"
    assert "not square" in refusal(lines("0 1 0 0|0 0 1 0|0 0 0 1")).message
    assert "not square" in refusal(lines("a,b,c,d|-,-,-,-|0,1,0,0|0,0,1,0|0,0,0,1|1,0,0,0")).message


def saved(frame, form):
    if form == "savetxt":
        np.savetxt(buffer := io.BytesIO(), frame.to_numpy())
        return buffer.getvalue()
    if form == "printed":
        return frame.to_string() + "\n"
    return frame.to_csv(index=form == "both", header=form != "neither")


def assert_reads_back(matrix, names, form):
    graph, _ = read_noting(saved(pd.DataFrame(matrix, names, names), form))
    found = np.zeros((len(graph), len(graph)))
    found[graph.sources, graph.targets] = edge_values(graph, "weight")
    assert np.array_equal(found, matrix)


FORMS = ["both", "header", "neither", "savetxt", "printed"]


@pytest.mark.parametrize("form", FORMS)
@settings(max_examples=25, deadline=None)
@given(st.integers(4, 7), st.integers(0, 999), st.sampled_from([0.3, 1]), st.booleans())
def test_a_matrix_reads_back_however_it_is_saved(form, size, seed, density, is_named):
    random = np.random.default_rng(seed)
    matrix = random.integers(1, 10, (size, size)) / 4 * (random.random((size, size)) < density)
    assert_reads_back(matrix, [f"n{at}" for at in range(size)] if is_named else None, form)


@pytest.mark.parametrize("form", FORMS[:3])
@pytest.mark.parametrize("size", [169, 199, 200, 230])
def test_a_matrix_about_as_long_as_the_sample(form, size):
    matrix = np.roll(np.eye(size, dtype=int), 1, axis=1)
    assert_reads_back(matrix, [f"n{at}" for at in range(size)], form)
    assert_reads_back(matrix, None, form)


@pytest.mark.parametrize("has_ids", [False, True])
def test_a_long_matrix_with_numbered_columns(has_ids):
    names = [f"part {at}" for at in range(230)]
    frame = pd.DataFrame(np.roll(np.eye(230, dtype=int), 1, axis=1), names, range(1, 231))
    if has_ids:
        frame.insert(0, "No", range(1, 231))
    graph, _ = read_noting(frame.to_csv())
    assert edges(graph) == list(zip(names, names[1:] + names[:1], strict=True))


def test_a_frame_may_have_its_sources_in_the_index():
    frame = pd.DataFrame({"who": ["a", "b"], "whom": ["b", "c"], "n": [7, 8], "m": [1, 2]})
    assert brief(read(frame.set_index("who"), note="'who' -> 'whom'")) == "a>b b>c"
