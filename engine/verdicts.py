"""The status of each rule on each record, as columns, and the choice of rules."""

from collections.abc import Iterable
from enum import StrEnum

import numpy as np

from ..dsl.diagnostics import suggest
from ..dsl.model import Program, Rule
from ..dsl.types import KNOWN, NOT_APPLICABLE
from .arrays import either, every, uniform
from .columns import Array
from .evaluator import Evaluator


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    REVIEW = "review"
    UNDETERMINED = "undetermined"
    NOT_APPLICABLE = "not_applicable"


STATUSES = tuple(Status)  # the first three lie at the codes of the outcomes
CODES = {status: code for code, status in enumerate(STATUSES)}


class SelectionError(ValueError):
    """A selection that matches no rule."""


def judge(evaluator: Evaluator, rule: Rule) -> Array:
    """A code into STATUSES for each row of the rule's records."""
    layout = evaluator.layout(rule.scope)
    if not layout.real and every(_has_none(evaluator, rule.scope)):
        return np.full(layout.size, CODES[Status.NOT_APPLICABLE], np.int8)
    outcome = evaluator.column(rule.name)
    codes = outcome.values.astype(np.int8, order="C")
    if outcome.state is not None:
        codes = either(outcome.state == KNOWN, codes, _all(Status.UNDETERMINED, len(codes)))
    if layout.real < layout.size:
        none = _has_none(evaluator, rule.scope).take(layout.building[layout.real :])
        options = (_all(each, len(none)) for each in (Status.NOT_APPLICABLE, Status.UNDETERMINED))
        codes[layout.real :] = either(none, *options)
    if outcome.state is None:
        return codes
    return either(outcome.state == NOT_APPLICABLE, _all(Status.NOT_APPLICABLE, len(codes)), codes)


def _has_none(evaluator: Evaluator, collection: str) -> Array:
    """For a building with no such records, whether that is settled."""
    found: Array = evaluator.listed(collection) | evaluator.column(collection).values
    return found


def _all(status: Status, size: int) -> Array:
    return uniform(CODES[status], np.int8, size)


def matching(program: Program, selector: str) -> list[Rule]:
    """The rules of a pack (`pack`), of a clause (`pack:6.1` or `6.1`), or one rule."""
    pack, _, number = selector.rpartition(":")
    rules = [rule for rule in program.rules.values() if pack in ("", rule.pack.name)]
    named = [r for r in rules if number in (r.name, r.pack.name, r.name.partition(".")[2])]
    return named or [rule for rule in rules if rule.clause.within(number)]


def select(program: Program, only: Iterable[str]) -> list[Rule]:
    chosen: set[Rule] = set()
    for selector in only:
        found = matching(program, selector)
        if not found:
            packs = dict.fromkeys(rule.pack.name for rule in program.rules.values())
            usual = f"name a pack ({', '.join(packs)}), a clause as pack:6.1, or a rule"
            short = (name.partition(".")[2] for name in program.rules)
            hint = suggest(selector, [*packs, *program.rules, *short], usual)
            raise SelectionError(f"'{selector}' matches no rule; {hint}")
        chosen.update(found)
    return [rule for rule in program.rules.values() if not chosen or rule in chosen]
