"""The dimension of a product or a power, and the unit in which to show it."""

from . import nodes as n
from .diagnostics import Span, fault
from .types import ANY, NUMBER, Type
from .units import PLAIN, multiply, usual_unit


def product_type(left: Type, operator: str, right: Type) -> Type:
    if "any" in (left.kind, right.kind):
        return ANY
    dimension = multiply(left.unit.dimension, right.unit.dimension, 1 if operator == "*" else -1)
    if dimension == PLAIN:
        return NUMBER
    kept = [side.unit for side in (left, right) if side.unit.dimension == dimension]
    return Type("number", kept[0] if kept else usual_unit(dimension))


def to_power(base: Type, power: float) -> Type:
    if base.kind == "any":
        return ANY
    return Type("number", usual_unit(multiply(PLAIN, base.unit.dimension, power)))


def raised(base: Type, exponent: n.Node, span: Span) -> Type:
    if base.unit.dimension == PLAIN:
        return to_power(base, 1)
    match exponent:
        case n.Literal():
            return to_power(base, exponent.value)
        case n.Operation(name="/", arguments=(n.Literal() as top, n.Literal() as low)) if low.value:
            return to_power(base, top.value / low.value)
    hint = f"write the power as a number, or take the bare number: (… as {base.unit.text})"
    raise fault("unit", f"{base} can only be raised to a fixed power", span, hint)
