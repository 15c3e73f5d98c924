"""Merges what the readers found into one building, giving every value its declared type."""

import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..dsl.diagnostics import choices, suggest
from ..dsl.model import Fact, Program, Scope
from ..dsl.text import fold
from ..dsl.types import MOTION, TOLERANCE
from .errors import InputError, Place, Problem, refuse
from .files import read_file
from .motions import read_motion
from .raw import Entry, RawRecords, from_python, records_in, unrepeated
from .store import Collection, FactColumn, Store, dtype_of
from .values import BadValueError, Value, read_id, read_value, written

Source = Mapping[str, Any] | str | os.PathLike[str]
Facts = Source | Iterable[Source]


class _Cell(NamedTuple):
    value: Value
    place: Place
    text: str


@dataclass
class _Merged:
    place: Place
    ids: list[str] = field(default_factory=list)
    cells: dict[str, dict[str, _Cell]] = field(default_factory=dict)  # by fact, then by id


def read_facts(facts: Facts, program: Program) -> Store:
    """Raises InputError with every fault of every source."""
    single = isinstance(facts, Mapping | str | os.PathLike) or not isinstance(facts, Iterable)
    sources: list[Any] = [facts] if single else list(facts)  # type: ignore[arg-type]
    if not sources:
        raise refuse(Place(), "no file was named", "pass a mapping, a path or a list of paths")
    reader = Reader(program)
    for source in sources:
        try:
            if isinstance(source, str | os.PathLike):
                reader.add(read_file(Path(source), reader.problems))
            else:
                reader.add(records_in(from_python(source), Place(), reader.problems))
        except InputError as error:
            reader.problems += error.problems
    return reader.finish()


