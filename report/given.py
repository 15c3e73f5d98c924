"""The facts as they were read: as a mapping that reads back the same, and as a listing."""

from collections.abc import Iterator
from typing import Any

from ..dsl.language import say
from ..dsl.model import Fact, Program
from ..dsl.types import MOTION
from ..facts.attestations import ATTESTATIONS
from ..facts.errors import Place, printable
from ..facts.store import Store


def given_cells(program: Program, store: Store) -> Iterator[tuple[Fact, int, str, Place]]:
    """Each given value with its row, as it was written."""
    for key, fact in program.members.items():
        if isinstance(fact, Fact) and (column := store.columns.get(key)):
            for row, (place, written) in sorted(column.origins.items()):
                if fact.type.kind == "record":
                    written = store.collections[fact.type.scope].ids[column.values[row]]
                elif fact.type == MOTION:
                    written = store.texts[column.values[row]]
                yield fact, row, written, place


def facts_mapping(program: Program, store: Store) -> dict[str, Any]:
    records: dict[str, list[dict[str, str]]] = {
        name: [{"name": text}] for name, text in store.names.items()
    }
    for name, listed in store.collections.items():
        records[name] = [
            {"id": own} | ({"name": listed.names[own]} if own in listed.names else {})
            for own in listed.ids
        ]
    for fact, row, written, _ in given_cells(program, store):
        records.setdefault(fact.scope, [{}])[row][fact.short_name] = written
    found: dict[str, Any] = {
        name: records[name][0] if scope.single else records[name]
        for name, scope in program.scopes.items()
        if name in records
    }
    if store.attestations:
        found[ATTESTATIONS] = [
            {"rule": a.rule, "subject": a.subject, "outcome": a.outcome, "by": a.by, "note": a.note}
            for a in store.attestations
        ]
    return found


def listing_data(program: Program, store: Store) -> dict[str, Any]:
    facts = {}
    for fact, row, written, place in given_cells(program, store):
        listed = store.collections.get(fact.scope)
        record = f"{fact.scope}[{listed.ids[row]}]" if listed else fact.scope
        facts[f"{record}.{fact.short_name}"] = {"written": written, "source": place.to_dict()}
    return {
        "records": facts_mapping(program, store),
        "facts": facts,
        "notices": [{"source": n.place.to_dict(), "message": n.message} for n in store.notices],
    }


def listing_text(program: Program, store: Store) -> str:
    by_record: dict[tuple[str, int], list[str]] = {}
    for fact, row, written, place in given_cells(program, store):
        inferred = place.inferred and say("; inferred: {how}", how=place.inferred)
        line = f"  {fact.short_name + ' = ' + written:<48} {place}{inferred}"
        by_record.setdefault((fact.scope, row), []).append(line)
    found = []
    for name in program.scopes:
        listed = store.collections.get(name)
        if listed is None:
            found += [name, *by_record[name, 0]] if (name, 0) in by_record else []
            continue
        found += [f"{name}: {say('none')}  {listed.place}"] * (not listed.ids)
        for row, own in enumerate(listed.ids):
            called = f" “{listed.names[own]}”" if own in listed.names else ""
            found += [f"{name}[{own}]{called}", *by_record.get((name, row), [])]
    found += (
        f"{ATTESTATIONS}: {a.rule}, {a.subject} = {a.outcome}  {a.place}"
        for a in store.attestations
    )
    found += ["", say("ABOUT THE INPUT")] * bool(store.notices) + [f"  {n}" for n in store.notices]
    return "".join(f"{printable(line)}\n" for line in found)
