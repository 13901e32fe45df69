"""Mermaid's class diagrams. An edge runs from a class to what it extends, uses or holds."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field

from ldrawing.model.appearance import EdgeAppearance, Line, with_appearance
from ldrawing.readers.attributes import without_entities
from ldrawing.readers.collector import Collector, GroupId
from ldrawing.readers.compartments import class_content
from ldrawing.readers.mermaid.diagram import Diagram
from ldrawing.readers.mermaid.scanner import Scanner, label_text

_NAME = r"(?P<id>`[^`]++`|(?:\w|-(?!-)|\.(?!\.))++)"
_CLASS = re.compile(rf"[ \t]*+{_NAME}(?:[ \t]*+(?P<type>~(?:[^~\n]|~(?=[\w~,]))*+~))?")
_DECLARATION = re.compile(r"class[ \t]++(?=[\w`])")
_LABEL = re.compile(r'[ \t]*+\[[ \t]*+("[^"]*+")[ \t]*+\]')
_STYLE = re.compile(r"[ \t]*+:::([\w-]++)")
_ANNOTATION = re.compile(r"[ \t]*+<<([^<>\n]++)>>")
_OPEN, _CLOSE = re.compile(r"\s*+\{"), re.compile(r"\}")
_BODY = re.compile(r"([^{}]*+)\}")
_NAMESPACE = re.compile(rf"namespace[ \t]++{_NAME}")
_RELATION = re.compile(
    r'[ \t]*+(?:"(?P<near>[^"]*+)")?[ \t]*+(?P<left><\||[<*o]|\(\))?[ \t]*+(?P<line>--|\.\.)'
    r'[ \t]*+(?P<right>\|>|[>*]|o\b|\(\))?[ \t]*+(?:"(?P<far>[^"]*+)")?'
)
# A semicolon ends a text only where another relation follows.
_TEXT = re.compile(r"[ \t]*+:((?:[^\n;]++|;(?![ \t]*+$|[^\n;:]*?(?:--|\.\.)))*+)", re.MULTILINE)
_LONE_NAME = re.compile(r"\w++[ \t]*+$", re.MULTILINE)
"""Mermaid takes a name without `class` before it for nothing."""
_NOTE = re.compile(rf'note[ \t]++(?:for[ \t]++{_NAME}[ \t]*+)?(?P<text>"[^"]*+")')
_CSS_CLASS = re.compile(r'cssClass[ \t]++"([^"]*+)"[ \t]++([\w-]++)')
_LINK = re.compile(r'(link|callback)[ \t]++(\w++)[ \t]++((?:"[^"]*+"|[^\n;"])*+)')
_MARKS = {"<|": "hollow triangle", "|>": "hollow triangle", "<": "normal", ">": "normal"}
_MARKS |= {"*": "diamond", "o": "hollow diamond", "()": "hollow dot"}
_POINTERS = ("hollow triangle", "normal", "hollow dot")
_CLASSIFIERS = {"underline": r"\)\$|\$$", "italic": r"\)\*|\)[^)]*+(?<=\*)$"}
_KINDS = {
    "hollow triangle": ("inheritance", "realization"),
    "diamond": ("composition", "composition"),
    "hollow diamond": ("aggregation", "aggregation"),
    "hollow dot": ("realization", "realization"),
    "normal": ("association", "dependency"),
    "none": ("link", "link"),
}
"""By its weightiest mark, what a solid and a dashed relation is called."""


@dataclass
class _Class:
    label: str
    type: str = ""
    annotations: list[str] = field(default_factory=list)
    members: list[str] = field(default_factory=list)


class ClassDiagram(Diagram):
    group_end = "'}'"

    def __init__(self, scanner: Scanner, collector: Collector) -> None:
        super().__init__(scanner, collector)
        self.classes: dict[str, _Class] = {}

    def statement(self) -> None:
        scanner = self.scanner
        if scanner.take(_DECLARATION):
            self._declare()
        elif match := scanner.take(_NAMESPACE):
            self._open_namespace(match["id"].strip("`"))
        elif self.open and scanner.take(_CLOSE):
            self.close_group()
        elif match := scanner.take(_ANNOTATION):
            self.classes[self._class()].annotations.append(match[1])
        elif match := scanner.take(_NOTE):
            if match["id"]:
                self.add_note(match["id"].strip("`"), match["text"])
        elif match := scanner.take(_CSS_CLASS):
            for id in match[1].split(","):
                self.styles.assign(id.strip(), match[2])
        elif match := scanner.take(_LINK):
            if match[1] == "link":
                self.add_target(match[2], match[3])
        elif not (scanner.take(_LONE_NAME) or self.styles.take(scanner)):
            self._relation_or_member()

    def finish(self) -> None:
        for id, found in self.classes.items():
            if (label := found.label + found.type) != id:
                self.collector.vertex(id, {"label": label})
            members = [(")" in member[1:], _member(member)) for member in found.members]
            fields = [text for is_method, text in members if not is_method]
            methods = [text for is_method, text in members if is_method]
            content = class_content(label, found.annotations, fields, methods)
            self.dress(id, shape="box", content=content)

    def _class(self) -> str:
        match = self.scanner.need(_CLASS, "a class")
        id: str = match["id"].strip("`")
        self.collector.vertex(id)
        found = self.classes.setdefault(id, _Class(id))
        found.type = found.type or _with_brackets(match["type"] or "")
        return id

    def _declare(self) -> None:
        scanner = self.scanner
        found = self.classes[id := self._class()]
        self.mention([self.collector.index[id]])
        if label := scanner.take(_LABEL):
            found.label = label_text(label[1])
        if style := scanner.take(_STYLE):
            self.styles.assign(id, style[1])
        if annotation := scanner.take(_ANNOTATION):
            found.annotations.append(annotation[1])
        if scanner.take(_OPEN):
            for line in scanner.need(_BODY, "members and '}'")[1].split("\n"):
                self._add_member(found, line)
        elif not (self.open and scanner.is_next("}")):
            scanner.end_statement("'{' or the end of the line")

    def _add_member(self, found: _Class, line: str) -> None:
        if annotation := _ANNOTATION.fullmatch(line := line.strip()):
            found.annotations.append(annotation[1])
        elif line:
            found.members.append(line)

    def _open_namespace(self, name: str) -> None:
        """The dots of a name part it into namespaces that lie within each other."""
        label = self.scanner.take(_LABEL)
        self.scanner.need(_OPEN, "'{'")
        outer: Hashable | None = self.open[-1][0] if self.open else None
        *path, last = name.split(".")
        self.collector.reading.check_nesting(len(self.open) + len(path))
        for part in (*path, last):
            id = GroupId(part if outer is None else f"{outer}.{part}")
            if id not in self.collector.index:
                number = self.collector.container(id, {"label": part})
                if outer is not None:
                    self.placed.add(number)
                    self.collector.nest(number, outer)
            outer = id
        self.open_group(outer, {"label": label_text(label[1])} if label else {})

    def _relation_or_member(self) -> None:
        scanner, left = self.scanner, self._class()
        if relation := scanner.take(_RELATION):
            right = self._class()
            text = scanner.take(_TEXT)
            self._relate(left, right, relation, label_text(text[1]) if text else "")
        elif text := scanner.take(_TEXT):
            self._add_member(self.classes[left], text[1])
        elif style := scanner.take(_STYLE):
            self.styles.assign(left, style[1])
        scanner.end_statement("a relation such as '-->', ':' or the end of the line")

    def _relate(self, left: str, right: str, relation: re.Match[str], label: str) -> None:
        tail, head = (_MARKS.get(relation[side], "none") for side in ("left", "right"))
        is_dashed = relation["line"] == ".."
        kind = next(kinds[is_dashed] for mark, kinds in _KINDS.items() if mark in (tail, head))
        attributes = {"label": label, "kind": kind, "style": "dashed" if is_dashed else ""}
        if tail == head and head in (*_POINTERS, "none"):
            way = "both"
        elif head in _POINTERS or tail not in (*_POINTERS, "none"):
            way = "forward"
        else:
            way = "back"
        appearance = EdgeAppearance(
            head="normal" if tail == head == "none" else head,
            tail=tail,
            head_label=label_text(relation["far"] or "") or None,
            tail_label=label_text(relation["near"] or "") or None,
        )
        stated = {key: value for key, value in attributes.items() if value}
        ends = self.collector.index[left], self.collector.index[right]
        self.collector.link_way(*ends, with_appearance(stated, appearance), way)


def _member(written: str) -> Line:
    """A closing $ or * says static or abstract, and a type after a method is what it returns."""
    member = re.sub(r"(?<=\))[$*]|\$$", "", without_entities(written))
    signature, closing, result = member.rpartition(")")
    if closing and (result := result.lstrip(" :").rstrip("*")):
        member = f"{signature}) : {result}"
    text = member[:1] + _with_brackets(member[1:])
    kinds = (kind for kind, mark in _CLASSIFIERS.items() if re.search(mark, written))
    return Line(text, "left", spans=tuple((kind, 0, len(text)) for kind in kinds))


def _with_brackets(text: str) -> str:
    """Mermaid writes List<int> as List~int~."""
    if text.count("~") < 2:
        return text
    return re.sub(r"~(?=\w)", "<", text).replace("~", ">")
