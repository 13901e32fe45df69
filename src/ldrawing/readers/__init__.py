"""File or Python object -> Graph. docs/input.md describes the formats, guesses and limits."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from traceback import clear_frames
from typing import Any

from ldrawing.model.appearance import turned
from ldrawing.model.graph import DEPENDENCIES, Graph
from ldrawing.plumbing.errors import InputError, OptionError, warn
from ldrawing.readers.decoding import decode
from ldrawing.readers.detection import format_of, unfenced
from ldrawing.readers.document import Document
from ldrawing.readers.formats import WITH_COLUMNS, WORKBOOK, named_format, reader_of
from ldrawing.readers.options import ReadOptions
from ldrawing.readers.reading import Reading
from ldrawing.readers.source import fetch, is_file, is_workbook, name_of

_TABLE_OPTIONS = ("source_column", "target_column", "header", "delimiter")


def load(source: Any, options: ReadOptions) -> Document:
    """Read a path ("-" is standard input), an open file or a Python object."""
    with _reading(source, options) as reading:
        read = _read_file(source, reading) if is_file(source) else _read_object(source, reading)
        document = read if isinstance(read, Document) else Document(read)
        reading.show_guesses(document.graph)
    graph = document.graph
    if options.vertex_table is not None:
        shared = replace(options, header=None, part=None, format=None)
        with _reading(options.vertex_table, shared) as reading:
            graph = _with_vertex_table(graph, options.vertex_table, reading)
    if options.reverse:
        graph = _reversed(graph)
    return document.with_graph(graph)


def _checked(read: Graph | Document, reading: Reading) -> Graph | Document:
    """Hardly anyone draws a graph without arcs, so such a file may have been misunderstood."""
    if isinstance(read, Graph) and (read.sources == read.targets).all():
        reading.note(f"the input lists no edges{' but loops' if len(read.sources) else ''}")
    return read


def _reversed(graph: Graph) -> Graph:
    attributes = graph.edge_attributes
    attributes = list(map(turned, attributes)) if any(attributes) else attributes
    own = {name: value for name, value in graph.attributes.items() if name != DEPENDENCIES}
    return replace(
        graph,
        sources=graph.targets,
        targets=graph.sources,
        edge_attributes=attributes,
        attributes=own,
    )


@contextmanager
def _reading(source: Any, options: ReadOptions) -> Iterator[Reading]:
    """Puts the file's name on errors and notes."""
    name = name_of(source) if is_file(source) else None
    reading = Reading(options)
    # Readers make millions of objects and no cycles; collecting would double their time.
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield reading
    except InputError as error:
        raise InputError(error.message, name, error.line, error.column) from None
    except MemoryError as error:
        clear_frames(error.__traceback__)  # They hold all that was read so far.
        raise InputError("there is not enough memory to read this", name) from None
    finally:
        if was_collecting:
            gc.enable()
    for note in reading.notes():
        warn(f"{name}: {note}" if name else note)


def _read_file(source: Any, reading: Reading) -> Graph | Document:
    options = reading.options
    format = None if options.format is None else named_format(options.format)
    content, name = fetch(source, reading)
    if isinstance(content, bytes) and is_workbook(content):
        if format not in (None, WORKBOOK, "table"):
            raise InputError(f"this is a workbook, not {format}")
        from ldrawing.readers.table.workbook import read_workbook

        return _checked(read_workbook(content, reading), reading)
    if format == WORKBOOK:
        raise InputError("this is not a workbook", line=1, column=1)
    text = unfenced(decode(content, reading))
    del content
    reading.size, reading.file_name = len(text), name
    format = format_of(text, format, name, reading)
    if format not in WITH_COLUMNS and options.vertex_table is None:
        for unused in (name for name in _TABLE_OPTIONS if getattr(options, name) is not None):
            raise OptionError(f"--{unused.replace('_', '-')} is for tables, and this is {format}")
    read = reader_of(format)(text, reading)
    # The other syntaxes say what is an edge, so a file of theirs without any surely has none.
    return _checked(read, reading) if format in (*WITH_COLUMNS, "dependencies") else read


def _read_object(source: Any, reading: Reading) -> Graph | Document:
    if isinstance(source, Graph):
        return source
    from ldrawing.readers.objects import read_object

    return read_object(source, reading)


def _with_vertex_table(graph: Graph, source: Any, reading: Reading) -> Graph:
    from ldrawing.readers.table import delimited, vertices, workbook

    if is_file(source):
        content, _ = fetch(source, reading)
        if isinstance(content, bytes) and is_workbook(content):
            table = workbook.vertex_sheet(content, reading)
        else:
            table = delimited.split_table(decode(content, reading), reading)
    else:
        from ldrawing.readers.objects import table_of_frame

        table = table_of_frame(source)
    return vertices.add_vertex_table(graph, table, reading)
