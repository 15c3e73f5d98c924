"""Pairs each row with the records that a list runs over, and reduces the list to one value."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..dsl import nodes as n
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED, UNKNOWN
from ..facts.store import dtype_of
from .arrays import counting, every, some, uniform
from .columns import Array, Column, Frame, worst_state
from .layout import Layout, starts
from .numeric import close
from .operations import LOGIC, finite

if TYPE_CHECKING:
    from .evaluator import Evaluator

MAX_PAIRS = 100_000_000


@dataclass(frozen=True)
class Listing:
    """`frame` has a row for each pair. `start`, `count` and `state` are for the outer rows."""

    frame: Frame
    start: Array
    count: Array
    state: Array | None  # whether the records themselves are known
    chosen: Array  # KNOWN if a pair is in the list, NOT_APPLICABLE if not, or else open
    body: Column

    @cached_property
    def item_states(self) -> Array:
        """NOT_APPLICABLE for a pair that is left out, or whose value does not apply."""
        body = self.body.states
        if not some(self.chosen):
            return body
        return np.where((self.chosen == KNOWN) | (body == NOT_APPLICABLE), body, self.chosen)

    def reduce(self, ufunc: np.ufunc, values: Array, empty: float) -> Array:
        if len(values) and every(self.count):
            return ufunc.reduceat(values, self.start, dtype=values.dtype)
        result = np.full(len(self.count), empty, values.dtype)
        if len(values):
            filled = self.count > 0
            result[filled] = ufunc.reduceat(values, self.start[filled])
        return result

    def worst(self) -> Array | None:
        """The state of a value that needs every item."""
        states = self.item_states
        if not some(states) or not some(states := states * (states != NOT_APPLICABLE)):
            return None
        return self.reduce(np.maximum, states, KNOWN)


class Pairs(NamedTuple):
    frame: Frame
    start: Array
    length: Array
    state: Array | None


def _pair_up(evaluator: "Evaluator", items: n.Items, outer: Frame) -> Pairs:
    layout = evaluator.layout(items.scope)
    groups = evaluator.groups(items.scope, items.owner, outer)
    first, count = (
        Column(part).take(groups.values).values for part in (layout.start, layout.count)
    )
    state = groups.state
    if items.limit:
        word, bound = items.limit[0], evaluator.evaluate(items.limit[1], outer)
        cut = np.maximum(bound.values + (word in ("after", "up to")), first)
        cut = np.minimum(cut, first + count)
        onwards = word in ("after", "from")
        first, count = (cut, first + count - cut) if onwards else (first, cut - first)
        state = worst_state(state, bound.state)
    if items.link:
        target = evaluator.evaluate(items.link[1], outer)
        state = worst_state(state, target.state)
        reference = evaluator.column(items.link[0])
        up, rows = _linked(layout, reference, target, groups.values, state, outer)
        count = np.bincount(up, minlength=outer.size)
    else:
        count = count if state is None else np.where(state == KNOWN, count, 0)
        outer.make_room(pairs := int(count.sum()))
        if pairs > MAX_PAIRS:
            state, count = (
                worst_state(state, np.where(count, UNDEFINED, 0).astype(np.int8)),
                count * 0,
            )
        up, rows = _spread(first, count)

    return Pairs(Frame(outer, up, items.variable, Column(rows)), starts(count), count, state)


def list_items(evaluator: "Evaluator", items: n.Items, outer: Frame) -> Listing:
    # Lists over the same records share a frame, and so whatever they have in common.
    records = items.scope, items.variable, items.owner, items.limit, items.link
    if records not in outer.pairs:
        outer.pairs[records] = _pair_up(evaluator, items, outer)
    frame, start, count, state = outer.pairs[records]
    chosen = uniform(KNOWN, np.int8, frame.size)
    if items.as_long_as and frame.size:
        chosen = chosen.copy()
        going = _membership(evaluator.evaluate(items.as_long_as, frame))
        for blank in (UNDEFINED, UNKNOWN, NOT_APPLICABLE):
            seen = np.cumsum(going == blank)
            chosen[seen > (seen - (going == blank))[start[frame.up]]] = blank
    if items.where and frame.size:
        chosen = np.maximum(chosen, _membership(evaluator.evaluate(items.where, frame)))
    if frame.size and (not some(chosen) or some(chosen != NOT_APPLICABLE)):
        body = evaluator.evaluate(items.body, frame)
    else:
        body = Column.blank(items.type, frame.size, NOT_APPLICABLE)
    return Listing(frame, start, count, state, chosen, body)


def _membership(condition: Column) -> Array:
    states = np.where(condition.is_open, condition.states, NOT_APPLICABLE)
    return np.where(condition.holds, KNOWN, states).astype(np.int8)


def _spread(first: Array, count: Array) -> tuple[Array, Array]:
    """For runs of consecutive numbers: which run each belongs to, and the number."""
    up = counting(len(count)).repeat(count)
    rows = (first - starts(count)).take(up, mode="clip")
    rows += counting(len(up))
    return up, rows


def _linked(
    layout: Layout,
    reference: Column,
    target: Column,
    building: Array,
    state: Array | None,
    outer: Frame,
) -> tuple[Array, Array]:
    """Pair each target with the records that point to it, and with those that might."""
    wanted = np.ones(len(building), bool) if state is None else state == KNOWN
    pairs = []
    for rows, key, sought in (
        (reference.states[: layout.real] == KNOWN, reference.values, target.values),
        (reference.is_open[: layout.real], layout.building, building),
    ):
        ordered = np.flatnonzero(rows)
        ordered = ordered[np.argsort(key[ordered], kind="stable")]
        low, high = (np.searchsorted(key[ordered], sought, side) for side in ("left", "right"))
        count = (high - low) * wanted
        outer.make_room(int(count.sum()))
        up, at = _spread(low, count)
        pairs.append((up, ordered[at]))
    if not len(pairs[1][0]):
        return pairs[0]
    up, found = (np.concatenate(parts) for parts in zip(*pairs, strict=True))
    order = np.lexsort((found, up))
    return up[order], found[order]


def aggregate(node: n.Aggregate, listing: Listing) -> Column:
    with np.errstate(all="ignore"):
        if node.name in ("any", "all"):
            result = _quantify(node.name, listing)
        elif node.name in ("first", "last"):
            result = _at(listing, node.name, listing.item_states != NOT_APPLICABLE, listing.body)
        elif node.name in ("sum", "count", "mean"):
            result = _total(node, listing)
        else:
            result = _extreme(node, listing)
    result = Column(result.values.astype(dtype_of(node.type), copy=False), result.state)
    if listing.state is None:
        return result
    return result.marked(listing.state != KNOWN, listing.state)


def _quantify(name: str, listing: Listing) -> Column:
    logic = LOGIC["or" if name == "any" else "judge"]
    states = listing.item_states
    # An item that could not decide the answer does not matter, in the list or out of it.
    idle = (listing.body.states == KNOWN) & (listing.body.values != logic.decisive)
    idle |= states == NOT_APPLICABLE
    neutral = int(logic.rank(Column(np.array([not logic.decisive])))[0])
    ranks = np.where(idle, neutral, logic.rank(Column(listing.body.values, states)))
    return logic.column(listing.reduce(np.minimum, ranks, neutral))


def _total(node: n.Aggregate, listing: Listing) -> Column:
    present = listing.item_states == KNOWN if some(listing.item_states) else None
    if present is None:
        number, terms = listing.count.astype(np.float64), listing.body.values
    else:
        number = listing.reduce(np.add, present.astype(np.float64), 0)
        terms = np.where(present, listing.body.values, 0.0)
    if node.name == "count":
        return Column(number, listing.worst())
    terms = np.ascontiguousarray(terms, np.float64)
    total = listing.reduce(np.add, terms, 0)
    if some(terms < 0):
        gains = listing.reduce(np.add, np.maximum(terms, 0), 0)
        total = np.where(close(gains, gains - total), 0.0, total)
    if node.name == "sum":
        return finite(total, listing.worst(), node.type)
    mean = finite(total / np.maximum(number, 1), listing.worst(), node.type)
    return mean.marked((number == 0) & (mean.states == KNOWN), NOT_APPLICABLE)


def _extreme(node: n.Aggregate, listing: Listing) -> Column:
    present = listing.item_states == KNOWN
    signed = listing.body.values * (1.0 if node.name in ("max", "highest") else -1.0)
    best = listing.reduce(np.maximum, np.where(present, signed, -np.inf), -np.inf)
    source = listing.body if node.name in ("min", "max") else listing.frame.bound
    found = _at(listing, "first", present & (signed == best[listing.frame.up]), source)
    worst = listing.worst()
    return found if worst is None else found.marked(worst != KNOWN, worst)


def _at(listing: Listing, end: str, candidates: Array, source: Column) -> Column:
    size = listing.frame.size
    ufunc, none = (np.minimum, size) if end == "first" else (np.maximum, -1)
    pair = listing.reduce(ufunc, np.where(candidates, counting(size), none), none)
    found = Column(source.values, listing.item_states).take(pair)
    return found.marked(pair == none, NOT_APPLICABLE)
