"""A class or an entity as a table: its name above its members."""

from collections.abc import Sequence

from ldrawing.model.appearance import Cell, Line


def class_content(
    name: str, stereotypes: Sequence[str], *sections: Sequence[str | Line]
) -> Cell | None:
    """Empty sections are left out, and a bare name needs no table."""
    parts = [
        tuple(line if isinstance(line, Line) else Line(line, "left") for line in lines)
        for lines in sections
        if lines
    ]
    if not parts and not stereotypes:
        return None
    title = (*(Line(f"«{text}»") for text in stereotypes), *title_lines(name))
    if not parts:
        return Cell(title)
    return Cell(rows=tuple((Cell(lines, border=True),) for lines in (title, *parts)))


def title_lines(name: str) -> tuple[Line, ...]:
    return tuple(Line(text, bold=True) for text in name.split("\n"))
