"""Finds the values of one fact for which a verdict would pass, and the facts that weigh most."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..dsl import nodes as n
from ..dsl.model import Cell as TableCell
from ..dsl.model import Curve, Fact, Rule
from ..dsl.types import TOLERANCE
from .columns import Array
from .derivations import Derivations, Step, Verdict
from .evaluator import Evaluator
from .numeric import COMPARISONS
from .paths import Cell
from .results import Results
from .terms import utilisation
from .trials import Trials, nodes_behind, upstream, with_value
from .verdicts import CODES, STATUSES, Status, judge

_MOST_ROWS = 60_000  # in one batch of trials
_SPLITS, _ROUNDS = 80, 8
_BESIDE = 3 * TOLERANCE  # just far enough from a figure not to equal it
_NUDGE = 1e-3
_MOST_WEIGHED = 200


class Stretch(NamedTuple):
    """An end is None where the rule holds as far as the search goes."""

    low: float | None
    high: float | None
    with_low: bool = True
    with_high: bool = True


@dataclass
class Solution:
    step: Step
    stretches: list[Stretch] = field(
        default_factory=list
    )  # a label is a stretch from itself to itself
    searched: tuple[float, float] = (0, 0)
    closed_form: str = ""  # the limits as sympy found them, if it could
    confirmed: float | None = None  # the nearest passing value, tried on the whole building
    breaks: list[tuple[Rule, str, Status]] = field(default_factory=list)


def solve(results: Results, verdict: Verdict, cell: Cell) -> Solution:
    step = results.derivations.step(cell)
    fact = step.member
    assert isinstance(fact, Fact)
    search, solution = _Search(results, verdict, step, fact), Solution(step)
    if fact.type.kind != "number":
        points = np.arange(len(fact.type.labels.labels) if fact.type.labels else 2, dtype=float)
        solution.stretches = [Stretch(x, x) for x in points[search.passes(points)].tolist()]
    else:
        from .limits import limits  # sympy takes half a second to import

        roots, form = limits(results.derivations, verdict.term, cell)
        points = search.points(roots)
        solution.stretches, solution.searched = search.stretches(points), (points[0], points[-1])
        ends = [end for stretch in solution.stretches for end in stretch[:2] if end is not None]
        exact = all(any(math.isclose(end, root, rel_tol=2e-5) for root in roots) for end in ends)
        solution.closed_form = form if ends and exact else ""
    _confirm(results, verdict, solution, search)
    return solution


class _Search:
    def __init__(self, results: Results, verdict: Verdict, step: Step, fact: Fact) -> None:
        self.trials = Trials(results.evaluator, verdict.rule, verdict.row)
        self.cell, self.fact = step.cell, fact
        self.now = float(step.result.value) if step.result.known else None

    def passes(self, points: Array) -> Array:
        found, size = [], max(1, _MOST_ROWS // self.trials.size)
        for start in range(0, len(points), size):
            changes = [(self.cell, x) for x in points[start : start + size].tolist()]
            evaluator, rows = self.trials.run(changes)
            found.append(judge(evaluator, self.trials.rule)[rows] == CODES[Status.PASS])
        return np.concatenate(found)

    def points(self, roots: list[float]) -> Array:
        """A wide grid, and both sides of every figure at which a table or a case may step."""
        centre = abs(self.now or 0) or self.fact.type.unit.scale
        grid = centre * np.concatenate([np.geomspace(1e-4, 1e4, 81), np.linspace(0.05, 4, 80), [0]])
        figures = np.array([*roots, *self._figures(), *(bound for _, bound in self.fact.valid)])
        points = np.concatenate(
            [grid, -grid, figures, figures * (1 - _BESIDE), figures * (1 + _BESIDE)]
        )
        if self.fact.type.whole:
            points = np.concatenate([np.floor(points), np.ceil(points), np.arange(100)])
        for sign, bound in self.fact.valid:
            points = points[COMPARISONS[sign](points, bound)]
        return np.unique(points + 0.0)

    def _figures(self) -> Iterator[float]:
        for node in nodes_behind(self.trials.program, self.trials.rule):
            if isinstance(node, n.Literal) and node.type.fits(self.fact.type):
                yield float(node.value)
            elif isinstance(node, n.Lookup):
                for key in (key for key in node.table.keys if key.type.fits(self.fact.type)):
                    yield from key.breaks
                    entries = node.table.columns[node.column].entries if key.edges else []
                    yield from (x for entry in entries for x in _points_of(entry))

    def stretches(self, points: Array) -> list[Stretch]:
        passing = self.passes(points)
        found = []
        for passes, group in groupby(range(len(points)), passing.__getitem__):
            run = list(group)
            if passes:
                sides = ((run[0], run[0] - 1), (run[-1], run[-1] + 1))
                low, high = (
                    self._edge(points[inside], points[outside])
                    if 0 <= outside < len(points)
                    else (None, True)
                    for inside, outside in sides
                )
                found.append(Stretch(low[0], high[0], low[1], high[1]))
        return found

    def _edge(self, inside: float, outside: float) -> tuple[float | None, bool]:
        """Where passing ends, to six digits and never on the unsafe side; and if that passes."""
        for _ in range(_ROUNDS):
            if abs(outside - inside) <= (1 if self.fact.type.whole else 2 * _BESIDE * abs(inside)):
                break
            points = np.linspace(inside, outside, _SPLITS + 1)
            points = np.rint(points) if self.fact.type.whole else points
            last = min(int(np.append(self.passes(points[1:-1]), False).argmin()), _SPLITS - 1)
            inside, outside = points[last], points[last + 1]
        if self.fact.type.whole or not inside:
            return float(inside), True
        digit = self._digit(inside)
        nearest = round(inside / digit) * digit
        if math.isclose(nearest, inside, rel_tol=1e-8):
            return nearest, bool(self.passes(np.array([nearest]))[0])
        return (math.floor if outside > inside else math.ceil)(inside / digit) * digit, True

    def _digit(self, value: float) -> float:
        """The worth of a value's sixth digit, in its own unit."""
        scale = self.fact.type.unit.scale
        return float(10.0 ** (math.floor(math.log10(abs(value) / scale or 1)) - 5) * scale)

    def candidates(self, stretches: list[Stretch]) -> list[float]:
        found = [self.now] if self.now is not None else []
        for low, high, with_low, with_high in stretches:
            found += [] if low is None else [low + 100 * self._digit(low) * (not with_low)]
            found += [] if high is None else [high - 100 * self._digit(high) * (not with_high)]
        return sorted(found, key=lambda value: abs(value - (self.now or 0)))


