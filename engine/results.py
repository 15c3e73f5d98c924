"""One building judged by a choice of rules: statuses as columns, working on demand."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from ..dsl.model import Program, Rule
from ..facts.store import Store
from .columns import Array
from .derivations import Derivations, Step, Verdict
from .evaluator import Evaluator
from .paths import Cell
from .verdicts import CODES, STATUSES, Status, judge


class Results:
    def __init__(self, program: Program, store: Store, rules: Iterable[Rule]) -> None:
        self.program, self.store, self.rules = program, store, list(rules)
        self.evaluator = Evaluator(program, store)
        self.derivations = Derivations(self.evaluator)
        self.paths = self.derivations.paths
        self._codes: dict[Rule, Array] = {}

    def codes(self, rule: Rule) -> Array:
        if rule not in self._codes:
            self._codes[rule] = judge(self.evaluator, rule)
        return self._codes[rule]

    def rows(self, rule: Rule, status: Status) -> Array:
        return np.flatnonzero(self.codes(rule) == CODES[status])

    def verdict(self, rule: Rule, row: int) -> Verdict:
        return self.derivations.verdict(rule, int(row), STATUSES[self.codes(rule)[row]])

    def verdicts(self, rules: Iterable[Rule], status: Status | None = None) -> Iterator[Verdict]:
        for rule in rules:
            rows = self.rows(rule, status) if status else np.arange(len(self.codes(rule)))
            yield from (self.verdict(rule, row) for row in rows.tolist())

    @cached_property
    def counts(self) -> dict[Rule, dict[Status, int]]:
        tallies = {r: np.bincount(self.codes(r), minlength=len(STATUSES)) for r in self.rules}
        return {r: dict(zip(STATUSES, t.tolist(), strict=True)) for r, t in tallies.items()}

    def total(self, status: Status, mandatory: bool = False) -> int:
        counted = (r for r in self.rules if not mandatory or r.force != "recommended")
        return sum(self.counts[rule][status] for rule in counted)

    def ruled_out(self) -> list[Step]:
        """The collections that nobody listed and that such a structure is taken not to have."""
        judged = dict.fromkeys(r.scope for r in self.rules if r.scope in self.program.assumptions)
        steps = (self.derivations.step(Cell(name, 0)) for name in judged)
        return [step for step in steps if step.origin == "assumed"]
