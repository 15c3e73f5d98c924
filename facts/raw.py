"""What a reader found in a file, before any of it is given a type."""

from collections.abc import Mapping
from typing import NamedTuple

from .errors import Place, Problem, refuse

MAX_NESTING = 20


class Entry(NamedTuple):
    """A key with its value. An item of a list has no key."""

    key: str
    value: object  # a Block, None for a blank, or a single value
    place: Place


class Block(NamedTuple):
    """A mapping or a list. Repeated keys are kept, so that they can be reported."""

    is_list: bool
    entries: list[Entry]


class RawRecords(NamedTuple):
    name: str
    place: Place
    is_list: bool
    records: list[tuple[Place, list[Entry]]]
    # From a model or a program's export, whose oddities the user cannot mend: a value that cannot
    # be used is left unknown with a notice, and is no error.
    exported: bool = False


def from_python(value: object, depth: int = 0) -> object:
    if isinstance(value, str | int | float):
        return value
    if depth > MAX_NESTING:
        raise too_deep(Place())
    place = Place()
    if isinstance(value, Mapping):
        pairs = value.items()
        return Block(False, [Entry(str(k), from_python(v, depth + 1), place) for k, v in pairs])
    if isinstance(value, list | tuple):
        return Block(True, [Entry("", from_python(item, depth + 1), place) for item in value])
    return value


def too_deep(place: Place) -> Exception:
    cause = f"this is nested more than {MAX_NESTING} levels deep"
    return refuse(place, cause, "facts are records, or flat lists of records")


def records_in(document: object, place: Place, problems: list[Problem]) -> list[RawRecords]:
    if not isinstance(document, Block) or document.is_list:
        cause = "it holds no facts" if document is None else "its top level is not a mapping"
        problems.append(Problem(place, "", cause, "start with a record, such as 'building:'"))
        return []
    found = []
    for name, value, where in unrepeated(document.entries, "", problems):
        if value is None:
            value = Block(False, [])
        if not isinstance(value, Block):
            remedy = "put facts under it as 'name: value', or write [] for an empty list"
            problems.append(Problem(where, name, f"'{value}' is not a record or a list", remedy))
            continue
        records = []
        for item in value.entries if value.is_list else [Entry(name, value, where)]:
            if isinstance(item.value, Block) and not item.value.is_list:
                records.append((item.place, item.value.entries))
            else:
                remedy = "write each as {id: …, name: value}"
                problems.append(Problem(item.place, name, "this item is not a record", remedy))
        found.append(RawRecords(name, where, value.is_list, records))
    return found


def unrepeated(entries: list[Entry], path: str, problems: list[Problem]) -> list[Entry]:
    first: dict[str, Entry] = {}
    for entry in entries:
        if first.setdefault(entry.key, entry) is not entry:
            cause = f"the key '{entry.key}' is repeated (first at {first[entry.key].place})"
            problems.append(Problem(entry.place, path, cause, "keep one of them"))
    return list(first.values())
