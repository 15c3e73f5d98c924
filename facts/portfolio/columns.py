"""Reads the tables of many buildings into one store, with no Python call for each row.

It takes only what `check` would surely take, and marks every other building as doubtful.
"""

from dataclasses import dataclass

import numpy as np
import pyarrow.compute as pc

from ...dsl.model import Program
from ...dsl.text import fold
from ...dsl.types import MOTION
from ..attestations import ATTESTATIONS
from ..merging import MAX_ORDERED
from ..store import Collection, FactColumn, Store
from ..tables import NONE, is_total
from ..vocabulary import vocabulary_of
from .blocks import as_text
from .cells import flags, is_blank, read_cells
from .chunks import Array
from .rows import Rows


@dataclass
class _Records:
    """Those of one table. An id, a text or a reference is a code into the words of the chunk."""

    building: Array
    ids: Array
    columns: dict[str, FactColumn]
    listed: Array  # for each building


def read_columns(
    tables: list[Rows], program: Program, start: int, size: int
) -> tuple[Store, Array]:
    """The store, and which buildings are doubtful. What it holds of those means nothing."""
    reader = _Reader(program, start, size)
    by_kind: dict[str, list[_Records]] = {}
    for rows in tables:
        if rows.shape.kind == ATTESTATIONS:
            reader.doubtful[rows.owners - start] = True
        else:
            by_kind.setdefault(rows.shape.kind, []).append(reader.records(rows))
    merged = {kind: reader.merged(parts) for kind, parts in by_kind.items()}
    return reader.store(merged), reader.doubtful


class _Reader:
    def __init__(self, program: Program, start: int, size: int) -> None:
        self.program, self.start, self.size = program, start, size
        self.doubtful = np.zeros(size, bool)
        self.words = {"": 0}

    def records(self, rows: Rows) -> _Records:
        scope = self.program.scopes[rows.shape.kind]
        facts = vocabulary_of(self.program).facts[scope.name]
        building = rows.owners - self.start
        count = len(building)
        doubtful, says_none = flags(pc.not_equal(rows.beyond, "")), np.zeros(count, bool)
        ids, filled, columns = np.zeros(count, np.int64), np.zeros(count, np.int32), {}
        for heading, cells in rows.columns():
            if fact := facts.get(heading.name):
                read = read_cells(cells, heading, fact, rows.shape, self.program)
                values = self._codes(read.texts)[read.values] if read.texts else read.values
                if read.given.any():
                    columns[fact.name] = FactColumn(values, read.given)
                doubtful |= read.given if fact.type == MOTION else read.doubtful
                given, none = read.given, read.says_none
            elif heading.name == "id":
                coded = as_text(cells).dictionary_encode()
                texts, at = coded.dictionary.to_pylist(), coded.indices.to_numpy()
                ids = self._codes([text.strip() for text in texts])[at]
                given = np.array([bool(text) for text in texts])[at]
                none = np.array([fold(text) in NONE for text in texts])[at]
                doubtful |= np.array(list(map(is_total, texts)))[at]
            else:  # a name is never judged, but alone on its row it might say "none"
                none = given = ~is_blank(as_text(cells))
            filled += given
            says_none |= none

        kept = filled > 0
        number = np.bincount(building[kept], minlength=self.size)
        says_none &= (filled == 1) & (number[building] == 1)
        if scope.single:
            doubtful |= says_none
        else:
            doubtful |= kept & (ids == 0)
            kept &= ~says_none
        self.doubtful[building[doubtful]] = True
        if scope.single or scope.ordered:
            self.doubtful |= number > (1 if scope.single else MAX_ORDERED)
        found = _Records(building, ids, columns, number > 0)
        return found if kept.all() else _taken(found, kept)

    def _codes(self, texts: list[str]) -> Array:
        words = self.words
        return np.array([words.setdefault(text, len(words)) for text in texts], np.int64)

    def merged(self, parts: list[_Records]) -> _Records:
        """A building that two tables of one kind describe must be merged by id."""
        if len(parts) == 1:
            return parts[0]
        tables = np.sum([part.listed for part in parts], axis=0)
        self.doubtful |= tables > 1
        columns = {}
        for key, model in {k: c for part in parts for k, c in part.columns.items()}.items():
            pieces = [part.columns.get(key) or _blank(model, len(part.building)) for part in parts]
            columns[key] = FactColumn(
                np.concatenate([piece.values for piece in pieces]),
                np.concatenate([piece.given for piece in pieces]),
            )
        building = np.concatenate([part.building for part in parts])
        whole = _Records(building, np.concatenate([p.ids for p in parts]), columns, tables > 0)
        return _taken(whole, np.argsort(building, kind="stable"))

    def store(self, merged: dict[str, _Records]) -> Store:
        store, words = Store(self.size, texts=list(self.words)), len(self.words)
        spelt = np.array(store.texts, object)
        sorted_ids: dict[str, tuple[Array, Array]] = {}
        for kind, records in merged.items():
            if not self.program.scopes[kind].single:
                store.collections[kind] = Collection(
                    spelt[records.ids].tolist(), records.building, records.listed
                )
                keys = records.building * words + records.ids
                order = np.argsort(keys, kind="stable")
                keys = keys[order]
                self.doubtful[keys[1:][keys[1:] == keys[:-1]] // words] = True
                sorted_ids[kind] = np.append(keys, -1), np.append(order, 0)
        for kind, records in merged.items():
            for key, column in records.columns.items():
                wanted = self.program.members[key].type
                if wanted.kind == "record":
                    keys, order = sorted_ids.get(wanted.scope, (np.array([-1]), np.array([0])))
                    sought = records.building * words + column.values
                    at = np.searchsorted(keys[:-1], sought)
                    self.doubtful[records.building[column.given & (keys[at] != sought)]] = True
                    column = FactColumn(np.where(column.given, order[at], 0), column.given)
                if self.program.scopes[kind].single:
                    column = self._by_building(column, records.building)
                store.columns[key] = column
        return store

    def _by_building(self, column: FactColumn, building: Array) -> FactColumn:
        if len(building) == self.size and not self.doubtful.any():
            return column
        spread = _blank(column, self.size)
        spread.values[building], spread.given[building] = column.values, column.given
        return spread


def _blank(model: FactColumn, size: int) -> FactColumn:
    return FactColumn(np.zeros(size, model.values.dtype), np.zeros(size, bool))


def _taken(records: _Records, rows: Array) -> _Records:
    columns = {k: FactColumn(c.values[rows], c.given[rows]) for k, c in records.columns.items()}
    return _Records(records.building[rows], records.ids[rows], columns, records.listed)
