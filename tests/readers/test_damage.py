"""However a file is damaged, every parser gives a graph that can be saved, or a one-line error."""

import copy
import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ldrawing
from tests.readers.reading import brief, read_noting

HERE = Path(__file__).parent
FILES = sorted([*HERE.glob("seeds/*"), *HERE.glob("dependencies/samples/*")])
WRONG_VALUES = [None, True, 7, 1.5, "", "a", [], [None], [[]], [{}], {}, {"a": None}, {"id": []}]


def check(content, name):
    try:
        graph, _ = read_noting(content, name, max_vertices=999)
    except ldrawing.InputError as error:
        assert "\n" not in str(error)
        return
    assert len(graph.index) == len(graph)
    json.dumps([graph.vertex_attributes, graph.edge_attributes], allow_nan=False)


def each(files):
    return pytest.mark.parametrize("path", files, ids=lambda path: path.name)


@each(FILES)
def test_line_ends_encodings_and_the_name_change_nothing(path):
    text = path.read_text("utf-8")
    expected = brief(read_noting(text, path.name)[0])
    assert expected
    assert brief(read_noting(text.replace("\n", "\r\n").encode("utf-16"))[0]) == expected


@each(FILES)
def test_the_limits_hold(path):
    with pytest.raises(ldrawing.InputError, match="--max-vertices"):
        read_noting(path, max_vertices=1)


@each(FILES)
@settings(max_examples=25, deadline=None)
@given(data=st.data())
def test_bytes_that_are_lost_moved_or_changed(path, data):
    content = path.read_bytes()
    place = st.integers(0, len(content))
    for _ in range(data.draw(st.integers(1, 3))):
        start, other = data.draw(place), data.draw(place)
        patch = data.draw(st.binary(max_size=2) | st.just(content[other : other + 9]))
        content = content[:start] + patch + content[start + data.draw(st.integers(0, 30)) :]
    check(content, path.name)


def places(value):
    """Each map or list in a value, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


@each([path for path in FILES if path.suffix == ".json"])
@settings(max_examples=40, deadline=None)
@given(data=st.data())
def test_a_json_value_of_the_wrong_type(path, data):
    value = json.loads(path.read_bytes())
    holders = list(places(value))
    holder, key = holders[data.draw(st.integers(0, len(holders) - 1))]
    holder[key] = copy.deepcopy(data.draw(st.sampled_from(WRONG_VALUES)))
    check(json.dumps(value), path.name)
