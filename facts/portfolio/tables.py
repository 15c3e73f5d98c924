"""A portfolio as one table for each kind of record, tied by the column `building`."""

import hashlib
from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...dsl.model import Program
from ..attestations import ATTESTATIONS
from ..errors import InputError, Notice, Problem, refuse
from ..headers import BLANKS, OWNER, find_header
from ..merging import Reader
from ..motions import Motion
from ..reading import without_collection
from ..store import Store
from ..tables import require_ids
from ..vocabulary import vocabulary_of
from .blocks import Block, Delimited, Typed, as_text, plain_cells
from .chunks import Array, OneByOne, Stock
from .columns import read_columns
from .roll import Roll
from .rows import Rows, Shape
from .spool import Spool
from .stores import only


class Tables:
    def __init__(
        self,
        program: Program,
        tables: Iterable[tuple[str, Delimited | Typed]],
        notices: list[Notice],
    ) -> None:
        """Raises InputError for a fault that belongs to no one building."""
        self.program, self.notices = program, notices
        self._tables: list[tuple[Shape, Spool]] = []
        self._counts: dict[str, Array] = {}
        roll = Roll()
        problems: list[Problem] = []
        for kind, table in tables:
            try:
                with closing(table):
                    self._spool(kind, table, roll, problems)
            except InputError as error:
                problems += error.problems
            except (pa.ArrowException, OSError) as error:
                problems.append(Problem(table.place, "", f"this table cannot be read ({error})"))
        if problems:
            raise InputError(problems)
        self.size, self.names = len(roll), roll.names()
        self._counts = {kind: _padded(count, self.size) for kind, count in self._counts.items()}
        self._notice_strays()

    def sizes(self) -> Mapping[str, Array]:
        return self._counts

    def limit(self, start: int) -> int:
        return self.size

    def chunk(self, start: int, stop: int) -> "TableChunk":
        found = ((shape, spool.rows(start, stop)) for shape, spool in self._tables)
        return TableChunk(start, stop, [Rows(shape, rows) for shape, rows in found if rows])

    def building(self, place: int) -> Store:
        return self.chunk(place, place + 1).building(place, self.program, {})

    def _spool(
        self, kind: str, table: Delimited | Typed, roll: Roll, problems: list[Problem]
    ) -> None:
        if not any(table.head.rows):
            return
        notes: list[Notice | Problem] = []
        header = find_header(table.head, kind, vocabulary_of(self.program), notes)
        self.notices += (note for note in notes if isinstance(note, Notice))
        problems += (note for note in notes if isinstance(note, Problem))
        owner = next((at for at, each in header.columns.items() if each.name == OWNER), None)
        if owner is None:
            remedy = "add one that names the building of each row, or use normtrace check"
            raise refuse(table.place, f"it has no column '{OWNER}'", remedy)
        if kind != ATTESTATIONS and not self.program.scopes[kind].single:
            require_ids(header, table.place)
        headings = {at: each for at, each in header.columns.items() if at != owner}
        shape, spool = Shape(kind, table.place, headings, header.width), Spool()
        for block in table.blocks(header.first_row, header.width):
            cells = [block.columns[at] for at in (owner, *headings)]
            if isinstance(table, Typed):
                cells = list(map(plain_cells, cells))
            if block.decimal_commas:
                shape = replace(shape, decimal_commas=True)
            owners = roll.places(as_text(cells[0]))
            columns = [pa.array(block.lines), block.beyond, *cells[1:]]
            if (owners < 0).any():
                _refuse_orphans(shape, block, owners < 0, columns[1:])
                owners, columns = owners[owners >= 0], [c.filter(owners >= 0) for c in columns]
            if len(owners):
                spool.add(owners, columns)
                count = _padded(self._counts.get(kind, owners[:0]), len(roll))
                np.add.at(count, owners, np.int32(1))
                self._counts[kind] = count
        self._tables.append((shape, spool))

    def _notice_strays(self) -> None:
        """A misspelt name takes records away from the building that they were meant for."""
        for shape in {shape.kind: shape for shape, _ in self._tables}.values():
            scope, count = self.program.scopes.get(shape.kind), self._counts.get(shape.kind)
            if scope and scope.single and count is not None and not count.all():
                absent = np.flatnonzero(count == 0)
                named = ", ".join(f"'{name}'" for name in self.names.take(absent[:3]).to_pylist())
                more = f" and {len(absent) - 3:,} more" if len(absent) > 3 else ""
                message = f"it has no row for {named}{more}, which other tables name"
                self.notices.append(Notice(shape.place, message))


def _padded(count: Array, size: int) -> Array:
    return count if len(count) == size else np.pad(count, (0, size - len(count)))


def _refuse_orphans(shape: Shape, block: Block, unnamed: Array, cells: list[pa.Array]) -> None:
    """Such a record might be the one that fails, and of any building, so none can be judged."""
    filled = np.zeros(unnamed.sum(), bool)
    for column in cells:
        blank = pc.is_in(as_text(column.filter(unnamed)), pa.array(BLANKS))
        filled |= ~blank.to_numpy(zero_copy_only=False)
    if filled.any():
        place = shape.place._replace(line=int(block.lines[unnamed][filled][0]))
        raise refuse(place, "this row names no building", f"fill in '{OWNER}' on every row")


@dataclass
class TableChunk:
    start: int
    stop: int
    tables: list[Rows]

    def digest(self) -> str:
        content = hashlib.sha256(repr((self.start, self.stop)).encode())
        for rows in self.tables:
            content.update(repr((rows.shape, rows.batch.schema.types)).encode())
            content.update(rows.batch.serialize())
        return content.hexdigest()

    def read(self, program: Program) -> Stock:
        """Whatever is in doubt is read as `check` reads it, which also words the faults."""
        store, doubtful = read_columns(self.tables, program, self.start, self.stop - self.start)
        places = np.arange(self.start, self.stop)
        if not doubtful.any():
            return Stock(store, places)
        gathered, motions = OneByOne(), dict[str, Motion]()
        gathered.add(only(store, program, ~doubtful), places[~doubtful])
        with without_collection():
            for place in places[doubtful].tolist():
                try:
                    gathered.add(self.building(place, program, motions), np.array([place]))
                except Exception as error:
                    gathered.refuse(place, error.with_traceback(None))
        return gathered.stock(program)

    def building(self, place: int, program: Program, motions: dict[str, Motion]) -> Store:
        reader = Reader(program)
        reader.motions = motions
        for rows in self.tables:
            try:
                reader.add(rows.records(place, reader))
            except InputError as error:
                reader.problems += error.problems
        return reader.finish()
