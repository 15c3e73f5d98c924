"""Names of records and values, such as `storeys[3].modal_x[1].force`, and the cells they name."""

import re
from typing import NamedTuple

from ..dsl.diagnostics import choices, suggest
from ..dsl.types import Type
from .evaluator import Evaluator

_PATH = re.compile(r"(\w+)(?:\[(.*?)\])?((?:\.\w+\[[0-9]{1,9}\])*)\.(\w+)", re.DOTALL)


class Cell(NamedTuple):
    key: str
    row: int


class UnknownPathError(LookupError):
    """A name that the rules or the facts do not have."""


class Paths:
    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator, self.program = evaluator, evaluator.program
        self._rows: dict[str, dict[str, int]] = {}

    def is_stand_in(self, scope: str, row: int) -> bool:
        return row >= self.evaluator.layout(scope).real

    def id_of(self, scope: str, row: int) -> str:
        if self.program.scopes[scope].parent:
            layout = self.evaluator.layout(scope)
            return str(row - layout.start[layout.group[row]] + 1)
        return self.evaluator.store.collections[scope].ids[row]

    def name_of(self, scope: str, row: int) -> str:
        listed = self.evaluator.store.collections.get(scope)
        return listed.names.get(listed.ids[row], "") if listed and row < len(listed.ids) else ""

    def record(self, scope: str, row: int) -> str:
        declared = self.program.scopes[scope]
        if declared.single or self.is_stand_in(scope, row):
            return scope
        own = f"{scope}[{self.id_of(scope, row)}]"
        if not declared.parent:
            return own
        return f"{self.record(declared.parent, self.evaluator.layout(scope).group[row])}.{own}"

    def of(self, cell: Cell) -> str:
        scope, dot, name = cell.key.partition(".")
        return f"{self.record(scope, cell.row)}.{name}" if dot else scope

    def plain(self, kind: Type, value: float) -> float | str | bool:
        """A known value as users see it: a number in its type's unit, a label, or a path."""
        if kind.labels:
            return kind.labels.labels[int(value)]
        if kind.kind == "text":
            return self.evaluator.store.texts[int(value)]
        if kind.kind == "record":
            return self.record(kind.scope, int(value))
        return bool(value) if kind.kind == "boolean" else value / kind.unit.scale

    def row_of(self, collection: str, own: str) -> int:
        if collection not in self._rows:
            found = self.evaluator.store.collections.get(collection)
            self._rows[collection] = {key: at for at, key in enumerate(found.ids if found else ())}
        rows = self._rows[collection]
        if own not in rows:
            known = f"their ids are {choices(rows, 12)}" if rows else "none are given"
            raise UnknownPathError(f"there is no record '{own}' among the {collection}; {known}")
        return rows[own]

    def key_of(self, scope: str, name: str) -> str:
        if scope not in self.program.scopes:
            hint = suggest(scope, self.program.scopes, f"there are {choices(self.program.scopes)}")
            raise UnknownPathError(f"there are no records '{scope}'; {hint}")
        if f"{scope}.{name}" not in self.program.members:
            hint = suggest(name, self.program.members_of(scope), "check the name")
            raise UnknownPathError(f"{scope} has no fact or quantity '{name}'; {hint}")
        return f"{scope}.{name}"

    def find(self, path: str) -> Cell | None:
        """The cell of the first building; None past the end of a series, or if that is unknown."""
        parts = _PATH.fullmatch(path)
        if not parts:
            raise UnknownPathError(f"'{path}' is not a path such as storeys[1].height")
        scope, own, nested, name = parts.groups()
        steps = re.findall(r"\.(\w+)\[([0-9]+)\]", nested)
        self.key_of(scope, steps[0][0] if steps else name)
        declared = self.program.scopes[scope]
        if declared.parent or declared.single != (own is None):
            form = scope if declared.single else f"{scope}[id]"
            start = f"{declared.parent}….{form}" if declared.parent else form
            raise UnknownPathError(f"write '{path}' as {start}.{name}")
        row: int | None = 0 if declared.single else self.row_of(scope, own)
        for series, position in steps:
            if series not in self.program.scopes or self.program.scopes[series].parent != scope:
                raise UnknownPathError(f"'{series}' is not a series of {scope}")
            layout, scope = self.evaluator.layout(series), series
            exists = row is not None and 1 <= int(position) <= layout.count[row]
            row = int(layout.start[row]) + int(position) - 1 if exists else None
        key = self.key_of(scope, name)
        return None if row is None else Cell(key, row)
