"""Rebuilds the working of one expression for one record, from the evaluator's own columns."""

from dataclasses import dataclass, field, replace
from typing import Any

from ..dsl import nodes as n
from ..dsl.language import language, say
from ..dsl.model import Entity
from ..dsl.text import Text
from ..dsl.types import BOOLEAN, KNOWN, NOT_APPLICABLE, NUMBER, UNDEFINED, UNKNOWN, Type
from . import trace_intervals, trace_lists, trace_tables
from .columns import Frame
from .numeric import WHY_NO_VALUE
from .operations import LOGIC
from .paths import Cell, Paths
from .printing import formula, substituted, unit_text
from .terms import Term, affirmed

_OPEN = (UNKNOWN, UNDEFINED)


@dataclass(slots=True)
class Working:
    """What one expression read, chose and lacked. Dictionaries serve as ordered sets."""

    inputs: dict[Cell, None] = field(default_factory=dict)
    blockers: dict[Cell, None] = field(default_factory=dict)  # open, and could change the result
    conditions: list[Term] = field(default_factory=list)
    notes: dict[str, None] = field(default_factory=dict)
    problems: dict[str, None] = field(default_factory=dict)
    questions: dict[Text, None] = field(default_factory=dict)
    cited: dict[Entity, None] = field(default_factory=dict)  # tables and functions

    def absorb(self, other: "Working") -> None:
        self.inputs |= other.inputs
        self.blockers |= other.blockers
        self.conditions += other.conditions
        self.notes |= other.notes
        self.problems |= other.problems
        self.questions |= other.questions
        self.cited |= other.cited


# Traces of what is the same for every record, such as a section's condition.
Traced = dict[tuple[n.Node, int, bool], tuple[Term, Working]]


class Tracer:
    """A part `matters` if it could still change an open result."""

    def __init__(self, paths: Paths, traced: Traced) -> None:
        self.paths, self.evaluator, self.traced = paths, paths.evaluator, traced
        self.working = Working()

    def aside(self) -> "Tracer":
        """For looking at a part without making it an input."""
        return Tracer(self.paths, self.traced)

    def settle(self, node: n.Node, frame: Frame, row: int) -> tuple[Frame, int]:
        while frame.parent is not None and frame.variable not in node.free:
            frame, row = frame.parent, frame.up.item(row)
        return frame, row

    def peek(self, node: n.Node, frame: Frame, row: int) -> tuple[Any, int]:
        if isinstance(node, n.Literal):
            return node.value, KNOWN
        return self._value(node, *self.settle(node, frame, row))

    def _value(self, node: n.Node, home: Frame, row: int) -> tuple[Any, int]:
        return (home.memo.get(node) or self.evaluator.evaluate(node, home)).at(row)

    def trace(self, node: n.Node, frame: Frame, row: int, matters: bool = True) -> Term:
        if isinstance(node, n.Literal):
            return Term("literal", node.type, node.value, KNOWN, (), node.symbol, node.written)
        frame, row = self.settle(node, frame, row)
        if node.free or node.depth == 1:
            return self._afresh(node, frame, row, matters)
        if (key := (node, row, matters)) not in self.traced:
            apart = self.aside()
            self.traced[key] = apart._afresh(node, frame, row, matters), apart.working
        term, working = self.traced[key]
        self.working.absorb(working)
        return term

    def _afresh(self, node: n.Node, frame: Frame, row: int, matters: bool) -> Term:
        value, state = self._value(node, frame, row)
        term = Term("named", node.type, value, state)
        if state == KNOWN and node.type.kind in ("record", "text"):
            term.written = str(self.paths.plain(node.type, value))
        here = Here(self, frame, row, matters and state in _OPEN)
        return _trace(node, term, here)

    def read(self, cell: Cell, blocking: bool) -> None:
        self.working.inputs[cell] = None
        if blocking:
            self.working.blockers[cell] = None


