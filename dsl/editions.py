"""Applies an edition's amendments to the outline of the base text."""

from dataclasses import replace

from . import syntax as s
from .diagnostics import Faults, fault, suggest
from .errors import UnknownEditionError
from .outline import AmendmentOutline, PackOutline, Placed, kind_of


def editions_of(packs: dict[str, PackOutline]) -> list[str]:
    return sorted({a.header.edition.text for pack in packs.values() for a in pack.amendments})


def apply_edition(packs: dict[str, PackOutline], edition: str | None) -> dict[str, PackOutline]:
    if edition is not None and edition not in editions_of(packs):
        raise UnknownEditionError(edition, editions_of(packs))
    faults = Faults()
    result = {name: _edition_of(pack, edition, faults) for name, pack in packs.items()}
    faults.raise_any()
    return result


def _edition_of(base: PackOutline, edition: str | None, faults: Faults) -> PackOutline:
    pack = _amended(base, edition, faults)
    # A rule that only another edition has is reported as not applicable, not left out.
    present = {
        item.statement.name.text for item in pack.items if isinstance(item.statement, s.Rule)
    }
    others = [None, *(amendment.header.edition.text for amendment in base.amendments)]
    for other in (_amended(base, name, Faults()) for name in others if name != edition):
        for item in other.items:
            rule = item.statement
            if isinstance(rule, s.Rule) and item.clause and rule.name.text not in present:
                present.add(rule.name.text)
                pack.absent_rules.append((rule, other.clauses[item.clause]))
    return pack


def _amended(base: PackOutline, edition: str | None, faults: Faults) -> PackOutline:
    pack = PackOutline(base.header, dict(base.clauses), list(base.items), base.amendments)
    if edition is not None:
        # An example shows the text that it was written for.
        pack.items = [item for item in pack.items if not isinstance(item.statement, s.Example)]
    for amendment in base.amendments:
        if amendment.header.edition.text == edition:
            _amend(pack, amendment, faults)
    return pack


def _amend(pack: PackOutline, amendment: AmendmentOutline, faults: Faults) -> None:
    clause: str | None = None
    for statement in amendment.statements:
        with faults:
            match statement:
                case s.Clause(title=None):
                    clause = _existing_clause(pack, statement.number)
                    if statement != s.Clause(statement.span, statement.number, None):
                        hint = "write 'replace clause' with its title to change these"
                        message = "a reopened clause takes no conditions, notes or readings"
                        raise fault("misplaced", message, statement.span, hint)
                case s.Clause():
                    pack.add_clause(statement)
                    clause = statement.number.text
                    pack.amended.add(clause)
                case s.Replace(statement=s.Clause() as header):
                    clause = _existing_clause(pack, header.number)
                    title = header.title or pack.clauses[clause].title
                    pack.clauses[clause] = replace(header, title=title)
                    pack.amended.add(clause)
                case s.Replace(statement=s.Declaration() as new):
                    at = _find(pack, kind_of(new), new.name)
                    pack.items[at] = Placed(new, pack.items[at].clause)
                    pack.amended.add(pack.items[at].clause or "")
                case s.Renumber():
                    for old in statement.old:
                        pack.numbers[_existing_clause(pack, old)] = statement.new.text
                        pack.amended.add(old.text)
                case s.Drop(kind="clause"):
                    number = _existing_clause(pack, statement.name)
                    del pack.clauses[number]
                    pack.items = [item for item in pack.items if item.clause != number]
                    clause = None if clause == number else clause
                case s.Drop():
                    kind = "rule" if statement.kind == "review" else statement.kind
                    pack.amended.add(pack.items.pop(_find(pack, kind, statement.name)).clause or "")
                case s.Pack() | s.Amendment():
                    message = "an amendment's file holds that amendment alone"
                    raise fault("misplaced", message, statement.span, "move this to another file")
                case _:
                    pack.items.append(Placed(statement, clause))
                    if not isinstance(statement, s.Example | s.Scenario):
                        pack.amended.add(clause or "")


def _existing_clause(pack: PackOutline, number: s.Word) -> str:
    if number.text not in pack.clauses:
        message = f"the base text has no clause {number.text}"
        hint = "use the base text's number, or give a new clause a title"
        raise fault("nothing-to-amend", message, number.span, hint)
    return number.text


def _find(pack: PackOutline, kind: str, name: s.Word) -> int:
    known = {
        item.statement.name.text: at
        for at, item in enumerate(pack.items)
        if isinstance(item.statement, s.Declaration) and kind_of(item.statement) == kind
    }
    if name.text not in known:
        message = f"the base text has no {kind} '{name.text}'"
        raise fault("nothing-to-amend", message, name.span, suggest(name.text, known))
    return known[name.text]
