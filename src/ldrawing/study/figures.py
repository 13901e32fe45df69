"""The paper's plots, from our runs."""

from collections.abc import Iterator, Sequence
from io import BytesIO

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from ldrawing.study.plan import METHODS
from ldrawing.study.results import Numbers, Results
from ldrawing.study.suites import DENSITIES, Cell

_SHOWN_DENSITY = 30
_PENS = {
    "exact": ("#000000", "s"),
    "auto": ("#009e73", "x"),
    "incremental": ("#0072b2", "o"),
    "ood": ("#d55e00", "^"),
    "random": ("#8a8a8a", "v"),
}
_DENSITY_PENS = (("#8fc3e8", "v"), ("#4f9bd0", "^"), ("#1f6aa8", "s"), ("#0a2f57", "o"))
_FORMATS: dict[str, dict[str, None]] = {"png": {}, "pdf": {"CreationDate": None}}
"""With the metadata to leave out, so that equal results give equal bytes."""


def figures(results: Results) -> Iterator[tuple[str, bytes]]:
    """Each file's name and content."""
    plots = {
        "ink-per-graph": _ink_per_graph,
        "ink-by-size": _ink_by_size,
        "ink-by-density": _ink_by_density,
        "ink-saved": _ink_saved,
        "time-by-density": _time_by_density,
        "time-by-size": _time_by_size,
    }
    for name, plot in plots.items():
        figure = Figure(figsize=(5.6, 4.2), dpi=130, layout="constrained")
        axes = figure.add_subplot()
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="y", color="#e8e8e8")
        plot(axes, results)
        axes.title.set_fontsize(11)
        figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
        for format, metadata in _FORMATS.items():
            figure.savefig(content := BytesIO(), format=format, metadata=metadata)
            yield f"{name}.{format}", content.getvalue()


def _ink_per_graph(axes: Axes, results: Results) -> None:
    cell = Cell(max(results.plan.small_sizes), _SHOWN_DENSITY)
    graphs = range(1, results.plan.graphs + 1)
    for method in results.methods(cell):
        _curve(
            axes, graphs, results.ink([cell], method)[0][:, None], METHODS[method], _PENS[method]
        )
    title = f"Ink per graph: {cell.vertices} vertices, {cell.arcs} arcs"
    axes.set(title=title, xlabel="graph", ylabel="ink")


def _ink_by_size(axes: Axes, results: Results) -> None:
    sizes = results.plan.small_sizes
    _ink_curves(axes, results, sizes, [Cell(size, _SHOWN_DENSITY) for size in sizes])
    axes.set(title=f"Ink by size, at {_SHOWN_DENSITY}% density", xlabel="vertices", ylabel="ink")


def _ink_by_density(axes: Axes, results: Results) -> None:
    size = max(results.plan.small_sizes)
    _ink_curves(axes, results, DENSITIES, [Cell(size, density) for density in DENSITIES])
    axes.set(title=f"Ink by density, at {size} vertices", xlabel="density (%)", ylabel="ink")


def _ink_curves(axes: Axes, results: Results, x: Sequence[int], cells: list[Cell]) -> None:
    for method in results.methods(cells[0]):
        _curve(axes, x, results.ink(cells, method), METHODS[method], _PENS[method])
    axes.set_ylim(bottom=0)


def _ink_saved(axes: Axes, results: Results) -> None:
    sizes = results.plan.large_sizes
    cells = [Cell(size, _SHOWN_DENSITY) for size in sizes]
    most = np.array([cell.most_ink for cell in cells])[:, None, None]
    for method in results.methods(cells[0]):
        _curve(axes, sizes, most - results.ink(cells, method), METHODS[method], _PENS[method])
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    title = f"Ink saved against 2n(n − 1), at {_SHOWN_DENSITY}% density"
    axes.set(title=title, xlabel="vertices", ylabel="ink saved", ylim=(0, None))


def _time_by_density(axes: Axes, results: Results) -> None:
    sizes = results.plan.large_sizes
    for density, pen in zip(DENSITIES, _DENSITY_PENS, strict=True):
        seconds = results.seconds([Cell(size, density) for size in sizes], "incremental")
        _curve(axes, sizes, 1000 * seconds, f"{density}%", pen)
    _label_times(axes, "by density")


def _time_by_size(axes: Axes, results: Results) -> None:
    sizes = results.plan.large_sizes
    times = 1000 * results.seconds(results.large, "incremental").reshape(len(sizes), 1, -1)
    _curve(axes, sizes, times, "all densities", _PENS["incremental"])
    _label_times(axes, "over all densities")


def _label_times(axes: Axes, how: str) -> None:
    title = f"Running time of IncrementaLDraw, {how}"
    axes.set(title=title, xlabel="vertices", ylabel="milliseconds", ylim=(0, None))


def _curve(axes: Axes, x: Sequence[int], values: Numbers, label: str, pen: tuple[str, str]) -> None:
    """`values` is by point, graph and run. A bar is the runs' deviation, averaged over graphs."""
    color, marker = pen
    axes.errorbar(
        x,
        values.mean(axis=(1, 2)),
        values.std(axis=2).mean(axis=1) if values.shape[2] > 1 else None,
        label=label,
        color=color,
        marker=marker,
        markersize=6,
        markerfacecolor="none",
        linewidth=1.2,
        linestyle="--" if marker == "x" else "-",  # The default often lies on the optimum.
        capsize=2.5,
    )
    axes.set_xticks(x)
