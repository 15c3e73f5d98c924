"""A portfolio as a folder with a file, or a subfolder of files, for each building."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa

from ...dsl.model import Program
from ..errors import Notice, printable
from ..reading import files_in, read_facts
from ..store import Store
from .chunks import Array, OneByOne, Stock

MOST_BUILDINGS = 200
_MOST_BYTES = 2**24


class Folders:
    def __init__(
        self,
        program: Program,
        sources: dict[str, list[Path]],
        mapping: Path | None,
        notices: list[Notice],
    ) -> None:
        self.program, self.mapping, self.notices = program, mapping, notices
        self.size, self.names = len(sources), pa.array(map(printable, sources), pa.string())
        self._sources = list(sources.values())

    def sizes(self) -> Mapping[str, Array]:
        return {}

    def limit(self, start: int) -> int:
        stop, weight = start, 0
        while stop < min(self.size, start + MOST_BUILDINGS) and weight < _MOST_BYTES:
            weight += _bytes_in(self._sources[stop])
            stop += 1
        return stop

    def chunk(self, start: int, stop: int) -> "FolderChunk":
        return FolderChunk(start, self._sources[start:stop], self.mapping)

    def building(self, place: int) -> Store:
        return read_facts(self._sources[place], self.program, mapping=self.mapping)


def _files(sources: list[Path]) -> list[Path]:
    return [file for each in sources for file in (files_in(each) if each.is_dir() else [each])]


def _bytes_in(sources: list[Path]) -> int:
    try:
        return sum(file.stat().st_size for file in _files(sources))
    except OSError:
        return 0


def file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@dataclass
class FolderChunk:
    start: int
    sources: list[list[Path]]
    mapping: Path | None

    def digest(self) -> str | None:
        try:
            listed = [*map(_files, self.sources), [self.mapping] if self.mapping else []]
            found = [[(file, file_digest(file)) for file in files] for files in listed]
        except OSError:
            return None
        return hashlib.sha256(ascii((self.start, self.sources, found)).encode()).hexdigest()

    def read(self, program: Program) -> Stock:
        gathered = OneByOne()
        for place, sources in enumerate(self.sources, self.start):
            try:
                gathered.add(read_facts(sources, program, mapping=self.mapping), np.array([place]))
            except Exception as error:
                gathered.refuse(place, error)
        return gathered.stock(program)
