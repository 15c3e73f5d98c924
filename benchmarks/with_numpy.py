"""The floor: the same sums by hand, with no unknowns, tolerances or checks."""

import numpy as np
import workload as w


def screening(count):
    facts = w.buildings(count)
    acceleration = np.array([0] * 7 + [*w.ACCELERATION.values()])
    use_factor, soil_factor, start, end, least = map(
        np.array,
        (w.USE_FACTOR, w.SOIL_FACTOR, w.PLATEAU_START, w.PLATEAU_END, w.LEAST_DYNAMIC_FACTOR),
    )
    damage = np.array(
        [[w.DAMAGE_BY_USE.get(use, k) for row in w.DAMAGE.values() for k in row] for use in w.USES]
    ).ravel()
    # Nothing is within a limit of zero, which stands for intensity 10.
    limits = {
        fact: np.pad([*table.values()], ((0, 0), (0, 0), (0, 1))).ravel()
        for fact, table in w.LIMITS.items()
    }

    def run():
        soil, use, system, storeys, period, intensity = (
            facts[name]
            for name in ("soil_class", "use", "system", "storey_count", "period", "intensity")
        )
        shear = use_factor[use] * facts["weight"]
        shear *= damage[use * (2 * len(w.SYSTEMS)) + 2 * system + (storeys > 5)]
        shear *= (0.9 + 0.02 * storeys).clip(1, 1.25)
        shear *= soil_factor[soil] * acceleration[intensity]
        rising, falling = 1 + 1.5 * period / start[soil], 2.5 * np.sqrt(end[soil] / period)
        shear *= np.maximum(np.minimum(np.minimum(rising, falling), 2.5), least[soil])

        shifted = intensity + (soil == 3)
        place = 8 * system + 4 * facts["masonry_category"] + shifted - 7
        beyond = np.count_nonzero(shifted > 9)
        tests = [facts[fact] <= limits[fact][place] for fact in w.LIMITED]
        tests.append(facts["length"] <= 4 * facts["width"])
        tests.append(10 * facts["foundation_depth"] >= facts["height"])
        passes, reviews = map(np.count_nonzero, tests), [beyond] * 3 + [0, 0]
        counts = [[n, count - n - open_, open_] for n, open_ in zip(passes, reviews, strict=True)]
        return np.array(counts).tolist(), float(shear.sum())

    return run


def modal(count):
    """Only the calls of `eigh`, on matrices that stand ready."""
    weight, spring = w.chains(count)
    mass, level = weight / 9.81e3, np.arange(weight.shape[1])
    matrices = np.zeros((count, len(level), len(level)))
    matrices[:, level, level] = spring / mass
    matrices[:, level[:-1], level[:-1]] += spring[:, 1:] / mass[:, :-1]
    matrices[:, level[1:], level[:-1]] = -spring[:, 1:] / np.sqrt(mass[:, 1:] * mass[:, :-1])

    def run():
        squares = np.linalg.eigh(matrices).eigenvalues
        return [], float((2 * np.pi / np.sqrt(squares[:, 0])).sum())

    return run
