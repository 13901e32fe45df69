"""XML as a stream of small trees, with entities switched off."""

from collections.abc import Collection, Iterator
from typing import Any, NoReturn
from xml.parsers import expat

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.reading import Reading, shown

_CHUNK = 1 << 18


class Element:
    """Tags lose their namespace prefix, since tools disagree on the namespaces."""

    __slots__ = ("attributes", "children", "column", "line", "parent", "pieces", "tag")

    def __init__(self, tag: str, attributes: dict[str, str], parent: "Element | None") -> None:
        self.tag = tag
        self.attributes = attributes
        self.parent = parent
        self.children: list[Element] = []
        self.pieces: list[str] = []
        self.line = self.column = 0

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def need(self, name: str) -> str:
        if name not in self.attributes:
            raise self.error(f"<{self.tag}> has no {name}")
        return self.attributes[name]

    def error(self, message: str) -> InputError:
        return InputError(message, line=self.line, column=self.column)

    def descendants(self) -> Iterator["Element"]:
        stack = self.children[::-1]
        while stack:
            yield (element := stack.pop())
            stack += element.children[::-1]

    def ancestor(self, tag: str) -> "Element | None":
        element = self.parent
        while element is not None and element.tag != tag:
            element = element.parent
        return element


def elements(text: str, root: str, tags: Collection[str], reading: Reading) -> Iterator[Element]:
    """Each element with one of these tags as it closes. Its parent does not keep it."""
    stream = _Stream(text, root, tags, reading)
    for start in range(stream.start, len(text) + 1, _CHUNK):
        stream.feed(text[start : start + _CHUNK], start + _CHUNK > len(text))
        for element in stream.closed:
            yield element
            # Parents and children refer to each other, and the garbage collector is off.
            for inner in list(element.descendants()):
                inner.children = []
            element.children = []
        stream.closed.clear()


class _Stream:
    def __init__(self, text: str, root: str, tags: Collection[str], reading: Reading) -> None:
        self.root = root
        self.tags = tags
        self.reading = reading
        self.start = len(text[:_CHUNK]) - len(text[:_CHUNK].lstrip())
        self.skipped_lines = text.count("\n", 0, self.start)
        self.open: list[Element] = []
        self.closed: list[Element] = []
        self.parser = parser = expat.ParserCreate()
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity

    def feed(self, chunk: str, is_last: bool) -> None:
        try:
            self.parser.Parse(chunk, is_last)
        except expat.ExpatError as error:
            fault = f"malformed XML: {expat.ErrorString(error.code)}"
            if self.open and fault.endswith(("no element found", "unclosed token", "section")):
                fault = f"the file ends inside <{self.open[-1].tag}>"
            elif fault.endswith("mismatched tag"):
                fault = f"expected </{self.open[-1].tag}>"
            line = error.lineno + self.skipped_lines
            raise InputError(fault, line=line, column=error.offset + 1) from None
        except UnicodeError:
            raise InputError("malformed XML: it holds half of a character") from None

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        parent = self.open[-1] if self.open else None
        element = Element(name.rpartition(":")[2], attributes, parent)
        element.line = self.parser.CurrentLineNumber + self.skipped_lines
        element.column = self.parser.CurrentColumnNumber + 1
        if parent is None and element.tag != self.root:
            raise element.error(f"expected <{self.root}>, found <{name[:50]}>")
        self.open.append(element)
        self.reading.check_nesting(len(self.open), element.line)

    def _end(self, _: str) -> None:
        element = self.open.pop()
        if element.tag in self.tags:
            self.closed.append(element)
        elif self.open:
            self.open[-1].children.append(element)

    def _text(self, text: str) -> None:
        if (element := self.open[-1]).pieces or element.tag not in self.tags or text.strip():
            element.pieces.append(text)

    def _refuse_entity(self, name: str, *_: Any) -> NoReturn:
        line = self.parser.CurrentLineNumber + self.skipped_lines
        fault = f"the XML entity {shown(name)} is refused: entities can expand without bound"
        raise InputError(fault, line=line, column=self.parser.CurrentColumnNumber + 1)
