"""One line of `ldrawing stream`: a JSON object that names a method of `EditableDrawing`."""

import json
import math
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from ldrawing.editable import EditableDrawing
from ldrawing.layouts.options import LayoutOptions
from ldrawing.plumbing.errors import InputError, did_you_mean
from ldrawing.readers.reading import shown
from ldrawing.readers.records.fields import id_of

Answer = dict[str, Any]

_NEIGHBORS = ("predecessors", "successors")


class Edit(NamedTuple):
    op: str
    arguments: dict[str, Any]

    @property
    def changes(self) -> bool:
        return self.op not in ("cost_curves", "save")

    def __str__(self) -> str:
        ends = (str(self.arguments[key]) for key in _OPS[self.op].required)
        return f"{self.op.replace('_', ' ')} {' → '.join(ends)}".rstrip()

    def apply(self, sketch: EditableDrawing) -> Answer:
        return {**_OPS[self.op].run(sketch, **self.arguments), "ink": sketch.ink._asdict()}


def parse_edit(line: bytes) -> Edit:
    given = _object_in(line)
    op = given.pop("op", None)
    if not isinstance(op, str) or op not in _OPS:
        raise InputError(f'"op" must be one of {", ".join(_OPS)}, not {shown(op)}')
    _, required, optional = _OPS[op]
    for key in given:
        if key not in (known := [*required, *optional]):
            hint = did_you_mean(key, known) or f"; it takes {', '.join(known) or 'nothing'}"
            raise InputError(f"{op} takes no {shown(key)}{hint}")
    given = {key: value for key, value in given.items() if value is not None}
    for key in required:
        if key not in given:
            raise InputError(f'{op} needs "{key}"')
        given[key] = _id(given[key], f'"{key}"')
    for key in (key for key in _NEIGHBORS if key in given):
        if not isinstance(given[key], list):
            raise InputError(f'"{key}" must be a list of ids, not {shown(given[key])}')
        given[key] = [_id(value, f'an entry of "{key}"') for value in given[key]]
    if "label" in given and isinstance(given.setdefault("attributes", {}), dict):
        given["attributes"]["label"] = given["label"]
    given.pop("label", None)
    return Edit(op, given)


def _id(value: Any, owner: str) -> Hashable:
    if isinstance(value, bool | dict):  # Python would take true for the vertex 1.
        raise InputError(f"{owner} must be text or a number, not {shown(value)}")
    return id_of(value, owner)


def _object_in(line: bytes) -> dict[str, Any]:
    try:
        value = json.loads(
            line.decode("utf-8-sig").rstrip(),
            object_pairs_hook=_without_repeats,
            parse_float=_finite,
            parse_constant=_finite,
        )
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start + 1} is not UTF-8") from None
    except json.JSONDecodeError as error:
        raise InputError(f"not JSON at column {error.colno}: {error.msg}") from None
    except (RecursionError, ValueError):
        raise InputError("a value is nested too deeply, or a number is too long") from None
    if not isinstance(value, dict):
        raise InputError(f"an edit must be a JSON object, not {shown(value)}")
    return value


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise InputError(f"{shown(text)} is not a finite number")
    return number


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    unique: dict[str, Any] = {}
    for key, value in pairs:
        if key in unique:
            raise InputError(f"the key {shown(key)} is given twice")
        unique[key] = value
    return unique


def _placed(sketch: EditableDrawing, id: Hashable) -> Answer:
    x, y = sketch.position(id)
    return {"id": id, "x": x, "y": y}


def _ends(sketch: EditableDrawing, source: Hashable, target: Hashable) -> Answer:
    return {"source": _placed(sketch, source), "target": _placed(sketch, target)}


def _add_vertex(sketch: EditableDrawing, id: Hashable, **details: Any) -> Answer:
    added = sketch.add_vertex(id, **details).added_ink
    return {**_placed(sketch, id), "added_ink": added._asdict()}


def _remove_vertex(sketch: EditableDrawing, id: Hashable) -> Answer:
    place = _placed(sketch, id)
    sketch.remove_vertex(id)
    return place


def _add_arc(sketch: EditableDrawing, source: Hashable, target: Hashable, **details: Any) -> Answer:
    sketch.add_arc(source, target, **details)
    return _ends(sketch, source, target)


def _remove_arc(sketch: EditableDrawing, source: Hashable, target: Hashable) -> Answer:
    sketch.remove_arc(source, target)
    return _ends(sketch, source, target)


def _optimize(sketch: EditableDrawing, **options: Any) -> Answer:
    sketch.optimize(**options)
    return {"vertices": [_placed(sketch, id) for id in sketch.drawing.graph.ids]}


def _cost_curves(sketch: EditableDrawing, **neighbors: Any) -> Answer:
    return {
        axis: {name: costs.tolist() for name, costs in curves._asdict().items()}
        for axis, curves in zip("xy", sketch.cost_curves(**neighbors), strict=True)
    }


class _Op(NamedTuple):
    run: Callable[..., Answer]
    required: tuple[str, ...] = ()
    """These are ids."""
    optional: tuple[str, ...] = ()


_OPS = {
    "add_vertex": _Op(_add_vertex, ("id",), (*_NEIGHBORS, "label", "attributes", "group")),
    "remove_vertex": _Op(_remove_vertex, ("id",)),
    "add_arc": _Op(_add_arc, ("source", "target"), ("label", "attributes")),
    "remove_arc": _Op(_remove_arc, ("source", "target")),
    "optimize": _Op(_optimize, (), tuple(name for name in LayoutOptions.names() if name != "like")),
    "cost_curves": _Op(_cost_curves, (), _NEIGHBORS),
    "save": _Op(lambda _: {}),
}
