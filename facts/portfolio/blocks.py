"""Reads a table of any length a block of rows at a time, from text, Parquet or memory."""

import codecs
import csv
import io
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, zip_longest
from pathlib import Path
from typing import NamedTuple, TextIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ..errors import Notice, Place, refuse
from ..files import read_text, unicode_encoding
from ..sheets import HEADING_ROWS, PADDING, Sheet, delimiter_of, trimmed
from ..tables import DECIMAL_COMMA
from .chunks import Array

BLOCK_CHARACTERS = 2**22
BLOCK_ROWS = 2**16


class Block(NamedTuple):
    lines: Array
    columns: list[pa.Array]  # as many as the header is wide
    beyond: pa.Array  # each row's last cell, where that lies past the header
    decimal_commas: bool = False


class Delimited:
    """`head` holds the first lines, among which the header stands."""

    def __init__(self, path: Path, notices: list[Notice], recognised: Callable[[str], object]):
        self.place = Place(str(path))
        self._file = _open_text(path, notices)
        start = self._file.read(2**16)
        self._file.seek(0)
        self._delimiter = delimiter_of(start.lstrip("\ufeff"), recognised)
        self._line = 0
        self._first = self._parse([], HEADING_ROWS)
        rows: list[list[str]] = [[] for _ in range(self._line)]
        for line, row in self._first:
            rows[line - 1] = row
        self.head = Sheet(path.stem, self.place, rows)

    def close(self) -> None:
        self._file.close()

    def blocks(self, first_row: int, width: int) -> Iterator[Block]:
        yield _block([(line, row) for line, row in self._first if line > first_row], width)
        while text := self._file.read(BLOCK_CHARACTERS):
            text = (text + self._file.readline()).rstrip("\x1a")
            if block := self._plain(text, width):
                yield block
            else:
                lines = io.StringIO(text).readlines()
                yield _block(self._parse(lines, len(lines)), width)

    def _plain(self, text: str, width: int) -> Block | None:
        """Arrow is ten times as fast, and splits even rows without quotes just as Python does."""
        if '"' in text or not self._delimiter.isascii() or self._delimiter == " ":
            return None
        names = list(map(str, range(width)))
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(text.encode()),
                pyarrow.csv.ReadOptions(
                    use_threads=False, block_size=4 * len(text) + 1, column_names=names
                ),
                pyarrow.csv.ParseOptions(
                    delimiter=self._delimiter, quote_char=False, ignore_empty_lines=False
                ),
                pyarrow.csv.ConvertOptions(
                    check_utf8=False, column_types=dict.fromkeys(names, pa.string())
                ),
            )
        except pa.ArrowInvalid:
            return None
        count = table.num_rows
        if count != text.count("\n") + (text[-1:] != "\n"):
            return None
        columns = [column.combine_chunks() for column in table.columns]
        if not text.isascii() or " " in text or "\t" in text:
            columns = [pc.utf8_trim(column, PADDING) for column in columns]
        lines = np.arange(count) + self._line + 1
        self._line += count
        commas = self._delimiter != "," and "," in text and _has_decimal_commas(columns)
        return Block(lines, columns, pa.repeat("", count), commas)

    def _parse(self, lines: list[str], count: int) -> list[tuple[int, list[str]]]:
        """The rows that start in so many lines. A quoted cell may run on into the file."""
        ended = False

        def source() -> Iterator[str]:
            nonlocal ended
            for line in chain(lines, iter(self._file.readline, "")):
                yield line.lstrip("\ufeff").rstrip("\x1a")
            ended = True

        reader = csv.reader(source(), delimiter=self._delimiter, skipinitialspace=True)
        rows, before = [], self._line
        try:
            for row in reader:
                line, self._line = self._line + 1, before + reader.line_num
                if ended or (self._line > line and self._swallows_rows(row)):
                    place = self.place._replace(line=line)
                    raise refuse(place, "this quotation mark is never closed", "close it")
                rows.append((line, trimmed(row)))
                if reader.line_num >= count:
                    break
        except csv.Error as error:
            place = self.place._replace(line=self._line + 1)
            raise refuse(place, str(error), "check the quotes") from None
        return rows

    def _swallows_rows(self, row: list[str]) -> bool:
        """Between two stray marks, other buildings' records would vanish into one cell."""
        runs = (cell.count(self._delimiter) for cell in row if "\n" in cell)
        return any(count >= max(len(row) - 1, 2) for count in runs)


def _open_text(path: Path, notices: list[Notice]) -> TextIO:
    try:
        with path.open("rb") as file:
            encoding = unicode_encoding(file.read(4))
            file.seek(0)
            for _ in codecs.iterdecode(iter(lambda: file.read(2**20), b""), encoding):
                pass
        return path.open(encoding=encoding)
    except (OSError, UnicodeError):  # the whole text settles a code page, or what is wrong
        return io.TextIOWrapper(io.BytesIO(read_text(path, notices).encode()), "utf-8")


def _block(rows: list[tuple[int, list[str]]], width: int) -> Block:
    cells = [row for _, row in rows]
    across = zip_longest(*(row[:width] for row in cells), fillvalue="")
    columns = [pa.array(column, pa.string()) for column in across]
    columns += [pa.repeat("", len(rows))] * (width - len(columns))
    beyond = pa.array([row[-1] if len(row) > width else "" for row in cells], pa.string())
    lines = np.array([line for line, _ in rows], np.int64)
    return Block(lines, columns, beyond, _has_decimal_commas(columns))


def _has_decimal_commas(columns: list[pa.Array]) -> bool:
    found = (pc.match_substring_regex(column.unique(), DECIMAL_COMMA) for column in columns)
    return any(each.true_count for each in found)


class Typed:
    """A table whose columns have types. Its rows are counted as if a header stood on line 1."""

    def __init__(self, place: Place, names: list[str], batches: Iterable[pa.RecordBatch]) -> None:
        self.place, self._batches = place, batches
        self.head = Sheet("", place, [[name.strip(PADDING) for name in names]])

    @staticmethod
    def of_parquet(path: Path) -> "Typed":
        import pyarrow.parquet

        file = pyarrow.parquet.ParquetFile(path, pre_buffer=False)
        batches = file.iter_batches(BLOCK_ROWS, use_threads=False)
        return Typed(Place(str(path)), file.schema_arrow.names, batches)

    @staticmethod
    def of_table(name: str, table: pa.Table) -> "Typed":
        return Typed(Place(name), table.column_names, table.to_batches(BLOCK_ROWS))

    def close(self) -> None:
        self._batches = ()

    def blocks(self, first_row: int, width: int) -> Iterator[Block]:
        line = 2
        for batch in self._batches:
            count = batch.num_rows
            yield Block(np.arange(count) + line, batch.columns, pa.repeat("", count))
            line += count


def plain_cells(column: pa.Array) -> pa.Array:
    """Doubles and whole numbers stay. A float32 goes by its digits, so that 3.3 is 3.3."""
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    if pa.types.is_float64(column.type) or pa.types.is_integer(column.type):
        return column
    return pc.utf8_trim(as_text(column), PADDING)


def as_text(column: pa.Array) -> pa.Array:
    text = column.cast(pa.string())
    return text.fill_null("") if text.null_count else text
