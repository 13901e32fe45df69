"""A large lock file in a browser: its opening, a selection alone, and the switches."""

import io
from functools import cache

import pytest
from playwright.sync_api import expect

import ldrawing
from tests.support import needs_program
from tests.viewer.driver import small

pytestmark = needs_program("chromium")
PARTS = [f"part{at}" for at in range(120)]


def lock_file(needs):
    def listed(names):
        return "[" + ", ".join(f'{{ name = "{name}" }}' for name in names) + "]"

    names = dict.fromkeys([*needs, *(name for of in needs.values() for name in of), "pytest"])
    text = "version = 1\nrequires-python = '>=3.11'\n"
    for name in names:
        text += f'[[package]]\nname = "{name}"\nversion = "1"\n'
        text += f"dependencies = {listed(needs.get(name, ()))}\n"
        text += f"dev-dependencies = {{ dev = {listed(['pytest'])} }}\n" * (name == "shop")
    return io.StringIO(text)


@cache
def picture():
    needs = {"shop": ["charts", "pdf", "sdk"], "charts": ["pillow", "six"], "pdf": ["fonts"]}
    needs |= {"fonts": ["pillow"], "sdk": PARTS, "pytest": ["pluggy", "six"]}
    return ldrawing.draw(lock_file(needs), effort="fast")


def names(viewer):
    """From the top down, without their notes."""
    texts = [text for text in viewer.texts().values() if text.get("font-size") == "13"]
    return [text.text for text in sorted(texts, key=lambda text: float(text.get("y")))]


def test_it_opens_on_its_roots_and_answers_why_a_package_is_there(show):
    viewer = show(picture())
    assert {"shop", "charts", "pdf", "sdk", "+120", "pytest", "dev"} <= set(viewer.texts())
    assert viewer.camera[0] >= 1
    viewer.page.keyboard.type("/pilow\n")
    assert viewer.panel.locator("h3").all_inner_texts() == ["Depends on (0)", "Needed by (2)"]
    viewer.press("Why here")
    assert names(viewer) == ["shop", "charts", "pdf", "fonts", "pillow"]
    assert viewer.page.url.endswith("#v=pillow&show=upstream&only")
    viewer.page.reload()
    expect(viewer.page.locator("nav")).to_contain_text("Why pillow is here5 of 129 packages")
    viewer.page.go_back()
    expect(viewer.page.locator("nav")).to_contain_text("3 of 129")
    assert names(viewer) == ["charts", "fonts", "pillow"]
    viewer.press("Whole drawing")
    assert "pillow" in viewer.headers()[0]
    viewer.press("Roots")
    assert viewer.page.url.endswith(".html")


def test_a_long_excerpt_stays_legible_scrolls_and_is_saved_whole(show):
    viewer = show(picture(), "v=sdk&show=downstream&only")
    scale, _, top = viewer.camera
    assert scale * 13 >= 11
    assert sorted(names(viewer)) == sorted(["sdk", *PARTS])
    expect(viewer.page.locator("nav")).to_contain_text("scroll")
    viewer.canvas.hover()
    viewer.page.mouse.wheel(0, 100)
    assert viewer.camera[::2] == pytest.approx((scale, top - 100), abs=1)


def test_a_switch_hides_a_kind_and_what_only_it_pulls_in(show):
    viewer = show(picture(), "v=six&show=upstream&only")
    assert "pytest" in names(viewer)
    viewer.page.get_by_label("dev").uncheck()
    assert names(viewer) == ["shop", "charts", "six"]
    expect(viewer.page.locator("nav")).to_contain_text("3 of 127")
    viewer.page.keyboard.type("/pluggy\n")
    expect(viewer.page.get_by_label("dev")).to_be_checked()


def test_a_path_and_its_labels_are_shown_alone_and_can_be_pointed_at(show):
    viewer = show(small(), "v=a&show=path&to=d")
    viewer.page.keyboard.press("s")
    assert names(viewer) == list("abcd")
    assert "“calls”" in viewer.texts()
    # The first vertex is at the origin, and its arc runs down from there.
    viewer.page.mouse.click(*viewer.on_page(0, 15))
    assert viewer.address == {"v": "a", "show": "arc", "to": "b"}
    assert names(viewer) == list("abcd")
    viewer.page.keyboard.press("Escape")
    assert viewer.headers()[0] == list("abfcde")


def test_a_large_diff_opens_on_what_changed(show):
    old = [("hub", part) for part in PARTS]
    viewer = show(ldrawing.diff(old, [*old[1:], ("part5", "new")], effort="fast"))
    assert sorted(names(viewer)) == ["hub", "new", "part0", "part5"]
    viewer.press("part5 → new")
    expect(viewer.page.locator("nav")).to_contain_text("What changed4 of 122")


@pytest.mark.parametrize("size", [(360, 560), (844, 390)])
def test_on_a_phone_a_pinned_vertex_leaves_the_picture_half_of_the_screen(show, size):
    viewport = dict(zip(("width", "height"), size, strict=True))
    viewer = show(picture(), "v=pillow", viewport=viewport, has_touch=True, is_mobile=True)
    canvas, panel = viewer.canvas.bounding_box(), viewer.panel.bounding_box()
    assert canvas["width"] * canvas["height"] >= size[0] * size[1] / 2
    assert panel["y"] >= canvas["y"] + canvas["height"] or panel["x"] > canvas["width"] - 1
    expect(viewer.page.get_by_role("button", name="Why here")).to_be_in_viewport(ratio=1)
