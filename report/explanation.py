"""Finds what `explain` was asked about, and writes its chain or its closed form."""

import re
from collections.abc import Iterator
from typing import Any

from ..dsl.diagnostics import suggest
from ..engine.paths import Cell, UnknownPathError
from ..engine.printing import value_text
from ..engine.results import Results
from ..engine.verdicts import CODES, Status, matching
from ..facts.errors import printable
from . import lines
from .tree import Tree

_MOST_SUBJECTS = 20
_URGENCY = [Status.FAIL, Status.UNDETERMINED, Status.REVIEW, Status.PASS, Status.NOT_APPLICABLE]


def explain(results: Results, target: str, depth: int | None, symbolic: bool) -> str:
    if symbolic:
        blocks = [_closed_form(results, cell) for cell in _cells(results, target, strict=True)]
    else:
        blocks = list(_chains(results, target, Tree(results.derivations, depth)))
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks) + "\n"


def _chains(results: Results, target: str, tree: Tree) -> Iterator[list[str]]:
    name, own = re.findall(r"^(.*?)(?:\[(.*)\])?$", target, re.DOTALL)[0]
    is_path = name.partition(".")[0].partition("[")[0] in results.program.scopes and "." in name
    rules = [] if is_path else matching(results.program, name)
    for rule in rules:
        codes = results.codes(rule)
        rows = [row for status in _URGENCY for row in (codes == CODES[status]).nonzero()[0]]
        rows = [results.paths.row_of(rule.scope, own)] if own else rows
        yield from (list(tree.of_verdict(results.verdict(rule, r))) for r in rows[:_MOST_SUBJECTS])
        if rows[_MOST_SUBJECTS:]:
            yield [f"… and {len(rows) - _MOST_SUBJECTS:,} more; name one as {rule.name}[id]"]
    if not rules:
        yield from (list(tree.of_step(cell)) for cell in _cells(results, target, strict=False))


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

    section("where", [f"{name} = {text(part)}" for name, part in reversed(form.named.items())])
    section(
        "computed numerically",
        [f"{name}: {lines.working_line(kernel)}" for name, kernel in form.kernels.items()],
    )
    section("from tables", [f"{text(call)} = {value_text(t)}" for call, t in form.tables.items()])
    section(
        "from facts",
        [f"{name} = {lines.result_text(s)}  ({lines.origin(s)})" for name, s in form.facts.items()],
    )
    section(
        "valid while",
        list(dict.fromkeys(f"{path}: {lines.test_line(test)}" for path, test in form.conditions)),
    )
    return [*found, "Numbers in the closed form are in SI units."]
