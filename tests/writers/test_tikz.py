import string
import subprocess

import pytest
from pypdf import PdfReader

from ldrawing import LDrawingWarning
from ldrawing.writers.tex_text import escaped
from tests.support import needs_program
from tests.writers.support import HOSTILE, chain_of, diagram, shop


def compiled(picture, folder):
    picture.save(folder / "p.tex")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "p"]
    result = subprocess.run(command, cwd=folder, capture_output=True)
    assert result.returncode == 0, result.stdout[-800:]
    assert b"Missing character" not in (folder / "p.log").read_bytes()
    (page,) = PdfReader(folder / "p.pdf").pages
    return page


@needs_program("pdflatex")
def test_a_picture_compiles_to_a_page_of_its_size(tmp_path):
    picture = shop(theme="dark", key=True, title="Shop")
    page = compiled(picture, tmp_path)
    for word in ("Shop", "Auth", "token", "post", "2.5"):
        assert word in page.extract_text()
    assert f'width="{page.mediabox.width / 0.75:.0f}"' in picture.render("svg").decode()


@needs_program("pdflatex")
def test_any_text_compiles_and_stays_text(tmp_path):
    spelt = [c for c in map(chr, range(0xA0, 0x2300)) if c.isprintable() and escaped(c).isascii()]
    rows = ["".join(spelt[at : at + 20]) for at in range(0, len(spelt), 20)]
    with pytest.warns(LDrawingWarning, match="no glyph for 3 "):
        page = compiled(chain_of([*HOSTILE, string.punctuation, "a\0\n\n[b", *rows]), tmp_path)
    text = page.extract_text().replace(" ", "")
    for typed in (r"\input{x}", r"\end{document}", "$x^2$", "&amp;", "--", "%1"):
        assert typed in text


@needs_program("pdflatex")
def test_a_page_beyond_the_reach_of_tex_is_scaled_down(tmp_path):
    blank_names = ["\n" * length for length in range(1, 1000)]
    page = compiled(chain_of(blank_names, grid=False), tmp_path)
    assert max(page.mediabox) == pytest.approx(14_000, abs=1)


@needs_program("pdflatex")
def test_a_compact_drawing_compiles_with_all_its_texts(tmp_path):
    words = compiled(diagram(), tmp_path).extract_text().split()
    assert {"Shop", "Store", "Cart", "items", "total()", "check", "wait", "cut"} <= set(words)
