"""Sets the rows of a series that a step adds up side by side, as an engineer would."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..dsl.model import Member
from ..dsl.units import ONE
from ..engine.derivations import Derivations
from ..engine.paths import Cell
from ..engine.printing import value_text, with_unit
from ..engine.terms import Term

_FEWEST_ROWS = 4


class SeriesTable(NamedTuple):
    columns: list[Member]
    headings: list[str]
    rows: list[list[str]]  # each starts with the row's name
    later_rows: set[Cell]  # what the step reads of each row but the first


def cells_of(term: Term | None) -> Iterator[Cell]:
    """What a formula reads, in its order."""
    if term is not None:
        yield from [term.cell] if term.cell else []
        for part in (*term.parts, *term.keys):
            yield from cells_of(part)


def series_tables(derivations: Derivations, term: Term | None) -> Iterator[SeriesTable]:
    program, by_series = derivations.program, dict[str, list[Cell]]()
    for cell in cells_of(term):
        if program.scopes[scope := program.members[cell.key].scope].parent:
            by_series.setdefault(scope, []).append(cell)
    for scope, cells in by_series.items():
        rows = list(dict.fromkeys(cell.row for cell in cells))
        if len(rows) < _FEWEST_ROWS:
            continue
        clauses = {program.members[cell.key].clause for cell in cells}
        columns = [
            member
            for member in program.members_of(scope).values()
            if member.type.kind == "number" and member.clause in clauses
        ]
        owners = {derivations.evaluator.layout(scope).group[row] for row in rows}
        name = derivations.paths.id_of if len(owners) == 1 else derivations.paths.record
        headings = [
            with_unit(f"{m.symbol or m.short_name},", m.type.unit).rstrip(",") for m in columns
        ]
        body = [[name(scope, row), *(_bare(derivations, m, row) for m in columns)] for row in rows]
        yield SeriesTable(columns, ["", *headings], body, {c for c in cells if c.row != rows[0]})


def _bare(derivations: Derivations, member: Member, row: int) -> str:
    value, state = derivations.evaluator.column(member.name).at(row)
    plain = replace(member.type, unit=ONE)
    return value_text(Term("named", plain, value / member.type.unit.scale, state), 5)
