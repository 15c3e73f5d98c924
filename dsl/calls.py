"""Checks calls: of tables, of the author's functions, of built-in functions and of kernels."""

from dataclasses import replace

from . import builtins, expressions, lists, references
from . import nodes as n
from . import syntax as s
from .arithmetic import product_type, to_power
from .context import Context, mismatch
from .diagnostics import RuleError, fault, suggest
from .model import Fact
from .parser import MAX_NESTING
from .types import BOOLEAN, NUMBER, Type

_MAX_CALL_DEPTH = 12


def call(expression: s.Call, context: Context, wanted: Type | None) -> n.Node:
    names, name = context.names, expression.name.text
    if is_table(expression, context):
        return lookup(expression, None, context)
    if names.find(names.program.functions, context.pack, name):
        return apply(expression, context)
    if name in builtins.AGGREGATES and (
        name not in builtins.GENERIC or len(expression.arguments) == 1
    ):
        _need_arguments(expression, ["list"])
        return lists.aggregate(name, expression.arguments[0], context, wanted)
    if signature := builtins.FUNCTIONS.get(name) or builtins.KERNELS.get(name):
        _need_arguments(expression, [parameter.name for parameter in signature.parameters])
        arguments = tuple(
            (lists.items if parameter.is_list else expressions.check)(
                given, context, parameter.type
            )
            for given, parameter in zip(expression.arguments, signature.parameters, strict=True)
        )
        kind = n.Kernel if name in builtins.KERNELS else n.Operation
        return kind(signature.result, name, arguments)
    if name in builtins.GENERIC:
        return _generic(expression, context, wanted)
    if name in names.broken:
        raise RuleError([])
    known = [*builtins.RESERVED, *names.visible(names.program.tables, context.pack)]
    known += names.visible(names.program.functions, context.pack)
    message = f"there is no function or table '{name}'"
    raise fault("unknown-name", message, expression.name.span, suggest(name, known))


def is_table(expression: s.Call, context: Context) -> bool:
    names = context.names
    return names.find(names.program.tables, context.pack, expression.name.text) is not None


def lookup(expression: s.Call, column: s.Word | None, context: Context) -> n.Node:
    names = context.names
    tables = names.program.tables
    table = tables[names.key_of(tables, context.pack, expression.name.text)]
    names.mentions.append((expression.name.span, table))
    _need_arguments(expression, [key.name for key in table.keys])
    chosen = column.text if column else next(iter(table.columns))
    if chosen not in table.columns or (column is None and len(table.columns) > 1):
        hint = f"end it with one of {', '.join(f'.{name}' for name in table.columns)}"
        message = f"{table} has no column '{chosen}'" if column else f"{table} has several columns"
        raise fault("unknown-name", message, (column or expression).span, hint)
    pairs = zip(expression.arguments, table.keys, strict=True)
    keys = tuple(expressions.check(given, context, key.type) for given, key in pairs)
    return n.Lookup(table.columns[chosen].type, table, chosen, keys)


def apply(expression: s.Call, context: Context) -> n.Node:
    """Write a function's body out with the arguments in place."""
    names = context.names
    key = names.key_of(names.program.functions, context.pack, expression.name.text)
    function, definition = names.program.functions[key], names.definitions[key]
    names.mentions.append((expression.name.span, function))
    if key in context.calling:
        chain = [each.partition(".")[2] for each in (*context.calling, key)]
        message = f"'{function.name}' calls itself: {' → '.join(chain)}"
        raise fault("cycle", message, expression.name.span)
    if len(context.calling) >= _MAX_CALL_DEPTH:
        message = f"functions call each other more than {_MAX_CALL_DEPTH} deep"
        raise fault("too-deep", message, expression.name.span, "make some of them quantities")
    _need_arguments(expression, [parameter.name.text for parameter in definition.parameters])
    variables = {
        parameter.name.text: expressions.check(
            given, context, names.type(parameter.type, function.pack)
        )
        for given, parameter in zip(expression.arguments, definition.parameters, strict=True)
    }
    calling = (*context.calling, key)
    inside = replace(context, pack=function.pack, scope=None, variables=variables, calling=calling)
    stated = names.type(definition.type, function.pack) if definition.type else None
    body = expressions.check(definition.body, inside, stated)
    if body.depth > MAX_NESTING:
        message = f"with its functions written out, this is over {MAX_NESTING} levels deep"
        raise fault("too-deep", message, expression.span, "name its parts as quantities")
    if isinstance(body, n.Literal) and not definition.parameters:
        body = n.Literal(body.type, body.value, body.written, function.symbol or function.name)
    return n.Applied(stated or body.type, function, body)


