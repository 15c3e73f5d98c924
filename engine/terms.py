"""An expression as it came out for one record: the branch taken, with a value at every node."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ..dsl.types import BOOLEAN, KNOWN, Type
from .numeric import COMPARISONS
from .paths import Cell

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_OPPOSITES |= {"among": "outside", "outside": "among", "exists": "absent", "absent": "exists"}


@dataclass(slots=True)
class Term:
    """`kind` is an operation or an aggregate of the language, or one of these:

    read      a fact or a quantity, at `cell`
    literal   a number or a label as the author wrote it, in `written`
    named     any other single value: a position, a count, a record, a root's variable
    lookup    a table's value; `parts` holds the cell or the interpolation, `keys` the keys
    kernel    a kernel's result; `keys` holds its arguments
    list      a kernel's list argument
    either    the branches that might apply, which agree
    cases     conditions and values in turn, while it is open which applies
    """

    kind: str
    type: Type
    value: Any
    state: int = KNOWN
    parts: tuple["Term", ...] = ()
    symbol: str = ""  # how the formula shows it
    written: str = ""  # how the line with numbers shows it, if not as its value
    cell: Cell | None = None
    keys: tuple["Term", ...] = ()
    line: str = field(default="", init=False, compare=False)  # a test as printed, once it has been

    @property
    def known(self) -> bool:
        return self.state == KNOWN

    def made_of(self, kind: str, parts: Iterable["Term"]) -> "Term":
        return Term(kind, self.type, self.value, self.state, tuple(parts), written=self.written)


def affirmed(condition: Term) -> Iterator[Term]:
    """What a settled condition says, as statements that are each true."""
    truth = bool(condition.value)
    if not condition.known:
        if condition.kind in ("and", "or", "not") or condition.kind in COMPARISONS:
            for part in condition.parts:
                yield from affirmed(part)
        else:
            yield Term("absent", BOOLEAN, True, parts=(condition,))
    elif condition.kind in ("and", "or", "not"):
        for part in condition.parts:
            yield from affirmed(part)
    elif truth:
        if condition.kind != "literal":
            yield condition
    elif condition.kind in _OPPOSITES:
        yield replace(condition, kind=_OPPOSITES[condition.kind], value=True)
    else:
        yield Term("not", BOOLEAN, True, parts=(condition,))


class Comparison(NamedTuple):
    operator: str
    left: Term
    right: Term
    holds: bool
    utilisation: float | None


def comparisons(term: Term) -> Iterator[Comparison]:
    """The comparisons of known values that a requirement consists of."""
    if term.kind in COMPARISONS and term.known:
        left, right = term.parts
        yield Comparison(term.kind, left, right, bool(term.value), _ratio(term))
    elif term.kind in ("and", "or", "judge", "either", "all", "any"):
        for part in term.parts:
            yield from comparisons(part)


def utilisation(term: Term) -> float | None:
    """Demand over capacity in the part that governs: above 1 exactly when it fails."""
    if not term.known:
        return None
    if term.kind in COMPARISONS:
        return _ratio(term)
    if term.kind in ("and", "or", "judge", "either", "all", "any"):
        found = [ratio for part in term.parts if (ratio := utilisation(part)) is not None]
        return (min if term.kind in ("or", "any") else max)(found, default=None)
    return None


def _ratio(term: Term) -> float | None:
    left, right = term.parts
    if left.type.kind != "number" or term.kind in ("==", "!="):
        return None
    low, high = (left.value, right.value) if "<" in term.kind else (right.value, left.value)
    if low >= 0 and high > 0:
        ratio = low / high
    elif low < 0 and high <= 0:
        ratio = abs(high / low)
    else:
        return None
    if not np.isfinite(ratio):
        return None
    return float(min(ratio, 1.0) if term.value else max(ratio, np.nextafter(1.0, 2.0)))
