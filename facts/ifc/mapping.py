"""The user's mapping file: which property gives which fact, and which elements to leave out."""

from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NamedTuple

from ...dsl.diagnostics import choices, suggest
from ...dsl.text import fold
from ...dsl.units import UnitError, unit_for
from ..errors import InputError, Place, Problem
from ..files import read_text
from ..notation import plain_unit
from ..raw import Block, Entry, unrepeated
from ..vocabulary import Vocabulary
from ..yaml_reader import read_yaml
from .model import KINDS, OWN_SET, Element, Property, Thing

IGNORE = "ignore"
_LISTED = ("storeys", *dict.fromkeys(filter(None, KINDS.values())))
_KINDS = ("site", "building", *_LISTED)
_KEYS = ("property", "unit", "values")


class Link(NamedTuple):
    kind: str
    fact: str
    source: str  # Set.Property, or a property's name alone
    unit: str  # for a bare number
    values: dict[str, str]  # by the model's folded word
    place: Place

    def takes(self, each: Property) -> bool:
        return self.source.casefold() in (each.label.casefold(), each.name.casefold())


@dataclass
class Mapping:
    links: list[Link] = field(default_factory=list)
    ignored: dict[str, list[str]] = field(default_factory=dict)  # patterns, by kind

    @property
    def wanted(self) -> set[str]:
        """The names that the properties may have: those and their sets' may hold points."""
        parts = [link.source.split(".") for link in self.links]
        return {".".join(each[at:]) for each in parts for at in range(len(each))}

    def ignores(self, kind: str, thing: Thing) -> bool:
        if any(is_own(x) and fold(x.name) == IGNORE and x.value is True for x in thing.properties):
            return True
        patterns = self.ignored.get(kind, [])
        names = [thing.name, *(thing.type_names if isinstance(thing, Element) else [])]
        return thing.global_id in patterns or any(
            fnmatchcase(fold(name), fold(pattern).replace("[", "[[]"))
            for pattern in patterns
            for name in names
        )


def is_own(each: Property) -> bool:
    return each.group.casefold() == OWN_SET.casefold()


def read_mapping(path: Path, vocabulary: Vocabulary) -> Mapping:
    parser = _Parser(vocabulary)
    document = read_yaml(read_text(path), str(path))
    for entry in parser.keyed(Entry("", document, Place(str(path))), "'columns:'"):
        if entry.key == IGNORE:
            for each in parser.keyed(entry, "'slabs: [Finish*]'"):
                parser.add_ignored(each)
        elif kind := parser.kind(entry, _KINDS):
            for each in parser.keyed(entry, "'fact: Set.Property'"):
                parser.add_link(kind, each)
    if parser.problems:
        raise InputError(parser.problems)
    return parser.mapping


class _Parser:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary, self.mapping = vocabulary, Mapping()
        self.problems: list[Problem] = []

    def _fault(self, entry: Entry, cause: str, remedy: str) -> None:
        self.problems.append(Problem(entry.place, entry.key, cause, remedy))

    def keyed(self, entry: Entry, example: str) -> list[Entry]:
        if isinstance(entry.value, Block) and not entry.value.is_list:
            return unrepeated(entry.value.entries, entry.key, self.problems)
        self._fault(entry, "this is not a mapping", f"write lines such as {example}")
        return []

    def kind(self, entry: Entry, allowed: tuple[str, ...]) -> str | None:
        if (kind := self.vocabulary.kind(entry.key)) in allowed:
            return kind
        remedy = suggest(entry.key, allowed, f"use {choices(allowed)}")
        self._fault(entry, "a model gives no such records", remedy)
        return None

    def add_ignored(self, entry: Entry) -> None:
        value = entry.value
        items = [x.value for x in value.entries] if isinstance(value, Block) else [value]
        if not all(isinstance(item, str) for item in items):
            self._fault(entry, "this is not a list of names", 'write it as ["Finish*", "Marker"]')
        elif kind := self.kind(entry, _LISTED):
            self.mapping.ignored[kind] = list(map(str, items))

    def add_link(self, kind: str, entry: Entry) -> None:
        fact = self.vocabulary.facts[kind].get(self.vocabulary.column(kind, entry.key) or "")
        if fact is None:
            self._fault(entry, *self.vocabulary.not_a_fact(kind, entry.key))
            return
        parts = {"property": entry}
        if isinstance(entry.value, Block):
            parts = {each.key: each for each in self.keyed(entry, "'property: Set.Property'")}
        for key in parts.keys() - _KEYS:
            self._fault(parts[key], "there is no such key", f"use {choices(_KEYS)}")
        source = parts["property"].value if "property" in parts else None
        if not isinstance(source, str):
            self._fault(entry, "it names no property", "write it as Set.Property")
            return
        unit = str(parts["unit"].value) if "unit" in parts else ""
        try:
            if unit:
                unit_for(plain_unit(unit), fact.type.unit)
        except UnitError as error:
            self._fault(parts["unit"], str(error), f"give a unit of {fact.name}")
        words = self.keyed(parts["values"], "'C25/30: B30'") if "values" in parts else []
        for word in words:
            if not isinstance(word.value, str):
                self._fault(word, "this is not a single value", "give the fact's value")
        values = {fold(word.key): str(word.value) for word in words}
        self.mapping.links.append(Link(kind, fact.short_name, source, unit, values, entry.place))
