"""Remembers who drew a graph, so that a picture and its map agree when they are asked for in two
calls, of which dot was late in only one.

A verdict is a name in the user's cache: a folder for ldot, or an empty file for dot. Either is
made in one step that fails if the name is taken, so of calls that run at once the first decides.
"""

import os
import sys
import time
import zlib
from collections.abc import Sequence
from contextlib import suppress

from ldrawing.ldot.beside import rule

_LIFETIME = 24 * 3600
"""Seconds since its last use."""


class Verdict:
    """True stands for our picture, and False for dot's."""

    def __init__(self, dot: str, settings: Sequence[str], content: bytes) -> None:
        # Another release may have another rule.
        case = ascii((dot, settings, os.path.getmtime(rule.__file__))).encode() + content
        name = f"{zlib.crc32(case):08x}{zlib.adler32(case):08x}"
        self._folder = os.path.join(_cache(), "ldrawing", "ldot", name[:2])
        self._path = os.path.join(self._folder, name[2:])
        self._map = os.path.join(self._path, "map")
        with suppress(OSError):
            os.makedirs(self._folder, 0o700, exist_ok=True)
            self._forget_old_ones()
        self.can_be_kept = os.access(self._folder, os.W_OK | os.X_OK)

    def recall(self) -> bool | None:
        try:
            os.utime(self._path)
        except OSError:
            return None
        return os.path.isdir(self._path)

    def settle(self, is_ours: bool) -> bool:
        """Returns the verdict that stands."""
        try:
            if is_ours:
                os.mkdir(self._path)
            else:
                open(self._path, "xb").close()
        except FileExistsError:
            return os.path.isdir(self._path)
        except OSError:
            pass
        return is_ours

    def keep_map(self, content: bytes) -> None:
        """It saves a second layout."""
        draft = f"{self._map}.{os.getpid()}"
        with suppress(OSError):
            with open(draft, "wb") as file:
                file.write(content)
            os.replace(draft, self._map)

    def recall_map(self) -> bytes | None:
        with suppress(OSError), open(self._map, "rb") as file:
            return file.read()
        return None

    def _forget_old_ones(self) -> None:
        """Verdicts are spread over 256 folders, so that this has little to look at."""
        with os.scandir(self._folder) as entries:
            for entry in entries:
                if entry.stat().st_mtime < time.time() - _LIFETIME:
                    from shutil import rmtree

                    rmtree(entry) if entry.is_dir() else os.unlink(entry)


def _cache() -> str:
    named = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME", "")
    usual = os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache")
    # Where there is no home, nothing can be made under the null device.
    return next(filter(os.path.isabs, (named, usual)), os.devnull)
