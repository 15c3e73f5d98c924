"""The points of the plots that the rule files declare."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..dsl import nodes as n
from ..dsl.model import Plot, PlotCurve
from ..dsl.types import KNOWN
from .columns import Array, Column, Frame
from .evaluator import Evaluator

_SAMPLES = 121


class Figure(NamedTuple):
    plot: Plot
    row: int
    curves: list[tuple[PlotCurve, Array, Array]]  # x and y in the units of the axes


def figures(evaluator: Evaluator, plot: Plot, most: int) -> Iterator[Figure]:
    """One for each of the first records that the plot applies to, and has points for."""
    frame = evaluator.frame(plot.scope, keep=True)
    wanted = np.arange(frame.size) < evaluator.layout(plot.scope).real
    for condition in plot.applies:
        wanted &= evaluator.evaluate(condition, frame).holds
    for row in np.flatnonzero(wanted)[:most].tolist():
        curves = []
        for curve in plot.curves:
            x, y = (_values(evaluator, node, frame, row) for node in (curve.x, curve.y))
            known = (x.states == KNOWN) & (y.states == KNOWN)
            if known.any():
                curves.append(
                    (
                        curve,
                        x.values[known] / plot.x.unit.scale,
                        y.values[known] / plot.y.unit.scale,
                    )
                )
        if curves:
            yield Figure(plot, row, curves)


def _values(evaluator: Evaluator, node: n.Items | n.OverInterval, frame: Frame, row: int) -> Column:
    if isinstance(node, n.Items):
        listing = evaluator.listing(node, frame)
        pairs = listing.start[row] + np.arange(listing.count[row])
        return Column(listing.body.values[pairs], listing.item_states[pairs])
    (low, low_state), (high, high_state) = (
        evaluator.evaluate(end, frame).at(row) for end in (node.low, node.high)
    )
    points = Column(
        np.linspace(low, high, _SAMPLES), np.full(_SAMPLES, max(low_state, high_state), np.int8)
    )
    values = evaluator.evaluate(
        node.body, Frame(frame, np.full(_SAMPLES, row), node.variable, points)
    )
    return values.marked(points.states != KNOWN, points.states)
