"""Steps and verdicts with their working, linked into chains that end in facts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from ..dsl.language import say
from ..dsl.model import Clause, Entity, Fact, Member, Rule
from ..dsl.text import Text
from ..dsl.types import BOOLEAN, KNOWN, NOT_APPLICABLE, UNDEFINED, UNKNOWN
from ..facts.attestations import Attestation
from ..facts.errors import Place
from .evaluator import Evaluator
from .paths import Cell, Paths
from .terms import Term
from .tracing import Traced, Tracer, Working
from .verdicts import Status


class Reading(NamedTuple):
    clause: Clause | None
    text: Text


@dataclass
class Step:
    """One value. It has a `term` if it was computed, and otherwise an `origin`.

    The step of a collection has no `member`, and stands for the list of its records.
    """

    cell: Cell
    path: str
    entity: Entity
    result: Term
    term: Term | None = None
    working: Working = field(default_factory=Working)
    origin: str = ""  # given, default, assumed or missing
    place: Place | None = None
    written: str = ""

    @property
    def member(self) -> Member | None:
        return self.entity if isinstance(self.entity, Member) else None

    @property
    def readings(self) -> list[Reading]:
        return _readings(self.entity, self.working) if self.term else []


@dataclass
class Verdict:
    rule: Rule
    subject: str
    status: Status
    term: Term | None
    working: Working
    derivations: "Derivations"
    row: int
    attestation: Attestation | None = None  # that set the status, in place of the computed one

    @property
    def name(self) -> str:
        """What a model or a table calls the subject, beside its id."""
        return self.derivations.paths.name_of(self.rule.scope, self.row)

    @cached_property
    def obstacles(self) -> tuple[list[Step], list[str]]:
        """For an undetermined verdict, the missing facts and the values that cannot be had."""
        if self.status != Status.UNDETERMINED:
            return [], []
        missing, problems = [], list(self.working.problems)
        for step in self.derivations.obstacles(self.working.blockers):
            if step.origin == "missing":
                missing.append(step)
            problems += [f"{step.path}: {problem}" for problem in step.working.problems]
        return missing, problems

    @property
    def missing(self) -> list[str]:
        return list(dict.fromkeys(step.path for step in self.obstacles[0]))

    @property
    def own_readings(self) -> list[Reading]:
        return _readings(self.rule, self.working)

    @property
    def readings(self) -> list[Reading]:
        """Every reading that the verdict rests on, however far up its chain."""
        inherited = self.derivations.readings(self.working.inputs)
        return list(dict.fromkeys([*self.own_readings, *inherited]))


def _readings(entity: Entity, working: Working) -> list[Reading]:
    found = (Reading(e.clause, text) for e in (entity, *working.cited) for text in e.readings)
    return list(dict.fromkeys(found))


class Derivations:
    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator, self.program = evaluator, evaluator.program
        self.paths = Paths(evaluator)
        self._traced: Traced = {}
        self._steps: dict[Cell, Step] = {}
        self._obstacles: dict[Cell, dict[Cell, Step]] = {}
        self._readings: dict[Cell, tuple[Reading, ...]] = {}

    def step(self, cell: Cell) -> Step:
        if cell not in self._steps:
            member = self.program.members.get(cell.key)
            self._steps[cell] = self._value(member, cell) if member else self._collection(cell)
        return self._steps[cell]

    def chain(self, cells: Iterable[Cell], blockers_only: bool = False) -> Iterator[Step]:
        """These steps and all that they rest on, each once, depth first."""
        seen: set[Cell] = set()
        waiting = list(cells)[::-1]
        while waiting:
            cell = waiting.pop()
            if cell not in seen:
                seen.add(cell)
                yield (step := self.step(cell))
                waiting += reversed(step.working.blockers if blockers_only else step.working.inputs)

    def obstacles(self, blockers: Iterable[Cell]) -> Iterable[Step]:
        """The steps behind open values that lack a fact or have a problem."""
        found: dict[Cell, Step] = {}
        for cell in blockers:
            if cell not in self._obstacles:
                chain = self.chain([cell], blockers_only=True)
                stuck = (s for s in chain if s.origin == "missing" or s.working.problems)
                self._obstacles[cell] = {step.cell: step for step in stuck}
            found |= self._obstacles[cell]
        return found.values()

    def upwards(self, cells: Iterable[Cell], done: dict[Cell, Any]) -> Iterator[Step]:
        """The steps of the chain that are not in `done`, each after its inputs.

        The caller adds each step to `done` before asking for the next.
        """
        waiting = list(cells)
        while waiting:
            step = self.step(waiting[-1])
            ahead = [] if step.cell in done else [c for c in step.working.inputs if c not in done]
            waiting += ahead
            if not ahead and waiting.pop() not in done:
                yield step

    def readings(self, cells: Iterable[Cell]) -> Iterator[Reading]:
        found, cells = self._readings, list(cells)
        for step in self.upwards([cell for cell in cells if cell not in found], found):
            inherited = (reading for cell in step.working.inputs for reading in found[cell])
            found[step.cell] = tuple(dict.fromkeys([*step.readings, *inherited]))
        return (reading for cell in cells for reading in found[cell])

    def verdict(self, rule: Rule, row: int, status: Status) -> Verdict:
        tracer, frame = (
            Tracer(self.paths, self._traced),
            self.evaluator.frame(rule.scope, keep=True),
        )
        term = None
        if not rule.in_edition:
            tracer.working.notes[say("this edition has no such rule")] = None
        elif not self.paths.is_stand_in(rule.scope, row):
            term = tracer.trace(rule.body, frame, row)
        else:
            records = Cell(rule.scope, frame.up.item(row))
            if self.step(records).origin != "missing":
                tracer.read(records, False)
                tracer.working.notes[say("there are no {records}", records=rule.scope)] = None
            elif status == Status.UNDETERMINED:
                tracer.read(records, True)
                tracer.trace(rule.applies, frame, row)
            else:
                term = tracer.trace(rule.body, frame, row)
        subject = self.paths.record(rule.scope, row)
        return Verdict(rule, subject, status, term, tracer.working, self, row)

    def _value(self, member: Member, cell: Cell) -> Step:
        value, state = self.evaluator.column(cell.key).at(cell.row)
        result = Term("read", member.type, value, state, symbol=member.symbol, cell=cell)
        if state == KNOWN and member.type.kind in ("record", "text"):
            result.written = str(self.paths.plain(member.type, value))
        step = Step(cell, self.paths.of(cell), member, result)
        stored = self.evaluator.store.columns.get(cell.key)
        if stored and cell.row < len(stored.given) and stored.given[cell.row]:
            step.origin = "given"
            step.place, step.written = stored.origins.get(cell.row, (Place(), ""))
            return step
        if member.body is not None:
            tracer = Tracer(self.paths, self._traced)
            term = tracer.trace(
                member.body, self.evaluator.frame(member.scope, keep=True), cell.row
            )
            if not isinstance(member, Fact) or term.known:
                step.term, step.working = term, tracer.working
                if state == UNDEFINED and term.known:
                    step.working.problems[say("this is no length for a series")] = None
                return step
            if term.state != NOT_APPLICABLE:
                step.working.notes[say("it could not be derived from the facts given")] = None
        step.origin = "missing" if state == UNKNOWN else "default"
        if step.origin == "missing" and self.paths.is_stand_in(member.scope, cell.row):
            building = self.evaluator.layout(member.scope).building.item(cell.row)
            step.origin = "unlisted"
            step.working.blockers[Cell(member.scope, building)] = None
        return step

    def _collection(self, cell: Cell) -> Step:
        name, building = cell
        result = Term("named", BOOLEAN, True, UNKNOWN)
        step = Step(cell, name, self.program.scopes[name], result, origin="missing")
        if self.evaluator.listed(name)[building]:
            count = self.evaluator.layout(name).count.item(building)
            step.origin, step.place = "given", self.evaluator.store.collections[name].place
            result.state, step.written = KNOWN, say("{count} listed", count=count)
            return step
        frame = self.evaluator.frame(keep=True)
        for assumption in self.program.assumptions.get(name, ()):
            tracer = Tracer(self.paths, self._traced)
            if tracer.peek(assumption.body, frame, building) == (True, KNOWN):
                tracer.trace(assumption.body, frame, building)
                step.entity, step.working, step.origin = assumption, tracer.working, "assumed"
                result.state, step.written = KNOWN, say("none")
                break
        return step
