"""Puts a finished study into docs/study.md: `python scripts/update_study_page.py FOLDER`."""

import re
import shutil
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"


def main(folder: Path) -> None:
    page = (DOCS / "study.md").read_text(encoding="utf-8")
    for name in ("summary.md", "sharing.md"):
        start, end = f"<!-- {name} -->\n", f"<!-- end of {name} -->\n"
        tables = (folder / name).read_text(encoding="utf-8")
        page = f"{page[: page.index(start)]}{start}\n{tables}\n{page[page.index(end) :]}"
    for name in re.findall(r"\(images/study/([^)]+)\)", page):
        shutil.copyfile(folder / name, DOCS / "images" / "study" / name)
    (DOCS / "study.md").write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
