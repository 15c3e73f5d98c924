"""Lowers traced terms to sympy: unevaluated, in the author's order, or as a closed form."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import sympy

from ..dsl.types import NOT_APPLICABLE, TOLERANCE
from .derivations import Derivations, Step
from .paths import Cell
from .terms import Term

Leaf = Callable[[Term], Any]

# A closed form keeps a quantity's name once its own form is longer than this, in operations.
LONGEST_INLINED = 60


def _negative(value: Any) -> Any:
    return sympy.Mul(-1, value, evaluate=False)


def _inverse(value: Any) -> Any:
    return sympy.Pow(value, -1, evaluate=False)


def _held(function: Any) -> Callable[..., Any]:
    return lambda *parts: function(*parts, evaluate=False)


def _cases(*parts: Any) -> Any:
    pairs = [(value, when) for when, value in zip(parts[::2], parts[1::2], strict=False)]
    return sympy.Piecewise(*pairs, *((last, True) for last in parts[len(pairs) * 2 :]))


_add, _multiply, _max, _min = map(_held, (sympy.Add, sympy.Mul, sympy.Max, sympy.Min))
LOWERED: dict[str, Callable[..., Any]] = {
    "+": _add,
    "sum": _add,
    "-": lambda left, right: _add(left, _negative(right)),
    "*": _multiply,
    "/": lambda left, right: _multiply(left, _inverse(right)),
    "^": _held(sympy.Pow),
    "mean": lambda *parts: _multiply(_add(*parts), _inverse(sympy.Integer(len(parts)))),
    "negate": _negative,
    "abs": _held(sympy.Abs),
    "ln": _held(sympy.log),
    "log10": lambda value: _multiply(_held(sympy.log)(value), _inverse(sympy.log(10))),
    "ceil": _held(sympy.ceiling),
    "min": _min,
    "max": _max,
    "clamp": lambda value, low, high: _min(_max(value, low), high),
    "<": _held(sympy.Lt),
    "<=": _held(sympy.Le),
    ">": _held(sympy.Gt),
    ">=": _held(sympy.Ge),
    "==": _held(sympy.Eq),
    "!=": _held(sympy.Ne),
    "among": lambda value, *labels: sympy.Or(*(sympy.Eq(value, x, evaluate=False) for x in labels)),
    "outside": lambda value, *others: sympy.And(
        *(sympy.Ne(value, x, evaluate=False) for x in others)
    ),
    "not": sympy.Not,
    "cases": _cases,
    "either": lambda first, *_: first,
    "lookup": lambda found: found,
    "list": sympy.Tuple,
    "fallback": sympy.Function("fallback"),
}
LOWERED |= dict.fromkeys(("and", "all", "judge"), sympy.And) | dict.fromkeys(
    ("or", "any"), sympy.Or
)
LOWERED |= {
    name: _held(getattr(sympy, name))
    for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "floor")
}


def lower(term: Term, leaf: Leaf, opaque: tuple[str, ...] = ()) -> Any:
    """The term in unevaluated sympy. `leaf` gives single values, and terms of an opaque kind."""
    if not term.parts or term.kind in opaque or term.kind not in LOWERED:
        return leaf(term)
    return LOWERED[term.kind](*(lower(part, leaf, opaque) for part in term.parts))


def exact(term: Term) -> Any:
    """A known value in SI, as the decimal that it stands for."""
    if term.type.kind == "boolean":
        return sympy.true if term.value else sympy.false
    if term.symbol == "π":
        return sympy.pi
    return sympy.Rational(*Fraction(f"{float(term.value):.15g}").as_integer_ratio())


def text(expression: Any) -> str:
    """With decimals as the norm writes them, not fractions."""
    fractions = (f for f in expression.atoms(sympy.Rational) if f.q > 1 and 10**15 % f.q == 0)
    halves = {power.exp for power in expression.atoms(sympy.Pow)}
    decimals = {f: sympy.Float(f, 15) for f in fractions if f not in halves}
    return str(sympy.sstr(expression.xreplace(decimals), full_prec=False)).replace("**", "^")


def redo(term: Term) -> float | bool:
    """Work a known term out again from its leaves, in sympy and apart from numpy."""
    if term.kind in ("<", "<=", ">", ">=", "==", "!="):
        left, right = (float(redo(side)) for side in term.parts)
        equal = abs(left - right) <= TOLERANCE * max(abs(left), abs(right))
        sign = "==" if equal else "<" if left < right else ">"
        return sign != "==" if term.kind == "!=" else sign[0] in term.kind
    logical = ("and", "or", "all", "any", "judge", "not", "either")
    if term.type.kind == "boolean" and term.kind in logical and term.parts:
        parts = [bool(redo(part)) for part in term.parts if part.state != NOT_APPLICABLE]
        return bool(LOWERED[term.kind](*parts))
    result = lower(term, exact).doit()
    return bool(result) if term.type.kind == "boolean" else float(result.evalf(30))


def agrees(term: Term) -> bool:
    """Whether sympy comes to the term's value. Where large parts cancel, they set the margin."""
    if term.type.kind == "boolean":
        return redo(term) == bool(term.value)
    return bool(abs(redo(term) - term.value) <= 10 * TOLERANCE * _largest(term))


