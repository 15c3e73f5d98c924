"""Lays a figure out for the page's SVG."""

import math
from typing import NamedTuple

import numpy as np

from ...dsl.model import Axis
from ...engine.columns import Array
from ...engine.plots import Figure
from ...engine.printing import number_text, with_unit

WIDTH, HEIGHT = 420, 280
LEFT, RIGHT, TOP, BOTTOM = 62, WIDTH - 20, 10, HEIGHT - 42


class Scale(NamedTuple):
    label: str
    ticks: list[tuple[float, str]]
    slope: float
    offset: float


class Line(NamedTuple):
    title: str
    style: str
    points: list[tuple[float, float]]


class Chart(NamedTuple):
    title: str
    x: Scale
    y: Scale
    lines: list[Line]


def chart(figure: Figure, title: str) -> Chart:
    plot = figure.plot
    x = _scale(plot.x, np.concatenate([xs for _, xs, _ in figure.curves]), LEFT, RIGHT)
    ends = (TOP, BOTTOM) if plot.y.downwards else (BOTTOM, TOP)
    y = _scale(plot.y, np.concatenate([ys for _, _, ys in figure.curves]), *ends)
    drawn = []
    for curve, xs, ys in figure.curves:
        if curve.style == "steps":  # each value holds from the one before it, or from zero
            xs, ys = np.repeat(xs, 2), np.append(0, np.repeat(ys, 2)[:-1])
        if curve.from_origin:
            xs, ys = np.append(0, xs), np.append(0, ys)
        pixels = (
            np.round(values * s.slope + s.offset, 1).tolist() for values, s in ((xs, x), (ys, y))
        )
        drawn.append(Line(str(curve.title), curve.style, list(zip(*pixels, strict=True))))
    return Chart(title, x, y, drawn)


def _scale(axis: Axis, values: Array, start: float, end: float) -> Scale:
    low, high = min(values.min(), 0), max(values.max(), 0)
    rough = ((high - low) or 1) / 5
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    first = math.floor(low / step)
    last = max(math.ceil(high / step - 1e-9), first + 1)
    slope = (end - start) / ((last - first) * step)
    offset = start - first * step * slope
    ticks = [
        (round(n * step * slope + offset, 1), number_text(n * step)) for n in range(first, last + 1)
    ]
    return Scale(with_unit(f"{axis.title},", axis.unit).rstrip(","), ticks, slope, offset)
