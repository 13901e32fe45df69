"""The cells beside the ids, as attributes."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from ldrawing.readers.reading import Reading, shown
from ldrawing.readers.table.names import words_of
from ldrawing.readers.table.numbers import numbers_in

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
    names: Sequence[str], rows: Sequence[Sequence[str]], delimiter: str | None, reading: Reading
) -> Iterator[dict[str, Any]]:
    """A column holds numbers if all its cells are; codes such as 007 stay text."""
    meanings = [
        _meanings(name, dict.fromkeys(row[at] for row in rows), delimiter, reading)
        for at, name in enumerate(names)
    ]
    for row in rows:
        cells = zip(names, row, meanings, strict=True)
        yield {name: meaning.get(cell, cell) for name, cell, meaning in cells if cell}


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
