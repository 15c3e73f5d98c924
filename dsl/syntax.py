"""The syntax tree. Places take no part in equality, so equal trees mean the same."""

from dataclasses import dataclass, field

from .diagnostics import Span
from .text import Text


@dataclass(frozen=True, slots=True)
class Syntax:
    span: Span = field(compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Word(Syntax):
    """A name, a label, a clause number or a table cell."""

    text: str


Rows = tuple[tuple[Word, ...], ...]


@dataclass(frozen=True, slots=True)
class Expression(Syntax):
    pass


@dataclass(frozen=True, slots=True)
class Number(Expression):
    value: float
    unit: str
    written: str = field(compare=False)


@dataclass(frozen=True, slots=True)
class Keyword(Expression):
    word: str


@dataclass(frozen=True, slots=True)
class Undefined(Expression):
    reason: Text


@dataclass(frozen=True, slots=True)
class Name(Expression):
    text: str


@dataclass(frozen=True, slots=True)
class Quoted(Expression):
    text: str


@dataclass(frozen=True, slots=True)
class Attribute(Expression):
    base: Expression
    name: Word


@dataclass(frozen=True, slots=True)
class Index(Expression):
    base: Expression
    position: Expression


@dataclass(frozen=True, slots=True)
class Call(Expression):
    name: Word
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Unary(Expression):
    operator: str
    operand: Expression


@dataclass(frozen=True, slots=True)
class Binary(Expression):
    operator: str
    left: Expression
    right: Expression


@dataclass(frozen=True, slots=True)
class Membership(Expression):
    subject: Expression
    labels: tuple[Word, ...]
    negated: bool


@dataclass(frozen=True, slots=True)
class InUnit(Expression):
    operand: Expression
    unit: Word


@dataclass(frozen=True, slots=True)
class Case(Syntax):
    condition: Expression
    value: Expression


@dataclass(frozen=True, slots=True)
class Cases(Expression):
    """`if … then … else`, or a definition by cases."""

    cases: tuple[Case, ...]
    otherwise: Expression | None


@dataclass(frozen=True, slots=True)
class Generator(Expression):
    body: Expression
    variable: Word
    source: Expression
    limit: tuple[str, Expression] | None = None
    as_long_as: Expression | None = None
    where: Expression | None = None


@dataclass(frozen=True, slots=True)
class Interval(Expression):
    body: Expression
    variable: Word
    low: Expression
    high: Expression


@dataclass(frozen=True, slots=True)
class Question(Expression):
    text: Text


@dataclass(frozen=True, slots=True)
class Statement(Syntax):
    pass


@dataclass(frozen=True, slots=True)
class Pack(Statement):
    name: Word
    title: Text
    document: str = ""
    uses: tuple[Word, ...] = ()
    guidance: bool = False


@dataclass(frozen=True, slots=True)
class Clause(Statement):
    number: Word
    title: Text | None
    applies: tuple[Expression, ...] = ()
    note: Text | None = None
    readings: tuple[Text, ...] = ()
    informative: bool = False
    illegible: Text | None = None
    partly_illegible: Text | None = None


@dataclass(frozen=True, slots=True)
class Declaration(Statement):
    """A statement that gives a name its meaning. Members of a record are named `record.name`."""

    name: Word


@dataclass(frozen=True, slots=True)
class Records(Declaration):
    title: Text
    single: bool
    ordered: bool
    fixed: bool


@dataclass(frozen=True, slots=True)
class LabelClass(Declaration):
    ordered: bool
    labels: tuple[Word, ...] = ()
    rows: Rows = ()
    table: Word | None = None


@dataclass(frozen=True, slots=True)
class Spelling(Declaration):
    label: Word
    label_class: Word


@dataclass(frozen=True, slots=True)
class Fact(Declaration):
    type: Word
    title: Text
    symbol: str = ""
    note: Text | None = None
    valid: tuple[tuple[str, Number], ...] = ()
    default: Expression | None = None
    optional: bool = False
    also: tuple[str, ...] = ()
    fixed: bool = False


@dataclass(frozen=True, slots=True)
class Parameter(Syntax):
    name: Word
    type: Word
    edges: tuple[Word, Word] | None


@dataclass(frozen=True, slots=True)
class Definition(Declaration):
    body: Expression
    title: Text | None = None
    type: Word | None = None
    parameters: tuple[Parameter, ...] = ()
    symbol: str = ""
    formula: str = ""
    note: Text | None = None
    readings: tuple[Text, ...] = ()


@dataclass(frozen=True, slots=True)
class Quantity(Definition):
    pass


@dataclass(frozen=True, slots=True)
class Series(Definition):
    pass


@dataclass(frozen=True, slots=True)
class Derive(Definition):
    pass


@dataclass(frozen=True, slots=True)
class Constant(Definition):
    pass


@dataclass(frozen=True, slots=True)
class Function(Definition):
    pass


@dataclass(frozen=True, slots=True)
class Assume(Definition):
    """`assume no <records> when <body>`; the title gives the reason."""


@dataclass(frozen=True, slots=True)
class Table(Declaration):
    number: str
    keys: tuple[Parameter, ...]
    type: Word | None
    title: Text
    rows: Rows
    note: Text | None = None
    readings: tuple[Text, ...] = ()


@dataclass(frozen=True, slots=True)
class Requirement(Syntax):
    force: Word
    test: Expression
    when: Expression | None


@dataclass(frozen=True, slots=True)
class Referral(Syntax):
    outcome: Word
    when: Expression | None
    question: Question


@dataclass(frozen=True, slots=True)
class Rule(Declaration):
    """A rule, or with no requirements a review, whose title is the question."""

    subject: Word | None
    title: Text
    force: str = "shall"
    formula: str = ""
    note: Text | None = None
    applies: tuple[Expression, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    exceptions: tuple[Case, ...] = ()
    referrals: tuple[Referral, ...] = ()
    readings: tuple[Text, ...] = ()


@dataclass(frozen=True, slots=True)
class Axis(Syntax):
    title: Text
    unit: Word
    downwards: bool = False


@dataclass(frozen=True, slots=True)
class Curve(Syntax):
    style: str
    title: Text
    x: Expression
    y: Generator | Interval
    from_origin: bool


@dataclass(frozen=True, slots=True)
class Plot(Declaration):
    subject: Word | None
    title: Text
    x: Axis
    y: Axis
    curves: tuple[Curve, ...]
    applies: tuple[Expression, ...] = ()


@dataclass(frozen=True, slots=True)
class Setting(Syntax):
    path: Word
    value: Word


@dataclass(frozen=True, slots=True)
class GivenRecords(Syntax):
    name: Word
    rows: Rows


@dataclass(frozen=True, slots=True)
class Scenario(Declaration):
    base: Word | None
    given: tuple[Setting | GivenRecords, ...] = ()


@dataclass(frozen=True, slots=True)
class Example(Statement):
    title: Word
    base: Word | None
    given: tuple[Setting | GivenRecords, ...] = ()
    expect: tuple[Setting, ...] = ()
    cases: tuple[Rows, ...] = ()


@dataclass(frozen=True, slots=True)
class Repeat(Statement):
    names: tuple[Word, ...]
    substitutions: tuple[tuple[Word, ...], ...]
    body: tuple[Statement, ...]


@dataclass(frozen=True, slots=True)
class Amendment(Statement):
    edition: Word
    pack: Word
    title: Text


@dataclass(frozen=True, slots=True)
class Renumber(Statement):
    old: tuple[Word, ...]
    new: Word


@dataclass(frozen=True, slots=True)
class Replace(Statement):
    statement: Declaration | Clause


@dataclass(frozen=True, slots=True)
class Drop(Statement):
    kind: str
    name: Word
