"""Checks the names, types and units of an expression, and gives its checked tree."""

import math
from collections.abc import Sequence
from dataclasses import replace

from . import calls, references
from . import nodes as n
from . import syntax as s
from .arithmetic import product_type, raised
from .context import Context, mismatch, need_order
from .diagnostics import Span, fault
from .names import code_of, unit_of
from .text import Text
from .types import ANY, BOOLEAN, NOT_APPLICABLE, NUMBER, UNDEFINED, Type

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_NO_CASE = Text("none of the cases applies", "halların heç biri ödənmir")


def check(expression: s.Expression, context: Context, wanted: Type | None = None) -> n.Node:
    """With `wanted`, the result is of that type, and a bare word may be one of its labels."""
    node = _infer(expression, context, wanted)
    if wanted is not None and not node.type.fits(wanted):
        raise mismatch(node.type, wanted, expression.span)
    return node


def check_alike(
    expressions: Sequence[s.Expression], context: Context, wanted: Type | None = None
) -> tuple[tuple[n.Node, ...], Type]:
    """Check expressions that must share one type."""
    found = []
    common = wanted if wanted and wanted.kind != "any" else None
    first: Span | None = None
    for expression in expressions:
        node = _infer(expression, context, common)
        if common is None and node.type.kind != "any":
            common, first = node.type, expression.span
        elif common and not node.type.fits(common):
            related = [(f"to go with this, which is {common}", first)] if first else []
            raise mismatch(node.type, common, expression.span, *related)
        found.append(node)
    return tuple(found), common or ANY


def check_number(expression: s.Expression, context: Context) -> n.Node:
    node = check(expression, context)
    if node.type.kind not in ("number", "any"):
        raise mismatch(node.type, "a number", expression.span)
    return node


def _infer(expression: s.Expression, context: Context, wanted: Type | None) -> n.Node:
    match expression:
        case s.Number():
            unit = unit_of(expression.unit, expression.span)
            return n.Literal(
                Type("number", unit), expression.value * unit.scale, expression.written
            )
        case s.Keyword(word="not_applicable"):
            return n.Blank(wanted or ANY, NOT_APPLICABLE)
        case s.Keyword():
            return n.Literal(BOOLEAN, expression.word == "true", expression.word)
        case s.Undefined():
            return n.Blank(wanted or ANY, UNDEFINED, expression.reason)
        case s.Name():
            return _name(expression, context, wanted)
        case s.Quoted():
            if wanted is None or wanted.labels is None:
                message = "a text in quotes can only stand for a label"
                raise fault("type", message, expression.span, "compare a fact of a class with it")
            code = code_of(wanted.labels, expression.text, expression.span)
            return n.Literal(wanted, code, expression.text)
        case s.Attribute(base=s.Call() as call) if calls.is_table(call, context):
            return calls.lookup(call, expression.name, context)
        case s.Attribute():
            return references.attribute(expression, context, check)
        case s.Index():
            return _pick(expression, context)
        case s.Call():
            return calls.call(expression, context, wanted)
        case s.Unary(operator="not"):
            return n.Operation(BOOLEAN, "not", (check(expression.operand, context, BOOLEAN),))
        case s.Unary():
            operand = check_number(expression.operand, context)
            if isinstance(operand, n.Literal) and not operand.symbol and operand.value > 0:
                return n.Literal(operand.type, -operand.value, f"-{operand.written}")
            return n.Operation(operand.type, "negate", (operand,))
        case s.Binary():
            return _binary(expression, context)
        case s.Membership():
            return _membership(expression, context)
        case s.InUnit():
            unit = unit_of(expression.unit.text, expression.unit.span)
            return n.InUnit(NUMBER, check(expression.operand, context, Type("number", unit)), unit)
        case s.Cases():
            return _cases(expression, context, wanted)
    hint = "a list goes into sum, max, any or the like, and an interval into root, peak or integral"
    raise fault("type", "this is not a single value", expression.span, hint)


