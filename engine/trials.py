"""Tries many values of facts at once: each trial is a copy of the building in one batch."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..dsl import nodes as n
from ..dsl.model import Program, Rule
from ..facts.store import Collection, FactColumn, Store, dtype_of
from .columns import Array
from .evaluator import Evaluator
from .paths import Cell


def upstream(program: Program, key: str) -> set[str]:
    found, waiting = {key}, [key]
    while waiting:
        fresh = set(program.reads_of(waiting.pop())) - found
        found |= fresh
        waiting += fresh
    return found


def nodes_behind(program: Program, rule: Rule) -> list[n.Node]:
    members = (program.members.get(key) for key in sorted(upstream(program, rule.name)))
    bodies = [rule.body, *(member.body for member in members if member and member.body)]
    return [node for body in bodies for node in n.walk(body)]


def with_value(program: Program, store: Store, cell: Cell, value: float) -> Store:
    listed = store.collections.get(program.members[cell.key].scope)
    column = _column(program, store, cell.key, len(listed.ids) if listed else 1)
    column = FactColumn(column.values.copy(), column.given.copy(), column.origins)
    column.values[cell.row], column.given[cell.row] = value, True
    return replace(store, columns=store.columns | {cell.key: column})


def _column(program: Program, store: Store, key: str, size: int) -> FactColumn:
    blank = FactColumn(np.zeros(size, dtype_of(program.members[key].type)), np.zeros(size, bool))
    return store.columns.get(key, blank)


def _reaches(node: n.Node) -> str:
    """The records, other than the subject itself, that a node may lead to."""
    if isinstance(node, n.Items | n.Ranked):
        return node.scope
    if isinstance(node, n.Relative):
        return node.row.type.scope
    return node.type.scope if isinstance(node, n.Read | n.Pick) else ""


class Trials:
    """Copies of the building, cut down to the records that one verdict can depend on."""

    def __init__(self, program: Program, store: Store, rule: Rule, row: int) -> None:
        self.program, self.store, self.rule, self.row = program, store, rule, row
        reached = set(map(_reaches, nodes_behind(program, rule)))
        self.kept = {
            name: np.arange(len(listed.ids))
            if name in reached
            else np.array([row] if name == rule.scope else [], int)
            for name, listed in store.collections.items()
        }
        self.size = 1 + sum(map(len, self.kept.values()))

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
            values = np.tile(column.values[kept], len(copies))
            if member.type.kind == "record":
                values += np.repeat(copies, len(kept)) * len(self._kept(member.type.scope))
            batch.columns[key] = FactColumn(values, np.tile(column.given[kept], len(copies)))
        for copy, (cell, value) in enumerate(changes):
            at = self._rows(self.program.members[cell.key].scope, cell.row, np.array(copy))
            batch.columns[cell.key].values[at], batch.columns[cell.key].given[at] = value, True
        return Evaluator(self.program, batch), self._rows(self.rule.scope, self.row, copies)

    def holds(self, cell: Cell) -> bool:
        return cell.row in self._kept(self.program.members[cell.key].scope)

    def _kept(self, scope: str) -> Array:
        return self.kept.get(scope, np.zeros(1, int))

    def _rows(self, scope: str, row: int, copies: Array) -> Array:
        kept = self._kept(scope)
        found: Array = copies * len(kept) + np.searchsorted(kept, row)
        return found
