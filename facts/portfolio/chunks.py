"""What every kind of portfolio offers: its buildings, in chunks that can be judged anywhere."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ...dsl.errors import MissingExtraError
from ...dsl.model import Program
from ..errors import InputError, Notice, Place, Problem
from ..store import Store
from .stores import part_of, stacked

Array = NDArray[Any]


@dataclass
class Stock:
    """The buildings of a chunk, once read. They are known by their places in the portfolio."""

    store: Store
    places: Array  # of the store's buildings
    problems: dict[int, list[Problem]] = field(default_factory=dict)  # of those left out
    notices: list[Notice] = field(default_factory=list)


class Chunk(Protocol):
    def read(self, program: Program) -> Stock: ...

    def digest(self) -> str | None:
        """Identifies all that it holds; None where it is not worth keeping a result."""


class Portfolio(Protocol):
    size: int
    notices: list[Notice]

    @property
    def names(self) -> pa.Array: ...

    def sizes(self) -> Mapping[str, Array]:
        """For each collection, about how many records each building has."""

    def limit(self, start: int) -> int:
        """Where a chunk that starts here should end at the latest."""

    def chunk(self, start: int, stop: int) -> Chunk: ...

    def building(self, place: int) -> Store:
        """One building as `check` reads it, with the source of every value."""


class OneByOne:
    """Gathers buildings that are read singly."""

    def __init__(self) -> None:
        self._stores: list[Store] = []
        self._places: list[Array] = []
        self._problems: dict[int, list[Problem]] = {}
        self._notices: list[Notice] = []

    def add(self, store: Store, places: Array) -> None:
        for column in store.columns.values():
            column.origins.clear()
        self._stores.append(store)
        self._places.append(places)
        self._notices += store.notices

    def refuse(self, place: int, error: Exception) -> None:
        self._problems[place] = problems_of(error)

    def stock(self, program: Program) -> Stock:
        places = np.concatenate([np.zeros(0, np.int64), *self._places])
        return Stock(stacked(self._stores, program), places, self._problems, self._notices)


def problems_of(error: Exception) -> list[Problem]:
    if isinstance(error, InputError):
        return error.problems
    if isinstance(error, MissingExtraError | MemoryError):  # no fault of the building
        raise error
    cause = f"normtrace failed on this building ({type(error).__name__}: {error})"
    return [Problem(Place(), "", cause, "please report this")]


class Loaded:
    """A store of many buildings, which are named 1, 2, 3 and so on."""

    def __init__(self, program: Program, store: Store) -> None:
        self.program, self.store, self.size = program, store, store.size
        self.notices: list[Notice] = []

    @cached_property
    def names(self) -> pa.Array:
        return pa.array(np.arange(1, self.store.size + 1)).cast(pa.string())

    def sizes(self) -> Mapping[str, Array]:
        found, size = self.store.collections.items(), self.store.size
        return {name: np.bincount(each.building, minlength=size) for name, each in found}

    def limit(self, start: int) -> int:
        return self.store.size

    def chunk(self, start: int, stop: int) -> Chunk:
        return _Ready(Stock(part_of(self.store, self.program, start, stop), np.arange(start, stop)))

    def building(self, place: int) -> Store:
        return part_of(self.store, self.program, place, place + 1)


@dataclass
class _Ready:
    stock: Stock

    def read(self, program: Program) -> Stock:
        return self.stock

    def digest(self) -> None:
        return None
