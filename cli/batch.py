"""`batch`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from .. import check_many
from .common import AllowMissing, Edition, Only, RuleFolders, Strict, UsageError, emit, refusing

INTERRUPTED = 130


def batch(
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="FOLDER",
            help="Tables tied by a 'building' column, or a file or subfolder for each building.",
        ),
    ],
    only: Only = None,
    edition: Edition = None,
    rules: RuleFolders = None,
    form: Annotated[
        Literal["text", "json"], typer.Option("--format", help="Of what is printed.")
    ] = "text",
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Write a row for each verdict, as .csv or .parquet."),
    ] = None,
    status: Annotated[
        list[str] | None, typer.Option(help="Write only verdicts of this status. Repeatable.")
    ] = None,
    summary: Annotated[
        Path | None, typer.Option(help="Write a row for each building, as .csv or .parquet.")
    ] = None,
    value: Annotated[
        list[str] | None,
        typer.Option(help="A column for the summary, such as building.height. Repeatable."),
    ] = None,
    building: Annotated[
        str | None, typer.Option(metavar="NAME", help="Report on this building alone.")
    ] = None,
    explain: Annotated[
        str | None,
        typer.Option(metavar="TARGET", help="With --building: a rule, a quantity or a clause."),
    ] = None,
    lang: Annotated[
        Literal["en", "az"], typer.Option(help="With --building: the language of its report.")
    ] = "en",
    mapping: Annotated[
        Path | None, typer.Option(help="A file that maps IFC properties to facts.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="Cut no list short.")] = False,
    allow_missing: AllowMissing = False,
    strict: Strict = False,
) -> None:
    """Judge many buildings. An interrupted run resumes when it is started again.

    Exits 2 if any building is unusable, 1 if something mandatory fails, 3 if facts are missing.
    """
    with refusing():
        for option, used, other, needed in (
            ("--explain", explain, "--building", building),
            ("--status", status, "--output", output),
            ("--value", value, "--summary", summary),
        ):
            if used and needed is None:
                raise UsageError(f"{option} needs {other}")
        if building is None:
            with _progress_bar() as progress:
                result = check_many(
                    folder,
                    edition,
                    only=only or (),
                    rules=rules or (),
                    mapping=mapping,
                    output=output,
                    statuses=status or (),
                    summary=summary,
                    values=value or (),
                    scheduler=scheduler,
                    progress=progress,
                )
            if result.resumed:
                typer.echo(f"Resumed: {result.resumed:,} buildings were judged before.", err=True)
            emit(
                result.to_json() if form == "json" else result.to_text(everything=everything), None
            )
            raise typer.Exit(result.exit_code(allow_missing=allow_missing, strict=strict))
        if output or summary:
            raise UsageError("--building prints one report, and writes no table")
        from ..engine.batch.job import Job
        from ..facts.portfolio.opening import open_portfolio
        from ..report.batch.report import report_on

        job = Job.of(rules or (), edition, only or ())
        report = report_on(building, open_portfolio(folder, job.program, mapping), job, lang)
        if explain:
            emit(report.explain(explain), None)
            return
        emit(report.to_json() if form == "json" else report.to_text(everything=everything), None)
        raise typer.Exit(report.exit_code(allow_missing=allow_missing, strict=strict))


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    bars: list[Any] = []

    def show(done: int, total: int) -> None:
        if not bars:
            bar = typer.progressbar(length=total, label="Buildings", show_pos=True, file=sys.stderr)
            bars.append(stack.enter_context(bar))
        bars[0].update(done - bars[0].pos)

    try:
        with ExitStack() as stack:
            yield show if sys.stderr.isatty() else lambda done, total: None
    except KeyboardInterrupt:
        typer.echo("Interrupted, and nothing was written. Run it again to resume.", err=True)
        raise typer.Exit(INTERRUPTED) from None
