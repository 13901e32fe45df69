"""The cells beside the ids, as attributes."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ldrawing.model.graph import Attributes
from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.names import words_of
from ldrawing.readers.table.numbers import numbers_in
from ldrawing.readers.table.rows import cell_at
from ldrawing.readers.table.values import Sample

_TEXT_COLUMNS = ("label", "name", "id", "color", "colour", "group")
_MISSING = ("", "na", "nan", "n/a", "null", "none", "-")
_CODE = re.compile(r"[-+]?0[0-9]|[0-9]{16}")


def attribute_names(names: Sequence[str]) -> list[str]:
    """Distinct names, with "(Weight)" and Neo4j's "weight:float" as "weight"."""
    distinct: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        name = re.sub(r"(?<=\w):(?:int|long|float|double|string|boolean)$", "", name)
        if words_of(name) == ["weight"] and "weight" not in names:
            name = "weight"
        name = name or f"column {number}"
        while name in distinct:
            name += f" {number}"
        distinct[name] = None
    return list(distinct)


def typed_rows(
    names: Sequence[str],
    rows: Sample,
    ids: Collection[int],
    delimiter: str | None,
    reading: Reading,
) -> Iterator[dict[str, Any]]:
    """Without the columns of `ids`. A column holds numbers if all its cells are; 007 stays text."""
    columns = [
        (at, name, _meanings(name, {cell_at(row, at): None for row in rows}, delimiter, reading))
        for at, name in enumerate(attribute_names(names))
        if at not in ids
    ]
    for row in rows:
        yield {
            name: known.get(cell, cell) for at, name, known in columns if (cell := cell_at(row, at))
        }


def _meanings(
    name: str, cells: dict[str, None], delimiter: str | None, reading: Reading
) -> dict[str, Any]:
    if name.lower() in _TEXT_COLUMNS:
        return {}
    texts = [cell for cell in cells if cell.lower() not in _MISSING]
    if name == "weight":
        numbers = numbers_in(texts, delimiter, reading)
        for text in (text for text in texts if text not in numbers):
            reading.note("weights that are not numbers were kept as text", shown(text))
        return {cell: None for cell in cells if cell.lower() in _MISSING} | numbers
    if any(_CODE.match(text) or not text[-1].isdigit() for text in texts):
        return {}
    numbers = numbers_in(texts, delimiter, reading)
    return numbers if len(numbers) == len(texts) else {}


def is_undirected(attributes: Attributes, default: bool = False) -> bool:
    """Gephi's Type column, or one named "directed"."""
    for key, value in attributes.items():
        if key.lower() == "type" and str(value).lower() in ("directed", "undirected", "mutual"):
            return str(value).lower() != "directed"
        if key.lower() == "directed":
            return str(value).lower() in ("false", "no", "0")
    return default
