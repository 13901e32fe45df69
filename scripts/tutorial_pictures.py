"""Remakes the tutorial's pictures, by running the commands that the tutorial gives for them."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"


def main() -> None:
    page = (DOCS / "tutorial.md").read_text("utf-8")
    commands = {name: words for words, name in re.findall(r"\$ ldrawing (.*) -o (\S+)\n", page)}
    for link in re.findall(r"!\[.*\]\((\S+)\)", page):
        picture = DOCS / link
        arguments = [*shlex.split(commands[picture.name]), "-o", picture]
        subprocess.run([sys.executable, "-m", "ldrawing", *arguments], cwd=ROOT, check=True)


if __name__ == "__main__":
    main()
