"""A derivation as an indented tree."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..dsl.language import say
from ..engine.derivations import Derivations, Reading, Step, Verdict
from ..engine.paths import Cell
from ..engine.terms import Term, utilisation
from ..engine.tracing import Working
from . import lines
from .series import SeriesTable, cells_of, series_tables

_DEEPEST = 10  # a longer chain goes on below, at the left margin


def verdict_heading(verdict: Verdict) -> str:
    rule = verdict.rule
    force = "" if rule.force == "shall" else f" ({lines.force_text(rule)})"
    title = "" if rule.is_review else f"  {rule.title}"
    return f"{lines.citation(rule)}{title}{force}  [{rule.name}]"


def status_line(verdict: Verdict) -> str:
    return f"{lines.subject_text(verdict)}: {say(verdict.status.replace('_', ' ').upper())}"


def test_lines(verdict: Verdict) -> Iterator[str]:
    for test in lines.tests_of(verdict.term):
        ratio = utilisation(test)
        share = "" if ratio is None else say(", utilisation {ratio}", ratio=lines.ratio_text(ratio))
        yield f"{lines.test_line(test)}  {lines.outcome_text(test)}{share}"


class _Branch(NamedTuple):
    cell: Cell
    lead: str = ""
    indent: str = ""
    depth: int = 0
    nesting: int = 0


class Tree:
    """Shows each step once. A brief tree has a line per step, and only what the formula reads."""

    def __init__(self, derivations: Derivations, depth: int | None, brief: bool = False) -> None:
        self.derivations, self.depth, self.brief = derivations, depth, brief
        self._shown: set[Cell] = set()
        self._read: set[Reading] = set()
        self._tabled: set[Cell] = set()

    def of_verdict(self, verdict: Verdict) -> Iterator[str]:
        yield verdict_heading(verdict)
        yield status_line(verdict)
        details = [*test_lines(verdict), lines.reason(verdict)]
        if verdict.rule.note:
            details.append(say("note: {text}", text=verdict.rule.note))
        details += self._remarks(verdict.working, verdict.own_readings)
        yield from (f"  {line}" for line in details if line)
        yield from self.below(verdict.term, verdict.working)

    def of_step(self, cell: Cell) -> Iterator[str]:
        yield from self._walk([_Branch(cell)])

    def below(self, term: Term | None, working: Working) -> Iterator[str]:
        yield from self._walk(self._branches(term, working, _Branch(Cell("", 0)), set()))

    def _branches(
        self, term: Term | None, working: Working, stem: _Branch, skipped: set[Cell]
    ) -> list[_Branch]:
        # What only chose a branch or filtered a list is not repeated once it has been shown.
        others = [] if self.brief else [c for c in working.inputs if c not in self._shown]
        cells = [c for c in dict.fromkeys([*cells_of(term), *others]) if c not in skipped]
        leads = [("├─ ", "│  ")] * (len(cells) - 1) + [("└─ ", "   ")]
        return [
            _Branch(
                cell, stem.indent + lead, stem.indent + indent, stem.depth + 1, stem.nesting + 1
            )
            for cell, (lead, indent) in zip(cells, leads, strict=False)
        ]

    def _walk(self, start: list[_Branch]) -> Iterator[str]:
        waiting, later = start[::-1], start[:0]
        while waiting or later:
            if not waiting:
                yield ""
                waiting.append(later.pop(0))
            branch = waiting.pop()
            step = self.derivations.step(branch.cell)
            if step.term is not None and branch.cell in self._shown:
                yield f"{branch.lead}{_value(step)}  ({say('as above')})"
            elif step.working.inputs and branch.nesting >= _DEEPEST:
                yield f"{branch.lead}{_value(step)}  ({say('continued below')})"
                later.append(_Branch(branch.cell, depth=branch.depth))
            else:
                self._shown.add(branch.cell)
                tables = [] if self.brief else list(series_tables(self.derivations, step.term))
                skipped = {cell for table in tables for cell in table.later_rows}
                self._tabled |= skipped
                branches = self._branches(step.term, step.working, branch, skipped)
                deeper = bool(branches) and (self.depth is None or branch.depth < self.depth)
                first, *rest = [*self._lines(step), *(line for t in tables for line in _table(t))]
                yield branch.lead + first
                yield from (f"{branch.indent}{'│ ' if deeper else '  '}{line}" for line in rest)
                waiting += branches[::-1] if deeper else []
        yield from self._other_facts()

    def _other_facts(self) -> Iterator[str]:
        """The facts that only the later rows of a table rest on."""
        steps = self.derivations.chain(sorted(self._tabled) if self.depth is None else ())
        facts = [step for step in steps if step.term is None and step.cell not in self._shown]
        self._shown.update(step.cell for step in facts)
        self._tabled.clear()
        yield from ["", say("The later rows of the tables also rest on:")] * bool(facts)
        yield from (f"  {_value(step)}  ({lines.origin(step)})" for step in facts)

    def _lines(self, step: Step) -> list[str]:
        if step.term is None:
            shown = f"{_value(step)}  ({lines.origin(step)})"
            note = step.entity.note if step.origin == "missing" else None
            notes = [say("note: {text}", text=note)] if note else []
            return [shown, *notes, *self._remarks(step.working, [])]
        source = f"  ({cited})" if (cited := lines.citations(step)) else ""
        if self.brief:
            word = say("Table {name}", name="")
            tables = [note for note in step.working.notes if note.startswith(word)]
            return [f"{step.path}: {lines.working_line(step)}{source}", *tables[:2]]
        heading = f"{step.path}  {step.entity.title}{source}"
        return [heading, lines.working_line(step), *self._remarks(step.working, step.readings)]

    def _remarks(self, working: Working, readings: Iterable[Reading]) -> list[str]:
        if self.brief:
            return []
        fresh = [reading for reading in readings if reading not in self._read]
        self._read.update(fresh)
        return lines.remarks(working) + [say("reading: {text}", text=each.text) for each in fresh]


def _table(table: SeriesTable) -> Iterator[str]:
    rows = [table.headings, *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield from ("  ".join(map(str.rjust, row, widths)) for row in rows)
    yield say("The first row is worked out below; the others go alike.")


def _value(step: Step) -> str:
    if step.member is None:
        return f"{step.path}: {step.written or '?'}"
    named = f"{step.path}: {step.result.symbol}" if step.result.symbol else step.path
    return f"{named} = {lines.result_text(step)}"
