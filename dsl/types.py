"""The types of values, and the four states that a value can be in."""

from dataclasses import dataclass, field
from typing import Final, Literal

from .diagnostics import Span
from .language import language
from .text import Text, fold, spellings
from .units import ONE, Unit, describe

# In arithmetic the higher state prevails.
KNOWN: Final = 0
UNKNOWN: Final = 1  # a fact is missing
UNDEFINED: Final = 2  # the norm gives no value: off a table, a division by zero
NOT_APPLICABLE: Final = 3

# Two values this close, relative to the larger, are equal.
TOLERANCE: Final = 1e-9


@dataclass(eq=False)
class LabelClass:
    name: str
    ordered: bool
    span: Span
    labels: list[str] = field(default_factory=list)
    titles: dict[str, Text] = field(default_factory=dict)
    codes: dict[str, int] = field(default_factory=dict)
    _loose: dict[str, set[int]] = field(default_factory=dict)

    def add(self, label: str) -> None:
        self.codes[label] = len(self.labels)
        self.labels.append(label)
        self.add_spelling(label, label)

    def add_spelling(self, written: str, label: str) -> None:
        for form in spellings(written):
            self._loose.setdefault(form, set()).add(self.codes[label])

    def shown(self, code: int) -> str:
        """In English a label is shown as users write it."""
        label = self.labels[code]
        title = self.titles.get(label) if language() != "en" else None
        return str(title or label)

    def match(self, written: str) -> int | None:
        """The code of a label as a user typed it, if only one label fits."""
        if written in self.codes:
            return self.codes[written]
        own = [code for label, code in self.codes.items() if fold(label) == fold(written)]
        fitting = own or self._loose.get(fold(written), set())
        return next(iter(fitting)) if len(fitting) == 1 else None


Kind = Literal["number", "boolean", "label", "text", "record", "outcome", "any"]


@dataclass(frozen=True, slots=True)
class Type:
    kind: Kind
    unit: Unit = ONE  # gives the dimension, and is the unit for display
    whole: bool = False
    labels: LabelClass | None = None
    scope: str = ""  # the records that a value of kind "record" points into

    def fits(self, other: "Type") -> bool:
        if "any" in (self.kind, other.kind):
            return True
        mine = (self.kind, self.unit.dimension, self.labels, self.scope)
        return mine == (other.kind, other.unit.dimension, other.labels, other.scope)

    def __str__(self) -> str:
        if self.labels:
            return f"a label of {self.labels.name}"
        if self.kind == "number":
            return describe(self.unit.dimension)
        if self == MOTION:
            return "a ground-motion file"
        if self.kind == "record":
            return f"one of {self.scope}"
        return {"boolean": "true or false", "text": "a text"}.get(self.kind, "a value")


NUMBER = Type("number")
INTEGER = Type("number", whole=True)
BOOLEAN = Type("boolean")
TEXT = Type("text")
MOTION = Type("text", scope="motion")  # the name of a file that holds a ground motion
OUTCOME = Type("outcome")
ANY = Type("any")  # of `undefined`, `not_applicable`, and whatever failed to compile
NAMED_TYPES = {"number": NUMBER, "integer": INTEGER, "boolean": BOOLEAN, "text": TEXT}
NAMED_TYPES["motion"] = MOTION
