"""Embeds the glyphs that are used, and says what text each stands for (ISO 32000-1, section 9)."""

import re
import zlib
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import uharfbuzz as hb  # type: ignore[import-untyped]

from ldrawing.scene.text.font import Font, GlyphImage
from ldrawing.writers.pdf.objects import Objects, numbers, utf16
from ldrawing.writers.pdf.paths import path

_IMAGE_SIZE = 128
"""Pixels an em, of a colour glyph."""
_LAYOUT_TABLES = (b"GSUB", b"GPOS", b"GDEF", b"BASE", b"MATH", b"VORG", b"vhea", b"vmtx")
_SYMBOLIC = 4
_MAX_DRAWINGS = 255
"""In one Type 3 font. Code 0 is a blank of half an em, from which Poppler guesses the size."""
_MAX_MAPPINGS = 100
"""In one section of a CMap."""


class Drawn(NamedTuple):
    """Glyphs, each with its x and y, that one code shows together. Lengths are in ems."""

    parts: tuple[tuple[int, float, float], ...]
    advance: float


Use = tuple[int | Drawn, str]
"""A glyph or a drawing, and the text that it stands for."""


class Code(NamedTuple):
    """What shows a glyph or a drawing."""

    font: str
    """The name of a resource."""
    digits: str
    advance: float
    """In ems."""


class _Subset(NamedTuple):
    face: hb.Face
    glyphs: Mapping[int, int]
    """The new number of each."""


class Fonts:
    def __init__(self, objects: Objects) -> None:
        self._objects = objects
        self.resources: dict[str, str] = {}

    def embed(self, font: Font, uses: list[Use]) -> dict[Use, Code]:
        glyphs = [(shown, text) for shown, text in uses if isinstance(shown, int)]
        subset = _subset(font, {glyph for glyph, _ in glyphs}) if glyphs else None
        codes = self._embed_subset(font, subset, glyphs) if subset else {}
        rest = [use for use in uses if use not in codes]
        for start in range(0, len(rest), _MAX_DRAWINGS):
            codes |= self._embed_drawings(font, rest[start : start + _MAX_DRAWINGS])
        return codes

    def _embed_subset(
        self, font: Font, subset: _Subset, uses: list[tuple[int, str]]
    ) -> dict[Use, Code]:
        """A PDF font gives a glyph one text. For its other texts, more fonts share the file."""
        tables: list[dict[int, str]] = []
        for glyph, text in uses:
            if all(glyph in table for table in tables):
                tables.append({})
            next(table for table in tables if glyph not in table)[glyph] = text
        name, codes = _subset_name(font, subset), dict[Use, Code]()
        descendant = self._cid_font(font, subset, name)
        for table in tables:
            digits = {glyph: f"{subset.glyphs[glyph]:04x}" for glyph in table}
            resource = self._add_font(
                f"/Subtype/Type0/BaseFont/{name}/Encoding/Identity-H/DescendantFonts[{descendant}]",
                {digits[glyph]: text for glyph, text in table.items()},
            )
            for glyph, text in table.items():
                codes[glyph, text] = Code(resource, digits[glyph], font.advance(glyph))
        return codes

    def _cid_font(self, font: Font, subset: _Subset, name: str) -> str:
        if "glyf" in subset.face.table_tags:
            data, kind = subset.face.blob.data, "/CIDFontType2/CIDToGIDMap/Identity"
            file = f"/FontFile2 {self._objects.add_stream(data, f'/Length1 {len(data)}')}"
        else:
            data, kind = subset.face.reference_table("CFF ").data, "/CIDFontType0"
            file = f"/FontFile3 {self._objects.add_stream(data, '/Subtype/CIDFontType0C')}"
        unit, extents = 1000 / font.em, font.harfbuzz.get_font_extents("ltr")
        ascent, descent = numbers(extents.ascender * unit), numbers(extents.descender * unit)
        bounds = _bounds(font, [(glyph, 0, 0) for glyph in subset.glyphs])
        descriptor = self._objects.add(
            f"<</Type/FontDescriptor/FontName/{name}/Flags {_SYMBOLIC}/FontBBox[{bounds}]"
            f"/ItalicAngle 0/Ascent {ascent}/Descent {descent}/CapHeight {ascent}/StemV 80{file}>>"
        )
        widths = numbers(*(1000 * font.advance(glyph) for glyph in sorted(subset.glyphs)))
        return self._objects.add(
            f"<</Type/Font/Subtype{kind}/BaseFont/{name}/FontDescriptor {descriptor}/W[0[{widths}]]"
            "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>>>"
        )

    def _embed_drawings(self, font: Font, uses: list[Use]) -> dict[Use, Code]:
        """A Type 3 font, for what no other kind can hold, such as colour emoji."""
        drawings = [
            of if isinstance(of, Drawn) else Drawn(((of, 0, 0),), font.advance(of))
            for of, _ in uses
        ]
        parts = [part for drawing in drawings for part in drawing.parts]
        images = {glyph: font.image(glyph, _IMAGE_SIZE) for glyph, _, _ in parts}
        stored = "".join(f"/I{at} {self._add_image(of)}" for at, of in images.items() if of)
        procedures = ["500 0 d0", *(_procedure(font, drawing, images) for drawing in drawings)]
        names = [f"/g{code}" for code in range(len(procedures))]
        streams = (self._objects.add_stream(procedure.encode()) for procedure in procedures)
        widths = numbers(500, *(1000 * drawing.advance for drawing in drawings))
        resource = self._add_font(
            f"/Subtype/Type3/FontBBox[{_bounds(font, parts)}]/FontMatrix[.001 0 0 .001 0 0]"
            f"/CharProcs<<{''.join(map('{} {}'.format, names, streams))}>>"
            f"/Encoding<</Differences[0{''.join(names)}]>>/FirstChar 0/LastChar {len(uses)}"
            f"/Widths[{widths}]/Resources<</XObject<<{stored}>>>>",
            {f"{code:02x}": text for code, (_, text) in enumerate(uses, 1)},
        )
        return {
            use: Code(resource, f"{code:02x}", drawing.advance)
            for code, (use, drawing) in enumerate(zip(uses, drawings, strict=True), 1)
        }

    def _add_image(self, image: GlyphImage) -> str:
        height, width, _ = image.pixels.shape
        entries = f"/Subtype/Image/Width {width}/Height {height}/BitsPerComponent 8/ColorSpace"
        mask = self._objects.add_stream(image.pixels[..., 3].tobytes(), f"{entries}/DeviceGray")
        colors = image.pixels[..., :3].tobytes()
        return self._objects.add_stream(colors, f"{entries}/DeviceRGB/SMask {mask}")

    def _add_font(self, entries: str, texts: Mapping[str, str]) -> str:
        name, cmap = f"F{len(self.resources)}", self._objects.add_stream(_to_unicode(texts))
        self.resources[name] = self._objects.add(f"<</Type/Font{entries}/ToUnicode {cmap}>>")
        return name


