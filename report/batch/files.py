"""Writes a table a part at a time, to a file that appears whole or not at all."""

import glob
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ...dsl.errors import OutputError

SUFFIXES = (".csv", ".parquet")
_FORMULA = r"^(\s*[=+\-@＝＋－＠]|[\t\r\n])"

Write = Callable[[pa.RecordBatch], None]


def check_target(path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise OutputError(f"cannot write {path}: end its name with {' or '.join(SUFFIXES)}")
    if path.exists() and not path.is_file():
        raise OutputError(f"cannot write {path}: it is not a plain file")


@contextmanager
def table_file(path: Path, schema: pa.Schema) -> Iterator[Write]:
    """A column may come coded as a dictionary."""
    target, is_text = path.resolve(), path.suffix.lower() == ".csv"
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")

    def write(rows: pa.RecordBatch) -> None:
        columns = map(_as_text_in_a_spreadsheet, rows.columns) if is_text else rows.columns
        plain = [column.cast(kind) for column, kind in zip(columns, schema.types, strict=True)]
        with _writing(path):
            writer.write_batch(pa.RecordBatch.from_arrays(plain, schema=schema))

    with _writing(path):
        for left in target.parent.glob(f".{glob.escape(target.name)}.*.partial"):
            left.unlink(missing_ok=True)  # by a run that was killed
        file = partial.open("wb")
    try:
        with _writing(path):
            writer = pyarrow.csv.CSVWriter(file, schema) if is_text else _parquet(file, schema)
        try:
            yield write
        finally:
            with _writing(path):
                writer.close()
        with _writing(path):
            file.flush()
            os.fsync(file.fileno())
            file.close()
            if target.exists():
                partial.chmod(target.stat().st_mode)
            partial.replace(target)
    finally:
        with suppress(OSError):
            file.close()
        partial.unlink(missing_ok=True)


def _parquet(file: object, schema: pa.Schema) -> "pyarrow.parquet.ParquetWriter":
    import pyarrow.parquet

    return pyarrow.parquet.ParquetWriter(file, schema)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from None


def _as_text_in_a_spreadsheet(column: pa.Array) -> pa.Array:
    """A cell that would run as a formula gets a leading apostrophe."""
    if pa.types.is_dictionary(column.type):
        words = _as_text_in_a_spreadsheet(column.dictionary)
        return pa.DictionaryArray.from_arrays(column.indices, words, safe=False)
    if pa.types.is_string(column.type) and pc.match_substring_regex(column, _FORMULA).true_count:
        return pc.replace_substring_regex(column, _FORMULA, r"'\1")
    return column
