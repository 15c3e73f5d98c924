"""The rows that one table has for a run of buildings."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa

from ..errors import Notice, Place, Problem
from ..headers import Header, Heading
from ..merging import Reader
from ..raw import RawRecords
from ..sheets import Sheet
from ..tables import Table
from .blocks import as_text
from .chunks import Array


@dataclass(frozen=True)
class Shape:
    kind: str
    place: Place
    headings: dict[int, Heading]  # by column, without the one that names the building
    width: int
    decimal_commas: bool = False


class _Excerpt(Sheet):
    """Some rows of a sheet, which keep their places in it."""

    lines: list[int]

    def place_of(self, row: int, column: int) -> Place:
        return super().place_of(self.lines[row] - 1, column)


@dataclass
class Rows:
    shape: Shape
    batch: pa.RecordBatch  # the building, the line, the cell past the header, then each heading's

    @cached_property
    def owners(self) -> Array:
        found: Array = self.batch.column(0).to_numpy().astype(np.int64)
        return found

    @property
    def beyond(self) -> pa.Array:
        return self.batch.column(2)

    def columns(self) -> list[tuple[Heading, pa.Array]]:
        return list(zip(self.shape.headings.values(), self.batch.columns[3:], strict=True))

    @cached_property
    def _texts(self) -> list[Array]:
        return [as_text(cells).to_numpy(zero_copy_only=False) for cells in self.batch.columns[2:]]

    def records(self, building: int, reader: Reader) -> list[RawRecords]:
        shape = self.shape
        low, high = self.owners.searchsorted((building, building + 1)).tolist()
        if low == high:
            return []
        sheet = _Excerpt("", shape.place, [])
        sheet.lines = self.batch.column(1)[low:high].to_pylist()
        for beyond, *cells in zip(*(texts[low:high] for texts in self._texts), strict=True):
            row = [""] * shape.width + [beyond] * bool(beyond)
            for at, cell in zip(shape.headings, cells, strict=True):
                row[at] = cell
            sheet.rows.append(row)
        notes: list[Notice | Problem] = []
        table = Table(sheet, shape.kind, reader.vocabulary, notes, shape.decimal_commas)
        try:
            header = Header(shape.headings, shape.width, 0)
            return table.records(header, "keep one row for each building")
        finally:
            reader.notices += (note for note in notes if isinstance(note, Notice))
            reader.problems += (note for note in notes if isinstance(note, Problem))
