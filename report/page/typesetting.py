"""A term as a small tree that the page's script turns into MathML.

A string is a token, whose first letter says its kind: i for an identifier, n for a number, o for
an operator and t for text. A list is a MathML element's name and its children.
"""

import re

from ...dsl.language import comma
from ...engine import printing
from ...engine.terms import Term

Math = str | list["Math"]
_SUBSCRIPTED = re.compile(r"(?<![\w«])([^\W\d_][′″]?)(?:_([^\W_][^\W_]*(?:,[^\W_]+)*))?(?![\w»])")
_CALLS = ("min", "max", "clamp", "mean", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "ln")


def symbol(text: str) -> Math:
    """Single letters are set in italics, with their subscripts; words stay words."""
    found: list[Math] = ["mrow"]
    done = 0
    for letter in _SUBSCRIPTED.finditer(text) if "«" not in text[:1] else ():
        found += [f"t{text[done : letter.start()]}"] * (letter.start() > done)
        found.append(["msub", f"i{letter[1]}", f"t{letter[2]}"] if letter[2] else f"i{letter[1]}")
        done = letter.end()
    rest, underscore, index = text[done:].partition(")_")
    found += [f"t{rest}"] * bool(rest) + [["msub", "o)", f"t{index}"]] * bool(underscore)
    return found[1] if len(found) == 2 else found


def typeset(term: Term, digits: int | None) -> Math:
    """With `digits`, in numbers; without, in symbols."""
    kind, parts = term.kind, term.parts
    if digits is None and term.symbol:
        return symbol(term.symbol)
    if parts and (kind == "lookup" or (kind in printing.INFIX and len(parts) == 1)):
        return typeset(parts[0], digits)
    if kind == "/":
        return ["mfrac", *(typeset(part, digits) for part in parts)]
    if kind == "sqrt":
        return ["msqrt", typeset(parts[0], digits)]
    if kind == "^":
        return ["msup", _operand(term, 0, digits), typeset(parts[1], digits)]
    if parts and kind in printing.INFIX and kind != "either":
        sign = printing.infix_sign(kind)
        between = f"t{sign}" if sign.strip().isalpha() else f"o{sign.strip()}"
        operands = (_operand(term, at, digits) for at in range(len(parts)))
        return ["mrow", *[piece for operand in operands for piece in (between, operand)][1:]]
    if parts and kind in _CALLS:
        listed = [piece for part in parts for piece in (f"t{comma()}", typeset(part, digits))][1:]
        return ["mrow", f"t{kind}", ["mrow", "o(", *listed, "o)"]]
    text = printing.printed(term, digits)
    return symbol(text) if digits is None and parts else f"n{text}"


def _operand(term: Term, at: int, digits: int | None) -> Math:
    part = term.parts[at]
    inner = typeset(part, digits)
    # A fraction bar groups by itself, except under a power.
    is_fraction = isinstance(inner, list) and inner[0] == "mfrac" and term.kind != "^"
    bracketed = printing.is_bracketed(term, at, digits) and not is_fraction
    return ["mrow", "o(", inner, "o)"] if bracketed else inner
