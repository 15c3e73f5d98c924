"""Runs the examples that stand beside the rules."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..dsl import syntax as s
from ..dsl.diagnostics import Diagnostic, RuleError, Span, fault, suggest
from ..dsl.model import Example, Program, Rule
from ..dsl.tables import check_rectangular
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNDEFINED, UNKNOWN, Type
from ..dsl.units import parse_unit
from ..facts.errors import InputError, Place
from ..facts.merging import Reader
from ..facts.raw import Entry, RawRecords
from ..facts.store import Store
from ..facts.values import BadValueError, read_number
from .paths import UnknownPathError
from .printing import formula, substituted, value_text
from .results import Results
from .verdicts import STATUSES, Status

TOLERANCE = 1e-4  # relative, unless an expectation says `within`
_STATES = {"unknown": UNKNOWN, "undefined": UNDEFINED, "not_applicable": NOT_APPLICABLE}
_GIVEN = re.compile(r"(\w+)(?:\[(.*)\])?(?:\.(\w+))?")
_RULE = re.compile(r"([\w.]+)(?:\[(.*)\])?")
_PERCENT = Type("number", parse_unit("%"))
_Given = s.Setting | s.GivenRecords


@dataclass
class Outcome:
    """One example, or one row of its cases."""

    example: Example
    faults: list[Diagnostic] = field(default_factory=list)
    verdicts: list[tuple[Rule, Status]] = field(default_factory=list)  # expected, and confirmed


def example_facts(example: Example, program: Program) -> Iterator[Store]:
    """The facts of each of an example's cases."""
    return (_Facts(program, given).results().store for given, _ in _cases(example.syntax))


def run_example(example: Example, program: Program) -> Iterator[Outcome]:
    try:
        cases = list(_cases(example.syntax))
    except RuleError as error:
        yield Outcome(example, error.diagnostics)
        return
    for given, expected in cases:
        outcome = Outcome(example)
        try:
            if not expected:
                hint = "add a line such as: expect my_rule pass"
                raise fault("example", "this example expects nothing", example.syntax.span, hint)
            results = _Facts(program, given).results()
        except RuleError as error:
            outcome.faults += error.diagnostics
        else:
            for expectation in expected:
                _expect(expectation, results, outcome)
        yield outcome


def _cases(example: s.Example) -> Iterator[tuple[list[_Given], list[s.Setting]]]:
    if not example.cases:
        yield list(example.given), list(example.expect)
    for rows in example.cases:
        check_rectangular(rows)
        for row in rows[1:]:
            given, expected = list(example.given), list(example.expect)
            for setting in _settings(rows[0], row):
                word, _, target = setting.path.text.partition(" ")
                if word == "expect":
                    path = s.Word(setting.path.span, target.strip())
                    expected.append(s.Setting(setting.span, path, setting.value))
                else:
                    given.append(setting)
            yield given, expected


def _settings(heading: tuple[s.Word, ...], row: tuple[s.Word, ...]) -> Iterator[s.Setting]:
    """A heading may carry the unit of its column, as in `depth [m]`."""
    for top, cell in zip(heading, row, strict=True):
        name, unit = re.findall(r"^(.*?)(?: +\[([^\]]*)\])?$", top.text)[0]
        text = re.sub(r"^(-?[0-9][0-9.e+-]*)(?= within |$)", rf"\1 {unit}", cell.text).strip()
        if text:
            yield s.Setting(cell.span, s.Word(top.span, name), s.Word(cell.span, text.strip('"')))


class _Facts:
    """The facts of an example. A later setting replaces an earlier one."""

    def __init__(self, program: Program, given: list[_Given]) -> None:
        self.program = program
        self.records: dict[str, dict[str, dict[str, Entry]]] = {}
        self.spans: list[Span] = []  # a Place's line is an index into these
        for each in given:
            if isinstance(each, s.Setting):
                self._set(each)
            else:
                self._list(each)

    def _place(self, span: Span) -> Place:
        self.spans.append(span)
        return Place("the example", len(self.spans) - 1)

    def _kind(self, name: str, span: Span) -> bool:
        scope = self.program.scopes.get(name)
        if scope is None or scope.parent:
            hint = suggest(name, self.program.scopes, "write a path such as building.height")
            raise fault("example", f"there are no records '{name}'", span, hint)
        return scope.single

    def _set(self, setting: s.Setting) -> None:
        parts = _GIVEN.fullmatch(setting.path.text)
        name, own, fact = parts.groups() if parts else (setting.path.text, None, None)
        single, value = self._kind(name, setting.path.span), setting.value.text
        if fact is None:
            if value not in ("none", "unknown") or own is not None:
                hint = f"write {name} = none, or {name} = unknown, or name one of its facts"
                raise fault("example", "records have no value", setting.span, hint)
            self.records[name] = {}
            if value == "unknown" or single:
                del self.records[name]
            return
        records = self.records.setdefault(name, {})
        entry = Entry(fact, None if value == "unknown" else value, self._place(setting.span))
        for each in [own] if own is not None else list(records) or ["1"]:
            records.setdefault(each, {})[fact] = entry

    def _list(self, given: s.GivenRecords) -> None:
        check_rectangular(given.rows)
        if self._kind(given.name.text, given.span):
            raise fault("example", f"{given.name.text} is one record, not a list", given.span)
        records = self.records[given.name.text] = {}
        for number, row in enumerate(given.rows[1:], 1):
            cells = {each.path.text: each for each in _settings(given.rows[0], row)}
            own = cells.pop("id").value.text if "id" in cells else str(number)
            if own in records:
                raise fault("example", f"the id '{own}' is repeated", row[0].span)
            records[own] = {
                k: Entry(k, c.value.text, self._place(c.span)) for k, c in cells.items()
            }

    def results(self) -> Results:
        folder = Path(self.spans[-1].source.path).parent if self.spans else None
        reader, place = Reader(self.program, folder), Place("the example")
        for name, records in self.records.items():
            listed = not self.program.scopes[name].single
            entries = [
                (place, [*([Entry("id", own, place)] if listed else []), *cells.values()])
                for own, cells in records.items()
            ]
            reader.add([RawRecords(name, place, listed, entries)])
        try:
            return Results(self.program, reader.finish(), ())
        except InputError as error:
            raise RuleError(
                Diagnostic("example", f"{p.path}: {p.cause}", self.spans[p.place.line], p.remedy)
                for p in error.problems
            ) from None


