"""Traces what runs over records: aggregates, picks and kernels."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..dsl import nodes as n
from ..dsl.language import comma, language, say
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED, UNKNOWN
from .columns import Array, Frame
from .kernel_calls import lists_home
from .lists import Listing
from .paths import Cell
from .printing import formula, substituted, value_text
from .terms import Term

if TYPE_CHECKING:
    from .tracing import Here

_OPEN = (UNKNOWN, UNDEFINED)


def trace(node: n.Node, term: Term, here: "Here") -> Term:
    match node:
        case n.Aggregate():
            return _aggregate(node, term, here)
        case n.Pick():
            owner = _records(node.type.scope, node.owner, here)
            position = formula(here.trace(node.position))
            return replace(term, symbol=f"{owner}{node.type.scope}[{position}]")
        case n.Kernel():
            return _kernel(node, term, here)
        case n.Ranked():
            return _ranked(node, term, here)
    raise TypeError(f"no way to trace {type(node).__name__}")


def _records(name: str, owner: n.Node | None, here: "Here") -> str:
    """Make the list of records itself an input; give its owner's prefix for the formula."""
    evaluator = here.tracer.evaluator
    scope = evaluator.program.scopes[name]
    group, prefix = here.frame.buildings.item(here.row), ""
    if owner is not None:
        record = here.trace(owner)
        prefix = f"{formula(record)}.".removeprefix("this.").removeprefix("parent.")
        if not record.known:
            return prefix
        group = record.value
    if scope.parent:
        blocking = evaluator.column(scope.count_key).at(group)[1] in _OPEN
        here.tracer.read(Cell(scope.count_key, group), here.matters and blocking)
    else:
        settled = evaluator.listed(name)[group] or evaluator.column(name).values[group]
        here.tracer.read(Cell(name, group), here.matters and not settled)
    return prefix


class _Items:
    """The items of one row's list."""

    def __init__(self, items: n.Items, here: "Here") -> None:
        self.items, self.here = items, here
        self.listing: Listing = here.tracer.evaluator.listing(items, here.frame)
        _records(items.scope, items.owner, here)
        self.bounds = self.about = self.ids = ""
        if items.limit:
            self.bounds = f" {say(items.limit[0])} {formula(here.trace(items.limit[1]))}"
        if items.link:
            here.trace(items.link[1])
        start = self.listing.start.item(here.row)
        self.pairs = np.arange(start, start + self.listing.count.item(here.row))
        self.states = self.listing.item_states[self.pairs]

    def show(self, pairs: Array, state: int) -> list[Term]:
        """Trace these pairs; give the terms of those that are, or may be, in the list."""
        tracer, frame, items = self.here.tracer, self.listing.frame, self.items
        terms, ids, filters, stopped = [], [], {}, False
        for pair in pairs.tolist():
            chosen = self.listing.chosen[pair]
            for word, test in (("while", items.as_long_as), ("where", items.where)):
                if test is None or stopped:
                    continue
                holds, test_state = tracer.peek(test, frame, pair)
                if chosen != NOT_APPLICABLE or test_state not in _OPEN:
                    shown = tracer.trace(test, frame, pair, self.here.matters)
                    if chosen != NOT_APPLICABLE or word not in filters:
                        filters[word] = formula(shown)
                    ended = test_state == NOT_APPLICABLE or (test_state == KNOWN and not holds)
                    stopped = word == "while" and ended
            if chosen != NOT_APPLICABLE:
                own = self.listing.body.at(pair)[1]
                term = tracer.trace(items.body, frame, pair, self.here.matters and own == state)
                if own != NOT_APPLICABLE:
                    terms.append(term)
                    ids.append(tracer.paths.id_of(items.scope, frame.bound.values.item(pair)))
        title = tracer.evaluator.program.scopes[items.scope].title
        self.about = (items.scope if language() == "en" else f"«{title}»") + self.bounds
        self.about += "".join(f" {say(word)} {test}" for word, test in filters.items())
        self.ids = ", ".join(ids[:30]) + ", …" * (len(ids) > 30) or say("none")
        return terms


