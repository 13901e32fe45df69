"""Chooses the shape that is drawn for each one that a file names."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ldrawing.model.appearance import BoxAppearance
from ldrawing.scene.boxes.outlines import Form

_FLIPPED = (
    *("invhouse", "invtrapezium", "inv-trapezoid", "trapezoid2", "manualoperation"),
    *("invtriangle", "flip-tri", "triangle2", "lean-l", "parallelogram2"),
)
"""What the files call the shapes that stand on their head."""
_AS_NAMED = (
    "pentagon septagon star egg component box3d tab cds rarrow larrow odd underline "
    "Mdiamond Msquare Mcircle"
)
_ROOMY = {
    **{name.lower(): name for name in _AS_NAMED.split()},
    **dict.fromkeys(("triangle", "invtriangle", "tri", "flip-tri", "triangle2"), "triangle"),
}
"""By the file's name, the shapes that are drawn as themselves only where there is room."""
_MAX_TALLY = 30


def forms_of(
    appearances: Sequence[BoxAppearance], have_text: Sequence[bool], *, roomy: bool
) -> list[Form]:
    forms = []
    for appearance, has_text in zip(appearances, have_text, strict=True):
        shape, name = appearance.shape or "usual", appearance.shape_name or ""
        flipped = shape in ("house", "trapezoid", "parallelogram") and name in _FLIPPED
        if has_text and shape in ("point", "bar"):
            shape = "stadium" if shape == "point" else "box"
        elif has_text and roomy and shape == "circle" and appearance.min_size:
            shape = "stadium"  # A dot with a caption.
        shape = _ROOMY.get(name, shape) if roomy else shape
        forms.append(Form(shape, appearance.peripheries, flipped, roomy))
    return forms


def tallies(appearances: Sequence[BoxAppearance], forms: Sequence[Form]) -> Iterator[int]:
    """The strokes that tell each vertex from other shapes of the file which have the same form."""
    names: defaultdict[Form, set[str]] = defaultdict(set)
    for appearance, form in zip(appearances, forms, strict=True):
        names[form].add(appearance.shape_name or "")
    ranks = {
        (form, name): rank for form, of in names.items() for rank, name in enumerate(sorted(of))
    }
    pairs = zip(appearances, forms, strict=True)
    return (min(ranks[form, appearance.shape_name or ""], _MAX_TALLY) for appearance, form in pairs)
