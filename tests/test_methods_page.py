"""The figures of docs/methods.md are the product's, and a calculation made apart from it agrees.

That calculation works in N and mm. It slices the concrete into fibres and bisects on equilibrium,
where the rules use the articles' closed forms or Gauss points.
"""

import math
import re
from types import SimpleNamespace

import numpy as np
import pytest
import yaml
from support import ROOT

import normtrace

PAGE = (ROOT / "docs" / "methods.md").read_text(encoding="utf-8")
FACTS = yaml.safe_load(re.search(r"^```yaml\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)[1])
ROWS = re.findall(r"^\| (\S+) \| `(\w+)`(?:, (\S+))? \|[^|]*\| (−?[0-9.]+) \|", PAGE, re.MULTILINE)
RECORDS = {each["id"]: (name, each) for name, records in FACTS.items() for each in records}

TONNE = 9806.65
UNITS = {"": 1, "mm": 1, "cm": 10, "cm2": 100, "MPa": 1, "kN": 1e3, "kN*m": 1e6}
UNITS |= {"tf*m": TONNE * 1e3, "tf/m2": TONNE / 1e6}
STEEL_MODULUS = 200_000
FIBRES = (np.arange(1000) + 0.5) / 1000


def in_newtons_and_mm(record):
    def plain(value):
        number, _, unit = str(value).partition(" ")
        return float(number) * UNITS[unit] if unit else value

    section = SimpleNamespace(**{key: plain(value) for key, value in record.items()})
    section.depth = section.height - section.bottom_bar_offset
    return section


def bisect(rising, low, high):
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (low, middle) if rising(middle) > 0 else (middle, high)
    return middle


def bar_stress(s, strain):
    return max(-s.steel_strength, min(s.steel_strength, STEEL_MODULUS * strain))


def reinforced(s):
    """The limit state of each of Seyfullayev's examples, and the bars that balance it."""
    lever, yielding = s.depth - s.top_bar_offset, s.steel_strength / STEEL_MODULUS
    # The shares of the loads that two forces at the bars would carry.
    top = (s.moment + s.axial_force * (s.depth - s.height / 2)) / lever
    bottom = s.axial_force - top
    if s.id == "1.2":
        limit = bisect(lambda e: 0.01 * e / (lever - e) - yielding, 0, lever / 2)
        return {
            "yield_eccentricity": limit,
            "top_steel_stress": bar_stress(s, -0.01 * top / bottom),
        }

    def state(y):
        if y <= s.height:
            slope, depths, stress = 0.0035 / y, FIBRES * 0.8 * y, np.ones_like(FIBRES)
        else:
            slope, depths = 0.002 / (y - 3 / 7 * s.height), FIBRES * s.height
            stress = 1 - (1 - np.minimum(slope * (y - depths) / 0.002, 1)) ** 2
        forces = s.concrete_strength * s.width * stress * (depths[1] - depths[0])
        on_top = forces @ (s.depth - depths) / lever
        upper, lower = (bar_stress(s, slope * (y - x)) for x in (s.top_bar_offset, s.depth))
        return {
            "neutral_axis_depth": y,
            "fill_factor": stress.mean(),
            "limit_relative_moment": on_top * lever / (s.concrete_strength * s.width * s.depth**2),
            "bottom_steel_stress": lower,
            "bottom_relief": forces.sum() - on_top - bottom,
            "required_top_area": (top - on_top) / upper,
            "required_bottom_area": (bottom - forces.sum() + on_top) / lower,
        }

    balanced = s.depth * 0.0035 / (0.0035 + (0.01 if s.id == "1.1b" else yielding))
    if s.axial_force < 0:
        return state(balanced)
    if s.id == "1.4":
        return state(1e9)
    ends = (balanced, s.height) if s.id == "1.3" else (s.height, 10 * s.height)
    found = state(bisect(lambda y: state(y)["bottom_relief"], *ends))
    share = (s.depth - 0.8 * found["neutral_axis_depth"]) / (s.depth - 0.8 * balanced)
    return found | {"azdtn_bottom_steel_stress": s.steel_strength * (1 - 2 * share)}


def glass_state(s, top_strain, thickness):
    """The curvature, the moment, and the layer's strain over that at rupture."""
    k = s.concrete_modulus * s.concrete_peak_strain / s.concrete_strength
    rupture = s.frp_strength * (1 + s.frp_nonlinearity) / s.frp_modulus
    law = [s.frp_cubic_coefficient, s.frp_quadratic_coefficient, 1 + s.frp_nonlinearity, 0]
    ratio = top_strain * (1 - FIBRES) / s.concrete_peak_strain
    stress = s.concrete_strength * (k * ratio - ratio**2) / (1 + (k - 2) * ratio)
    mean, centre = stress.mean(), stress @ FIBRES / stress.sum()
    layer = s.height + thickness / 2

    def share(y):
        return top_strain * (layer - y) / y / rupture

    def forces(y):
        yield mean * s.width * y, centre * y
        for area, x in ((s.top_steel_area, s.top_bar_offset), (s.bottom_steel_area, s.depth)):
            yield area * bar_stress(s, top_strain * (y - x) / y), x
        yield -s.frp_strength * np.polyval(law, min(share(y), 1)) * s.width * thickness, layer

    y = bisect(lambda y: sum(force for force, _ in forces(y)), 0, s.height)
    return top_strain / y, -sum(force * x for force, x in forces(y)), share(y)


def glass_capacity(s, thickness):
    """Walks along the curve until it ends, and then again in finer steps about its top."""
    low, high = 1e-6, s.concrete_ultimate_strain
    for _ in range(5):
        strains, moments = np.linspace(low, high, 31), []
        for strain in strains:
            _, moment, share = glass_state(s, strain, thickness)
            if thickness and share > 1:
                break
            moments.append(moment)
        best = int(np.argmax(moments))
        low, high = strains[max(best - 1, 0)], strains[min(best + 1, 30)]
    return max(moments)


def glass(s):
    return {
        "moment_capacity": glass_capacity(s, s.frp_thickness),
        "plain_moment_capacity": glass_capacity(s, 0),
    }


def carbon(s):
    push = s.concrete_strength * s.width
    block = bisect(lambda x: push * x * (s.depth - x / 2) - s.moment, 0, s.depth)
    strength = s.frp_characteristic_strength * (0.9 if s.frp_kind == "cfrp_fabric" else 0.95) / 1.2
    design = 0.9 * strength
    if not getattr(s, "full_bond_assumed", False):
        peeling = 0.4 * math.sqrt(s.concrete_strength * s.frp_modulus / s.frp_thickness)
        design = min(design, peeling / math.sqrt(s.frp_plies))
    return {
        "relative_moment": s.moment / (push * s.depth**2),
        "lever_arm_factor": 1 - block / 2 / s.depth,
        "equivalent_steel_area": push * block / s.steel_strength,
        "bond_factor": design / strength,
        "frp_design_strength": design,
        "required_frp_area": push * block / design,
    }


@pytest.fixture(scope="module")
def report():
    return normtrace.check(FACTS, only=["sections"])


@pytest.fixture(scope="module")
def apart():
    methods = {"1": reinforced, "3": glass, "4": carbon}
    return {key: methods[key[0]](in_newtons_and_mm(each)) for key, (_, each) in RECORDS.items()}


def test_every_row_of_the_table_is_read():
    assert len(ROWS) == len(re.findall(r"^\| [0-9]\.", PAGE, re.MULTILINE))
    assert {row[0] for row in ROWS} == set(RECORDS)


@pytest.mark.parametrize(("case", "quantity", "unit", "shown"), ROWS)
def test_a_figure_on_the_page(report, apart, case, quantity, unit, shown):
    unit = unit.replace("²", "2").replace("·", "*")
    value = report.value(f"{RECORDS[case][0]}[{case}].{quantity}", unit or None)
    assert f"{value:.{len(shown.partition('.')[2])}f}" == shown.replace("−", "-")
    assert value * UNITS[unit] == pytest.approx(apart[case][quantity], rel=2e-5)


@pytest.mark.parametrize("k", [1.8, 2 - 1e-4, 2 - 1e-9, 2, 2 + 1e-12, 2 + 1e-6, 2.01, 8])
def test_the_glass_fibre_curve_is_stable_about_k_equal_to_2(k):
    record = RECORDS["3.3"][1] | {"concrete_modulus": f"{k * 17 / 0.002!r} MPa"}
    found, s = normtrace.check({"strengthened_sections": [record]}), in_newtons_and_mm(record)
    path = "strengthened_sections[3.3]"
    capacity = found.value(f"{path}.moment_capacity", "N*mm")
    assert capacity == pytest.approx(glass_capacity(s, s.frp_thickness), rel=2e-5)
    for point in (f"{path}.curve_points[{position}]" for position in range(2, 22)):
        strain = found.value(f"{point}.strain_ratio") * s.concrete_peak_strain
        curvature, moment, _ = glass_state(s, strain, s.frp_thickness)
        assert found.value(f"{point}.curvature", "1/mm") == pytest.approx(curvature, rel=2e-5)
        assert found.value(f"{point}.moment", "N*mm") == pytest.approx(moment, rel=2e-5)


def test_a_moment_without_an_equilibrium_is_said_to_have_none():
    record = RECORDS["3.3"][1] | {"moment": "401 kN*m"}
    found = normtrace.check({"strengthened_sections": [record]}, only=["gfrp_strength"])
    assert [verdict["status"] for verdict in found.verdicts()] == ["fail"]
    assert "no equilibrium exists" in found.explain("strengthened_sections[3.3].curvature")
