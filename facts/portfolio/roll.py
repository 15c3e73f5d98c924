"""Gives buildings their places, in the order in which they are first named."""

import numpy as np
import pyarrow as pa

from .cells import is_blank
from .chunks import Array


class Roll:
    def __init__(self) -> None:
        self._places: dict[str, int] = {}
        self._names: list[pa.Array] = []

    def __len__(self) -> int:
        return len(self._places)

    def names(self) -> pa.Array:
        return self._so_far().combine_chunks()

    def places(self, names: pa.Array) -> Array:
        """A blank has the place −1."""
        coded = names.dictionary_encode()
        named = ~is_blank(coded.dictionary)
        found: Array = np.full(len(named), -1, np.int32)
        if named.any():
            found[named] = self._of_distinct(coded.dictionary.filter(named))
        each: Array = found.take(coded.indices.to_numpy())
        return each

    def _so_far(self) -> pa.ChunkedArray:
        return pa.chunked_array(self._names, pa.string())

    def _of_distinct(self, names: pa.Array) -> Array:
        places, known = self._places, len(self._places)
        # Tables mostly list their buildings in one order, and then one look-up places a block.
        first = places.get(names[0].as_py(), known)
        if self._so_far().slice(first, len(names)).equals(pa.chunked_array([names])):
            return np.arange(first, first + len(names))
        texts = names.to_numpy(zero_copy_only=False).tolist()
        found = np.array([places.setdefault(text, len(places)) for text in texts])
        self._names.append(names.filter(found >= known))
        return found
