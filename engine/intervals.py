"""Roots, peaks and integrals over an interval, for all rows at once."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from ..dsl import nodes as n
from ..dsl.types import KNOWN, UNDEFINED
from .columns import Array, Column, Frame
from .operations import finite

if TYPE_CHECKING:
    from .evaluator import Evaluator

_MOST_STEPS = 120
_PRECISION = 1e-14
_JUMP = 1e-6
_GAUSS_POINTS = 24
_PEAK_POINTS, _PEAK_ROUNDS = 41, 6  # each round narrows the interval twentyfold


class _Curve:
    """The expression as a function of its variable. A row stops at its first value not known."""

    def __init__(self, evaluator: "Evaluator", node: n.OverInterval, frame: Frame) -> None:
        self.evaluator, self.node, self.frame = evaluator, node, frame
        low, high = (evaluator.evaluate(end, frame) for end in (node.low, node.high))
        self.low, self.high = low.values, high.values
        self.state = np.maximum(low.states, high.states)
        self.witness = self.low  # the latest point, or the one at which the row stopped

    def at(self, points: Array) -> Array:
        """`points` has a row for each of the frame's, and any number of columns."""
        rows, count = np.arange(self.frame.size), points.shape[1]
        trial = Frame(
            self.frame, np.repeat(rows, count), self.node.variable, Column(points.ravel())
        )
        column = self.evaluator.evaluate(self.node.body, trial)
        trial.release()
        states = column.states.reshape(points.shape)
        worst, going = states.argmax(axis=1), self.state == KNOWN
        self.witness = np.where(going, points[rows, worst], self.witness)
        self.state = np.where(going, states[rows, worst], self.state)
        return column.values.reshape(points.shape)

    def at_one(self, point: Array) -> Array:
        return self.at(point[:, None])[:, 0]


def over_interval(evaluator: "Evaluator", node: n.OverInterval, frame: Frame) -> Column:
    curve = _Curve(evaluator, node, frame)
    values = curve.low
    if (curve.state == KNOWN).any():
        with np.errstate(all="ignore"):
            values = {"root": _root, "peak": _peak, "integral": _integral}[node.name](curve)
    frame.trials[node] = Frame(frame, np.arange(frame.size), node.variable, Column(curve.witness))
    return finite(values, curve.state.astype(np.int8), node.type)


def _root(curve: _Curve) -> Array:
    """Chandrupatla's method: inverse quadratic steps where they are safe, bisection elsewhere."""
    a, b = curve.low, curve.high
    fa, fb = curve.at(np.stack([a, b], axis=1)).T
    size, share = np.maximum(np.abs(fa), np.abs(fb)), np.full(len(a), 0.5)
    floor = np.abs(b - a) * _PRECISION**2
    unbracketed = (curve.state == KNOWN) & (np.sign(fa) * np.sign(fb) > 0)
    curve.state = np.where(unbracketed, UNDEFINED, curve.state)
    for _ in range(_MOST_STEPS):
        limit = (_PRECISION * np.maximum(np.abs(a), np.abs(b)) + floor) / np.abs(b - a)
        going = (curve.state == KNOWN) & (fa != 0) & (fb != 0) & (limit < 0.5)
        if not going.any():
            break
        x = np.where(going, a + np.clip(share, limit, 1 - limit) * (b - a), a)
        fx = curve.at_one(x)
        same = np.sign(fx) == np.sign(fa)
        c, fc = np.where(same, a, b), np.where(same, fa, fb)
        a, fa, b, fb = x, fx, np.where(same, b, a), np.where(same, fb, fa)
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        step = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        share = np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), step, 0.5)
    found = np.where(np.abs(fa) <= np.abs(fb), a, b)
    curve.witness = np.where(curve.state == KNOWN, found, curve.witness)
    # A change of sign across a jump or a pole is no root.
    jump = np.minimum(np.abs(fa), np.abs(fb)) > _JUMP * size
    curve.state = np.where(jump & (curve.state == KNOWN), UNDEFINED, curve.state)
    return found


def _peak(curve: _Curve) -> Array:
    low, high, rows = curve.low, curve.high, np.arange(curve.frame.size)
    for _ in range(_PEAK_ROUNDS):
        points = np.linspace(low, high, _PEAK_POINTS, axis=1)
        best = curve.at(points).argmax(axis=1)
        low, high = (points[rows, np.clip(best + side, 0, _PEAK_POINTS - 1)] for side in (-1, 1))
    curve.witness = np.where(curve.state == KNOWN, points[rows, best], curve.witness)
    return curve.witness


@cache
def _gauss() -> tuple[Array, Array]:
    points, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
    return (points + 1) / 2, weights / 2


def integration_points(low: Array, high: Array) -> Array:
    found: Array = low[:, None] + (high - low)[:, None] * _gauss()[0]
    return found


def _integral(curve: _Curve) -> Array:
    values = curve.at(integration_points(curve.low, curve.high))
    found: Array = values @ _gauss()[1] * (curve.high - curve.low)
    return found
