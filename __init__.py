"""Checks a building against Azerbaijan's construction norms, and shows its working."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._version import __version__
from .dsl.diagnostics import RuleError
from .dsl.errors import ClusterError, OutputError, UnknownEditionError
from .dsl.language import speaking
from .dsl.sources import Folder
from .engine.loading import load_program
from .engine.paths import UnknownPathError
from .engine.results import Results
from .engine.verdicts import SelectionError, select
from .facts.errors import InputError
from .facts.reading import Facts, read_facts
from .report.report import Report

if TYPE_CHECKING:
    from .report.batch.report import BatchReport
    from .report.verification import Verification

__all__ = [
    "ClusterError",
    "InputError",
    "OutputError",
    "Report",
    "RuleError",
    "SelectionError",
    "UnknownEditionError",
    "UnknownPathError",
    "__version__",
    "check",
    "check_many",
    "verify",
]


def check(
    facts: Facts,
    edition: str | None = None,
    *,
    only: str | Iterable[str] = (),
    rules: Folder | Iterable[Folder] = (),
    overrides: Facts = (),
    mapping: str | os.PathLike[str] | None = None,
    lang: str = "en",
) -> Report:
    """Judge one building.

    `facts` is a mapping, a path, or a list of them to merge. `only` selects packs, clauses or
    rules, and `rules` names folders of the user's own packs. Where `overrides` and `facts`
    disagree, the first prevails. `mapping` is a file that maps IFC properties to facts.
    The report is written in `lang`, "en" or "az".
    """
    program = load_program(_folders(rules), None if edition is None else str(edition))
    selectors = [only] if isinstance(only, str) else list(only)
    chosen = select(program, selectors)
    with speaking(lang):
        store = read_facts(facts, program, overrides, mapping)
    return Report(Results(program, store, chosen, selectors), lang)


def check_many(
    portfolio: str | os.PathLike[str] | Mapping[str, Any],
    edition: str | None = None,
    *,
    only: str | Iterable[str] = (),
    rules: Folder | Iterable[Folder] = (),
    mapping: str | os.PathLike[str] | None = None,
    output: str | os.PathLike[str] | None = None,
    statuses: str | Iterable[str] = (),
    summary: str | os.PathLike[str] | None = None,
    values: str | Iterable[str] = (),
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> "BatchReport":
    """Judge many buildings.

    `portfolio` is a folder, or a table for each kind of record. `output` receives a row for each
    verdict that has one of the `statuses`, and `summary` a row for each building, with its
    `values`. `scheduler` is the address of a Dask cluster. `progress` is told how many buildings
    are done, and how many there are.
    """
    # Imported here: a plain check does not wait for pyarrow.
    from .engine.batch.job import Job
    from .report.batch.running import run_batch

    only, statuses, values = ([x] if isinstance(x, str) else [*x] for x in (only, statuses, values))
    folders = _folders(rules)
    job = Job.of(folders, None if edition is None else str(edition), only, values, bool(output))
    return run_batch(
        portfolio,
        job,
        mapping=mapping,
        output=output,
        summary=summary,
        statuses=statuses,
        scheduler=scheduler,
        progress=progress,
    )


def verify(
    report: str | os.PathLike[str], *, rules: Folder | Iterable[Folder] = ()
) -> "Verification":
    """Recompute a saved JSON report from its own facts. See `ok` and `differences`."""
    from .report.verification import verify_report

    return verify_report(Path(report), _folders(rules))


def _folders(rules: Folder | Iterable[Folder]) -> Iterable[Folder]:
    return [rules] if isinstance(rules, str | os.PathLike) else rules
