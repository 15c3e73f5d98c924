"""Joins stores of buildings end to end, and cuts them apart."""

from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...dsl.model import Program
from ..store import Collection, FactColumn, Store, dtype_of


def stacked(stores: Sequence[Store], program: Program) -> Store:
    if len(stores) == 1:
        return stores[0]
    first = np.cumsum([0, *(store.size for store in stores)]).tolist()
    whole = Store(first[-1])
    starts = {name: first for name, scope in program.scopes.items() if scope.single}
    for name in dict.fromkeys(name for store in stores for name in store.collections):
        parts = [store.collections.get(name) or _unlisted(store.size) for store in stores]
        starts[name] = np.cumsum([0, *(len(part.ids) for part in parts)]).tolist()
        whole.collections[name] = Collection(
            [own for part in parts for own in part.ids],
            np.concatenate([part.building + at for part, at in zip(parts, first, strict=False)]),
            np.concatenate([part.listed for part in parts]),
        )
    texts: dict[str, int] = {}
    for at, store in enumerate(stores):
        codes = np.array([texts.setdefault(text, len(texts)) for text in store.texts], np.int64)
        whole.motions |= {int(codes[code]): motion for code, motion in store.motions.items()}
        for key, column in store.columns.items():
            fact, values = program.members[key], column.values
            if key not in whole.columns:
                size = starts[fact.scope][-1]
                blank = np.zeros(size, dtype_of(fact.type))
                whole.columns[key] = FactColumn(blank, np.zeros(size, bool))
            if not column.given.any():
                continue
            if fact.type.kind == "text":
                values = codes[values]
            elif fact.type.kind == "record":
                values = values + starts[fact.type.scope][at]
            rows = slice(*starts[fact.scope][at : at + 2])
            whole.columns[key].values[rows], whole.columns[key].given[rows] = values, column.given
        whole.attestations += (
            each._replace(row=each.row + starts[program.rules[each.rule].scope][at])
            for each in store.attestations
        )
    whole.texts = list(texts)
    return whole


def _unlisted(size: int) -> Collection:
    return Collection([], np.zeros(0, np.int64), np.zeros(size, bool))


def part_of(store: Store, program: Program, start: int, stop: int) -> Store:
    """A run of buildings. It shares the columns of the whole."""
    part = Store(stop - start, texts=store.texts, motions=store.motions)
    buildings = slice(start, stop)
    rows: dict[str, slice] = {}
    for name, each in store.collections.items():
        own = rows[name] = slice(*np.searchsorted(each.building, [start, stop]).tolist())
        part.collections[name] = Collection(
            each.ids[own], each.building[own] - start, each.listed[buildings]
        )
    for key, column in store.columns.items():
        fact = program.members[key]
        own = rows.get(fact.scope, buildings)
        values, given = column.values[own], column.given[own]
        if fact.type.kind == "record":
            values = np.where(given, values - rows.get(fact.type.scope, buildings).start, 0)
        part.columns[key] = FactColumn(values, given)
    for attestation in store.attestations:
        own = rows.get(program.rules[attestation.rule].scope, buildings)
        if own.start <= attestation.row < own.stop:
            part.attestations.append(attestation._replace(row=attestation.row - own.start))
    return part


def only(store: Store, program: Program, kept: NDArray[np.bool_]) -> Store:
    """Some of the buildings of a store that has no attestations."""
    part = Store(int(kept.sum()), texts=store.texts, motions=store.motions)
    rows: dict[str, NDArray[Any]] = {}
    for name, each in store.collections.items():
        own = rows[name] = kept[each.building]
        part.collections[name] = Collection(
            list(compress(each.ids, own.tolist())),
            (np.cumsum(kept) - 1)[each.building[own]],
            each.listed[kept],
        )
    for key, column in store.columns.items():
        fact = program.members[key]
        own = rows.get(fact.scope, kept)
        values, given = column.values[own], column.given[own]
        if fact.type.kind == "record" and given.any():
            values = np.where(given, (np.cumsum(rows[fact.type.scope]) - 1)[values], 0)
        part.columns[key] = FactColumn(values, given)
    return part
