"""A CSV file that grows by a line at a time, so that an interrupted study can go on."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ldrawing.plumbing.errors import InputError, LDrawingError
from ldrawing.writers.atomic import write_atomically

Row = Sequence[object]


class TableFile:
    def __init__(self, path: Path, columns: Sequence[str]) -> None:
        self._path, self._header = path, ",".join(columns)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each whole line below the header, with its number."""
        try:
            header, *lines = self._path.read_text("utf-8-sig", "replace").split("\n")
        except FileNotFoundError:
            return
        except OSError as error:
            raise InputError(f"cannot read {self._path}: {error.strerror}") from error
        if header != self._header:
            raise InputError("the study did not write this; choose another folder", str(self._path))
        yield from enumerate(lines[:-1], 2)  # What follows the last line end was cut short.

    def append(self, rows: Iterable[Row]) -> None:
        try:
            with self._path.open("ab") as file:
                file.write(_spelt(rows).encode())
        except OSError as error:
            raise LDrawingError(f"cannot write {self._path}: {error.strerror}") from error

    def rewrite(self, rows: Iterable[Row]) -> None:
        write_atomically(self._path, f"{self._header}\n{_spelt(rows)}".encode())

    def bad_line(self, number: int) -> InputError:
        advice = "delete the line to make it again"
        return InputError(
            f"this line is not a result of the study; {advice}", str(self._path), number
        )

    def other_seed(self, number: int) -> InputError:
        advice = "give that seed again, or choose another folder"
        return InputError(f"this run was made with another seed; {advice}", str(self._path), number)


def _spelt(rows: Iterable[Row]) -> str:
    return "".join(",".join(map(str, row)) + "\n" for row in rows)
