"""Runs a batch from its source to its files."""

import os
from collections.abc import Callable, Collection, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from ...dsl.errors import OutputError
from ...engine.batch.cluster import cluster_at
from ...engine.batch.job import Job
from ...engine.batch.journal import Journal
from ...engine.batch.running import Here, Workers, run
from ...facts.portfolio.opening import is_read, open_portfolio
from .files import check_target, table_file
from .report import BatchReport
from .tables import VERDICTS, WORDS, building_rows, building_schema, verdict_rows

File = str | os.PathLike[str]
_MOST_PROBLEMS = 20  # told of one building


def run_batch(
    source: File | Mapping[str, Any],
    job: Job,
    *,
    mapping: File | None,
    output: File | None,
    summary: File | None,
    statuses: Collection[str],
    scheduler: str | None,
    progress: Callable[[int, int], None] | None,
) -> BatchReport:
    folder = None if isinstance(source, Mapping) else Path(source)
    targets = [Path(each) for each in (output, summary) if each is not None]
    _check_request(targets, statuses, folder, job)
    typed = opened = f"{folder}{os.sep}"
    if scheduler and folder:  # a worker has another working folder
        source, mapping = folder.absolute(), mapping and Path(mapping).absolute()
        typed, opened = "" if folder == Path() else typed, f"{source}{os.sep}"

    def told(message: object) -> str:
        return str(message).replace(opened, typed)

    with ExitStack() as stack:
        workers: Workers = Here(job)
        if scheduler:
            workers = stack.enter_context(cluster_at(scheduler, job))
        write_verdicts, write_summary = (
            _discard if path is None else stack.enter_context(table_file(Path(path), schema))
            for path, schema in ((output, VERDICTS), (summary, building_schema(job)))
        )
        portfolio = open_portfolio(source, job.program, mapping)
        journal = Journal(job, folder) if folder else None
        report = BatchReport(job, portfolio)
        report.notices = list(map(told, report.notices))
        if progress:
            progress(0, portfolio.size)
        for done in run(job, portfolio, workers, journal):
            causes = {
                place: "\n".join(map(told, problems[:_MOST_PROBLEMS]))
                for place, problems in sorted(done.outcome.problems.items())
            }
            rows = building_rows(job, done, portfolio.names, causes)
            report.add(done, rows, map(told, done.outcome.notices))
            write_summary(rows)
            if job.with_verdicts:
                for some in verdict_rows(job.rules, done, portfolio.names, causes, statuses):
                    write_verdicts(some)
            if progress:
                progress(done.stop, portfolio.size)
    if journal:
        journal.discard()
    return report


def _discard(rows: object) -> None:
    pass


def _check_request(
    targets: list[Path], statuses: Collection[str], folder: Path | None, job: Job
) -> None:
    for status in statuses:
        if status not in WORDS:
            raise OutputError(f"there is no status '{status}'; use {', '.join(WORDS)}")
    if len({path.resolve() for path in targets}) < len(targets):
        raise OutputError("the verdicts and the summary each need a file of their own")
    for path in targets:
        check_target(path)
        if folder and folder.is_dir() and is_read(path, folder, job.program):
            raise OutputError(f"{path} would be read as facts; write outside {folder}")
