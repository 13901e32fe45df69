"""The reference pictures. `python -m tests.pictures.cases` renews them; look at what changed."""

import io
from pathlib import Path
from typing import NamedTuple

import ldrawing
from tests.support import EXAMPLES

HERE = Path(__file__).parent


class Case(NamedTuple):
    """The bounds have a fifth or so to spare, and hold when the pictures are renewed."""

    source: Path | str
    """A file, or the text of one."""
    options: dict
    max_crossings: int
    max_page: tuple[int, int]

    def draw(self):
        source = io.StringIO(self.source) if isinstance(self.source, str) else self.source
        return ldrawing.draw(source, scale=1, **self.options)


PARTS = """digraph {
    shop -> {tax cart auth mail search stock users db}
    cron -> backup -> disk; proxy -> cache; spare; unused
}"""
COMPACT, LEVELS = {"compact": True}, {"style": "levels"}

CASES = {
    "plain": Case(EXAMPLES / "services.dot", {"style": "flow"}, 1, (330, 240)),
    "compact-dense": Case(EXAMPLES / "flask.txt", COMPACT, 10, (770, 450)),
    "compact-flow": Case(EXAMPLES / "flask.txt", COMPACT | {"style": "flow"}, 20, (750, 420)),
    "compact-groups": Case(EXAMPLES / "werkzeug.txt", COMPACT | {"groups": True}, 70, (1400, 720)),
    "compact-labels": Case(EXAMPLES / "orders.dot", COMPACT | {"theme": "dark"}, 1, (850, 450)),
    "compact-components": Case(PARTS, COMPACT, 0, (350, 290)),
    "levels-states": Case(EXAMPLES / "orders.dot", LEVELS, 1, (720, 700)),
    "levels-groups": Case(EXAMPLES / "shop-v2.dot", LEVELS | {"rankdir": "LR"}, 1, (810, 630)),
    "levels-lists": Case(PARTS, LEVELS | {"page": "300px"}, 0, (300, 460)),
}

if __name__ == "__main__":
    for stale in HERE.glob("*.png"):
        stale.unlink()
    for name, case in CASES.items():
        picture = case.draw()
        picture.save(HERE / f"{name}.png")
        scene = picture._figure.scene
        print(f"{name}: {picture.drawing.crossings} crossings, {scene.width} by {scene.height}")
