"""Write src/ldrawing/readers/colors.json by asking Graphviz for the value of every color name.

Needs gvpr, Matplotlib (for the CSS names) and X11's rgb.txt.
"""

import json
import subprocess
from pathlib import Path

from matplotlib import colormaps
from matplotlib.colors import CSS4_COLORS

TABLE = Path(__file__).parent.parent / "src/ldrawing/readers/colors.json"


def graphviz_values(names: list[str]) -> dict[str, str]:
    """Names that Graphviz does not know are left out."""
    program = 'BEGIN { string s; while (s = readL(0)) { s = sub(s, "\\n"); '
    program += 'print(s, " ", colorx(s, "RGB")); } }'
    listing = "".join(f"{name}\n" for name in names)
    done = subprocess.run(["gvpr", program], input=listing, capture_output=True, text=True)
    pairs = [line.split() for line in done.stdout.splitlines()]
    return {pair[0]: pair[1] for pair in pairs if len(pair) == 2}


def main() -> None:
    lines = Path("/usr/share/X11/rgb.txt").read_text().splitlines()
    x11 = {"".join(line.split()[3:]).lower() for line in lines if not line.startswith("!")}
    css = {name: value.lower() for name, value in CSS4_COLORS.items()}
    schemes = [f"{name.lower()}{size}" for name in sorted(colormaps) for size in range(3, 13)]
    brewer: dict[str, list[str]] = {}
    numbered = [f"/{scheme}/{number}" for scheme in schemes for number in range(1, 13)]
    for name, value in graphviz_values(numbered).items():
        brewer.setdefault(name.split("/")[1], []).append(value)
    table = {"css": css, "x11": graphviz_values(sorted(x11 | css.keys())), "brewer": brewer}
    TABLE.write_text(json.dumps(table, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
