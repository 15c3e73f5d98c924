"""Tells which kind of portfolio it has been given."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa

from ...dsl.diagnostics import suggest
from ...dsl.model import Program
from ..errors import InputError, Notice, Place, refuse
from ..headers import heading
from ..reading import DELIMITED, SUFFIXES, kind_of_file
from ..vocabulary import Vocabulary, vocabulary_of
from .blocks import Delimited, Typed
from .chunks import Portfolio
from .folders import Folders
from .tables import Tables

TABLES = (*DELIMITED, ".parquet")


def open_portfolio(
    source: str | os.PathLike[str] | Mapping[str, Any],
    program: Program,
    mapping: str | os.PathLike[str] | None = None,
) -> Portfolio:
    """`source` is a folder, or for each kind of record anything that `pyarrow.table` takes."""
    if isinstance(source, Mapping):
        place = Place()
        found: Portfolio = Tables(program, _in_memory(source, vocabulary_of(program)), [])
    else:
        place = Place(str(source))
        found = _in_folder(Path(source), program, None if mapping is None else Path(mapping))
    if not found.size:
        remedy = "give tables with a column 'building', or a file or subfolder for each"
        raise refuse(place, "there are no buildings here", remedy)
    return found


def is_read(path: Path, folder: Path, program: Program) -> bool:
    """Whether a table written there would be taken for facts."""
    path, folder = path.resolve(), folder.resolve()
    if path.parent == folder:
        return _kind(path, vocabulary_of(program)) is not None
    return path.parent.parent == folder and not any(
        _kind(each, vocabulary_of(program)) for each in folder.iterdir()
    )


def _kind(path: Path, vocabulary: Vocabulary) -> str | None:
    try:
        is_table = path.suffix.lower() in TABLES and not path.is_dir()
        return kind_of_file(path, vocabulary) if is_table else None
    except InputError:
        return None


def _in_folder(folder: Path, program: Program, mapping: Path | None) -> Portfolio:
    try:
        entries = [path for path in sorted(folder.iterdir()) if path.name[0] not in ".~"]
    except (OSError, ValueError) as error:
        cause = f"cannot read it: {getattr(error, 'strerror', None) or error}"
        raise refuse(
            Place(str(folder)), cause, "name the folder that holds the buildings"
        ) from None
    vocabulary, notices = vocabulary_of(program), list[Notice]()
    tables: list[tuple[str, Path]] = []
    buildings: dict[str, list[Path]] = {}
    for path in entries:
        suffix = path.suffix.lower()
        if kind := _kind(path, vocabulary):
            tables.append((kind, path))
        elif path.is_dir():
            buildings.setdefault(path.name, []).append(path)
        elif suffix in TABLES:
            if hint := suggest(path.stem, vocabulary.scopes, cutoff=0.82):
                raise refuse(Place(str(path)), f"'{path.stem}' is no kind of record", hint)
            notices.append(
                Notice(Place(str(path)), "this is no kind of record, and is left unread")
            )
        elif suffix in SUFFIXES and not (mapping and path.resolve() == mapping.resolve()):
            buildings.setdefault(path.stem, []).append(path)
    if not tables:
        return Folders(program, buildings, mapping, notices)
    for path in (path for paths in buildings.values() for path in paths):
        if not path.is_dir():
            remedy = "a portfolio is either tables or a file for each building; move one away"
            raise refuse(Place(str(path)), f"it stands beside {tables[0][1].name}", remedy)
        notices.append(Notice(Place(str(path)), "no facts are read from a folder beside tables"))
    # Buildings keep the order of the single records' tables, which name each of them once.
    singles = [name for name, scope in vocabulary.scopes.items() if scope.single]
    tables.sort(key=lambda table: table[0] not in singles)
    opened = ((kind, _open(kind, path, vocabulary, notices)) for kind, path in tables)
    return Tables(program, opened, notices)


def _open(
    kind: str, path: Path, vocabulary: Vocabulary, notices: list[Notice]
) -> Delimited | Typed:
    if path.suffix.lower() in DELIMITED:
        return Delimited(path, notices, lambda text: heading(text, kind, vocabulary))
    try:
        return Typed.of_parquet(path)
    except (pa.ArrowException, OSError) as error:
        cause = f"this is not a readable Parquet file ({error})"
        raise refuse(Place(str(path)), cause, "write it again") from None


def _in_memory(tables: Mapping[str, Any], vocabulary: Vocabulary) -> Iterator[tuple[str, Typed]]:
    for name, columns in tables.items():
        if (kind := vocabulary.kind(name)) is None:
            raise refuse(Place(name), *vocabulary.not_a_kind(name))
        try:
            table = pa.table(columns)
        except (pa.ArrowException, TypeError, ValueError, OverflowError) as error:
            remedy = "give columns of one length, each of one type"
            raise refuse(Place(name), f"this is not a table ({error})", remedy) from None
        yield kind, Typed.of_table(name, table)
