"""Calls a kernel for all rows at once."""

from typing import TYPE_CHECKING

import numpy as np

from ..dsl import nodes as n
from ..dsl.types import KNOWN, MOTION, NOT_APPLICABLE, UNDEFINED
from ..facts.motions import Motion
from .arrays import every, some
from .columns import Array, Column, CrowdedError, Frame, worst_state
from .kernels import KERNELS
from .kernels.lists import Lists
from .kernels.ranking import best_weights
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
    known = result.states == KNOWN
    if not some(known):
        return result
    rows = slice(None) if every(known) else known

    needed = np.zeros(home.size, bool)
    needed[which[rows]] = True
    arguments: list[Lists | Array | list[Motion]] = []
    for argument in node.arguments:
        if isinstance(argument, n.Items):
            listing = evaluator.listing(argument, home)
            values, count = listing.body.values, listing.count
            if some(listing.item_states) or not every(needed):
                kept = (listing.item_states == KNOWN) & needed[listing.frame.up]
                values, count = values[kept], np.bincount(listing.frame.up[kept], None, home.size)
            arguments.append(Lists(values, count, which[rows]))
        elif argument.type == MOTION:
            codes = evaluator.evaluate(argument, frame).values[rows]
            arguments.append([evaluator.store.motions[code] for code in codes.tolist()])
        else:
            arguments.append(evaluator.evaluate(argument, frame).values[rows])
    with np.errstate(all="ignore"):
        result.values[rows] = KERNELS[node.name](*arguments)
    return finite(result.values, result.state, node.type)


def rank(evaluator: "Evaluator", node: n.Ranked, frame: Frame) -> Column:
    owner, value, ranking, group, *weights = (evaluator.evaluate(a, frame) for a in node.arguments)
    taking_part = (owner.states != NOT_APPLICABLE) & (value.states != NOT_APPLICABLE)
    needed = [owner, value, ranking, *weights]
    own = np.maximum.reduce([*(c.states for c in needed), np.where(group.is_open, group.states, 0)])
    own = np.where(taking_part, np.minimum(own, UNDEFINED), KNOWN)

    # One open record leaves its whole set open; one whose set is open, every set of its building.
    placed = owner.states == KNOWN
    state = own.copy()
    for keys, affected in (
        (np.where(placed, owner.values + 1, 0), placed),
        (frame.buildings, ~placed),
    ):
        worst = np.zeros(keys.max(initial=0) + 1, own.dtype)
        np.maximum.at(worst, keys[affected], own[affected])
        state = np.maximum(state, worst[keys])
    state = np.where(taking_part, state, NOT_APPLICABLE).astype(np.int8)

    rows, values = state == KNOWN, np.zeros(frame.size)
    alone = -1 - np.arange(frame.size)
    # Ties go to the group that its building names first, whatever the other buildings name.
    named = np.where(group.states == KNOWN, group.values + 1, 0)
    keys = frame.buildings * (named.max(initial=0) + 1) + named
    _, first, which = np.unique(keys, return_index=True, return_inverse=True)
    groups = np.where(group.states == KNOWN, first[which], alone)
    by_rank = np.stack([weight.values[rows] for weight in weights], axis=1)
    sets, amounts, rankings = (column.values[rows] for column in (owner, value, ranking))
    values[rows] = best_weights(sets, amounts, rankings, groups[rows], by_rank)
    if frame.divisible and np.isnan(values).any():  # one building's weights would spoil them all
        raise CrowdedError
    return finite(values, state, node.type)
