"""Reads storeys, their stiffness and the modes from a workbook that ETABS exported."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ..dsl.language import say
from ..dsl.text import fold
from .errors import Notice, Place
from .notation import plain_number
from .raw import Entry, RawRecords
from .sheets import Sheet

# Names differ between versions, the API and the languages in which people rearrange the tables.
_NAMES = {
    "story": "story storey piso nivel kat",
    "name": "name",
    "tower": "tower",
    "height": "height",
    "case": "case outputcase loadcase loadcasecombo caso",
    "case_type": "casetype",
    "step_type": "steptype",
    "step": "stepnumber",
    "stiffness_x": "stiffx stiffnessx",
    "stiffness_y": "stiffy stiffnessy",
    "shear_x": "shearx",
    "shear_y": "sheary",
    "drift": "drift",
    "x": "x globalx",
    "y": "y globaly",
    "z": "z globalz elevation",
    "mode": "mode modo mod",
    "period": "period periodo periyot",
    "ux": "ux",
    "uy": "uy",
    "uz": "uz",
    "sum_ux": "sumux",
}
_COLUMNS = {word: name for name, words in _NAMES.items() for word in words.split()}
_LENGTHS = {"m": 1, "cm": 1e-2, "mm": 1e-3, "in": 0.0254, "ft": 0.3048}
_FORCES = {"n": 1, "kn": 1e3, "kgf": 9.80665, "tonf": 9806.65, "tf": 9806.65}
_FORCES |= {"lb": 4.4482216152605, "kip": 4448.2216152605}
_STIFFNESSES = {f"{f}/{x}": _FORCES[f] / _LENGTHS[x] for f in _FORCES for x in _LENGTHS}
_TITLE = re.compile(r"TABLE:\s*(.*)", re.IGNORECASE)
_WITH_UNIT = re.compile(r"(.*?)\s*[(\[](.*)[)\]]")
_CASES_AGREE = 0.1


@dataclass(eq=False)
class _Table:
    sheet: Sheet
    title: str  # folded; empty if the table was rearranged
    header: int
    columns: dict[str, int]
    units: dict[str, str]
    rows: list[int] = field(default_factory=list)

    def has(self, *names: str) -> bool:
        return all(name in self.columns for name in names)

    def text(self, row: int, name: str) -> str:
        cells, at = self.sheet.rows[row], self.columns.get(name)
        return cells[at] if at is not None and at < len(cells) else ""

    def number(self, row: int, name: str) -> float | None:
        number = plain_number(self.text(row, name))
        return number if number is not None and math.isfinite(number) else None

    def place(self, row: int, name: str, inferred: str = "") -> Place:
        return self.sheet.place_of(row, self.columns[name])._replace(inferred=inferred)


class _Series(NamedTuple):
    """The stiffness of the storeys in one load case."""

    table: _Table
    case: str
    rows: dict[str, int]


def is_titled(sheet: Sheet) -> bool:
    return bool(sheet.rows and sheet.rows[0] and _TITLE.match(sheet.rows[0][0]))


def is_export(sheet: Sheet) -> bool:
    return is_titled(sheet) or any(_role(table) for table in _tables(sheet))


def _tables(sheet: Sheet) -> Iterator[_Table]:
    """A sheet may hold several, each under its own header."""
    title, table = "", None
    for number, row in enumerate(sheet.rows):
        if row and (titled := _TITLE.match(row[0])):
            title = fold(titled[1])
        elif found := _header(sheet, number, title):
            yield from [table] if table else []
            table, title = found, ""
        elif table and number == table.header + 1 and _holds_units(table, number):
            table.units |= {name: u for name in table.columns if (u := table.text(number, name))}
        elif table and row:
            table.rows.append(number)
    yield from [table] if table else []


def _header(sheet: Sheet, number: int, title: str) -> _Table | None:
    columns: dict[str, int] = {}
    units = {}
    for at, cell in enumerate(sheet.rows[number]):
        if cell[:1].isalpha():
            name, unit = parts.groups() if (parts := _WITH_UNIT.fullmatch(cell)) else (cell, "")
            if (key := _COLUMNS.get(re.sub(r"[\W_]", "", fold(name)))) and key not in columns:
                columns[key], units[key] = at, unit.strip()
    is_header = len(columns) > 1 and columns.keys() & {"story", "name", "mode"}
    return _Table(sheet, title, number, columns, units) if is_header else None


def _holds_units(table: _Table, row: int) -> bool:
    unnamed = not any(table.text(row, name) for name in ("story", "name", "mode"))
    return unnamed and all(plain_number(cell) is None for cell in table.sheet.rows[row])


def _role(table: _Table) -> str:
    title = table.title
    if title in ("story definitions", "story data") and table.has("height"):
        return "definitions"
    # Direction factors and participation factors have the same UX and UY, but no running sums.
    if table.has("mode", "period", "ux") and ("mass ratios" in title or table.has("sum_ux")):
        return "masses"
    if table.has("mode", "period") and title.startswith("modal periods"):
        return "periods"
    if table.has("story", "case") and table.columns.keys() & {"stiffness_x", "stiffness_y"}:
        return "stiffness"
    if table.has("story", "x", "y", "z") and re.search(
        "elements - joints|(point|joint) .*(conn|coord)", title
    ):
        return "joints"
    if table.has("story", "case", "drift", "z") and title in ("", "story drifts"):
        return "drifts"
    return ""


def read_export(
    sheets: list[Sheet], modelled: list[str], notices: list[Notice]
) -> list[RawRecords]:
    """`modelled` are the ids of the storeys that an IFC model has given, if any."""
    export = _Export(sheets, notices)
    found = [*export.storeys(modelled), *export.modes()]
    used = {table.sheet.name for tables in export.tables.values() for table in tables}
    if unread := [f"'{sheet.name}'" for sheet in sheets if sheet.name not in used]:
        message = say("these sheets are left unread: {names}", names=", ".join(unread))
        notices.append(Notice(export.place, message))
    return found


class _Export:
    def __init__(self, sheets: list[Sheet], notices: list[Notice]) -> None:
        self.place, self.notices = Place(sheets[0].place.file), notices
        self.tables: dict[str, list[_Table]] = {}
        for table in (table for sheet in sheets for table in _tables(sheet)):
            if table.rows and (role := _role(table)):
                self.tables.setdefault(role, []).append(table)
        self.places: dict[str, Place] = {}  # of the storeys, from the bottom up
        self.entries: dict[str, list[Entry]] = {}

    def _of(self, *roles: str) -> list[_Table]:
        return [table for role in roles for table in self.tables.get(role, [])]

    def _remark(self, place: Place, message: str) -> None:
        if all(notice.message != message for notice in self.notices):
            self.notices.append(Notice(place, message))

    def _scale(self, table: _Table, name: str, known: dict[str, float]) -> float | None:
        unit, heading = table.units[name], table.text(table.header, name)
        if unit.lower() not in known:
            cause = (
                say("the unit '{unit}', which is not known", unit=unit) if unit else say("no unit")
            )
            example = "mm" if known is _LENGTHS else "kN/m"
            plain = heading.split(" (")[0]
            remedy = say(
                "give one in the heading, as in '{plain} ({example})'", plain=plain, example=example
            )
            message = say(
                "'{heading}' has {cause}, and is left unread; {remedy}",
                heading=heading,
                cause=cause,
                remedy=remedy,
            )
            self._remark(table.place(table.header, name), message)
        return known.get(unit.lower())

    def storeys(self, modelled: list[str]) -> Iterator[RawRecords]:
        for table in self._of("definitions"):
            if len({table.text(row, "tower") for row in table.rows}) > 1:
                self._remark(
                    table.sheet.place, say("it has several towers, so storeys are left unread")
                )
                return
        if definitions := self._of("definitions"):
            self._define(definitions[0])
        elif self._of("joints", "drifts"):
            self._from_elevations(self._of("joints", "drifts")[0])
        elif self._of("stiffness"):
            self._from_rows(self._of("stiffness")[0], "story")
        named = {t.text(row, "story") for t in self._of("stiffness") for row in t.rows}
        if self.places and (others := sorted(named - {*self.places, "", "Base"})):
            self._remark(
                self.place,
                say("only some tables have '{other}', so storeys are left unread", other=others[0]),
            )
            return
        if not self.places:
            return
        for axis in "xy":
            self._add_stiffness(axis)
        ids = modelled or list(self.places)
        if len(ids) != len(self.places):
            own, other = len(self.places), len(ids)
            message = say(
                "it has {own} storeys and the model {other}, so its storeys are left unread",
                own=own,
                other=other,
            )
            self._remark(self.place, message)
            return
        # ETABS names a storey after the floor above it, and a model after the one below.
        if modelled:
            self._remark(
                self.place, say("its storeys are matched with the model's from the bottom up")
            )
        elif joints := self._of("joints"):
            yield from self._plans(joints[0])
        names = [
            (place, [Entry("id", own, place)])
            for own, place in zip(ids, self.places.values(), strict=True)
        ]
        # Not as exported: a list that cannot be matched with another source's must be an error.
        yield RawRecords("storeys", self.place, True, names)
        records = [
            (place, [*entries, *self.entries.get(name, [])])
            for name, (place, entries) in zip(self.places, names, strict=True)
        ]
        yield RawRecords("storeys", self.place, True, records, exported=True)

    def _add(self, storey: str, fact: str, text: str, place: Place) -> None:
        self.entries.setdefault(storey, []).append(Entry(fact, text, place))

    def _from_rows(self, table: _Table, key: str) -> None:
        """ETABS lists storeys from the top down."""
        rows = {table.text(row, key): row for row in table.rows if table.text(row, key)}
        names = [name for name in rows if fold(name) != "base"]
        numbered = [re.fullmatch(r"(\D*)(\d+)\D*", name) for name in names]
        steps = [int(b[2]) - int(a[2]) for a, b in pairwise(numbered) if a and b and a[1] == b[1]]
        if steps and len(steps) == len(names) - 1 and max(steps) > 0:
            message = say(
                "its rows may have been sorted, so storeys are left unread; export it again"
            )
            self._remark(table.sheet.place, message)
        else:
            self.places = {name: table.place(rows[name], key) for name in reversed(names)}

    def _define(self, table: _Table) -> None:
        key = "name" if table.has("name") else "story"
        table.rows = [row for row in table.rows if table.number(row, "height") != 0]
        self._from_rows(table, key)
        if scale := self._scale(table, "height", _LENGTHS):
            for row in table.rows:
                if (height := table.number(row, "height")) is not None:
                    place = table.place(row, "height")
                    self._add(table.text(row, key), "height", _metres(height * scale), place)

    def _from_elevations(self, table: _Table) -> None:
        """A point between two floors belongs to the storey above it, so the highest is its top."""
        tops: dict[str, tuple[float, int]] = {}
        for each in self._of(_role(table)):
            for row in each.rows if each.sheet is table.sheet else []:
                name, z = each.text(row, "story"), each.number(row, "z")
                if name and z is not None and each.units["z"] == table.units["z"]:
                    tops[name] = max(tops.get(name, (z, row)), (z, row), key=lambda top: top[0])
        names = sorted(tops, key=lambda name: tops[name][0])
        has_base = _role(table) == "joints" or [fold(name) for name in names[:1]] == ["base"]
        if has_base and names and fold(names[0]) != "base":
            self._remark(
                table.sheet.place,
                say("the lowest level, '{name}', is taken as the base", name=names[0]),
            )
        self.places = {name: table.place(tops[name][1], "story") for name in names[has_base:]}
        if scale := self._scale(table, "z", _LENGTHS):
            for below, name in pairwise(names):
                reason = say(
                    "the highest point of '{name}' less that of '{below}'", name=name, below=below
                )
                height = _metres((tops[name][0] - tops[below][0]) * scale)
                self._add(name, "height", height, table.place(tops[name][1], "z", reason))

    def _plans(self, table: _Table) -> Iterator[RawRecords]:
        whole, reason = [], say("between the outermost joints, which lie on the members' axes")
        for fact, axis in (("length", "x"), ("width", "y")):
            along: dict[str, list[float]] = {}
            scale = self._scale(table, axis, _LENGTHS)
            for row in table.rows:
                if scale and (value := table.number(row, axis)) is not None:
                    along.setdefault(table.text(row, "story"), []).append(value * scale)
            place = table.place(table.header, axis, reason)
            for name, values in along.items():
                self._add(name, fact, _metres(max(values) - min(values)), place)
            if every := [value for values in along.values() for value in values]:
                whole.append(Entry(fact, _metres(max(every) - min(every)), place))
        yield RawRecords("building", self.place, False, [(self.place, whole)], exported=True)

    def _add_stiffness(self, axis: str) -> None:
        """One load case serves for all storeys, as rules compare each with the next."""
        fact = f"stiffness_{axis}"
        found: list[tuple[_Series, dict[str, float]]] = []
        for table in self._of("stiffness"):
            if table.has(fact) and (scale := self._scale(table, fact, _STIFFNESSES)):
                for series in _series_along(table, axis):
                    cells = {name: table.number(row, fact) for name, row in series.rows.items()}
                    found.append((series, {n: v * scale for n, v in cells.items() if v}))
        if not found:
            return
        (table, case, rows), values = max(found, key=lambda each: len(each[1]))
        for other, others in found:
            for name in values.keys() & others.keys():
                if not math.isclose(values[name], others[name], rel_tol=_CASES_AGREE):
                    cases = say(
                        "'{case}' and '{other}' differ by over {share:.0%}",
                        case=case,
                        other=other.case,
                        share=_CASES_AGREE,
                    )
                    remedy = say("export the one case to be used")
                    self._remark(
                        table.sheet.place,
                        say(
                            "{fact} is left unread: {cases}; {remedy}",
                            fact=fact,
                            cases=cases,
                            remedy=remedy,
                        ),
                    )
                    return
        reason = (
            say(
                "from '{case}', one of {count} cases along {axis}",
                case=case,
                count=len(found),
                axis=axis,
            )
            if found[1:]
            else ""
        )
        for name, value in values.items():
            self._add(name, fact, f"{value / 1e3:.12g} kN/m", table.place(rows[name], fact, reason))

    def modes(self) -> Iterator[RawRecords]:
        tables = self._of("masses") or self._of("periods")
        if not tables:
            return
        table = tables[0]
        rows = [row for row in table.rows if table.text(row, "mode").isdecimal()]
        cases = list(dict.fromkeys(table.text(row, "case") for row in rows))
        if cases[1:] or tables[1:]:
            message = say("it has several modal cases, so modes are left unread; export one")
            self._remark(table.sheet.place, message)
            return
        ratios = {f"mass_ratio_{axis}": f"u{axis}" for axis in "xyz" if table.has(f"u{axis}")}
        totals = {key: sum(table.number(row, key) or 0 for row in rows) for key in ratios.values()}
        if any(total > 1.05 and table.units[key] != "%" for key, total in totals.items()):
            marked = any("%" in table.text(row, key) for row in rows for key in totals)
            if not marked:
                message = say("the mass ratios sum to over 1 and are left unread")
                remedy = say("if in %, say so in the headings, as in 'UX (%)'")
                self._remark(table.sheet.place, f"{message}; {remedy}")
                ratios = {}
        unit = table.units["period"]
        reason = "" if unit else say("ETABS gives periods in seconds only")
        records = []
        for row in rows:
            entries = [Entry("id", table.text(row, "mode"), table.place(row, "mode"))]
            if period := table.text(row, "period"):
                place = table.place(row, "period", reason)
                entries.append(Entry("period", f"{period} {unit or 's'}", place))
            for fact, key in ratios.items():
                if text := table.text(row, key):
                    share = f"{text.rstrip('% ')} %" if table.units[key] == "%" else text
                    entries.append(Entry(fact, share, table.place(row, key)))
            records.append((table.place(row, "mode"), entries))
        if records:
            yield RawRecords("modes", table.sheet.place, True, records, exported=True)


def _series_along(table: _Table, axis: str) -> Iterator[_Series]:
    """Across the load, shear over drift is the ratio of two leftovers and means nothing."""
    cases: dict[str, dict[str, int]] = {}
    for row in table.rows:
        if "mod" not in fold(table.text(row, "case_type") + table.text(row, "step_type")):
            key = " ".join(
                filter(None, (table.text(row, x) for x in ("case", "step_type", "step")))
            )
            cases.setdefault(key, {})[table.text(row, "story")] = row
    other = "y" if axis == "x" else "x"
    for case, rows in cases.items():
        if table.has("shear_x", "shear_y"):
            along, across = (
                sum(abs(table.number(row, f"shear_{each}") or 0) for row in rows.values())
                for each in (axis, other)
            )
            acts = along > across
        else:
            name = fold(table.text(next(iter(rows.values())), "case"))
            acts = axis in name or other not in name
        if acts and any(table.number(row, f"stiffness_{axis}") for row in rows.values()):
            yield _Series(table, case, rows)


def _metres(length: float) -> str:
    return f"{round(length, 4):.10g} m"
