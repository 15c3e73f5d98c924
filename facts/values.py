"""Reads one value by the type that its fact declares."""

import math
import numbers
import operator
import re

from ..dsl.diagnostics import choices, suggest
from ..dsl.model import Fact
from ..dsl.text import fold, spellings
from ..dsl.types import TOLERANCE, LabelClass, Type
from ..dsl.units import ATOMS, PLAIN, UnitError, unit_for
from .notation import plain_number, plain_unit, split_quantity
from .raw import Block

Value = float | bool | int | str  # SI number, truth, code of a label, or a text or id

_YES = ("true", "yes", "y", "1", "bəli", "hə", "doğru", "var", "да", "истина")
_NO = ("false", "no", "n", "0", "xeyr", "yox", "yoxdur", "yanlış", "yalan", "нет", "ложь")
_TRUTHS = {form: word in _YES for word in (*_YES, *_NO) for form in spellings(word)}
_DENIALS = {"none", "n/a", "-", "0", "yoxdur", "unknown", "?", "tbd"}
_BOUNDS = {
    ">": (operator.gt, "over"),
    ">=": (operator.ge, "at least"),
    "<": (operator.lt, "under"),
    "<=": (operator.le, "at most"),
}


class BadValueError(ValueError):
    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause, remedy)
        self.cause, self.remedy = cause, remedy


def read_value(raw: object, fact: Fact) -> Value:
    kind = fact.type
    if isinstance(raw, Block):
        raise BadValueError("this is a list or a mapping", f"give one value, {kind}")
    if kind.kind == "record":
        return read_id(raw)
    text = written(raw)
    if kind.kind == "number":
        return _in_range(read_number(text, kind), text, fact)
    if kind.labels:
        return _label(text, kind.labels)
    if kind.kind == "boolean":
        if fold(text) not in _TRUTHS:
            raise BadValueError(f"'{text}' is not true or false", "write true or false")
        return _TRUTHS[fold(text)]
    # A text often claims an allowance, and "no" must not claim it.
    if (fold(text) in _TRUTHS and fold(text) not in ("1", "y", "n")) or fold(text) in _DENIALS:
        remedy = "give the text itself, or leave the fact out"
        raise BadValueError(f"'{text}' does not name anything", remedy)
    return text


def written(raw: object) -> str:
    if isinstance(raw, bool):
        return str(raw).lower()
    if isinstance(raw, int) and abs(raw) > 1e300:
        return "inf"
    return " ".join(str(raw).split())


def read_id(raw: object) -> str:
    if isinstance(raw, Block | bool) or not isinstance(raw, str | numbers.Integral):
        shown = "this" if isinstance(raw, Block) else f"{raw!r}"
        raise BadValueError(f"{shown} cannot be an id", "write the id as text, in quotes")
    return str(raw).strip()


def read_number(text: str, kind: Type) -> float:
    """The value in SI of a number with its unit."""
    wanted = kind.unit
    example = f"'12 {wanted.text}'" if wanted.text else "12" if kind.whole else "1.5"
    if re.match(r"[-+]?\.?(nan|inf)", text, re.IGNORECASE):
        raise BadValueError(f"'{text}' is not a finite number", "if it is unknown, leave it out")
    digits, unit_text = split_quantity(text)
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", digits):
        either = f"{digits.replace(',', '.')} or {digits.replace(',', '')}"
        raise BadValueError(f"the comma in '{text}' is ambiguous", f"write {either}")
    number, unit_text = plain_number(digits), plain_unit(unit_text)
    if number is None:
        raise BadValueError(f"'{text}' is not a number", f"write it like {example}")
    if not unit_text and wanted.text:
        raise BadValueError(
            f"'{text}' has no unit", f"write the unit, as in '{text} {wanted.text}'"
        )
    if (
        unit_text
        and wanted.dimension == PLAIN
        and not wanted.text
        and (kind.whole or unit_text != "%")
    ):
        raise BadValueError(
            f"'{text}' is not a plain number", f"write it with no unit, like {example}"
        )
    try:
        value = number * unit_for(unit_text, wanted).scale
    except UnitError as error:
        known = unit_text in ATOMS or "measures" in str(error)
        usual = f"use a unit such as {wanted.text}"
        remedy = usual if known else suggest(unit_text, [wanted.text, *ATOMS], usual)
        raise BadValueError(f"in '{text}', {error}", remedy) from None
    if not math.isfinite(value):
        raise BadValueError(f"'{text}' is not a finite number", "check its exponent")
    if kind.whole and not value.is_integer():
        raise BadValueError(f"'{text}' is not a whole number", f"write it like {example}")
    return value


def _in_range(value: float, text: str, fact: Fact) -> float:
    for sign, bound in fact.valid:
        on_bound = math.isclose(value, bound, rel_tol=TOLERANCE)
        if not _BOUNDS[sign][0](bound if on_bound else value, bound):
            raise BadValueError(f"'{text}' is out of range", f"it must be {valid_range(fact)}")
    return value


def valid_range(fact: Fact) -> str:
    unit = fact.type.unit
    bounds = (f"{_BOUNDS[sign][1]} {b / unit.scale:.12g} {unit.text}" for sign, b in fact.valid)
    return " and ".join(bound.strip() for bound in bounds)


def _label(text: str, labels: LabelClass) -> int:
    code = labels.match(text)
    for variant in (text.replace(".", ",").replace(" ", ""), re.sub("[ -]", "_", text)):
        code = labels.match(variant) if code is None else code
    if code is None:
        allowed = f"use one of {choices(labels.labels)}"
        remedy = suggest(text, labels.labels, allowed) if len(text) > 3 else allowed
        raise BadValueError(f"'{text}' is not a known {labels.name.replace('_', ' ')}", remedy)
    return code
