"""One building judged by a choice of rules: statuses as columns, working on demand."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from ..dsl.language import language, say
from ..dsl.model import Program, Rule
from ..facts.attestations import Attestation
from ..facts.errors import Notice
from ..facts.store import Store
from .columns import Array
from .derivations import Derivations, Step, Verdict
from .evaluator import Evaluator
from .paths import Cell, Paths
from .verdicts import CODES, STATUSES, Status, judge


class Results:
    def __init__(
        self, program: Program, store: Store, rules: Iterable[Rule], only: Iterable[str] = ()
    ) -> None:
        self.only = list(only)  # how the user chose the rules
        self.program, self.store, self.rules = program, store, list(rules)
        self.evaluator = Evaluator(program, store)
        self.paths = Paths(self.evaluator)
        self._derivations: dict[str, Derivations] = {}
        self._codes: dict[Rule, Array] = {}
        self._attested: dict[str, dict[int, Attestation]] = {}
        for each in store.attestations:
            self._attested.setdefault(each.rule, {})[each.row] = each

    @property
    def derivations(self) -> Derivations:
        """In the current language."""
        if language() not in self._derivations:
            self._derivations[language()] = Derivations(self.evaluator)
        return self._derivations[language()]

    def codes(self, rule: Rule) -> Array:
        if rule not in self._codes:
            codes = self._codes[rule] = judge(self.evaluator, rule)
            attested = self._attested.get(rule.name, {})
            for row, attestation in attested.items():
                if not _objection(rule, STATUSES[codes[row]], attestation):
                    codes[row] = CODES[Status(attestation.outcome)]
        return self._codes[rule]

    @property
    def notices(self) -> list[Notice]:
        """With those on attestations that settle nothing."""
        found = list(self.store.notices)
        for rule in (rule for rule in self.rules if rule.name in self._attested):
            computed = judge(self.evaluator, rule)
            for row, each in self._attested[rule.name].items():
                if why := _objection(rule, STATUSES[computed[row]], each):
                    about = f"{rule.name}, {each.subject}"
                    found.append(
                        Notice(
                            each.place,
                            say(
                                "{verdict}: the attestation has no effect, since {why}",
                                verdict=about,
                                why=why,
                            ),
                        )
                    )
        return found

    def attested_count(self) -> int:
        rules = (rule for rule in self.rules if rule.name in self._attested)
        return sum(int((judge(self.evaluator, r) != self.codes(r)).sum()) for r in rules)

    def rows(self, rule: Rule, status: Status) -> Array:
        return np.flatnonzero(self.codes(rule) == CODES[status])

    def verdict(self, rule: Rule, row: int) -> Verdict:
        verdict = self.derivations.verdict(rule, int(row), STATUSES[self.codes(rule)[row]])
        if attestation := self._attested.get(rule.name, {}).get(verdict.row):
            computed = STATUSES[judge(self.evaluator, rule)[row]]
            verdict.attestation = attestation if computed != verdict.status else None
        return verdict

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


def _objection(rule: Rule, computed: Status, attestation: Attestation) -> str:
    """Why an attestation cannot set this verdict, if it cannot."""
    if computed == Status.REVIEW:
        return ""
    if computed != Status.FAIL or attestation.outcome != Status.PASS:
        return say("the rules do not leave this verdict to a person")
    if rule.force == "shall":
        return say("nobody can waive a computed failure of this rule")
    return "" if attestation.note else say("a departure needs its justification as a note")
