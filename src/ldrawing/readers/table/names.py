"""The usual names of the columns, or keys, that hold an edge's ends."""

import re
from collections.abc import Sequence


def _words(listed: str) -> frozenset[str]:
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
_LINKS_TO = _words(
    "dependson dependency dependencies depends deps requires requirements imports needs uses "
    "calls references prerequisite prerequisites prereq prereqs successor successors children "
    "next targets blocks neighbors neighbours linksto parent parents manager supervisor reportsto"
)
_LINKS_FROM = _words(
    "predecessor predecessors immediatepredecessor immediatepredecessors precededby blockedby "
    "pred preds "
    "requiredby importedby usedby calledby sources vorgänger prédécesseurs predecesoras"
)
_RELATIVES = _words("parent prerequisite predecessor successor manager")
_HEADINGS = _words(
    "id name node vertex module package file class function task person user employee manager "
    "friend dependency dependencies prerequisite course column col item source target parent "
    "child v x var"
)
# These are vertices about as often as they are headings.
_COLUMN_WORDS = _HEADINGS | _words(
    "account activity actor airport app application artifact author boss caller callee category "
    "city company component concept consumer country customer dataset department device document "
    "downstream element entity event first follower follows from gene group host input job key "
    "left library link member method model object output owner page paper player process producer "
    "product project provider publisher referenced repo repository resource right role second "
    "server service site skill stage state station step student subject subscriber supplier "
    "system table team term to topic type upstream url view word"
)
# Parts of a system are often called just this.
_PARTS = _words("account app application host input job key link model output server user view")
_KINDS = (_COLUMN_WORDS - _PARTS) | _words(
    "animal article book character chapter club dish district film ingredient language lesson "
    "location machine material movie organization part place program recipe region report script "
    "species tool town unit"
)
_OPPOSITES = (
    "before after, earlier later, previous next, prev next, old new, upper lower, lhs rhs, in out, "
    "predator prey, prey predator, teacher pupil, teacher student, advisor student, buyer seller, "
    "seller buyer, borrower lender, lender borrower, debtor creditor, donor recipient, "
    "ancestor descendant, superclass subclass, subclass superclass, base derived, whole part, "
    "who whom, home away, broader narrower, superior subordinate"
)
_VERBS = _words(
    "cites contains eats extends feeds follows includes inherits invokes knows likes manages "
    "mentions owns precedes reads supplies triggers writes"
)
_PREPOSITIONS = _words("by from into of on to with")
_MEASURES = _words(
    "age amount cost count days duration freq frequency hours percent population price quantity "
    "score size sum total value weight"
)
_REMARKS = _words(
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
    return name.lower().rstrip(":") in (
        "total",
        "totals",
        "grand total",
        "sum",
        "summe",
        "合計",
        "合计",
    )


def link_direction(name: str) -> int:
    """1 for a column that names a row's targets, -1 for its sources, and otherwise 0."""
    key = key_of(name).removesuffix("ids")
    words = words_of(name)
    if len(words) > 1 and (words[-1] in ("id", "ids") or words[1] in ("on", "by")):
        # As in "depends_on_task" and "parent_job_id", but not "dependency_type".
        starts = ("".join(words[:2]), words[0] if words[0] in _RELATIVES else "")
        key = next((start for start in starts if start in _LINKS_TO or start in _LINKS_FROM), key)
    return (key in _LINKS_TO) - (key in _LINKS_FROM)


def names_one(name: str) -> bool:
    """Whether a linking column seldom lists several, so that "Acme, Inc." is one name there."""
    return not {"parent", "manager", "supervisor", "reports"}.isdisjoint(words_of(name))


def is_usual_heading(name: str) -> bool:
    words = words_of(name)
    is_numbered = name[-1:] in ("1", "2")
    return any(w.rstrip("12") in _HEADINGS and (len(w) > 1 or is_numbered) for w in words)


def is_column_word(name: str) -> bool:
    words = (word.rstrip("12") for word in words_of(name) if len(word) > 1)
    return bool(link_direction(name)) or any(word in _COLUMN_WORDS for word in words)


def is_kind_of_thing(name: str) -> bool:
    """Such as "city", which heads a column more often than it stands in one."""
    return bool(link_direction(name)) or not _KINDS.isdisjoint(words_of(name))


def are_roles(first: str, second: str) -> bool:
    """Whether two words name the sides of a relation: "mentor" and "mentee", "before" and "after",
    or anything and "talks to"."""
    left, right = words_of(first), words_of(second)
    if not (left and right):
        return False
    if "".join(right) in _VERBS or (len(right) > 1 and right[-1] in _PREPOSITIONS):
        return True
    pair = " ".join([*(w for w in left if w not in right), *(w for w in right if w not in left)])
    one_stem = r"(\w{4,})(?:[eo]r|ing) \1e[ed]|(\w{4,})ee \2[eo]r"
    return pair in _OPPOSITES.split(", ") or re.fullmatch(one_stem, pair) is not None


def is_measure(name: str) -> bool:
    return not _MEASURES.isdisjoint(words_of(name)[-1:])


def is_remark(name: str) -> bool:
    """Whether a column beside a matrix, by its heading, describes the rows."""
    return name == "#" or name.lower().rstrip(".") in _REMARKS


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
