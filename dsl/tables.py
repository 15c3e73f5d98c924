"""Compiles a table's rows into a grid that numpy can index."""

import itertools
import math
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from . import bands
from . import syntax as s
from .diagnostics import Span, fault
from .model import GAP, OPEN, Cell, Curve, Pack, TableColumn, TableKey
from .names import Names, code_of
from .types import KNOWN, NOT_APPLICABLE, NUMBER, UNDEFINED, Type

EDGES = ("hold", "extend", "undefined")
_BLANKS = {"-": UNDEFINED, "n/a": NOT_APPLICABLE}
_MAX_GRID = 1_000_000


class _Entry(NamedTuple):
    keys: dict[str, s.Word]
    cell: Cell
    span: Span


def check_rectangular(rows: s.Rows) -> None:
    for row in rows[1:]:
        if len(row) != len(rows[0]):
            message = f"this row has {len(row)} cells, but the heading has {len(rows[0])}"
            raise fault("table-shape", message, row[0].span.to(row[-1].span))
    if len(rows) < 2:
        raise fault("table-shape", "this table has a heading but no rows", rows[0][0].span)


def compile_table(
    table: s.Table, names: Names, pack: Pack
) -> tuple[tuple[TableKey, ...], dict[str, TableColumn]]:
    check_rectangular(table.rows)
    keys = [_key(parameter, names, pack) for parameter in table.keys]
    if len({key.name for key in keys}) < len(keys):
        raise fault("duplicate", "two keys of this table have one name", table.span)
    types, entries = _read_rows(table, names, pack)
    every = [entry for column in entries.values() for entry in column]
    keys = [_with_breaks(key, every) for key in keys]
    for key in keys:
        _spell_out_else(key, every)
    if math.prod(bands.axis_length(key) + 1 for key in keys if not key.edges) > _MAX_GRID:
        raise fault("table-shape", "this table has too many keys", table.span, "split it in two")
    if any(key.edges for key in keys) and any(kind.kind != "number" for kind in types.values()):
        raise fault("type", "only numbers can be interpolated", table.span)
    return tuple(keys), {name: _column(types[name], keys, entries[name]) for name in types}


def _key(parameter: s.Parameter, names: Names, pack: Pack) -> TableKey:
    kind = names.type(parameter.type, pack)
    allowed = ("number",) if parameter.edges else ("number", "label", "boolean")
    if kind.kind not in allowed:
        what = "an interpolated key" if parameter.edges else "a key"
        raise fault("type", f"{kind} cannot be {what}", parameter.type.span)
    for edge in parameter.edges or ():
        if edge.text not in EDGES:
            message = f"'{edge.text}' does not say what holds past the edge"
            raise fault("table-edge", message, edge.span, f"write {', '.join(EDGES)}")
    edges = (parameter.edges[0].text, parameter.edges[1].text) if parameter.edges else None
    return TableKey(parameter.name.text, kind, edges)


def _read_rows(
    table: s.Table, names: Names, pack: Pack
) -> tuple[dict[str, Type], dict[str, list[_Entry]]]:
    heading, *rows = table.rows
    key_names = [key.name.text for key in table.keys]
    down = list(itertools.takewhile(key_names.__contains__, (cell.text for cell in heading)))
    across = [name for name in key_names if name not in down]
    tops = list(heading[len(down) :])
    stated = names.type(table.type, pack) if table.type else NUMBER
    if not tops or len(across) > 1 or len(set(down)) < len(down):
        hint = "start the heading with the keys; the values follow"
        raise fault("table-shape", "this heading does not fit the keys", heading[0].span, hint)
    if across:
        name, colon, first = tops[0].text.partition(":")
        if not colon or name.strip() != across[0]:
            hint = f"give it a column, or run it across the top as '{across[0]}: {tops[0].text}'"
            raise fault("table-shape", f"the key {across[0]} has no column", tops[0].span, hint)
        tops[0] = replace(tops[0], text=first.strip())
        columns = [(table.name.text, stated)] * len(tops)
    else:
        columns = [_value_heading(top, stated, names, pack) for top in tops]
        if len(dict(columns)) < len(columns):
            raise fault("duplicate", "two columns of this table have one name", tops[0].span)

    entries: dict[str, list[_Entry]] = {name: [] for name, _ in columns}
    for row in rows:
        keys = dict(zip(down, row, strict=False))
        row_name = "; ".join(f"{name} {cell.text}" for name, cell in keys.items())
        for top, (name, kind), cell in zip(tops, columns, row[len(down) :], strict=True):
            if cell.text:
                column_name = f"{across[0]} {top.text}" if across else name
                made = Cell(*_cell_value(cell, kind), cell.text, row_name, column_name)
                entries[name].append(_Entry(keys | dict.fromkeys(across, top), made, cell.span))
    return dict(columns), entries


