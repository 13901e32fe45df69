"""Panning, zooming and fitting, the frozen headers, and what is painted."""

import io

import numpy as np
import pytest
from PIL import Image, ImageChops

import ldrawing
from ldrawing.scene.model import Role
from tests.support import EXAMPLES, needs_program
from tests.viewer.driver import SVG, crowded, small

pytestmark = needs_program("chromium")

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


def drag(page, start, dx, dy):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] + dx, start[1] + dy, steps=3)
    page.mouse.up()


def test_mouse_pans_zooms_at_the_pointer_and_fits(show):
    viewer = show(small())
    scale, x, y = fitted = viewer.camera
    drag(viewer.page, viewer.spot("c"), 60, -30)
    assert viewer.camera == (scale, x + 60, y - 30)
    assert viewer.address == {}, "a drag is no click"

    spot = viewer.spot("c")
    viewer.page.mouse.wheel(0, -120)
    assert viewer.camera[0] > scale
    assert viewer.spot("c") == pytest.approx(spot, abs=1.5)
    viewer.press("Fit the drawing")
    assert viewer.camera == fitted
    viewer.press("Zoom out")
    assert viewer.camera[0] < scale
    viewer.page.mouse.dblclick(700, 650)
    assert viewer.camera[0] > scale


def test_keys_pan_zoom_fit_and_step_through_the_rows(show):
    viewer = show(small(), reduced_motion="no-preference")
    keys, fitted = viewer.page.keyboard, viewer.camera
    keys.press("ArrowRight")
    keys.press("ArrowUp")
    assert viewer.camera == (fitted[0], fitted[1] - 80, fitted[2] + 80)
    keys.press("+")
    assert viewer.camera[0] > fitted[0]
    keys.press("f")
    assert viewer.camera == fitted
    keys.type("jjjkd")
    assert viewer.address == {"v": "b", "show": "downstream"}
    keys.press("Escape")
    assert viewer.address == {}


def test_the_drawing_cannot_be_panned_out_of_sight(show):
    viewer = show(small())
    for _ in range(6):
        viewer.page.keyboard.press("Shift+ArrowLeft")
    assert viewer.spot("a")[0] < viewer.canvas.bounding_box()["width"]


def test_fingers_pan_pinch_and_tap_on_a_phone(show):
    viewer = show(small(), **PHONE)
    device = viewer.page.context.new_cdp_session(viewer.page)

    def swipe(*moments):
        kinds = ["touchStart"] + ["touchMove"] * (len(moments) - 1) + ["touchEnd"]
        for kind, fingers in zip(kinds, [*moments, []], strict=True):
            points = [{"x": x, "y": y, "id": id} for id, (x, y) in enumerate(fingers)]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    viewer.page.touchscreen.tap(*viewer.spot("c"))
    assert viewer.address == {"v": "c"}
    scale, x, y = viewer.camera
    swipe([(150, 250)], [(170, 270)], [(190, 280)])
    assert viewer.camera == pytest.approx((scale, x + 40, y + 30), abs=1)
    swipe([(150, 250), (200, 250)], [(140, 250), (210, 250)], [(125, 250), (225, 250)])
    assert viewer.camera[0] == pytest.approx(2 * scale)
    assert viewer.address == {"v": "c"}

    for control in viewer.page.locator(".toolbar :is(button, input):visible, aside").all():
        box = control.bounding_box()
        assert 0 <= box["x"] <= box["x"] + box["width"] <= 360
        assert box["height"] >= 36


def test_headers_stay_at_the_edges_and_name_a_far_junction(show):
    viewer = show(small())
    assert viewer.headers() == (list("abfcde"), list("afbdce"))
    for _ in range(3):
        viewer.press("Zoom in")
    x, y = viewer.spot("a", "e")
    drag(viewer.page, (400, 400), 700 - x, 200 - y)
    assert viewer.spot("a")[1] < 0
    assert viewer.spot("e")[0] > 800
    rows, columns = viewer.headers()
    assert (rows[-1], columns[0]) == ("e", "a")
    assert "a" not in rows
    viewer.page.mouse.click(8, viewer.spot("e")[1])
    assert viewer.address == {"v": "e"}


