"""A column of values, each in one of four states, and the frames that columns are computed in."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..dsl import nodes as n
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED, UNKNOWN, Type
from ..facts.store import dtype_of
from .arrays import Array as Array
from .arrays import counting, either, is_uniform, some, taken, uniform

if TYPE_CHECKING:
    from .lists import Listing, Pairs

MOST_SHARED_ROWS = 3_000_000


class CrowdedError(Exception):
    """These buildings must be judged in smaller groups."""


class Column:
    """A value means nothing where its state is not KNOWN. Columns are never changed in place."""

    __slots__ = ("state", "values")

    def __init__(self, values: Array, state: Array | None = None) -> None:
        self.values = values
        self.state = state  # None stands for KNOWN throughout

    @staticmethod
    def blank(kind: Type, size: int, state: int) -> "Column":
        return Column(uniform(0, dtype_of(kind), size), uniform(state, np.int8, size))

    @property
    def states(self) -> Array:
        return np.zeros(len(self.values), np.int8) if self.state is None else self.state

    @property
    def holds(self) -> Array:
        """Where a condition is known to be true. One that does not apply does not hold."""
        return self.values if self.state is None else self.values & (self.state == KNOWN)

    @property
    def is_open(self) -> Array:
        if self.state is None:
            return np.zeros(len(self.values), bool)
        found: Array = (self.state == UNKNOWN) | (self.state == UNDEFINED)
        return found

    def tidied(self) -> "Column":
        """Without its states, if all are KNOWN."""
        return self if self.state is None or some(self.state) else Column(self.values)

    def at(self, row: int) -> tuple[Any, int]:
        return self.values.item(row), KNOWN if self.state is None else self.state.item(row)

    def take(self, rows: Array) -> "Column":
        if not len(self.values):
            size = len(rows)
            return Column(np.zeros(size, self.values.dtype), np.full(size, NOT_APPLICABLE, np.int8))
        state = None if self.state is None else taken(self.state, rows)
        return Column(taken(self.values, rows), state)

    def through(self, records: "Column") -> "Column":
        """This column's cell for each record that `records` points to."""
        found = self.take(records.values)
        if records.state is None or found.state is None:
            return Column(found.values, found.state if records.state is None else records.state)
        return Column(found.values, either(records.state != KNOWN, records.state, found.state))

    def marked(self, where: Array, state: int | Array) -> "Column":
        if not some(where):
            return self
        marks = uniform(state, np.int8, len(where)) if isinstance(state, int) else state
        return Column(self.values, either(where, marks.astype(np.int8, copy=False), self.states))


def worst_state(*states: Array | None) -> Array | None:
    worst = None
    for state in states:
        if worst is None or state is None:
            worst = state if worst is None else worst
        elif is_uniform(worst) and is_uniform(state):
            worst = worst if worst[0] >= state[0] else state
        else:
            worst = np.maximum(worst, state)
    return worst


class Frame:
    """Rows over which expressions are evaluated.

    The outermost frame has a row per building. Each inner one binds a variable, and `up` gives
    the row of the frame around it.
    """

    def __init__(self, parent: "Frame | None", up: Array, variable: int, bound: Column) -> None:
        self.parent, self.up, self.variable, self.bound = parent, up, variable, bound
        self.size = len(up)
        self.divisible: bool = parent.divisible if parent else False
        self.is_excerpt = False
        self.make_room(self.size if parent else 0)
        self.memo: dict[n.Node, Column] = {}
        self.listings: dict[n.Items, Listing] = {}
        self.pairs: dict[object, Pairs] = {}
        # For a root, a peak or an integral: its variable, bound to a point that shows the result.
        self.trials: dict[n.OverInterval, Frame] = {}
        self._routes: dict[int, Array] = {}

    @staticmethod
    def of_buildings(size: int, divisible: bool = False) -> "Frame":
        rows = counting(size)
        frame = Frame(None, rows, -1, Column(rows))
        frame.divisible = divisible
        return frame

    def excerpt(self, rows: Array) -> "Frame":
        """Some rows of an inner frame, to stand in its place."""
        frame = Frame(self.parent, self.up[rows], self.variable, self.bound.take(rows))
        frame.is_excerpt = True
        return frame

    def make_room(self, rows: int) -> None:
        if self.divisible and rows > MOST_SHARED_ROWS:
            raise CrowdedError

    def release(self) -> None:
        """A frame and its listings refer to each other, and would wait for the collector."""
        for pairs in self.pairs.values():
            pairs.frame.release()
        self.pairs.clear()
        self.listings.clear()
        self.trials.clear()

    def home_of(self, free: frozenset[int]) -> "Frame":
        """The outermost frame that binds all these variables."""
        frame = self
        while frame.parent is not None and frame.variable not in free:
            frame = frame.parent
        return frame

    def rows_in(self, outer: "Frame") -> Array:
        if outer is self:
            return counting(self.size)
        if self.parent is None or outer is self.parent:
            return self.up
        if outer.variable not in self._routes:
            self._routes[outer.variable] = self.parent.rows_in(outer).take(self.up, mode="clip")
        return self._routes[outer.variable]

    @property
    def buildings(self) -> Array:
        return self.rows_in(self.home_of(frozenset()))
