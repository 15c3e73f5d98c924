"""Redoes a printed line as its reader would, with Pint for the units and none of the product."""

import math
import re

import pint

REGISTRY = pint.UnitRegistry(cache_folder=None)
REGISTRY.define("kqq = kgf")
REGISTRY.define("tq = tf")
_POWERS = str.maketrans({c: f"**{n}" for n, c in enumerate("²³⁴⁵⁶", 2)})
_UNIT = r"(?:°(?!C)|(?: (?!and\b|or\b)(?:1/)?[A-Za-z%‰°][A-Za-z²³⁴⁵⁶·/]*))?"
_NUMBER = re.compile(rf"(?<![\w.])([0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?)({_UNIT})")


def quantity(number, unit):
    spelt = unit.strip().translate(_POWERS).replace("·", "*").replace("°C", "K").replace("°", "deg")
    return REGISTRY.Quantity(float(number), spelt).to_base_units()


def _plain(function):
    return lambda value: REGISTRY.Quantity(function(value.to_base_units().magnitude))


_FUNCTIONS = {
    name: _plain(getattr(math, name))
    for name in ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log10")
} | {
    "ln": _plain(math.log),
    "ceil": _plain(lambda x: math.ceil(round(x, 9))),
    "floor": _plain(lambda x: math.floor(round(x, 9))),
    "sqrt": lambda value: value**0.5,
    "clamp": lambda value, low, high: min(max(value, low), high),
    "mean": lambda *values: sum(values[1:], values[0]) / len(values),
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "abs": abs,
    "pi": REGISTRY.Quantity(math.pi),
}


def redo(line):
    """The value in SI of a line of numbers."""
    values = []

    def hold(match):
        values.append(quantity(*match.groups()))
        return f"v[{len(values) - 1}]"

    text = _NUMBER.sub(hold, line).translate(_POWERS)
    for printed, python in {"×": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi"}.items():
        text = text.replace(printed, python)
    return eval(text, {"__builtins__": {}, "v": values, **_FUNCTIONS}).to_base_units().magnitude
