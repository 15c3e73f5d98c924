"""The key cells of a table: labels, numbers and bands, and the places on an axis they cover."""

import math
import re
from typing import NamedTuple

from . import syntax as s
from .diagnostics import fault
from .model import TableKey
from .names import code_of
from .types import Type

_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]{1,2})?"
_RANGE = re.compile(rf"(>=?)?\s*({_NUMBER})\s+to\s+(<=?)?\s*({_NUMBER})")
_BOUND = re.compile(rf"([<>]=?)?\s*({_NUMBER})")


class Band(NamedTuple):
    low: float
    high: float
    with_low: bool = True
    with_high: bool = True

    def holds(self, value: float) -> bool:
        above = value > self.low or (self.with_low and value == self.low)
        return above and (value < self.high or (self.with_high and value == self.high))


def number_in(cell: s.Word, kind: Type) -> float:
    """A cell's number in SI; the cell is written in the unit of its column."""
    if not re.fullmatch(_NUMBER, cell.text):
        hint = "write digits with a decimal point; the unit belongs in the heading"
        raise fault("table-cell", f"'{cell.text}' is not a number", cell.span, hint)
    return float(cell.text) * kind.unit.scale


def alternatives(cell: s.Word) -> list[str]:
    """A cell's comma-separated parts. The comma of `B12,5` has no space after it."""
    return [part.strip().strip('"') for part in re.split(r",\s", cell.text)]


def bands_in(cell: s.Word, kind: Type) -> list[Band]:
    if cell.text == "any":
        return [Band(-math.inf, math.inf)]
    found = []
    for part in alternatives(cell):
        if both := _RANGE.fullmatch(part):
            low, high = float(both[2]) * kind.unit.scale, float(both[4]) * kind.unit.scale
            if low >= high:
                raise fault("table-cell", f"the band '{part}' does not rise", cell.span)
            found.append(Band(low, high, both[1] != ">", both[3] != "<"))
        elif one := _BOUND.fullmatch(part):
            sign, value = one[1] or "", float(one[2]) * kind.unit.scale
            low, high = -math.inf if "<" in sign else value, math.inf if ">" in sign else value
            found.append(Band(low, high, sign != ">", sign != "<"))
        else:
            hint = "write 7, or < 180, or 180 to 360, or > 360 to < 800, or any"
            raise fault("table-cell", f"'{part}' is not a number or a band", cell.span, hint)
    return found


def samples(breaks: tuple[float, ...]) -> list[float]:
    """A value for each place on a banded axis: below the first break, on it, past it, and so on."""
    if not breaks:
        return [0.0]
    found = [breaks[0] - 1 - abs(breaks[0])]
    for at, following in zip(breaks, (*breaks[1:], breaks[-1] + 2 + abs(breaks[-1])), strict=True):
        found += [at, (at + following) / 2]
    return found


def axis_length(key: TableKey) -> int:
    if key.type.labels:
        return len(key.type.labels.labels)
    return 2 if key.type.kind == "boolean" else 2 * len(key.breaks) + 1


def places(cell: s.Word, key: TableKey) -> list[int]:
    if cell.text == "any":
        return list(range(axis_length(key)))
    if key.type.labels:
        return sorted({code_of(key.type.labels, part, cell.span) for part in alternatives(cell)})
    if key.type.kind == "boolean":
        return [int(truth_in(cell))]
    bands = bands_in(cell, key.type)
    return [at for at, x in enumerate(samples(key.breaks)) if any(b.holds(x) for b in bands)]


def truth_in(cell: s.Word) -> bool:
    if cell.text not in ("true", "false"):
        raise fault("table-cell", f"'{cell.text}' is not true or false", cell.span)
    return cell.text == "true"
