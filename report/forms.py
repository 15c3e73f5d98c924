"""A form that asks for a building's facts, whatever file it is written to."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..dsl.language import say
from ..dsl.model import Fact, Scope
from ..dsl.types import MOTION
from ..engine.analysis.needs import needed_facts
from ..engine.printing import value_text
from ..engine.results import Results
from ..engine.terms import Term
from ..engine.verdicts import Status
from ..facts.values import valid_range
from .data import tidy
from .given import given_cells
from .overview import rules_with, sample

_MARKED_PER_RULE = 2000
Entered = float | str


@dataclass
class Section:
    """`ids` is None where the records are not listed, and [""] for a single record."""

    scope: Scope
    ids: list[str] | None
    names: dict[str, str]
    facts: list[Fact] = field(default_factory=list)
    values: dict[tuple[Fact, int], Entered] = field(default_factory=dict)  # in the fact's own unit
    deciding: set[tuple[Fact | None, int]] = field(default_factory=set)  # None for the list itself


def sections_of(results: Results, everything: bool, folder: Path) -> list[Section]:
    """`folder` is where the form will lie, since the files that it names are relative to it."""
    program, store = results.program, results.store
    sections: dict[str, Section] = {}
    facts = needed_facts(results, everything)
    asked = {fact.scope for fact in facts} | {fact.type.scope for fact in facts}
    for name, scope in sorted(program.scopes.items(), key=lambda item: not item[1].single):
        if listed := store.collections.get(name):
            sections[name] = Section(scope, listed.ids, listed.names)
        elif scope.single and (name in asked or name in store.names):
            sections[name] = Section(
                scope, [""], {"": store.names[name]} if name in store.names else {}
            )
        elif name in asked:
            sections[name] = Section(scope, None, {})
    for fact in facts:
        sections[fact.scope].facts.append(fact)
    for fact, row, written, _ in given_cells(program, store):
        value = results.paths.plain(fact.type, store.columns[fact.name].values.item(row))
        if fact.type == MOTION:
            value = os.path.relpath(written, folder)
        elif fact.type.kind in ("boolean", "record"):
            value = str(value).lower() if fact.type.kind == "boolean" else written
        sections[fact.scope].values[fact, row] = tidy(value)
    for rule in rules_with(results, Status.UNDETERMINED) if len(store.columns) > 1 else ():
        for verdict in sample(results, rule, Status.UNDETERMINED, _MARKED_PER_RULE):
            for step in verdict.obstacles[0]:
                missing = step.member if isinstance(step.member, Fact) else None
                if section := sections.get(missing.scope if missing else step.path):
                    section.deciding.add((missing, step.cell.row))
    return list(sections.values())


def options(fact: Fact) -> list[str]:
    if fact.type.labels:
        return fact.type.labels.labels
    return ["true", "false"] if fact.type.kind == "boolean" else []


def advice(fact: Fact) -> Iterator[str]:
    if fact.note:
        yield str(fact.note)
    if fact.type.kind == "record":
        yield say("The id of one of {records}.", records=fact.type.scope)
    if fact.default is not None:
        yield say("If blank: {value}.", value=value_text(Term("named", fact.type, fact.default)))
    elif fact.optional:
        yield say("Optional.")
    elif fact.body is not None:
        yield say("Derived if blank.")


def describe_type(fact: Fact) -> str:
    kind = fact.type
    if listed := options(fact):
        return ", ".join(listed) if len(listed) <= 40 else ", ".join(listed[:3]) + ", …"
    if kind.kind == "number":
        named = kind.unit.text or ("whole number" if kind.whole else "number")
        return "; ".join(filter(None, [named, valid_range(fact)]))
    return str(kind)
