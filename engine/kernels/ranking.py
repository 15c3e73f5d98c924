"""Chooses the weights that give each set its greatest weighted sum.

The few weights that stand above the rest are places to be handed out. Going through the items
while remembering which places are taken finds the exact optimum in linear time, even where one
exclusive group mixes items of several rankings, which a greedy choice gets wrong.
"""

import numpy as np

from ..columns import Array
from ..layout import starts

MAX_PLACES = 8
_LEFT_OUT, _AMONG_OTHERS = -2, -1


def best_weights(
    sets: Array, values: Array, rankings: Array, groups: Array, weights: Array
) -> Array:
    """`weights` has, for each item, what it would take as first, as second and among the others."""
    stands_out = weights[:, :2] > weights[:, 2:]
    places = [(kind, rank) for rank in (0, 1) for kind in np.unique(rankings[stands_out[:, rank]])]
    if len(places) > MAX_PLACES or (np.diff(weights, append=0) > 0).any() or not len(sets):
        return np.full(len(sets), np.nan)
    order = np.lexsort((groups, sets))
    sets, values, rankings, groups, weights = (
        a[order] for a in (sets, values, rankings, groups, weights)
    )
    count = np.unique(sets, return_counts=True)[1]
    opens_group = np.append(True, (np.diff(sets) != 0) | (np.diff(groups) != 0))
    gains = [
        np.where((rankings == kind) & stands_out[order, rank], weights[:, rank] * values, -np.inf)
        for kind, rank in places
    ]
    choices, taken = _forwards(count, opens_group, weights[:, 2] * values, gains)
    chosen = _backwards(count, opens_group, choices, taken)

    rank = np.array([rank for _, rank in places] + [2, 2])[chosen]
    found = np.zeros(len(sets))
    found[order] = np.where(chosen == _LEFT_OUT, 0, weights[np.arange(len(sets)), rank])
    return found


def _forwards(
    count: Array, opens_group: Array, plain: Array, gains: list[Array]
) -> tuple[Array, Array]:
    """What each item does best for each set of places taken; and each set's best set of places."""
    masks, first = np.arange(1 << len(gains)), starts(count)
    best = np.tile(np.where(masks == 0, 0, -np.inf), (len(count), 1))
    before_group = best.copy()
    choices = np.full((len(plain), len(masks)), _LEFT_OUT, np.int8)
    for step in range(count.max()):
        live = np.flatnonzero(count > step)
        items = first[live] + step
        now = best[live]
        before = before_group[live] = np.where(opens_group[items, None], now, before_group[live])
        options = [now, before + plain[items, None]]
        for place, gain in enumerate(gains):
            reached = before[:, masks ^ (1 << place)] + gain[items, None]
            options.append(np.where(masks & (1 << place), reached, -np.inf))
        choices[items] = np.argmax(options, axis=0) + _LEFT_OUT
        best[live] = np.max(options, axis=0)
    return choices, best.argmax(axis=1)


def _backwards(count: Array, opens_group: Array, choices: Array, taken: Array) -> Array:
    first, chosen = starts(count), np.full(len(choices), _LEFT_OUT)
    group_has_acted = np.zeros(len(count), bool)
    for step in reversed(range(count.max())):
        live = np.flatnonzero(count > step)
        items = first[live] + step
        choice = np.where(group_has_acted[live], _LEFT_OUT, choices[items, taken[live]])
        chosen[items] = choice
        taken[live] ^= np.where(choice > _AMONG_OTHERS, 1 << np.maximum(choice, 0).astype(int), 0)
        group_has_acted[live] = (group_has_acted[live] | (choice != _LEFT_OUT)) & ~opens_group[
            items
        ]
    return chosen
