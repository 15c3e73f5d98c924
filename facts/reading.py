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
from ..dsl.errors import need_extra
from ..dsl.language import say
from ..dsl.model import Program
from . import etabs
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
MODELS = (".ifc", ".ifczip")
SUFFIXES = (*_DOCUMENTS, *DELIMITED, *_WORKBOOKS, *MODELS)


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
    reader, mapping_file = Reader(program), None if mapping is None else Path(mapping)
    with without_collection():
        # Models come first, so that other sources may call their elements by name.
        plain, prevailing = (_read_models(x, mapping_file, reader) for x in (sources, overriding))
        reader.add(plain or map(_names_only, prevailing))
        _add_others(sources, plain or prevailing, reader)
        reader.overriding = True
        reader.add(prevailing)
        _add_others(overriding, prevailing or plain, reader)
        if mapping_file and not any(map(_is_model, [*sources, *overriding])):
            message = say("no IFC model was given, so this mapping is not used")
            reader.notices.append(Notice(Place(str(mapping_file)), message))
            mapping_file = None
        store = reader.finish()
    files = (each for each in [*sources, *overriding, mapping_file] if isinstance(each, Path))
    store.files = {str(path): _digest(path) for path in files}
    return store


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return f"sha256:{hashlib.file_digest(file, 'sha256').hexdigest()}"


def _is_model(source: object) -> bool:
    return isinstance(source, Path) and source.suffix.lower() in MODELS


def _read_models(sources: list[Any], mapping: Path | None, reader: Reader) -> list[RawRecords]:
    paths = {os.path.realpath(each): each for each in sources if _is_model(each)}
    if not paths:
        return []
    need_extra("ifc", "ifcopenshell", "Reading an IFC model")
    from .ifc.reading import read_models

    try:
        return read_models(list(paths.values()), mapping, reader)
    except InputError as error:
        reader.problems += error.problems
        return []


def _names_only(raw: RawRecords) -> RawRecords:
    records = [
        (place, [entry for entry in entries if entry.key in ("id", "name")])
        for place, entries in raw.records
    ]
    return raw._replace(records=records)


def _add_others(sources: list[Any], modelled: list[RawRecords], reader: Reader) -> None:
    lists = (raw for raw in modelled if raw.name == "storeys")
    storeys = [place.global_id for raw in lists for place, _ in raw.records]
    for source in sources:
        try:
            if not isinstance(source, Path):
                reader.add(records_in(from_python(source), Place(), reader.problems))
            elif not _is_model(source):
                reader.add(_read_file(source, reader, storeys))
        except InputError as error:
            reader.problems += error.problems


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


def _read_file(path: Path, reader: Reader, modelled_storeys: list[str]) -> list[RawRecords]:
    place, suffix, vocabulary = Place(str(path)), path.suffix.lower(), reader.vocabulary
    if suffix in _DOCUMENTS:
        document = _DOCUMENTS[suffix](read_text(path, reader.notices), str(path))
        return records_in(document, place, reader.problems)
    if suffix in DELIMITED:
        kind = kind_of_file(path, vocabulary)
        sheet = read_delimited(path, reader.notices, lambda text: heading(text, kind, vocabulary))
        return _read_sheet(sheet, kind, reader)
    if suffix in _WORKBOOKS:
        return _read_sheets(read_workbook(path), place, reader, modelled_storeys)
    raise refuse(place, "this kind of file cannot be read", f"use {', '.join(SUFFIXES)}")


def kind_of_file(path: Path, vocabulary: Vocabulary) -> str:
    """A spreadsheet exports a sheet as `book-storeys.csv` or `book - storeys (1).csv`."""
    parts = re.split(r"\s*[-.]\s*", re.sub(r" \([0-9]+\)$", "", path.stem))
    kinds = (vocabulary.kind(name) for name in (path.stem, parts[-1], parts[0]))
    if kind := next(filter(None, kinds), None):
        return kind
    remedy = suggest(path.stem, vocabulary.scopes, "name it after its records, as storeys.csv")
    raise refuse(Place(str(path)), f"'{path.stem}' is no kind of record", remedy)


def _read_sheets(
    sheets: list[Sheet], place: Place, reader: Reader, modelled_storeys: list[str]
) -> list[RawRecords]:
    found, vocabulary = [], reader.vocabulary
    exported = [
        sheet
        for sheet in sheets
        if etabs.is_titled(sheet) or (not vocabulary.kind(sheet.name) and etabs.is_export(sheet))
    ]
    if exported:
        found += etabs.read_export(exported, modelled_storeys, reader.notices)
        sheets = [sheet for sheet in sheets if sheet not in exported]
    kinds = [vocabulary.kind(sheet.name) for sheet in sheets]
    if not any(kinds) and not exported:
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
                Notice(sheet.place, say("this is no kind of record, and is left unread"))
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