def _subset(font: Font, glyphs: set[int]) -> _Subset | None:
    if font.has_color or {"glyf", "CFF "}.isdisjoint(font.face.table_tags):
        return None
    request, flags = hb.SubsetInput(), hb.SubsetFlags
    request.glyph_set.update(glyphs)
    request.drop_table_tag_set.update({int.from_bytes(tag) for tag in _LAYOUT_TABLES})
    # With the identity charset a glyph's CID is its number, in CFF as in TrueType.
    request.flags = flags.NOTDEF_OUTLINE | flags.NO_LAYOUT_CLOSURE | flags.CFF_IDENTITY_CHARSET
    if font.face.has_var_data:
        request.pin_all_axes_to_default(font.face)
    try:
        plan = hb.SubsetPlan(font.face, request)
        return _Subset(plan.execute(), dict(plan.old_to_new_glyph_mapping.items()))
    except (RuntimeError, MemoryError):
        return None


def _subset_name(font: Font, subset: _Subset) -> str:
    """Six capitals tell one subset of a font from another."""
    digest = zlib.crc32(repr(sorted(subset.glyphs)).encode())
    tag = "".join(chr(ord("A") + digest // 26**place % 26) for place in range(6))
    name = font.face.get_name(hb.OTNameIdPredefined.POSTSCRIPT_NAME, "en") or "Font"
    return f"{tag}+{re.sub('[^A-Za-z0-9-]', '', name)}"


def _procedure(font: Font, drawing: Drawn, images: Mapping[int, GlyphImage | None]) -> str:
    """Paints a Type 3 glyph, in thousandths of an em with y growing upward."""
    colored = any(images[glyph] for glyph, _, _ in drawing.parts)
    kind = "d0" if colored else f"{_bounds(font, drawing.parts)} d1"
    operators = [f"{numbers(1000 * drawing.advance)} 0 {kind}"]
    for glyph, x, y in drawing.parts:
        if image := images[glyph]:
            height, width, _ = image.pixels.shape
            left, bottom = x * _IMAGE_SIZE + image.left, y * _IMAGE_SIZE + image.top + height
            matrix = (1000 * of / _IMAGE_SIZE for of in (width, 0, 0, height, left, -bottom))
            operators.append(f"q {numbers(*matrix)} cm /I{glyph} Do Q")
        elif outline := " ".join(path(contour, 4) for contour in font.outline(glyph)):
            operators.append(f"q 1000 0 0 -1000 {numbers(1000 * x, -1000 * y)} cm {outline} f Q")
    return "\n".join(operators)


def _bounds(font: Font, parts: Iterable[tuple[int, float, float]]) -> str:
    """Left, bottom, right and top of glyphs at their x and y, in thousandths of an em."""
    xs, ys = [0.0], [0.0]
    for glyph, x, y in parts:
        if extents := font.harfbuzz.get_glyph_extents(glyph):
            left, top, width, height = (length / font.em for length in extents)
            xs += x + left, x + left + width
            ys += top - y, top - y + height
    return numbers(*(1000 * length for length in (min(xs), min(ys), max(xs), max(ys))))


def _to_unicode(texts: Mapping[str, str]) -> bytes:
    size = len(next(iter(texts)))
    mappings = [f"<{digits}> <{utf16(text)}>" for digits, text in sorted(texts.items())]
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        f"1 begincodespacerange <{'0' * size}> <{'f' * size}> endcodespacerange",
    ]
    for start in range(0, len(mappings), _MAX_MAPPINGS):
        section = mappings[start : start + _MAX_MAPPINGS]
        lines += f"{len(section)} beginbfchar", *section, "endbfchar"
    lines.append("endcmap CMapName currentdict /CMap defineresource pop end end")
    return "\n".join(lines).encode()
