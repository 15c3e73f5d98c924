"""Warns of rule text that compiles but is probably not what its author means."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields

import numpy as np

from ...dsl import nodes as n
from ...dsl import syntax as s
from ...dsl.bands import samples
from ...dsl.compiler import Compilation
from ...dsl.diagnostics import Diagnostic, Span, in_order
from ...dsl.model import GAP, Fact, Member, Rule, Table, TableKey
from ...dsl.parser import children
from ...dsl.text import Text
from ...dsl.types import OUTCOME
from ..examples import run_example
from ..printing import value_text
from ..terms import Term
from ..verdicts import Status
from .cases import check_cases
from .coverage import coverage

Owns = Callable[[Span], bool]
_DECIDED = {Status.PASS, Status.FAIL, Status.REVIEW}


def lint(editions: Sequence[Compilation], owns: Owns) -> list[Diagnostic]:
    """`editions` starts with the base text. Only places that `owns` accepts are reported."""
    found = [*_unused_facts(editions), *_thin_examples(editions, owns)]
    for compilation in editions:
        found += [*_cases(compilation, owns), *_untranslated(compilation), *_empty(compilation)]
        for table in compilation.program.tables.values():
            found += _table_gaps(table) if owns(table.span) else ()
    # A function's cases are met at each call, and a statement in each edition.
    once = {(d.code, d.span): d for d in reversed(found) if owns(d.span)}
    return in_order(once.values())


def _warning(code: str, message: str, span: Span, hint: str) -> Diagnostic:
    return Diagnostic(code, message, span, hint, (), "warning")


def _cases(compilation: Compilation, owns: Owns) -> Iterator[Diagnostic]:
    program = compilation.program
    seen: set[tuple[Span, ...]] = set()
    entities: list[Member | Rule] = [*program.members.values(), *program.rules.values()]
    for entity in entities:
        for node in n.walk(entity.body) if entity.body else ():
            fresh = isinstance(node, n.Choice) and node.places and node.places not in seen
            if isinstance(node, n.Choice) and fresh and owns(node.places[0]):
                seen.add(node.places)
                what = "exceptions" if node.type is OUTCOME else "cases"
                # A fact may well be derived for some values only.
                partial = isinstance(entity, Fact) and node is entity.body
                found = check_cases(node, program, what)
                yield from (each for each in found if not (partial and each.code == "gap"))


def _table_gaps(table: Table) -> Iterator[Diagnostic]:
    keys = [key for key in table.keys if not key.edges]
    axes = [_reachable(key) for key in keys]
    for column in table.columns.values() if keys else ():
        inner = column.grid[np.ix_(*(np.array(list(axis), int) for axis in axes))]
        for place in np.argwhere(inner == GAP)[:1]:
            values = (list(axis.values())[at] for axis, at in zip(axes, place, strict=True))
            where = ", ".join(
                f"{key.name} = {value_text(Term('named', key.type, value))}"
                for key, value in zip(keys, values, strict=True)
            )
            hint = "add a row; write - where the norm gives no value"
            yield _warning("table-gap", f"no row holds for {where}", table.span, hint)


def _reachable(key: TableKey) -> dict[int, float]:
    """A value for each place on an axis, leaving out what lies past its first and last figure."""
    if key.type.kind != "number":
        return {at: at for at in range(len(key.type.labels.labels) if key.type.labels else 2)}
    found = dict(enumerate(samples(key.breaks)))
    if not key.breaks:
        return found
    # A table that lists single figures, such as 7, 8 and 9, says nothing of what lies between.
    for at in range(2, len(found) - 1, 2) if key.type.whole else ():
        found[at] = math.floor(found[at - 1]) + 1
        if found[at] >= found[at + 1]:
            del found[at]
    return {at: value for at, value in found.items() if 0 < at < 2 * len(key.breaks)}


def _unused_facts(editions: Sequence[Compilation]) -> Iterator[Diagnostic]:
    used = {entity.name for each in editions for _, entity in each.mentions}
    for program in (each.program for each in editions):
        # A pack with no clauses is a vocabulary, which exists for others to use.
        norms = {clause.pack for clause in program.clauses}
        for fact in program.members.values():
            if isinstance(fact, Fact) and fact.name not in used and fact.pack in norms:
                hint = "use it, or remove it: users would give it for nothing"
                yield _warning("unused-fact", f"nothing reads {fact.name}", fact.span, hint)


def _thin_examples(editions: Sequence[Compilation], owns: Owns) -> Iterator[Diagnostic]:
    shown: dict[tuple[str, Span], set[Status]] = {}
    rules: dict[tuple[str, Span], Rule] = {}
    for compilation in editions:
        program = compilation.program
        rules |= {(r.name, r.span): r for r in program.rules.values() if not r.is_review}
        for example in (each for each in compilation.examples if owns(each.syntax.span)):
            for outcome in run_example(example, program):
                yield from outcome.faults
                for rule, status in outcome.verdicts:
                    shown.setdefault((rule.name, rule.span), set()).add(status)
    for key, rule in rules.items():
        sides = shown.get(key, set()) & _DECIDED
        hint = "show it on each side of its limit, with 'expect' under an 'example'"
        if not sides:
            yield _warning("no-example", f"no example decides {rule.name}", rule.span, hint)
        elif len(sides) == 1:
            message = f"the examples of {rule.name} only ever give {sides.pop()}"
            yield _warning("one-sided", message, rule.span, hint)


def _untranslated(compilation: Compilation) -> Iterator[Diagnostic]:
    for pack in compilation.outlines.values():
        waiting: list[s.Syntax] = [pack.header, *pack.clauses.values()]
        waiting += [*(a.header for a in pack.amendments), *(item.statement for item in pack.items)]
        while waiting:
            node = waiting.pop()
            if isinstance(node, s.Word | s.Example | s.Scenario):
                continue
            if not isinstance(node, s.Table):
                waiting += children(node)
            values = (getattr(node, each.name) for each in fields(node))
            for text in (t for v in values for t in (v if type(v) is tuple else [v])):
                if isinstance(text, Text) and not text.az:
                    message = f"'{_start(text.en)}' has no Azerbaijani"
                    yield _warning("untranslated", message, node.span, 'follow it with az "…"')


def _start(text: str) -> str:
    return text if len(text) <= 50 else f"{text[:49]}…"


def _empty(compilation: Compilation) -> Iterator[Diagnostic]:
    for entry in coverage(compilation.program):
        if entry.kind is None:
            clause = entry.clause
            hint = "give it a rule or a review, or mark it informative or illegible"
            yield _warning(
                "empty-clause", f"clause {clause.number} holds nothing", clause.span, hint
            )
