"""Merges what the readers found into one building, giving every value its declared type."""

import math
import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..dsl.diagnostics import choices
from ..dsl.language import say
from ..dsl.model import Fact, Program, Scope
from ..dsl.text import fold
from ..dsl.types import MOTION, TOLERANCE
from .attestations import ATTESTATIONS, read_attestations
from .errors import InputError, Notice, Place, Problem, refuse
from .motions import Motion, read_motion
from .raw import Entry, RawRecords, unrepeated
from .store import Collection, FactColumn, Store, dtype_of
from .values import BadValueError, Value, read_id, read_value, written
from .vocabulary import vocabulary_of

MAX_ORDERED = 1000  # storeys or layers: running sums pair each of them with every other


class _Cell(NamedTuple):
    value: Value
    text: str
    place: Place


@dataclass
class _Merged:
    place: Place
    ids: list[str] = field(default_factory=list)
    cells: dict[str, dict[str, _Cell]] = field(default_factory=dict)  # by fact, then by id
    names: dict[str, str] = field(default_factory=dict)
    global_ids: set[str] = field(default_factory=set)

    def aliases(self) -> dict[str, str]:
        """Nobody types a GlobalId, so an element may be called by a name that only it has."""
        named = {own: name for own, name in self.names.items() if own in self.global_ids}
        uses = Counter(named.values())
        return {name: own for own, name in named.items() if uses[name] == 1 and name not in named}


