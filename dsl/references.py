"""Resolves names and dotted paths: facts, quantities, records and lists of records."""

from collections.abc import Callable
from typing import NamedTuple

from . import nodes as n
from . import syntax as s
from .builtins import RELATIVES
from .context import Context, mismatch, need_order
from .diagnostics import RuleError, Span, choices, fault, suggest
from .model import Scope
from .types import INTEGER, Type

Check = Callable[[s.Expression, Context], n.Node]


class Records(NamedTuple):
    """A whole collection, or the series of one owner."""

    scope: Scope
    owner: n.Node | None


def member(scope: Scope, row: n.Node | None, name: s.Word, context: Context) -> n.Node | None:
    program = context.names.program
    key = f"{scope.name}.{name.text}"
    if key in program.members:
        context.reads.setdefault(key, name.span)
        context.names.mentions.append((name.span, program.members[key]))
        return n.Read(program.members[key].type, key, row)
    if row is None or name.text not in RELATIVES:
        return None
    if name.text == "parent":
        parent = program.scopes.get(scope.parent)
        if parent is None or parent.single:
            return None
        return n.Relative(Type("record", scope=parent.name), "parent", row)
    need_order(scope, f"'{name.text}'", name.span)
    return n.Relative(INTEGER if name.text == "position" else row.type, name.text, row)


def attribute(expression: s.Attribute, context: Context, check: Check) -> n.Node:
    scope, row = record(expression.base, context, check)
    name = expression.name
    found = member(scope, row, name, context)
    if found is None:
        hint = suggest(name.text, context.names.program.members_of(scope.name))
        message = f"{scope.name} has no fact or quantity '{name.text}'"
        raise fault("unknown-name", message, name.span, hint)
    return found


def record(expression: s.Expression, context: Context, check: Check) -> tuple[Scope, n.Node | None]:
    """The one record that stands before a dot."""
    scopes = context.names.program.scopes
    if isinstance(expression, s.Name) and expression.text not in context.variables:
        scope = scopes.get(expression.text)
        if scope and scope.single:
            context.names.mentions.append((expression.span, scope))
            return scope, None
    row = check(expression, context)
    if row.type.kind == "any":
        raise (
            RuleError([])
            if context.names.broken
            else mismatch(row.type, "a record", expression.span)
        )
    if row.type.kind != "record":
        raise mismatch(row.type, "a record", expression.span)
    return scopes[row.type.scope], row


def records(expression: s.Expression, context: Context, check: Check) -> Records | None:
    """The collection or series that the expression names, if it names one."""
    scopes = context.names.program.scopes
    if isinstance(expression, s.Name) and expression.text not in context.variables:
        scope = scopes.get(expression.text)
        if scope is None or scope.single:
            return None
        found = Records(scope, _owner(scope, context, expression.span))
    elif isinstance(expression, s.Attribute) and expression.name.text in scopes:
        scope = scopes[expression.name.text]
        if not scope.parent:
            return None
        parent, row = record(expression.base, context, check)
        if parent.name != scope.parent:
            return None
        found = Records(scope, row)
    else:
        return None
    context.reads.setdefault(scope.count_key if scope.parent else scope.name, expression.span)
    context.names.mentions.append((expression.span, scope))
    return found


def _owner(series: Scope, context: Context, span: Span) -> n.Node | None:
    if not series.parent or context.names.program.scopes[series.parent].single:
        return None
    for scope, row in context.owners():
        if scope.name == series.parent:
            return row
    message = f"{series.name} belong to one of {series.parent}; say which"
    raise fault("type", message, span, f"write it as x.{series.name}")


def unknown_name(name: s.Name, context: Context, wanted: Type | None) -> RuleError:
    program, text = context.names.program, name.text
    if text in program.scopes:
        hint = f"name one of its facts, as {text}.name"
        if not program.scopes[text].single:
            hint = f"go through them: sum(x.name for x in {text})"
        return fault("type", f"'{text}' is not a single value", name.span, hint)
    labels = wanted.labels.labels if wanted and wanted.labels else []
    known = [*context.variables, *program.scopes, *labels]
    known += context.names.visible(program.functions, context.pack)
    for scope, _ in context.owners():
        known += program.members_of(scope.name)
    elsewhere = [
        f"{scope.name}.{text}"
        for scope in program.scopes.values()
        if scope.single and f"{scope.name}.{text}" in program.members
    ]
    hint = suggest(text, known, f"the labels here are {choices(labels)}" if labels else "")
    if elsewhere:
        hint = f"did you mean '{elsewhere[0]}'?"
    return fault("unknown-name", f"'{text}' is not known here", name.span, hint)