def _largest(term: Term) -> float:
    if term.kind in ("*", "/") and not term.value:
        return math.prod(max(_largest(part), 1) for part in term.parts)
    own = abs(term.value) if term.type.kind == "number" else 0.0
    return max([own, *map(_largest, term.parts)]) if term.kind not in ("*", "/") else float(own)


@dataclass
class ClosedForm:
    """`expression` is in SI units, and holds while the `conditions` do."""

    expression: Any
    facts: dict[Any, Step] = field(default_factory=dict)
    kernels: dict[Any, Step] = field(default_factory=dict)
    tables: dict[Any, Term] = field(default_factory=dict)
    named: dict[Any, Any] = field(default_factory=dict)  # parts too long to write in place
    conditions: list[tuple[str, Term]] = field(default_factory=list)


def closed_form(derivations: Derivations, cell: Cell) -> ClosedForm:
    return _Unfolding(derivations).run(cell)


def _is_fixed(term: Term) -> bool:
    return term.kind == "literal"


class _Unfolding:
    def __init__(self, derivations: Derivations) -> None:
        self.derivations = derivations
        self.forms: dict[Cell, Any] = {}
        self.form = ClosedForm(None)

    def run(self, cell: Cell) -> ClosedForm:
        for step in self.derivations.upwards([cell], self.forms):
            self.step = step
            self.forms[step.cell] = self._of_step(step, step.cell == cell)
        form = self.form
        form.expression = self.forms[cell]
        used = set(form.expression.atoms(sympy.Symbol, sympy.core.function.AppliedUndef))
        for symbol in reversed(form.named):
            if symbol in used:
                used |= form.named[symbol].atoms(sympy.Symbol, sympy.core.function.AppliedUndef)
        for part in (form.facts, form.kernels, form.tables, form.named):
            for symbol in [key for key in part if key not in used]:
                del part[symbol]
        chain = self.derivations.chain([cell])
        form.conditions = [(step.path, test) for step in chain for test in step.working.conditions]
        return form

    def _of_step(self, step: Step, is_target: bool) -> Any:
        symbol = sympy.Symbol(step.path)
        if step.term is None:
            self.form.facts[symbol] = step
            return symbol
        try:
            form = lower(step.term, self._leaf, ("lookup",)).doit()
        except (TypeError, ValueError):  # sympy has no form for it, as for a choice among labels
            self.form.kernels[symbol] = step
            return symbol
        if is_target or sympy.count_ops(form) <= LONGEST_INLINED:
            return form
        self.form.named[symbol] = form
        return symbol

    def _leaf(self, term: Term) -> Any:
        if term.kind == "read" and term.cell in self.forms:
            return self.forms[term.cell]
        if term.kind == "kernel":
            own = term is self.step.term
            symbol = sympy.Symbol(
                self.step.path if own else f"{self.step.path}:{len(self.form.kernels)}"
            )
            self.form.kernels[symbol] = self.step
            return symbol
        if term.kind == "lookup" and not (term.known and all(map(_is_fixed, term.keys))):
            name = term.written
            keys = (lower(key, self._leaf, ("lookup",)).doit() for key in term.keys)
            applied = sympy.Function(name)(*keys)
            self.form.tables[applied] = term
            return applied
        if not term.known:
            return sympy.Symbol(term.symbol or "undefined")
        if term.type.labels:
            return sympy.Symbol(term.type.labels.labels[int(term.value)])
        return sympy.Symbol(term.written) if term.type.kind in ("record", "text") else exact(term)