class Reader:
    def __init__(self, program: Program, folder: Path | None = None) -> None:
        """A file that a fact names is sought in `folder`, or else beside the file naming it."""
        self.program, self.folder = program, folder
        self.vocabulary = vocabulary_of(program)
        self.problems: list[Problem] = []
        self.notices: list[Notice] = []
        self.motions: dict[str, Motion] = {}  # by file
        self.overriding = False
        self._overridden: set[tuple[Fact, str]] = set()
        self._exported = False
        self._merged: dict[str, _Merged] = {}
        self._attestations: list[RawRecords] = []
        self._read: dict[tuple[Fact, str], tuple[Value, str]] = {}

    def add(self, found: Iterable[RawRecords]) -> None:
        for raw in found:
            self._exported = raw.exported
            name = self.vocabulary.kind(raw.name)
            scope = self.program.scopes.get(name or "")
            if name == ATTESTATIONS:
                self._attestations.append(raw)
            elif scope is None:
                self._fault(raw.place, raw.name, *self.vocabulary.not_a_kind(raw.name))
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
        self._exported = False

    def finish(self) -> Store:
        store = Store(notices=self.notices)
        rows = {name: {key: n for n, key in enumerate(m.ids)} for name, m in self._merged.items()}
        texts: dict[Value, int] = {}
        for name, merged in self._merged.items():
            if self.program.scopes[name].single:
                store.names |= {name: merged.names[""]} if merged.names else {}
            else:
                building = np.zeros(len(merged.ids), np.int64)
                store.collections[name] = Collection(
                    merged.ids,
                    building,
                    np.ones(1, bool),
                    merged.place,
                    merged.names,
                    merged.global_ids,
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
                    aliases = self._merged[kind.scope].aliases() if targets else {}
                    targets = targets | {alias: targets[own] for alias, own in aliases.items()}
                    values = [self._row(key, own, cell, targets) for own, cell in cells.items()]
                at = [rows[name][own] for own in cells]
                size = len(merged.ids)
                column = FactColumn(np.zeros(size, dtype_of(kind)), np.zeros(size, bool))
                column.values[at], column.given[at] = values, True
                column.origins = {
                    n: (c.place, c.text) for n, c in zip(at, cells.values(), strict=True)
                }
                store.columns[key] = column
        store.attestations = read_attestations(
            self._attestations, self.program, rows, self.problems
        )
        if self.problems:
            files = list(dict.fromkeys(problem.place.file for problem in self.problems))
            order = sorted(self.problems, key=lambda p: (files.index(p.place.file), p.place.line))
            raise InputError(order)
        store.texts = list(map(str, texts))
        return store

    def _motion(self, cell: _Cell, texts: dict[Value, int], store: Store) -> int:
        path = (self.folder or Path(cell.place.file).parent) / str(cell.value)
        name = os.path.normpath(path)
        code = texts.setdefault(name, len(texts))
        try:
            if name not in self.motions:
                self.motions[name] = read_motion(path)
            store.motions[code] = self.motions[name]
        except InputError as error:
            cause = f"the ground motion cannot be used: {error}"
            self._fault(cell.place, "", cause, "")
        return code

    def _fault(self, place: Place, path: str, cause: str, remedy: str) -> None:
        if self._exported:
            self.notices.append(
                Notice(place, say("{path} is left unread: {cause}", path=path, cause=cause))
            )
        else:
            self.problems.append(Problem(place, path, cause, remedy))

    def _add_collection(self, scope: Scope, raw: RawRecords) -> None:
        known = scope.name in self._merged
        merged = self._merged.setdefault(scope.name, _Merged(raw.place))
        seen: dict[str, Place] = {}
        aliases = merged.aliases()
        if scope.ordered and len(raw.records) > MAX_ORDERED:
            raise refuse(raw.place, f"it lists over {MAX_ORDERED:,} {scope.name}", "merge some")
        for number, (place, entries) in enumerate(raw.records, 1):
            own = self._id(scope, place, entries, number)
            own = aliases.get(own, own)
            if place.global_id:
                merged.global_ids.add(own)
            if own in seen:
                cause = f"the id '{own}' is repeated (first at {seen[own]})"
                self._fault(place, scope.name, cause, "give each record its own id")
                own = f"{own}, item {number}"
            seen[own] = place
            self._add_cells(scope, merged, own, entries)
        ids, before = list(seen), merged.ids
        if self.overriding and (not ids or (scope.ordered and not _within(ids, before))):
            self.notices.append(
                Notice(raw.place, say("its {scope} replace the earlier list", scope=scope.name))
            )
            before = []
            for key, cells in merged.cells.items():
                merged.cells[key] = {own: cell for own, cell in cells.items() if own in seen}
        elif known and bool(ids) != bool(before) and not self.overriding:
            cause = f"one source lists records, and another says there are none ({merged.place})"
            self._fault(raw.place, scope.name, cause, "remove the empty list")
        merged.ids = ids if _within(before, ids) else list(dict.fromkeys([*before, *ids]))
        if scope.ordered and not _within(before, ids) and not _within(ids, before):
            cause = f"their order cannot be matched with that at {merged.place}"
            self._fault(raw.place, scope.name, cause, "list them all in one file, in one order")

    def _id(self, scope: Scope, place: Place, entries: list[Entry], number: int) -> str:
        raw = next((entry.value for entry in entries if fold(entry.key) == "id"), None)
        try:
            if own := "" if raw is None else read_id(raw):
                return own
            raise BadValueError("this record has no id", "add one, as in 'id: A1'")
        except BadValueError as error:
            self._fault(place, f"{scope.name}, item {number}", error.cause, error.remedy)
        return f"item {number}"

    def _add_cells(self, scope: Scope, merged: _Merged, own: str, entries: list[Entry]) -> None:
        path = scope.name if scope.single else f"{scope.name}[{own}]"
        if len({entry.key for entry in entries}) < len(entries):
            entries = unrepeated(entries, path, self.problems)
        for key, raw, place in entries:
            name = self.vocabulary.column(scope.name, key)
            if name is None:
                self._fault(place, f"{path}.{key}", *self.vocabulary.not_a_fact(scope.name, key))
            elif name == "id" or raw is None or (isinstance(raw, str) and not raw.strip()):
                continue
            elif fact := self.vocabulary.facts[scope.name].get(name):
                try:
                    self._put(merged, fact, own, _Cell(*self._value(raw, fact), place), path)
                except BadValueError as error:
                    self._fault(place, f"{path}.{key}", error.cause, error.remedy)
            else:
                merged.names.setdefault(own, written(raw))

    def _put(self, merged: _Merged, fact: Fact, own: str, cell: _Cell, path: str) -> None:
        cells = merged.cells.setdefault(fact.name, {})
        first = cells.setdefault(own, cell)
        if first is cell or self._same(fact, first.value, cell.value):
            return
        path, other = f"{path}.{fact.short_name}", f"'{first.text}' at {first.place}"
        if self.overriding and (fact, own) not in self._overridden:
            cells[own] = cell
            self._overridden.add((fact, own))
            self.notices.append(
                Notice(
                    cell.place,
                    say(
                        "{path}: '{text}' overrides {other}", path=path, text=cell.text, other=other
                    ),
                )
            )
        else:
            remedy = "correct one, or mark one source as overriding"
            self.problems.append(
                Problem(cell.place, path, f"'{cell.text}' disagrees with {other}", remedy)
            )

    def _same(self, fact: Fact, first: Value, second: Value) -> bool:
        if isinstance(first, float) and isinstance(second, float):
            return math.isclose(first, second, rel_tol=TOLERANCE)
        if first != second and (target := self._merged.get(fact.type.scope)):
            first, second = (target.aliases().get(str(each), each) for each in (first, second))
        return first == second

    def _value(self, raw: object, fact: Fact) -> tuple[Value, str]:
        if not isinstance(raw, str):
            return read_value(raw, fact), written(raw)
        if (fact, raw) not in self._read:
            self._read[fact, raw] = read_value(raw, fact), written(raw)
        return self._read[fact, raw]

    def _row(self, key: str, own: str, cell: _Cell, targets: dict[str, int]) -> int:
        if cell.value not in targets:
            fact = self.program.members[key]
            path = f"{fact.scope}[{own}].{fact.short_name}" if own else key
            cause = f"there is no record '{cell.value}' among the {fact.type.scope}"
            usual = f"their ids are {choices(targets, 12)}" if targets else "list that record"
            self._fault(cell.place, path, cause, usual)
        return targets.get(str(cell.value), 0)


def _within(part: list[str], whole: list[str]) -> bool:
    """Whether `whole` holds all of `part`, in the same order."""
    remaining = iter(whole)
    return all(item in remaining for item in part)