@dataclass(slots=True)
class Here:
    """One row of one frame, as the tracer passes through it."""

    tracer: Tracer
    frame: Frame
    row: int
    matters: bool

    def trace(self, node: n.Node, matters: bool = True) -> Term:
        return self.tracer.trace(node, self.frame, self.row, self.matters and matters)

    def peek(self, node: n.Node) -> tuple[Any, int]:
        return self.tracer.peek(node, self.frame, self.row)

    def state(self, node: n.Node) -> int:
        return self.peek(node)[1]

    def glance(self, node: n.Node) -> str:
        """A part's formula, without making what it reads an input."""
        return formula(self.tracer.aside().trace(node, self.frame, self.row, False))

    def note(self, text: str) -> None:
        self.tracer.working.notes[text] = None

    def problem(self, text: str) -> None:
        if self.matters:
            self.tracer.working.problems[text] = None

    def affirm(self, condition: n.Node) -> None:
        self.tracer.working.conditions += affirmed(self.trace(condition))


def _trace(node: n.Node, term: Term, here: Here) -> Term:
    match node:
        case n.Read():
            return _read(node, term, here)
        case n.Operation():
            return _operation(node, term, here)
        case n.Choice():
            return _choice(node, term, here)
        case n.Among():
            subject = here.trace(node.subject)
            names = subject.type.labels.labels if subject.type.labels else []
            labels = (Term("literal", subject.type, c, written=names[c]) for c in node.codes)
            return term.made_of("among", (subject, *labels))
        case n.Variable():
            return replace(term, symbol=node.name if node.name.isidentifier() else "each")
        case n.Relative():
            base = formula(here.trace(node.row))
            relation = node.relation if node.relation == "parent" else say(node.relation)
            return replace(term, symbol=f"{base}.{relation}".removeprefix("this."))
        case n.Given():
            return _given(node, term, here)
        case n.Blank():
            if node.reason:
                here.problem(str(node.reason))
            return term
        case n.Ask():
            here.tracer.working.questions[node.question] = None
            return replace(term, written="review")
        case n.Referral():
            return _referral(node, term, here)
        case n.InUnit():
            operand = here.trace(node.operand)
            unit = Term("literal", Type("number", node.unit), node.unit.scale, written="1")
            shown = say("({value} in {unit})", value=formula(operand), unit=unit_text(node.unit))
            return replace(term, kind="/", parts=(operand, unit), symbol=shown)
        case n.Applied():
            here.tracer.working.cited[node.function] = None
            return here.trace(node.body)
        case n.Lookup():
            return trace_tables.lookup(node, term, here)
        case n.OverInterval():
            return trace_intervals.trace(node, term, here)
    return trace_lists.trace(node, term, here)


def _read(node: n.Read, term: Term, here: Here) -> Term:
    member = here.tracer.evaluator.program.members[node.key]
    term.symbol = member.symbol or (
        member.short_name if language() == "en" else f"«{member.title}»"
    )
    row = here.row
    if isinstance(node.row, n.Variable) and node.row.name == "this":
        row, state = here.peek(node.row)
        if state != KNOWN:
            return term
    elif node.row is not None:
        record = here.trace(node.row)
        if not _is_own(whose := formula(record)):
            term.symbol += f"({whose})"
        if not record.known:
            return term
        row = record.value
    term.kind, term.cell = "read", Cell(node.key, row)
    here.tracer.read(term.cell, here.matters)
    return term


def _is_own(record: str) -> bool:
    """Whether a record is this one or one that it belongs to, and so goes without saying."""
    return set(record.split(".")) <= {"this", "parent", "each"}


def _given(node: n.Given, term: Term, here: Here) -> Term:
    record = here.trace(node.row) if node.row else Term("named", NUMBER, here.row)
    if term.known and term.value:
        here.tracer.read(Cell(node.key, record.value), False)
    return replace(term, symbol=say("given({name})", name=node.key))


