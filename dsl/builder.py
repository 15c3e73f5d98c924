"""Builds the syntax tree as Lark reduces each production; methods are named after those."""

import math
import re
from dataclasses import replace
from typing import Any

from lark import Token, Transformer, v_args

from . import syntax as s
from .diagnostics import Source, Span, fault
from .text import Text

_NUMBER = re.compile(r"([0-9.]+(?:e[-+]?[0-9]+)?) *(.*)")
_PIECE = re.compile(r'"((?:[^"\\]|\\.)*)"')
_REPEATABLE = {"readings", "applies", "requirements", "exceptions", "referrals"} | {
    *("given", "expect", "cases", "uses", "valid", "also", "curves")
}
Part = tuple[str, Any, Span]  # a field of the statement, its value, and where it was written


def _parts(parts: tuple[Part, ...]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value, span in parts:
        if key in _REPEATABLE:
            found[key] = found.get(key, ()) + value
        elif key in found:
            raise fault("repeated-part", f"'{key}' is stated twice", span, "keep one of them")
        else:
            found[key] = value
    return found


def _definition(kind: type[s.Definition], name: s.Word, rest: Any, **known: Any) -> s.Definition:
    body = next(item for item in rest if isinstance(item, s.Expression))
    parts = _parts(tuple(item for item in rest if item is not body))
    return kind(name.span, name, body, **known, **parts)


@v_args(inline=True)
class Builder(Transformer[Token, Any]):
    source = Source("", "")
    last = Span(source, 0, 0)  # the latest string, since a Text has no place of its own

    def _span(self, token: Token) -> Span:
        return Span(self.source, token.start_pos or 0, token.end_pos or 0)

    def name(self, token: Token | s.Word) -> s.Word:
        return token if isinstance(token, s.Word) else s.Word(self._span(token), str(token))

    number = path = value = dropped = name

    def type(self, token: Token) -> s.Word:
        return s.Word(self._span(token), str(token))

    def string(self, token: Token) -> s.Word:
        self.last = self._span(token)
        return s.Word(self.last, re.sub(r"\\(.)", r"\1", " ".join(_PIECE.findall(token))))

    def text(self, english: s.Word, azerbaijani: s.Word | None) -> Text:
        return Text(english.text, azerbaijani.text if azerbaijani else "")

    def field(self, record: s.Word, name: s.Word) -> s.Word:
        return s.Word(record.span.to(name.span), f"{record.text}.{name.text}")

    def start(self, *items: Any) -> tuple[Any, ...]:
        return items

    names = substitution = interpolated = start

    def rows(self, *tokens: Token) -> s.Rows:
        return tuple(self._cells(token) for token in tokens)

    def _cells(self, row: Token) -> tuple[s.Word, ...]:
        cells = []
        for cell in re.finditer(r"(?<=\|)[^|]*(?=\|)", row):
            text = cell[0].strip()
            start = (row.start_pos or 0) + cell.start() + max(cell[0].find(text), 0)
            cells.append(s.Word(Span(self.source, start, start + len(text)), text))
        return tuple(cells)

    # Parts of statements

    def document(self, word: s.Word) -> Part:
        return "document", word.text, word.span

    def uses(self, names: tuple[s.Word, ...]) -> Part:
        return "uses", names, names[0].span

    def informative(self) -> Part:
        return "informative", True, self.last

    def guidance(self) -> Part:
        return "guidance", True, self.last

    def illegible(self, text: Text) -> Part:
        return "illegible", text, self.last

    def partly_illegible(self, text: Text) -> Part:
        return "partly_illegible", text, self.last

    def symbol(self, word: s.Word) -> Part:
        return "symbol", word.text, word.span

    def formula(self, word: s.Word) -> Part:
        return "formula", word.text, word.span

    def note(self, text: Text) -> Part:
        return "note", text, self.last

    def reading(self, text: Text) -> Part:
        return "readings", (text,), self.last

    def valid(self, *bounds: tuple[str, s.Number]) -> Part:
        return "valid", bounds, self.last

    def bound(self, operator: Token, minus: Token | None, token: Token) -> tuple[str, s.Number]:
        number = self.literal(token)
        return str(operator), replace(number, value=-number.value) if minus else number

    def default(self, value: s.Expression) -> Part:
        return "default", value, value.span

    def optional(self) -> Part:
        return "optional", True, self.last

    def fixed(self, _: Token) -> Part:
        return "fixed", True, self.last

    def also(self, *words: s.Word) -> Part:
        return "also", tuple(word.text for word in words), self.last

    def applies(self, condition: s.Expression) -> Part:
        return "applies", (condition,), condition.span

    def requirement(self, force: s.Word, test: s.Expression, when: s.Expression | None) -> Part:
        return "requirements", (s.Requirement(test.span, force, test, when),), test.span

    force = subject = name

    def exception(self, condition: s.Expression, value: s.Expression) -> Part:
        return "exceptions", (s.Case(condition.span, condition, value),), condition.span

    def referral(self, outcome: s.Word, when: s.Expression | None, question: s.Question) -> Part:
        return "referrals", (s.Referral(outcome.span, outcome, when, question),), outcome.span

    def question(self, text: Text) -> s.Question:
        return s.Question(self.last, text)

    def parameter(self, name: s.Word, kind: s.Word, edges: Any) -> s.Parameter:
        return s.Parameter(name.span, name, kind, edges)

    def given(self, *settings: s.Setting) -> Part:
        return "given", settings, settings[0].span

    def given_records(self, name: s.Word, rows: s.Rows) -> Part:
        return "given", (s.GivenRecords(name.span, name, rows),), name.span

    def setting(self, path: s.Word, value: s.Word) -> s.Setting:
        return s.Setting(path.span.to(value.span), path, value)

    expectation = setting

    def expect(self, *settings: s.Setting) -> Part:
        return "expect", settings, settings[0].span

    def example_cases(self, rows: s.Rows) -> Part:
        return "cases", (rows,), rows[0][0].span

    # Statements

    def pack(self, name: s.Word, title: Text, *parts: Part) -> s.Pack:
        return s.Pack(name.span, name, title, **_parts(parts))

    def clause(self, number: s.Word, title: Text | None, *parts: Part) -> s.Clause:
        return s.Clause(number.span, number, title, **_parts(parts))

    def amendment(self, edition: s.Word, pack: s.Word, title: Text) -> s.Amendment:
        return s.Amendment(edition.span, edition, pack, title)

    def renumber(self, *numbers: s.Word) -> s.Renumber:
        return s.Renumber(numbers[0].span, numbers[:-1], numbers[-1])

    def replace(self, statement: s.Declaration | s.Clause) -> s.Replace:
        return s.Replace(statement.span, statement)

    def drop(self, kind: Token, name: s.Word) -> s.Drop:
        return s.Drop(name.span, str(kind), name)

    def drop_clause(self, number: s.Word) -> s.Drop:
        return s.Drop(number.span, "clause", number)

    def repeat(self, names: tuple[s.Word, ...], *rest: Any) -> s.Repeat:
        substitutions = tuple(item for item in rest if isinstance(item, tuple))
        return s.Repeat(names[0].span, names, substitutions, rest[len(substitutions) :])

    def single_record(self, name: s.Word, title: Text, fixed: Token | None) -> s.Records:
        return s.Records(name.span, name, title, single=True, ordered=False, fixed=bool(fixed))

    def records(
        self, name: s.Word, ordered: Token | None, title: Text, fixed: Token | None
    ) -> s.Records:
        return s.Records(
            name.span, name, title, single=False, ordered=bool(ordered), fixed=bool(fixed)
        )

    def listed_class(self, name: s.Word, ordered: Token | None, *labels: s.Word) -> s.LabelClass:
        return s.LabelClass(name.span, name, bool(ordered), labels=labels)

    def described_class(self, name: s.Word, ordered: Token | None, rows: s.Rows) -> s.LabelClass:
        return s.LabelClass(name.span, name, bool(ordered), rows=rows)

    def table_class(self, name: s.Word, ordered: Token | None, table: s.Word) -> s.LabelClass:
        return s.LabelClass(name.span, name, bool(ordered), table=table)

    def spelling(self, written: s.Word, label: s.Word, label_class: s.Word) -> s.Spelling:
        return s.Spelling(written.span, written, label, label_class)

    def fact(self, name: s.Word, kind: s.Word, title: Text, *parts: Part) -> s.Fact:
        return s.Fact(name.span, name, kind, title, **_parts(parts))

    def series(self, name: s.Word, title: Text, *rest: Any) -> s.Definition:
        return _definition(s.Series, name, rest, title=title)

    def assume(self, name: s.Word, condition: s.Expression, reason: Text) -> s.Assume:
        return s.Assume(name.span, name, condition, reason)

    def constant(self, name: s.Word, title: Text, *rest: Any) -> s.Definition:
        return _definition(s.Constant, name, rest, title=title)

    def quantity(self, name: s.Word, kind: s.Word, title: Text, *rest: Any) -> s.Definition:
        return _definition(s.Quantity, name, rest, type=kind, title=title)

    def derive(self, name: s.Word, *rest: Any) -> s.Definition:
        return _definition(s.Derive, name, rest)

    def function(self, name: s.Word, *rest: Any) -> s.Definition:
        parameters = tuple(item for item in rest if isinstance(item, s.Parameter))
        kind, title, *others = rest[len(parameters) :]
        return _definition(s.Function, name, others, type=kind, title=title, parameters=parameters)

    def table(self, number: s.Word | None, name: s.Word, *rest: Any) -> s.Table:
        keys = tuple(item for item in rest if isinstance(item, s.Parameter))
        kind, title, *others = rest[len(keys) :]
        rows = next(item for item in others if not isinstance(item[0], str))
        parts = _parts(tuple(item for item in others if item is not rows))
        cited = number.text if number else ""
        return s.Table(name.span, name, cited, keys, kind, title, rows, **parts)

    def rule(self, name: s.Word, subject: s.Word | None, title: Text, *parts: Part) -> s.Rule:
        found = _parts(parts)
        force = found["requirements"][0].force.text
        return s.Rule(name.span, name, subject, title, force, **found)

    def review(self, name: s.Word, subject: Any, force: Any, title: Text, *parts: Part) -> s.Rule:
        stated = force.text if force else "shall"
        return s.Rule(name.span, name, subject, title, stated, **_parts(parts))

    def plot(self, name: s.Word, subject: s.Word | None, title: Text, *parts: Part) -> s.Plot:
        return s.Plot(name.span, name, subject, title, **_parts(parts))

    def across(self, title: Text, unit: s.Word) -> Part:
        return "x", s.Axis(unit.span, title, unit), unit.span

    def along(self, direction: Token, title: Text, unit: s.Word) -> Part:
        return "y", s.Axis(unit.span, title, unit, direction == "downwards"), unit.span

    def curve(
        self, style: Token, origin: Token | None, title: Text, x: s.Expression, y: Any
    ) -> Part:
        return "curves", (s.Curve(x.span, str(style), title, x, y, bool(origin)),), x.span

    def scenario(self, name: s.Word, base: s.Word | None, *parts: Part) -> s.Scenario:
        return s.Scenario(name.span, name, base, **_parts(parts))

    def example(self, title: s.Word, base: s.Word | None, *parts: Part) -> s.Example:
        return s.Example(title.span, title, base, **_parts(parts))

    # Expressions

    def plain_definition(self, body: s.Expression) -> s.Expression:
        return body

    def case(self, value: s.Expression, condition: s.Expression) -> s.Case:
        return s.Case(condition.span, condition, value)

    def cases(self, *items: Any) -> s.Cases:
        return s.Cases(items[0].value.span.to(items[0].span), items[:-1], items[-1])

    def conditional(self, token: Token, *parts: s.Expression) -> s.Cases:
        condition, value, otherwise = parts
        case = s.Case(condition.span, condition, value)
        return s.Cases(self._span(token).to(otherwise.span), (case,), otherwise)

    def binary(self, left: s.Expression, operator: str, right: s.Expression) -> s.Binary:
        return s.Binary(left.span.to(right.span), str(operator), left, right)

    def unary(self, operator: Token, operand: s.Expression) -> s.Unary:
        return s.Unary(self._span(operator).to(operand.span), str(operator), operand)

    def comparison(self, *chain: Any) -> s.Binary:
        links = [self.binary(*chain[at : at + 3]) for at in range(0, len(chain) - 2, 2)]
        joined: s.Binary = links[0]
        for link in links[1:]:
            joined = self.binary(joined, "and", link)
        return joined

    def membership(self, subject: s.Expression, negated: Token | None, *rest: Any) -> s.Membership:
        span = subject.span.to(self._span(rest[-1]))
        return s.Membership(span, subject, rest[:-1], bool(negated))

    def attribute(self, base: s.Expression, name: s.Word) -> s.Attribute:
        return s.Attribute(base.span.to(name.span), base, name)

    def index(self, base: s.Expression, position: s.Expression, close: Token) -> s.Index:
        return s.Index(base.span.to(self._span(close)), base, position)

    def literal(self, token: Token) -> s.Number:
        digits, unit = _NUMBER.findall(token)[0]
        if not math.isfinite(float(digits)):
            raise fault("syntax", "this number is too large", self._span(token))
        return s.Number(self._span(token), float(digits), unit, digits)

    def keyword(self, token: Token) -> s.Keyword:
        return s.Keyword(self._span(token), str(token))

    def undefined(self, token: Token, reason: Text) -> s.Undefined:
        return s.Undefined(self._span(token), reason)

    def reference(self, word: s.Word) -> s.Name:
        return s.Name(word.span, word.text)

    def quoted(self, word: s.Word) -> s.Quoted:
        return s.Quoted(word.span, word.text)

    def bracketed(self, opening: Token, inner: s.Expression, close: Token) -> s.Expression:
        return replace(inner, span=self._span(opening).to(self._span(close)))

    def in_unit(self, opening: Token, inner: s.Expression, unit: s.Word, close: Token) -> s.InUnit:
        return s.InUnit(self._span(opening).to(self._span(close)), inner, unit)

    def call(self, name: s.Word, _opening: Token, *rest: Any) -> s.Call:
        return s.Call(name.span.to(self._span(rest[-1])), name, rest[:-1])

    def generator(self, body: s.Expression, variable: s.Word, *rest: Any) -> s.Generator:
        return s.Generator(body.span.to(rest[0].span), body, variable, *rest)

    def limit(self, *words: Any) -> tuple[str, s.Expression]:
        return " ".join(words[:-1]), words[-1]

    def interval(self, body: s.Expression, variable: s.Word, *rest: Any) -> s.Interval:
        low, _, high = rest
        return s.Interval(body.span.to(high.span), body, variable, low, high)
