"""What a person has declared about a verdict that the rules leave to one."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..dsl.diagnostics import suggest
from ..dsl.model import Program
from ..dsl.text import Text, fold, spellings
from .errors import Place, Problem
from .raw import Block, Entry, RawRecords

ATTESTATIONS = "attestations"
TITLE = Text("Attestations", "Təsdiqlər")
COLUMNS = {
    "rule": Text("Rule", "Qayda"),
    "subject": Text("Subject", "Obyekt"),
    "outcome": Text("Outcome", "Nəticə"),
    "by": Text("Attested by", "Təsdiq edən"),
    "note": Text("Note", "Qeyd"),
    # These are there for the person who fills the sheet in.
    "id": Text("Id"),
    "clause": Text("Clause", "Bənd"),
    "question": Text("Question", "Sual"),
}
OUTCOMES = {
    "pass": Text("pass", "ödənir"),
    "fail": Text("fail", "ödənmir"),
    "not_applicable": Text("not applicable", "aid deyil"),
}
_BY_WORD = {
    form: name
    for name, text in OUTCOMES.items()
    for word in (name, text.en, text.az)
    for form in spellings(word)
}
_BY_TITLE = {fold(word): name for name, t in COLUMNS.items() for word in (name, t.en, t.az)}


class Attestation(NamedTuple):
    rule: str
    subject: str
    row: int
    outcome: str
    by: str
    note: str
    place: Place


def read_attestations(
    found: Iterable[RawRecords],
    program: Program,
    rows: Mapping[str, Mapping[str, int]],
    problems: list[Problem],
) -> list[Attestation]:
    """`rows` has the row of each id, by collection. A row with no outcome is not filled in yet."""
    made: dict[tuple[str, int], Attestation] = {}
    for place, entries in (record for raw in found for record in raw.records):
        try:
            new = _read(entries, place, program, rows)
            first = made.setdefault((new.rule, new.row), new) if new else None
            if new and first and first.outcome != new.outcome:
                raise ValueError(f"this contradicts the one at {first.place}", "keep one of them")
        except ValueError as error:
            problems.append(Problem(place, ATTESTATIONS, *error.args))
    return list(made.values())


def _read(
    entries: list[Entry], place: Place, program: Program, rows: Mapping[str, Mapping[str, int]]
) -> Attestation | None:
    cells: dict[str, str] = {}
    for key, value, _ in entries:
        name = _BY_TITLE.get(fold(key))
        if name is None or name in cells or isinstance(value, Block):
            raise ValueError(
                f"'{key}' cannot stand here", "give rule, subject, outcome, by and note, once each"
            )
        cells[name] = "" if value is None else str(value).strip()
    if not cells.get("outcome"):
        return None
    outcome, named = _BY_WORD.get(fold(cells["outcome"])), cells.get("rule", "")
    if outcome is None:
        raise ValueError(f"'{cells['outcome']}' is not an outcome", f"write {', '.join(OUTCOMES)}")
    rule = program.rules.get(named)
    if rule is None:
        raise ValueError(
            f"there is no rule '{named}'", suggest(named, program.rules, "name it as pack.rule")
        )
    subjects = {rule.scope: 0}
    if not program.scopes[rule.scope].single:
        subjects = {f"{rule.scope}[{own}]": row for own, row in rows.get(rule.scope, {}).items()}
    subject = cells.get("subject") or rule.scope
    if subject not in subjects:
        hint = suggest(subject, subjects, f"name one of the {rule.scope}, as the report does")
        raise ValueError(f"{rule.name} has no subject '{subject}'", hint)
    if not cells.get("by"):
        raise ValueError("it does not say who attests", "give 'by'")
    return Attestation(
        rule.name, subject, subjects[subject], outcome, cells["by"], cells.get("note", ""), place
    )
