"""The data behind the page's list of verdicts and their derivations."""

import json
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...dsl.language import say
from ...dsl.model import Rule
from ...engine.derivations import Reading, Step, Verdict
from ...engine.paths import Cell
from ...engine.printing import digits_for, formula
from ...engine.results import Results
from ...engine.terms import Term, utilisation
from ...engine.tracing import Working
from ...engine.verdicts import CODES, STATUSES, Status
from .. import lines
from ..series import series_tables
from .room import Claim, Room, inputs_of
from .typesetting import Math, symbol, typeset


class Explorer:
    """Whatever repeats stands once in `shared`, and is known by its place there."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.shared: dict[str, int] = {}
        self.steps: dict[Cell, int] = {}
        self.places: dict[tuple[Rule, int], int] = {}
        self.worst: dict[Rule, float] = {}
        self._readings: dict[Reading, None] = {}
        self._relied_on: dict[Cell, None] = {}
        self._claims: list[Claim] = []
        self.verdicts = [
            self._verdict(at, v) for at, rule in enumerate(results.rules) for v in self._of(rule)
        ]
        self.shortened = 0  # lists of inputs for the whole of which there is no room
        self._room = Room(self._claims, results.derivations)
        for row, claim, cells in zip(self.verdicts, self._claims, self._room.granted, strict=True):
            row += self._listed(cells, claim.inputs)
            if claim.status != Status.NOT_APPLICABLE:
                self._relied_on |= dict.fromkeys(cells)
        steps = map(results.derivations.step, self._room.steps)
        self._steps = dict(sorted((self._number(step.cell), self._step(step)) for step in steps))

    @cached_property
    def readings(self) -> list[Reading]:
        """Those behind the verdicts that apply, in the order of the clauses."""
        steps = map(self.results.derivations.step, sorted(self._room.behind(self._relied_on)))
        found = self._readings | dict.fromkeys(each for step in steps for each in step.readings)
        order = {clause: at for at, clause in enumerate(self.results.program.clauses)}
        return sorted(found, key=lambda reading: order[reading.clause] if reading.clause else -1)

    def to_json(self) -> str:
        rules = [
            [lines.citation(r), str(r.title), r.name, lines.force_text(r), str(r.note or "")]
            for r in self.results.rules
        ]
        words = {
            "statuses": [lines.status_text(s) for s in STATUSES],
            "of": say("{shown} of {all}"),
            "shortened": say("The page has no room for the rest; normtrace explain gives it."),
        }
        data = {"rules": rules, "verdicts": self.verdicts, "steps": list(self._steps.values())}
        text = _json(data | words)[:-1] + f',"shared":[{",".join(self.shared)}]}}'
        return text.replace("<", "\\u003c")  # so that no text can end the script element

    def _of(self, rule: Rule) -> list[Verdict]:
        """A rule that reaches none of its records is shown once."""
        rows = range(len(self.results.codes(rule)))
        idle = self.results.counts[rule][Status.NOT_APPLICABLE] == len(rows)
        found = [self.results.verdict(rule, row) for row in (rows[:1] if idle else rows)]
        if idle and len(rows) > 1:
            found[0].subject, found[0].row = rule.scope, len(rows)
        return found

    def _share(self, value: Any) -> int:
        return self.shared.setdefault(_json(value), len(self.shared))

    def _number(self, cell: Cell) -> int:
        return self.steps.setdefault(cell, len(self.steps))

    def _verdict(self, at: int, verdict: Verdict) -> list[Any]:
        rule, ratio = verdict.rule, utilisation(verdict.term) if verdict.term else None
        self.places[rule, verdict.row] = len(self.places)
        if ratio is not None:
            self.worst[rule] = max(ratio, self.worst.get(rule, 0))
        idle = verdict.status == Status.NOT_APPLICABLE
        if not idle:
            self._readings |= dict.fromkeys(verdict.own_readings)
        inputs = inputs_of(verdict.term, verdict.working)
        self._claims.append(Claim(rule, verdict.status, ratio or 0, inputs))
        tests = [
            [*self._test(test), lines.outcome_text(test)] for test in lines.tests_of(verdict.term)
        ]
        remarks = [lines.reason(verdict), *([] if idle else _remarks(verdict.working))]
        head = [at, self._share(lines.subject_text(verdict)), CODES[verdict.status]]
        shown = None if ratio is None else [round(ratio, 3), lines.ratio_text(ratio)]
        said = self._said(remarks, [] if idle else verdict.own_readings)
        return [*head, shown, bool(verdict.attestation), self._share(tests), said]

    def _test(self, test: Term) -> list[int]:
        if test.kind in ("not", "absent", "exists", "among", "outside"):
            return [self._share(f"t{lines.test_line(test)}")]
        forms = [
            typeset(test, None),
            *(_in_numbers(t) for t in (test, lines.worked_out(test)) if t and t.parts),
        ]
        return list(dict.fromkeys(map(self._share, forms)))

    def _said(self, remarks: list[str], readings: list[Reading]) -> int:
        said = [*filter(None, remarks), *(say("reading: {text}", text=r.text) for r in readings)]
        return self._share(said)

    def _step(self, step: Step) -> list[Any]:
        term, value = step.term, lines.result_text(step) if step.member else step.written or "?"
        forms, tables = [], []
        if term and term.type.kind == "boolean" and term.parts:
            forms = self._test(term)
        elif term:
            chain: list[Math] = [symbol(step.result.symbol)] * bool(step.result.symbol)
            chain += [typeset(term, None)] * bool(formula(term)) + [_in_numbers(term), f"n{value}"]
            forms = list(dict.fromkeys(map(self._share, chain)))
            tables = [
                [
                    [_heading(h) for h in t.headings],
                    t.rows,
                    ["", *(str(m.title) for m in t.columns)],
                ]
                for t in series_tables(self.results.derivations, term)
            ]
        note = [str(step.entity.note or "")] * (step.origin == "missing")
        about = [
            str(step.entity.title),
            lines.citations(step) if term else "",
            step.result.symbol and symbol(step.result.symbol),
        ]
        is_test = bool(term and term.type.kind == "boolean")
        return [
            step.path,
            self._share(about),
            value,
            lines.origin(step),
            is_test,
            forms,
            tables,
            self._said([*note, *_remarks(step.working)], step.readings),
            *self._listed(self._room.steps[step.cell], inputs_of(term, step.working)),
        ]

    def _listed(self, shown: list[Cell], inputs: list[Cell]) -> list[Any]:
        self.shortened += (is_short := len(shown) < len(inputs))
        return [list(map(self._number, shown)), int(is_short)]


def _remarks(working: Working) -> list[str]:
    """A condition that only names a fact or a quantity is left to that input's own line."""

    def names_only(test: Term) -> bool:
        return (test.parts[0] if test.kind in ("not", "exists", "absent") else test).kind == "read"

    return lines.remarks(
        replace(working, conditions=[c for c in working.conditions if not names_only(c)])
    )


def _heading(text: str) -> Math:
    name, comma, unit = text.rpartition(", ")
    return ["mrow", symbol(name), f"t, {unit}"] if comma else symbol(text)


def _in_numbers(term: Term) -> Math:
    return typeset(term, digits_for(term))


_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
