"""The signatures of built-in functions and kernels. The engine holds their numerics."""

from typing import NamedTuple

from .types import MOTION, NUMBER, Type
from .units import parse_unit


def _in(unit: str) -> Type:
    return Type("number", parse_unit(unit))


class Parameter(NamedTuple):
    name: str
    type: Type
    is_list: bool = False


class Signature(NamedTuple):
    parameters: tuple[Parameter, ...]
    result: Type
    summary: str


def _of(argument: Type, result: Type, summary: str) -> Signature:
    return Signature((Parameter("x", argument),), result, summary)


FUNCTIONS = {
    "sin": _of(_in("deg"), NUMBER, "sine"),
    "cos": _of(_in("deg"), NUMBER, "cosine"),
    "tan": _of(_in("deg"), NUMBER, "tangent"),
    "asin": _of(NUMBER, _in("deg"), "the angle with this sine"),
    "acos": _of(NUMBER, _in("deg"), "the angle with this cosine"),
    "atan": _of(NUMBER, _in("deg"), "the angle with this tangent"),
    "exp": _of(NUMBER, NUMBER, "e to this power"),
    "ln": _of(NUMBER, NUMBER, "natural logarithm"),
    "log10": _of(NUMBER, NUMBER, "decimal logarithm"),
    "ceil": _of(NUMBER, NUMBER, "the least whole number not below it"),
    "floor": _of(NUMBER, NUMBER, "the greatest whole number not above it"),
}

# These take values of any dimension, or of any type, and are checked one by one.
GENERIC = {
    "sqrt": "square root",
    "abs": "magnitude",
    "min": "the least of the values that apply",
    "max": "the greatest of the values that apply",
    "clamp": "a value, held between a low and a high one",
    "fallback": "the first of the values that is known",
    "exists": "false where the value does not apply, true where it has one",
    "given": "whether the user's facts hold this fact, or these records",
    "root": "where an expression is zero, between two values of its variable",
    "ranked_weight": "this record's weight in the greatest weighted sum of its set",
    "peak": "where an expression with one hump is greatest, between two values of its variable",
    "integral": "the integral of a smooth expression, between two values of its variable",
}

AGGREGATES = {
    "sum": "the total",
    "mean": "the arithmetic mean",
    "min": "the least",
    "max": "the greatest",
    "count": "how many there are",
    "any": "whether one holds",
    "all": "whether each holds",
    "first": "the first",
    "last": "the last",
    "highest": "the record with the greatest value",
    "lowest": "the record with the least value",
}

_CHAIN = (
    Parameter("masses", _in("t"), is_list=True),
    Parameter("stiffnesses", _in("kN/m"), is_list=True),
    Parameter("mode", NUMBER),
)
_SHAKEN = (
    *_CHAIN[:2],
    Parameter("motion", MOTION),
    Parameter("damping", NUMBER),
    Parameter("level", NUMBER),
)
KERNELS = {
    "motion_peak": Signature(_SHAKEN[2:3], _in("m/s2"), "greatest acceleration of a ground motion"),
    "motion_step": Signature(_SHAKEN[2:3], _in("s"), "time step of a ground motion"),
    "peak_displacement": Signature(
        _SHAKEN, _in("m"), "greatest linear displacement of a mass, relative to the moving ground"
    ),
    "peak_spring_force": Signature(_SHAKEN, _in("kN"), "greatest force in the spring below it"),
    "natural_period": Signature(
        _CHAIN, _in("s"), "period of a mode of masses on shear springs, fixed at the foot"
    ),
    "modal_mass_share": Signature(
        _CHAIN, NUMBER, "effective mass of that mode over the whole mass"
    ),
    "mode_shape": Signature(
        (*_CHAIN, Parameter("level", NUMBER)),
        NUMBER,
        "displacement of a mass in that mode, the largest being 1",
    ),
}

RELATIVES = ("previous", "next", "parent", "position")
RESERVED = {*FUNCTIONS, *GENERIC, *AGGREGATES, *KERNELS}
