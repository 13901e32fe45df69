import pytest

from ldrawing.cli import progress_bar


def test_the_bar_appears_after_a_while_and_leaves_nothing_behind(capsys, monkeypatch):
    monkeypatch.setattr(progress_bar.time, "monotonic", iter([0, 0.5, 30, 31]).__next__)
    bar = progress_bar.ProgressBar()
    bar("Searching", 0)
    bar("Searching", 0.1)
    assert capsys.readouterr().err == ""
    bar("Searching", 0.2)
    line = f"Searching [{'#' * 6}{'-' * 24}]  20%, about 2:00 left"
    assert capsys.readouterr().err == f"\r{line}"
    bar("Searching", 1)
    monkeypatch.undo()
    assert capsys.readouterr().err == f"\r{' ' * len(line)}\r"


@pytest.mark.parametrize("width", [10, 40, 55, 200])
def test_the_line_never_wraps(width):
    assert 0 < len(progress_bar._line("Searching for less ink", 0.5, 10, width)) <= width