def _expect(expectation: s.Setting, results: Results, outcome: Outcome) -> None:
    target, wanted = expectation.path.text, expectation.value.text
    program, pack = results.program, outcome.example.pack
    parts = _RULE.fullmatch(target)
    name = parts[1] if parts else target
    rule = program.rules.get(f"{pack.name}.{name}") or program.rules.get(name)
    try:
        if rule and parts:
            found = _verdict_fault(rule, parts[2], wanted, results)
            if not found:
                outcome.verdicts.append((rule, Status(wanted.split()[0])))
        elif "." in target:
            found = _value_fault(target, wanted, results)
        else:
            own = (r.name.partition(".")[2] for r in program.rules.values() if r.pack is pack)
            found = f"there is no rule '{name}'", suggest(name, own)
    except UnknownPathError as error:
        found = str(error), ""
    except BadValueError as error:
        found = error.cause, error.remedy
    if found:
        outcome.faults.append(Diagnostic("example", found[0], expectation.span, found[1]))


def _verdict_fault(
    rule: Rule, own: str | None, wanted: str, results: Results
) -> tuple[str, str] | None:
    status, _, missing = wanted.partition(" missing ")
    if status not in STATUSES:
        return f"'{status}' is not a status", f"write one of {', '.join(STATUSES)}"
    codes = results.codes(rule)
    for row in range(len(codes)) if own is None else [results.paths.row_of(rule.scope, own)]:
        if STATUSES[codes[row]] == status and not missing:
            continue
        verdict = results.verdict(rule, row)
        about = f"{rule.name} on {verdict.subject}"
        if verdict.status != status:
            term = verdict.term
            why = [f"{formula(term)}: {substituted(term)}"] if term and term.parts else []
            why += verdict.obstacles[1] + [f"{path} is missing" for path in verdict.missing]
            if verdict.status == Status.NOT_APPLICABLE:
                why = [formula(condition) for condition in verdict.working.conditions]
            return f"{about} is {verdict.status}, not {status}", "; ".join(why)
        if set(missing.split()) != set(verdict.missing):
            return f"{about} lacks {' '.join(verdict.missing) or 'no fact'}, not {missing}", ""
    return None


def _value_fault(path: str, wanted: str, results: Results) -> tuple[str, str] | None:
    scope, _, rest = path.partition(".")
    listed = results.store.collections.get(scope)
    cell = results.paths.find(
        f"{scope}[{listed.ids[0]}].{rest}" if listed and len(listed.ids) == 1 else path
    )
    if cell is None:
        return f"{path} lies past the end of its series, or its length is unknown", ""
    value, state = results.evaluator.column(cell.key).at(cell.row)
    kind = results.program.members[cell.key].type
    text, _, within = wanted.partition(" within ")
    if text in _STATES or state != KNOWN:
        holds = state == _STATES.get(text)
    elif kind.kind == "number":
        margin = read_number(within, _PERCENT) if within else TOLERANCE
        holds = math.isclose(value, read_number(text, kind), rel_tol=margin, abs_tol=1e-12)
    elif kind.kind == "record":
        holds = text == results.paths.id_of(kind.scope, value)
    else:
        plain = results.paths.plain(kind, value)
        holds = text == (str(plain).lower() if kind.kind == "boolean" else plain)
    if holds:
        return None
    step = results.derivations.step(cell)
    got = next((word for word, code in _STATES.items() if code == state), value_text(step.result))
    why = [f"{formula(step.term)} = {substituted(step.term)}"] if step.term else []
    for blocked in results.derivations.chain([cell], blockers_only=True):
        why += [f"{blocked.path} is missing"] * (blocked.origin == "missing")
        why += blocked.working.problems
    return f"{path} is {got}, not {wanted}", "; ".join(why)