def _aggregate(node: n.Aggregate, term: Term, here: "Here") -> Term:
    name, items = node.name, _Items(node.items, here)
    pairs, states = items.pairs, items.states
    values = items.listing.body.values[pairs]
    present = np.flatnonzero(states != NOT_APPLICABLE)
    if name in ("any", "all"):
        decisive = (states == KNOWN) & (values == (name == "any"))
        if decisive.any():
            pairs = pairs[decisive][: 1 if name == "any" else None]
        else:
            idle = (items.listing.body.states[pairs] == KNOWN) & (values != (name == "any"))
            pairs = pairs[~(idle & (states != KNOWN) & (states != NOT_APPLICABLE))]
    elif name in ("first", "last") and len(present) and term.state not in _OPEN:
        pairs = pairs[: present[0] + 1] if name == "first" else pairs[present[-1] :]
    elif name in ("first", "last") and (certain := np.flatnonzero(states == KNOWN)).size:
        pairs = pairs[: certain[0] + 1] if name == "first" else pairs[certain[-1] :]
    terms = items.show(pairs, term.state)

    if term.state == UNDEFINED and not len(items.pairs) and not here.tracer.working.blockers:
        here.problem(
            say("there are too many pairs of {records} to go through", records=node.items.scope)
        )
    if node.type.kind == "record" or name == "count":
        compared = f" [{formula(terms[0])}]" if terms and name in ("highest", "lowest") else ""
        term.symbol = f"{say(name)}({items.about}{compared})"
        if name == "count" and term.known:
            here.note(say("counted: {ids}", ids=items.ids))
        return term
    if term.known:
        here.note(say("over {records}: {ids}", records=items.about, ids=items.ids))
    forms = list(dict.fromkeys(map(formula, terms)))
    sign = "Σ" if name == "sum" else say(name)
    term.symbol = f"{sign}({' | '.join(forms) or items.about})"
    if name in ("first", "last"):
        return replace(terms[0], symbol=term.symbol) if term.known else term
    term.kind, term.parts = name, tuple(terms)
    return term


def _kernel(node: n.Kernel, term: Term, here: "Here") -> Term:
    home: Frame = lists_home(node, here.frame)
    row, frame = here.row, here.frame
    while frame is not home and frame.parent is not None:
        frame, row = frame.parent, frame.up.item(row)
    arguments = []
    for argument in node.arguments:
        if isinstance(argument, n.Items):
            items = _Items(argument, replace(here, frame=home, row=row))
            parts = tuple(items.show(items.pairs, term.state))
            symbol = f"[{formula(parts[0]) if parts else argument.scope}]"
            arguments.append(Term("list", argument.type, 0.0, UNKNOWN, parts, symbol))
        else:
            arguments.append(here.trace(argument, here.state(argument) == term.state))
    term.kind, term.keys = "kernel", tuple(arguments)
    term.symbol = f"{node.name}({comma().join(map(formula, arguments))})"
    term.written = f"{node.name}({comma().join(map(substituted, arguments))})"
    if term.known:
        here.note(say("computed numerically: {call}", call=term.written))
    elif term.state == UNDEFINED and not here.tracer.working.blockers:
        here.problem(say("there is no solution for {call}", call=term.written))
    return term


def _ranked(node: n.Ranked, term: Term, here: "Here") -> Term:
    if term.state == NOT_APPLICABLE:
        absent = next(each for each in node.arguments if here.state(each) == NOT_APPLICABLE)
        return replace(here.trace(absent), type=term.type)
    term.kind, term.keys = "kernel", tuple(map(here.trace, node.arguments))
    owner, value, _, _, *weights = term.keys
    term.symbol = say("weight by rank of {value}", value=formula(value))
    if term.known:
        by_rank = comma().join(map(value_text, weights))
        here.note(say("ranked within {set} for the greatest sum", set=owner.written))
        here.note(say("the first, second and others take {weights}", weights=by_rank))
        return term
    evaluator, frame = here.tracer.evaluator, here.frame
    sets, values = (evaluator.evaluate(each, frame) for each in node.arguments[:2])
    peers = (sets.values == owner.value) | sets.is_open
    peers &= (frame.buildings == frame.buildings[here.row]) & (values.states != NOT_APPLICABLE)
    for argument in node.arguments:
        for row in np.flatnonzero(peers & evaluator.evaluate(argument, frame).is_open).tolist():
            here.tracer.trace(argument, frame, row, here.matters)
    if not here.tracer.working.blockers:
        here.problem(say("the weights rise with rank, are negative, or are too many"))
    return term
