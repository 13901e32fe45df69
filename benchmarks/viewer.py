"""What the viewer costs: to write a map, to paint a frame, and to open a very large drawing.

A frame's cost runs from the pointer's event until its pixels are painted, with no GPU, and needs
`chromium` on the PATH.
"""

import argparse
import shutil
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

import ldrawing
from benchmarks import suite
from benchmarks.timing import LDRAWING, time_process

GRAPHS = {
    "pandas": suite.GRAPHS / "pandas.txt.gz",
    "debian-all": suite.GRAPHS / "debian-all.txt.gz",
}
ZOOMS = {"whole drawing": None, "junctions just visible": 0.3, "names readable": 1}
ROUNDS = 3

# Frames run when the script says so, not at the display's pace, which would hide their cost.
DRIVER = """() => {
  const canvas = document.querySelector("canvas");
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const queue = [];
  window.requestAnimationFrame = (callback) => queue.push(callback);
  const probe = new OffscreenCanvas(1, 1).getContext("2d");
  const send = (Kind, type, x, y, more) => {
    const start = performance.now();
    const place = { clientX: left + x, clientY: top + y };
    canvas.dispatchEvent(new Kind(type, { pointerId: 1, ...place, ...more }));
    if (!queue.length) return [];
    for (const callback of queue.splice(0)) callback();
    probe.drawImage(canvas, 0, 0);
    probe.getImageData(0, 0, 1, 1);
    return [performance.now() - start];
  };
  const mean = (costs) => costs.reduce((sum, cost) => sum + cost) / costs.length;
  const camera = () => canvas.dataset.camera.split(" ").map(Number);
  const [midX, midY] = [width / 2, height / 2];
  window.driver = {
    async zoom(wanted, [x, y]) {
      let [scale, dx, dy] = camera();
      const spot = [x * scale + dx, y * scale + dy];
      send(PointerEvent, "pointerdown", ...spot);
      send(PointerEvent, "pointermove", midX, midY);
      send(PointerEvent, "pointerup", midX, midY);
      const steps = Math.ceil(Math.log(wanted / scale) / 0.3);
      const deltaY = (-500 * Math.log(wanted / scale)) / steps;
      for (let step = 0; step < steps; step++) send(WheelEvent, "wheel", midX, midY, { deltaY });
      while (!canvas.dataset.camera) await new Promise((done) => setTimeout(done, 50));
    },
    panning() {
      const turns = Array.from({ length: 61 }, (_, step) => (2 * Math.PI * step) / 60);
      const spots = turns.map((turn) => [midX + 150 * Math.cos(turn), midY + 150 * Math.sin(turn)]);
      send(PointerEvent, "pointerdown", ...spots[0]);
      const costs = spots.flatMap((spot) => send(PointerEvent, "pointermove", ...spot));
      send(PointerEvent, "pointerup", ...spots[0]);
      return mean(costs);
    },
    // The row header always has a vertex to point at, and favours the best connected.
    "hovering vertices"() {
      const ys = Array.from({ length: 40 }, (_, step) => 130 + ((height - 140) * step) / 40);
      return mean(ys.flatMap((y) => send(PointerEvent, "pointermove", 20, y)));
    },
    "hovering anywhere"() {
      const spots = Array.from({ length: 150 }, (_, step) => [
        width * (0.25 + 0.6 * ((step * 0.618) % 1)),
        height * (0.2 + (0.75 * step) / 150),
      ]);
      return mean(spots.flatMap((spot) => send(PointerEvent, "pointermove", ...spot)));
    },
  };
}"""
ACTIONS = ("panning", "hovering vertices", "hovering anywhere")


def open_page(browser: Browser, path: Path) -> Page:
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.goto(f"{path.as_uri()}#whole")
    page.wait_for_selector("canvas[data-camera]", timeout=120_000)
    return page


def write_page(source: Path, folder: Path) -> tuple[Path, list[float]]:
    """The page, and the median junction, which is where the drawing is densest."""
    picture = ldrawing.draw(source, effort="fast", time_limit=10)
    picture.save(path := folder / f"{source.name}.html")
    junctions = picture._figure.scene.graph.marks["junctions"]
    return path, [float(sorted(axis)[len(axis) // 2]) for axis in (junctions.x, junctions.y)]


def compare_frames(browser: Browser, folder: Path, wiki_vote: Path) -> None:
    written = [write_page(source, folder) for source in (GRAPHS["pandas"], wiki_vote)]
    pages = [open_page(browser, path) for path, _ in written]
    for page in pages:
        page.evaluate(DRIVER)
    print("| zoom | frame | pandas, ms | wiki-Vote, ms | ratio |\n|---|---|---:|---:|---:|")
    for zoom, scale in ZOOMS.items():
        for page, (_, core) in zip(pages, written, strict=True) if scale else ():
            page.evaluate("(to) => driver.zoom(...to)", [scale, core])
        for action in ACTIONS:
            rounds = [
                [page.evaluate("(action) => driver[action]()", action) for page in pages]
                for _ in range(ROUNDS)
            ]
            small, large = (sorted(costs)[ROUNDS // 2] for costs in zip(*rounds, strict=True))
            print(f"| {zoom} | {action} | {small:.1f} | {large:.1f} | {large / small:.2f} |")
    for page in pages:
        page.close()


def open_and_search(browser: Browser, folder: Path) -> None:
    path, _ = write_page(GRAPHS["debian-all"], folder)
    start = time.perf_counter()
    page = open_page(browser, path)
    opened = time.perf_counter()
    page.get_by_role("combobox").fill("python3-numpy")
    page.get_by_role("option").first.wait_for()
    found = time.perf_counter()
    page.keyboard.press("Enter")
    page.get_by_role("heading", name="python3-numpy", exact=True).wait_for()
    print("\n| debian-all | |\n|---|---:|")
    print(f"| file, MB | {path.stat().st_size / 1e6:.1f} |")
    print(f"| open, s | {opened - start:.2f} |\n| search, s | {found - opened:.2f} |")


def compare_map(package: Path, release: Path, folder: Path) -> None:
    """From source to HTML, against a release whose page has no map."""
    old, new = (
        time_process([command, "imports", package, "-o", folder / "imports.html"], ROUNDS).seconds
        for command in (release, LDRAWING)
    )
    print("\n| package | 1.0.0, s | with the map, s | ratio |\n|---|---:|---:|---:|")
    print(f"| {package.name} | {old:.2f} | {new:.2f} | {new / old:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wiki_vote", nargs="?", type=Path, help="SNAP's wiki-Vote.txt")
    parser.add_argument(
        "--map",
        nargs=2,
        type=Path,
        metavar=("DJANGO", "RELEASE"),
        help="the folder of the django package, and the ldrawing command of release 1.0.0",
    )
    arguments = parser.parse_args()
    if not (arguments.wiki_vote or arguments.map):
        parser.error("give wiki-Vote.txt, --map, or both")
    with tempfile.TemporaryDirectory() as folder:
        if arguments.wiki_vote:
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(
                    executable_path=shutil.which("chromium"), args=["--disable-gpu"]
                )
                compare_frames(browser, Path(folder), arguments.wiki_vote)
                open_and_search(browser, Path(folder))
        if arguments.map:
            package, release = arguments.map
            compare_map(package, release, Path(folder))


if __name__ == "__main__":
    main()
