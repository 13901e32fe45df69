"""The usual names of the columns, or keys, that hold an edge's ends."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise


def word_set(listed: str) -> frozenset[str]:
    return frozenset(listed.split())


_SOURCES = ("source", "from", "src", "origin")
_TARGETS = ("target", "to", "dst", "dest", "destination", "tgt", "trg")
# Words that real vertices may be called too, so each counts only beside its partner.
_PAIRS = (
    "start end, tail head, subject object, parent child, caller callee, importer imported, "
    "exporter importer, sender receiver, sender recipient, predecessor successor, citing cited, "
    "follower followee, follower followed, upstream downstream, dependent dependency, "
    "sources targets, source targets, "
    "source sink, cause effect, regulator target, tf target, ego alter, winner loser, "
    "von nach, quelle ziel, origen destino, origem destino, origine destinazione, "
    "package dependency, module dependency, module imports, state nextstate, "
    "currentstate nextstate, departure arrival, outv inv, 起点 终点, 源 目标, источник цель"
)
_DEPENDS_ON = ("dependson", "requires", "imports")
# Columns in which a row names other rows. The edge runs to these, or from them for the second kind.
_LINKS_TO = word_set(
    "dependson dependency dependencies depends deps requires requirements imports needs uses "
    "calls references prerequisite prerequisites prereq prereqs successor successors children "
    "next targets blocks neighbors neighbours linksto parent parents manager supervisor reportsto"
)
_LINKS_FROM = word_set(
    "predecessor predecessors immediatepredecessor immediatepredecessors precededby blockedby "
    "pred preds "
    "requiredby importedby usedby calledby sources vorgänger prédécesseurs predecesoras"
)
_RELATIVES = word_set("parent prerequisite predecessor successor manager")
_TOTALS = ("total", "totals", "grand total", "sum", "summe", "合計", "合计")
_MEASURES = word_set(
    "age amount cost count days duration freq frequency hours percent population price quantity "
    "score size sum total value weight"
)
_REMARKS = word_set(
    "category comment comments description group id index no note notes nr number owner remark "
    "remarks"
)
_FILLERS = frozenset({"id", "uid", "node", "vertex", "name", "key", "idx", "index"})
_NUMBERED = re.compile(r"(node|vertex|id|user|gene|protein|person|actor|character)([1a])")


_ROLES = (
    "caller callee",
    "calling called",
    "parent child",
    "sender receiver",
    "upstream downstream",
    "predecessor successor",
)
_PARTNERS = {
    "start": ["end"],
    **{first: [second, "target"] for first, second in map(str.split, _ROLES)},
    **{word: [*_TARGETS, "callee", "sink"] for word in _SOURCES},
}


def is_total(name: str) -> bool:
    return name.lower().rstrip(":") in _TOTALS


@lru_cache(maxsize=4096)
def link_direction(name: str, loosely: bool = False) -> int:
    """1 for a heading that names a row's targets, -1 for its sources, and otherwise 0. Where the
    cells have shown that they are links, any word of it may `loosely` tell which way."""
    words = words_of(name)
    keys = [key_of(name).removesuffix("ids")]
    if loosely:
        keys += [key.rstrip("0123456789") for key in (*map("".join, pairwise(words)), *words)]
    elif len(words) > 1 and (words[-1] in ("id", "ids") or words[1] in ("on", "by")):
        # As in "depends_on_task" and "parent_job_id", but not "dependency_type".
        keys += ["".join(words[:2]), *_RELATIVES.intersection(words[:1])]
    return next((way for key in keys if (way := (key in _LINKS_TO) - (key in _LINKS_FROM))), 0)


def names_one(name: str) -> bool:
    """Whether a linking column seldom lists several, so that "Acme, Inc." is one name there."""
    return not {"parent", "manager", "supervisor", "reports"}.isdisjoint(words_of(name))


def is_measure(name: str) -> bool:
    return not _MEASURES.isdisjoint(words_of(name)[-1:])


def is_remark(name: str) -> bool:
    """Whether a column beside a matrix, by its heading, describes the rows."""
    return name == "#" or name.lower().rstrip(".") in _REMARKS


@lru_cache(maxsize=4096)
def words_of(name: str) -> list[str]:
    """ "FromNodeId" and ":START_ID(Person)" as lower-case words."""
    name = re.sub(r"(?<=\w)\(.*", "", name[:200])
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


@lru_cache(maxsize=4096)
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


def stated_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """The columns of a header that names the two ends of an edge, and not a list of them."""
    ends = end_columns(names)
    return ends[:2] if ends and key_of(names[ends[1]]) not in (*_DEPENDS_ON, "targets") else None


def _qualified(names: Sequence[str]) -> tuple[int, int, bool] | None:
    """A pair such as "origin airport" and "destination airport", or "node1" and "node2"."""
    columns = {tuple(words_of(name)): at for at, name in enumerate(names)}
    for words, source in columns.items():
        for at, word in enumerate(words):
            for partner in _PARTNERS.get(word, ()):
                if (target := columns.get((*words[:at], partner, *words[at + 1 :]))) is not None:
                    return source, target, False
    joined = {"".join(words): at for words, at in columns.items()}
    for name, source in joined.items():
        if match := _NUMBERED.fullmatch(name):
            target = joined.get(match[1] + ("2" if match[2] == "1" else "b"))
            if target is not None:
                return source, target, False
    return None
