"""The facts of one building or of many, as columns."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..dsl.types import Type
from .attestations import Attestation
from .errors import Notice, Place
from .motions import Motion


def dtype_of(kind: Type) -> type:
    """Numbers are floats in SI. Labels, texts, records and outcomes are held as codes."""
    if kind.kind in ("number", "any"):
        return np.float64
    if kind.kind == "outcome":
        return np.int8
    return np.bool_ if kind.kind == "boolean" else np.int64


@dataclass
class Collection:
    """Records of one kind, building after building."""

    ids: list[str]
    building: NDArray[np.int64]  # of each record
    listed: NDArray[np.bool_]  # for each building: whether its facts list these, even as none
    place: Place | None = None
    names: dict[str, str] = field(default_factory=dict)  # by id
    global_ids: set[str] = field(default_factory=set)  # the ids that are elements of a model


@dataclass
class FactColumn:
    values: NDArray[Any]
    given: NDArray[np.bool_]
    origins: dict[int, tuple[Place, str]] = field(default_factory=dict)  # place, and as written


@dataclass
class Store:
    size: int = 1  # buildings
    collections: dict[str, Collection] = field(default_factory=dict)
    columns: dict[str, FactColumn] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)  # of single records
    texts: list[str] = field(default_factory=list)
    motions: dict[int, Motion] = field(default_factory=dict)  # by the code of the file's name
    attestations: list[Attestation] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)  # the digest of each file that was read
