"""The quick ways for long columns must give exactly what the plain ones do."""

import numpy as np
import pytest

from normtrace.dsl.model import TableKey
from normtrace.dsl.types import NUMBER
from normtrace.engine.arrays import LONG, either, uniform
from normtrace.engine.columns import Column
from normtrace.engine.lookups import place_of
from normtrace.engine.numeric import ARITHMETIC, COMPARISONS, compare

LIMITS = [0.0, 1.0, -1.0, 0.3, 11.7, -2.5e7, 1e-300, 5e-324, 1e300]


def around(limit):
    """Every number within a few hundred places of the ends of equality, and some far off."""
    ends = limit * np.array([1 - 1e-9, 1, 1 + 1e-9])
    near = ends[:, None] + np.spacing(ends)[:, None] * np.arange(-100, 101)
    return np.append(near, [0, -limit, 2 * limit, 1, -1])


@pytest.mark.parametrize("limit", LIMITS)
def test_comparisons_at_the_edge_of_equality(limit):
    values = around(limit)
    for other in (uniform(limit, float, len(values)), np.full(len(values), limit)):
        for name, plain in COMPARISONS.items():
            assert (compare(name, values, other) == plain(values, limit)).all(), name
            assert (compare(name, other, values) == plain(limit, values)).all(), name


@pytest.mark.parametrize("limit", LIMITS)
def test_a_long_column_gives_what_its_halves_do(limit):
    values = around(limit)
    halves, others = np.array_split(values, 2), uniform(limit, float, len(values))
    assert len(halves[0]) < LONG <= len(values)
    key = TableKey("x", NUMBER, None, tuple(sorted({-7.0, limit, 40.0})))
    for work in (
        lambda part: place_of(key, Column(part)),
        lambda part: ARITHMETIC["-"](part, others[: len(part)]),
        lambda part: ARITHMETIC["+"](others[: len(part)], -part),
        lambda part: either(part > limit, part, others[: len(part)]),
    ):
        assert work(values).tolist() == np.concatenate(list(map(work, halves))).tolist()
