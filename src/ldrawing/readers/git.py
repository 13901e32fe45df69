"""Reads `REV:PATH` from git's own store, so that the work tree and the index stay as they are."""

import io
import os
import re
import subprocess
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ldrawing.plumbing.errors import InputError, did_you_mean, warn
from ldrawing.readers.python.trees import Listing, Parts, lies_in

# As in git, a colon within braces belongs to the revision: HEAD^{/fix: two}, main@{10:00}.
_REVISION = r"(?:\{[^}]*+\}|[^:])*+"
_LINK_MODE = b"120000"
_MAX_LINKS = 40


class Revision:
    """The files of a revision, under the paths that they would have if it were checked out."""

    def __init__(self, text: str, *, may_lack: bool = False) -> None:
        """With `may_lack` it only looks: a missing PATH is no error, and nothing is warned of."""
        self._text, typed = text, path_in(text)
        name = text[: -len(typed) - 1]
        self._place, path = _start_of(typed)
        top = self._git("rev-parse", "--show-toplevel").removesuffix(b"\n")
        self._place = Path(os.fsdecode(top)).resolve()
        self._tree = self._tree_of(name)
        self._folders: defaultdict[Parts, dict[str, None]] = defaultdict(dict)
        self._files: defaultdict[Parts, list[str]] = defaultdict(list)
        self._links: dict[Parts, str] = {}
        submodules = self._list()
        self.path = self._find(name, path, typed, may_lack)
        """What PATH names: from the current folder or, as git has it, from the repository's top."""
        for submodule in (of for of in submodules if lies_in(of, self.path) and not may_lack):
            warn(f"{text}: the submodule {self._inner(submodule)} is not read")

    @property
    def is_folder(self) -> bool:
        return self.path in self._folders or self.path in self._files

    def open(self) -> io.BytesIO:
        [content] = self.read([self.path])
        if content is None:
            raise InputError("git cannot give this file's content", self._text)
        file = io.BytesIO(content)
        file.name = self._text
        return file

    def listing(self, folder: Parts) -> Listing:
        return Listing(list(self._folders.get(folder, ())), self._files.get(folder, ()))

    def read(self, files: Sequence[Parts]) -> Iterator[bytes | None]:
        asked = b"".join(os.fsencode(f"{self._tree}:{self._inner(file)}\n") for file in files)
        answers = io.BytesIO(self._git("cat-file", "--batch", "--follow-symlinks", given=asked))
        for _ in files:
            # "ID blob SIZE", or "NAME missing", or "dangling SIZE" and the like for a bad link.
            *words, size = answers.readline().split()
            content = answers.read(int(size) + 1)[:-1] if size.isdigit() else None
            yield content if words[-1] == b"blob" else None

    def _tree_of(self, name: str) -> str:
        asked = ("rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{tree}}")
        with suppress(InputError):
            return self._git(*asked).decode().strip()
        is_shallow = self._git("rev-parse", "--is-shallow-repository").strip() == b"true"
        if name:
            fault = (
                f"there is no such file, and git knows no revision {name!r}; has it been fetched?"
            )
            advice = " This clone is shallow, so it may need `git fetch --unshallow` or `--deepen`"
        else:
            fault = "the revision is empty, as when `git merge-base` finds no merge base"
            advice = "; this clone is shallow, so fetch its history with `git fetch --unshallow`"
        raise InputError(fault + advice * is_shallow, self._text)

    def _list(self) -> list[Parts]:
        """Returns the submodules, whose files are not in this repository."""
        top, submodules = self._place.parts, []
        for entry in self._git("ls-tree", "-r", "-z", self._tree).split(b"\0")[:-1]:
            details, _, name = entry.partition(b"\t")
            path = (*top, *os.fsdecode(name).split("/"))
            if details.startswith(_LINK_MODE):
                self._links[path] = details.split()[-1].decode()
            if b"commit" in details:
                submodules.append(path)
            elif b"\n" not in name:  # Each request to cat-file is a line.
                self._files[path[:-1]].append(path[-1])
        for folder in self._files:
            for depth in range(len(top), len(folder)):
                self._folders[folder[:depth]][folder[depth]] = None
        return submodules

    def _find(self, name: str, path: Path, typed: str, may_lack: bool) -> Parts:
        from_top = [] if typed.startswith(("./", "../")) else [(self._place / typed).parts]
        for parts in map(self._followed, (path.parts, *from_top)):
            folders, files, _ = self.listing(parts[:-1])
            if parts[-1] in (*folders, *files) or parts == self._place.parts:
                return parts
        if may_lack:
            return path.parts
        folders, files, _ = self.listing(path.parts[:-1])
        hint = did_you_mean(path.name, [*folders, *files])
        raise InputError(f"{name} has no such file or folder{hint}", self._text)

    def _followed(self, path: Parts) -> Parts:
        """Through the revision's own symbolic links."""
        for _ in range(_MAX_LINKS):
            depth = next((at for at in range(len(path) + 1) if path[:at] in self._links), None)
            if depth is None:
                return path
            target = os.fsdecode(self._git("cat-file", "blob", self._links[path[:depth]]))
            path = Path(os.path.normpath(Path(*path[: depth - 1], target, *path[depth:]))).parts
            if not lies_in(path, self._place.parts):
                raise InputError("this symbolic link leads out of the repository", self._text)
        raise InputError("these symbolic links run in a circle", self._text)

    def _inner(self, path: Parts) -> str:
        return "/".join(path[len(self._place.parts) :])

    def _git(self, *words: str, given: bytes = b"") -> bytes:
        try:
            done = subprocess.run(
                ["git", *words], cwd=self._place, input=given, capture_output=True
            )
        except OSError:
            message = "there is no such file, and reading REV:PATH needs git, which cannot be run"
            raise InputError(message, self._text) from None
        except ValueError:
            raise InputError("there is no such file", self._text) from None
        if done.returncode:
            said = done.stderr.decode(errors="replace").strip().partition("\n")[0]
            reason = f"there is no such file, and git says: {said.removeprefix('fatal: ')}"
            raise InputError(reason, self._text)
        return done.stdout


def path_in(text: str) -> str:
    """The PATH of REV:PATH."""
    return text[len(re.findall(_REVISION, text)[0]) + 1 :]


def _start_of(typed: str) -> tuple[Path, Path]:
    """The last folder of a path that is on disk, and the whole path from there. A symbolic link
    within a work tree is left alone, as the revision may have another in its place."""
    root, *parts = Path(os.path.normpath(Path.cwd() / typed)).parts
    place = Path(root)
    while parts and os.path.isdir(step := place / parts[0]):  # noqa: PTH112
        tops = [top for top in (place, *place.parents) if os.path.lexists(top / ".git")]
        if step.is_symlink() and tops and step.resolve().is_relative_to(tops[0]):
            break
        place, parts = step.resolve(), parts[1:]
    return place, place.joinpath(*parts)
