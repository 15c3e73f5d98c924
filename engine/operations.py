"""Operations on columns, and how each treats cells that are not known."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce

import numpy as np

from ..dsl import nodes as n
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED, UNKNOWN, Type
from ..facts.store import dtype_of
from .arrays import either, every, is_uniform, some, uniform
from .columns import Array, Column, worst_state
from .numeric import ARITHMETIC, COMPARISONS, EXACT_COMPARISONS, close, compare


class Logic:
    """A connective, as an order of precedence: the cell that comes first in it prevails."""

    def __init__(self, *order: bool | int) -> None:
        self.decisive = order[0]
        self._states = np.array([KNOWN if isinstance(c, bool) else c for c in order], np.int8)
        self._values = np.array([cell is True for cell in order])
        places = {(type(cell), cell): place for place, cell in enumerate(order)}
        blanks = [places[int, state] for state in (UNKNOWN, UNDEFINED, NOT_APPLICABLE)]
        self._ranks = np.array([[places[bool, truth], *blanks] for truth in (False, True)], np.int8)
        self._by_state = self._ranks.T.ravel()

    def rank(self, column: Column) -> Array:
        truth = column.values.view(np.int8)
        return self._by_state.take(truth if column.state is None else column.state * 2 + truth)

    def column(self, ranks: Array) -> Column:
        places = ranks.astype(np.intp)
        states = self._states.take(places)
        return Column(self._values.take(places), states if some(states) else None)

    def combine(self, operands: Iterable[Column]) -> Column:
        """Later operands are not evaluated once every row is decided."""
        remaining = iter(operands)
        found = next(remaining)
        while not self._is_decided(found) and (operand := next(remaining, None)) is not None:
            if found.state is None and operand.state is None:
                join = np.logical_or if self.decisive else np.logical_and
                found = Column(join(found.values, operand.values))
            else:
                found = self.column(np.minimum(self.rank(found), self.rank(operand)))
        return found

    def _is_decided(self, column: Column) -> bool:
        if column.state is not None and some(column.state):
            return False
        return every(column.values) if self.decisive else not some(column.values)


LOGIC = {
    "and": Logic(False, UNKNOWN, UNDEFINED, NOT_APPLICABLE, True),
    "or": Logic(True, UNKNOWN, UNDEFINED, False, NOT_APPLICABLE),
    # The parts of a rule: one that does not apply leaves the verdict to the others.
    "judge": Logic(False, UNKNOWN, UNDEFINED, True, NOT_APPLICABLE),
}


def operate(node: n.Operation, operands: Iterator[Column]) -> Column:
    name = node.name
    if name in LOGIC:
        truth = LOGIC[name].combine(map(_as_truth, operands))
        if name == "judge":
            return Column((~truth.values).view(np.int8), truth.state)  # PASS is 0, and FAIL is 1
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
    if state is not None and every(state):
        return Column(uniform(0, dtype_of(node.type), len(state)), state)
    values = [column.values for column in columns]
    if name in COMPARISONS and node.arguments[0].type.kind != "number":
        return Column(EXACT_COMPARISONS[name](*values), state)
    with np.errstate(all="ignore"):
        if name in COMPARISONS:
            return Column(compare(name, *values), state)
        if not all(map(is_uniform, values)):
            return finite(ARITHMETIC[name](*values), state, node.type)
        one = ARITHMETIC[name](*(each[:1].copy() for each in values))
        return finite(uniform(one[0], one.dtype, len(first.values)), state, node.type)


def _as_truth(column: Column) -> Column:
    """A bare `not_applicable` has no type of its own."""
    return column if column.values.dtype == bool else Column(column.values != 0, column.state)


def finite(values: Array, state: Array | None, kind: Type) -> Column:
    """A result that is not a finite number is no result."""
    good = np.isfinite(values[:1] if is_uniform(values) else values)
    if every(good):
        return Column(values.astype(dtype_of(kind), copy=False), state)
    column = Column(np.where(good, values, np.zeros(len(values))).astype(dtype_of(kind)), state)
    return column.marked(~good & (column.states == KNOWN), UNDEFINED)


def _extreme(name: str, kind: Type, columns: Sequence[Column]) -> Column:
    better = np.maximum if name == "max" else np.minimum
    best = columns[0]
    for column in columns[1:]:
        values = better(best.values, column.values)
        state = worst_state(best.state, column.state)
        if state is not None:
            for absent, other in ((best, column), (column, best)):
                if absent.state is not None and some(skipped := absent.state == NOT_APPLICABLE):
                    values = either(skipped, other.values, values)
                    state = either(skipped, other.states, state)
        best = Column(values, state)
    return Column(best.values.astype(dtype_of(kind), copy=False), best.state)


def _first_known(kind: Type, operands: Iterator[Column]) -> Column:
    found = next(operands)
    while some(found.states) and (column := next(operands, None)) is not None:
        values = either(found.states == KNOWN, found.values, column.values)
        found = Column(values, np.minimum(found.states, column.states))
    return Column(found.values.astype(dtype_of(kind), copy=False), found.state)


def choose(
    node: n.Choice, conditions: list[Column], evaluate: Callable[[n.Node, Array], Column]
) -> Column:
    """Where a condition is open, there is a result only if all that might apply agree on it.

    `evaluate` gives a branch, and is told which of its rows will be used.
    """
    holds = [condition.holds for condition in conditions]
    settled, clash = holds[0], None
    for each in holds[1:]:
        clash = settled & each if clash is None else clash | (settled & each)
        settled = settled | each
    possible, in_doubt = [], False
    for condition, each in zip(conditions, holds, strict=True):
        if condition.state is not None and some(is_open := condition.is_open):
            each, in_doubt = each | is_open, True
        possible.append(each)

    result: Column | None = None
    taken, disputed = settled, None
    for where, branch in zip([*possible, ~settled], [*node.values, node.otherwise], strict=True):
        if not some(where):
            continue
        column = evaluate(branch, where)
        if result is None:
            result, taken = column, where
            continue
        if in_doubt and some(both := where & taken):
            differing = both & ~_same(result, column)
            disputed = differing if disputed is None else disputed | differing
        state = None
        if result.state is not None or column.state is not None:
            state = either(taken, result.states, column.states)
        result, taken = Column(either(taken, result.values, column.values), state), taken | where
    if result is None:
        return Column.blank(node.type, len(settled), UNKNOWN)

    result = Column(result.values.astype(dtype_of(node.type), copy=False), result.state)
    if disputed is not None and some(disputed):
        waiting = reduce(np.logical_or, [c.states == UNKNOWN for c in conditions])
        result = result.marked(disputed, UNDEFINED).marked(disputed & waiting, UNKNOWN)
    return result if clash is None else result.marked(clash, UNDEFINED)


def _same(left: Column, right: Column) -> Array:
    equal = close if left.values.dtype == right.values.dtype == np.float64 else np.equal
    agree: Array = (left.states != KNOWN) | equal(left.values, right.values)
    return agree & np.equal(left.states, right.states)


def refer(node: n.Referral, evaluate: Callable[[n.Node], Column]) -> Column:
    outcome = evaluate(node.outcome)
    reached = (outcome.values == node.on) & (outcome.states == KNOWN)
    if not some(reached):
        return outcome
    condition = evaluate(node.condition)
    review = uniform(n.REVIEW, np.int8, len(reached))
    referred = Column(either(reached & condition.holds, review, outcome.values), outcome.state)
    return referred.marked(reached & condition.is_open, condition.states)
