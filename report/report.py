"""The result of a check, as the Python API hands it out."""

import json
from collections.abc import Iterator
from typing import Any

from ..dsl.types import KNOWN
from ..dsl.units import unit_for
from ..engine.paths import UnknownPathError
from ..engine.results import Results
from ..engine.verdicts import Status, select
from .data import report_data, tidy, verdict_data
from .explanation import explain
from .summary import summary_text


class Report:
    """Values and verdicts are computed when first asked for."""

    def __init__(self, results: Results) -> None:
        self._results = results

    def value(self, path: str, unit: str | None = None) -> float | str | bool | None:
        """A fact or a quantity, in `unit` or else in its own; None where it has no value."""
        results = self._results
        cell = results.paths.find(path)
        if cell is None:
            return None
        kind = results.program.members[cell.key].type
        if unit and kind.kind != "number":
            raise ValueError(f"{path} is {kind}, and has no unit")
        wanted = unit_for(unit, kind.unit) if unit else None
        value, state = results.evaluator.column(cell.key).at(cell.row)
        if state != KNOWN:
            return None
        return tidy(value / wanted.scale if wanted else results.paths.plain(kind, value))

    def ids(self, collection: str) -> list[str] | None:
        """The ids of a collection's records; None where it is unknown."""
        results = self._results
        scope = results.program.scopes.get(collection)
        if scope is None or scope.single or scope.parent:
            raise UnknownPathError(f"'{collection}' is not a collection")
        if listed := results.store.collections.get(collection):
            return list(listed.ids)
        return [] if results.evaluator.column(collection).values[0] else None

    def verdicts(
        self, rule: str | None = None, status: str | None = None
    ) -> Iterator[dict[str, Any]]:
        """The verdicts as in `to_dict`, one at a time. `rule` selects as `--only` does."""
        results = self._results
        chosen = set(select(results.program, [rule] if rule else []))
        rules = (each for each in results.rules if each in chosen)
        return map(verdict_data, results.verdicts(rules, Status(status) if status else None))

    def counts(self) -> dict[str, dict[str, int]]:
        """For each rule, how many of its verdicts have each status."""
        return {
            rule.name: {status.value: number for status, number in tally.items()}
            for rule, tally in self._results.counts.items()
        }

    def exit_code(self, *, allow_missing: bool = False, strict: bool = False) -> int:
        """1 if something mandatory fails, 3 if it is undetermined, and otherwise 0."""
        total = self._results.total
        if total(Status.FAIL, mandatory=True):
            return 1
        undetermined = total(Status.UNDETERMINED, mandatory=True) and not allow_missing
        return 3 if undetermined or (strict and total(Status.REVIEW, mandatory=True)) else 0

    def explain(self, target: str, *, depth: int | None = None, symbolic: bool = False) -> str:
        """The chain of a rule, a quantity or a clause; or a quantity's closed form."""
        return explain(self._results, target, depth, symbolic)

    def to_dict(self) -> dict[str, Any]:
        return report_data(self._results)

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), ensure_ascii=False, indent=1, allow_nan=False) + "\n"

    def to_text(self, *, everything: bool = False) -> str:
        return summary_text(self._results, everything)
