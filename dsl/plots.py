"""Compiles a plot's axes and curves."""

from dataclasses import replace
from typing import Any

from . import calls, lists, model
from . import nodes as n
from . import syntax as s
from .context import Context, mismatch
from .expressions import check
from .types import BOOLEAN, Type


def compile_plot(plot: s.Plot, entity: dict[str, Any], context: Context) -> model.Plot:
    kinds = [context.names.type(axis.unit, context.pack) for axis in (plot.x, plot.y)]
    for kind, axis in zip(kinds, (plot.x, plot.y), strict=True):
        if kind.kind != "number":
            raise mismatch(kind, "a unit", axis.span)
    curves = tuple(
        model.PlotCurve(
            curve.style,
            curve.title,
            _values(replace(curve.y, body=curve.x), kinds[0], context),
            _values(curve.y, kinds[1], context),
            curve.from_origin,
        )
        for curve in plot.curves
    )
    assert context.scope is not None
    return model.Plot(
        **entity,
        scope=context.scope.name,
        applies=tuple(check(each, context, BOOLEAN) for each in plot.applies),
        x=model.Axis(plot.x.title, kinds[0].unit, False),
        y=model.Axis(plot.y.title, kinds[1].unit, plot.y.downwards),
        curves=curves,
    )


def _values(
    run: s.Generator | s.Interval, kind: Type, context: Context
) -> n.Items | n.OverInterval:
    if isinstance(run, s.Generator):
        return lists.items(run, context, kind)
    node = calls.over_interval("peak", run, context)
    if not node.body.type.fits(kind):
        raise mismatch(node.body.type, kind, run.body.span)
    return node