@pytest.mark.parametrize("height", [500, 501, 700])
def test_it_paints_the_same_marks_as_the_static_picture(show, height):
    """The height, like the machine's fonts, decides what fraction of a pixel centres it."""
    picture = ldrawing.draw(EXAMPLES / "flask.txt", method="incremental", color_by="component")
    viewer = show(picture, viewport={"width": 1100, "height": height})
    scale, dx, dy = viewer.camera
    painted = [
        (group.get("fill"), group.get("stroke"), mark.get("transform"))
        for group in viewer.saved_svg().iter(SVG + "g")
        for mark in group
        if mark.get("transform")
    ]
    found = sorted(
        (
            fill,
            stroke or "none",
            *(
                round((float(place) - offset) / scale)
                for place, offset in zip(at[10:].split(")")[0].split(), (dx, dy), strict=True)
            ),
        )
        for fill, stroke, at in painted
    )
    colors = [*viewer.scene.colors, "none"]
    expected = sorted(
        (*(colors[color] for color in viewer.scene.paints[paint][:2]), x, y)
        for marks in viewer.scene.graph.marks.values()
        for x, y, paint in zip(marks.x, marks.y, marks.paint, strict=True)
    )
    assert found == expected


@pytest.mark.parametrize("zooms", [0, 8])
def test_a_panned_picture_has_no_seams(show, zooms):
    viewer = show(crowded(), "whole", device_scale_factor=1.25)
    viewer.page.keyboard.type("+" * zooms)
    for dx, dy in ((47, 31), (-90, 18), (12, -77)):
        drag(viewer.page, (400, 400), dx, dy)
        viewer.camera  # noqa: B018
    viewer.page.mouse.move(0, 0)
    panned = viewer.image()
    viewer.page.evaluate("dispatchEvent(new Event('hashchange'))")  # Paints everything anew.
    difference = np.asarray(ImageChops.difference(panned, viewer.image()))
    assert difference.max() <= 16
    assert len(panned.crop((200, 200, 600, 600)).getcolors(1 << 20)) > 5


def test_colours_follow_the_system_unless_a_theme_was_asked_for(show):
    viewer = show(small(), color_scheme="dark")
    for theme in ("dark", "light"):
        viewer.page.emulate_media(color_scheme=theme)
        image = viewer.image()
        assert image.getpixel((780, 690)) == viewer.color(Role.PAPER, theme)
        assert image.getpixel((1095, 690)) == viewer.color(Role.PAPER, theme)
        assert viewer.color(Role.VERTEX, theme) in viewer.colors_near(image, *viewer.corner(*"cc"))
    forced = show(small(theme="dark"), color_scheme="light")
    assert forced.image().getpixel((780, 690)) == forced.color(Role.PAPER, "dark")


def test_the_saved_png_is_the_view_with_its_selection(show):
    viewer = show(small(), "v=c")
    image, box = Image.open(io.BytesIO(viewer.save("PNG"))), viewer.canvas.bounding_box()
    assert image.size == (2 * round(box["width"]), 2 * round(box["height"]))
    colors = {color for _, color in image.convert("RGB").getcolors(1 << 20)}
    assert {viewer.color(Role.OUTGOING), viewer.color(Role.INCOMING)} <= colors


def test_every_control_has_a_name_and_shows_its_focus(show):
    viewer = show(small(), "v=c")
    focused = """() => {
      const { ariaLabel, textContent } = document.activeElement;
      return [ariaLabel || textContent, getComputedStyle(document.activeElement).outlineStyle];
    }"""
    count = viewer.page.locator(":is(button, input, canvas):visible").count()
    for _ in range(count):
        viewer.page.keyboard.press("Tab")
        name, outline = viewer.page.evaluate(focused)
        assert name
        assert outline == "solid"
    assert count > 15


def test_the_key_shows_at_first_and_comes_back(show):
    viewer = show(small())
    key = viewer.page.get_by_text("A plain crossing means nothing")
    assert key.is_visible()
    viewer.press("Key and details")
    assert not key.is_visible()
    viewer.page.keyboard.press("?")
    assert key.is_visible()


@pytest.mark.parametrize("pairs", [[], [("a", "a")]])
def test_the_smallest_graphs_open(show, pairs):
    viewer = show(ldrawing.draw(pairs, method="incremental"))
    viewer.page.keyboard.type("j+-cf")
    assert viewer.headers() == ([name for name, _ in pairs],) * 2