def _name(name: s.Name, context: Context, wanted: Type | None) -> n.Node:
    if name.text in context.variables:
        return context.variables[name.text]
    program = context.names.program
    labels = wanted.labels if wanted else None
    if wanted and labels and name.text in labels.codes:
        twins = (program.members.get(f"{scope.name}.{name.text}") for scope, _ in context.owners())
        if any(twin and twin.type.labels is labels for twin in twins):
            message = f"'{name.text}' is both a label and a fact or quantity of that class"
            raise fault("ambiguous", message, name.span, "put the label in quotes")
        return n.Literal(wanted, labels.codes[name.text], name.text)
    for scope, row in context.owners():
        if name.text == "this" and row is not None:
            return row
        if found := references.member(scope, row, s.Word(name.span, name.text), context):
            return found
    if context.names.find(program.functions, context.pack, name.text):
        return calls.apply(s.Call(name.span, s.Word(name.span, name.text), ()), context)
    if name.text == "pi":
        return n.Literal(NUMBER, math.pi, "π", "π")
    raise references.unknown_name(name, context, wanted)


def _pick(expression: s.Index, context: Context) -> n.Node:
    found = references.records(expression.base, context, check)
    if found is None:
        raise fault("type", "only records can be picked by position", expression.base.span)
    need_order(found.scope, "a position", expression.span)
    position = check(expression.position, context, NUMBER)
    return n.Pick(Type("record", scope=found.scope.name), found.owner, position)


def _binary(expression: s.Binary, context: Context) -> n.Node:
    operator, sides = expression.operator, (expression.left, expression.right)
    if operator in ("and", "or"):
        operands: list[n.Node] = []
        for side in (check(side, context, BOOLEAN) for side in sides):
            same = isinstance(side, n.Operation) and side.name == operator
            operands += side.parts() if same else [side]
        return n.Operation(BOOLEAN, operator, tuple(operands))
    if operator in COMPARISONS:
        pair, kind = check_alike(sides, context)
        if operator not in ("==", "!="):
            require_ordered(kind, expression.span)
        return n.Operation(BOOLEAN, operator, pair)
    if operator in ("+", "-"):
        pair, kind = check_alike(sides, context)
        if kind.kind not in ("number", "any"):
            raise mismatch(kind, "a number", expression.left.span)
        return n.Operation(replace(kind, whole=False), operator, pair)
    left, right = (check_number(side, context) for side in sides)
    if operator == "^":
        if not right.type.fits(NUMBER):
            raise mismatch(right.type, NUMBER, expression.right.span)
        return n.Operation(raised(left.type, right, expression.span), "^", (left, right))
    return n.Operation(product_type(left.type, operator, right.type), operator, (left, right))


def require_ordered(kind: Type, span: Span) -> None:
    if kind.kind not in ("number", "any") and not (kind.labels and kind.labels.ordered):
        hint = "compare with == or in, or declare the class as 'ordered'"
        raise fault("unordered", f"{kind} is neither greater nor less than another", span, hint)


def _membership(expression: s.Membership, context: Context) -> n.Node:
    subject = check(expression.subject, context)
    labels = subject.type.labels
    if labels is None:
        if subject.type.kind == "any":
            return subject
        raise mismatch(subject.type, "a label", expression.subject.span)
    codes = tuple(code_of(labels, label.text, label.span) for label in expression.labels)
    among = n.Among(BOOLEAN, subject, codes)
    return n.Operation(BOOLEAN, "not", (among,)) if expression.negated else among


def _cases(expression: s.Cases, context: Context, wanted: Type | None) -> n.Node:
    conditions = tuple(check(case.condition, context, BOOLEAN) for case in expression.cases)
    otherwise = expression.otherwise or s.Undefined(expression.span, _NO_CASE)
    values, kind = check_alike([*(c.value for c in expression.cases), otherwise], context, wanted)
    places = tuple(case.span for case in expression.cases)
    return n.Choice(kind, conditions, values[:-1], values[-1], places, bool(expression.otherwise))
