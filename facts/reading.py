"""Hands each of a building's sources to the reader for its format, and merges the results."""

import gc
import hashlib
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..dsl.diagnostics import suggest
from ..dsl.model import Program
from .errors import InputError, Notice, Place, Problem, refuse
from .files import read_text
from .headers import heading
from .json_reader import read_json
from .merging import Reader
from .raw import RawRecords, from_python, records_in
from .sheets import Sheet, read_delimited, read_workbook
from .store import Store
from .tables import records_of
from .vocabulary import Vocabulary
from .yaml_reader import read_yaml

Source = Mapping[str, Any] | str | os.PathLike[str]
Facts = Source | Iterable[Source]

GUIDE_SHEETS = ("about", "haqqında", "lists")  # of a template; they hold no facts
DELIMITED = (".csv", ".tsv")
_DOCUMENTS = {".yaml": read_yaml, ".yml": read_yaml, ".json": read_json}
_WORKBOOKS = (".xlsx", ".xlsm", ".ods")
SUFFIXES = (*_DOCUMENTS, *DELIMITED, *_WORKBOOKS)


def read_facts(
    facts: Facts,
    program: Program,
    overrides: Facts = (),
    mapping: str | os.PathLike[str] | None = None,
) -> Store:
    """Raises InputError with every fault of every source."""
    sources, overriding = _listed(facts), _listed(overrides)
    if not sources and not overriding:
        raise refuse(Place(), "no file was named", "pass a mapping, a path or a list of paths")
    sources = [each for each in sources if not isinstance(each, Path) or each not in overriding]
    reader, digests = Reader(program), {}
    with without_collection():
        for number, source in enumerate([*sources, *overriding]):
            reader.overriding = number >= len(sources)
            try:
                if isinstance(source, Path):
                    reader.add(_read_file(source, reader))
                    with source.open("rb") as file:
                        digests[str(source)] = (
                            f"sha256:{hashlib.file_digest(file, 'sha256').hexdigest()}"
                        )
                else:
                    reader.add(records_in(from_python(source), Place(), reader.problems))
            except InputError as error:
                reader.problems += error.problems
        store = reader.finish()
    store.files = digests
    return store


@contextmanager
def without_collection() -> Iterator[None]:
    """Making many small objects that all stay alive sets the garbage collector off for nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def files_in(folder: Path) -> list[Path]:
    """Editors and spreadsheets leave files that start with . or ~ beside the real ones."""
    found = (path for path in sorted(folder.iterdir()) if path.name[0] not in ".~")
    return [path for path in found if path.suffix.lower() in SUFFIXES]


def _listed(facts: Facts) -> list[Any]:
    single = isinstance(facts, Mapping | str | os.PathLike) or not isinstance(facts, Iterable)
    found: list[Any] = []
    for source in [facts] if single else facts:  # type: ignore[union-attr]
        if not isinstance(source, str | os.PathLike):
            found.append(source)
        elif not os.path.isdir(source):  # noqa: PTH112 - a Path raises on an impossible name
            found.append(Path(source))
        elif inside := files_in(Path(source)):
            found += inside
        else:
            raise refuse(
                Place(str(source)), "this folder holds no facts", f"use {', '.join(SUFFIXES)}"
            )
    return found


def _read_file(path: Path, reader: Reader) -> list[RawRecords]:
    place, suffix, vocabulary = Place(str(path)), path.suffix.lower(), reader.vocabulary
    if suffix in _DOCUMENTS:
        document = _DOCUMENTS[suffix](read_text(path, reader.notices), str(path))
        return records_in(document, place, reader.problems)
    if suffix in DELIMITED:
        kind = kind_of_file(path, vocabulary)
        sheet = read_delimited(path, reader.notices, lambda text: heading(text, kind, vocabulary))
        return _read_sheet(sheet, kind, reader)
    if suffix in _WORKBOOKS:
        return _read_sheets(read_workbook(path), place, reader)
    raise refuse(place, "this kind of file cannot be read", f"use {', '.join(SUFFIXES)}")


def kind_of_file(path: Path, vocabulary: Vocabulary) -> str:
    """A spreadsheet exports a sheet as `book-storeys.csv` or `book - storeys (1).csv`."""
    parts = re.split(r"\s*[-.]\s*", re.sub(r" \([0-9]+\)$", "", path.stem))
    kinds = (vocabulary.kind(name) for name in (path.stem, parts[-1], parts[0]))
    if kind := next(filter(None, kinds), None):
        return kind
    remedy = suggest(path.stem, vocabulary.scopes, "name it after its records, as storeys.csv")
    raise refuse(Place(str(path)), f"'{path.stem}' is no kind of record", remedy)


def _read_sheets(sheets: list[Sheet], place: Place, reader: Reader) -> list[RawRecords]:
    found, vocabulary = [], reader.vocabulary
    kinds = [vocabulary.kind(sheet.name) for sheet in sheets]
    if not any(kinds):
        names = ", ".join(f"'{sheet.name}'" for sheet in sheets)
        remedy = "name each after its records, or start from normtrace template"
        raise refuse(place, f"none of its sheets is a kind of record: {names}", remedy)
    for sheet, kind in zip(sheets, kinds, strict=True):
        if kind:
            found += _read_sheet(sheet, kind, reader)
        elif hint := suggest(sheet.name, vocabulary.scopes, cutoff=0.82):
            reader.problems.append(
                Problem(sheet.place, "", "there is no such kind of record", hint)
            )
        elif any(sheet.rows) and sheet.name.lower() not in GUIDE_SHEETS:
            reader.notices.append(
                Notice(sheet.place, "this is no kind of record, and is left unread")
            )
    return found


def _read_sheet(sheet: Sheet, kind: str, reader: Reader) -> list[RawRecords]:
    notes: list[Notice | Problem] = []
    try:
        found = records_of(sheet, kind, reader.vocabulary, notes)
    except InputError as error:
        found, notes = [], [*notes, *error.problems]
    reader.notices += (note for note in notes if isinstance(note, Notice))
    reader.problems += (note for note in notes if isinstance(note, Problem))
    return found