def _value_heading(top: s.Word, stated: Type, names: Names, pack: Pack) -> tuple[str, Type]:
    parts = re.fullmatch(r"([^\W\d]\w*)\s*(?:\[(.+)\])?", top.text)
    if not parts:
        message = f"'{top.text}' is not a heading for values"
        raise fault("table-shape", message, top.span, "write a name and its unit: height [m]")
    return parts[1], names.type(s.Word(top.span, parts[2]), pack) if parts[2] else stated


def _cell_value(cell: s.Word, kind: Type) -> tuple[float, int]:
    if cell.text in _BLANKS:
        return 0.0, _BLANKS[cell.text]
    if kind.labels:
        return code_of(kind.labels, cell.text.strip('"'), cell.span), KNOWN
    if kind.kind == "boolean":
        return bands.truth_in(cell), KNOWN
    if kind.kind != "number":
        raise fault("type", f"a table cannot hold {kind}", cell.span)
    return bands.number_in(cell, kind), KNOWN


def _with_breaks(key: TableKey, entries: list[_Entry]) -> TableKey:
    if key.edges or key.type.kind != "number":
        return key
    cells = {entry.keys[key.name].text: entry.keys[key.name] for entry in entries}
    found = [band for cell in cells.values() for band in bands.bands_in(cell, key.type)]
    ends = {end for band in found for end in band[:2] if math.isfinite(end)}
    return replace(key, breaks=tuple(sorted(ends)))


def _spell_out_else(key: TableKey, entries: list[_Entry]) -> None:
    """`else` stands for the labels that no other cell of this key names."""
    if key.type.labels is None:
        return
    named = {label for entry in entries for label in bands.alternatives(entry.keys[key.name])}
    rest = ", ".join(label for label in key.type.labels.labels if label not in named)
    for entry in entries:
        if (cell := entry.keys[key.name]).text == "else":
            if not rest:
                raise fault("table-cell", "no label is left for 'else'", cell.span, "remove it")
            entry.keys[key.name] = replace(cell, text=rest)


def _column(kind: Type, keys: list[TableKey], entries: list[_Entry]) -> TableColumn:
    exact = [key for key in keys if not key.edges]
    sliding = [key for key in keys if key.edges]
    covered: dict[tuple[int, ...], dict[tuple[float, ...], _Entry]] = {}
    for entry in entries:
        point = tuple(bands.number_in(entry.keys[key.name], key.type) for key in sliding)
        for place in itertools.product(*(bands.places(entry.keys[k.name], k) for k in exact)):
            other = covered.setdefault(place, {}).setdefault(point, entry)
            if other is not entry:
                message = "two cells of this table hold for the same keys"
                hint = "narrow one of them; order does not decide"
                raise fault("table-overlap", message, entry.span, hint, ("the other", other.span))

    shape = [bands.axis_length(key) for key in exact]
    grid, content = np.full(shape, GAP), np.full(shape, GAP)
    made: list[Cell | Curve] = []
    by_cells: dict[tuple[tuple[tuple[float, ...], Cell], ...], int] = {}
    by_values: dict[object, int] = {}
    for place, found in covered.items():
        cells = tuple(sorted(((p, entry.cell) for p, entry in found.items()), key=lambda c: c[0]))
        if cells not in by_cells:
            by_cells[cells] = len(made)
            made.append(_nest(cells))
        grid[place] = by_cells[cells]
        values = tuple((point, cell.value, cell.state) for point, cell in cells)
        content[place] = by_values.setdefault(values, len(by_values))

    # A key that is not known still gives a value where all its rows agree.
    for axis in range(len(exact)):
        first = content.take([0], axis)
        agree = (content == first).all(axis, keepdims=True)
        grid = np.concatenate([grid, np.where(agree, grid.take([0], axis), OPEN)], axis)
        content = np.concatenate([content, np.where(agree, first, OPEN)], axis)
    return TableColumn(kind, grid, made)


def _nest(cells: tuple[tuple[tuple[float, ...], Cell], ...]) -> Cell | Curve:
    if not cells[0][0]:
        return cells[0][1]
    points, parts = [], []
    for point, group in itertools.groupby(cells, key=lambda pair: pair[0][0]):
        points.append(point)
        parts.append(_nest(tuple((rest[1:], cell) for rest, cell in group)))
    return Curve(np.array(points), parts)
