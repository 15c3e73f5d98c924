"""Writes a term as an engineer would: in symbols, and with the numbers put in."""

import re
from functools import cache, reduce
from typing import Any

import numpy as np

from ..dsl.language import comma, decimal, language, say
from ..dsl.types import NOT_APPLICABLE, UNDEFINED, UNKNOWN, Type
from ..dsl.units import Unit
from .numeric import ARITHMETIC, COMPARISONS
from .terms import Term

DIGITS = 6
BLANKS = {UNKNOWN: "?", UNDEFINED: "no value", NOT_APPLICABLE: "not applicable"}
# A line redone from its printed numbers must come this close, or it is printed with more digits.
_REDONE_WITHIN = 2e-5

# How tightly a printed piece binds. Two kinds of number bind by where they stand.
_SIGNED, _COMPOUND = -1, -2
_OR, _AND, _NOT, _COMPARE, _SUM, _PRODUCT, _POWER, _ATOM = range(8)
INFIX = {
    "or": (" or ", _OR),
    "any": (" or ", _OR),
    "and": (" and ", _AND),
    "all": (" and ", _AND),
    "judge": (" and ", _AND),
    "either": (" and ", _AND),
    "+": (" + ", _SUM),
    "sum": (" + ", _SUM),
    "-": (" − ", _SUM),
    "*": (" × ", _PRODUCT),
    "/": (" / ", _PRODUCT),
} | {
    kind: (f" {sign} ", _COMPARE)
    for kind, sign in {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}.items()
}
_AZERBAIJANI_UNITS = {"cm": "sm", "kg": "kq", "kgf": "kqq", "tf": "tq", "day": "gün", "year": "il"}
_Printed = tuple[str, int]


def number_text(value: float, digits: int = DIGITS) -> str:
    if value != 0 and not 1e-7 <= abs(value) < 1e15:
        return decimal(f"{value:.{digits}g}".replace("-", "−", value < 0))
    text = np.format_float_positional(value + 0.0, digits, False, False, "-")
    return decimal(text.replace("-", "−"))


@cache
def unit_text(unit: Unit) -> str:
    raised = re.sub(r"(?<=[^\W\d])[2-6](?![.\d])", lambda d: "²³⁴⁵⁶"[int(d[0]) - 2], unit.text)
    return raised.replace("*", "·").replace("degC", "°C").replace("deg", "°")


def with_unit(number: str, unit: Unit) -> str:
    shown = unit_text(unit)
    if language() == "az":
        shown = re.sub("[a-z]+", lambda atom: _AZERBAIJANI_UNITS.get(atom[0], atom[0]), shown)
    return number + shown if shown in ("", "°") else f"{number} {shown}"


def value_text(term: Term, digits: int = DIGITS, kind: Type | None = None) -> str:
    """The term's own value. `kind` gives another unit to show it in."""
    kind = kind or term.type
    if not term.known:
        return say(BLANKS[term.state])
    if kind.labels:
        return kind.labels.shown(int(term.value))
    if kind.kind == "number":
        return with_unit(number_text(term.value / kind.unit.scale, digits), kind.unit)
    return say("true" if term.value else "false") if kind.kind == "boolean" else term.written


def formula(term: Term) -> str:
    return _print(term, None)[0]


def substituted(term: Term) -> str:
    return _print(term, digits_for(term))[0]


def digits_for(term: Term) -> int:
    """The fewest digits with which the line, redone by hand, gives the term's value."""
    with np.errstate(all="ignore"):
        for digits in range(DIGITS, 16):
            if _redoes(term, digits):
                return digits
    return 17


def _redoes(term: Term, digits: int) -> bool:
    if term.type.kind != "number" or not term.known:
        sides = term.parts
        if term.kind in COMPARISONS and term.known and sides[0].type.kind == "number":
            holds = COMPARISONS[term.kind](*(_redo(side, digits) for side in sides))
            return bool(holds) == bool(term.value) and all(_redoes(s, digits) for s in sides)
        return all(_redoes(part, digits) for part in sides)
    if not term.parts:
        return True
    return bool(abs(_redo(term, digits) - term.value) <= _REDONE_WITHIN * abs(term.value))


def _redo(term: Term, digits: int) -> Any:
    if not term.parts:
        scale = term.type.unit.scale
        rounded = float(f"{term.value / scale:.{digits}g}") * scale
        return np.float64(term.value if term.kind == "literal" else rounded)
    parts = [_redo(part, digits) for part in term.parts]
    if term.kind in ARITHMETIC:
        return ARITHMETIC[term.kind](*parts)
    if term.kind in ("sum", "mean"):
        return reduce(ARITHMETIC["+"], parts) / (len(parts) if term.kind == "mean" else 1)
    return {"min": min, "max": max}.get(term.kind, lambda each: each[0])(parts)


