"""Checks a building against Azerbaijan's construction norms, and shows its working."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ._version import __version__
from .dsl.diagnostics import RuleError
from .dsl.errors import UnknownEditionError
from .dsl.sources import Folder
from .engine.loading import load_program
from .engine.paths import UnknownPathError
from .engine.results import Results
from .engine.verdicts import SelectionError, select
from .facts.errors import InputError
from .facts.reading import Facts, read_facts
from .report.report import Report

if TYPE_CHECKING:
    from .report.verification import Verification

__all__ = [
    "InputError",
    "Report",
    "RuleError",
    "SelectionError",
    "UnknownEditionError",
    "UnknownPathError",
    "__version__",
    "check",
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
    chosen, store = select(program, selectors), read_facts(facts, program, overrides, mapping)
    return Report(Results(program, store, chosen, selectors), lang)


def verify(
    report: str | os.PathLike[str], *, rules: Folder | Iterable[Folder] = ()
) -> "Verification":
    """Recompute a saved JSON report from its own facts. See `ok` and `differences`."""
    from .report.verification import verify_report

    return verify_report(Path(report), _folders(rules))


def _folders(rules: Folder | Iterable[Folder]) -> Iterable[Folder]:
    return [rules] if isinstance(rules, str | os.PathLike) else rules
