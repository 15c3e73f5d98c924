"""Lays rule text out in the one style. Within a part, the author's line breaks are kept."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise, zip_longest

from lark import Token

from .diagnostics import Source, Span, fault
from .layout import statements_of
from .parser import parse

WIDTH = 100
_STEP = "  "
_PARTS = {"APPLIES", "EXCEPT", "ON", "READING", "EXPECT", "CASES", "GIVEN", "ILLEGIBLE", "PARTLY"}
_PARTS |= {"ACROSS", "DIRECTION", "STYLE"}
_FORCES = {"SHALL", "AS_A_RULE", "RECOMMENDED"}
_OPERANDS = {"NAME", "NUMBER", "CLOSE", "CLOSE_INDEX", "TRUE", "FALSE", "NOT_APPLICABLE", "STRING"}
_PIECE = re.compile(r'"(?:[^"\\]|\\.)*"')


def formatted(source: Source) -> str:
    lines = _Layout(source).run()
    text = "".join(f"{line}\n" for line in _aligned(lines))
    if parse(Source(source.path, text)) != parse(source):
        message = "laying this file out would change its meaning, so it is left as it is"
        raise fault("format", message, Span(source, 0, 0), "put each statement on its own line")
    return text


class _Layout:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.lines: list[str] = []
        self.done = 0  # how far into the source

    def run(self) -> list[str]:
        in_clause, repeats = False, 0
        for statement in statements_of(self.source):
            kinds = [token.type for token in statement[:2]]
            is_clause = "CLAUSE" in kinds and kinds[0] != "DROP"
            is_outer = is_clause or kinds[0] in ("PACK", "AMENDMENT", "RENUMBER")
            in_clause |= is_clause
            repeats -= kinds[0] == "END"
            self._statement(statement, 0 if is_outer else in_clause + repeats, is_clause)
            repeats += kinds[0] == "REPEAT"
        self._gap(len(self.source.text), 0)
        while self.lines and not self.lines[-1]:
            self.lines.pop()
        return self.lines

    def _gap(self, until: int, level: int, blank_first: bool = False) -> bool:
        """Carry over the comments and blank lines before a token; say if a line ended there."""
        first, *rest = (part.strip() for part in self.source.text[self.done : until].split("\n"))
        if first and self.lines:
            self.lines[-1] += f"  {first}"
        elif first:
            self.lines.append(first)
        own_lines = rest[:-1] + [last for last in rest[-1:] if last]
        for line in [""] * (blank_first and self.done > 0) + own_lines:
            if line or (self.lines and self.lines[-1]):
                self.lines.append(_STEP * level + line if line else "")
        return bool(rest)

    def _statement(self, statement: list[Token], level: int, is_clause: bool) -> None:
        is_rule = "RULE" in (statement[0].type, statement[1].type)
        parts = _PARTS | _FORCES if is_rule else _PARTS
        several_cases = sum(token.type == "EQUAL" for token in statement) > 1
        several_cases &= statement[0].type not in ("EXAMPLE", "SCENARIO")
        inside = level + 1  # of a line that continues the one above
        self._gap(statement[0].start_pos or 0, level, blank_first=is_clause)
        self._put(statement[0], _STEP * level, True, inside)
        earlier = ""
        for before, token in pairwise(statement):
            opens = token.type in parts and before.type != "PARTLY"
            opens = opens or (token.type == "EQUAL" and several_cases)
            broken = "\n" in self.source.text[self.done : token.start_pos]
            begins_body = token.type in ("EQUAL", "NOTE") and broken and inside == level + 1
            here = level + 1 if opens or begins_body else inside
            self._gap(token.start_pos or 0, here)
            if opens or broken or "ROW" in (token.type, before.type):
                inside = level + 2 if opens or (begins_body and token.type == "EQUAL") else inside
                self._put(token, _STEP * here, True, inside)
            elif token.type == "AZ" and self._too_long(token):
                self._put(token, _STEP * inside, True, inside)
            else:
                self._put(token, _space(earlier, before, token), False, inside)
            earlier = before.type

    def _too_long(self, token: Token) -> bool:
        piece = _PIECE.search(self.source.text, token.end_pos or 0)
        return len(self.lines[-1]) + len(f" az {piece[0] if piece else ''}") > WIDTH

    def _put(self, token: Token, lead: str, fresh_line: bool, inside: int) -> None:
        first, *rest = _PIECE.findall(token) if token.type == "STRING" else [str(token)]
        if token.type == "NUMBER":
            first = re.sub(r"^([0-9.]+(?:e[-+]?[0-9]+)?) *(?=[^0-9.e°])", r"\1 ", first)
        if fresh_line:
            self.lines.append(lead + first)
        else:
            self.lines[-1] += lead + first
        self.lines += (f"{_STEP * inside}... {piece}" for piece in rest)
        self.done = token.end_pos or 0


def _space(earlier: str, before: Token, token: Token) -> str:
    if token.type in ("CLOSE", "CLOSE_INDEX", "COMMA", "COLON", "DOT", "POWER", "LSQB"):
        return ""
    is_sign = before.type == "MINUS" and earlier not in _OPERANDS
    is_call = token.type == "OPEN" and before.type == "NAME"
    return "" if is_sign or is_call or before.type in ("OPEN", "DOT", "POWER", "LSQB") else " "


def _aligned(lines: list[str]) -> Iterator[str]:
    for is_table, group in groupby(lines, key=lambda line: line.lstrip().startswith("|")):
        if not is_table:
            yield from group
            continue
        split = [line.split("|") for line in group]
        rows = [[cell.strip() for cell in parts[1:-1]] for parts in split]
        widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
        for parts, row in zip(split, rows, strict=True):
            cells = (f" {cell.ljust(width)} " for cell, width in zip(row, widths, strict=False))
            yield "|".join([parts[0], *cells, parts[-1]])
