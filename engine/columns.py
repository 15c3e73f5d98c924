"""A column of values, each in one of four states, and the frames that columns are computed in."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..dsl import nodes as n
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED, UNKNOWN, Type
from ..facts.store import dtype_of

if TYPE_CHECKING:
    from .lists import Listing

Array = NDArray[Any]

MOST_SHARED_ROWS = 3_000_000


class CrowdedError(Exception):
    """These buildings must be judged in smaller groups. It is never raised for one building."""


class Column:
    """A value means nothing where its state is not KNOWN. Columns are never changed in place."""

    __slots__ = ("state", "values")

    def __init__(self, values: Array, state: Array | None = None) -> None:
        self.values = values
        self.state = state  # None stands for KNOWN throughout

    @staticmethod
    def blank(kind: Type, size: int, state: int) -> "Column":
        return Column(np.zeros(size, dtype_of(kind)), np.full(size, state, np.int8))

    @property
    def states(self) -> Array:
        return np.zeros(len(self.values), np.int8) if self.state is None else self.state

    @property
    def holds(self) -> Array:
        """Where a condition is known to be true. One that does not apply does not hold."""
        return self.values if self.state is None else self.values & (self.state == KNOWN)

    @property
    def is_open(self) -> Array:
        states = self.states
        found: Array = (states == UNKNOWN) | (states == UNDEFINED)
        return found

    def at(self, row: int) -> tuple[Any, int]:
        return self.values.item(row), KNOWN if self.state is None else self.state.item(row)

    def take(self, rows: Array) -> "Column":
        if not len(self.values):
            size = len(rows)
            return Column(np.zeros(size, self.values.dtype), np.full(size, NOT_APPLICABLE, np.int8))
        state = None if self.state is None else self.state.take(rows, mode="clip")
        return Column(self.values.take(rows, mode="clip"), state)

    def through(self, records: "Column") -> "Column":
        """This column's cell for each record that `records` points to."""
        taken = self.take(records.values)
        if records.state is None:
            return taken
        return Column(taken.values, np.where(records.state != KNOWN, records.state, taken.states))

    def marked(self, where: Array, state: int | Array) -> "Column":
        if not where.any():
            return self
        return Column(self.values, np.where(where, state, self.states).astype(np.int8))


def worst_state(*states: Array | None) -> Array | None:
    worst = None
    for state in states:
        if state is not None:
            worst = state if worst is None else np.maximum(worst, state)
    return worst


class Frame:
    """Rows over which expressions are evaluated.

    The outermost frame has a row per building. Each inner one binds a variable, and `up` gives
    the row of the frame around it.
    """

    def __init__(self, parent: "Frame | None", up: Array, variable: int, bound: Column) -> None:
        self.parent, self.up, self.variable, self.bound = parent, up, variable, bound
        self.size = len(up)
        self.shared: bool = parent.shared if parent else self.size > 1  # by several buildings
        self.make_room(self.size if parent else 0)
        self.memo: dict[n.Node, Column] = {}
        self.listings: dict[n.Items, Listing] = {}
        # For a root, a peak or an integral: its variable, bound to a point that shows the result.
        self.trials: dict[n.OverInterval, Frame] = {}
        self._routes: dict[int, Array] = {}

    @staticmethod
    def of_buildings(size: int) -> "Frame":
        rows = np.arange(size)
        return Frame(None, rows, -1, Column(rows))

    def make_room(self, rows: int) -> None:
        if self.shared and rows > MOST_SHARED_ROWS:
            raise CrowdedError

    def release(self) -> None:
        """A frame and its listings refer to each other, and would wait for the collector."""
        for listing in self.listings.values():
            listing.frame.release()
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
            return np.arange(self.size)
        if self.parent is None or outer is self.parent:
            return self.up
        if outer.variable not in self._routes:
            self._routes[outer.variable] = self.parent.rows_in(outer)[self.up]
        return self._routes[outer.variable]

    @property
    def buildings(self) -> Array:
        return self.rows_in(self.home_of(frozenset()))