def _print(term: Term, digits: int | None) -> _Printed:
    """With `digits`, in numbers; without, in symbols."""
    kind, parts = term.kind, term.parts
    if digits is None and term.symbol:
        is_ratio = term.kind == "read" and re.match(r"[^(«]*[/·]", term.symbol)
        return term.symbol, _SUM if is_ratio else _ATOM
    if kind == "literal":
        if term.type.kind != "number":
            return value_text(term), _ATOM
        return _number(
            with_unit(decimal(term.written.replace("-", "−")), term.type.unit), term.type
        )
    if not parts or (kind == "exists" and digits is not None):
        text = value_text(term, digits or DIGITS)
        return (
            _number(text, term.type) if term.known and term.type.kind == "number" else (text, _ATOM)
        )
    if kind == "either" and term.type.kind not in ("boolean", "outcome"):
        return _print(parts[0], digits)
    if kind == "lookup" or (kind in INFIX and len(parts) == 1):
        return _print(parts[0], digits)
    if kind in INFIX:
        operands = (_operand(part, digits, *_binding(term, at)) for at, part in enumerate(parts))
        return infix_sign(kind).join(operands), INFIX[kind][1]
    return _print_other(term, digits)


def infix_sign(kind: str) -> str:
    sign, level = INFIX[kind]
    return say(sign) if level <= _AND else sign


def _binding(term: Term, at: int) -> tuple[int, int, bool]:
    """How tightly a part must bind, how tightly its operator does, and if it comes first."""
    if term.kind == "^":
        return _ATOM, _POWER, False
    level = INFIX[term.kind][1]
    return level + (at > 0 or level == _COMPARE), level, at == 0


def is_bracketed(term: Term, at: int, digits: int | None) -> bool:
    part = term.parts[at]
    return _needs_brackets(part, _print(part, digits)[1], *_binding(term, at))


def printed(term: Term, digits: int | None) -> str:
    return _print(term, digits)[0]


def _print_other(term: Term, digits: int | None) -> _Printed:
    kind, parts = term.kind, term.parts
    if kind == "^":
        base, power = (_operand(part, digits, _ATOM, _POWER) for part in parts)
        return base + {"2": "²", "3": "³"}.get(power, f"^{power}"), _POWER
    if kind == "negate":
        return "−" + _operand(parts[0], digits, _PRODUCT, _SUM), _SIGNED
    if kind == "not":
        return say("not {test}", test=_operand(parts[0], digits, _SUM, _NOT)), _NOT
    shown = [_print(part, digits)[0] for part in parts]
    if kind in ("among", "outside"):
        return (
            f"{shown[0]} {'∈' if kind == 'among' else '∉'} {{{comma().join(shown[1:])}}}",
            _COMPARE,
        )
    if kind in ("exists", "absent"):
        phrase = say("there is {what}") if kind == "exists" else say("there is no {what}")
        return phrase.format(what=formula(parts[0])), _COMPARE
    if kind == "cases":
        pairs = [
            say("{value} if {test}", value=value, test=when)
            for when, value in zip(shown[::2], shown[1::2], strict=False)
        ]
        return "; ".join(
            pairs + [say("else {value}", value=last) for last in shown[len(pairs) * 2 :]]
        ), _SIGNED
    if kind == "list":
        return f"[{comma().join(shown)}]", _ATOM
    if kind == "sqrt":
        return f"√({shown[0]})", _ATOM
    return f"{kind}({comma().join(shown)})", _ATOM


def _number(text: str, kind: Type) -> _Printed:
    """A number with a unit is bracketed under a power; a negative one nearly everywhere."""
    if text.startswith("−"):
        return text, _SIGNED
    unit = kind.unit.text
    return text, _ATOM if not unit else _POWER if unit.isalnum() or unit == "%" else _COMPOUND


def _operand(term: Term, digits: int | None, least: int, within: int, first: bool = False) -> str:
    text, level = _print(term, digits)
    return f"({text})" if _needs_brackets(term, level, least, within, first) else text


def _needs_brackets(term: Term, level: int, least: int, within: int, first: bool) -> bool:
    if level == _COMPOUND:  # a number in a compound unit, which would run into × and /
        level = _SUM + 1 if within < _PRODUCT else _SUM
    if level == _SIGNED and within == _COMPARE and term.kind != "cases":
        level = _ATOM
    chained = level == within and not first and term.kind in ("and", "or", "judge", "all", "any")
    return level < least and not chained
