"""Holds a table on disk, so that any run of buildings can be had whatever the order of the rows."""

import mmap
import tempfile
import weakref
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from .chunks import Array

_KEPT_IN_MEMORY = 2**16  # bytes of a block


class _Run(NamedTuple):
    """A block, sorted by building."""

    lowest: int
    highest: int
    schema: pa.Schema
    offset: int
    size: int
    content: pa.Buffer | None


class Spool:
    def __init__(self) -> None:
        self._runs: list[_Run] = []
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the spool
        weakref.finalize(self, self._file.close)

    def add(self, owners: Array, columns: list[pa.Array]) -> None:
        """The rows come back with their owners as the first column."""
        names = list(map(str, range(len(columns) + 1)))
        batch = pa.RecordBatch.from_arrays([pa.array(owners), *columns], names)
        content = _by_owner(batch).serialize()
        ends = int(owners.min()), int(owners.max())
        if content.size <= _KEPT_IN_MEMORY:
            self._runs.append(_Run(*ends, batch.schema, 0, 0, content))
            return
        offset = self._file.tell()
        self._file.write(content)
        self._file.write(bytes(-content.size % mmap.ALLOCATIONGRANULARITY))
        self._file.flush()
        self._runs.append(_Run(*ends, batch.schema, offset, content.size, None))

    def rows(self, start: int, stop: int) -> pa.RecordBatch | None:
        """Those of a run of buildings: building by building, and otherwise as in the table."""
        reached = (run for run in self._runs if run.lowest < stop and run.highest >= start)
        parts = [part for run in reached if (part := self._part(run, start, stop)).num_rows]
        return _by_owner(pa.concat_batches(parts)) if parts else None

    def _part(self, run: _Run, start: int, stop: int) -> pa.RecordBatch:
        content = run.content or pa.py_buffer(
            mmap.mmap(self._file.fileno(), run.size, access=mmap.ACCESS_READ, offset=run.offset)
        )
        batch = pa.ipc.read_record_batch(content, run.schema)
        owners = batch.column(0).to_numpy()
        low, high = np.searchsorted(owners, np.array([start, stop], owners.dtype)).tolist()
        # A copy, so that the mapping ends here and its pages do not count as memory in use.
        return pa.concat_batches([batch.slice(low, high - low)])


def _by_owner(batch: pa.RecordBatch) -> pa.RecordBatch:
    owners = batch.column(0).to_numpy()
    in_order = (owners[1:] >= owners[:-1]).all()
    return batch if in_order else batch.take(np.argsort(owners, kind="stable"))
