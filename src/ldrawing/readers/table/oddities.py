"""Names that suggest that a table was misread, or holds a slip."""

import re
from typing import cast

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.values import is_punctuation


def report_odd_names(graph: Graph, reading: Reading, is_stated: bool = False) -> Graph:
    """`is_stated` says that the header leaves no doubt of what the names are."""
    ids = cast(list[str], graph.ids)
    joined = "\0".join(ids)
    if not joined.isascii():
        _report_lookalikes(ids, reading)
    if is_stated or reading.is_verbatim:
        return graph
    # One search of all names spares a large graph a look at each.
    for id in filter(is_punctuation, ids if re.search(r"\0[\W_]", f"\0{joined}") else ()):
        reading.note("some vertices are only punctuation; see --delimiter and --from", shown(id))
    if any(bracket in joined for bracket in "([{}])"):
        torn = [id for id in ids if sum(map(id.count, "([{")) != sum(map(id.count, ")]}"))]
        if 2 * len(torn) > len(graph) > 3 and not (reading.format or reading.options.delimiter):
            fault = f"names such as {shown(torn[0])} have half a pair of brackets"
            raise InputError(f"this is not a table: {fault}; if it is one, give its --delimiter")
        for id in torn:
            reading.note("some names have half a pair of brackets; see --delimiter", shown(id))
    return graph


def _report_lookalikes(ids: list[str], reading: Reading) -> None:
    """Such as é in one character and in two, or a space and a non-breaking one."""
    from unicodedata import normalize

    first_of: dict[str, str] = {}
    for id in ids:
        look = normalize("NFC", id).replace("\xa0", " ").replace("\u200b", "")
        if (first := first_of.setdefault(look, id)) != id:
            reading.note(
                "kept apart names that only look the same", f"{first[:40]!a} and {id[:40]!a}"
            )
