"""Users' text as LaTeX source that needs no package and no font beyond Computer Modern."""

import unicodedata
from functools import cache


def _table(entries: str) -> dict[str, str]:
    """Each word is a character and then what stands for it."""
    return {word[0]: word[1:] for word in entries.split()}


_ACCENTS = _table(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv "
    "\u0323d \u0327c"
)
_LIGATURES = _table("‘` ’' “`` ”'' –-- —--- ¡!` ¿?`")
_TEXT_COMMANDS = _table(
    "\\textbackslash <textless >textgreater |textbar ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi …dots"
)
_MATH_COMMANDS = _table(
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu "
    "µmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta "
    "ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ×times ÷div ±pm ·cdot •bullet ≤leq "
    "≥geq ≠neq ≈approx ∞infty →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ∧wedge ∨vee "
    "¬neg ∈in ∅emptyset ⊥bot ⊤top ∀forall ∃exists"
)
_SOURCES = {
    "$": r"\symbol{36}",
    "\xa0": "~",
    "−": "$-$",
    "°": r"$^\circ$",
    **{sign: "\\" + sign for sign in "#%&_{}"},
    **{sign: rf"\texttt{{\symbol{{{ord(sign)}}}}}" for sign in '"^~'},
    **{sign: f"{{{source}}}" for sign, source in _LIGATURES.items()},
    **{sign: f"\\{name}{{}}" for sign, name in _TEXT_COMMANDS.items()},
    **{sign: f"$\\{name}$" for sign, name in _MATH_COMMANDS.items()},
    **{sign: f"$^{digit}$" for digit, sign in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{sign: f"$_{digit}$" for digit, sign in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}


def escaped(line: str) -> str:
    """What Computer Modern lacks stays as it is, and is all that is not ASCII afterwards."""
    line = unicodedata.normalize("NFC", line)
    parts = []
    for character, following in zip(line, line[1:] + "x", strict=False):
        parts.append(_source(character))
        if (character in "-`'!?," and following in "-`',") or character == following == " ":
            parts.append("{}")  # No ligature, and no merging of spaces.
    return "".join(parts)


@cache
def _source(character: str) -> str:
    if character in _SOURCES:
        return _SOURCES[character]
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
        accent = _ACCENTS[accents[0]]
        base = (
            "\\" + letter if letter in "ij" and accent not in "dc" else letter
        )  # Without its dot.
        return f"\\{accent}{{{base}}}"
    return character
