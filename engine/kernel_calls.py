"""Calls a kernel for all rows at once."""

from typing import TYPE_CHECKING

import numpy as np

from ..dsl import nodes as n
from ..dsl.types import KNOWN
from .columns import Array, Column, Frame, worst_state
from .kernels import KERNELS
from .kernels.lists import Lists
from .operations import finite

if TYPE_CHECKING:
    from .evaluator import Evaluator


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
