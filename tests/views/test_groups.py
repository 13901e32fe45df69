from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ldrawing
from ldrawing import LDrawingWarning, OptionError
from ldrawing.model.builder import GraphBuilder
from tests.support import arc_set
from tests.views.support import group_members, quietly

SHOP = [
    ("shop.web.views", "shop.db.orm.query"),
    ("shop.web.forms", "shop.db.orm.query"),
    ("shop.web.forms", "shop.web.views"),
    ("shop.db", "shop.db.orm.fields"),
    ("shop.db.orm.query", "shop.util"),
    ("shop.db.orm.fields", "shop.db.pool"),
]
WEB = {"shop.web.views", "shop.web.forms"}
ORM = {"shop.db.orm.query", "shop.db.orm.fields"}
DB = {"shop.db", "shop.db.pool", *ORM}

dotted_names = st.lists(st.sampled_from("abc"), min_size=1, max_size=4).map(".".join)
dotted_pairs = st.lists(st.tuples(dotted_names, dotted_names), min_size=1, max_size=15)


@pytest.fixture
def clustered(tmp_path):
    path = tmp_path / "g.dot"
    path.write_text(
        "digraph { subgraph cluster_a { label=Front; a; subgraph cluster_b { label=Auth; b; c } }"
        " a [team=x]; d [team=x]; b [team=y]; a -> b -> c -> d -> e -> d }"
    )
    return path


def test_a_view_without_options_is_the_graph_itself():
    graph = ldrawing.read(SHOP)
    assert ldrawing.read(graph) is graph
    assert not graph.groups


@pytest.mark.parametrize("separator", [".", "/", "::", "\\"])
def test_prefixes_nest(separator):
    def spelt(name):
        return name.replace(".", separator)

    graph = ldrawing.read([tuple(map(spelt, pair)) for pair in SHOP], groups=True)
    expected = {"shop.web": WEB, "shop.db": DB, "shop.db.orm": ORM}
    assert group_members(graph) == {spelt(k): set(map(spelt, v)) for k, v in expected.items()}


def test_an_extension_parts_no_folders():
    graph = ldrawing.read([("src/a.c", "src/a.h"), ("lib/b.c", "lib/c.h")], groups=True)
    assert set(group_members(graph)) == {"src", "lib"}


def test_depth_counts_from_below_the_common_prefix():
    assert group_members(ldrawing.read(SHOP, group_depth=1)) == {"shop.web": WEB, "shop.db": DB}
    inside = ldrawing.read(SHOP, include="shop.db", collapse=True)
    assert set(inside.ids) == {"shop.db", "shop.db.orm", "shop.db.pool"}


@given(dotted_pairs)
def test_a_prefix_group_holds_just_the_names_with_its_prefix(pairs):
    with quietly():
        graph = ldrawing.read(pairs, group_by="prefix")
    members = group_members(graph)
    prefixes = {id[:end] for id in graph.ids for end in range(1, len(id), 2)}
    having = {p: {id for id in graph.ids if f"{id}.".startswith(f"{p}.")} for p in prefixes}
    assert all(having[label] == inside for label, inside in members.items())
    assert len(set(map(frozenset, members.values()))) == len(members)
    telling = {frozenset(ids) for ids in having.values() if 1 < len(ids) < len(graph)}
    assert set(map(frozenset, members.values())) == telling


@given(dotted_pairs)
def test_a_collapse_counts_the_edges_between_groups(pairs):
    with quietly():
        outer = group_members(ldrawing.read(pairs, group_depth=1))
        graph = ldrawing.read(pairs, collapse=True)
    home = {id: label for label, ids in outer.items() for id in ids}
    moved = [(home.get(u, u), home.get(v, v)) for u, v in pairs]
    ends = zip(graph.sources, graph.targets, strict=True)
    assert Counter((graph.ids[u], graph.ids[v]) for u, v in ends) == Counter(
        (u, v) for u, v in moved if u != v or u not in outer
    )
    for label, ids in outer.items():
        assert graph.vertex_attributes[graph.index[label]]["size"] == len(ids)


def test_a_deeper_collapse_keeps_the_boxes_around_it():
    graph = ldrawing.read(SHOP, collapse=True, group_depth=2)
    assert group_members(graph)["shop.db"] == {"shop.db", "shop.db.orm", "shop.db.pool"}
    assert not ldrawing.read(SHOP, collapse=True, group_depth=2, groups=False).groups