def _operation(node: n.Operation, term: Term, here: Here) -> Term:
    name, arguments = node.name, node.arguments
    if name in LOGIC:
        return _logic(node, term, here)
    if name == "fallback":
        return _fallback(node, term, here)
    states = [here.state(argument) for argument in arguments]
    if term.state == NOT_APPLICABLE and name not in ("min", "max"):
        return replace(here.trace(arguments[states.index(NOT_APPLICABLE)]), type=term.type)
    traced = [
        here.trace(a, state == term.state) for a, state in zip(arguments, states, strict=True)
    ]
    if name in ("min", "max"):
        traced = [part for part in traced if part.state != NOT_APPLICABLE]
        if len(traced) == 1:
            return traced[0]
    term.kind, term.parts = name, tuple(traced)
    if term.state == UNDEFINED and not any(states):
        why = say(WHY_NO_VALUE.get(name, "a number too large"))
        here.problem(say("{fault} in {line}", fault=why, line=substituted(term)))
    return term


def _logic(node: n.Operation, term: Term, here: Here) -> Term:
    decisive = LOGIC[node.name].decisive
    truth = term.value == n.PASS if node.name == "judge" else term.value
    arguments = list(node.arguments)
    if term.known and truth == decisive:
        # A failed rule shows every part that fails; elsewhere one deciding operand is enough.
        deciding = (each for each in arguments if here.peek(each) == (decisive, KNOWN))
        arguments = list(deciding) if node.type.kind == "outcome" or not truth else [next(deciding)]
    parts = [here.trace(argument) for argument in arguments]
    if node.name == "judge":
        parts = [part for part in parts if part.state != NOT_APPLICABLE] or parts
        return Term("judge", BOOLEAN, truth, term.state, tuple(parts))
    return term.made_of(node.name, parts)


def _fallback(node: n.Operation, term: Term, here: Here) -> Term:
    if not term.known:
        return term.made_of("fallback", map(here.trace, node.arguments))
    at = [here.state(argument) for argument in node.arguments].index(KNOWN)
    for passed in node.arguments[:at]:
        here.note(say("{what} has no value, so the fallback serves", what=here.glance(passed)))
    return here.trace(node.arguments[at])


def _choice(node: n.Choice, term: Term, here: Here) -> Term:
    cells = [here.peek(condition) for condition in node.conditions]
    holding = [at for at, cell in enumerate(cells) if cell == (True, KNOWN)]
    undecided = [at for at, (_, state) in enumerate(cells) if state in _OPEN]
    if len(holding) > 1:
        both = say(" and ").join(f"'{formula(here.trace(node.conditions[at]))}'" for at in holding)
        here.problem(say("two cases apply at once, and neither prevails: {cases}", cases=both))
        return term
    for at in holding or (at for at in range(len(cells)) if at not in undecided):
        here.affirm(node.conditions[at])
    settled = node.values[holding[0]] if holding else node.otherwise
    if not undecided:
        return here.trace(settled)
    if term.state not in _OPEN:
        open_ones = ", ".join(here.glance(node.conditions[at]) for at in undecided)
        here.note(say("the same whether or not {tests}", tests=open_ones))
        branches = [here.trace(settled), *(here.trace(node.values[at]) for at in undecided)]
        return replace(branches[0], kind="either", parts=tuple(branches), symbol="", cell=None)
    parts = [here.trace(each[at]) for at in undecided for each in (node.conditions, node.values)]
    if not isinstance(settled, n.Blank):
        parts.append(here.trace(settled))
    return term.made_of("cases", parts)


def _referral(node: n.Referral, term: Term, here: Here) -> Term:
    outcome, state = here.peek(node.outcome)
    judged = here.trace(node.outcome)
    if (outcome, state) == (node.on, KNOWN):
        if here.state(node.condition) in _OPEN:
            here.trace(node.condition)
        else:
            here.affirm(node.condition)
            if term.value == n.REVIEW:
                here.tracer.working.questions[node.question] = None
    return judged
