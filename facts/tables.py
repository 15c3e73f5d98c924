"""Turns a sheet into records: one to a row, or for a single record, one fact to a row."""

import re
from collections.abc import Iterator

from ..dsl.language import say
from ..dsl.text import fold
from .attestations import ATTESTATIONS
from .errors import Notice, Place, Problem, refuse
from .headers import BLANKS, OWNER, Header, Heading, bare_unit, find_header, heading, unknown_name
from .notation import split_quantity
from .raw import Entry, RawRecords
from .sheets import HEADING_ROWS, Sheet, Stored
from .vocabulary import Vocabulary

NONE = ("none", "yoxdur")  # as the only id, says that there are no such records
DECIMAL_COMMA = r"^-?[0-9]+,[0-9]{1,2}(?:$|[^0-9.,])"
_VALUE, _UNIT = ("value", "qiymət", "qiymet", "dəyər", "deyer"), ("unit", "vahid", "olcu vahidi")
_TOTALS = tuple(map(fold, ("total", "sum", "cəmi", "cemi", "yekun", "итого", "всего")))
_Notes = list[Notice | Problem]


def records_of(sheet: Sheet, kind: str, vocabulary: Vocabulary, notes: _Notes) -> list[RawRecords]:
    """A sheet with no records says nothing: it may just not be filled in yet."""
    if not any(sheet.rows):
        return []
    single = kind in vocabulary.scopes and vocabulary.scopes[kind].single
    cells = (cell for row in sheet.rows for cell in row)
    commas = any(re.match(DECIMAL_COMMA, cell) for cell in cells)
    table = Table(sheet, kind, vocabulary, notes, commas)
    if single and (names := table.column_of_names()) is not None:
        return [RawRecords(kind, sheet.place, False, [(sheet.place, list(table.downwards(names)))])]
    header = find_header(sheet, kind, vocabulary, notes)
    return table.records(header, "keep one row; for many buildings, use normtrace batch")


def is_total(own_id: str) -> bool:
    return fold(own_id).rstrip(":") in _TOTALS


def require_ids(header: Header, place: Place) -> None:
    if all(name != "id" for name, _ in header.columns.values()):
        raise refuse(place, "it has no column 'id'", "add one that names each record")


