"""Arithmetic and comparison of plain numpy values, under the one rule of equality."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from ..dsl.types import TOLERANCE
from .arrays import LONG, Array, is_uniform

_NOISE = 1e-12  # cos 90° is zero, not 6e-17


def close(left: Any, right: Any) -> Any:
    return np.abs(left - right) <= TOLERANCE * np.maximum(np.abs(left), np.abs(right))


@lru_cache(maxsize=4096)
def equal_range(value: float) -> tuple[float, float]:
    """The least and the greatest numbers that are `close` to this one."""

    def is_close(other: float) -> bool:
        return abs(other - value) <= TOLERANCE * max(abs(other), abs(value)) < math.inf

    ends = []
    for way in (-math.inf, math.inf):
        end = value + math.copysign(TOLERANCE * value, way)
        while end != value and not is_close(end):
            end = math.nextafter(end, value)
        while is_close(further := math.nextafter(end, way)):
            end = further
        ends.append(end)
    return ends[0], ends[1]


def _at_most(left: Array, right: Array) -> Array:
    found: Array
    if is_uniform(right):
        found = left <= equal_range(right.item(0))[1]
    elif is_uniform(left):
        found = right >= equal_range(left.item(0))[0]
    else:
        margin = np.negative(right)
        np.maximum(margin, left, out=margin)  # the larger size, wherever left is above right
        margin *= TOLERANCE
        found = left - right <= margin
    return found


def compare(name: str, left: Array, right: Array) -> Array:
    """`COMPARISONS`, in fewer passes over columns of finite numbers."""
    if name in ("==", "!="):
        equal: Array = _at_most(left, right) & _at_most(right, left)
        return equal if name == "==" else ~equal
    within = _at_most(left, right) if name in ("<=", ">") else _at_most(right, left)
    return within if name[1:] else ~within


def _cancelled(result: Any, left: Any) -> Any:
    # Equal values differ by exactly nothing, or rounding noise would decide a test against zero.
    if np.size(result) < LONG:
        return np.where(np.abs(result) <= TOLERANCE * np.abs(left), 0.0, result)
    margin = TOLERANCE * np.abs(left[0] if is_uniform(left) else left)
    result[np.flatnonzero(np.abs(result) <= margin)] = 0.0
    return result


def snapped(value: Any) -> Any:
    """A value that is equal to a whole number, as that number."""
    nearest = np.rint(value)
    return np.where(close(value, nearest), nearest, value) if (nearest != value).any() else nearest


def _clamp(value: Any, low: Any, high: Any) -> Any:
    held, in_order = np.minimum(np.maximum(value, low), high), np.less_equal(low, high)
    return held if in_order.all() else np.where(in_order | close(low, high), held, np.nan)


def _wave(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def exact_at_zero(angle: Any) -> Any:
        value = function(angle)
        return np.where(np.abs(value) < _NOISE * np.abs(angle), 0.0, value)

    return exact_at_zero


_sin, _cos = _wave(np.sin), _wave(np.cos)

ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": lambda left, right: _cancelled(left + right, left),
    "-": lambda left, right: _cancelled(left - right, left),
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negate": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: _sin(angle) / _cos(angle),
    "asin": lambda sine: np.arcsin(snapped(sine)),
    "acos": lambda cosine: np.arccos(snapped(cosine)),
    "atan": np.arctan,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "ceil": lambda value: np.ceil(snapped(value)),
    "floor": lambda value: np.floor(snapped(value)),
    "clamp": _clamp,
}

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": lambda left, right: (left < right) & ~close(left, right),
    "<=": lambda left, right: (left <= right) | close(left, right),
    ">": lambda left, right: (left > right) & ~close(left, right),
    ">=": lambda left, right: (left >= right) | close(left, right),
    "==": close,
    "!=": lambda left, right: ~close(left, right),
}

# For labels, texts, records and truths.
EXACT_COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.equal,
    "!=": np.not_equal,
}

WHY_NO_VALUE = {
    "/": "division by zero",
    "sqrt": "the root of a negative number",
    "^": "a power that has no value",
    "ln": "the logarithm of a number that is not positive",
    "log10": "the logarithm of a number that is not positive",
    "asin": "no angle has this sine",
    "acos": "no angle has this cosine",
    "tan": "the tangent of a right angle",
    "clamp": "the lower bound is above the upper one",
}
