"""Checks lists over records, and the aggregates that reduce them to one value."""

from . import expressions, references
from . import nodes as n
from . import syntax as s
from .context import Context, mismatch, need_order
from .diagnostics import fault, suggest
from .types import BOOLEAN, INTEGER, Type

_EACH = "each one"  # no author's name has a space


def aggregate(name: str, argument: s.Expression, context: Context, wanted: Type | None) -> n.Node:
    hint = wanted if name in ("first", "last", "min", "max") else None
    listed = items(argument, context, BOOLEAN if name in ("any", "all") else hint)
    kind = listed.type
    if name in ("first", "last"):
        need_order(context.names.program.scopes[listed.scope], f"'{name}'", argument.span)
    elif name in ("sum", "mean") and kind.kind not in ("number", "any"):
        raise mismatch(kind, "a list of numbers", argument.span)
    elif name in ("min", "max", "highest", "lowest"):
        expressions.require_ordered(kind, argument.span)
    elif name == "count" and kind.kind == "boolean":
        hint_text = "put the condition after 'where': count(x for x in records where …)"
        raise fault("type", "this would count the false ones too", argument.span, hint_text)
    if name in ("highest", "lowest"):
        kind = Type("record", scope=listed.scope)
    return n.Aggregate(INTEGER if name == "count" else kind, name, listed)


def items(argument: s.Expression, context: Context, wanted: Type | None) -> n.Items:
    generator = argument if isinstance(argument, s.Generator) else _written_out(argument, context)
    source = references.records(generator.source, context, expressions.check)
    if source is None:
        text = generator.source.span.text
        hint = suggest(text, context.names.program.scopes, "name a collection or a series")
        raise fault("type", f"'{text}' is not a list of records", generator.source.span, hint)
    record = Type("record", scope=source.scope.name)
    inside, variable = context.bind(generator.variable.text, record)
    limit = as_long_as = where = None
    if generator.limit:
        word, bound = generator.limit
        need_order(source.scope, f"'{word}'", bound.span)
        limit = word, expressions.check(bound, context, record)
    if generator.as_long_as:
        need_order(source.scope, "'while'", generator.as_long_as.span)
        as_long_as = expressions.check(generator.as_long_as, inside, BOOLEAN)
    if generator.where:
        where = expressions.check(generator.where, inside, BOOLEAN)
    body = expressions.check(generator.body, inside, wanted)
    plain = not (limit or as_long_as or source.scope.parent)
    link = _link(where, variable) if where and plain else None
    scope = source.scope.name
    return n.Items(
        body.type, variable.number, scope, body, source.owner, limit, as_long_as, where, link
    )


def _written_out(argument: s.Expression, context: Context) -> s.Generator:
    """`storeys` and `storeys.height` are short for lists over all the storeys."""
    span = argument.span
    each, variable = s.Name(span, _EACH), s.Word(span, _EACH)
    scopes = context.names.program.scopes
    if isinstance(argument, s.Attribute):
        series = scopes.get(argument.name.text)
        if not (series and series.parent):
            return s.Generator(
                span, s.Attribute(span, each, argument.name), variable, argument.base
            )
    return s.Generator(span, each, variable, argument)


def _link(where: n.Node, variable: n.Variable) -> tuple[str, n.Node] | None:
    """Find `x.reference == record` in a filter: it spares pairing every record with every other."""
    joined = isinstance(where, n.Operation) and where.name == "and"
    for test in where.parts() if joined else (where,):
        if isinstance(test, n.Operation) and test.name == "==":
            for own, other in (test.arguments, test.arguments[::-1]):
                if (
                    isinstance(own, n.Read)
                    and own.row is variable
                    and own.type.kind == other.type.kind == "record"
                    and variable.number not in other.free
                ):
                    return own.key, other
    return None
