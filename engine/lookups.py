"""Reads tables by class, by band and by interpolation."""

from collections.abc import Sequence

import numpy as np

from ..dsl.model import GAP, OPEN, Cell, Curve, Table, TableColumn, TableKey
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED
from ..facts.store import dtype_of
from .columns import Array, Column, worst_state
from .numeric import close


def look_up(table: Table, column: TableColumn, keys: Sequence[Column]) -> Column:
    size = len(keys[0].values)
    exact = [(key, given) for key, given in zip(table.keys, keys, strict=True) if not key.edges]
    sliding = [(key, given) for key, given in zip(table.keys, keys, strict=True) if key.edges]
    found = np.broadcast_to(column.grid[tuple(place_of(*pair) for pair in exact)], size)

    values, state = np.zeros(size), np.zeros(size, np.int8)
    if not sliding:
        cells = [cell for cell in column.entries if isinstance(cell, Cell)]
        blanks = [0] * -OPEN  # what GAP and OPEN, being negative, point to
        values = np.array([cell.value for cell in cells] + blanks, float)[found]
        state = np.array([cell.state for cell in cells] + blanks, np.int8)[found]
    else:
        edges = [key.edges or ("", "") for key, _ in sliding]
        for entry in np.unique(found[found >= 0]):
            rows = found == entry
            points = [given.values[rows] for _, given in sliding]
            values[rows], state[rows] = _along(
                column.entries[entry], points, edges, int(rows.sum())
            )

    result = Column(values.astype(dtype_of(column.type)), state if state.any() else None)
    result = result.marked(found == GAP, UNDEFINED)
    if (waiting := found == OPEN).any():
        # An open key comes before one that does not apply, for which the row may say `any`.
        open_keys = [np.where(given.is_open, given.states, KNOWN) for _, given in exact]
        worst = np.maximum.reduce(open_keys)
        result = result.marked(waiting, np.where(worst == KNOWN, NOT_APPLICABLE, worst))
    blank = worst_state(*(given.state for _, given in sliding))
    return result if blank is None else result.marked((blank != KNOWN) & (found != GAP), blank)


def place_of(key: TableKey, given: Column) -> Array:
    """The place on a grid's axis; the last one where the key is not known."""
    places = (
        given.values.astype(np.int64) if key.type.kind != "number" else _band(key, given.values)
    )
    return places if given.state is None else np.where(given.state == KNOWN, places, -1)


def _band(key: TableKey, values: Array) -> Array:
    if not key.breaks:
        return np.zeros(len(values), np.int64)
    breaks = np.array(key.breaks)
    values = _on_points(breaks, values)
    return np.searchsorted(breaks, values, "left") + np.searchsorted(breaks, values, "right")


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
        for part in np.unique(side[needed]):
            rows = np.flatnonzero(needed & (side == part))
            inner = [each[rows] for each in points[1:]]
            values, states = _along(entry.parts[part], inner, edges[1:], len(rows))
            total[rows] += weight[rows] * values
            # Between a value and a cell that does not apply, the table says nothing.
            states = np.where(weight[rows] == 1, states, np.minimum(states, UNDEFINED))
            state[rows] = np.maximum(state[rows], states)
    return total, state
