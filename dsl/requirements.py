"""Compiles a rule's conditions, requirements and exceptions into one outcome."""

from . import nodes as n
from . import syntax as s
from .context import Context
from .diagnostics import fault
from .expressions import check
from .types import BOOLEAN, NOT_APPLICABLE, OUTCOME

ALWAYS = n.Literal(BOOLEAN, True, "true")


def compile_rule(rule: s.Rule, gates: list[n.Node], context: Context) -> tuple[n.Node, n.Node]:
    """Give the rule's condition and its outcome. `gates` are the conditions of its clauses."""
    conditions = [*gates, *(check(each, context, BOOLEAN) for each in rule.applies)]
    outcome: n.Node = n.Ask(OUTCOME, rule.title)
    if rule.requirements:
        outcome = _judged(*(_part(each, rule, context) for each in rule.requirements))
    if rule.exceptions:
        cases = tuple(check(each.condition, context, BOOLEAN) for each in rule.exceptions)
        instead = tuple(_instead(each.value, context) for each in rule.exceptions)
        places = tuple(each.span for each in rule.exceptions)
        outcome = n.Choice(OUTCOME, cases, instead, outcome, places)
    for referral in rule.referrals:
        on = {"pass": n.PASS, "fail": n.FAIL}.get(referral.outcome.text)
        if on is None:
            raise fault("syntax", "write 'on pass' or 'on fail'", referral.outcome.span)
        when = check(referral.when, context, BOOLEAN) if referral.when else ALWAYS
        outcome = n.Referral(OUTCOME, outcome, on, when, referral.question.text)
    if not conditions:
        return ALWAYS, outcome
    applies = n.Operation(BOOLEAN, "and", tuple(conditions)) if conditions[1:] else conditions[0]
    return applies, n.Choice(OUTCOME, (applies,), (outcome,), n.Blank(OUTCOME, NOT_APPLICABLE))


def _part(requirement: s.Requirement, rule: s.Rule, context: Context) -> n.Node:
    if requirement.force.text != rule.force:
        first = (f"this one is '{rule.force}'", rule.requirements[0].force.span)
        hint = "make it a rule of its own"
        raise fault("force", "a rule has one force", requirement.force.span, hint, first)
    test = check(requirement.test, context, BOOLEAN)
    if requirement.when is None:
        return test
    when = check(requirement.when, context, BOOLEAN)
    return n.Choice(BOOLEAN, (when,), (test,), n.Blank(BOOLEAN, NOT_APPLICABLE))


def _instead(value: s.Expression, context: Context) -> n.Node:
    if isinstance(value, s.Question):
        return n.Ask(OUTCOME, value.text)
    return _judged(check(value, context, BOOLEAN))


def _judged(*parts: n.Node) -> n.Node:
    return n.Operation(OUTCOME, "judge", parts)
