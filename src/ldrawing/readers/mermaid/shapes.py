"""The names of a flowchart's shapes, and the nearest of our own to each."""

from typing import Any

_SAME = {
    "box": "rect proc process rectangle",
    "rounded": "rounded event",
    "stadium": "stadium terminal pill",
    "ellipse": "ellipse",
    "circle": "circle circ",
    "diamond": "diam decision diamond question",
    "hexagon": "hex hexagon prepare",
    "trapezoid": "trap-b priority trapezoid-bottom trapezoid",
    "parallelogram": "lean-r lean-right in-out",
    "cylinder": "cyl db database cylinder",
    "note": "doc document",
    "folder": "folder directory",
    "point": "sm-circ start small-circle f-circ junction filled-circle",
    "bar": "fork join",
    "plain": "text",
}
_DOUBLE = {
    "box": "fr-rect subprocess subproc framed-rectangle subroutine",
    "circle": "dbl-circ double-circle",
    "point": "fr-circ stop framed-circle",
}
# Synonyms are joined by "=".
_NEAR = {
    "trapezoid": "inv-trapezoid=trap-t=manual=trapezoid-top tri=extract=triangle bucket "
    "flip-tri=manual-file=flipped-triangle curv-trap=curved-trapezoid=display",
    "parallelogram": "lean-l=lean-left=out-in sl-rect=manual-input=sloped-rectangle",
    "cylinder": "h-cyl=das=horizontal-cylinder lin-cyl=disk=lined-cylinder datastore=data-store "
    "bow-rect=stored-data=bow-tie-rectangle",
    "note": "docs=documents=st-doc=stacked-document tag-doc=tagged-document "
    "lin-doc=lined-document notch-rect=card=notched-rectangle brace=comment=brace-l brace-r braces",
    "stadium": "delay=half-rounded-rectangle",
    "ellipse": "cloud bang",
    "circle": "cross-circ=summary=crossed-circle",
    "house": "odd notch-pent=loop-limit=notched-pentagon",
}
_SHAPES: dict[str, tuple[str, str | None, int]] = {
    **{name: (shape, None, 1) for shape, names in _SAME.items() for name in names.split()},
    **{name: (shape, None, 2) for shape, names in _DOUBLE.items() for name in names.split()},
    **{
        name: (shape, synonyms.partition("=")[0], 1)
        for shape, names in _NEAR.items()
        for synonyms in names.split()
        for name in synonyms.split("=")
    },
}


def shape_fields(name: str) -> dict[str, Any]:
    """The fields of a `BoxAppearance`. Mermaid writes nothing in a point or a bar."""
    shape, own_name, peripheries = _SHAPES.get(name, ("box", name, 1))
    return {
        "shape": shape,
        "shape_name": own_name,
        "peripheries": peripheries,
        "hide_label": shape in ("point", "bar"),
    }
