"""Whether a first row that shares no name with the rest reads like headings. This is the last
resort, for `predator,prey` above `fox,hare`, which differs from an edge only in its meaning."""

import re
from collections import Counter

from ldrawing.readers.table.names import link_direction, word_set, words_of
from ldrawing.readers.table.values import Sample

_USUAL = word_set(
    "id name node vertex module package file class function task person user employee manager "
    "friend dependency dependencies prerequisite course column col item source target parent "
    "child v x var"
)
# Parts of a system are often called just this.
_PARTS = word_set("account app application host input job key link model output server user view")
_KINDS = (_USUAL - _PARTS) | word_set(
    "activity actor airport artifact author boss callee caller category city company component "
    "concept consumer country customer dataset department device document downstream element "
    "entity event first follower follows from gene group left library member method object owner "
    "page paper player process producer product project provider publisher referenced repo "
    "repository resource right role second service site skill stage state station step student "
    "subject subscriber supplier system table team term to topic type upstream url word "
)
# Vertices are called so too, so these count only where the rows below are joined.
_THINGS = word_set(
    "animal article book character chapter club dish district film ingredient language lesson "
    "location machine material movie organization part place program recipe region report script "
    "species tool town unit"
)
_ROLES = (
    r"before after|earlier later|prev(ious)? next|old new|upper lower|lhs rhs|in out|who whom"
    r"|home away|predator prey|prey predator|(teacher|advisor) (pupil|student)|base derived"
    r"|buyer seller|seller buyer|borrower lender|lender borrower|debtor creditor|donor recipient"
    r"|ancestor descendant|superclass subclass|subclass superclass|whole part|broader narrower"
    r"|superior subordinate|(?P<a>\w{4,})([eo]r|ing) (?P=a)e[ed]|(?P<b>\w{4,})ee (?P=b)[eo]r"
)
_RELATION = (
    r".+ (by|from|into|of|on|to|with)|(cite|contain|eat|extend|feed|follow|include|inherit|invoke"
    r"|know|like|manage|mention|own|precede|read|supplie|trigger|write)s"
)


def is_usual_heading(name: str) -> bool:
    is_numbered = name[-1:] in ("1", "2")
    return any(w.rstrip("12") in _USUAL and (len(w) > 1 or is_numbered) for w in words_of(name))


def is_column_word(name: str, known: frozenset[str] = _KINDS | _PARTS) -> bool:
    words = (word.rstrip("12") for word in words_of(name) if len(word) > 1)
    return bool(link_direction(name)) or not known.isdisjoint(words)


def resembles(names: list[str], below: Sample) -> bool:
    """Whether these names are built as the later ones are, as "n1" is like "n7". That two are both
    plain words says nothing."""
    own = set(map(_shape, names))
    shapes = {_shape(cell) for cells in below for cell in cells[:2]}
    return own <= shapes and not own <= {"a", "Aa", "A", "Aa Aa", "a a", "a_a", "AaAa"}


def stand_apart(names: list[str], below: Sample) -> bool:
    """Whether two names differ from the later ones in meaning or in spelling."""
    counts = Counter(cell for cells in below for cell in set(cells[:2]))
    known, is_kind = sum(map(is_column_word, names)), _has_kind(names)
    # Among vertices such as "user" and "app", "model" and "server" are two more.
    if _are_roles(*map(words_of, names)) or (
        known == 2 and (is_kind or not any(map(is_column_word, counts)))
    ):
        return True
    if not all(name.replace("_", "").replace(" ", "").isalpha() for name in names):
        return False
    spellings = set(map(_spelling, counts))
    differs = spellings.isdisjoint(map(_spelling, names))
    if differs and len(below) > 1 and (known or len(spellings) == 1):
        return True
    are_joined = all(any(counts[cell] > 1 for cell in cells[:2]) for cells in below)
    return are_joined and (differs or (is_kind and not _has_kind([*counts])))


def _has_kind(names: list[str]) -> bool:
    """Such as "city", which heads a column more often than it stands in one."""
    return any(is_column_word(name, _KINDS | _THINGS) for name in names)


def _are_roles(left: list[str], right: list[str]) -> bool:
    """The sides of a relation: "mentor" and "mentee", or anything and "talks to"."""
    pair = " ".join(word for word in left + right if (word in left) != (word in right))
    return bool(re.fullmatch(_ROLES, pair) or (left and re.fullmatch(_RELATION, " ".join(right))))


def _shape(text: str) -> str:
    """ "Aa a9" for "Room b12". Names of one kind mostly have one shape, and a heading another."""
    kinds = (
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in text
    )
    return re.sub(r"(.)\1+", r"\1", "".join(kinds)) if len(text) != 1 else "."


def _spelling(name: str) -> str:
    """A letter, a word in lower case or with a capital, or a code. Names of one kind may differ
    in the number of their words, as Rome and New York do."""
    shape = _shape(name)
    return shape if shape.strip("Aa _") else shape[:1]
