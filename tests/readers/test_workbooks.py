"""Merged cells, hidden sheets, and the size guard of each workbook format."""

import io
import struct
import subprocess
import sys
import zipfile

import openpyxl
import pytest
import xlwt

from tests.readers.reading import brief, read, refusal

ROWS = [["source", "target"], ["a", "b"], [None, "c"], ["c", "d"]]


def saved(book):
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def xlsx(rows=ROWS):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def ods(*rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="S">{"".join(rows)}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<m/>", "content.xml": content})


def row(*cells, times=1):
    return (
        f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'
    )


def cell(text="", times=1, down=1):
    counts = f'table:number-columns-repeated="{times}" table:number-rows-spanned="{down}"'
    value = f' office:value-type="string"><text:p>{text}</text:p>' if text else ">"
    return f"<table:table-cell {counts}{value}</table:table-cell>"


def test_a_merged_cell_counts_in_each_of_its_rows():
    book = xlsx()
    book.active.merge_cells("A2:A3")
    old = xlwt.Workbook()
    sheet = old.add_sheet("S")
    sheet.write_merge(1, 2, 0, 0, "a")
    for at, (source, target) in enumerate(ROWS):
        sheet.write(at, 1, target)
        if at in (0, 3):
            sheet.write(at, 0, source)
    document = ods(
        row(cell("source"), cell("target")),
        row(cell("a", down=2), cell("b")),
        row("<table:covered-table-cell/>", cell("c")),
        row(cell("c"), cell("d"), cell(times=16000)),
        row(cell(times=16000), times=1_000_000),  # LibreOffice pads a sheet with blanks.
    )
    for content in (saved(book), saved(old), document):
        assert brief(read(content)) == "a>b a>c c>d"


def test_a_header_merged_over_two_rows_is_no_edge():
    book = xlsx([["source", "target", "cost"], [None, None, "EUR"], ["a", "b", 1]])
    book.active.merge_cells("A1:A2")
    book.active.merge_cells("B1:B2")
    assert brief(read(saved(book), note="repeated header")) == "a>b"


def test_a_hidden_sheet_is_read_only_when_asked_for():
    book = xlsx(ROWS[:2])
    book.create_sheet("Current").append(["x", "y"])
    book["Sheet"].sheet_state = "hidden"
    assert brief(read(saved(book), note="hidden sheets")) == "x>y"
    assert brief(read(saved(book), part="Sheet")) == "a>b"


def far_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    sheet.write(0, 0, 1)
    sheet.write(9000, 200, 2)
    return saved(book)


def repeating_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    sheet.write(0, 0, "я" * 9000)  # It runs over several records.
    for at in range(1, 2000):
        sheet.write(at, 0, "a" * 30_000)
    return saved(book)


def far_xlsb():
    def record(kind, body):
        return bytes([kind, len(body)]) + body

    far = record(0, struct.pack("<I", 9000)) + record(5, struct.pack("<IId", 200, 0, 1))
    return zipped({"xl/workbook.bin": "", "xl/worksheets/sheet1.bin": b"\x81\x01\x00" + far})


def unplaced_xlsx():
    rows = f'<row>{"<c><v>1</v></c>" * 200}</row><row r="9000"><c><v>1</v></c></row>'
    return zipped({"xl/workbook.xml": "", "xl/a.xml": f"<sheetData>{rows}</sheetData>"})


@pytest.mark.parametrize(
    "make",
    [
        far_xls,
        repeating_xls,
        far_xlsb,
        unplaced_xlsx,
        lambda: ods(row(cell("a")), row(cell(), times=9000), row(cell(times=200), cell("b"))),
        lambda: ods(row(cell("a" * 30_000), times=1000)),
        lambda: saved(xlsx([["a" * 30_000]] * 1000)),
    ],
)
def test_a_small_workbook_that_would_fill_memory_is_refused(make):
    message = refusal(make(), max_megabytes=20).message
    assert "--max-megabytes" in message or "times its size" in message


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_running_out_of_memory_is_one_line(tmp_path):
    path = tmp_path / "far.ods"
    path.write_bytes(ods(row(cell("a")), row(cell(), times=10**6), row(cell(times=90), cell("b"))))
    command = 'ulimit -v 1500000; exec "$0" -m ldrawing info "$1" --max-megabytes 9000'
    done = subprocess.run(["sh", "-c", command, sys.executable, path], capture_output=True)
    assert done.returncode == 1
    assert done.stderr.decode() == f"error: {path}: there is not enough memory to read this\n"
