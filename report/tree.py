"""A derivation as an indented tree."""

from collections.abc import Iterable, Iterator

from ..engine.derivations import Derivations, Reading, Step, Verdict
from ..engine.paths import Cell
from ..engine.terms import Term, utilisation
from ..engine.tracing import Working
from ..engine.verdicts import Status
from . import lines

_DEEPEST = 10  # a longer chain goes on below, at the left margin


def verdict_heading(verdict: Verdict) -> str:
    rule = verdict.rule
    force = "" if rule.force == "shall" else f" ({rule.force.replace('_', ' ')})"
    force = " (guidance)" if rule.pack.guidance else force
    title = "" if rule.is_review else f"  {rule.title}"
    return f"{rule.clause}{title}{force}  [{rule.name}]"


def test_lines(verdict: Verdict) -> Iterator[str]:
    for test in lines.tests_of(verdict.term):
        outcome = ("holds" if test.value else "does not hold") if test.known else "is open"
        ratio = utilisation(test)
        share = "" if ratio is None else f", utilisation {ratio_text(ratio)}"
        yield f"{lines.test_line(test)}  {outcome}{share}"


def ratio_text(ratio: float) -> str:
    return "just over 1" if 1 < ratio < 1.005 else f"{ratio:.2f}"


class Tree:
    """Shows each step once. A brief tree has a line per step, and only what the formula reads."""

    def __init__(self, derivations: Derivations, depth: int | None, brief: bool = False) -> None:
        self.derivations, self.depth, self.brief = derivations, depth, brief
        self._shown: set[Cell] = set()
        self._read: set[Reading] = set()

    def of_verdict(self, verdict: Verdict) -> Iterator[str]:
        yield verdict_heading(verdict)
        yield f"{verdict.subject}: {verdict.status.replace('_', ' ').upper()}"
        details = list(test_lines(verdict))
        if verdict.status not in (Status.PASS, Status.FAIL):
            details.append(lines.reason(verdict))
        if verdict.rule.note:
            details.append(f"note: {verdict.rule.note}")
        details += self._remarks(verdict.working, verdict.own_readings)
        yield from (f"  {line}" for line in details if line)
        yield from self.below(verdict.term, verdict.working)

    def of_step(self, cell: Cell) -> Iterator[str]:
        yield from self._walk([(cell, "", "", 0, 0)])

    def below(self, term: Term | None, working: Working) -> Iterator[str]:
        yield from self._walk(self._branches(term, working, "", 1, 1))

    def _branches(
        self, term: Term | None, working: Working, indent: str, depth: int, nesting: int
    ) -> list[tuple[Cell, str, str, int, int]]:
        direct = list(dict.fromkeys(_cells(term))) if term else []
        cells = direct if self.brief else list(dict.fromkeys([*direct, *working.inputs]))
        return [
            (
                cell,
                indent + ("└─ " if last else "├─ "),
                indent + ("   " if last else "│  "),
                depth,
                nesting,
            )
            for cell, last in ((cell, cell is cells[-1]) for cell in cells)
        ]

    def _walk(self, start: list[tuple[Cell, str, str, int, int]]) -> Iterator[str]:
        waiting, later = start[::-1], start[:0]
        while waiting or later:
            if not waiting:
                yield ""
                waiting.append(later.pop(0))
            cell, lead, indent, depth, nesting = waiting.pop()
            step = self.derivations.step(cell)
            branches = self._branches(step.term, step.working, indent, depth + 1, nesting + 1)
            if step.term is not None and cell in self._shown:
                yield f"{lead}{_value(step)}  (as above)"
            elif branches and nesting >= _DEEPEST:
                yield f"{lead}{_value(step)}  (continued below)"
                later.append((cell, "", "", depth, 0))
            else:
                self._shown.add(cell)
                deeper = bool(branches) and (self.depth is None or depth < self.depth)
                first, *rest = self._lines(step)
                yield lead + first
                yield from (f"{indent}{'│ ' if deeper else '  '}{line}" for line in rest)
                waiting += branches[::-1] if deeper else []

    def _lines(self, step: Step) -> list[str]:
        if step.term is None:
            shown = f"{_value(step)}  ({lines.origin(step)})"
            note = step.entity.note if step.origin == "missing" else None
            return [shown, *([f"note: {note}"] if note else []), *self._remarks(step.working, [])]
        cited = [lines.citation(step.entity), *lines.cited_too(step.working, step.entity.clause)]
        cited = [c for c in cited if c and not any(o.startswith(f"{c},") for o in cited)]
        source = f"  ({'; '.join(cited)})" if cited else ""
        if self.brief:
            tables = [note for note in step.working.notes if note.lower().startswith("table ")]
            return [f"{step.path}: {lines.working_line(step)}{source}", *tables[:2]]
        heading = f"{step.path}  {step.entity.title}{source}"
        return [heading, lines.working_line(step), *self._remarks(step.working, step.readings)]

    def _remarks(self, working: Working, readings: Iterable[Reading]) -> list[str]:
        found = [f"since {line}" for line in lines.conditions(working)]
        found += [*working.notes, *(f"no value: {problem}" for problem in working.problems)]
        fresh = [reading for reading in readings if reading not in self._read]
        self._read.update(fresh)
        return [] if self.brief else found + [f"reading: {reading.text}" for reading in fresh]


def _value(step: Step) -> str:
    if step.member is None:
        return f"{step.path}: {step.written or '?'}"
    named = f"{step.path}: {step.result.symbol}" if step.result.symbol else step.path
    return f"{named} = {lines.result_text(step)}"


def _cells(term: Term) -> Iterator[Cell]:
    if term.cell is not None:
        yield term.cell
    for part in (*term.parts, *term.keys):
        yield from _cells(part)
