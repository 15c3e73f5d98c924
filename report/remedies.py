"""What would make a verdict pass, in words."""

from collections.abc import Iterator

from ..dsl.language import comma, decimal, say
from ..dsl.model import Fact
from ..engine.derivations import Step, Verdict
from ..engine.printing import value_text
from ..engine.results import Results
from ..engine.solving import Solution, Stretch, given_facts, solve, weights
from ..engine.terms import Term
from ..engine.trials import Trials
from . import lines

_TRIED, _SHOWN = 5, 3
_MOST_RECORDS = 1_000  # behind one verdict; a search through more takes minutes


def range_text(solution: Solution) -> str:
    step = solution.step
    if step.result.type.kind != "number":
        return f"{step.path}: " + comma().join(
            _value(step, each.low) for each in solution.stretches
        )
    return say(" or ").join(_stretch_text(step, stretch) for stretch in solution.stretches)


def _value(step: Step, value: float | None) -> str:
    return value_text(Term("named", step.result.type, value), 9)


def _stretch_text(step: Step, stretch: Stretch) -> str:
    low, high = (None if end is None else _value(step, end) for end in stretch[:2])
    if low and high:
        above, below = ("≤" if within else "<" for within in stretch[2:])
        return (
            f"{step.path} = {low}" if low == high else f"{low} {above} {step.path} {below} {high}"
        )
    if low:
        return f"{step.path} {'≥' if stretch.with_low else '>'} {low}"
    return (
        f"{step.path} {'≤' if stretch.with_high else '<'} {high}"
        if high
        else say("any {name}", name=step.path)
    )


def consequence_text(solution: Solution) -> str:
    if solution.confirmed is None:
        return ""
    value = _value(solution.step, solution.confirmed)
    if not solution.breaks:
        return say("Confirmed by a re-run at {value}, which breaks no other verdict.", value=value)
    broken = [f"{r.name}, {subject} ({lines.status_text(s)})" for r, subject, s in solution.breaks]
    more = [say("and {count} more", count=len(broken) - 8)] * (len(broken) > 8)
    listed = "; ".join(broken[:8] + more)
    return say(
        "Confirmed by a re-run at {value}, which breaks: {verdicts}.", value=value, verdicts=listed
    )


def solution_lines(solution: Solution) -> Iterator[str]:
    step = solution.step
    yield say("Now {name} = {value}.", name=step.path, value=lines.result_text(step))
    if not solution.stretches:
        yield say("No value of this fact alone makes the rule pass.")
    else:
        yield say("It passes for {values}.", values=range_text(solution))
    if solution.closed_form:
        yield say(
            "Solved in closed form, in SI units: {equations}.", equations=solution.closed_form
        )
    elif step.result.type.kind == "number":
        low, high = (_value(step, end) for end in solution.searched)
        yield say("Found by search from {low} to {high}.", low=low, high=high)
    yield from filter(None, [consequence_text(solution)])


def remedies(results: Results, verdict: Verdict) -> tuple[list[Solution], list[str]]:
    """Solutions for the facts that a designer can change, and words on those that weigh most."""
    trials = Trials(results.evaluator, verdict.rule, verdict.row)
    if trials.size > _MOST_RECORDS:
        return [], []
    weighed = weights(results, verdict)
    ranked = {
        step.cell: step
        for step in [*(s for s, _ in weighed[:_SHOWN]), *given_facts(verdict, trials)]
    }
    scopes = results.program.scopes
    free = [
        step
        for step in ranked.values()
        if isinstance(step.member, Fact)
        and not (step.member.fixed or scopes[step.member.scope].fixed)
        and step.member.type.kind in ("number", "label", "boolean")
    ]
    solved = (solve(results, verdict, step.cell) for step in free[:_TRIED])
    found = [each for each in solved if each.confirmed is not None][:_SHOWN]
    return found, [
        f"{step.path} {decimal(f'{w:+.2f}').replace('-', '−')} %" for step, w in weighed[:5]
    ]
