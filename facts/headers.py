"""Finds the header of a table among titles and blank rows, with the unit of each column."""

import re
from typing import NamedTuple

from ..dsl.diagnostics import suggest
from ..dsl.language import say
from ..dsl.text import fold
from ..dsl.units import UnitError, parse_unit
from .errors import Notice, Problem, refuse
from .notation import plain_unit
from .sheets import HEADING_ROWS, Sheet
from .vocabulary import Vocabulary

OWNER = "building"  # the column that ties a portfolio's tables together
BLANKS = ("", "-", "–", "—", "n/a", "N/A")
_WITH_UNIT = re.compile(r"(.*?)\s*(?:\[([^\]]*)\]|\(([^)]*)\)|,\s*([^,]*))", re.DOTALL)


class Heading(NamedTuple):
    name: str  # of a fact; or id, name or OWNER
    unit: str


class Header(NamedTuple):
    columns: dict[int, Heading]
    width: int
    first_row: int  # of the records


def heading(text: str, kind: str, vocabulary: Vocabulary) -> Heading | None:
    if name := vocabulary.column(kind, text.removeprefix(f"{kind}.")):
        return Heading(name, "")
    if fold(text) in (OWNER, "bina"):
        return Heading(OWNER, "")
    if (parts := _WITH_UNIT.fullmatch(text)) and (name := vocabulary.column(kind, parts[1])):
        unit = "".join(filter(None, parts.groups()[1:])).strip()
        return Heading(name, "" if unit in BLANKS else unit)
    return None


def bare_unit(text: str) -> str | None:
    """The unit that a cell holds alone, perhaps in brackets."""
    unit = text.strip("[]() ")
    try:
        return "" if unit in BLANKS else parse_unit(plain_unit(unit)) and unit
    except UnitError:
        return None


def find_header(
    sheet: Sheet, kind: str, vocabulary: Vocabulary, notes: list[Notice | Problem]
) -> Header:
    """`notes` receives what is said of the columns that name no fact."""
    rows = sheet.rows[:HEADING_ROWS]
    found = [
        {at: each for at, text in enumerate(row) if (each := heading(text, kind, vocabulary))}
        for row in rows
    ]
    at = max(range(len(rows)), key=lambda row: len(found[row]), default=0)
    if not rows or not found[at]:
        remedy = f"head the columns with the names of the facts of {kind}"
        raise refuse(sheet.place, f"there is no header in its first {HEADING_ROWS} rows", remedy)
    columns, below = found[at], at + 1
    # Titles may stand above the names or below them, and units in a row of their own.
    for other in (at - 1, at + 1):
        if 0 <= other < len(rows) and _repeats(found[other], columns):
            columns = {
                c: h if h.unit or c not in found[other] else found[other][c]
                for c, h in columns.items()
            }
            columns, below = found[other] | columns, max(below, other + 1)
    if below < len(rows) and (units := _units(rows[below], columns)):
        for column, unit in units.items():
            if columns[column].unit and plain_unit(columns[column].unit) != plain_unit(unit):
                raise refuse(sheet.place_of(below, column), "this column has two units", "keep one")
            columns[column] = columns[column]._replace(unit=unit)
        below += 1

    seen: dict[str, int] = {}
    for column, (name, _) in sorted(columns.items()):
        if seen.setdefault(name, column) != column:
            cause = (
                f"the column '{name}' is repeated (first at {sheet.place_of(at, seen[name]).cell})"
            )
            raise refuse(sheet.place_of(at, column), cause, "keep one of them")
    for column, text in enumerate(rows[at]):
        if text and column not in columns:
            notes.append(unknown_name(text, kind, vocabulary, sheet, at, column))
    return Header(columns, max(len(rows[at]), max(columns) + 1), below)


def _repeats(other: dict[int, Heading], columns: dict[int, Heading]) -> bool:
    same = [
        column
        for column in other
        if column in columns and other[column].name == columns[column].name
    ]
    return len(same) > len(columns) / 2


def _units(row: list[str], columns: dict[int, Heading]) -> dict[int, str]:
    """The units of a row that holds nothing else."""
    found = {}
    for column, (name, _) in columns.items():
        text = row[column] if column < len(row) else ""
        if name in ("id", OWNER, "name"):
            if fold(text) not in (*BLANKS, "unit", "units", "vahid", "olcu vahidi"):
                return {}
        elif (unit := bare_unit(text)) is None:
            return {}
        elif unit:
            found[column] = unit
    return found


def unknown_name(
    text: str, kind: str, vocabulary: Vocabulary, sheet: Sheet, row: int, column: int
) -> Notice | Problem:
    """A near miss is an error: ignoring it would lose a fact that the user meant to give."""
    place, parts = sheet.place_of(row, column), _WITH_UNIT.fullmatch(text)
    name = fold(parts[1] if parts else text).replace(" ", "_")
    hint = suggest(name, vocabulary.facts.get(kind, ()), cutoff=0.82)
    if hint and f"{kind}.{name}" not in vocabulary.program.members:
        return Problem(place, f"{kind}.{text}", "there is no such fact", hint)
    return Notice(
        place, say("'{text}' is no fact of {kind}, and is left unread", text=text, kind=kind)
    )
