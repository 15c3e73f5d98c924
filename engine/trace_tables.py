"""Traces a table's value: names its row and column, and writes the interpolation out."""

import re
from typing import TYPE_CHECKING

import numpy as np

from ..dsl import nodes as n
from ..dsl.language import comma, decimal, language, say
from ..dsl.model import GAP, OPEN, Cell, Curve, Table, TableColumn, TableKey
from ..dsl.types import KNOWN, NOT_APPLICABLE, NUMBER, UNDEFINED, Type
from .columns import Array, Column
from .lookups import bracket, place_of
from .numeric import ARITHMETIC, close
from .printing import formula, number_text, substituted, value_text
from .terms import Term

if TYPE_CHECKING:
    from .tracing import Here


def lookup(node: n.Lookup, term: Term, here: "Here") -> Term:
    table, column = node.table, node.table.columns[node.column]
    here.tracer.working.cited[table] = None
    cells = [here.peek(key) for key in node.keys]
    places = [
        int(place_of(key, Column(np.array([value]), np.array([state], np.int8)))[0])
        for key, (value, state) in zip(table.keys, cells, strict=True)
        if not key.edges
    ]
    entry = int(column.grid[tuple(places)])

    keys: dict[TableKey, Term] = {}
    axes = iter(range(len(places)))
    for key, given, (_, state) in zip(table.keys, node.keys, cells, strict=True):
        needed = bool(key.edges) or _needed(column.grid, places, next(axes), entry)
        if state == KNOWN or (needed and not term.known and state == term.state):
            keys[key] = here.trace(given)
    term.kind, term.keys, term.written = "lookup", tuple(keys.values()), node.column
    term.symbol = f"{node.column}({comma().join(map(formula, term.keys))})"
    for key, given_term in keys.items():
        if given_term.parts and given_term.known:
            here.note(f"{key.name} = {substituted(given_term)} = {value_text(given_term)}")

    sliding = [(key, keys.get(key)) for key in table.keys if key.edges]
    points = [(key, given) for key, given in sliding if given and given.known]
    if entry >= 0 and len(points) == len(sliding):
        used: list[Cell] = []
        found = _read(column.entries[entry], points, column.type, used, here)
        for cell in used:
            row, top = _only_about(cell.row, [key.name for key in keys]), cell.column
            row, top, value = (_worded(text, table, column) for text in (row, top, cell.written))
            phrase = (
                say("{table}: row {row}, column {column}: {value}")
                if row
                else say("{table}: column {column}: {value}")
            )
            here.note(phrase.format(table=table, row=row, column=top, value=value))
        if found is not None and term.known:
            term.parts = (found,)
    if term.state == UNDEFINED and (entry == GAP or all(key.known for key in term.keys)):
        sought = ", ".join(f"{key.name} {value_text(given)}" for key, given in keys.items())
        here.problem(say("{table} gives no value for {keys}", table=table, keys=sought))
    return term


def _needed(grid: Array, places: list[int], axis: int, entry: int) -> bool:
    """Whether this key could change the row, whatever the other keys that are not known."""
    if entry != OPEN:
        return False
    free = tuple(
        -1 if at == axis else slice(0, -1) if place < 0 else place
        for at, place in enumerate(places)
    )
    return bool((grid[free] == OPEN).any())


def _only_about(row: str, keys: list[str]) -> str:
    """Name a row by the keys that chose it."""
    return "; ".join(part for part in row.split("; ") if part.partition(" ")[0] in keys)


def _worded(text: str, table: Table, column: TableColumn) -> str:
    if language() == "en":
        return text
    kinds = (column.type, *(key.type for key in table.keys))
    words = {
        label: str(title) for k in kinds if k.labels for label, title in k.labels.titles.items()
    }
    words |= {"any": say("any"), "to": "–", "true": say("true"), "false": say("false")}
    return decimal(re.sub(r"\w+", lambda word: words.get(word[0], word[0]), text))


def _read(
    entry: Cell | Curve,
    points: list[tuple[TableKey, Term]],
    kind: Type,
    used: list[Cell],
    here: "Here",
) -> Term | None:
    if isinstance(entry, Cell):
        used.append(entry)
        blank = entry.state in (UNDEFINED, NOT_APPLICABLE)
        return (
            None if blank else Term("literal", kind, entry.value, written=entry.written.strip('"'))
        )
    (key, given), *inner = points
    sides = bracket(entry.points, np.array([given.value]), key.edges or ("", ""))
    low, high, share = (side.item() for side in sides)
    if np.isnan(share):
        return None
    if not close(given.value, np.clip(given.value, entry.points[0], entry.points[-1])):
        how = (
            say("the edge value holds") if share in (0, 1) else say("the last stretch is extended")
        )
        past = f"{key.name} {value_text(given)}"
        here.note(say("{key} lies past the table's edge, so {how}", key=past, how=how))
    if share in (0, 1):
        return _read(entry.parts[high if share else low], inner, kind, used, here)
    first, second = (_read(entry.parts[at], inner, kind, used, here) for at in (low, high))
    if first is None or second is None:
        return None
    start, end = (_point(entry.points[at], key.type) for at in (low, high))
    way = _apply(
        "/", NUMBER, _apply("-", key.type, given, start), _apply("-", key.type, end, start)
    )
    return _apply("+", kind, first, _apply("*", kind, _apply("-", kind, second, first), way))


def _point(value: float, kind: Type) -> Term:
    return Term("literal", kind, float(value), written=number_text(value / kind.unit.scale, 12))


def _apply(name: str, kind: Type, left: Term, right: Term) -> Term:
    return Term(name, kind, float(ARITHMETIC[name](left.value, right.value)), parts=(left, right))
