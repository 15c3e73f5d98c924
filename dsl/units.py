"""Units as engineers in Azerbaijan write them. Values are held in SI, and temperatures in °C.

A plain check reads units without waiting for a units library; a test holds this table to Pint.
"""

import math
import re
from functools import cache
from typing import NamedTuple

Dimension = tuple[float, ...]  # powers of length, mass, time, temperature and angle

PLAIN: Dimension = (0, 0, 0, 0, 0)
LENGTH: Dimension = (1, 0, 0, 0, 0)
MASS: Dimension = (0, 1, 0, 0, 0)
TIME: Dimension = (0, 0, 1, 0, 0)
TEMPERATURE: Dimension = (0, 0, 0, 1, 0)
ANGLE: Dimension = (0, 0, 0, 0, 1)
FORCE: Dimension = (1, 1, -2, 0, 0)

_KGF = 9.80665
_SCALES: dict[Dimension, dict[str, float]] = {
    PLAIN: {"%": 0.01, "‰": 0.001},
    LENGTH: {"m": 1, "mm": 1e-3, "cm": 1e-2, "sm": 1e-2, "km": 1e3},
    (2, 0, 0, 0, 0): {"ha": 1e4},
    MASS: {"kg": 1, "kq": 1, "t": 1e3},
    TIME: {"s": 1, "min": 60, "h": 3600, "day": 86400, "year": 31557600},
    (0, 0, -1, 0, 0): {"Hz": 1},
    TEMPERATURE: {"K": 1, "degC": 1, "°C": 1},
    ANGLE: {"rad": 1, "deg": math.pi / 180, "°": math.pi / 180},
    FORCE: {"N": 1, "kN": 1e3, "MN": 1e6, "kqq": _KGF, "kgf": _KGF}
    | {"tq": 1e3 * _KGF, "tf": 1e3 * _KGF},
    (-1, 1, -2, 0, 0): {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9},
    (2, 1, -3, 0, 0): {"W": 1, "kW": 1e3},
}
ATOMS = {name: (scale, dim) for dim, names in _SCALES.items() for name, scale in names.items()}

_ATOM = "(?:" + "|".join(sorted(ATOMS, key=len, reverse=True)) + ")[2-6]?"
UNIT_PATTERN = rf"{_ATOM}(?:[*\/]{_ATOM})*"
_FACTOR = re.compile(r"([*/]?)([^*/^\d]+)\^?([1-6]?)")
_TYPOGRAPHY = str.maketrans({"²": "2", "³": "3", "⁴": "4", "·": "*", "⋅": "*", "×": "*", " ": ""})


class Unit(NamedTuple):
    text: str
    scale: float
    dimension: Dimension

    @property
    def is_celsius(self) -> bool:
        return self.text in ("degC", "°C")


class UnitError(ValueError):
    """A unit that is not known, or does not measure what was asked for."""


ONE = Unit("", 1.0, PLAIN)


@cache
def multiply(left: Dimension, right: Dimension, power: float = 1) -> Dimension:
    return tuple(round(a + b * power, 6) + 0 for a, b in zip(left, right, strict=True))


@cache
def parse_unit(text: str, tonne_force: bool = False) -> Unit:
    plain = text.translate(_TYPOGRAPHY)
    if not plain:
        return ONE
    rest = plain[1:] if plain.startswith("1/") else plain
    factors = list(_FACTOR.finditer(rest))
    if "".join(factor[0] for factor in factors) != rest or any(not f[1] for f in factors[1:]):
        raise UnitError(f"'{text}' is not a unit")
    scale, dimension = 1.0, PLAIN
    for sign, name, digits in (factor.groups() for factor in factors):
        if name not in ATOMS:
            raise UnitError(f"'{name}' is not a known unit")
        size, base = ATOMS["tq" if tonne_force and name == "t" else name]
        power = int(digits or 1) * (-1 if sign == "/" else 1)
        scale, dimension = scale * size**power, multiply(dimension, base, power)
    return Unit(plain, scale, dimension)


def unit_for(text: str, wanted: Unit) -> Unit:
    """Read `text` as a unit that measures what `wanted` does; `t` may be a tonne-force."""
    unit = parse_unit(text)
    if unit.dimension != wanted.dimension:
        unit = parse_unit(text, tonne_force=True)
    if unit.dimension != wanted.dimension:
        found = describe(parse_unit(text).dimension)
        raise UnitError(f"the unit '{text}' measures {found}, not {describe(wanted.dimension)}")
    if wanted.is_celsius and not unit.is_celsius:
        raise UnitError(f"the unit '{text}' is for differences; a temperature takes degC")
    return unit


_USUAL = {
    parse_unit(text).dimension: (parse_unit(text), noun)
    for text, noun in {
        "": "a plain number",
        "m": "a length",
        "m2": "an area",
        "m3": "a volume",
        "t": "a mass",
        "s": "a time",
        "Hz": "a frequency",
        "K": "a temperature",
        "deg": "an angle",
        "kN": "a force",
        "kN*m": "a moment",
        "kN/m": "a force per length",
        "kPa": "a pressure",
        "kN/m3": "a force per volume",
        "kg/m3": "a density",
        "m/s": "a speed",
        "m/s2": "an acceleration",
    }.items()
}


def usual_unit(dimension: Dimension) -> Unit:
    """The unit in which to show a value whose author named none."""
    if dimension in _USUAL:
        return _USUAL[dimension][0]
    powers = list(zip(("m", "kg", "s", "K", "rad"), dimension, strict=True))
    above = "*".join(name + (f"{n:g}" if n != 1 else "") for name, n in powers if n > 0)
    below = "".join(f"/{name}" + (f"{-n:g}" if n != -1 else "") for name, n in powers if n < 0)
    return Unit((above or "1") + below, 1.0, dimension)


def describe(dimension: Dimension) -> str:
    if dimension in _USUAL:
        return _USUAL[dimension][1]
    return f"a value in {usual_unit(dimension).text}"
