"""Finds the font files that a scene's text needs, for the formats that carry their own glyphs."""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ldrawing.plumbing.errors import warn
from ldrawing.scene.model import Integers, Scene
from ldrawing.scene.text.sfnt import DAMAGE, FontFile
from ldrawing.scene.text.typeset import BOLD_FONT, REGULAR_FONT, code_points

_CJK_PACKAGE = "noto_cjk_sans_jp_regular"
_SUFFIXES = (".ttf", ".otf", ".ttc")
_MAX_NAMED = 5


class Fonts(NamedTuple):
    files: list[str]
    families: dict[str, str]
    """By character, for those that the main font lacks."""


def choose_fonts(scene: Scene) -> Fonts:
    """The system's fonts are the last resort, so that most pictures are alike on any machine."""
    fonts = Fonts([str(REGULAR_FONT), str(BOLD_FONT)], {})
    characters = _visible_characters(scene)
    missing = characters[FontFile(REGULAR_FONT).glyphs(characters) == 0]
    candidates = _fallbacks()
    while len(missing) and (path := next(candidates, None)):
        try:
            font = FontFile(path)
            found = font.glyphs(missing) > 0
            if found.any() and font.has_images:
                fonts.families.update(dict.fromkeys(map(chr, missing[found].tolist()), font.family))
                fonts.files.append(str(path))
                missing = missing[~found]
        except (OSError, *DAMAGE):
            continue
    if len(missing):
        named = ", ".join(f"U+{code:04X} {chr(code)}" for code in missing[:_MAX_NAMED].tolist())
        more = f" and {len(missing) - _MAX_NAMED:,} more" * (len(missing) > _MAX_NAMED)
        warn(
            f"no font has a glyph for {named}{more}, so boxes are drawn instead; "
            "install a font that has, or write SVG or HTML, which use the reader's fonts"
        )
    return fonts


def system_font_folders() -> list[Path]:
    """The usual places on Linux, macOS and Windows."""
    places = (
        "~/.fonts",
        "~/.local/share/fonts",
        "/usr/local/share/fonts",
        "/usr/share/fonts",
        "~/Library/Fonts",
        "/Library/Fonts",
        "/System/Library/Fonts",
        "$LOCALAPPDATA/Microsoft/Windows/Fonts",
        "$WINDIR/Fonts",
    )
    # Unlike Path's, this `expanduser` does not fail for a user who has no home.
    return [Path(os.path.expanduser(os.path.expandvars(place))) for place in places]  # noqa: PTH111


def _visible_characters(scene: Scene) -> Integers:
    characters: set[str] = set()
    for layer in scene.layers.values():
        for texts in layer.texts.values():
            characters.update(*texts.strings)
    return code_points("".join(sorted(filter(is_visible, characters))))


def is_visible(character: str) -> bool:
    selector = "VARIATION SELECTOR" in unicodedata.name(character, "")
    return not selector and unicodedata.category(character) not in ("Cc", "Cf", "Zs")


def _fallbacks() -> Iterator[Path]:
    if spec := find_spec(_CJK_PACKAGE):
        yield from _fonts_in(map(Path, spec.submodule_search_locations or ()))
    yield from _fonts_in(system_font_folders())


def _fonts_in(folders: Iterable[Path]) -> list[Path]:
    """Plain sans-serif faces first, as far as a file's name tells."""

    def rank(path: Path) -> tuple[bool, bool, int, Path]:
        name = path.stem.lower()
        styled = any(word in name for word in ("bold", "italic", "oblique", "light", "mono"))
        return styled, "sans" not in name, len(name.replace("-regular", "")), path

    paths = (
        Path(parent, name)
        for folder in folders
        for parent, _, names in os.walk(folder)
        for name in names
        if name.lower().endswith(_SUFFIXES) and not name.startswith("LastResort")
    )
    return sorted(paths, key=rank)
