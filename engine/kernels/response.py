"""Linear response of a chain of masses to a ground motion, by superposing all its modes."""

import math
from functools import lru_cache

import numpy as np

from ...facts.motions import Motion
from ..columns import Array
from ..layout import starts
from .lists import Lists
from .modes import MAX_MASSES, solve

_SAMPLES_PER_PERIOD = 60  # of the first mode: a peak between samples is then missed by under 0.2 %
_MOST_VALUES = 20_000_000


def motion_peak(motion: list[Motion]) -> Array:
    return np.array([np.abs(each.accelerations).max() for each in motion])


def motion_step(motion: list[Motion]) -> Array:
    return np.array([each.step for each in motion])


def peak_displacement(
    masses: Lists, stiffnesses: Lists, motion: list[Motion], damping: Array, level: Array
) -> Array:
    return _each_row(masses, stiffnesses, motion, damping, level)[0, :]


def peak_spring_force(
    masses: Lists, stiffnesses: Lists, motion: list[Motion], damping: Array, level: Array
) -> Array:
    return _each_row(masses, stiffnesses, motion, damping, level)[1, :]


def _each_row(
    masses: Lists, stiffnesses: Lists, motions: list[Motion], damping: Array, level: Array
) -> Array:
    found = np.full((2, len(level)), np.nan)
    firsts = [starts(lists.count) for lists in (masses, stiffnesses)]
    for row, chain in enumerate(masses.which.tolist()):
        mass, spring = (
            lists.values[first[chain] :][: lists.count[chain]]
            for lists, first in zip((masses, stiffnesses), firsts, strict=True)
        )
        sound = len(mass) == len(spring) <= MAX_MASSES and (mass > 0).all() and (spring > 0).all()
        if sound and 0 <= damping[row] < 1 and level[row] in range(1, len(mass) + 1):
            peaks = _peaks(tuple(mass), tuple(spring), motions[row], damping[row])
            found[:, row] = peaks[:, int(level[row]) - 1]
    return found


@lru_cache(maxsize=32)
def _peaks(
    masses: tuple[float, ...], springs: tuple[float, ...], motion: Motion, damping: float
) -> Array:
    """For each level, the greatest displacement and the greatest spring force."""
    mass, spring = np.array(masses), np.array(springs)
    periods, _, shapes = (part[0] for part in solve(mass[None], spring[None]))
    if not np.isfinite(periods[0]):
        return np.full((2, len(mass)), np.nan)
    # The greatest swing may come just after the ground has stopped.
    rest = min(math.ceil(periods[0] / motion.step), _MOST_VALUES // len(mass))
    ground = np.pad(motion.accelerations, (0, rest))
    finer = math.ceil(motion.step * _SAMPLES_PER_PERIOD / periods[0])
    finer = max(1, min(finer, 50, _MOST_VALUES // (len(ground) * len(mass))))
    ground = np.interp(np.arange(len(ground) * finer) / finer, np.arange(len(ground)), ground)

    swings = [_oscillator(ground, motion.step / finer, period, damping) for period in periods]
    participation = shapes @ mass / (shapes**2 @ mass)
    displacements = (shapes.T * participation) @ np.array(swings)
    drifts = np.diff(displacements, axis=0, prepend=0)
    return np.array([np.abs(displacements).max(axis=1), np.abs(drifts).max(axis=1) * spring])


def _oscillator(ground: Array, step: float, period: float, damping: float) -> Array:
    """Exact for an acceleration that is linear between samples.

    With s = −ζω + iω_d, the displacement is −Im z / ω_d, where z′ = s z + a. One step is
    z ← e^(s h) z + α a_n + β a_(n+1); summed over all steps that is a convolution.
    """
    pole = 2 * math.pi / period * complex(-damping, math.sqrt(1 - damping**2))
    growth = np.expm1(pole * step)
    beta = (growth - pole * step) / (pole**2 * step)
    kicks = np.append(0, (growth / pole - beta) * ground[:-1] + beta * ground[1:])
    decay = np.exp(pole * step * np.arange(len(ground)))
    size = 1 << (2 * len(ground)).bit_length()
    z = np.fft.ifft(np.fft.fft(kicks, size) * np.fft.fft(decay, size))[: len(ground)]
    found: Array = -z.imag / pole.imag
    return found
