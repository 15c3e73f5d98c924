"""Reads workbooks and delimited text into plain grids of text."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from .errors import InputError, Notice, Place, refuse
from .files import read_bytes, read_text

MAX_ROWS = 1_000_000
MAX_CELLS = 20_000_000
MAX_UNPACKED_BYTES = 512 * 2**20
HEADING_ROWS = 30  # the header must stand within these
PADDING = " \t\n\xa0\u200b\ufeff"  # around a cell's text


class Stored(str):
    """The text of a number that a workbook holds as a number, so its point is a decimal point."""


class Sheet(NamedTuple):
    name: str
    place: Place
    rows: list[list[str]]  # from row 1; a blank cell is "", and a row ends at its last filled cell

    def place_of(self, row: int, column: int) -> Place:
        """Both are counted from 0."""
        return Place(self.place.file, row + 1, self.place.sheet, column + 1)


def delimiter_of(text: str, recognised: Callable[[str], object]) -> str:
    """The one that gives the header most names; failing that, the one that splits most."""
    if declared := re.match(r'"?sep=(.)"?\n', text):
        return declared[1]
    start = text[:65536].split("\n")[:HEADING_ROWS]

    def merit(delimiter: str) -> tuple[int, int]:
        rows = [
            row
            for line in start
            for row in csv.reader([line.replace("\0", "")], delimiter=delimiter)
        ]
        split = [row for row in rows if len(row) > 1]
        return sum(bool(recognised(cell)) for row in split for cell in row), len(split)

    return max(";\t,|", key=merit)


def read_delimited(path: Path, notices: list[Notice], recognised: Callable[[str], object]) -> Sheet:
    text, place = read_text(path, notices), Place(str(path))
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter_of(text, recognised), skipinitialspace=True
    )
    rows: list[list[str]] = []
    if text.count('"') % 2 and (opened := re.search(r'(?m)(?:^|[;,\t|])"[^"]*\Z', text)):
        line = text.count("\n", 0, opened.end() - len(opened[0].lstrip(";,\t|"))) + 1
        raise refuse(place._replace(line=line), "this quotation mark is never closed", "close it")
    try:
        for row in islice(reader, MAX_ROWS + 1):
            # A quoted cell may span lines, and places count lines.
            rows += [trimmed(row), *([] for _ in range(reader.line_num - len(rows) - 1))]
    except csv.Error as error:
        raise refuse(place._replace(line=reader.line_num), str(error), "check the quotes") from None
    _within_limits(len(rows), 0, place)
    return Sheet(path.stem, place, rows)


def read_workbook(path: Path) -> list[Sheet]:
    raw, place = read_bytes(path), Place(str(path))
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as packed:
            if sum(part.file_size for part in packed.infolist()) > MAX_UNPACKED_BYTES:
                raise refuse(
                    place, f"unpacked, it exceeds {MAX_UNPACKED_BYTES // 2**20} MiB", "split it"
                )
            content = packed.read("content.xml") if "content.xml" in packed.namelist() else None
        grids = _xlsx(raw) if content is None else _ods(raw, content, place)
        return [_sheet(name, rows, place._replace(sheet=name)) for name, rows in grids]
    except InputError:
        raise
    except Exception as error:  # the libraries raise all kinds on a damaged file
        remedy = "save it again as .xlsx or .ods, with no password"
        raise refuse(place, f"this is not a readable workbook ({error})", remedy) from None


def _xlsx(raw: bytes) -> Iterator[tuple[str, Iterable[Iterable[Any]]]]:
    import openpyxl

    def shown(cell: Any) -> Any:
        is_share = type(cell.value) in (int, float) and "%" in re.sub(
            r'".*?"|\\.', "", cell.number_format
        )
        return f"{cell.value * 100:.15g} %" if is_share else cell.value

    with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which are not read
        for sheet in openpyxl.load_workbook(
            io.BytesIO(raw), read_only=True, data_only=True
        ).worksheets:
            sheet.reset_dimensions()
            yield sheet.title, (map(shown, row) for row in sheet.iter_rows())


def _ods(raw: bytes, content: bytes, place: Place) -> Iterator[tuple[str, Iterable[Iterable[Any]]]]:
    from python_calamine import CalamineWorkbook

    # Calamine gives a percentage as its bare fraction, so those cells are made text first.
    def as_text(cell: re.Match[bytes]) -> bytes:
        value = re.search(rb'office:value="([^"]*)"', cell[0])
        text = f'office:string-value="{float(value[1]) * 100:.15g} %"' if value else ""
        return re.sub(rb'office:value="[^"]*"', text.encode(), cell[0]).replace(
            b'"percentage"', b'"string"'
        )

    repeated = re.findall(rb'-repeated="([0-9]{5,})"[^>]*(?:value-type|><[^>]*value-type)', content)
    _within_limits(max(map(int, repeated), default=0) * 10, 0, place)
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(raw)) as packed, zipfile.ZipFile(copy, "w") as written:
        for name in {"mimetype", "META-INF/manifest.xml"} & set(packed.namelist()):
            written.writestr(name, packed.read(name))
        written.writestr(
            "content.xml", re.sub(rb'<[^<>]*value-type="percentage"[^<>]*>', as_text, content)
        )
    copy.seek(0)
    workbook = CalamineWorkbook.from_filelike(copy)
    for name in workbook.sheet_names:
        yield name, workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)


def _sheet(name: str, cells: Iterable[Iterable[Any]], place: Place) -> Sheet:
    rows, count = [], 0
    for row in cells:
        texts = list(map(_text, row))
        rows.append(trimmed(texts))
        count += len(texts)
        _within_limits(len(rows) if rows[-1] else 0, count, place)
    return Sheet(name, place, rows)


def _text(value: Any) -> str:
    if isinstance(value, float):
        return Stored(f"{value:.15g}")
    if isinstance(value, datetime.date):
        return f"the date {value:%Y-%m-%d}"
    return "" if value is None else str(value)


def trimmed(cells: list[str]) -> list[str]:
    cells = [cell if type(cell) is Stored else cell.strip(PADDING) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _within_limits(rows: int, cells: int, place: Place) -> None:
    if rows > MAX_ROWS or cells > MAX_CELLS:
        cause = f"it has over {MAX_ROWS:,} rows or {MAX_CELLS:,} cells"
        raise refuse(place, cause, "split it, or delete the empty rows and columns")
