"""Quicker ways to do what numpy would do, with the very same results."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

Array = NDArray[Any]

# Below this length it is the number of calls that costs, and above it the passes over the data.
LONG = 512


def uniform(value: Any, dtype: DTypeLike, size: int) -> Array:
    """One value for every row, held once."""
    one = np.array([value], dtype)
    return one if size == 1 else np.ndarray((size,), one.dtype, one, 0, (0,))


def is_uniform(values: Array) -> bool:
    return values.strides == (0,) and len(values) > 0


def counting(size: int) -> Array:
    """`np.arange`, for those who only read it."""
    return np.arange(size) if size < LONG or size > 2**20 else _counted()[:size]


@cache
def _counted() -> Array:
    rows = np.arange(2**20)
    rows.flags.writeable = False
    return rows


def some(values: Array) -> bool:
    """`any`, without its detour through Python."""
    return bool(values[0] if is_uniform(values) else np.count_nonzero(values))


def every(values: Array) -> bool:
    return bool(values[0] if is_uniform(values) else np.count_nonzero(values) == len(values))


def taken(values: Array, rows: Array) -> Array:
    """A row that does not exist gives the nearest that does."""
    if len(values) == 1 or is_uniform(values):
        return uniform(values[0], values.dtype, len(rows))
    return values.take(rows, mode="clip")


def either(where: Array, first: Array, second: Array) -> Array:
    """`np.where`, which is slow when the processor cannot guess the next choice."""
    if len(where) < LONG or first.dtype != second.dtype:
        return np.where(where, first, second)
    bits = f"i{first.itemsize}"
    found: Array = first.view(bits) ^ second.view(bits)
    found *= where.view(np.int8)
    found ^= second.view(bits)
    return found.view(first.dtype)
