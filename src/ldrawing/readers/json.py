"""JSON and JSON Lines. What the values mean is left to `records` and `saved`."""

import json
import re
from typing import Any

import numpy as np

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies import read_json
from ldrawing.readers.document import Document
from ldrawing.readers.reading import Reading, error_at, shown
from ldrawing.readers.saved import read_saved

_START = re.compile(r"\S")
_NO_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}\n'))


def read(text: str, reading: Reading) -> Graph | Document:
    data = _parse(text, reading)
    if isinstance(data, dict) and data.get("format") == "ldrawing":
        return read_saved(data, reading)
    if (graph := read_json(data, reading)) is not None:
        return graph
    if reading.format == "dependencies":
        raise InputError(
            "this JSON is not a lock file, bill of materials or report of a known tool"
        )
    if isinstance(data, list) and '"installed_version"' in text and not reading.options.reverse:
        from ldrawing.readers.dependencies.pipdeptree_json import note_direction

        note_direction(data, reading)
    from ldrawing.readers.records import read_records

    return read_records(data, reading)


def _parse(text: str, reading: Reading) -> Any:
    def to_dict(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(fields := dict(pairs)) < len(pairs):
            for key, value in pairs:
                if fields[key] != value:
                    reading.note("only the last value of a repeated key was kept", shown(key))
        return fields

    _check_nesting(text, reading)
    decode = json.JSONDecoder(object_pairs_hook=to_dict, strict=False).raw_decode
    values: list[Any] = []
    offset = 0
    try:
        while (start := _START.search(text, offset)) or not values:
            offset = start.start() if start else len(text)
            if values and not text.startswith(("{", "["), offset):
                raise error_at(text, offset, "expected the end of the file")
            value, offset = decode(text, offset)
            values.append(value)
    except json.JSONDecodeError as error:
        raise error_at(text, error.pos, _fault(error)) from None
    except ValueError:
        raise error_at(text, offset, "this value holds a number with too many digits") from None
    except RecursionError:
        raise error_at(
            text, offset, "this value nests deeper than Python's JSON parser goes"
        ) from None
    return values[0] if len(values) == 1 else values


def _fault(error: json.JSONDecodeError) -> str:
    before, found = error.doc[: error.pos].rstrip(), error.doc[error.pos : error.pos + 2]
    if error.msg.startswith("Expecting") and found in ("//", "/*"):
        return "JSON allows no comments"
    if "trailing comma" in error.msg or (before.endswith(",") and found.startswith(("]", "}"))):
        return "JSON allows no comma after the last item"
    fault = re.sub(r"( starting)? at$", "", error.msg).replace("Expecting", "expected")
    return f"{fault[0].lower()}{fault[1:]}{'' if found else ', found the end of the file'}"


def _check_nesting(text: str, reading: Reading) -> None:
    unescaped = text.replace("\\\\", "").replace('\\"', "").encode("ascii", "ignore")
    marks = np.frombuffer(unescaped.translate(None, _NO_STRUCTURE).replace(b'""', b""), np.uint8)
    steps = np.isin(marks, list(b"[{")).astype(np.int8) - np.isin(marks, list(b"]}"))
    steps[np.logical_xor.accumulate(marks == ord('"'))] = 0
    too_deep = np.cumsum(steps, dtype=np.int32) > min(reading.options.max_nesting, 1 << 30)
    if too_deep.any():
        line = int(np.count_nonzero(marks[: too_deep.argmax()] == ord("\n"))) + 1
        reading.check_nesting(reading.options.max_nesting + 1, line)
