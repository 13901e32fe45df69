"""What every reader is handed: the options, the limits, and a place to report guesses."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NoReturn

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError, OptionError
from ldrawing.readers.options import ReadOptions

_MEGABYTE = 1_000_000
_EXAMPLES = 3


class Reading:
    """One input being read. Notes wait until it has been read, so an error stands alone."""

    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.max_bytes = options.max_megabytes * _MEGABYTE
        self.columns = _spelled(options.source_column), _spelled(options.target_column)
        """The names or numbers of the ends' columns, where the options give them."""
        self.format = (options.format or "").lower().lstrip(".")
        self.is_verbatim = self.format == "edgelist"
        """Whether every cell is said to be one name."""
        self.size = 0
        """Of the text, once that is known."""
        self.file_name = ""
        """Of the file that holds the text, which may be a member of an archive."""
        self._copied = 0
        self._guesses: dict[str, str] = {}
        self._notes: dict[str, list[str]] = {}
        self._counts: dict[str, int] = {}

    def note(self, message: str, example: str | None = None) -> None:
        """Report a doubt or an omission. Repeats become one line with a few examples."""
        examples = self._notes.setdefault(message, [])
        if example is not None:
            self._counts[message] = self._counts.get(message, 0) + 1
            if len(examples) < _EXAMPLES:
                examples.append(example)

    def guess(self, finding: str, remedy: str) -> None:
        """Report a guess that shapes the whole graph. All such make one line, with the result."""
        self._guesses[finding] = remedy

    def retract(self, example: str) -> None:
        """Drop the notes that have only this example."""
        self._notes = {note: seen for note, seen in self._notes.items() if seen != [example]}

    def show_guesses(self, graph: Graph) -> None:
        if self._guesses:
            parts = [", and ".join(self._guesses), *dict.fromkeys(self._guesses.values())]
            if len(graph.sources):
                ends = (shown(graph.ids[side[0]]) for side in (graph.sources, graph.targets))
                parts[0] += f", so the first edge is {' -> '.join(ends)}"
                parts[0] += " before --reverse" * self.options.reverse
            self._notes = {"; ".join(parts): [], **self._notes}

    def notes(self) -> list[str]:
        lines = []
        for message, examples in self._notes.items():
            rest = self._counts.get(message, 0) - len(examples)
            listed = ", ".join(examples) + (f" and {rest:,} more" if rest else "")
            lines.append(f"{message} ({listed})" if examples else message)
        return lines

    def choose(self, kind: str, names: Sequence[str], default: int = 0) -> int:
        """Which of a file's sheets or graphs to read: `part` gives its name or its number."""
        wanted = self.options.part
        numbers = [str(number) for number in range(1, len(names) + 1)]
        titles = [shown(name) if name else n for name, n in zip(names, numbers, strict=True)]
        listed = ", ".join(titles[:8]) + (", ..." if len(titles) > 8 else "")
        if wanted is None:
            if len(names) > 1:
                self.note(
                    f"only {kind} {titles[default]} of {listed} was read; --part picks another"
                )
            return default
        for known in (list(names), numbers):
            if wanted in known:
                return known.index(wanted)
        raise OptionError(f"there is no {kind} {wanted!r}; the input has {listed}")

    def forget_part(self) -> None:
        """Once `part` has picked a diagram, it must not pick again among that diagram's graphs."""
        self.options = replace(self.options, part=None)

    def check_size(self, size: int, verb: str = "holds") -> None:
        if size > self.max_bytes:
            limit = self.options.max_megabytes
            _refuse(f"the input {verb} more than {limit:,} MB", "megabytes", None)

    def check_vertices(self, count: int, line: int | None = None) -> None:
        if count > (limit := self.options.max_vertices):
            _refuse(f"the graph has more than {limit:,} vertices", "vertices", line)

    def check_edges(self, count: int, line: int | None = None) -> None:
        if count > (limit := self.options.max_edges):
            _refuse(f"the graph has more than {limit:,} edges", "edges", line)

    def copy_attributes(self, count: int) -> None:
        """Defaults multiply: a thousand of them on a million vertices fit in a small file."""
        self._copied += count
        if self._copied > self.options.max_edges // 5 + 20 * self.size:
            _refuse(
                "the default attributes multiply to far more than the size of the input",
                "edges",
                None,
            )

    def check_nesting(self, depth: int, line: int | None = None) -> None:
        if depth > (limit := self.options.max_nesting):
            _refuse(f"the input nests more than {limit:,} deep", "nesting", line)


def _spelled(column: str | int | None) -> str | None:
    return None if column is None else str(column)


def _refuse(fault: str, limit: str, line: int | None) -> NoReturn:
    raise InputError(f"{fault}; --max-{limit} raises the limit", line=line)


def error_at(text: str, offset: int, message: str) -> InputError:
    line = text.count("\n", 0, offset) + 1
    return InputError(message, line=line, column=offset - text.rfind("\n", 0, offset))


def shown(value: object) -> str:
    """A piece of the input, quoted and cut to fit in a message."""
    text = repr(value[:60] if isinstance(value, str) else value)
    return text if len(text) <= 50 else text[:47] + "..."