def test_a_focus_follows_its_vertex_into_the_collapsed_group():
    graph = ldrawing.read(SHOP, collapse=True, focus="shop.web.forms")
    assert arc_set(graph) == {("shop.web", "shop.db")}


def test_a_collapsed_group_does_not_take_a_vertex_s_id():
    builder = GraphBuilder()
    for id, team in (("a", "x"), ("b", "x"), ("x", None)):
        builder.vertex(id, {"team": team})
    graph = ldrawing.read(builder.build(), group_by="team", collapse=True)
    assert len(set(graph.ids)) == 2
    assert graph.labels == ["x", "x"]


def test_clusters_come_with_the_file_and_can_be_replaced_or_dropped(clustered):
    def groups(**options):
        return group_members(ldrawing.read(clustered, **options))

    assert groups() == groups(groups=True) == {"Front": {"a", "b", "c"}, "Auth": {"b", "c"}}
    assert groups(group_depth=1) == {"Front": {"a", "b", "c"}}
    assert groups(group_by="team") == {"x": {"a", "d"}, "y": {"b"}}
    assert groups(group_by="cycle") == {"cycle 1": {"d", "e"}}
    assert groups(exclude="Auth") == {"Front": {"a"}}
    assert groups(groups=False) == {}


def test_a_grouping_that_finds_nothing_says_so(clustered):
    with pytest.warns(LDrawingWarning, match="no groups"):
        ldrawing.read([("a", "b")], groups=True)
    with pytest.warns(LDrawingWarning, match="nothing is collapsed"):
        ldrawing.read(clustered, include="Auth", collapse=True)
    with pytest.raises(OptionError, match="did you mean 'team'"):
        ldrawing.read(clustered, group_by="tema")


@pytest.mark.parametrize(
    ("options", "kept"),
    [
        ({"include": "shop.web.*"}, WEB),
        ({"include": ["*.forms", "*.vi?ws"]}, WEB),
        ({"include": "shop.db*", "exclude": "*.orm.*"}, DB - ORM),
        ({"include": "shop.db.orm"}, ORM),
        ({"exclude": ["shop.web", "shop.util"]}, DB),
        ({"focus": "shop.web", "depth": 0}, WEB),
    ],
)
@pytest.mark.parametrize("groups", [None, True])
def test_patterns_select_alike_with_and_without_groups(options, kept, groups):
    assert set(ldrawing.read(SHOP, groups=groups, **options).ids) == kept


def test_a_name_is_taken_as_typed_before_it_is_a_pattern():
    pairs = [("char*", "char"), ("a[0]", "a0"), ((0, 1), (0, 2))]
    assert ldrawing.read(pairs, include=["char*", "a[0]"]).ids == ["char*", "a[0]"]
    assert ldrawing.read(pairs, focus=[(0, 1)]).ids == [(0, 1), (0, 2)]


def test_a_vertex_s_name_takes_in_only_a_group_that_is_there():
    assert ldrawing.read(SHOP, include="shop.db").ids == ["shop.db"]
    assert set(ldrawing.read(SHOP, include="shop.db", groups=True).ids) == DB


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"focus": "shop.utl"}, "did you mean 'shop.util'"),
        ({"exclude": "pool"}, "did you mean 'shop.db.pool'"),
        ({"exclude": "*"}, "no vertex to show"),
        ({"exclude": "*.pool", "focus": "*.pool"}, "every vertex of the focus"),
        ({"depth": 2}, "no focus"),
        ({"focus": "shop.db", "depth": 1.5}, "whole number"),
        ({"groups": False, "group_by": "prefix"}, "switched off"),
    ],
)
def test_options_that_make_no_sense_are_refused(options, message):
    with pytest.raises(OptionError, match=message):
        ldrawing.read(SHOP, **options)


def test_a_name_is_not_split_inside_its_quotes():
    names = ['m.p["a.org/p"]', 'm.p["a.org/q"]', "m.q['x.y']", "m.q['x.z']", "it's.a", "it's.b's"]
    graph = ldrawing.read({name: [] for name in names}, group_by="prefix")
    assert [group.id for group in graph.groups] == ["m", "it's"]
