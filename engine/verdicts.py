"""The status of each rule on each record, as columns, and the choice of rules."""

from collections.abc import Iterable
from enum import StrEnum

import numpy as np

from ..dsl.diagnostics import suggest
from ..dsl.model import Program, Rule
from ..dsl.types import KNOWN, NOT_APPLICABLE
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
    outcome = evaluator.column(rule.name)
    states = outcome.states
    codes = np.where(states == KNOWN, outcome.values, CODES[Status.UNDETERMINED]).astype(np.int8)
    layout = evaluator.layout(rule.scope)
    if layout.real < layout.size:
        none = evaluator.listed(rule.scope) | evaluator.column(rule.scope).values
        codes[layout.real :] = np.where(
            none[layout.building[layout.real :]],
            CODES[Status.NOT_APPLICABLE],
            CODES[Status.UNDETERMINED],
        )
    codes[states == NOT_APPLICABLE] = CODES[Status.NOT_APPLICABLE]
    return codes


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
