"""Sorts parsed statements into packs and clauses, before any name is resolved."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from . import syntax as s
from .diagnostics import Faults, Source, Span, fault, suggest
from .parser import parse
from .repeats import expand

_KINDS: dict[type, str] = {
    s.Records: "records",
    s.LabelClass: "class",
    s.Spelling: "spelling",
    s.Assume: "assumption",
}


@dataclass(frozen=True)
class Placed:
    """A statement, and the number of the clause that it stands under in the base text."""

    statement: s.Statement
    clause: str | None


@dataclass
class AmendmentOutline:
    header: s.Amendment
    statements: list[s.Statement]


@dataclass
class PackOutline:
    header: s.Pack
    clauses: dict[str, s.Clause] = field(default_factory=dict)
    items: list[Placed] = field(default_factory=list)
    amendments: list[AmendmentOutline] = field(default_factory=list)
    # Filled in when an edition is applied:
    numbers: dict[str, str] = field(default_factory=dict)
    amended: set[str] = field(default_factory=set)
    absent_rules: list[tuple[s.Rule, s.Clause]] = field(default_factory=list)

    def add_clause(self, clause: s.Clause) -> None:
        number = clause.number.text
        if number in self.clauses:
            raise declared_twice(f"clause {number}", clause.span, self.clauses[number].span)
        if clause.title is None:
            hint = f'write clause {number} "Its title"'
            raise fault("no-title", f"clause {number} has no title", clause.span, hint)
        self.clauses[number] = clause


def kind_of(statement: s.Statement) -> str:
    """What an author calls the statement: rule, table, quantity and so on."""
    return _KINDS.get(type(statement), type(statement).__name__.lower())


def declared_twice(what: str, span: Span, first: Span) -> Exception:
    hint = "rename or remove one of them"
    return fault("duplicate", f"{what} is declared twice", span, hint, ("first here", first))


def outline(sources: Iterable[Source]) -> dict[str, PackOutline]:
    faults = Faults()
    folders: dict[Path, list[list[s.Statement]]] = {}
    amendments = []
    for source in sources:
        with faults:
            statements = list(expand(parse(source)))
            if statements and isinstance(statements[0], s.Amendment):
                amendments.append(AmendmentOutline(statements[0], statements[1:]))
            elif statements:
                folders.setdefault(Path(source.path).resolve().parent, []).append(statements)
    faults.raise_any()

    packs: dict[str, PackOutline] = {}
    for files in folders.values():
        with faults:
            pack = _pack_of(files, faults)
            name = pack.header.name.text
            if name in packs:
                raise declared_twice(f"the pack {name}", pack.header.span, packs[name].header.span)
            packs[name] = pack
    faults.raise_any()

    for amendment in amendments:
        with faults:
            _named_pack(packs, amendment.header.pack).amendments.append(amendment)
    for pack in packs.values():
        for used in pack.header.uses:
            with faults:
                _named_pack(packs, used)
    faults.raise_any()
    # Reports follow this order: norms before guidance, and first those that others build on.
    users = Counter(used.text for pack in packs.values() for used in pack.header.uses)
    return dict(sorted(packs.items(), key=lambda item: (item[1].header.guidance, -users[item[0]])))


def _named_pack(packs: dict[str, PackOutline], name: s.Word) -> PackOutline:
    if name.text not in packs:
        hint = suggest(name.text, packs, f"the packs are {', '.join(packs)}")
        raise fault("unknown-name", f"there is no pack '{name.text}'", name.span, hint)
    return packs[name.text]


def _pack_of(files: list[list[s.Statement]], faults: Faults) -> PackOutline:
    headers = [each for file in files for each in file if isinstance(each, s.Pack)]
    if not headers:
        hint = 'start one file with: pack my_pack "Its title" document "Its number"'
        raise fault("no-pack", "no file in this folder names the pack", files[0][0].span, hint)
    if len(headers) > 1:
        hint = "give each pack a folder of its own"
        first = ("the first is here", headers[0].span)
        raise fault("duplicate", "this folder names a second pack", headers[1].span, hint, first)
    pack = PackOutline(headers[0])
    for file in files:
        clause = None
        for statement in file:
            with faults:
                if isinstance(statement, s.Clause):
                    clause = statement.number.text
                    pack.add_clause(statement)
                elif isinstance(statement, s.Amendment | s.Replace | s.Drop | s.Renumber):
                    hint = 'an amendment is a file that starts: amendment "2030" of my_pack "Title"'
                    message = "this belongs in an amendment, not in the base text"
                    raise fault("misplaced", message, statement.span, hint)
                elif not isinstance(statement, s.Pack):
                    pack.items.append(Placed(statement, clause))
    return pack
