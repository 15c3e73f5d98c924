"""Free vibration of masses on a chain of shear springs, fixed at the foot."""

from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from ..arrays import every
from ..columns import Array
from ..layout import starts
from .lists import Lists

MAX_MASSES = 1000
# Past this spread of eigenvalues, rounding reaches the sixth digit of the first period.
_MAX_SPREAD = 1e10


class Modes(NamedTuple):
    """For each chain in turn: a period and a share per mode, and a shape per mode and level."""

    periods: Array
    shares: Array
    shapes: Array


def natural_period(masses: Lists, stiffnesses: Lists, mode: Array) -> Array:
    return _pick(modes_of(masses, stiffnesses).periods, masses, mode)


def modal_mass_share(masses: Lists, stiffnesses: Lists, mode: Array) -> Array:
    return _pick(modes_of(masses, stiffnesses).shares, masses, mode)


def mode_shape(masses: Lists, stiffnesses: Lists, mode: Array, level: Array) -> Array:
    return _pick(modes_of(masses, stiffnesses).shapes, masses, mode, level)


def _pick(values: Array, chains: Lists, *numbers: Array) -> Array:
    solved = np.where(chains.count <= MAX_MASSES, chains.count, 0)
    size = solved.take(chains.which)
    exists, offset = np.ones(len(size), bool), np.zeros(len(size), np.int64)
    for number in numbers:
        exists &= (number >= 1) & (number <= size) & (number == np.floor(number))
        offset *= size
        offset += number.astype(np.int64) - 1  # whatever this is where there is no such number
    offset += starts(solved ** len(numbers)).take(chains.which)
    found = values.take(offset, mode="clip") if len(values) else np.zeros(len(offset))
    return found if every(exists) else np.where(exists, found, np.nan)


def modes_of(masses: Lists, stiffnesses: Lists) -> Modes:
    parts = (masses.values, masses.count, stiffnesses.values, stiffnesses.count)
    return _solve_all(*(part.astype(np.float64).tobytes() for part in parts))


@lru_cache(maxsize=2)  # periods, shares and shapes are asked for one after another
def _solve_all(*packed: bytes) -> Modes:
    masses, count, springs, spring_count = (np.frombuffer(part) for part in packed)
    count, spring_count = count.astype(np.int64), spring_count.astype(np.int64)
    solved = np.where(count <= MAX_MASSES, count, 0)
    alike = len(masses) and every(solved == count[0]) and every(spring_count == count)
    if alike and every(_is_sound(masses, springs)):
        found = solve(*(part.reshape(len(count), -1) for part in (masses, springs)))
        return Modes(*(part.ravel() for part in found))
    found = Modes(*(np.full((solved**power).sum(), np.nan) for power in (1, 1, 2)))
    for size in np.flatnonzero(np.bincount(solved[solved > 0])):
        chains = np.flatnonzero((count == size) & (spring_count == size))
        mass = masses[starts(count)[chains, None] + np.arange(size)]
        spring = springs[starts(spring_count)[chains, None] + np.arange(size)]
        sound = _is_sound(mass, spring).all(axis=1)
        results = solve(mass[sound], spring[sound])
        for target, result, power in zip(found, results, (1, 1, 2), strict=True):
            at = starts(solved**power)[chains[sound], None] + np.arange(size**power)
            target[at] = result.reshape(at.shape)
    return found


def _is_sound(mass: Array, spring: Array) -> Array:
    found: Array = (mass > 0) & (spring > 0) & (spring / mass < 1e100)
    return found


def solve(mass: Array, spring: Array) -> Modes:
    """Solves the symmetric form M^-1/2 K M^-1/2 for chains of one length."""
    chains, size = mass.shape
    root, level = np.sqrt(mass), np.arange(size)
    matrix = np.zeros((chains, size, size))
    matrix[:, level, level] = (spring + np.pad(spring[:, 1:], ((0, 0), (0, 1)))) / mass
    matrix[:, level[1:], level[:-1]] = -spring[:, 1:] / (root[:, 1:] * root[:, :-1])
    squares, vectors = np.linalg.eigh(matrix)
    unsound = squares[:, 0] * _MAX_SPREAD <= squares[:, -1]
    squares[unsound], vectors[unsound] = np.nan, np.nan

    shares = np.einsum("cl,clm->cm", root, vectors) ** 2 / mass.sum(axis=1, keepdims=True)
    shapes = np.divide(vectors.transpose(0, 2, 1), root[:, None, :], order="C")
    # numpy is slow to reduce many short rows.
    largest = reduce(np.maximum, (np.abs(shapes[:, :, at]) for at in range(size)))
    shapes /= np.where(shapes[:, :, -1] < 0, -largest, largest)[:, :, None]
    return Modes(2 * np.pi / np.sqrt(squares), shares, shapes)
