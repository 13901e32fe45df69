"""The file itself: self-contained, repeatable, and inert whatever the labels hold."""

import re

from playwright.sync_api import expect

import ldrawing
from ldrawing.model.graph import Group
from tests.support import EXAMPLES, needs_program, run
from tests.viewer.driver import SVG, picture_of, small

MARKUP = [
    "</script><script>alert(1)</script>",
    "<img src=x onerror=alert(1)>",
    "javascript:alert(1)",
    "</title><!-- {script} &lt;",
]


def with_markup():
    first, second, third, fourth = MARKUP
    vertices = {
        "a": {"label": first, "URL": third, second: fourth, "__proto__": {"arrayAt": 0}},
        "b": {"label": second},
        "c": {"label": "nul\0 lone\ud800", "kind": second},
    }
    return picture_of(
        {"ab": {"label": second, "href": third}, "bc": {}},
        "abc",
        "abc",
        vertices,
        [Group(first, second)],
        {"b": 0, "c": 0},
        title=fourth + first,
        color_by="kind",
    )


def test_the_command_writes_the_same_file_each_time(tmp_path):
    paths = [tmp_path / "one.html", tmp_path / "two.html"]
    for path in paths:
        assert (
            run("draw", EXAMPLES / "flask.txt", "--method=incremental", "-o", path).returncode == 0
        )
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert "<title>flask</title>" in paths[0].read_text(encoding="utf-8")


def test_the_file_refers_to_nothing_outside_itself():
    page = with_markup().render("html").decode()
    assert set(re.findall(r"\w+://[^\s\"']+", page)) == {"http://www.w3.org/2000/svg"}
    assert not any(text in page for text in MARKUP)
    assert page.count("</script>") == 2


@needs_program("chromium")
def test_labels_and_attributes_stay_text(show):
    viewer = show(with_markup())
    first, second, third, fourth = MARKUP
    page = viewer.page

    def made_of_text():
        return page.locator("body :is(img, a, script)").count() == 0

    assert page.title() == page.locator("h1").text_content() == fourth + first
    assert second in viewer.panel.inner_text()
    assert made_of_text()
    viewer.hover("a", "b")
    assert viewer.tooltip.inner_text().split("\n") == [f"{first} → {second}", second]
    page.keyboard.type("/alert")
    expect(page.get_by_role("option")).to_have_count(3)
    assert made_of_text()
    page.keyboard.press("Escape")
    viewer.click("a")
    assert viewer.panel.locator("dd").all_inner_texts() == ["a", third, fourth, '{"arrayAt": 0}']
    viewer.panel.get_by_text(third).click()
    assert made_of_text()
    saved = viewer.saved_svg()
    assert first in [text.text for text in saved.iter(SVG + "text")]
    tags = {element.tag.removeprefix(SVG) for element in saved.iter()}
    assert tags == {"svg", "title", "desc", "rect", "g", "path", "text"}


@needs_program("chromium")
def test_the_policy_stops_a_script_that_is_not_the_viewer(visit):
    content = small().render("html").replace(b"</body>", b"<script>ran = 1</script></body>")
    page = visit(content)
    page.locator("canvas").wait_for()
    assert page.evaluate("window.ran") is None
    assert "Content Security Policy" in visit.faults.pop()
    assert "default-src 'none'" in page.locator("meta[http-equiv]").get_attribute("content")


def test_a_page_is_named_after_its_input(tmp_path):
    def title(picture):
        return re.search("<title>(.*)</title>", picture.render("html").decode())[1]

    lock, old, new = EXAMPLES / "uv.lock", tmp_path / "old.txt", tmp_path / "a&b.txt"
    old.write_text("a b\nb c\n")
    new.write_text("a b\nc b\n")
    assert title(ldrawing.draw(lock)) == "uv.lock"
    assert title(ldrawing.draw(lock, title="Mine")) == "Mine"
    assert title(ldrawing.diff(old, new)) == "old.txt → a&amp;b.txt"
    assert title(ldrawing.draw([("a", "b")])) == "L-drawing"