def _points_of(entry: TableCell | Curve) -> Iterator[float]:
    if isinstance(entry, Curve):
        yield from entry.points.tolist()
        yield from (x for part in entry.parts for x in _points_of(part))


def _confirm(results: Results, verdict: Verdict, solution: Solution, search: _Search) -> None:
    program, cell = results.program, solution.step.cell
    for value in search.candidates(solution.stretches):
        again = Evaluator(program, with_value(program, results.store, cell, value))
        if judge(again, verdict.rule)[verdict.row] == CODES[Status.PASS]:
            solution.confirmed = value
            break
    else:
        return
    for rule in (rule for rule in results.rules if cell.key in upstream(program, rule.name)):
        before, after = judge(results.evaluator, rule), judge(again, rule)
        worse = (after == CODES[Status.FAIL]) | (
            (before == CODES[Status.PASS]) & (after != CODES[Status.NOT_APPLICABLE])
        )
        for row in np.flatnonzero(worse & (before != after)).tolist():
            solution.breaks.append(
                (rule, results.paths.record(rule.scope, row), STATUSES[after[row]])
            )


def given_facts(verdict: Verdict, trials: Trials) -> list[Step]:
    """The given facts in a verdict's chain, the nearest first."""
    derivations = verdict.derivations
    found = {cell: None for cell in verdict.working.inputs if cell.key not in trials.held}
    level = list(found)
    while level:
        inputs = (cell for each in level for cell in derivations.step(each).working.inputs)
        level = [c for c in dict.fromkeys(inputs) if c not in found and c.key not in trials.held]
        found |= dict.fromkeys(level)
    steps = map(derivations.step, found)
    return [step for step in steps if step.member and step.origin == "given"]


def weights(results: Results, verdict: Verdict) -> list[tuple[Step, float]]:
    """By how many per cent the utilisation moves for one per cent more of each fact."""
    before = utilisation(verdict.term) if verdict.term else None
    trials = Trials(results.evaluator, verdict.rule, verdict.row)
    steps = [
        s
        for s in given_facts(verdict, trials)
        if s.result.type.kind == "number" and not s.result.type.whole
    ]
    steps = steps[: min(_MOST_WEIGHED, _MOST_ROWS // trials.size)]
    if not before or not steps:
        return []
    evaluator, rows = trials.run([(step.cell, step.result.value * (1 + _NUDGE)) for step in steps])
    derivations, found = Derivations(evaluator), []
    for step, row in zip(steps, rows.tolist(), strict=True):
        term = derivations.verdict(verdict.rule, row, Status.FAIL).term
        if (
            term
            and (after := utilisation(term))
            and abs(weight := (after / before - 1) / _NUDGE) >= 0.005
        ):
            found.append((step, weight))
    return sorted(found, key=lambda pair: -round(abs(pair[1]), 2))
