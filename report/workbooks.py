"""What the workbooks share: styles, and cells in which text stays text."""

import datetime
import io
from collections.abc import Iterable, Sequence
from typing import Any

import xlsxwriter

from ..dsl.errors import OutputError

MOST_ROWS = 1_048_576  # of a sheet; the writer drops any further ones without a word
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "bg_color": "#DDE5EE", "text_wrap": True},
    "name": {"italic": True, "font_color": "#555555", "bg_color": "#F0F3F7"},
    "wrapped": {"text_wrap": True},
    "text": {"num_format": "@"},
    "ratio": {"num_format": "0.00"},
    "needed": {"bg_color": "#FFF2A8"},
    "fail": {"font_color": "#B3261E", "bold": True},
}


def require_room(rows: int) -> None:
    if rows > MOST_ROWS:
        raise OutputError(f"a sheet holds {MOST_ROWS:,} rows, too few; narrow it with --only")


class Workbook:
    def __init__(self) -> None:
        self._buffer = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self._book.set_properties({"created": datetime.datetime(2000, 1, 1)})  # for equal bytes
        self._formats: dict[str, Any] = {}

    def style(self, names: str) -> Any:
        if names not in self._formats:
            merged = {key: value for name in names.split() for key, value in _STYLES[name].items()}
            self._formats[names] = self._book.add_format({"valign": "top", **merged})
        return self._formats[names]

    def sheet(self, name: str, widths: Iterable[float]) -> Any:
        sheet = self._book.add_worksheet(name[:31])
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        return sheet

    def put(self, sheet: Any, row: int, column: int, value: object, style: str = "plain") -> None:
        require_room(row + 1)
        if isinstance(value, float | int):
            sheet.write_number(row, column, value, self.style(style))
        elif value:
            sheet.write_string(row, column, str(value)[:32767], self.style(style))
        else:
            sheet.write_blank(row, column, None, self.style(style))

    def put_row(self, sheet: Any, row: int, values: Sequence[object], style: str = "plain") -> None:
        for column, value in enumerate(values):
            self.put(sheet, row, column, value, style)

    def close(self) -> bytes:
        self._book.close()
        return self._buffer.getvalue()
