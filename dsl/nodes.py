"""The checked expression tree: what numpy evaluates and what derivations are traced from."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Final

from .diagnostics import Span
from .text import Text
from .types import Type
from .units import Unit

if TYPE_CHECKING:
    from .model import Function, Table

THIS: Final = 0  # the variable for the record that a quantity or a rule is about
PASS: Final = 0
FAIL: Final = 1
REVIEW: Final = 2
_NO_VARIABLES: frozenset[int] = frozenset()


@dataclass(eq=False, slots=True)
class Node:
    type: Type
    # The variables it depends on. It is evaluated once per value of the innermost of them.
    free: frozenset[int] = field(init=False, repr=False)
    depth: int = field(init=False, repr=False)

    def __post_init__(self) -> None:
        free = _NO_VARIABLES
        self.depth = 1
        for part in self.parts():
            self.depth = max(self.depth, part.depth + 1)
            if not part.free <= free:
                free = free | part.free if free else part.free
        if isinstance(self, Variable):
            free = frozenset({self.number})
        elif isinstance(self, Items | OverInterval):
            free = free - {self.variable}
        self.free = free

    def parts(self) -> tuple["Node", ...]:
        return ()


def _present(*nodes: Node | None) -> tuple[Node, ...]:
    return tuple(node for node in nodes if node is not None)


@dataclass(eq=False, slots=True)
class Literal(Node):
    value: float | int | bool  # in SI, or the code of a label
    written: str
    symbol: str = ""


@dataclass(eq=False, slots=True)
class Blank(Node):
    """`not_applicable`, or `undefined` with its reason."""

    state: int
    reason: Text | None = None


@dataclass(eq=False, slots=True)
class Variable(Node):
    number: int
    name: str


@dataclass(eq=False, slots=True)
class Read(Node):
    """A fact or a quantity of the record `row`, or of a single record."""

    key: str
    row: Node | None

    def parts(self) -> tuple[Node, ...]:
        return _present(self.row)


@dataclass(eq=False, slots=True)
class Given(Node):
    """Whether the user's facts hold this fact, or these records."""

    key: str
    row: Node | None

    def parts(self) -> tuple[Node, ...]:
        return _present(self.row)


@dataclass(eq=False, slots=True)
class Relative(Node):
    relation: str  # previous, next, parent or position
    row: Node

    def parts(self) -> tuple[Node, ...]:
        return (self.row,)


@dataclass(eq=False, slots=True)
class Pick(Node):
    """The record at a position, counted from 1."""

    owner: Node | None
    position: Node

    def parts(self) -> tuple[Node, ...]:
        return _present(self.owner, self.position)


@dataclass(eq=False, slots=True)
class Operation(Node):
    name: str
    arguments: tuple[Node, ...]

    def parts(self) -> tuple[Node, ...]:
        return self.arguments


@dataclass(eq=False, slots=True)
class Among(Node):
    subject: Node
    codes: tuple[int, ...]

    def parts(self) -> tuple[Node, ...]:
        return (self.subject,)


@dataclass(eq=False, slots=True)
class InUnit(Node):
    operand: Node
    unit: Unit

    def parts(self) -> tuple[Node, ...]:
        return (self.operand,)


@dataclass(eq=False, slots=True)
class Choice(Node):
    """Cases of which at most one may hold."""

    conditions: tuple[Node, ...]
    values: tuple[Node, ...]
    otherwise: Node
    places: tuple[Span, ...] = ()  # of the conditions, where the author wrote them as cases
    exhaustive: bool = True  # false if the author left out `otherwise`

    def parts(self) -> tuple[Node, ...]:
        return (*self.conditions, *self.values, self.otherwise)


@dataclass(eq=False, slots=True)
class Lookup(Node):
    table: "Table"
    column: str
    keys: tuple[Node, ...]

    def parts(self) -> tuple[Node, ...]:
        return self.keys


@dataclass(eq=False, slots=True)
class Applied(Node):
    """A function's body, written out for one call, or a constant's."""

    function: "Function"
    body: Node

    def parts(self) -> tuple[Node, ...]:
        return (self.body,)


@dataclass(eq=False, slots=True)
class Items(Node):
    """A list: `body` for each chosen record of `scope`."""

    variable: int
    scope: str
    body: Node
    owner: Node | None = None  # whose series it is
    limit: tuple[str, Node] | None = None
    as_long_as: Node | None = None
    where: Node | None = None
    link: tuple[str, Node] | None = None  # `where` demands that this reference be that record

    def parts(self) -> tuple[Node, ...]:
        limit = self.limit[1] if self.limit else None
        return _present(self.owner, limit, self.as_long_as, self.where, self.body)


@dataclass(eq=False, slots=True)
class Aggregate(Node):
    name: str
    items: Items

    def parts(self) -> tuple[Node, ...]:
        return (self.items,)


@dataclass(eq=False, slots=True)
class Kernel(Node):
    name: str
    arguments: tuple[Node, ...]

    def parts(self) -> tuple[Node, ...]:
        return self.arguments


@dataclass(eq=False, slots=True)
class Ranked(Node):
    """`ranked_weight`: a value for each record that depends on the others of its set."""

    scope: str
    arguments: tuple[Node, ...]

    def parts(self) -> tuple[Node, ...]:
        return self.arguments


@dataclass(eq=False, slots=True)
class OverInterval(Node):
    """The root, peak or integral of `body`, as its variable runs from `low` to `high`."""

    name: str
    variable: int
    body: Node
    low: Node
    high: Node

    def parts(self) -> tuple[Node, ...]:
        return (self.body, self.low, self.high)


@dataclass(eq=False, slots=True)
class Ask(Node):
    """The outcome `review`."""

    question: Text


@dataclass(eq=False, slots=True)
class Referral(Node):
    """Turns the outcome `on` into a review where the condition holds."""

    outcome: Node
    on: int
    condition: Node
    question: Text

    def parts(self) -> tuple[Node, ...]:
        return (self.outcome, self.condition)


def walk(node: Node) -> Iterator[Node]:
    """Every node of a tree, once."""
    seen, waiting = {node}, [node]
    while waiting:
        current = waiting.pop()
        yield current
        fresh = [part for part in dict.fromkeys(current.parts()) if part not in seen]
        seen.update(fresh)
        waiting += reversed(fresh)
