"""Tells the code page of a text that may have only a few words.

Each code page gets the likelihood of what it decodes to. The national standards list their common
characters apart from the rare ones, and a wrong page lands among the rare.
"""

import re
from functools import cache
from itertools import pairwise
from math import log
from unicodedata import normalize

from charset_normalizer.constant import FREQUENCIES

# The language, and ranges of codes: the first, the last, and the share of a text that they have.
_CODE_PAGES: dict[str, tuple[str, tuple[tuple[int, int, float], ...]]] = {
    "cp1252": ("", ((0xDF, 0xFF, 0.6), (0xC0, 0xDE, 0.1), (0x80, 0xBF, 0.2))),
    "cp1251": ("Russian", ((0xE0, 0xFF, 0.3), (0xC0, 0xDF, 0.06), (0xA8, 0xBF, 0.02))),
    "koi8_r": ("Russian", ((0xC0, 0xDF, 0.3), (0xE0, 0xFF, 0.06))),
    "cp1253": ("Greek", ((0xDC, 0xFE, 0.3), (0xC1, 0xD9, 0.06), (0xB8, 0xBF, 0.01))),
    "cp932": ("Japanese", ((0x889F, 0x9872, 0.4), (0x8140, 0x8396, 0.1), (0xA6, 0xDF, 0.002))),
    "euc_jp": ("Japanese", ((0xB0A1, 0xCFD3, 0.1), (0xA1A1, 0xA5F6, 0.1))),
    "gb18030": ("Chinese", ((0xB0A1, 0xD7F9, 0.7), (0xA1A1, 0xA3FE, 0.03), (0xD8A1, 0xF7FE, 0.02))),
    "cp950": ("Chinese", ((0xA440, 0xC67E, 0.8), (0xA140, 0xA343, 0.03))),
    "cp949": ("Korean", ((0xB0A1, 0xC8FE, 0.7), (0xA1A1, 0xA3FE, 0.01))),
}
_TRAILS = {"cp932": (0x40, 188), "cp950": (0x40, 157)}
"""The lowest second byte, and how many there are, where that is not as in EUC."""
_RARE = 1e-7
_FREQUENT_SHARE = {1: 0.6, 2: 0.25}
"""Of a text, what its language's most frequent characters have, by their bytes."""
_RARE_JAMO = (
    "[\u1101\u1104\u1108\u110a\u110d\u1164\u116b\u1170\u11a9\u11aa\u11ac-\u11ae\u11b0-\u11b6"
    "\u11b9-\u11bb\u11bd-\u11c2]"
)
"""In a Korean syllable: tense consonants, three vowels, and all but the six usual endings."""
_CAPITALS = 0.2
_ODD_PAIR = log(0.02)
_WORDS = 500


def likeliest(sample: bytes) -> str | None:
    """None for a Latin script. The sample may be cut in the middle of a character at either end."""
    words = re.findall(rb"[A-Za-z]?[\x80-\xff][\x40-\xff]*+", sample)
    words = list(dict.fromkeys(words[1:-1] if len(words) > _WORDS else words))[:_WORDS]
    if all(len(re.findall(rb"[\x80-\xff]", word)) == 1 for word in words):
        return None  # Lone letters and signs, which any code page could have.
    best = max(_CODE_PAGES, key=lambda page: sum(_likelihood(word, page) for word in words))
    return None if best == "cp1252" else best


def _likelihood(word: bytes, page: str) -> float:
    """Its logarithm."""
    text = word.decode(page, "replace")
    total = sum(log(_chance(character, page)) for character in text)
    for before, after in pairwise(text):
        # A Latin script has an accent here and there, and the others seldom mix with ASCII.
        if page == "cp1252":
            total += _ODD_PAIR * (not before.isascii() and not after.isascii())
        elif before.isalpha() and after.isalpha():
            total += _ODD_PAIR * (before.isascii() != after.isascii())
        if after.isupper() and not after.isascii():
            total += _ODD_PAIR * before.islower() - log(_CAPITALS) * before.isupper()
    return total


@cache
def _chance(character: str, page: str) -> float:
    if character.isascii():
        return 1 / 26
    language, ranges = _CODE_PAGES[page]
    encoded = character.encode(page, "ignore")
    code, (lowest, trails) = int.from_bytes(encoded), _TRAILS.get(page, (0xA1, 94))
    chance = _RARE
    for first, last, share in ranges:
        if first <= code <= last and (code < 256 or code % 256 >= lowest):
            chance += share / ((last - first + 1) * (1 if code < 256 else trails / 256))
    if "가" <= character <= "힣":
        chance *= 1.7 * 0.1 ** len(re.findall(_RARE_JAMO, normalize("NFD", character)))
    small = character.lower()
    lists = [found for name, found in FREQUENCIES.items() if name.rstrip("—") == language]
    for frequent in (frequent for frequent in lists if small in frequent):
        # The first of the list is some times as frequent as the last.
        weight = 3 / (1 + 9 * frequent.index(small) / len(frequent))
        weight *= 1 if small == character else _CAPITALS
        chance += _FREQUENT_SHARE[len(encoded)] * weight / len(frequent)
    return chance
