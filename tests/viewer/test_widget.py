"""The notebook widget."""

import subprocess
import sys

import pytest
from playwright.sync_api import expect

import ldrawing
from ldrawing.plumbing.errors import OptionError
from tests.support import needs_program
from tests.viewer.driver import nested, small
from tests.viewer.notebook import host


@needs_program("chromium")
def test_python_reads_and_sets_the_selection(visit):
    picture = small()
    widget, seen = picture.widget(height=500), []
    widget.observe(lambda change: seen.append(change.new), "selection")
    viewer, sync = host(visit, widget, picture)
    viewer.click("b")
    viewer.press("Downstream")
    sync()
    assert (widget.selection, widget.highlighted, seen) == (["b"], list("bcde"), [["b"]])
    widget.selection = ["a", "d"]
    sync()
    assert viewer.listed() == widget.highlighted == list("abcd")
    widget.selection = []
    sync()
    assert widget.highlighted == []
    assert viewer.address == {}, "the notebook's address is not the widget's"
    assert viewer.page.locator("#cell").bounding_box()["height"] == 500
    viewer.page.evaluate("remove()")


@needs_program("chromium")
def test_a_folded_group_gives_its_members_and_the_wheel_waits_for_a_click(visit):
    picture = nested()
    widget = picture.widget()
    widget.selection = ["b"]
    viewer, sync = host(visit, widget, picture)
    expect(viewer.panel.locator("h2")).to_have_text("b")
    before = viewer.camera
    viewer.hover("a")
    viewer.page.mouse.wheel(0, 30)
    viewer.page.wait_for_function("scrollY > 0")
    assert viewer.camera == before
    viewer.press("Fold its group")
    sync()
    assert widget.selection == list("bcd")


def test_any_id_can_be_selected_and_a_wrong_one_is_named():
    picture = ldrawing.draw([((0, 1), 7), (7, "seven")], method="incremental")
    widget = picture.widget()
    widget.set_state({"_selection": [picture.drawing.graph.index[0, 1]]})
    assert widget.selection == [(0, 1)]
    with pytest.raises(OptionError, match="no vertex 'sevn'; did you mean 'seven'"):
        widget.selection = ["sevn"]
    with pytest.raises(OptionError, match="one vertex, or two"):
        widget.selection = [(0, 1), 7, "seven"]
    assert widget.selection == [(0, 1)]


def test_without_the_extra_the_error_names_it():
    code = "import sys; sys.modules['anywidget'] = None; import ldrawing.writers.html.widget"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "ldrawing[notebook]" in result.stderr.splitlines()[-1]
