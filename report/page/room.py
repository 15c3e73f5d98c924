"""Shares a page's room for derivations among its verdicts."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...dsl.model import Rule
from ...engine.derivations import Derivations
from ...engine.paths import Cell
from ...engine.terms import Term
from ...engine.tracing import Working
from ...engine.verdicts import Status
from ..series import cells_of

MOST_STEPS = 30_000  # that are computed; one footing's settlement alone takes hundreds
_WIDEST = 250  # computed inputs of one step, which may go through every element
FEATURED = 10  # failures of each rule that the summary shows


class Claim(NamedTuple):
    rule: Rule
    status: Status
    utilisation: float
    inputs: list[Cell]


def inputs_of(term: Term | None, working: Working) -> list[Cell]:
    return list(dict.fromkeys([*cells_of(term), *working.inputs]))


class Room:
    """`granted` holds the inputs that each claim shows, and `steps` those that each step does."""

    def __init__(self, claims: Sequence[Claim], derivations: Derivations) -> None:
        self._derivations, self._left = derivations, MOST_STEPS
        self.steps: dict[Cell, list[Cell]] = {}
        self.granted = [claim.inputs for claim in claims]
        for _, at in sorted(_turns(claims)):
            self.granted[at] = self._affordable(claims[at].inputs, _WIDEST * (self._left > 0))
            self._take(self.granted[at])

    def behind(self, cells: Iterable[Cell]) -> set[Cell]:
        found = set(waiting := list(cells))
        while waiting:
            waiting += (fresh := set(self.steps[waiting.pop()]) - found)
            found |= fresh
        return found

    def _take(self, cells: list[Cell]) -> None:
        waiting = list(cells)
        while waiting:
            if (cell := waiting.pop()) not in self.steps:
                step = self._derivations.step(cell)
                self.steps[cell] = self._affordable(inputs_of(step.term, step.working), _WIDEST)
                self._left -= step.term is not None
                waiting += self.steps[cell]

    def _affordable(self, cells: list[Cell], most: int) -> list[Cell]:
        """Stated facts and steps already on the page cost nothing."""
        if len(cells) <= most:
            return cells
        costly = [cell for cell in cells if cell not in self.steps and self._is_computed(cell)]
        left_out = set(costly[most:])
        return [cell for cell in cells if cell not in left_out]

    def _is_computed(self, cell: Cell) -> bool:
        member = self._derivations.program.members.get(cell.key)
        return member is not None and member.body is not None


def _turns(claims: Sequence[Claim]) -> Iterator[tuple[float, int]]:
    """The rules take turns, each with its most used element first, and failures more often."""
    queues: dict[tuple[Rule, Status], list[int]] = {}
    for at, claim in enumerate(claims):
        queues.setdefault((claim.rule, claim.status), []).append(at)
    for (_, status), queue in queues.items():
        featured = FEATURED if status == Status.FAIL else 0
        queue[featured:] = sorted(queue[featured:], key=lambda at: -claims[at].utilisation)
        yield from ((turn / (featured or 1), at) for turn, at in enumerate(queue))
