"""Reads the models of one building together, since each may hold only a part of it."""

from collections.abc import Iterator
from pathlib import Path

from ...dsl.language import say
from ..errors import Notice, Place, refuse
from ..merging import MAX_ORDERED, Reader
from ..raw import RawRecords
from . import elements, storeys
from .findings import Facts, Remarks
from .mapping import Mapping, read_mapping
from .model import Model, Thing
from .process import surveyed
from .records import Records


def read_models(paths: list[Path], mapping_file: Path | None, reader: Reader) -> list[RawRecords]:
    vocabulary, remarks = reader.vocabulary, Remarks()
    mapping = read_mapping(mapping_file, vocabulary) if mapping_file else Mapping()
    wanted = frozenset(elements.WANTED | storeys.WANTED | mapping.wanted)
    models = [surveyed(path, wanted) for path in paths]
    members = []
    for model in models:
        reader.notices += _review(model, remarks)
        members += elements.members_of(model, mapping, remarks)
    elements.add_spans(members, remarks)
    levels = []
    for level in (level for model in models for level in model.levels):
        if mapping.ignores("storeys", level):
            remarks.add(say("left out of the storeys, as the user asks"), level)
        else:
            levels.append(level)
    stack = storeys.Stack(models, levels, members, remarks)

    # By kind and file, so that merging compares an element that two files hold.
    groups: dict[tuple[str, str], list[tuple[Thing, Facts]]] = {}
    for storey in stack.storeys:
        groups.setdefault(("storeys", ""), []).append((storey.level, storey.facts))
    for member in members:
        key = member.kind, member.element.file
        groups.setdefault(key, []).append((member.element, member.facts))
    records, found = Records(vocabulary, mapping, remarks), []
    for kind, thing, facts in _wholes(models, stack.building):
        if kind in vocabulary.scopes and (record := records.record(kind, thing, facts))[1]:
            found.append(RawRecords(kind, thing.place(), False, [record], exported=True))
    for (kind, _), group in groups.items():
        if kind in vocabulary.scopes:
            listed = [records.record(kind, thing, facts) for thing, facts in group]
            found.append(RawRecords(kind, Place(group[0][0].file), True, listed, exported=True))
    reader.notices += remarks.notices()
    reader.notices += (
        Notice(
            link.place,
            say(
                "none of the {kind} has the property '{source}'", kind=link.kind, source=link.source
            ),
        )
        for link in mapping.links
        if link.place not in records.used
    )
    return found


def _review(model: Model, remarks: Remarks) -> Iterator[Notice]:
    """Says what is amiss with the file as a whole, and makes its ids unique."""
    place = Place(model.file)
    if len(model.levels) > MAX_ORDERED:
        raise refuse(place, f"it has over {MAX_ORDERED:,} levels", "export one building")
    if model.faults:
        count, first = len(model.faults), model.faults[0][:200]
        faults = say("{count}, the first: {first}", count=count, first=first)
        yield Notice(
            place,
            say("the file has faults, and something may be missing ({faults})", faults=faults),
        )
    if not model.levels:
        yield Notice(place, say("the model has no levels"))
    if not model.elements:
        yield Notice(place, say("the model has no columns, beams, slabs, walls or footings"))
    for name, things in model.unread.items():
        for thing in things:
            remarks.add(say("{name} is left unread", name=name), thing)
    seen = set()
    for thing in (*model.levels, *model.elements):
        if thing.global_id in seen:
            thing.global_id += f"#{thing.step}"
            remarks.add(say("a GlobalId is repeated, so the entity's number is added to it"), thing)
        seen.add(thing.global_id)


def _wholes(models: list[Model], measured: Facts) -> Iterator[tuple[str, Thing, Facts]]:
    buildings = [each for model in models for each in model.buildings]
    for building in buildings or [Thing(models[0].file, 0, "", "")]:
        yield "building", building, measured
        measured = {}  # given once, for all the models together
    for site in (each for model in models for each in model.sites):
        yield "site", site, {}