def _need_arguments(expression: s.Call, parameters: list[str]) -> None:
    if len(expression.arguments) != len(parameters):
        name = expression.name.text
        message = f"'{name}' takes {len(parameters)}, not {len(expression.arguments)}, arguments"
        hint = f"write {name}({', '.join(parameters)})" if parameters else f"write {name}"
        raise fault("arguments", message, expression.span, hint)


def _generic(expression: s.Call, context: Context, wanted: Type | None) -> n.Node:
    name, arguments = expression.name.text, expression.arguments
    if name in ("min", "max", "clamp", "fallback"):
        if name == "clamp":
            _need_arguments(expression, ["value", "low", "high"])
        nodes, kind = expressions.check_alike(arguments, context, wanted)
        if name != "fallback":
            expressions.require_ordered(kind, expression.span)
        return n.Operation(kind, name, nodes)
    if name == "ranked_weight":
        return _ranked(expression, context)
    _need_arguments(expression, ["value"])
    if name == "given":
        return _given(arguments[0], context)
    if name in ("root", "peak", "integral"):
        return over_interval(name, arguments[0], context)
    if name == "exists":
        return n.Operation(BOOLEAN, name, (expressions.check(arguments[0], context),))
    operand = expressions.check_number(arguments[0], context)
    return n.Operation(
        to_power(operand.type, 0.5) if name == "sqrt" else operand.type, name, (operand,)
    )


def _ranked(expression: s.Call, context: Context) -> n.Node:
    _need_arguments(expression, ["set", "value", "ranking", "group", "first", "second", "others"])
    given = expression.arguments
    owner, ranking, group = (expressions.check(given[at], context) for at in (0, 2, 3))
    if not isinstance(owner, n.Read) or owner.type.kind != "record" or owner.free != {n.THIS}:
        raise mismatch(owner.type, "a reference from this record to its set", given[0].span)
    for node, written in ((ranking, given[2]), (group, given[3])):
        if node.type.kind not in ("label", "text", "record", "any"):
            raise mismatch(node.type, "a label, a text or a record", written.span)
    weights = (expressions.check(each, context, NUMBER) for each in given[4:])
    arguments = (owner, expressions.check_number(given[1], context), ranking, group, *weights)
    if context.scope is None or any(argument.free - {n.THIS} for argument in arguments):
        hint = "make it a quantity of its own"
        raise fault("type", "'ranked_weight' cannot stand inside a list", expression.span, hint)
    return n.Ranked(NUMBER, context.scope.name, arguments)


def _given(argument: s.Expression, context: Context) -> n.Node:
    # Asking whether a fact was given does not depend on how it would be derived.
    apart = replace(context, reads={})
    listed = references.records(argument, apart, expressions.check)
    if listed and not listed.scope.parent:
        return n.Given(BOOLEAN, listed.scope.name, None)
    read = expressions.check(argument, apart)
    if not isinstance(read, n.Read) or not isinstance(
        context.names.program.members[read.key], Fact
    ):
        raise fault("type", "only a fact or a collection can be given", argument.span)
    derived = read.key in context.names.derived
    context.reads.update({k: v for k, v in apart.reads.items() if k != read.key or not derived})
    return n.Given(BOOLEAN, read.key, read.row)


def over_interval(name: str, argument: s.Expression, context: Context) -> n.OverInterval:
    if not isinstance(argument, s.Interval):
        hint = f"write {name}(x^2 - 2 for x between 0 and 2)"
        raise fault("arguments", f"'{name}' needs an interval", argument.span, hint)
    (low, high), kind = expressions.check_alike([argument.low, argument.high], context)
    if kind.kind != "number":
        raise mismatch(kind, "a number", argument.low.span)
    kind = replace(kind, whole=False)
    inside, variable = context.bind(argument.variable.text, kind)
    body = expressions.check_number(argument.body, inside)
    result = product_type(body.type, "*", kind) if name == "integral" else kind
    return n.OverInterval(result, name, variable.number, body, low, high)
