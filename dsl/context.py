"""Where an expression stands: its pack, its record, and the variables around it."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from . import nodes as n
from .diagnostics import RuleError, Span, fault
from .model import Pack, Scope
from .names import Names
from .types import Type


@dataclass(frozen=True)
class Context:
    names: Names
    pack: Pack
    scope: Scope | None
    variables: dict[str, n.Node] = field(default_factory=dict)
    calling: tuple[str, ...] = ()  # the functions being written out, outermost first
    reads: dict[str, Span] = field(default_factory=dict)
    numbers: Iterator[int] = field(default_factory=lambda: itertools.count(n.THIS + 1))

    def owners(self) -> Iterator[tuple[Scope, n.Node | None]]:
        """This record and, for a series, those it belongs to. A single record needs no row."""
        scopes = self.names.program.scopes
        scope = self.scope
        row: n.Node | None = None
        while scope is not None:
            kind = Type("record", scope=scope.name)
            if scope.single:
                row = None
            else:
                row = n.Relative(kind, "parent", row) if row else n.Variable(kind, n.THIS, "this")
            yield scope, row
            scope = scopes.get(scope.parent)

    def bind(self, name: str, kind: Type) -> tuple["Context", n.Variable]:
        variable = n.Variable(kind, next(self.numbers), name)
        return replace(self, variables=self.variables | {name: variable}), variable


def mismatch(found: Type, wanted: Type | str, span: Span, *related: tuple[str, Span]) -> RuleError:
    numbers = isinstance(wanted, Type) and found.kind == wanted.kind == "number"
    hint = ""
    if isinstance(wanted, Type) and numbers:
        hint = "check the units of each factor"
        if not any(found.unit.dimension):
            hint = f"give the number its unit, such as {wanted.unit.text}"
        elif not any(wanted.unit.dimension):
            hint = f"an empirical formula takes the bare number: (… as {found.unit.text})"
    message = f"this is {found}, but {wanted} is needed"
    return fault("unit" if numbers else "type", message, span, hint, *related)


def need_order(scope: Scope, what: str, span: Span) -> None:
    if not scope.ordered:
        hint = "declare them as 'ordered' if their order has a meaning"
        raise fault("unordered", f"{what} needs an order, and {scope.name} have none", span, hint)
