"""Tries many values of facts at once: each trial is a copy of the building in one batch."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..dsl import nodes as n
from ..dsl.model import Member, Program, Rule
from ..facts.store import Collection, FactColumn, Store, dtype_of
from .columns import Array
from .evaluator import Evaluator
from .paths import Cell

_MANY = 20


def upstream(program: Program, key: str, without: Iterable[str] = ()) -> set[str]:
    found, waiting = {key}, [key]
    while waiting:
        fresh = set(program.reads_of(waiting.pop())).difference(without) - found
        found |= fresh
        waiting += fresh
    return found


def nodes_behind(program: Program, top: Rule | Member, without: Iterable[str] = ()) -> list[n.Node]:
    keys = sorted(upstream(program, top.name, without) - {top.name})
    entities = [top, *map(program.members.get, keys)]
    return [node for each in entities if each and each.body for node in n.walk(each.body)]


def with_value(program: Program, store: Store, cell: Cell, value: float) -> Store:
    listed = store.collections.get(program.members[cell.key].scope)
    column = _column(program, store, cell.key, len(listed.ids) if listed else 1)
    column = FactColumn(column.values.copy(), column.given.copy(), column.origins)
    column.values[cell.row], column.given[cell.row] = value, True
    return replace(store, columns=store.columns | {cell.key: column})


def _column(program: Program, store: Store, key: str, size: int) -> FactColumn:
    blank = FactColumn(np.zeros(size, dtype_of(program.members[key].type)), np.zeros(size, bool))
    return store.columns.get(key, blank)


def _lists(node: n.Node) -> str:
    """The records that a node goes through, or counts its way along."""
    if isinstance(node, n.Items | n.Ranked):
        return node.scope
    if isinstance(node, n.Relative):
        return node.row.type.scope
    return node.type.scope if isinstance(node, n.Pick) else ""


def _findings_on_all(program: Program, rule: Rule) -> set[str]:
    """The yes-or-no quantities of the whole building that go through the subject's fellows."""
    members = (program.members.get(key) for key in upstream(program, rule.name))
    return {
        member.name
        for member in members
        if member and member.type.kind == "boolean" and program.scopes[member.scope].single
        if rule.scope in map(_lists, nodes_behind(program, member))
    }


class Trials:
    """Copies of the building, cut down to the records that one verdict can depend on.

    Among many records, findings on all of them are `held` as they are, or each copy would be whole.
    """

    def __init__(self, whole: Evaluator, rule: Rule, row: int) -> None:
        program, store = self.program, self.store = whole.program, whole.store
        self.rule, self.row = rule, row
        many = whole.layout(rule.scope).size > _MANY and not program.scopes[rule.scope].ordered
        held = _findings_on_all(program, rule) if many and rule.scope in store.collections else ()
        self.held = {key: whole.column(key) for key in held}
        nodes = nodes_behind(program, rule, held)
        listed = set(map(_lists, nodes))
        self.kept = {
            name: np.arange(len(records.ids))
            if name in listed
            else np.array([row] if name == rule.scope else [], int)
            for name, records in store.collections.items()
        }
        self._follow([x.key for x in nodes if isinstance(x, n.Read) and x.type.kind == "record"])
        self.size = 1 + sum(map(len, self.kept.values()))

    def _follow(self, reads: list[str]) -> None:
        """Keep what kept records refer to. No trail is longer than the reads that there are."""
        stated = [key for key in reads if key in self.store.columns]
        for key in list(dict.fromkeys(stated)) * len(stated):
            member, column = self.program.members[key], self.store.columns[key]
            rows, target = self._kept(member.scope), member.type.scope
            named = column.values[rows][column.given[rows]]
            self.kept[target] = np.union1d(self._kept(target), named).astype(int)

    def run(self, changes: Sequence[tuple[Cell, float]]) -> tuple[Evaluator, Array]:
        """An evaluator with a building for each change, and the subject's row in each."""
        copies = np.arange(len(changes))
        batch = Store(len(changes), texts=self.store.texts, motions=self.store.motions)
        for name, kept in self.kept.items():
            ids = [self.store.collections[name].ids[at] for at in kept] * len(copies)
            batch.collections[name] = Collection(
                ids, np.repeat(copies, len(kept)), np.ones(len(copies), bool)
            )
        for key in {*self.store.columns, *(cell.key for cell, _ in changes)}:
            member = self.program.members[key]
            listed, kept = self.store.collections.get(member.scope), self._kept(member.scope)
            column = _column(self.program, self.store, key, len(listed.ids) if listed else 1)
            values, given = (np.tile(a[kept], len(copies)) for a in (column.values, column.given))
            if member.type.kind == "record":
                given &= np.isin(values, self._kept(member.type.scope))
                rows = self._rows(member.type.scope, values, np.repeat(copies, len(kept)))
                values = (rows * given).astype(values.dtype)
            batch.columns[key] = FactColumn(values, given)
        for copy, (cell, value) in enumerate(changes):
            at = self._rows(self.program.members[cell.key].scope, cell.row, np.array(copy))
            batch.columns[cell.key].values[at], batch.columns[cell.key].given[at] = value, True
        held = {key: column.take(copies * 0) for key, column in self.held.items()}
        return Evaluator(self.program, batch, held), self._rows(self.rule.scope, self.row, copies)

    def holds(self, cell: Cell) -> bool:
        return cell.row in self._kept(self.program.members[cell.key].scope)

    def _kept(self, scope: str) -> Array:
        return self.kept.get(scope, np.zeros(1, int))

    def _rows(self, scope: str, row: int | Array, copies: Array) -> Array:
        kept = self._kept(scope)
        found: Array = copies * len(kept) + np.searchsorted(kept, row)
        return found
