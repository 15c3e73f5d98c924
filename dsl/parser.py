"""Parses one file with Lark, and words its syntax errors."""

import re
import threading
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, UnexpectedInput, UnexpectedToken

from . import syntax as s
from .builder import Builder
from .diagnostics import RuleError, Source, Span, choices, fault, suggest
from .units import ATOMS, UNIT_PATTERN

MAX_NESTING = 60
_BUILDER = Builder()
_BUILDER_IN_USE = threading.Lock()
_TERMINALS = {
    "NAME": "a name",
    "NUMBER": "a number",
    "STRING": "a text in double quotes",
    "REFERENCE": "a number such as 6.1.5",
    "TYPE": "a type or a unit",
    "PATH": "a name",
    "VALUE": "a value",
    "ROW": "a table row",
    "COMPARE": "a comparison",
    "DROPPED": "the kind of statement to drop",
    "DIRECTION": "'upwards', 'downwards'",
    "STYLE": "'line', 'points', 'steps'",
    "$END": "the end of the file",
}


@cache
def _lark() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar.replace("UNITS", UNIT_PATTERN), parser="lalr", transformer=_BUILDER)


@lru_cache(maxsize=512)
def parse(source: Source) -> tuple[s.Statement, ...]:
    with _BUILDER_IN_USE:
        _BUILDER.source = source
        try:
            statements: tuple[s.Statement, ...] = _lark().parse(source.text)  # type: ignore[assignment]
        except UnexpectedInput as error:
            raise _syntax_error(source, error) from None
    for statement in statements:
        _refuse_deep_nesting(statement)
    return statements


def tokens(source: Source) -> list[Token]:
    """The tokens of a file that parses, as the parser saw them. Comments lie in the gaps."""
    parse(source)
    with _BUILDER_IN_USE:
        _BUILDER.source = source
        return list(_lark().parse_interactive(source.text).iter_parse())


def keywords() -> list[str]:
    patterns = (terminal.pattern for terminal in _lark().terminals)
    return sorted(p.value for p in patterns if p.type == "str" and p.value.isidentifier())


def children(node: object) -> Iterator[s.Syntax]:
    """The syntax nodes directly inside `node`."""
    parts = node if isinstance(node, tuple) else [getattr(node, n) for n in _fields(node)]
    for part in parts:
        if isinstance(part, s.Syntax):
            yield part
        elif isinstance(part, tuple):
            yield from children(part)


def _fields(node: Any) -> Iterator[str]:
    return (name for name in node.__dataclass_fields__ if name != "span")


def _refuse_deep_nesting(statement: s.Statement) -> None:
    level: list[s.Syntax] = [statement]
    for _ in range(MAX_NESTING):
        level = [child for node in level for child in children(node)]
        if not level:
            return
    message = f"this is nested more than {MAX_NESTING} levels deep"
    raise fault("too-deep", message, statement.span, "name its parts as quantities")


def _syntax_error(source: Source, error: UnexpectedInput) -> RuleError:
    text = source.text
    at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    start = len(text.rstrip()) if at_end else error.pos_in_stream or 0
    word = re.match(r'\w+|"[^"\n]*"|[<>=!]=|.?', text[start:], re.DOTALL)
    found = word[0] if word else ""
    span = Span(source, start, start + len(found))
    allowed = error.accepts if isinstance(error, UnexpectedToken) else getattr(error, "allowed", ())
    expected = sorted({_describe(name) for name in allowed or () if name[:8] != "__IGNORE"})
    keywords = [name.strip("'") for name in expected if name[1:-1].isidentifier()]
    hint = f"expected {choices(expected, 12)}"
    if at_end:
        return fault("syntax", "the file ends in the middle of a statement", span, hint)
    if found == '"':
        hint = 'close it with ", or continue a long one as "first part" ... "second part"'
        return fault("syntax", "this text is not closed on its line", span, hint)
    if found == "|":
        return fault("syntax", "this table row does not end with |", span, "add the last |")
    if found == "=" and "a comparison" in expected:
        return fault("syntax", "'=' is not expected here", span, "compare with ==")
    if re.search(r"(?<![\w.])[0-9][0-9.]* *$", text[max(0, start - 30) : start]):
        if found.isidentifier() and "'*'" in expected and not suggest(found, keywords):
            hint = suggest(found, ATOMS, "to multiply, write *")
            return fault("unknown-unit", f"'{found}' is not a known unit", span, hint)
        if re.match(r",[0-9]", text[start:]):
            return fault("syntax", "',' is not expected here", span, "write decimals with a point")
    shown = found if found.isprintable() else ascii(found)[1:-1]
    return fault("syntax", f"'{shown}' is not expected here", span, suggest(found, keywords, hint))


def _describe(terminal: str) -> str:
    return _TERMINALS.get(terminal) or f"'{_lark().get_terminal(terminal).pattern.value}'"
