"""Arithmetic and comparison of plain numpy values, under the one rule of equality."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..dsl.types import TOLERANCE

_NOISE = 1e-12  # cos 90° is zero, not 6e-17


def close(left: Any, right: Any) -> Any:
    return np.abs(left - right) <= TOLERANCE * np.maximum(np.abs(left), np.abs(right))


def _subtract(left: Any, right: Any) -> Any:
    # Equal values differ by exactly nothing, or rounding noise would decide a test against zero.
    difference = left - right
    return np.where(np.abs(difference) <= TOLERANCE * np.abs(left), 0.0, difference)


def snapped(value: Any) -> Any:
    """A value that is equal to a whole number, as that number."""
    nearest = np.rint(value)
    return np.where(close(value, nearest), nearest, value)


def _wave(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def exact_at_zero(angle: Any) -> Any:
        value = function(angle)
        return np.where(np.abs(value) < _NOISE * np.abs(angle), 0.0, value)

    return exact_at_zero


_sin, _cos = _wave(np.sin), _wave(np.cos)

ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": lambda left, right: _subtract(left, -right),
    "-": _subtract,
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
    "clamp": lambda value, low, high: np.where(
        (low <= high) | close(low, high), np.minimum(np.maximum(value, low), high), np.nan
    ),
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
