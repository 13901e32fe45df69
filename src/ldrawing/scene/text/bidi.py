"""The Unicode bidirectional algorithm (UAX #9), for one line of a left-to-right paragraph.

The rules for embeddings, overrides and isolates are left out: `typeset.clean` spells those out.
"""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile
from typing import TypeVar

Run = TypeVar("Run")

_SIDE = {"L": "L", "R": "R", "EN": "R", "AN": "R"}
"""The direction in which a class pulls the neutral characters beside it."""


def embedding_levels(line: str) -> list[int]:
    """For each character: 0, or 1 if it runs right to left, or 2 in a number within such text."""
    classes = [unicodedata.bidirectional(character) or "L" for character in line]
    if {"R", "AL", "AN"}.isdisjoint(classes):
        return [0] * len(line)
    kept = [at for at, kind in enumerate(classes) if kind != "BN"]
    resolved = _resolve_weak([classes[at] for at in kept])
    _resolve_brackets("".join(line[at] for at in kept), resolved)
    for start, end, before, after in _stretches(resolved, [of not in _SIDE for of in resolved]):
        resolved[start:end] = ("R" if _SIDE[before] == _SIDE[after] == "R" else "L") * (end - start)
    found = {at: {"L": 0, "R": 1}.get(kind, 2) for at, kind in zip(kept, resolved, strict=True)}
    levels = [0]
    for at in range(len(line)):
        levels.append(found.get(at, levels[-1]))
    return levels[1:]


def in_visual_order(runs: Sequence[Run], levels: Sequence[int]) -> list[Run]:
    """From left to right (rule L2)."""
    pairs = list(zip(levels, runs, strict=True))
    for lowest in (2, 1):
        groups = groupby(pairs, lambda pair: pair[0] >= lowest)  # noqa: B023
        pairs = [pair for turn, group in groups for pair in list(group)[:: -1 if turn else 1]]
    return [run for _, run in pairs]


def _resolve_weak(classes: list[str]) -> list[str]:
    """Rules W1 to W7: marks, numbers and their punctuation."""
    strong = "L"
    for at, kind in enumerate(classes):
        if kind == "NSM":
            classes[at] = classes[at - 1] if at else "L"
        elif kind in ("L", "R", "AL"):
            strong, classes[at] = kind, kind.replace("AL", "R")
        elif kind == "EN" and strong == "AL":
            classes[at] = "AN"
    for at in range(1, len(classes) - 1):
        before, kind, after = classes[at - 1 : at + 2]
        if before == after and (before, kind) in (("EN", "ES"), ("EN", "CS"), ("AN", "CS")):
            classes[at] = before
    for start, end, before, after in _stretches(classes, [of == "ET" for of in classes]):
        if "EN" in (before, after):
            classes[start:end] = ["EN"] * (end - start)
    strong = "L"
    for at, kind in enumerate(classes):
        strong = kind if kind in ("L", "R") else strong
        classes[at] = strong if (kind, strong) == ("EN", "L") else kind
    return classes


def _resolve_brackets(line: str, classes: list[str]) -> None:
    """Rule N0: the two brackets of a pair, and any marks on them, run the same way."""
    for pair in _bracket_pairs(line):
        if inside := {_SIDE[kind] for kind in classes[pair[0] : pair[1]] if kind in _SIDE}:
            before = next((_SIDE[of] for of in classes[: pair[0]][::-1] if of in _SIDE), "L")
            for at in pair:
                marks = takewhile(lambda of: unicodedata.bidirectional(of) == "NSM", line[at + 1 :])
                count = 1 + len(list(marks))
                classes[at : at + count] = ("L" if "L" in inside else before) * count


def _bracket_pairs(line: str) -> list[tuple[int, int]]:
    pairs, opened = [], list[int]()
    for at, character in enumerate(line):
        category = unicodedata.category(character) if unicodedata.mirrored(character) else ""
        if category == "Ps":
            opened.append(at)
        elif category == "Pe":
            # A closing bracket is encoded one or two places after its partner.
            partners = [start for start in opened if ord(character) - ord(line[start]) in (1, 2)]
            if partners:
                pairs.append((partners[-1], at))
                del opened[opened.index(partners[-1]) :]
    return sorted(pairs)


def _stretches(classes: list[str], chosen: list[bool]) -> Iterator[tuple[int, int, str, str]]:
    """The start and end of each stretch of chosen characters, and the classes around it."""
    padded, start = ["L", *classes, "L"], 0
    for is_chosen, group in groupby(chosen):
        end = start + len(list(group))
        if is_chosen:
            yield start, end, padded[start], padded[end + 1]
        start = end
