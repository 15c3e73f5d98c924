"""Solves a requirement for one fact in sympy, where nothing but algebra lies between them."""

from collections.abc import Iterator
from typing import Any

import sympy

from .derivations import Derivations
from .paths import Cell
from .symbolic import LONGEST_INLINED, LOWERED, exact
from .terms import Term


class _NoFormError(Exception):
    """A table or a kernel stands between the fact and the limit."""


def limits(derivations: Derivations, term: Term | None, cell: Cell) -> tuple[list[float], str]:
    """The values of a fact at which a requirement's two sides meet, and its equations."""
    unknown = sympy.Symbol(derivations.paths.of(cell))
    forms: dict[Cell, Any] = {}  # None for a value that does not depend on the fact

    def depends(part: Term) -> bool:
        return any(leaf.cell and forms.get(leaf.cell) is not None for leaf in _leaves(part))

    def form(part: Term) -> Any:
        if not depends(part) and part.known and part.type.kind == "number":
            return exact(part)
        if part.kind == "read" and part.cell and forms.get(part.cell) is not None:
            return forms[part.cell]
        if part.kind not in ("+", "-", "*", "/", "^", "sum", "negate", "sqrt"):
            raise _NoFormError
        found = LOWERED[part.kind](*map(form, part.parts)).doit()
        if sympy.count_ops(found) > LONGEST_INLINED:
            raise _NoFormError
        return found

    roots, equations = [], []
    try:
        tests = [test for test in _comparisons(term) if test.parts[0].type.kind == "number"]
        read = [leaf.cell for test in tests for leaf in _leaves(test) if leaf.cell]
        for step in derivations.upwards(read, forms):
            derived = form(step.term) if step.term and depends(step.term) else None
            forms[step.cell] = unknown if step.cell == cell else derived
        for test in filter(depends, tests):
            left, right = map(form, test.parts)
            top = sympy.together(left - right).as_numer_denom()[0].as_poly(unknown)
            if top is None or top.degree() > 4 or not top.domain.is_Exact:
                raise _NoFormError
            roots += (
                [float(root) for root in top.nroots() if root.is_real] if top.degree() > 0 else []
            )
            equations.append(f"{_rounded(left)} {test.kind} {_rounded(right)}")
    except _NoFormError:
        return [], ""
    return roots, "; ".join(equations)


def _rounded(expression: Any) -> str:
    return str(sympy.sstr(expression.evalf(6), full_prec=False)).replace("**", "^")


def _comparisons(term: Term | None) -> Iterator[Term]:
    if term is not None:
        yield from (
            [term]
            if term.kind in ("<", "<=", ">", ">=")
            else (t for p in term.parts for t in _comparisons(p))
        )


def _leaves(term: Term) -> Iterator[Term]:
    yield term
    yield from (leaf for part in (*term.parts, *term.keys) for leaf in _leaves(part))
