"""Words that often head a column. They are the last resort, where a first row such as
`predator,prey` above `fox,hare` differs from an edge in nothing but its meaning."""

import re

from ldrawing.readers.table.names import link_direction, word_set, words_of

_HEADINGS = word_set(
    "id name node vertex module package file class function task person user employee manager "
    "friend dependency dependencies prerequisite course column col item source target parent "
    "child v x var"
)
# These are vertices about as often as they are headings.
_COLUMN_WORDS = _HEADINGS | word_set(
    "account activity actor airport app application artifact author boss caller callee category "
    "city company component concept consumer country customer dataset department device document "
    "downstream element entity event first follower follows from gene group host input job key "
    "left library link member method model object output owner page paper player process producer "
    "product project provider publisher referenced repo repository resource right role second "
    "server service site skill stage state station step student subject subscriber supplier "
    "system table team term to topic type upstream url view word"
)
# Parts of a system are often called just this.
_PARTS = word_set("account app application host input job key link model output server user view")
_KINDS = (_COLUMN_WORDS - _PARTS) | word_set(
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
_VERBS = word_set(
    "cites contains eats extends feeds follows includes inherits invokes knows likes manages "
    "mentions owns precedes reads supplies triggers writes"
)
_PREPOSITIONS = word_set("by from into of on to with")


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
