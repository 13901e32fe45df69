"""Poetry's version constraints and Python's environment markers.

What cannot be understood rules nothing out, so that no dependency is lost.
"""

import re
from functools import lru_cache
from itertools import product

from packaging.markers import Marker
from packaging.specifiers import SpecifierSet
from packaging.version import Version

_SYSTEMS = (("linux", "Linux", "posix"), ("darwin", "Darwin", "posix"), ("win32", "Windows", "nt"))
_ENVIRONMENTS = [
    {
        "python_version": f"3.{minor}",
        "python_full_version": f"3.{minor}.{patch}",
        "sys_platform": platform,
        "platform_system": system,
        "os_name": family,
    }
    for minor, patch, (platform, system, family) in product(range(6, 21), (0, 99), _SYSTEMS)
]
_EVERYWHERE = frozenset(range(len(_ENVIRONMENTS)))


def allows(constraint: str, version: str) -> bool:
    try:
        return any(
            SpecifierSet(",".join(map(_specifier, choice.split(",")))).contains(version, True)
            for choice in constraint.split("||")
        )
    except ValueError:
        return True


def can_all_hold(*markers: str) -> bool:
    """Whether some common system and version of Python meets all of these markers."""
    return bool(_EVERYWHERE.intersection(*map(_environments, markers)))


def _specifier(clause: str) -> str:
    clause = clause.strip()
    if clause in ("", "*"):
        return ""
    if clause[0].isdigit():
        return f"=={clause}"
    if clause[0] not in "^~" or clause.startswith("~="):
        return clause
    release = Version(clause[1:]).release
    leading = next((at + 1 for at, part in enumerate(release) if part), len(release))
    fixed = release[: leading if clause[0] == "^" else 2]
    return f">={clause[1:]},=={'.'.join(map(str, fixed))}.*"


@lru_cache(256)
def _environments(text: str) -> frozenset[int]:
    # Any other variable would be taken from the computer that reads the file.
    variables = set(re.findall(r"[a-z_.]+", re.sub(r"\"[^\"]*\"|'[^']*'", "", text)))
    if not text or variables - {*_ENVIRONMENTS[0], "and", "or", "in", "not"}:
        return _EVERYWHERE
    try:
        marker = Marker(text)
        return frozenset(at for at, values in enumerate(_ENVIRONMENTS) if marker.evaluate(values))
    except (ValueError, KeyError, RecursionError):
        return _EVERYWHERE
