"""Checks a building against Azerbaijan's construction norms, and shows its working."""

import os
from collections.abc import Iterable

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

__all__ = [
    "InputError",
    "Report",
    "RuleError",
    "SelectionError",
    "UnknownEditionError",
    "UnknownPathError",
    "__version__",
    "check",
]


def check(
    facts: Facts,
    edition: str | None = None,
    *,
    only: str | Iterable[str] = (),
    rules: Folder | Iterable[Folder] = (),
    overrides: Facts = (),
    mapping: str | os.PathLike[str] | None = None,
) -> Report:
    """Judge one building.

    `facts` is a mapping, a path, or a list of them to merge. `only` selects packs, clauses or
    rules, and `rules` names folders of the user's own packs. Where `overrides` and `facts`
    disagree, the first prevails. `mapping` is a file that maps IFC properties to facts.
    """
    folders = [rules] if isinstance(rules, str | os.PathLike) else rules
    program = load_program(folders, None if edition is None else str(edition))
    chosen = select(program, [only] if isinstance(only, str) else only)
    return Report(Results(program, read_facts(facts, program, overrides, mapping), chosen))
