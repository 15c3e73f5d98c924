"""The result of a check, as the Python API hands it out."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Literal, TypeVar

from ..dsl.language import speaking
from ..dsl.types import KNOWN
from ..dsl.units import unit_for
from ..engine.paths import UnknownPathError
from ..engine.results import Results
from ..engine.verdicts import Status, select
from ..facts.attestations import ATTESTATIONS
from ..facts.reading import without_collection
from .data import report_data, tidy, verdict_data
from .explanation import explain
from .given import facts_mapping, listing_data, listing_text
from .summary import summary_text

T = TypeVar("T")


class Report:
    """Values and verdicts are computed when first asked for."""

    def __init__(self, results: Results, lang: str = "en") -> None:
        self._results, self._lang = results, lang

    @property
    def notices(self) -> list[str]:
        """What was left unread, overridden or assumed, and attestations that had no effect."""
        with speaking(self._lang):
            return list(map(str, self._results.notices))

    @property
    def sources(self) -> list[str]:
        """The files that were read."""
        store = self._results.store
        return [*store.files, *(store.texts[code] for code in store.motions)]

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
        verdicts = results.verdicts(rules, Status(status) if status else None)
        return iter(lambda: self._said(lambda: next(map(verdict_data, verdicts), None)), None)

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

    def explain(
        self,
        target: str,
        *,
        depth: int | None = None,
        symbolic: bool = False,
        solve: str | None = None,
    ) -> str:
        """The chain of a rule, quantity or clause; a closed form; or what of a fact would pass."""
        return self._said(lambda: explain(self._results, target, depth, symbolic, solve))

    def to_dict(self) -> dict[str, Any]:
        return self._written(report_data)

    def to_json(self) -> str:
        return _json(self.to_dict())

    def to_text(self, *, everything: bool = False) -> str:
        return self._said(lambda: summary_text(self._results, everything))

    # The writers below are imported when called, so that a plain check does not wait for them.

    def to_html(self) -> str:
        from .page.document import html_page

        return self._written(html_page)

    def to_xlsx(self) -> bytes:
        from .verdict_sheets import verdicts_workbook

        return self._written(verdicts_workbook)

    def to_bcf(self) -> bytes:
        from .xml_reports import bcf

        return self._written(bcf)

    def to_junit(self) -> str:
        from .xml_reports import junit

        return self._written(junit).decode()

    def reviews(self, form: Literal["xlsx", "yaml"] = "xlsx") -> bytes | str:
        """The open reviews, as attestations to be filled in."""
        from .verdict_sheets import reviews_workbook, reviews_yaml

        return self._written(reviews_workbook) if form == "xlsx" else self._written(reviews_yaml)

    def template(
        self,
        form: Literal["xlsx", "yaml"] = "xlsx",
        *,
        everything: bool = False,
        folder: str | Path = ".",
    ) -> bytes | str:
        """A form that holds these facts and asks for the rest, to be saved in `folder`."""
        from .forms import sections_of
        from .workbook_form import workbook_form
        from .yaml_form import yaml_form

        attestations = facts_mapping(self._results.program, self._results.store).get(
            ATTESTATIONS, []
        )
        with speaking(self._lang):
            sections = sections_of(self._results, everything, Path(folder))
            return (workbook_form if form == "xlsx" else yaml_form)(sections, attestations)

    def listing(self, form: Literal["text", "json"] = "text") -> str:
        """Each fact that was read, with its source."""
        program, store = self._results.program, self._results.store
        if form == "json":
            return _json(listing_data(program, store))
        return self._said(lambda: listing_text(program, store))

    def _written(self, writer: Callable[[Results], T]) -> T:
        return self._said(lambda: writer(self._results))

    def _said(self, work: Callable[[], T]) -> T:
        with speaking(self._lang), without_collection():
            return work()


def _json(data: dict[str, Any]) -> str:
    return json.dumps(data, ensure_ascii=False, indent=1, allow_nan=False) + "\n"
