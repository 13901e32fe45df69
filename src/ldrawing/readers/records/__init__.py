"""Graphs held in maps and lists, whether parsed from JSON or handed over from Python."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.reading import Reading
from ldrawing.readers.records.shapes import shape_of


def read_records(data: Any, reading: Reading) -> Graph:
    return shape_of(data, reading)(reading)