class Table:
    """What it refuses or skips, `portfolio/columns.py` must treat as doubtful."""

    def __init__(
        self, sheet: Sheet, kind: str, vocabulary: Vocabulary, notes: _Notes, decimal_commas: bool
    ) -> None:
        self.sheet, self.kind, self.vocabulary, self.notes = sheet, kind, vocabulary, notes
        self.facts = vocabulary.facts.get(kind, {})
        self.has_decimal_commas = decimal_commas

    def records(self, header: Header, remedy_for_two: str) -> list[RawRecords]:
        kind, place = self.kind, self.sheet.place
        single = kind in self.vocabulary.scopes and self.vocabulary.scopes[kind].single
        if not single and kind != ATTESTATIONS:
            require_ids(header, place)
        records = list(self._across(header))
        if single and records[1:]:
            cause = f"{kind} is one record, but this is a second"
            raise refuse(records[1][0], cause, remedy_for_two)
        if len(records) == 1 and [fold(str(entry.value)) for entry in records[0][1]] in [
            [w] for w in NONE
        ]:
            return [] if single else [RawRecords(kind, records[0][0], True, [])]
        return [RawRecords(kind, place, not single, records)] if records else []

    def _across(self, header: Header) -> Iterator[tuple[Place, list[Entry]]]:
        sheet = self.sheet
        owners = set()
        for number, row in enumerate(sheet.rows[header.first_row :], header.first_row):
            if len(row) > header.width:
                remedy = "give its column a heading; between commas, write decimals with a point"
                place = sheet.place_of(number, len(row) - 1)
                self.notes.append(Problem(place, self.kind, f"'{row[-1]}' has no heading", remedy))
            entries = [
                self.entry(each, row[column], number, column)
                for column, each in header.columns.items()
                if column < len(row)
                and (row[column] not in BLANKS or (row[column] and each.name == "id"))
            ]
            if any(e.key == "id" and is_total(str(e.value)) for e in entries):
                self.notes.append(
                    Notice(sheet.place_of(number, 0), say("this row of totals is left unread"))
                )
                continue
            owners |= {entry.value for entry in entries if entry.key == OWNER}
            if len(owners) > 1:
                raise refuse(
                    sheet.place_of(number, 0),
                    "a second building starts here",
                    "use normtrace batch",
                )
            if entries := [entry for entry in entries if entry.key != OWNER]:
                yield sheet.place_of(number, 0), entries

    def column_of_names(self) -> int | None:
        """Where the facts run down the sheet, the last column that names them."""
        rows = self.sheet.rows[:HEADING_ROWS]
        named = [
            {at: each.name for at, text in enumerate(row) if (each := self._heading(text))}
            for row in rows
        ]
        named = [{at: name for at, name in row.items() if name in self.facts} for row in named]
        # Across a header the names differ; a title beside its name is the same fact twice.
        if any(len(set(row.values())) > 1 for row in named):
            return None
        columns = sorted((at for row in named for at in row), reverse=True)
        best = max(columns, key=columns.count, default=None)
        beside = any(
            best in ats and row[max(ats) + 1 :] for row, ats in zip(rows, named, strict=True)
        )
        return best if best is not None and (columns.count(best) > 1 or beside) else None

    def downwards(self, names: int) -> Iterator[Entry]:
        rows = [row + [""] * (names + 3 - len(row)) for row in self.sheet.rows]
        start = next(at for at, row in enumerate(rows) if self._names_fact(row[names]))
        titles = {
            fold(text): (at, column)
            for at, row in enumerate(rows[:start])
            for column, text in enumerate(row)
        }
        value_at, unit_at = (
            next((titles[w] for w in words if w in titles), None) for words in (_VALUE, _UNIT)
        )
        values = value_at[1] if value_at else names + 1
        units = unit_at[1] if unit_at else values + 1
        for number in range(value_at[0] + 1 if value_at else 0, len(rows)):
            row = rows[number] + [""] * (max(values, units) + 1)
            if row[values] in BLANKS:
                continue
            found = self._heading(row[names])
            if found is None:
                self.notes.append(
                    unknown_name(row[names], self.kind, self.vocabulary, self.sheet, number, names)
                )
            elif not unit_at and re.match("[0-9]", row[units]):
                remedy = "between commas, write decimals with a point"
                place = self.sheet.place_of(number, units)
                self.notes.append(
                    Problem(place, found.name, f"'{row[units]}' is a second value", remedy)
                )
            elif found.name != OWNER:
                unit = row[units] if unit_at and row[units] not in BLANKS else bare_unit(row[units])
                yield self.entry(
                    found._replace(unit=unit or found.unit), row[values], number, values
                )

    def _heading(self, text: str) -> Heading | None:
        return heading(text, self.kind, self.vocabulary) if text else None

    def _names_fact(self, text: str) -> bool:
        found = self._heading(text)
        return found is not None and found.name in self.facts

    def entry(self, column: Heading, text: str, row: int, at: int) -> Entry:
        place, fact = self.sheet.place_of(row, at), self.facts.get(column.name)
        if fact and fact.type.kind == "number":
            digits, own_unit = split_quantity(" ".join(text.split()))
            typed = type(text) is not Stored
            if (
                self.has_decimal_commas
                and typed
                and re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", digits)
            ):
                cause = f"the point in '{text}' is ambiguous, since this table has decimal commas"
                remedy = f"write {digits.replace('.', '')} or {digits.replace('.', ',')}0"
                self.notes.append(Problem(place, f"{self.kind}.{column.name}", cause, remedy))
            if digits and column.unit and not own_unit:
                text = f"{text} {column.unit}"
        return Entry(column.name, text, place)
