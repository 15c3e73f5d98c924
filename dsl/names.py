"""What each name means while a program is being compiled."""

from collections.abc import Mapping
from typing import TypeVar

from . import syntax as s
from .diagnostics import Span, choices, fault, suggest
from .model import Entity, Pack, Program, Scope
from .types import NAMED_TYPES, LabelClass, Type
from .units import ATOMS, Unit, UnitError, parse_unit

T = TypeVar("T")


class Names:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.definitions: dict[str, s.Definition] = {}  # of functions and constants
        self.derived: set[str] = set()  # facts that have a `derive`
        self.broken: set[str] = set()  # declared but faulty: their uses raise no further error
        self.mentions: list[tuple[Span, Entity | LabelClass]] = []

    def visible(self, declared: Mapping[str, T], pack: Pack) -> dict[str, T]:
        """By short name, those of the pack itself and then those of the packs it uses."""
        found: dict[str, T] = {}
        for owner in (pack.name, *pack.uses):
            for key, value in declared.items():
                if key.startswith(f"{owner}."):
                    found.setdefault(key.partition(".")[2], value)
        return found

    def key_of(self, declared: Mapping[str, object], pack: Pack, name: str) -> str:
        keys = (f"{owner}.{name}" for owner in (pack.name, *pack.uses))
        return next((key for key in keys if key in declared), "")

    def find(self, declared: Mapping[str, T], pack: Pack, name: str) -> T | None:
        return declared.get(self.key_of(declared, pack, name))

    def scope(self, name: str, span: Span) -> Scope:
        if name not in self.program.scopes:
            hint = suggest(name, self.program.scopes, f'declare them: records {name} "Title"')
            raise fault("unknown-name", f"there are no records '{name}'", span, hint)
        return self.program.scopes[name]

    def type(self, word: s.Word, pack: Pack) -> Type:
        if word.text in NAMED_TYPES:
            return NAMED_TYPES[word.text]
        if labels := self.find(self.program.classes, pack, word.text):
            self.mentions.append((word.span, labels))
            return Type("label", labels=labels)
        scope = self.program.scopes.get(word.text)
        if scope and not scope.single:
            self.mentions.append((word.span, scope))
            return Type("record", scope=scope.name)
        try:
            return Type("number", parse_unit(word.text))
        except UnitError:
            known = [*NAMED_TYPES, *self.visible(self.program.classes, pack), *ATOMS]
            usual = f"write a unit, a class, a kind of records, or {', '.join(NAMED_TYPES)}"
            hint = suggest(word.text, [*known, *self.program.scopes], usual)
            message = f"'{word.text}' is not a type or a unit"
            raise fault("unknown-type", message, word.span, hint) from None


def unit_of(text: str, span: Span) -> Unit:
    try:
        return parse_unit(text)
    except UnitError as error:
        raise fault("unknown-unit", str(error), span, suggest(text, ATOMS)) from None


def code_of(labels: LabelClass, label: str, span: Span) -> int:
    if label not in labels.codes:
        hint = suggest(label, labels.labels, f"its labels are {choices(labels.labels)}")
        raise fault("unknown-label", f"'{label}' is not a label of {labels.name}", span, hint)
    return labels.codes[label]
