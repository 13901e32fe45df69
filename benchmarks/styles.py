"""What styles and groups cost on django, and the command's start-up against importing NumPy."""

import sys
import tempfile
from pathlib import Path

import ldrawing
from benchmarks.suite import cases, print_head, print_row
from benchmarks.timing import LDRAWING, time_process
from ldrawing.model.drawing import STYLES


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        flask, django = (cases()[name].unpack(Path(folder)) for name in ("flask", "django"))
        output = ["-o", Path(folder, "graph.svg")]
        numpy = time_process([sys.executable, "-c", "import numpy"], runs=21).seconds
        ours = time_process([LDRAWING, "draw", flask, *output], runs=21).seconds
        print(f"flask: {ours:.3f} s, {ours / numpy:.2f} times `import numpy`\n")

        print_head("style", "groups", "ink / plain", "time / plain")
        plain = None
        for style in STYLES:
            for groups in (False, True):
                flags = ["--style", style, "--groups" if groups else "--no-groups"]
                seconds = time_process([LDRAWING, "draw", django, *flags, *output], 5).seconds
                ink = ldrawing.layout(django, style=style, groups=groups).ink.total
                plain = plain or (ink, seconds)
                ratios = f"{ink / plain[0]:.2f}", f"{seconds / plain[1]:.2f}"
                print_row(style, "yes" if groups else "no", *ratios)


if __name__ == "__main__":
    main()
