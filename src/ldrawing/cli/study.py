"""`ldrawing study`."""

import sys
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

import click

from ldrawing import api
from ldrawing.cli.flags import Command, flags
from ldrawing.cli.output import plan as check_outputs
from ldrawing.cli.report import say
from ldrawing.layouts.options import FORMULATIONS
from ldrawing.plumbing import progress
from ldrawing.plumbing.errors import LDrawingError, OptionError
from ldrawing.plumbing.phrases import counted
from ldrawing.plumbing.workers import core_count
from ldrawing.readers.options import ReadOptions
from ldrawing.study import sharing, tables
from ldrawing.study.journal import Journal
from ldrawing.study.plan import METHODS, Plan, quick_plan
from ldrawing.study.reduction import reduce_profile
from ldrawing.study.report import plain_dot, report, suite_files
from ldrawing.study.results import Results
from ldrawing.study.runner import in_parallel, perform
from ldrawing.views.options import ViewOptions
from ldrawing.writers.atomic import write_atomically

_INPUT = click.argument("source", metavar="INPUT", type=click.Path(allow_dash=True, readable=False))
_LINES_IN_A_LOG = 10
_ARCS_OF_OVERHEAD = 10_000
"""A run takes about as long as this many more arcs would."""


@click.group("study", invoke_without_command=True)
@click.option(
    "-o",
    "--output",
    "folder",
    type=click.Path(path_type=Path),
    default="ldrawing-study",
    metavar="FOLDER",
    help="Write the results to this folder. If it holds a study already, that is resumed. "
    "[default: ldrawing-study]",
)
@click.option("--quick", is_flag=True, help="Use fewer graphs and runs, to finish in seconds.")
@click.option(
    "--seed",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help="The seed of all graphs and runs. [default: 0]",
)
@click.option(
    "--redo",
    type=click.Choice([*METHODS, sharing.NAME]),
    multiple=True,
    help="Discard this method's runs and make them again. Can be repeated.",
)
@click.option(
    "--save-graphs", is_flag=True, help="Also write the study's random graphs as DOT files."
)
@click.option(
    "--threads", type=click.IntRange(1), metavar="N", help="How many cores to use. [default: all]"
)
@click.pass_context
def command(
    context: click.Context,
    folder: Path,
    quick: bool,
    seed: int,
    redo: tuple[str, ...],
    save_graphs: bool,
    threads: int | None,
) -> None:
    """Repeat the paper's experiments.

    It also measures what vertices save by sharing rows and columns. The study takes some minutes,
    writes CSV files and plots to a folder, and prints a summary.

    \b
      ldrawing study --quick -o results
      ldrawing study -o results --redo auto
      ldrawing study model deps.dot -o deps.lp
    """
    if context.invoked_subcommand:
        return
    plan = quick_plan(seed) if quick else Plan(seed)
    _make_folder(folder)
    journal = Journal(folder / "runs.csv", plan, redo)
    shared = sharing.SharingJournal(folder / "sharing.csv", plan, sharing.NAME in redo)
    _complete(plan, journal, threads or core_count())
    _complete_sharing(plan, shared, threads or core_count())
    write_atomically(folder / "sharing.md", tables.sharing_summary(plan, shared.outcomes).encode())
    for name, content in report(Results(plan, journal)):
        write_atomically(folder / name, content)
    if save_graphs:
        _make_folder(folder / "graphs")
        for name, content in suite_files(plan):
            write_atomically(folder / "graphs" / name, content)
    summaries = (folder / name for name in ("summary.md", "sharing.md"))
    click.echo("\n".join(path.read_text(encoding="utf-8") for path in summaries), nl=False)
    say(f"wrote {folder}")


def _complete(plan: Plan, journal: Journal, workers: int) -> None:
    tasks = [(series, runs) for series in plan.series() if (runs := journal.missing(series))]
    planned, left = sum(map(plan.run_count, plan.series())), sum(len(runs) for _, runs in tasks)
    say(f"{left:,} of {counted(planned, 'run')} to make")
    work, done = sum(series.cell.arcs + _ARCS_OF_OVERHEAD for series, _ in tasks), 0
    with closing(perform(plan, tasks, workers)) as finished:
        for series, made in finished:
            journal.add(series, made)
            before, done = done, done + series.cell.arcs + _ARCS_OF_OVERHEAD
            progress.report("running the study", done / work)
            passed_a_mark = before * _LINES_IN_A_LOG // work < done * _LINES_IN_A_LOG // work
            if passed_a_mark and not sys.stderr.isatty():
                say(f"{done / work:.0%} done")
    journal.tidy()


def _complete_sharing(plan: Plan, journal: sharing.SharingJournal, workers: int) -> None:
    planned = list(sharing.cases(plan))
    tasks = [case for case in planned if case not in journal.outcomes]
    say(f"{len(tasks):,} of {counted(len(planned), 'graph')} to draw with shared rows and columns")
    with closing(in_parallel(partial(sharing.measure, plan), tasks, workers)) as finished:
        for done, (case, outcome) in enumerate(finished, 1):
            journal.add(case, outcome)
            progress.report("sharing rows and columns", done / len(tasks))
    journal.tidy()


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise LDrawingError(f"cannot make the folder {folder}: {error.strerror}") from error


@command.command("model", cls=Command)
@_INPUT
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="FILE",
    help="The file to write, ending in .lp or .mps.",
)
@click.option(
    "--formulation",
    type=click.Choice(FORMULATIONS),
    default="strong",
    help="Write the paper's program (plain) or a tighter one. [default: strong]",
)
@click.option("--axis", type=click.Choice(["x", "y"]), help="Write only this axis. [default: both]")
@flags(ReadOptions, ViewOptions)
def model(source: str, output: str, formulation: str, axis: str | None, **options: Any) -> None:
    """Write a graph's integer linear program for another solver."""
    from ldrawing.layouts.ilp import export_model

    suffix = _checked_suffix(output, (".lp", ".mps"), source)
    graph = api.read(source, **options)
    write_atomically(Path(output), export_model(graph, suffix, formulation, axis or "xy"))
    say(f"wrote {output}")


@command.command("reduce", cls=Command)
@_INPUT
@click.option(
    "-k",
    type=click.IntRange(0),
    required=True,
    metavar="N",
    help="The greatest profile that the instance allows.",
)
@click.option("-o", "--output", required=True, metavar="FILE", help="The DOT file to write.")
@flags(ReadOptions, ViewOptions)
def reduce(source: str, k: int, output: str, **options: Any) -> None:
    """Build the graph of the paper's NP-hardness proof.

    This turns an instance of the problem Profile, which is INPUT and the limit k, into a graph and
    a limit k' on its ink. It writes the graph, and prints k'.
    """
    _checked_suffix(output, (".dot", ".gv"), source)
    instance = reduce_profile(api.read(source, **options), k)
    write_atomically(Path(output), plain_dot(instance.graph))
    click.echo(instance.ink_limit)
    say(f"{len(instance.graph):,} vertices, {len(instance.graph.sources):,} arcs; wrote {output}")


def _checked_suffix(output: str, known: tuple[str, ...], source: str) -> str:
    if (suffix := Path(output).suffix.lower()) not in known:
        raise OptionError(f"the name {output!r} must end in {' or '.join(known)}")
    check_outputs([output], "text", False, [source])
    return suffix
