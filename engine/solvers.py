"""Calls kernels, and finds roots, for all rows at once."""

from typing import TYPE_CHECKING

import numpy as np

from ..dsl import nodes as n
from ..dsl.types import KNOWN, UNDEFINED
from .columns import Array, Column, Frame, worst_state
from .kernels import KERNELS
from .kernels.lists import Lists
from .operations import finite

if TYPE_CHECKING:
    from .evaluator import Evaluator

_HALVINGS = 56  # as many as a float has bits to settle
_JUMP = 1e-6


def lists_home(node: n.Kernel, frame: Frame) -> Frame:
    """The one frame in which all the list arguments of a call are evaluated."""
    lists = (argument.free for argument in node.arguments if isinstance(argument, n.Items))
    return frame.home_of(frozenset().union(*lists))


def call_kernel(evaluator: "Evaluator", node: n.Kernel, frame: Frame) -> Column:
    home = lists_home(node, frame)
    which = frame.rows_in(home)
    states: list[Array | None] = []
    for argument in node.arguments:
        if isinstance(argument, n.Items):
            listing = evaluator.listing(argument, home)
            states += [s[which] for s in (listing.state, listing.worst()) if s is not None]
        else:
            states.append(evaluator.evaluate(argument, frame).state)
    result = Column(np.zeros(frame.size), worst_state(*states))
    rows = result.states == KNOWN
    if not rows.any():
        return result

    needed = np.bincount(which[rows], minlength=home.size) > 0
    arguments: list[Lists | Array] = []
    for argument in node.arguments:
        if isinstance(argument, n.Items):
            listing = evaluator.listing(argument, home)
            kept = (listing.item_states == KNOWN) & needed[listing.frame.up]
            count = np.bincount(listing.frame.up[kept], minlength=home.size)
            arguments.append(Lists(listing.body.values[kept], count, which[rows]))
        else:
            arguments.append(evaluator.evaluate(argument, frame).values[rows])
    with np.errstate(all="ignore"):
        result.values[rows] = KERNELS[node.name](*arguments)
    return finite(result.values, result.state, node.type)


def trial_frame(node: n.Root, frame: Frame, values: Array) -> Frame:
    return Frame(frame, np.arange(frame.size), node.variable, Column(values))


def find_root(evaluator: "Evaluator", node: n.Root, frame: Frame) -> Column:
    """Bisect. Where the search meets a value that is not known, the cell keeps that point."""
    ends = [evaluator.evaluate(end, frame) for end in (node.low, node.high)]
    low, high = ends[0].values, ends[1].values
    state = np.maximum(ends[0].states, ends[1].states)
    found = low

    def residual(point: Array) -> Array:
        nonlocal state, found
        column = evaluator.evaluate(node.body, trial_frame(node, frame, point))
        found = np.where(state == KNOWN, point, found)
        state = np.where(state == KNOWN, column.states, state)
        return column.values

    first, last = residual(low), residual(high)
    state = np.where((state == KNOWN) & (np.sign(first) * np.sign(last) > 0), UNDEFINED, state)
    for _ in range(_HALVINGS if (state == KNOWN).any() else 0):
        middle = (low + high) / 2
        beyond = (np.sign(residual(middle)) == np.sign(first)) & (first != 0)
        low, high = np.where(beyond, middle, low), np.where(beyond, high, middle)
    # A change of sign across a jump or a pole is no root.
    left = np.abs(residual(np.where(first == 0, ends[0].values, high)))
    jump = (left > _JUMP * np.maximum(np.abs(first), np.abs(last))) & (state == KNOWN)
    return Column(found, state.astype(np.int8)).marked(jump, UNDEFINED)
