"""Reads tables by class, by band and by interpolation."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ..dsl.model import GAP, OPEN, Cell, Curve, Table, TableColumn, TableKey
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED
from ..facts.store import dtype_of
from .arrays import LONG, either, is_uniform, some, uniform
from .columns import Array, Column, worst_state
from .numeric import close, equal_range

_FEW_BREAKS = 20


def look_up(table: Table, column: TableColumn, keys: Sequence[Column]) -> Column:
    size = len(keys[0].values)
    if size > 1 and all(map(_is_the_same_throughout, keys)):
        first = [key.take(np.zeros(1, np.intp)) for key in keys]
        return look_up(table, column, first).take(uniform(0, np.intp, size))
    exact = [(key, given) for key, given in zip(table.keys, keys, strict=True) if not key.edges]
    sliding = [(key, given) for key, given in zip(table.keys, keys, strict=True) if key.edges]
    places = _places(column, exact, size)

    if not sliding:
        values, state, has_blanks = _cells(column)
        if not has_blanks and all(given.state is None for given in keys):
            return Column(values.take(places, mode="clip"))
        values, state = (each.take(places, mode="clip") for each in (values, state))
        result = Column(values, state if some(state) else None)
        if all(given.state is None for given in keys):
            return result
        found = column.grid.take(places, mode="clip")
    else:
        found = column.grid.take(places, mode="clip")
        values, state = np.zeros(size), np.zeros(size, np.int8)
        edges = [key.edges or ("", "") for key, _ in sliding]
        blank = worst_state(*(given.state for _, given in sliding))
        for entry in _distinct(found[(found >= 0) & (blank is None or blank == KNOWN)]):
            rows = found == entry
            points = [given.values[rows] for _, given in sliding]
            values[rows], state[rows] = _along(
                column.entries[entry], points, edges, int(rows.sum())
            )
        result = Column(values.astype(dtype_of(column.type)), state if some(state) else None)
        result = result.marked(found == GAP, UNDEFINED)

    if some(waiting := found == OPEN):
        # An open key comes before one that does not apply, for which the row may say `any`.
        open_keys = [np.where(given.is_open, given.states, KNOWN) for _, given in exact]
        worst = np.maximum.reduce(open_keys)
        result = result.marked(waiting, np.where(worst == KNOWN, NOT_APPLICABLE, worst))
    blank = worst_state(*(given.state for _, given in sliding))
    return result if blank is None else result.marked((blank != KNOWN) & (found != GAP), blank)


def _is_the_same_throughout(key: Column) -> bool:
    if key.state is None:
        return is_uniform(key.values)
    return is_uniform(key.state) and (key.state[0] != KNOWN or is_uniform(key.values))


def _distinct(places: Array) -> list[int]:
    found: list[int] = np.flatnonzero(np.bincount(places)).tolist()
    return found


@lru_cache(maxsize=2048)
def _cells(column: TableColumn) -> tuple[Array, Array, bool]:
    """The value and the state at each place of the grid; and whether known keys can find none."""
    cells = [(cell.value, cell.state) for cell in column.entries if isinstance(cell, Cell)]
    values, states = zip(*cells, (0, KNOWN), (0, UNDEFINED), strict=True)  # at OPEN, and at GAP
    state = np.array(states, np.int8)[column.grid]
    has_blanks = bool(state[(slice(-1),) * state.ndim].any())
    return np.array(values, float).astype(dtype_of(column.type))[column.grid], state, has_blanks


def _places(column: TableColumn, keys: list[tuple[TableKey, Column]], size: int) -> Array:
    """In the flattened grid."""
    found = None
    for (key, given), length in zip(keys, column.grid.shape, strict=True):
        places = place_of(key, given, length - 1)
        if found is None:
            found = places.astype(np.int64, copy=False)
        else:
            found = found * length
            found += places
    return np.zeros(size, np.int64) if found is None else found


def place_of(key: TableKey, given: Column, last: int = -1) -> Array:
    """The place on a grid's axis; the last one where the key is not known."""
    if key.type.kind == "number":
        places = _band(key, given.values)
    else:
        places = given.values.astype(np.int64, copy=False)
    if given.state is None:
        return places
    return either(given.state == KNOWN, places, uniform(last, places.dtype, len(places)))


def _band(key: TableKey, values: Array) -> Array:
    if len(values) >= LONG and len(key.breaks) <= _FEW_BREAKS:
        ranges = [equal_range(float(point)) for point in key.breaks]
        if all(below[1] < above[0] for below, above in pairwise(ranges)):
            places = np.zeros(len(values), np.int8)
            for low, high in ranges:
                places += (values >= low).view(np.int8)
                places += (values > high).view(np.int8)
            return places
    if not key.breaks:
        return np.zeros(len(values), np.int64)
    breaks = np.array(key.breaks)
    values = _on_points(breaks, values)
    found: Array = breaks.searchsorted(values, "left") + breaks.searchsorted(values, "right")
    return found


def _on_points(points: Array, values: Array) -> Array:
    """Values that are equal to a point, as that point exactly."""
    nearest = points[np.searchsorted((points[:-1] + points[1:]) / 2, values)]
    return np.where(close(values, nearest), nearest, values)


def bracket(points: Array, values: Array, edges: tuple[str, str]) -> tuple[Array, Array, Array]:
    """The points on either side of each value, and the share of the way between them.

    The share is NaN past an edge where the table says nothing.
    """
    values = _on_points(points, values)
    low = np.clip(np.searchsorted(points, values, "right") - 1, 0, max(len(points) - 2, 0))
    high = np.minimum(low + 1, len(points) - 1)
    share = (values - points[low]) / np.where(high > low, points[high] - points[low], np.inf)
    for edge, past, held in ((edges[0], values < points[0], 0), (edges[1], values > points[-1], 1)):
        if edge != "extend" or len(points) == 1:
            share = np.where(past, held if edge == "hold" else np.nan, share)
    return low, high, share


def _along(
    entry: Cell | Curve, points: list[Array], edges: list[tuple[str, str]], size: int
) -> tuple[Array, Array]:
    if isinstance(entry, Cell):
        return np.full(size, entry.value), np.full(size, entry.state, np.int8)
    low, high, share = bracket(entry.points, points[0], edges[0])
    off = np.isnan(share)
    total, state = np.zeros(size), np.where(off, UNDEFINED, KNOWN).astype(np.int8)
    for side, weight in ((low, 1 - share), (high, share)):
        needed = ~off & (weight != 0)
        for part in _distinct(side[needed]):
            rows = np.flatnonzero(needed & (side == part))
            inner = [each[rows] for each in points[1:]]
            values, states = _along(entry.parts[part], inner, edges[1:], len(rows))
            total[rows] += weight[rows] * values
            # Between a value and a cell that does not apply, the table says nothing.
            states = np.where(weight[rows] == 1, states, np.minimum(states, UNDEFINED))
            state[rows] = np.maximum(state[rows], states)
    return total, state
