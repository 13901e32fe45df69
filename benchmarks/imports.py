"""Reading a package's imports, beside grimp: `python -m benchmarks.imports [PACKAGE...]`."""

import sys

from benchmarks.timing import LDRAWING, time_process

PACKAGES = ("networkx", "matplotlib", "pandas")
GRIMP = "import grimp, sys; grimp.build_graph(sys.argv[1], cache_dir=None)"


def main() -> None:
    print("| package | ldrawing info | grimp | ratio |\n|---|---|---|---|")
    for package in sys.argv[1:] or PACKAGES:
        ours = time_process([LDRAWING, "info", package]).seconds
        theirs = time_process([sys.executable, "-c", GRIMP, package]).seconds
        print(f"| {package} | {ours:.2f} s | {theirs:.2f} s | {ours / theirs:.1f} |")


if __name__ == "__main__":
    main()
