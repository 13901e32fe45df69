"""The usual names of the columns, or keys, that hold an edge's ends."""

import re
from collections.abc import Sequence

_SOURCES = ("source", "from", "src", "origin")
_TARGETS = ("target", "to", "dst", "dest", "destination", "tgt", "trg")
# Words that real vertices may be called too, so each counts only beside its partner.
_PAIRS = (
    "start end, tail head, subject object, parent child, caller callee, importer imported, "
    "exporter importer, sender receiver, sender recipient, predecessor successor, citing cited, "
    "follower followee, follower followed, upstream downstream, dependent dependency, "
    "source sink, cause effect, regulator target, tf target, ego alter, winner loser, "
    "von nach, quelle ziel, origen destino, origem destino, origine destinazione, "
    "package dependency, module dependency, module imports, state nextstate, "
    "currentstate nextstate, departure arrival, outv inv, 起点 终点, 源 目标, источник цель"
)
_DEPENDS_ON = ("dependson", "requires", "imports")
_FILLERS = frozenset({"id", "uid", "node", "vertex", "name", "key", "idx", "index"})
_NUMBERED = re.compile(r"(node|vertex|id|user|gene|protein|person|actor|character)([1a])")


def is_total(name: str) -> bool:
    return name.lower().rstrip(":") in (
        "total",
        "totals",
        "grand total",
        "sum",
        "summe",
        "合計",
        "合计",
    )


def words_of(name: str) -> list[str]:
    """ "FromNodeId" and ":START_ID(Person)" as lower-case words."""
    name = re.sub(r"(?<=\w)\(.*", "", name[:200])
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


def key_of(name: str) -> str:
    """A column's name without case, punctuation and words such as "id"."""
    words = words_of(name)
    key = "".join(word for word in words if word not in _FILLERS) or "".join(words)
    return key.removesuffix("nodeid") or key


def end_columns(names: Sequence[str]) -> tuple[int, int, bool] | None:
    """The columns of sources and targets, and whether their names leave no doubt of a header."""
    # Of "source_name" and "source_id", the id tells vertices apart.
    order = sorted(range(len(names)), key=lambda at: "name" in names[at].lower())
    keys = {key_of(names[at]): at for at in reversed(order)}
    source = next((keys[key] for key in _SOURCES if key in keys), None)
    target = next((keys[key] for key in _TARGETS if key in keys), None)
    if source is not None and target is not None:
        return source, target, True
    for first, second in map(str.split, _PAIRS.split(", ")):
        if first in keys and second in keys:
            return keys[first], keys[second], False
    if len(names) == 2 and key_of(names[1]) in _DEPENDS_ON:
        return 0, 1, False
    return _qualified(names)


def _qualified(names: Sequence[str]) -> tuple[int, int, bool] | None:
    """A pair such as "origin airport" and "destination airport", or "node1" and "node2"."""
    columns = {tuple(words_of(name)): at for at, name in enumerate(names)}
    for words, source in columns.items():
        for at, word in enumerate(words):
            partners = _TARGETS if word in _SOURCES else ("end",) if word == "start" else ()
            for partner in partners:
                if (target := columns.get((*words[:at], partner, *words[at + 1 :]))) is not None:
                    return source, target, False
    joined = {"".join(words): at for words, at in columns.items()}
    for name, source in joined.items():
        if match := _NUMBERED.fullmatch(name):
            target = joined.get(match[1] + ("2" if match[2] == "1" else "b"))
            if target is not None:
                return source, target, False
    return None
