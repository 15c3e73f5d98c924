"""Holds the tables of AzDTN 2.15-1, read from a poor copy, against the mechanics behind them."""

import math

import numpy as np
import pytest

import normtrace

DEPTH = 1.0
DRY = {"site": {"groundwater_depth": "1000 m"}, "building": {"basement_depth": "0 m"}}


def footing(name, width, length, **facts):
    sizes = {"width": f"{width} m", "length": f"{length} m", "depth": f"{DEPTH} m"}
    return {"id": name, "kind": "pad"} | sizes | facts


def test_table_4_is_a_plastic_zone_a_quarter_of_the_width_deep():
    layers = [{"id": str(phi), "friction_angle": f"{phi} deg"} for phi in range(46)]
    report = normtrace.check({"soil_layers": layers})
    for degrees in range(46):
        phi = math.radians(degrees)
        m_c = math.pi / (1 + (phi - math.pi / 2) * math.tan(phi))
        psi = m_c * math.tan(phi)
        for term, exact in (("width", psi / 4), ("depth", 1 + psi), ("cohesion", m_c)):
            found = report.value(f"soil_layers[{degrees}].{term}_coefficient")
            assert found == pytest.approx(exact, abs=0.0051), (degrees, term)


def table_7_row(degrees):
    """The angles of a row, the last being the limit of condition (19), and the factors at each."""
    limit = math.degrees(math.atan(math.sin(math.radians(degrees))))
    angles = [*range(0, math.ceil(limit), 5), limit - 1e-6]
    footings = [
        footing(str(n), 1, 1, ultimate_load="1 kN", ultimate_shear=f"{math.tan(delta):.12f} kN")
        for n, delta in enumerate(np.radians(angles))
    ]
    layer = {"id": "1", "thickness": "9 m", "ultimate_friction_angle": f"{degrees} deg"}
    report = normtrace.check({"soil_layers": [layer], "footings": footings})
    terms = ("weight", "surcharge", "cohesion")
    return [
        (delta, *(report.value(f"footings[{n}].{term}_factor_width") for term in terms))
        for n, delta in enumerate(angles)
    ]


def prandtl_reissner(phi, delta):
    """N_q and N_c of a weightless soil under an inclined load."""
    phi, delta = math.radians(phi), math.radians(delta)
    turn = math.asin(math.sin(delta) / math.sin(phi))
    n_q = math.cos(delta) * (math.cos(delta) + math.sin(phi) * math.cos(turn)) / (1 - math.sin(phi))
    n_q *= math.exp((math.pi - delta - turn) * math.tan(phi))
    return n_q, (n_q - 1) / math.tan(phi)


@pytest.mark.parametrize("phi", range(5, 50, 5))
def test_table_7_is_the_inclined_prandtl_reissner_solution(phi):
    for delta, _, n_q, n_c in table_7_row(phi):
        assert (n_q, n_c) == pytest.approx(prandtl_reissner(phi, delta), abs=0.015), delta


def test_the_weight_factor_of_table_7_keeps_in_step_with_the_others():
    """N_γ has no closed form, so a lost comma is caught by its ratio to (N_q − 1) tan φ."""
    for phi in range(5, 50, 5):
        row = table_7_row(phi)
        factors = [n_gamma for _, n_gamma, _, _ in row]
        assert factors == sorted(factors, reverse=True)
        for delta, n_gamma, _, _ in row:
            scale = (prandtl_reissner(phi, delta)[0] - 1) * math.tan(math.radians(phi))
            assert 0.3 < n_gamma / scale < 4.1, (phi, delta)


def boussinesq(eta, xi):
    """α under the centre, by adding up point loads on a quarter of a base 2 wide."""
    if eta == "circle":
        return 1 - (1 + xi**-2) ** -1.5
    if eta >= 10:
        return 2 / math.pi * (math.atan(1 / xi) + xi / (1 + xi**2))
    points, weights = np.polynomial.legendre.leggauss(80)
    x = (points + 1) / 2
    stress = 3 * xi**3 / (2 * math.pi * (x[:, None] ** 2 + (eta * x) ** 2 + xi**2) ** 2.5)
    return eta * weights @ stress @ weights


@pytest.mark.parametrize("eta", ["circle", 1, 1.4, 1.8, 2.4, 3.2, 5, 10])
def test_alpha_is_the_boussinesq_stress_in_the_table_and_below_it(eta):
    # Under a base 2 m wide, sublayers end on the rows of the table. The load takes them past it.
    shape = {"shape": "circle"} if eta == "circle" else {}
    base = footing("F", 2, 2 if shape else 2 * eta, service_load="500 MN", **shape)
    layer = {"id": "1", "thickness": "500 m", "unit_weight": "20 kN/m3", "modulus": "20 MPa"}
    report = normtrace.check(DRY | {"soil_layers": [layer], "footings": [base]})
    for row in range(1, 51):
        xi = report.value(f"footings[F].sublayers[{row}].z", "m")
        assert xi == pytest.approx(0.4 * row)
        found = report.value(f"footings[F].sublayers[{row}].alpha")
        assert found == pytest.approx(boussinesq(eta, xi), abs=0.0015), xi


def test_settlement_is_the_integral_of_that_stress():
    layer = {"id": "1", "thickness": "50 m", "unit_weight": "20 kN/m3", "modulus": "20 MPa"}
    base = footing("F", 2, 3.6, service_load=f"{320 * 2 * 3.6} kN")
    report = normtrace.check(DRY | {"soil_layers": [layer], "footings": [base]})
    z = np.linspace(0.1, 10, 1981)
    stress = np.array([300 * boussinesq(1.8, each) for each in z])
    inside = stress >= 0.2 * 20 * (DEPTH + z)
    area = 300 * 0.1 + stress[inside].sum() * (z[1] - z[0])
    assert report.value("footings[F].compressible_depth", "m") == pytest.approx(z[inside][-1], 0.01)
    assert report.value("footings[F].settlement", "mm") == pytest.approx(0.8 * area / 20, 0.005)
