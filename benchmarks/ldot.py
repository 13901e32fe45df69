"""ldot beside Graphviz, against dot alone: `python -m benchmarks.ldot [SOURCES]`.

Doxygen documents SOURCES, by default some modules of Python's standard library. Each run of ldot
starts with no verdicts remembered.
"""

import os
import resource
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

LDOT, DOT = Path(sys.executable).with_name("ldot"), Path(shutil.which("dot") or "dot")
MODULES = ("argparse.py", "logging", "selectors.py")
RUNS = 21


def measure(command: list[object], folder: Path, text: str) -> tuple[float, float]:
    """Seconds on the clock, and those of the processor with all children."""
    environment = os.environ | {
        "LDOT_GRAPHVIZ": str(DOT),
        "XDG_CACHE_HOME": str(folder / "cache"),
        "PYTHONDONTWRITEBYTECODE": "",  # An installed package has its bytecode.
    }
    shutil.rmtree(folder / "cache" / "ldrawing", ignore_errors=True)
    used, start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]), time.perf_counter()
    words = list(map(str, command))
    subprocess.run(words, input=text.encode(), env=environment, check=True, capture_output=True)
    seconds = time.perf_counter() - start
    return seconds, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used


def one_edge(folder: Path) -> list[float]:
    runs = [
        [measure([of, "-Tpng"], folder, "digraph { a -> b }")[0] for of in (LDOT, DOT)]
        for _ in range(RUNS)
    ]
    return [statistics.median(times) for times in zip(*runs, strict=True)]


def doxygen(program: Path, folder: Path, sources: list[str]) -> float:
    (folder / "bin").mkdir(parents=True)
    (folder / "bin" / "dot").symlink_to(program)
    settings = {
        "INPUT": " ".join(f'"{source}"' for source in sources),
        "OUTPUT_DIRECTORY": folder,
        "DOT_PATH": folder / "bin",
        **dict.fromkeys(("HAVE_DOT", "EXTRACT_ALL", "RECURSIVE"), "YES"),
        "GENERATE_LATEX": "NO",
    }
    text = "".join(f"{key}={value}\n" for key, value in settings.items())
    return measure(["doxygen", "-"], folder.parent, text)[1]


def main() -> None:
    sources = sys.argv[1:] or [f"{sysconfig.get_path('stdlib')}/{name}" for name in MODULES]
    print("| task | ldot | dot | ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ours, theirs = one_edge(folder)
        print(f"| a PNG of one edge | {ours:.3f} s | {theirs:.3f} s | {ours / theirs:.1f} |")
        ours, theirs = (doxygen(of, folder / of.name, sources) for of in (LDOT, DOT))
        maps = list((folder / "ldot").rglob("*.map"))
        redrawn = sum(
            path.read_bytes() != (folder / "dot" / path.relative_to(folder / "ldot")).read_bytes()
            for path in maps
        )
        task = f"Doxygen, processor time ({len(maps)} graphs, {redrawn} redrawn)"
        print(f"| {task} | {ours:.1f} s | {theirs:.1f} s | {ours / theirs:.1f} |")


if __name__ == "__main__":
    main()
