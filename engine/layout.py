"""How the records of one kind lie in their columns."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED
from ..facts.store import Collection
from .arrays import counting, every, uniform
from .columns import Array, Column
from .numeric import snapped

MAX_SERIES_LENGTH = 100_000
_NOWHERE = 2.0**40


@dataclass(frozen=True)
class Layout:
    """Records come in groups: a collection's by building, a series' by the record that owns it.

    A building with no records of a collection has a stand-in, placed after the `real` rows.
    Every fact of it is unknown, and it carries the verdict on the bare collection.
    """

    real: int
    building: Array  # of each row
    group: Array  # of each row
    start: Array  # of each group
    count: Array  # of each group

    @property
    def size(self) -> int:
        return len(self.group)

    @cached_property
    def positions(self) -> Array:
        return self.position(counting(self.size)).astype(np.float64)

    def position(self, rows: Array) -> Array:
        """Counted from 1 within the group."""
        if not self.size:
            return np.zeros(len(rows), np.int64)
        found: Array = rows - self.start[self.group.take(rows, mode="clip")] + 1
        return found


def starts(count: Array) -> Array:
    found: Array = count.cumsum() - count
    return found


def single_layout(buildings: int) -> Layout:
    rows = counting(buildings)
    return Layout(buildings, rows, rows, rows, uniform(1, np.int64, buildings))


def collection_layout(collection: Collection | None, buildings: int) -> Layout:
    if collection is None:
        rows, none = counting(buildings), uniform(0, np.int64, buildings)
        return Layout(0, rows, rows, none, none)
    owners = collection.building
    count = np.bincount(owners, minlength=buildings)
    building = np.concatenate([owners, np.flatnonzero(count == 0)])
    return Layout(len(owners), building, building, starts(count), count)


def offsets(positions: Column) -> Column:
    """Counted from 0. What is no position lies past the end of every group."""
    place = snapped(positions.values)
    fit = (place >= 1) & (place < _NOWHERE) & (place == np.floor(place))
    place = place if every(fit) else np.where(fit, place, _NOWHERE)
    return Column(place.astype(np.int64) - 1, positions.state)


def series_lengths(count: Column) -> Column:
    """A length must be a whole number, and not absurdly large."""
    values = snapped(count.values)
    fit = (values >= 0) & (values <= MAX_SERIES_LENGTH) & (values == np.floor(values))
    return Column(values, count.state).marked(~fit & (count.states == KNOWN), UNDEFINED)


def series_layout(lengths: Column, parent: Layout) -> Layout:
    count = np.where(lengths.states == KNOWN, lengths.values, 0).astype(np.int64)
    group = counting(parent.size).repeat(count)
    return Layout(len(group), parent.building[group], group, starts(count), count)


def neighbour(layout: Layout, records: Column, step: int) -> Column:
    if not layout.size:
        return records
    rows = np.clip(records.values, 0, layout.size - 1)
    place = layout.position(rows) + step
    outside = (place < 1) | (place > layout.count[layout.group[rows]])
    found = Column(np.where(outside, rows, rows + step), records.state)
    return found.marked(outside & (records.states == KNOWN), NOT_APPLICABLE)
