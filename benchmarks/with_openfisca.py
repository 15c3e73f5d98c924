"""The screening in OpenFisca, at its fastest: numpy indexes the tables."""

import numpy as np
import workload as w
from openfisca_core import entities, periods, simulations, taxbenefitsystems, variables

YEAR = periods.period("2014")
BUILDING = entities.build_entity("building", "buildings", "A building", is_person=True)
PASS, FAIL, REVIEW = range(3)


def _formulas():
    """Each takes the variables that it names."""
    use_factor, soil_factor, start, end, least = map(
        np.array,
        (w.USE_FACTOR, w.SOIL_FACTOR, w.PLATEAU_START, w.PLATEAU_END, w.LEAST_DYNAMIC_FACTOR),
    )
    acceleration, damage = np.array([*w.ACCELERATION.values()]), np.array([*w.DAMAGE.values()])

    def k2(use, system, storey_count):
        special = [use == w.USES.index(name) for name in w.DAMAGE_BY_USE]
        usual = damage.take(2 * system + (storey_count > 5))
        return np.select(special, [*w.DAMAGE_BY_USE.values()], usual)

    def beta(period, soil_class):
        low, high = start.take(soil_class), end.take(soil_class)
        curve = np.where(period > high, 2.5 * np.sqrt(high / period), 2.5)
        return np.maximum(
            np.where(period <= low, 1 + 1.5 * period / low, curve), least.take(soil_class)
        )

    tables = {fact: np.array([*table.values()]) for fact, table in w.LIMITS.items()}

    def within(fact, value, system, category, shifted):
        limit = tables[fact].take(6 * system + 3 * category + np.minimum(shifted, 9) - 7)
        return np.where(shifted > 9, REVIEW, value > limit)

    numbers = {
        "k1": lambda use: use_factor.take(use),
        "k2": k2,
        "k3": lambda storey_count: np.clip(1 + 0.02 * (storey_count - 5), 1, 1.25),
        "ground": lambda soil_class, intensity: (
            soil_factor.take(soil_class) * acceleration.take(intensity - 7)
        ),
        "beta": beta,
        "base_shear": lambda k1, k2, k3, ground, beta, weight: (
            k1 * k2 * k3 * ground * beta * weight
        ),
    }
    codes = {
        "shifted": lambda intensity, soil_class: intensity + (soil_class == 3),
        "height_limit": lambda height, system, masonry_category, shifted: within(
            "height", height, system, masonry_category, shifted
        ),
        "storey_limit": lambda storey_count, system, masonry_category, shifted: within(
            "storey_count", storey_count, system, masonry_category, shifted
        ),
        "length_limit": lambda length, system, masonry_category, shifted: within(
            "length", length, system, masonry_category, shifted
        ),
        "plan_ratio": lambda length, width: length > 4 * width,
        "depth_ratio": lambda foundation_depth, height: 10 * foundation_depth < height,
    }
    return {float: numbers, int: codes}


def _variable(name, kind, compute=None):
    def formula(building, period):
        code = compute.__code__
        return compute(*(building(each, period) for each in code.co_varnames[: code.co_argcount]))

    members = {"value_type": kind, "entity": BUILDING, "definition_period": periods.DateUnit.YEAR}
    return type(name, (variables.Variable,), members | ({"formula": formula} if compute else {}))


def screening(count):
    facts, model = w.buildings(count), taxbenefitsystems.TaxBenefitSystem([BUILDING])
    for name, column in facts.items():
        model.add_variable(_variable(name, type(column.item(0))))
    for kind, formulas in _formulas().items():
        for name, compute in formulas.items():
            model.add_variable(_variable(name, kind, compute))

    def run():
        simulation = simulations.SimulationBuilder().build_default_simulation(model, count)
        for name, column in facts.items():
            simulation.set_input(name, YEAR, column)
        verdicts = (simulation.calculate(rule, YEAR) for rule in w.RULES)
        counts = [np.bincount(each, minlength=len(w.STATUSES)).tolist() for each in verdicts]
        return counts, float(simulation.calculate("base_shear", YEAR).sum(dtype=float))

    return run
