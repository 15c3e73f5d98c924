import pint
import pytest

from normtrace.dsl.units import ATOMS, UnitError, parse_unit

REGISTRY = pint.UnitRegistry()
IN_PINT = {"sm": "cm", "kq": "kg", "kqq": "kgf", "tq": "tf", "‰": "permille"} | dict.fromkeys(
    ("degC", "°C"), "delta_degC"
)


@pytest.mark.parametrize("name", ATOMS)
def test_each_unit_agrees_with_pint(name):
    reference = REGISTRY.Quantity(1, IN_PINT.get(name, name)).to_base_units()
    unit = parse_unit(name)
    assert unit.scale == pytest.approx(reference.magnitude, rel=1e-12)
    names = ("[length]", "[mass]", "[time]", "[temperature]")
    assert unit.dimension[:4] == tuple(reference.dimensionality[each] for each in names)


@pytest.mark.parametrize(
    ("text", "scale"), [("kqq/sm2", 98066.5), ("kN·m", 1e3), ("tq/sm", 980665), ("m²", 1)]
)
def test_compound_units(text, scale):
    assert parse_unit(text).scale == pytest.approx(scale)


@pytest.mark.parametrize("text", ["m/", "furlong", "m//s", "2m"])
def test_nonsense_is_no_unit(text):
    with pytest.raises(UnitError):
        parse_unit(text)
