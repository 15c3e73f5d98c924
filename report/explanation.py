"""Finds what `explain` was asked about, and writes its chain or its closed form."""

import re
from collections.abc import Iterator
from typing import Any

from ..dsl.diagnostics import choices, suggest
from ..dsl.language import count_text, say
from ..dsl.model import Fact
from ..engine.derivations import Verdict
from ..engine.paths import Cell, UnknownPathError
from ..engine.printing import value_text
from ..engine.results import Results
from ..engine.verdicts import CODES, Status, matching
from ..facts.errors import printable
from . import lines
from .tree import Tree, status_line, test_lines, verdict_heading

_MOST_SUBJECTS = 20
_URGENCY = [Status.FAIL, Status.UNDETERMINED, Status.REVIEW, Status.PASS, Status.NOT_APPLICABLE]


def explain(
    results: Results, target: str, depth: int | None, symbolic: bool, fact: str | None
) -> str:
    tree = Tree(results.derivations, depth)
    if symbolic:
        blocks = [_closed_form(results, cell) for cell in _cells(results, target, strict=True)]
    elif not (verdicts := _verdicts(results, target)):
        blocks = [list(tree.of_step(cell)) for cell in _cells(results, target, strict=False)]
        if fact:
            raise UnknownPathError(f"only a rule can be solved for a fact, and {target} is none")
    else:
        blocks = []
        for found, more in verdicts:
            failing = [verdict for verdict in found if verdict.status == Status.FAIL]
            if fact:
                blocks += (list(_solved(results, verdict, fact)) for verdict in failing or found)
            else:
                blocks += (list(tree.of_verdict(verdict)) for verdict in found)
            hint = say(
                "… and {count} more; name one as {rule}[id]",
                count=count_text(more),
                rule=found[0].rule.name,
            )
            blocks += [[hint]] * (more > 0)
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks) + "\n"


def _verdicts(results: Results, target: str) -> list[tuple[list[Verdict], int]]:
    """For each rule that the target names, its most urgent verdicts and how many are left."""
    name, own = re.findall(r"^(.*?)(?:\[(.*)\])?$", target, re.DOTALL)[0]
    is_path = name.partition(".")[0].partition("[")[0] in results.program.scopes and "." in name
    found = []
    for rule in [] if is_path else matching(results.program, name):
        codes = results.codes(rule)
        rows = [row for status in _URGENCY for row in (codes == CODES[status]).nonzero()[0]]
        rows = [results.paths.row_of(rule.scope, own)] if own else rows
        found.append(
            (
                [results.verdict(rule, row) for row in rows[:_MOST_SUBJECTS]],
                len(rows) - _MOST_SUBJECTS,
            )
        )
    return found


def _solved(results: Results, verdict: Verdict, name: str) -> Iterator[str]:
    from ..engine.solving import solve
    from ..engine.trials import Trials, upstream
    from .remedies import solution_lines

    program, rule = results.program, verdict.rule
    if results.paths.is_stand_in(rule.scope, verdict.row):
        raise UnknownPathError(f"the facts list no {rule.scope} to solve {rule.name} for")
    read = [
        key
        for key in sorted(upstream(program, rule.name))
        if isinstance(program.members.get(key), Fact)
    ]
    # A bare name means the subject's own fact, or else that of a single record.
    own = [key for key in read if name in (key, key.partition(".")[2])]
    singles = [key for key in own if program.scopes[program.members[key].scope].single]
    cells = [Cell(key, verdict.row) for key in own if program.members[key].scope == rule.scope]
    cells += (Cell(key, 0) for key in singles)
    cell = cells[0] if cells else results.paths.find(name) if "[" in name else None
    if (
        cell is None
        or cell.key not in read
        or not Trials(results.evaluator, rule, verdict.row).holds(cell)
    ):
        usual = (
            f"name one record, as in {own[0].replace('.', '[id].')}"
            if own
            else f"it reads {choices(read)}"
        )
        raise UnknownPathError(f"{name} is not a fact that {rule.name} reads here; {usual}")
    if program.members[cell.key].type.kind not in ("number", "label", "boolean"):
        raise UnknownPathError(f"{name} is {program.members[cell.key].type}, which has no range")
    yield from (verdict_heading(verdict), status_line(verdict))
    details = [*test_lines(verdict), *solution_lines(solve(results, verdict, cell))]
    yield from (f"  {line}" for line in details)


def _cells(results: Results, target: str, strict: bool) -> list[Cell]:
    """One value, a quantity for each of its records, or the quantities of a clause."""
    program = results.program
    pack, _, number = target.rpartition(":")
    keys = [key for key in program.members if target in (key, key.partition(".")[2])] or [
        member.name
        for member in program.members.values()
        if member.body
        and member.clause
        and member.clause.within(number)
        and pack in ("", member.clause.pack.name)
    ]
    if keys:
        counts = {key: results.evaluator.layout(key.partition(".")[0]).real for key in keys}
        found = [
            Cell(k, row) for k, count in counts.items() for row in range(min(count, _MOST_SUBJECTS))
        ]
        if not found:
            raise UnknownPathError(f"the facts have no records for {', '.join(keys)}")
        return found
    if strict and (rules := matching(program, target.partition("[")[0])):
        read = ", ".join(key for key in rules[0].reads if key in program.members)
        raise UnknownPathError(f"a closed form is for a quantity; this rule reads {read}")
    if not re.match(r"\w+[.\[]", target) or re.split(r"[.\[]", target)[0] not in program.scopes:
        short = (name.partition(".")[2] for name in program.rules)
        usual = "name a rule, a clause as pack:6.1, or a quantity as record.name"
        hint = suggest(target, [*program.rules, *short, *program.members], usual)
        raise UnknownPathError(f"'{target}' is no rule, quantity or clause that computes; {hint}")
    cell = results.paths.find(target)
    if cell is None:
        raise UnknownPathError(f"'{target}' lies past the end of its series, or that is unknown")
    return [cell]


def _closed_form(results: Results, cell: Cell) -> list[str]:
    from ..engine.symbolic import closed_form, text  # sympy takes half a second to import

    step = results.derivations.step(cell)
    form = closed_form(results.derivations, cell)
    found = [f"{step.path} = {text(form.expression)}", f"  = {lines.result_text(step)}"]

    def section(heading: str, items: list[Any]) -> None:
        found.extend([heading, *(f"  {item}" for item in items)] if items else [])

    section(say("where"), [f"{name} = {text(part)}" for name, part in reversed(form.named.items())])
    section(
        say("computed numerically"),
        [f"{name}: {lines.working_line(kernel)}" for name, kernel in form.kernels.items()],
    )
    section(
        say("from tables"), [f"{text(call)} = {value_text(t)}" for call, t in form.tables.items()]
    )
    section(
        say("from facts"),
        [f"{name} = {lines.result_text(s)}  ({lines.origin(s)})" for name, s in form.facts.items()],
    )
    section(
        say("valid while"),
        list(dict.fromkeys(f"{path}: {lines.test_line(test)}" for path, test in form.conditions)),
    )
    return [*found, say("Numbers in the closed form are in SI units.")]
