import io
import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ldrawing
from ldrawing.model.graph import Group
from ldrawing.model.look import Look
from tests.readers.reading import edges, read, refusal
from tests.support import drawings

TEXT = st.text(st.characters(exclude_categories=["Cs"]), max_size=4)
PLAIN = TEXT | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.booleans()
ATTRIBUTES = st.dictionaries(
    st.sampled_from(["label", "color", "Weight", "id", ""]),
    PLAIN | st.none() | st.lists(PLAIN, max_size=2),
    max_size=2,
)


@given(drawings(max_vertices=4), st.data())
def test_a_saved_drawing_reads_back_without_loss(drawing, data):
    def several(strategy, count, **keywords):
        return data.draw(st.lists(strategy, min_size=count, max_size=count, **keywords))

    n, m = len(drawing.graph), len(drawing.graph.sources)
    graph = replace(
        drawing.graph,
        ids=several(PLAIN | st.tuples(PLAIN, PLAIN), n, unique=True),
        vertex_attributes=several(ATTRIBUTES, n),
        edge_attributes=several(ATTRIBUTES, m),
        groups=(Group("g", data.draw(TEXT)), Group("h", "", 0, data.draw(ATTRIBUTES))),
        membership=np.array(several(st.integers(-1, 1), n)),
        attributes=data.draw(ATTRIBUTES),
    )
    drawing = replace(drawing, graph=graph, optimal=True, method="exact")
    saved = ldrawing.Picture(drawing, Look(theme="dark", title="T")).render("json")
    again = ldrawing.draw(io.BytesIO(saved))
    assert again.render("json") == saved
    assert again.drawing.positions == drawing.positions
    assert edges(again.drawing.graph) == edges(graph)
    for name in ("vertex_attributes", "edge_attributes", "groups", "attributes"):
        assert getattr(again.drawing.graph, name) == getattr(graph, name)


def saved(**changes):
    vertices = [{"id": "a", "x": 1, "y": 2}, {"id": "b", "x": 2, "y": 1}]
    edges = [{"source": "a", "target": "b"}]
    return json.dumps(
        {"format": "ldrawing", "version": 1, "vertices": vertices, "edges": edges} | changes
    )


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"version": 3, "vertices": None}, "version 3, not 1 or 2; a newer ldrawing reads it"),
        ({"vertices": [{"id": id, "x": 1, "y": 1} for id in "ab"]}, "x must be a permutation"),
        ({"vertices": [{"id": "a", "x": 1, "y": 1}] * 2}, "repeats the id 'a'"),
        ({"edges": [{"source": "a", "target": "z"}]}, "ends at 'z'"),
        ({"style": "diagonal"}, "x and y differ"),
        ({"look": {"theme": "plaid"}}, "theme must be one of"),
    ],
)
def test_faults(changes, fault):
    assert fault in refusal(saved(**changes)).message


def test_unknown_keys_are_allowed_and_a_wrong_ink_is_reported():
    assert len(read(saved(more=1))) == 2
    with pytest.warns(ldrawing.LDrawingWarning, match="positions give 2"):
        assert not ldrawing.layout(io.StringIO(saved(ink={"total": 1}, optimal=True))).optimal
