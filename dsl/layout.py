"""Where each statement lies in a file, told from its tokens."""

from bisect import bisect_right
from functools import lru_cache
from textwrap import dedent

from lark import Token

from .diagnostics import Source, Span
from .parser import tokens

_OPENERS = {"PACK", "CLAUSE", "AMENDMENT", "RENUMBER", "DROP", "REPLACE", "REPEAT", "END"}
_OPENERS |= {"RECORD", "RECORDS", "SERIES", "ASSUME", "PLOT", "CLASS", "SPELL", "FACT", "CONSTANT"}
_OPENERS |= {"QUANTITY", "DERIVE", "FUNCTION", "TABLE", "RULE", "REVIEW", "SCENARIO", "EXAMPLE"}


@lru_cache(maxsize=64)
def statements_of(source: Source) -> list[list[Token]]:
    """The tokens of each statement. `repeat …` and `end repeat` count as statements."""
    found: list[list[Token]] = []
    before = ""
    for token in tokens(source):
        if token.type in _OPENERS and before not in ("REPLACE", "DROP", "END", "COLON"):
            found.append([])
        found[-1].append(token)
        before = token.type
    return found


def statement_text(span: Span) -> str:
    """The whole statement that holds this place, as its author wrote it."""
    statements = statements_of(span.source)
    own = statements[bisect_right(statements, span.start, key=lambda s: s[0].start_pos or 0) - 1]
    first = Span(span.source, own[0].start_pos or 0, own[-1].end_pos or 0)
    return dedent(" " * (first.column - 1) + first.text)
