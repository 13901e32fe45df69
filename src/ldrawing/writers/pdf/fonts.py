"""Embeds the glyphs that are used, and says what text each stands for (ISO 32000-1, section 9)."""

import re
import zlib
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import uharfbuzz as hb  # type: ignore[import-untyped]

from ldrawing.scene.text.font import Font, GlyphImage
from ldrawing.writers.pdf.objects import Objects, numbers, utf16
from ldrawing.writers.pdf.paths import path

Use = tuple[int, str]
"""A glyph, and the text that it stands for."""

_IMAGE_SIZE = 128
"""Pixels an em, of a colour glyph."""
_LAYOUT_TABLES = (b"GSUB", b"GPOS", b"GDEF", b"BASE", b"MATH", b"VORG", b"vhea", b"vmtx")
_SYMBOLIC = 4
_MAX_DRAWINGS = 255
"""In one Type 3 font. Code 0 is a blank of half an em, from which Poppler guesses the size."""
_MAX_MAPPINGS = 100
"""In one section of a CMap."""


class Code(NamedTuple):
    """What shows a glyph."""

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
        if subset := _subset(font, {glyph for glyph, _ in uses}):
            return self._embed_subset(font, subset, uses)
        codes: dict[Use, Code] = {}
        for start in range(0, len(uses), _MAX_DRAWINGS):
            codes |= self._embed_drawings(font, uses[start : start + _MAX_DRAWINGS])
        return codes

    def _embed_subset(self, font: Font, subset: _Subset, uses: list[Use]) -> dict[Use, Code]:
        """A PDF font gives a glyph one text. For its other texts, more fonts share the file."""
        tables: list[dict[int, str]] = []
        for glyph, text in uses:
            if all(glyph in table for table in tables):
                tables.append({})
            next(table for table in tables if glyph not in table)[glyph] = text
        name, codes = _subset_name(font, subset), {}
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
        bounds = numbers(*(1000 * of for of in _bounds(font, subset.glyphs)))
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
        """A Type 3 font, for glyphs that no other kind can hold, such as colour emoji."""
        images, glyphs = "", [glyph for glyph, _ in uses]
        procedures = f"/g0 {self._objects.add_stream(b'500 0 d0')}"
        bounds = numbers(*(1000 * of for of in _bounds(font, glyphs)))
        for code, glyph in enumerate(glyphs, 1):
            advance = numbers(1000 * font.advance(glyph))
            if image := font.image(glyph, _IMAGE_SIZE):
                images += f"/I{code} {self._add_image(image)}"
                height, width, _ = image.pixels.shape
                matrix = width, 0, 0, height, image.left, -image.top - height
                place = numbers(*(1000 * of / _IMAGE_SIZE for of in matrix))
                drawing = f"{advance} 0 d0 {place} cm /I{code} Do"
            else:
                outline = " ".join(path(contour, 4) for contour in font.outline(glyph))
                drawing = f"{advance} 0 {bounds} d1"
                drawing += f" 1000 0 0 -1000 0 0 cm {outline} f" * bool(outline)
            procedures += f"/g{code} {self._objects.add_stream(drawing.encode())}"
        names = "".join(f"/g{code}" for code in range(len(uses) + 1))
        widths = numbers(*(1000 * font.advance(glyph) for glyph in glyphs))
        resource = self._add_font(
            f"/Subtype/Type3/FontBBox[{bounds}]/FontMatrix[.001 0 0 .001 0 0]"
            f"/CharProcs<<{procedures}>>/Encoding<</Differences[0{names}]>>/FirstChar 0"
            f"/LastChar {len(uses)}/Widths[500 {widths}]/Resources<</XObject<<{images}>>>>",
            {f"{code:02x}": text for code, (_, text) in enumerate(uses, 1)},
        )
        return {
            use: Code(resource, f"{code:02x}", font.advance(use[0]))
            for code, use in enumerate(uses, 1)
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


def _bounds(font: Font, glyphs: Iterable[int]) -> list[float]:
    """Left, bottom, right and top, in ems."""
    xs, ys = [0], [0]
    for left, top, width, height in filter(None, map(font.harfbuzz.get_glyph_extents, glyphs)):
        xs += left, left + width
        ys += top, top + height
    return [length / font.em for length in (min(xs), min(ys), max(xs), max(ys))]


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
