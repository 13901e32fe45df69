"""Makes docs/gallery.md, its pictures and the README's: `python scripts/gallery.py`.

Needs the development dependencies and Graphviz. Each picture is made by the command shown with it.
"""

import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from PIL import Image

import ldrawing

ROOT = Path(__file__).resolve().parent.parent
IMAGES, EXAMPLES = ROOT / "docs" / "images", ROOT / "examples"
LONGEST_SIDE = 2400
COLORS, GRAYS = 128, 16


class Exhibit(NamedTuple):
    name: str
    heading: str
    caption: str
    arguments: str


EXHIBITS = (
    Exhibit(
        "orders",
        "A state machine",
        "Drawn with levels. Compare [`dot`'s](images/orders-dot.png).",
        "draw examples/orders.dot --style auto",
    ),
    Exhibit(
        "flask-compact",
        "An import graph",
        "Flask's modules, drawn compactly.",
        "draw examples/flask.txt --compact --key",
    ),
    Exhibit(
        "werkzeug-compact",
        "A dense graph with cycles, on one screen",
        "Werkzeug's modules in their subpackages. Compare [`dot`'s](images/werkzeug-dot.png).",
        "draw examples/werkzeug.txt --compact --groups",
    ),
    Exhibit(
        "flow-compact",
        "What to cut",
        "Arcs run downward, except for the red ones. Without those, no cycle would be left.",
        "draw examples/flask.txt --compact --style flow",
    ),
    Exhibit(
        "diff",
        "What a change did",
        "Both versions of a service map on one page.",
        "diff examples/shop-v1.dot examples/shop-v2.dot --style auto",
    ),
    Exhibit(
        "flask",
        "The paper's drawing",
        "Without `--compact`, each vertex is a dot with a row and a column of its own.",
        "draw examples/flask.txt --key",
    ),
    Exhibit(
        "groups",
        "Groups",
        "Subpackages stay together on both axes, and names lose the prefix that their box shows.",
        "draw examples/werkzeug.txt --groups --color-by group",
    ),
    Exhibit(
        "dark",
        "Colour by attribute, on the dark theme",
        "The boxes are the file's clusters, and the colours its `team` attribute.",
        "draw examples/shop-v2.dot --color-by team --theme dark",
    ),
    Exhibit(
        "architecture",
        "A package's layers",
        "ldrawing itself, with each subpackage as one vertex. Imports that longer paths imply are "
        "left out, and a number counts the imports behind an arc.",
        "imports ldrawing --exclude '*._cython*' --collapse --reduce --style levels",
    ),
    Exhibit(
        "ood",
        "The paper's baseline, for print",
        "An overloaded orthogonal drawing, whose bends are dots.",
        "draw examples/flask.txt --method ood --theme print --key",
    ),
)

INTRODUCTION = """\
# Gallery

`python scripts/gallery.py` makes this page.
[The picture](picture.md) says how to read them.
"""


def section(exhibit: Exhibit) -> str:
    return (
        f"## {exhibit.heading}\n\n{exhibit.caption}\n\n"
        f"```sh\nldrawing {exhibit.arguments} -o {exhibit.name}.png\n```\n\n"
        f"![{exhibit.heading}](images/{exhibit.name}.png)\n"
    )


def draw(exhibit: Exhibit, folder: Path) -> None:
    command = [sys.executable, "-m", "ldrawing", *shlex.split(exhibit.arguments)]
    subprocess.run([*command, "-o", folder / f"{exhibit.name}.png"], cwd=ROOT, check=True)


def with_short_names(source: Path) -> str:
    """An edge list as DOT, with names as short as in ldrawing's picture."""
    graph = ldrawing.read(source)
    names = [label.removeprefix(f"{source.stem}.") for label in graph.labels]
    arcs = zip(graph.arcs.sources, graph.arcs.targets, strict=True)
    return (
        "digraph {" + "".join(f'"{names[tail]}" -> "{names[head]}";' for tail, head in arcs) + "}"
    )


def draw_with_dot(text: str, output: Path, dpi: int = 96) -> None:
    """With dot's default layout, and a font like ldrawing's."""
    fonts = (f"-{kind}fontname=Helvetica" for kind in "GNE")
    command = ["dot", "-Tpng", f"-Gdpi={dpi}", *fonts, f"-o{output}"]
    subprocess.run(command, input=text.encode(), check=True)


def publish(path: Path) -> None:
    image = Image.open(path).convert("RGB")
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
    count = COLORS if image.convert("HSV").getchannel("S").getbbox() else GRAYS
    palette = image.quantize(count, Image.Quantize.MAXCOVERAGE, kmeans=1)
    palette.save(IMAGES / path.name, optimize=True)


def main() -> None:
    if shutil.which("dot") is None:
        sys.exit("the gallery needs Graphviz, and there is no dot on the PATH")
    IMAGES.mkdir(exist_ok=True)
    with TemporaryDirectory() as name:
        folder = Path(name)
        for exhibit in EXHIBITS:
            draw(exhibit, folder)
        draw_with_dot(with_short_names(EXAMPLES / "werkzeug.txt"), folder / "werkzeug-dot.png")
        draw_with_dot((EXAMPLES / "orders.dot").read_text("utf-8"), folder / "orders-dot.png", 134)
        for path in folder.iterdir():
            publish(path)
    page = "\n".join([INTRODUCTION, *map(section, EXHIBITS)])
    (ROOT / "docs" / "gallery.md").write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
