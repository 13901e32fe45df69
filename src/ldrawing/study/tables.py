"""The study in words and numbers: summary.md and graphs.csv."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from ldrawing.study.plan import METHODS, Plan
from ldrawing.study.results import Numbers, Results
from ldrawing.study.sharing import KINDS, Case, Outcome, cases
from ldrawing.study.suites import DENSITIES, Cell

_BASELINES = ("ood", "random")
_CLOSE = 0.05


def by_graph(results: Results) -> str:
    """CSV, with a line for each method on each graph."""
    lines = ["vertices,density,arcs,graph,method,runs,mean,deviation,least,most,mean_seconds"]
    for cell in results.small + results.large:
        for method in results.methods(cell):
            inks, times = results.ink([cell], method)[0], results.seconds([cell], method)[0]
            lines += [
                f"{cell.vertices},{cell.density},{cell.arcs},{graph},{method},{len(ink)},"
                f"{ink.mean():.2f},{ink.std():.2f},{ink.min():.0f},{ink.max():.0f},{time.mean():.6f}"
                for graph, (ink, time) in enumerate(zip(inks, times, strict=True))
            ]
    return "\n".join(lines) + "\n"


def summary(results: Results) -> str:
    """Markdown."""
    plan = results.plan
    parts = [
        f"Seed {plan.seed}; {plan.graphs} graphs a cell; on each graph {plan.runs} runs of "
        "IncrementaLDraw, OOD and random, and one of the optimum and of ldrawing's default.",
        "### First suite: mean ink",
        _ink_table(results, results.small, ",.1f"),
        "### Second suite: mean ink",
        _ink_table(results, results.large, ",.0f"),
        "### Second suite: mean milliseconds a run",
        _time_table(results),
        "### The paper's claims",
        _table(["", "claim", "measured"], _numbered(_claims(results)), "---"),
    ]
    return "\n\n".join(parts) + "\n"


def sharing_summary(plan: Plan, outcomes: Mapping[Case, Outcome]) -> str:
    """Markdown. Each cell compares the totals over its graphs."""
    totals = defaultdict[tuple[int, str], Numbers](lambda: np.zeros((2, 2)))
    for case in cases(plan):
        _, plain_ink, ink, width, height, _ = outcomes[case]
        totals[case[:2]] += [[width * height, case.vertices**2], [ink, plain_ink]]
    parts = []
    for at, name in enumerate(("Area", "Ink")):
        saved = {cell: f"{1 - of[at, 0] / of[at, 1]:.1%}" for cell, of in totals.items()}
        rows = ([str(n), *(saved.get((n, arcs), "") for arcs in KINDS)] for n in plan.sharing_sizes)
        heads = (f"{arcs.removeprefix('1')} arcs" if arcs[-1] == "n" else arcs for arcs in KINDS)
        parts += [f"### {name} saved by sharing rows and columns", _table(["n", *heads], rows)]
    return "\n\n".join(parts) + "\n"


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]], rule: str = "---:") -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [heads, [rule] * len(heads), *rows])


def _numbered(rows: Iterable[tuple[str, str]]) -> list[tuple[str, ...]]:
    return [(str(number), *row) for number, row in enumerate(rows, 1)]


def _ink_table(results: Results, cells: list[Cell], form: str) -> str:
    methods = results.methods(cells[0])
    means = np.column_stack([results.mean_ink(cells, method) for method in methods])
    rows = (
        [
            str(cell.vertices),
            f"{cell.density}%",
            *(f"{ink:{form}}" for ink in inks),
            f"{cell.most_ink:,}",
        ]
        for cell, inks in zip(cells, means, strict=True)
    )
    return _table(["n", "density", *(METHODS[method] for method in methods), "2n(n-1)"], rows)


def _time_table(results: Results) -> str:
    methods, rows = results.methods(results.large[0]), []
    for size in results.plan.large_sizes:
        cells = [cell for cell in results.large if cell.vertices == size]
        times = (1000 * results.seconds(cells, method).mean() for method in methods)
        rows.append([str(size), *(f"{time:,.1f}" for time in times)])
    return _table(["n", *(METHODS[method] for method in methods)], rows)


def _claims(results: Results) -> Iterator[tuple[str, str]]:
    yield from _claims_on_small_graphs(results)
    size = max(results.plan.small_sizes)
    cells = [cell for cell in results.small if cell.vertices == size]
    excess = results.mean_ink(cells, "random") / results.mean_ink(cells, "exact") - 1
    yield (
        "The methods differ less on denser graphs",
        f"At n = {size}, random exceeds the optimum by {_by_density(excess, '.0%')}",
    )

    series = [[Cell(size, density) for size in results.plan.large_sizes] for density in DENSITIES]
    growth = [_exponent(cells, results.mean_ink(cells, "incremental")) for cells in series]
    yield "Ink grows quadratically with n", f"The exponent is {_by_density(growth, '.2f')}"
    for baseline in _BASELINES:
        growth = [
            _exponent(
                cells, results.mean_ink(cells, baseline) - results.mean_ink(cells, "incremental")
            )
            for cells in series
        ]
        yield (
            f"The ink saved against {METHODS[baseline]} grows linearly with n",
            f"The exponent is {_by_density(growth, '.2f')}",
        )


def _claims_on_small_graphs(results: Results) -> Iterator[tuple[str, str]]:
    cells = results.small
    best, ours, ood, luck = (results.ink(cells, of) for of in ("exact", "incremental", *_BASELINES))
    optimum, mean = best[..., 0], ours.mean(axis=2)
    rival = np.minimum(ood.mean(axis=2), luck.mean(axis=2))
    shown = cells.index(Cell(max(results.plan.small_sizes), 30))
    where = f"at n = {cells[shown].vertices} and 30%"

    def tally(holds: np.ndarray) -> str:
        return (
            f"{holds[shown].sum()} of {holds[shown].size} graphs {where}, "
            f"and {holds.sum()} of {holds.size} in the first suite"
        )

    def by_size(values: np.ndarray) -> str:
        sizes = np.array([cell.vertices for cell in cells])
        return ", ".join(f"{values[sizes == n].mean():.1%} at n = {n}" for n in np.unique(sizes))

    saved = 1 - results.mean_ink(results.large, "incremental") / np.minimum(
        *(results.mean_ink(results.large, baseline) for baseline in _BASELINES)
    )
    yield (
        "IncrementaLDraw is always largely better than OOD and random",
        f"Its mean is below both on {tally(mean < rival)}. Against the better of them it saves "
        f"{by_size(1 - mean / rival)}, and {saved.min():.1%} to {saved.max():.1%} "
        "in the second suite",
    )
    yield (
        "It is not rarely close to the optimum",
        f"Runs within {_CLOSE:.0%} of it: {by_size(ours <= best * (1 + _CLOSE))}. "
        f"Mean excess: {by_size(ours / best - 1)}",
    )
    yield (
        "It is closer to the optimum than to the other methods",
        f"On {tally(mean - optimum < rival - mean)}",
    )
    ratios = ours.max(axis=2) / ood.min(axis=2)
    yield (
        "Its worst run is always comparable with OOD's best",
        f"Their ratio is {ratios[shown].min():.2f} to {ratios[shown].max():.2f} {where}, "
        f"and {ratios.min():.2f} to {ratios.max():.2f} in the first suite",
    )
    worst = results.ink(results.large, "incremental").max(axis=2)
    wins = worst < results.ink(results.large, "random").min(axis=2)
    yield (
        "Its worst run is significantly better than random's best, at every size and density",
        f"It is better at all on {tally(ours.max(axis=2) < luck.min(axis=2))}; "
        f"in the second, on {wins.sum()} of {wins.size}",
    )


def _by_density(values: Iterable[float], form: str) -> str:
    pairs = zip(values, DENSITIES, strict=True)
    return ", ".join(f"{value:{form}} at {density}%" for value, density in pairs)


def _exponent(cells: list[Cell], values: Numbers) -> float:
    """Of the power of n that fits best."""
    return float(np.polyfit(np.log([cell.vertices for cell in cells]), np.log(values), 1)[0])
