"""A compiled program: the packs with their records, facts, quantities, tables and rules."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Final

import numpy as np
from numpy.typing import NDArray

from .diagnostics import Span
from .language import say
from .nodes import Items, Node, OverInterval
from .text import Text
from .types import LabelClass, Type
from .units import Unit

if TYPE_CHECKING:
    from . import syntax

GAP: Final = -1  # no row of a table covers these keys
OPEN: Final = -2  # the row depends on a key that is not known


@dataclass(eq=False)
class Pack:
    name: str
    title: Text
    document: str
    uses: tuple[str, ...]
    span: Span
    editions: dict[str, Text] = field(default_factory=dict)
    guidance: bool = False  # advice, not a norm


@dataclass(eq=False)
class Clause:
    pack: Pack
    number: str  # as the chosen edition cites it
    base_number: str
    title: Text
    span: Span
    note: Text | None = None
    readings: tuple[Text, ...] = ()
    informative: bool = False
    illegible: Text | None = None
    amended: bool = False
    mostly_legible: bool = True

    def __str__(self) -> str:
        return f"{self.pack.document} {self.number.replace('Appendix', say('Appendix'))}"

    def within(self, number: str) -> bool:
        """Whether this is the clause or section `number`, in either numbering."""
        return any(f"{own}.".startswith(f"{number}.") for own in (self.number, self.base_number))


@dataclass(eq=False, kw_only=True)
class Entity:
    name: str
    title: Text
    span: Span
    pack: Pack
    clause: Clause | None = None
    note: Text | None = None
    readings: tuple[Text, ...] = ()


@dataclass(eq=False, kw_only=True)
class Scope(Entity):
    """A single record, a collection of records, or a series that belongs to `parent`."""

    single: bool = False
    ordered: bool = False
    parent: str = ""
    fixed: bool = False  # no designer can change its facts

    @property
    def count_key(self) -> str:
        """The quantity that says how long a series is."""
        return f"{self.parent}.{self.name}"


@dataclass(eq=False, kw_only=True)
class Member(Entity):
    """A fact or a quantity. Its name is the key `record.name`."""

    type: Type
    symbol: str = ""
    formula: str = ""
    body: Node | None = None
    reads: dict[str, Span] = field(default_factory=dict)

    @property
    def scope(self) -> str:
        return self.name.partition(".")[0]

    @property
    def short_name(self) -> str:
        return self.name.partition(".")[2]


@dataclass(eq=False, kw_only=True)
class Fact(Member):
    """Given by the user. Its `body`, if any, derives it where it is not given."""

    valid: tuple[tuple[str, float], ...] = ()  # comparison and bound, in SI
    default: float | int | bool | None = None
    optional: bool = False  # absent means that there is none
    also: tuple[str, ...] = ()
    fixed: bool = False  # no designer can change it


@dataclass(eq=False, kw_only=True)
class Quantity(Member):
    pass


@dataclass(eq=False, kw_only=True)
class Function(Entity):
    """A named function, or a constant."""

    symbol: str = ""
    formula: str = ""


@dataclass(eq=False, kw_only=True)
class Assumption(Entity):
    """Where the user lists no such records and `body` holds, there are none."""

    body: Node
    reads: dict[str, Span]


@dataclass(frozen=True, slots=True)
class Cell:
    value: float
    state: int
    written: str
    row: str
    column: str


@dataclass(eq=False, slots=True)
class Curve:
    """The cells, or further curves, at the points of one interpolated key."""

    points: NDArray[np.float64]
    parts: list["Cell | Curve"]


@dataclass(frozen=True, slots=True)
class TableKey:
    name: str
    type: Type
    edges: tuple[str, str] | None  # for an interpolated key: below and above its points
    breaks: tuple[float, ...] = ()  # for a banded key: where its bands start and end


@dataclass(eq=False, slots=True)
class TableColumn:
    """`grid` has an axis for each key that is not interpolated, and points into `entries`.

    An axis runs over labels, or over the stretches between breaks and the breaks themselves.
    Its last place stands for a key that is not known.
    """

    type: Type
    grid: NDArray[np.int64]
    entries: list[Cell | Curve]


@dataclass(eq=False, kw_only=True)
class Table(Entity):
    number: str
    keys: tuple[TableKey, ...]
    columns: dict[str, TableColumn]

    def __str__(self) -> str:
        return say("Table {name}", name=self.number or f"'{self.title}'")


@dataclass(eq=False, kw_only=True)
class Rule(Entity):
    """Its name is `pack.name`. `body` gives its outcome for each record of `scope`."""

    clause: Clause
    scope: str
    force: str
    is_review: bool
    applies: Node
    body: Node
    reads: dict[str, Span] = field(default_factory=dict)
    in_edition: bool = True
    formula: str = ""


@dataclass(frozen=True)
class Axis:
    title: Text
    unit: Unit
    downwards: bool


@dataclass(frozen=True)
class PlotCurve:
    """`x` and `y` run over the same records, or over the same interval."""

    style: str
    title: Text
    x: Items | OverInterval
    y: Items | OverInterval
    from_origin: bool


@dataclass(eq=False, kw_only=True)
class Plot(Entity):
    scope: str
    applies: tuple[Node, ...]
    x: Axis
    y: Axis
    curves: tuple[PlotCurve, ...]


@dataclass(eq=False)
class Example:
    pack: Pack
    clause: Clause | None
    syntax: "syntax.Example"  # with the facts of its scenario written in


@dataclass(eq=False)
class Program:
    edition: str | None = None
    digest: str = ""
    files: dict[str, str] = field(default_factory=dict)  # a digest for each, as `folder/file`
    packs: dict[str, Pack] = field(default_factory=dict)
    clauses: list[Clause] = field(default_factory=list)
    scopes: dict[str, Scope] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)
    rules: dict[str, Rule] = field(default_factory=dict)
    assumptions: dict[str, list[Assumption]] = field(default_factory=dict)
    plots: list[Plot] = field(default_factory=list)
    # These three are keyed `pack.name`.
    classes: dict[str, LabelClass] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)
    # Each member's place in an order that puts what it reads before it.
    order: dict[str, int] = field(default_factory=dict)

    def members_of(self, scope: str) -> dict[str, Member]:
        return {m.short_name: m for m in self.members.values() if m.scope == scope}

    def reads_of(self, key: str) -> dict[str, Span]:
        """What a member, a rule, or the assumptions about a collection, read directly."""
        if key in self.members:
            return self.members[key].reads
        if key in self.rules:
            return self.rules[key].reads
        return {k: v for each in self.assumptions.get(key, ()) for k, v in each.reads.items()}
