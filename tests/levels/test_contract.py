import io
import random

import pytest

import ldrawing
from tests.levels.contract import check
from tests.levels.graphs import dot, random_diagram, random_states
from tests.levels.railway import read_arcs

pytestmark = pytest.mark.filterwarnings("ignore::ldrawing.LDrawingWarning")

SEARCHES = {"time_limit": 0}, {"effort": "fast"}


def random_arcs(seed, most=22):
    rng = random.Random(seed)
    count = rng.randint(2, most)
    ends = [f"v{rng.randrange(count)}" for _ in range(2 * round(count * rng.choice((1, 1.5, 3))))]
    return list(zip(ends[::2], ends[1::2], strict=True))


@pytest.mark.parametrize("seed", [*range(60), 228, 324, 531])
def test_every_diagram_keeps_the_contract_and_reopens_the_same(seed):
    picture = ldrawing.draw(dot(random_diagram(seed)), style="levels", **SEARCHES[seed // 3 % 2])
    check(picture)
    again = ldrawing.draw(io.BytesIO(picture.render("json")))
    assert again.render("svg") == picture.render("svg")


@pytest.mark.parametrize("seed", range(24))
def test_and_every_diagram_of_composite_states(seed):
    picture = ldrawing.draw(dot(random_states(seed)), style="levels", **SEARCHES[seed % 2])
    check(picture)
    assert ldrawing.draw(io.BytesIO(picture.render("json"))).render() == picture.render()


@pytest.mark.parametrize("seed", range(0, 60, 4))
def test_so_does_one_that_is_like_quite_another(seed):
    old = ldrawing.layout(dot(random_diagram(seed)), style="levels", time_limit=0)
    check(ldrawing.draw(dot(random_diagram(seed + 3)), like=old, effort="fast"))


@pytest.mark.parametrize("seed", range(32))
def test_a_reader_who_follows_the_tracks_finds_exactly_the_arcs(seed):
    arcs, rankdir = random_arcs(seed), ("TB", "LR", "BT", "RL")[seed % 4]
    picture = ldrawing.draw(arcs, rankdir=rankdir, edge_labels=False, **SEARCHES[seed // 4 % 2])
    assert read_arcs(picture.render("svg")) == set(arcs)


@pytest.mark.parametrize("seed", range(8))
def test_and_in_a_tree_whose_fans_are_lists(seed):
    rng = random.Random(seed)
    arcs = [(f"vertex {rng.randrange(1 + at // 8)}", f"vertex {at}") for at in range(1, 60)]
    arcs = [arc[:: (-1) ** seed] for arc in arcs]
    picture = ldrawing.draw(arcs, style="levels", page="1:2")
    check(picture)
    assert read_arcs(picture.render("svg")) == set(arcs)


def test_a_graph_too_large_to_search_is_legal_too():
    rng = random.Random(0)
    arcs = [(max(at - rng.randint(1, 9), 0), at) for at in range(1, 700) for _ in "ab"]
    picture = ldrawing.draw(arcs, style="levels", edge_labels=False)
    assert read_arcs(picture.render("svg")) == {(str(u), str(v)) for u, v in arcs}


def test_the_bytes_depend_on_the_seed_and_not_on_the_cores():
    def svg(**options):
        return ldrawing.draw(random_arcs(5), style="levels", effort="fast", **options).render()

    assert svg(threads=1) == svg(threads=3) != svg(threads=1, seed=1)


@pytest.mark.parametrize("text", ["", "a", "a -> a", "subgraph cluster { }", "a [style=invis]"])
def test_next_to_nothing_can_be_drawn(text):
    check(ldrawing.draw(dot(f"digraph {{ {text} }}"), style="levels"))
