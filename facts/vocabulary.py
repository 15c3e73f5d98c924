"""Matches what users call a kind of record or a fact: its name or its title, however typed."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ..dsl.diagnostics import choices, suggest
from ..dsl.model import Fact, Program
from ..dsl.text import Text, fold, spellings
from .attestations import ATTESTATIONS, COLUMNS, TITLE

_ID = {"id": ("№", "no", "nömrə", "kod", "GlobalId", "guid")}
_NAME = {"name": ("ad", "adı")}


def _key(text: str) -> str:
    return re.sub(r"[\s_.:-]+", "_", fold(text)).strip("_*")


def _index(names: dict[str, Iterable[str]]) -> dict[str, str]:
    """A title that two things share names neither of them."""
    meanings: dict[str, set[str]] = {}
    for name, others in names.items():
        for form in {form for other in others if other for form in spellings(_key(other))}:
            meanings.setdefault(form, set()).add(name)
    unique = {form: found.pop() for form, found in meanings.items() if len(found) == 1}
    return unique | {_key(name): name for name in names}


def _both(text: Text) -> tuple[str, ...]:
    return text.en, text.az, text.en.partition(",")[0], text.az.partition(",")[0]


class Vocabulary:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.scopes = {name: scope for name, scope in program.scopes.items() if not scope.parent}
        self.facts: dict[str, dict[str, Fact]] = {name: {} for name in self.scopes}
        for member in program.members.values():
            if isinstance(member, Fact):
                self.facts[member.scope][member.short_name] = member
        self._loose: dict[str | None, dict[str, str]] = {}

    def kind(self, written: str) -> str | None:
        if written in self.scopes:
            return written
        if None not in self._loose:
            titles = {name: scope.title for name, scope in self.scopes.items()} | {
                ATTESTATIONS: TITLE
            }
            # A sheet's name is cut at 31 characters.
            self._loose[None] = _index({n: (*_both(t), n[:31]) for n, t in titles.items()})
        return self._loose[None].get(_key(written))

    def column(self, kind: str, written: str) -> str | None:
        """The name of a fact, or `id` or `name`."""
        if written in self.facts.get(kind, ()):
            return written
        scope = self.scopes.get(kind)
        if scope and (written == "name" or (written == "id" and not scope.single)):
            return written
        if kind not in self._loose:
            names: dict[str, Iterable[str]] = {name: _both(t) for name, t in COLUMNS.items()}
            if kind != ATTESTATIONS:
                names = {**_NAME} if self.scopes[kind].single else {**_NAME, **_ID}
                names |= {n: (*f.also, f.title.en, f.title.az) for n, f in self.facts[kind].items()}
            self._loose[kind] = _index(names)
        return self._loose[kind].get(written) or self._loose[kind].get(_key(written))

    def not_a_kind(self, written: str) -> tuple[str, str]:
        remedy = suggest(written, self.scopes, f"the kinds are {choices(self.scopes)}")
        return "there is no such kind of record", remedy

    def not_a_fact(self, kind: str, written: str) -> tuple[str, str]:
        if f"{kind}.{written}" in self.program.members:
            return "this is computed by the rules", "remove it"
        if written[:1].isdigit():
            return "there is no such fact", "inside { }, a decimal comma needs quotes: '2,5 m'"
        own, homes = (
            self.facts[kind],
            [name for name, facts in self.facts.items() if written in facts],
        )
        usual = (
            f"it belongs under {choices(homes, 5)}" if homes else f"the facts are {choices(own)}"
        )
        return "there is no such fact", usual if len(homes) == 1 else suggest(written, own, usual)


@lru_cache(maxsize=8)
def vocabulary_of(program: Program) -> Vocabulary:
    return Vocabulary(program)
