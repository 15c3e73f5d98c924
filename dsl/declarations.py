"""The first pass: enters every declared name into the program, with its type."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from . import model
from . import syntax as s
from .builtins import RELATIVES
from .classes import compile_class
from .diagnostics import Faults, fault, suggest
from .names import Names, code_of, unit_of
from .outline import PackOutline, declared_twice
from .tables import compile_table
from .text import Text
from .types import ANY, INTEGER, Type

S = TypeVar("S", bound=s.Statement)


@dataclass(frozen=True)
class Item(Generic[S]):
    statement: S
    pack: model.Pack
    clause: model.Clause | None

    def entity(self, name: str) -> dict[str, Any]:
        """The fields that every entity takes from its statement."""
        inherited = self.clause.readings if self.clause else ()
        return {
            "name": name,
            "title": getattr(self.statement, "title", None) or Text(name),
            "span": self.statement.span,
            "pack": self.pack,
            "clause": self.clause,
            "note": getattr(self.statement, "note", None),
            "readings": (*inherited, *getattr(self.statement, "readings", ())),
        }


class Declarations:
    def __init__(self, outlines: dict[str, PackOutline], names: Names, faults: Faults) -> None:
        self.names, self.program, self.faults = names, names.program, faults
        self.items: list[Item[s.Statement]] = []
        for outline in outlines.values():
            self._pack(outline)

    def each(self, kind: type[S]) -> Iterator[Item[S]]:
        for item in self.items:
            if isinstance(item.statement, kind):
                yield Item(item.statement, item.pack, item.clause)

    def declare_all(self) -> None:
        steps: list[tuple[type[s.Statement], Any]] = [
            (s.Records, self._records),
            (s.Series, self._series),
            (s.LabelClass, self._class),
            (s.Spelling, self._spelling),
            (s.Fact, self._fact),
            (s.Quantity, self._quantity),
            (s.Table, self._table),
            (s.Constant, self._function),
            (s.Function, self._function),
        ]
        for kind, declare in steps:
            for item in self.each(kind):
                with self.faults:
                    declare(item)
            if kind in (s.Series, s.LabelClass):
                self.faults.raise_any()  # later errors would only echo these

    def _pack(self, outline: PackOutline) -> None:
        header = outline.header
        uses = tuple(word.text for word in header.uses)
        editions = {a.header.edition.text: a.header.title for a in outline.amendments}
        name = header.name.text
        pack = model.Pack(name, header.title, header.document or name, uses, header.span, editions)
        pack.guidance = header.guidance
        self.program.packs[name] = pack
        clauses = {key: clause_of(each, pack, outline) for key, each in outline.clauses.items()}
        self.program.clauses += sorted(clauses.values(), key=lambda c: clause_order(c.base_number))
        self.items += [Item(p.statement, pack, clauses.get(p.clause or "")) for p in outline.items]

    def _add_scope(self, scope: model.Scope) -> None:
        if first := self.program.scopes.get(scope.name):
            raise declared_twice(f"'{scope.name}'", scope.span, first.span)
        if scope.name in self.program.packs:
            raise fault("duplicate", f"'{scope.name}' is the name of a pack", scope.span)
        self.program.scopes[scope.name] = scope

    def _records(self, item: Item[s.Records]) -> None:
        records = item.statement
        entity = item.entity(records.name.text)
        self._add_scope(
            model.Scope(
                **entity, single=records.single, ordered=records.ordered, fixed=records.fixed
            )
        )

    def _series(self, item: Item[s.Series]) -> None:
        parent, _, name = item.statement.name.text.partition(".")
        self.names.scope(parent, item.statement.span)
        self._add_scope(model.Scope(**item.entity(name), ordered=True, parent=parent))
        entity = item.entity(item.statement.name.text)
        self._add_member(model.Quantity(**entity, type=INTEGER, symbol=item.statement.symbol))

    def _class(self, item: Item[s.LabelClass]) -> None:
        declared = item.statement
        key = f"{item.pack.name}.{declared.name.text}"
        if first := self.program.classes.get(key):
            raise declared_twice(f"the class '{first.name}'", declared.span, first.span)
        tables = {}
        if declared.table:
            own = (each.statement for each in self.each(s.Table) if each.pack is item.pack)
            tables = {table.name.text: table for table in own}
        self.program.classes[key] = compile_class(declared, tables)

    def _spelling(self, item: Item[s.Spelling]) -> None:
        spelling, name = item.statement, item.statement.label_class
        labels = self.names.find(self.program.classes, item.pack, name.text)
        if labels is None:
            hint = suggest(name.text, self.names.visible(self.program.classes, item.pack))
            raise fault("unknown-name", f"there is no class '{name.text}'", name.span, hint)
        code_of(labels, spelling.label.text, spelling.label.span)
        labels.add_spelling(spelling.name.text, spelling.label.text)

    def _type(self, word: s.Word | None, pack: model.Pack) -> Type:
        with self.faults:
            return self.names.type(word, pack) if word else ANY
        self.names.broken.add(word.text if word else "")
        return ANY

    def _add_member(self, member: model.Member) -> None:
        self.names.scope(member.scope, member.span)
        if first := self.program.members.get(member.name):
            raise declared_twice(f"'{member.name}'", member.span, first.span)
        if member.short_name in (*RELATIVES, "id", "this"):
            message = f"every record has '{member.short_name}' already"
            raise fault("duplicate", message, member.span, "choose another name")
        self.program.members[member.name] = member

    def _fact(self, item: Item[s.Fact]) -> None:
        fact = item.statement
        kind = self._type(fact.type, item.pack)
        made = model.Fact(
            **item.entity(fact.name.text),
            type=kind,
            symbol=fact.symbol,
            optional=fact.optional,
            also=fact.also,
            fixed=fact.fixed,
        )
        self._add_member(made)
        scopes = self.program.scopes
        if scopes[made.scope].parent or (kind.kind == "record" and scopes[kind.scope].parent):
            hint = "a series is computed, so it holds quantities only"
            raise fault("type", "a fact cannot belong to a series or name one", fact.span, hint)
        made.valid = tuple(_bound(sign, number, kind) for sign, number in fact.valid)

    def _quantity(self, item: Item[s.Quantity]) -> None:
        quantity = item.statement
        kind = self._type(quantity.type, item.pack)
        entity = item.entity(quantity.name.text)
        self._add_member(
            model.Quantity(**entity, type=kind, symbol=quantity.symbol, formula=quantity.formula)
        )

    def _callable_key(self, name: s.Word, pack: model.Pack) -> str:
        key = f"{pack.name}.{name.text}"
        if first := self.program.tables.get(key) or self.program.functions.get(key):
            raise declared_twice(f"'{name.text}'", name.span, first.span)
        return key

    def _table(self, item: Item[s.Table]) -> None:
        table = item.statement
        key = self._callable_key(table.name, item.pack)
        self.names.broken.add(table.name.text)
        keys, columns = compile_table(table, self.names, item.pack)
        self.names.broken.discard(table.name.text)
        entity = item.entity(table.name.text)
        self.program.tables[key] = model.Table(
            **entity, number=table.number, keys=keys, columns=columns
        )

    def _function(self, item: Item[s.Definition]) -> None:
        function = item.statement
        key = self._callable_key(function.name, item.pack)
        self.names.definitions[key] = function
        self.program.functions[key] = model.Function(
            **item.entity(function.name.text), symbol=function.symbol, formula=function.formula
        )


def _bound(sign: str, number: s.Number, kind: Type) -> tuple[str, float]:
    unit = unit_of(number.unit, number.span) if number.unit else kind.unit
    if sign in ("==", "!=") or not kind.fits(Type("number", unit)):
        hint = "a range is for numbers, in the fact's unit: valid > 0, <= 100"
        raise fault("type", f"this is no bound for {kind}", number.span, hint)
    return sign, number.value * unit.scale


def clause_of(clause: s.Clause, pack: model.Pack, outline: PackOutline) -> model.Clause:
    number = clause.number.text
    return model.Clause(
        pack,
        outline.numbers.get(number, number),
        number,
        clause.title or Text(number),
        clause.span,
        clause.note,
        clause.readings,
        clause.informative,
        clause.illegible or clause.partly_illegible,
        number in outline.amended,
        clause.illegible is None,
    )


def clause_order(number: str) -> list[tuple[str, int]]:
    """Sorts 6.2 before 6.10, and appendices last."""
    parts = [(part, part.rstrip("0123456789")) for part in number.split(".")]
    return [(word, int(part[len(word) :] or 0)) for part, word in parts]
