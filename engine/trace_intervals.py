"""Traces a root, a peak or an integral."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..dsl import nodes as n
from ..dsl.language import say
from ..dsl.types import UNKNOWN
from .columns import Column, Frame
from .intervals import integration_points
from .printing import formula, substituted, value_text
from .terms import Term

if TYPE_CHECKING:
    from .tracing import Here


def trace(node: n.OverInterval, term: Term, here: "Here") -> Term:
    low, high = here.trace(node.low), here.trace(node.high)
    ends = f"[{formula(low)} … {formula(high)}]"
    term.symbol = f"{say(node.name)} {ends}"
    if not (low.known and high.known):
        return term
    between = say("between {low} and {high}", low=value_text(low), high=value_text(high))
    term.kind = "kernel"
    if node.name == "integral" and term.known:
        term.keys = _integrands(node, low, high, here)
        term.symbol = f"∫({' | '.join(map(formula, term.keys))}) {ends}"
        here.note(say("integrated numerically {between}", between=between))
        return term
    shown = here.tracer.trace(node.body, here.frame.trials[node], here.row, here.matters)
    term.keys, term.symbol = (shown,), f"{say(node.name)}({formula(shown)})"
    if term.known and node.name == "root":
        # The residual is rounding noise, which no number of digits would reproduce.
        line = f"{substituted(replace(shown, state=UNKNOWN))} ≈ 0"
        here.note(say("the root {between}: {line}", between=between, line=line))
    elif term.known:
        line = f"{substituted(shown)} = {value_text(shown)}"
        here.note(say("the greatest value {between}: {line}", between=between, line=line))
    elif shown.known:
        here.problem(say("{what} has no solution {between}", what=formula(shown), between=between))
    return term


def _integrands(node: n.OverInterval, low: Term, high: Term, here: "Here") -> tuple[Term, ...]:
    """A term for each form that the expression takes along the interval."""
    points = integration_points(np.array([low.value]), np.array([high.value]))[0]
    frame = Frame(here.frame, np.full(len(points), here.row), node.variable, Column(points))
    # A condition or a table row at one point says nothing of the whole, so only inputs are kept.
    aside = here.tracer.aside()
    terms = [aside.trace(node.body, frame, row, False) for row in range(len(points))]
    here.tracer.working.inputs |= aside.working.inputs
    here.tracer.working.cited |= aside.working.cited
    return tuple({formula(each): each for each in terms}.values())
