"""Operations on columns, and how each treats cells that are not known."""

from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from ..dsl import nodes as n
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED, UNKNOWN, Type
from ..facts.store import dtype_of
from .columns import Array, Column, worst_state
from .numeric import ARITHMETIC, COMPARISONS, EXACT_COMPARISONS, close


class Logic:
    """A connective, as an order of precedence: the cell that comes first in it prevails."""

    def __init__(self, *order: bool | int) -> None:
        self.decisive = order[0]
        self._states = np.array([KNOWN if isinstance(c, bool) else c for c in order], np.int8)
        self._values = np.array([cell is True for cell in order])
        places = {(type(cell), cell): place for place, cell in enumerate(order)}
        blanks = [places[int, state] for state in (UNKNOWN, UNDEFINED, NOT_APPLICABLE)]
        self._ranks = np.array([[places[bool, truth], *blanks] for truth in (False, True)], np.int8)

    def rank(self, column: Column) -> Array:
        found: Array = self._ranks[column.values.astype(np.int8), column.states]
        return found

    def column(self, ranks: Array) -> Column:
        states = self._states[ranks]
        return Column(self._values[ranks], states if states.any() else None)

    def combine(self, operands: Iterable[Column]) -> Column:
        """Later operands are not evaluated once every row is decided."""
        remaining = iter(operands)
        ranks = self.rank(next(remaining))
        while ranks.any() and (operand := next(remaining, None)) is not None:
            ranks = np.minimum(ranks, self.rank(operand))
        return self.column(ranks)


LOGIC = {
    "and": Logic(False, UNKNOWN, UNDEFINED, NOT_APPLICABLE, True),
    "or": Logic(True, UNKNOWN, UNDEFINED, False, NOT_APPLICABLE),
    # The parts of a rule: one that does not apply leaves the verdict to the others.
    "judge": Logic(False, UNKNOWN, UNDEFINED, True, NOT_APPLICABLE),
}


def operate(node: n.Operation, operands: Iterator[Column]) -> Column:
    name = node.name
    if name in LOGIC:
        truth = LOGIC[name].combine(operands)
        if name == "judge":
            return Column(np.where(truth.values, n.PASS, n.FAIL), truth.state)
        return truth
    if name == "fallback":
        return _first_known(node.type, operands)
    columns = list(operands)
    first = columns[0]
    if name == "not":
        return Column(~first.values, first.state)
    if name == "exists":
        absent = first.states == NOT_APPLICABLE
        return Column(~absent, first.state).marked(absent, KNOWN)
    if name in ("min", "max"):
        return _extreme(name, node.type, columns)
    state = worst_state(*(column.state for column in columns))
    values = [column.values for column in columns]
    with np.errstate(all="ignore"):
        if name in COMPARISONS:
            table = COMPARISONS if node.arguments[0].type.kind == "number" else EXACT_COMPARISONS
            return Column(table[name](*values), state)
        return finite(ARITHMETIC[name](*values), state, node.type)


def finite(values: Array, state: Array | None, kind: Type) -> Column:
    """A result that is not a finite number is no result."""
    good = np.isfinite(values)
    if good.all():
        return Column(values.astype(dtype_of(kind), copy=False), state)
    column = Column(np.where(good, values, 0).astype(dtype_of(kind)), state)
    return column.marked(~good & (column.states == KNOWN), UNDEFINED)


def _extreme(name: str, kind: Type, columns: Sequence[Column]) -> Column:
    better = np.maximum if name == "max" else np.minimum
    best = columns[0]
    for column in columns[1:]:
        values = better(best.values, column.values)
        state = worst_state(best.state, column.state)
        if state is not None:
            for absent, other in ((best, column), (column, best)):
                skipped = absent.states == NOT_APPLICABLE
                values = np.where(skipped, other.values, values)
                state = np.where(skipped, other.states, state)
        best = Column(values, state)
    return Column(best.values.astype(dtype_of(kind), copy=False), best.state)


def _first_known(kind: Type, operands: Iterator[Column]) -> Column:
    found = next(operands)
    while found.states.any() and (column := next(operands, None)) is not None:
        values = np.where(found.states == KNOWN, found.values, column.values)
        found = Column(values, np.minimum(found.states, column.states))
    return Column(found.values.astype(dtype_of(kind), copy=False), found.state)


def choose(node: n.Choice, evaluate: Callable[[n.Node], Column]) -> Column:
    """Where a condition is open, there is a result only if all that might apply agree on it."""
    conditions = [evaluate(condition) for condition in node.conditions]
    holding = conditions[0].holds.astype(np.int8)
    for condition in conditions[1:]:
        holding = np.minimum(holding + condition.holds, 2)
    possible = [c.holds if c.state is None else c.holds | c.is_open for c in conditions]
    size = len(holding)

    result: Column | None = None
    taken = disputed = np.zeros(size, bool)
    for where, branch in zip(
        [*possible, holding == 0], [*node.values, node.otherwise], strict=True
    ):
        if not where.any():
            continue
        column = evaluate(branch)
        if result is None:
            result, taken = column, where
            continue
        if (both := where & taken).any():
            disputed = disputed | (both & ~_same(result, column))
        state = None
        if result.state is not None or column.state is not None:
            state = np.where(taken, result.states, column.states)
        result, taken = Column(np.where(taken, result.values, column.values), state), taken | where
    if result is None:
        return Column.blank(node.type, size, UNKNOWN)

    result = Column(result.values.astype(dtype_of(node.type), copy=False), result.state)
    if disputed.any():
        waiting = np.logical_or.reduce([c.states == UNKNOWN for c in conditions])
        result = result.marked(disputed, np.where(waiting, UNKNOWN, UNDEFINED))
    return result.marked(holding > 1, UNDEFINED) if conditions[1:] else result


def _same(left: Column, right: Column) -> Array:
    equal = close if left.values.dtype == right.values.dtype == np.float64 else np.equal
    agree: Array = (left.states != KNOWN) | equal(left.values, right.values)
    return agree & np.equal(left.states, right.states)


def refer(node: n.Referral, evaluate: Callable[[n.Node], Column]) -> Column:
    outcome = evaluate(node.outcome)
    reached = (outcome.values == node.on) & (outcome.states == KNOWN)
    if not reached.any():
        return outcome
    condition = evaluate(node.condition)
    referred = Column(np.where(reached & condition.holds, n.REVIEW, outcome.values), outcome.state)
    return referred.marked(reached & condition.is_open, condition.states)