class Reader:
    def __init__(self, program: Program, folder: Path | None = None) -> None:
        """A file that a fact names is sought in `folder`, or else beside the file naming it."""
        self.program, self.folder = program, folder
        self.problems: list[Problem] = []
        self._merged: dict[str, _Merged] = {}
        self._names: dict[str, dict[str, Fact]] = {}
        self._read: dict[tuple[Fact, str], tuple[Value, str]] = {}

    def add(self, found: Iterable[RawRecords]) -> None:
        scopes = {name: scope for name, scope in self.program.scopes.items() if not scope.parent}
        for raw in found:
            scope = scopes.get(raw.name) or scopes.get(fold(raw.name))
            if scope is None:
                remedy = suggest(raw.name, scopes, f"the kinds are {choices(scopes)}")
                self._fault(raw.place, raw.name, "there is no such kind of record", remedy)
            elif scope.single and raw.is_list:
                remedy = "put its facts directly under it, without '-'"
                self._fault(raw.place, raw.name, "this is one record, not a list", remedy)
            elif scope.single:
                merged = self._merged.setdefault(scope.name, _Merged(raw.place, [""]))
                self._add_cells(scope, merged, "", raw.records[0][1])
            elif raw.is_list:
                self._add_collection(scope, raw)
            elif raw.records[0][1]:
                remedy = "start each record with '- id: …'"
                self._fault(raw.place, raw.name, "this is a list of records, not one", remedy)

    def finish(self) -> Store:
        store = Store()
        rows = {name: {key: n for n, key in enumerate(m.ids)} for name, m in self._merged.items()}
        texts: dict[Value, int] = {}
        for name, merged in self._merged.items():
            if not self.program.scopes[name].single:
                building = np.zeros(len(merged.ids), np.int64)
                store.collections[name] = Collection(
                    merged.ids, building, np.ones(1, bool), merged.place
                )
            for key, cells in merged.cells.items():
                kind = self.program.members[key].type
                values = [cell.value for cell in cells.values()]
                if kind == MOTION:
                    values = [self._motion(cell, texts, store) for cell in cells.values()]
                elif kind.kind == "text":
                    values = [texts.setdefault(value, len(texts)) for value in values]
                elif kind.kind == "record":
                    targets = rows.get(kind.scope, {})
                    values = [self._row(key, own, cell, targets) for own, cell in cells.items()]
                at = [rows[name][own] for own in cells]
                size = len(merged.ids)
                column = FactColumn(np.zeros(size, dtype_of(kind)), np.zeros(size, bool))
                column.values[at], column.given[at] = values, True
                column.origins = {n: c[1:] for n, c in zip(at, cells.values(), strict=True)}
                store.columns[key] = column
        if self.problems:
            files = list(dict.fromkeys(problem.place.file for problem in self.problems))
            order = sorted(self.problems, key=lambda p: (files.index(p.place.file), p.place.line))
            raise InputError(order)
        store.texts = list(map(str, texts))
        return store

    def _motion(self, cell: _Cell, texts: dict[Value, int], store: Store) -> int:
        path = (self.folder or Path(cell.place.file).parent) / str(cell.value)
        code = texts.setdefault(os.path.normpath(path), len(texts))
        try:
            if code not in store.motions:
                store.motions[code] = read_motion(path)
        except InputError as error:
            cause = f"the ground motion cannot be used: {error}"
            self._fault(cell.place, "", cause, "")
        return code

    def _fault(self, place: Place, path: str, cause: str, remedy: str) -> None:
        self.problems.append(Problem(place, path, cause, remedy))

    def _add_collection(self, scope: Scope, raw: RawRecords) -> None:
        known = scope.name in self._merged
        merged = self._merged.setdefault(scope.name, _Merged(raw.place))
        seen: dict[str, Place] = {}
        for number, (place, entries) in enumerate(raw.records, 1):
            own = self._id(scope, place, entries, number)
            if own in seen:
                cause = f"the id '{own}' is repeated (first at {seen[own]})"
                self._fault(place, scope.name, cause, "give each record its own id")
                own = f"{own}, item {number}"
            seen[own] = place
            self._add_cells(scope, merged, own, entries)
        ids, before = list(seen), merged.ids
        if known and bool(ids) != bool(before):
            cause = f"one source lists records, and another says there are none ({merged.place})"
            self._fault(raw.place, scope.name, cause, "remove the empty list")
        merged.ids = ids if _within(before, ids) else list(dict.fromkeys([*before, *ids]))
        if scope.ordered and not _within(before, ids) and not _within(ids, before):
            cause = f"their order cannot be matched with that at {merged.place}"
            self._fault(raw.place, scope.name, cause, "list them all in one file, in one order")

    def _id(self, scope: Scope, place: Place, entries: list[Entry], number: int) -> str:
        raw = next((entry.value for entry in entries if entry.key.lower() == "id"), None)
        try:
            if own := "" if raw is None else read_id(raw):
                return own
            raise BadValueError("this record has no id", "add one, as in 'id: A1'")
        except BadValueError as error:
            self._fault(place, f"{scope.name}, item {number}", error.cause, error.remedy)
        return f"item {number}"

    def _add_cells(self, scope: Scope, merged: _Merged, own: str, entries: list[Entry]) -> None:
        path = scope.name if scope.single else f"{scope.name}[{own}]"
        names = self._facts_of(scope)
        for key, raw, place in unrepeated(entries, path, self.problems):
            if key.lower() == "id" and not scope.single:
                continue
            fact = names.get(key) or names.get(fold(key))
            if fact is None:
                self._fault(place, f"{path}.{key}", *self._not_a_fact(scope, key))
                continue
            if raw is None or (isinstance(raw, str) and not raw.strip()):
                continue
            try:
                value, text = self._value(raw, fact)
            except BadValueError as error:
                self._fault(place, f"{path}.{key}", error.cause, error.remedy)
                continue
            first = merged.cells.setdefault(fact.name, {}).setdefault(
                own, _Cell(value, place, text)
            )
            if first.value is not value and not _same(first.value, value):
                cause = f"'{text}' disagrees with '{first.text}' at {first.place}"
                self._fault(place, f"{path}.{key}", cause, "correct one, or remove it")

    def _value(self, raw: object, fact: Fact) -> tuple[Value, str]:
        if not isinstance(raw, str):
            return read_value(raw, fact), written(raw)
        if (fact, raw) not in self._read:
            self._read[fact, raw] = read_value(raw, fact), written(raw)
        return self._read[fact, raw]

    def _facts_of(self, scope: Scope) -> dict[str, Fact]:
        if scope.name not in self._names:
            facts = [m for m in self.program.members_of(scope.name).values() if isinstance(m, Fact)]
            others = {fold(name): fact for fact in facts for name in (fact.short_name, *fact.also)}
            self._names[scope.name] = others | {fact.short_name: fact for fact in facts}
        return self._names[scope.name]

    def _not_a_fact(self, scope: Scope, key: str) -> tuple[str, str]:
        members = self.program.members
        if f"{scope.name}.{key}" in members:
            return "this is computed by the rules", "remove it"
        if key[:1].isdigit():
            return "there is no such fact", "inside { }, a decimal comma needs quotes: '2,5 m'"
        homes = [m.scope for m in members.values() if isinstance(m, Fact) and m.short_name == key]
        own = [fact.short_name for fact in dict.fromkeys(self._facts_of(scope).values())]
        usual = (
            f"it belongs under {' or '.join(homes)}" if homes else f"the facts are {choices(own)}"
        )
        return "there is no such fact", usual if len(homes) == 1 else suggest(key, own, usual)

    def _row(self, key: str, own: str, cell: _Cell, targets: dict[str, int]) -> int:
        if cell.value not in targets:
            fact = self.program.members[key]
            path = f"{fact.scope}[{own}].{fact.short_name}" if own else key
            cause = f"there is no record '{cell.value}' among the {fact.type.scope}"
            usual = f"their ids are {choices(targets, 12)}" if targets else "list that record"
            self._fault(cell.place, path, cause, usual)
        return targets.get(str(cell.value), 0)


def _same(first: Value, second: Value) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=TOLERANCE)
    return first == second


def _within(part: list[str], whole: list[str]) -> bool:
    """Whether `whole` holds all of `part`, in the same order."""
    remaining = iter(whole)
    return all(item in remaining for item in part)
