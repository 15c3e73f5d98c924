"""What a batch is asked to do, in a form that another machine can take up."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from ...dsl.diagnostics import Source, suggest
from ...dsl.model import Member, Program, Rule
from ...dsl.sources import BUILT_IN, Folder, read_sources
from ...facts.portfolio.chunks import Portfolio
from ..loading import program_of
from ..paths import UnknownPathError
from ..verdicts import select

# A chunk ends at whichever comes first. Longer columns would fall out of the processor's cache.
MOST_BUILDINGS = 2**16
_MOST_ROWS = 2**17
_MOST_CELLS = 16_000_000
_SERIES_LENGTH = 5  # a guess: a chunk that turns out too large is halved


@dataclass(frozen=True)
class Job:
    sources: tuple[Source, ...]
    edition: str | None
    only: tuple[str, ...]
    values: tuple[str, ...]
    with_verdicts: bool
    code: str

    @staticmethod
    def of(
        folders: Iterable[Folder] = (),
        edition: str | None = None,
        only: Iterable[str] = (),
        values: Iterable[str] = (),
        with_verdicts: bool = False,
    ) -> "Job":
        sources = tuple(read_sources([BUILT_IN, *folders]))
        asked = tuple(dict.fromkeys(values))
        job = Job(sources, edition, tuple(only), asked, with_verdicts, code_digest())
        _ = job.rules, job.members  # a bad request is refused before any building is read
        return job

    def __reduce__(self) -> tuple[Any, ...]:
        asked = self.edition, self.only, self.values, self.with_verdicts, self.code
        return Job, (self.sources, *asked)

    @cached_property
    def program(self) -> Program:
        return program_of(self.sources, self.edition)

    @cached_property
    def rules(self) -> list[Rule]:
        return select(self.program, self.only)

    @cached_property
    def members(self) -> list[Member]:
        scopes = self.program.scopes
        offered = {k: m for k, m in self.program.members.items() if scopes[m.scope].single}
        for key in self.values:
            if key not in offered:
                hint = suggest(key, offered, "name a fact or a quantity, as building.height")
                raise UnknownPathError(f"'{key}' is not a value that a building has one of; {hint}")
        return [offered[key] for key in self.values]

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(ascii((self, np.__version__)).encode()).hexdigest()

    def _demand(self) -> tuple[Counter[str], dict[str, int]]:
        """For one record of each kind: about how many cells it takes, and rows in one column."""
        program = self.program
        waiting = [*(rule.name for rule in self.rules), *self.values]
        needed = set(waiting)
        while waiting:
            fresh = program.reads_of(waiting.pop()).keys() - needed
            needed |= fresh
            waiting += fresh
        cells, longest = Counter[str](), dict[str, int]()
        for key in needed:
            if entity := program.members.get(key) or program.rules.get(key):
                scope, rows = program.scopes[entity.scope], 1
                while scope.parent:
                    scope, rows = program.scopes[scope.parent], rows * _SERIES_LENGTH
                cells[scope.name] += rows
                longest[scope.name] = max(longest.get(scope.name, 1), rows)
        return cells, longest

    def plan(self, portfolio: Portfolio) -> Iterator[tuple[int, int]]:
        """Where each chunk starts and stops."""
        sizes, start = portfolio.sizes(), 0
        demand, longest = self._demand()
        least = demand.total()
        while start < portfolio.size:
            stop = min(portfolio.limit(start), start + MOST_BUILDINGS, start + _MOST_CELLS // least)
            if sizes:
                cells, fits = np.arange(1, stop - start + 1) * least, np.True_
                for kind, count in sizes.items():
                    records = count[start:stop].cumsum()
                    cells += records * demand[kind]
                    fits = fits & (records * longest.get(kind, 1) <= _MOST_ROWS)
                stop = start + int(np.count_nonzero(fits & (cells <= _MOST_CELLS)))
            stop = max(stop, start + 1)
            yield start, stop
            start = stop


@cache
def code_digest() -> str:
    """Of all the code that a verdict depends on."""
    root = BUILT_IN.parent
    found = (path for part in ("dsl", "facts", "engine") for path in (root / part).rglob("*"))
    files = sorted(path for path in found if path.is_file() and "__pycache__" not in path.parts)
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
