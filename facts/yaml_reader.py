"""Reads YAML from the parser's events, so that `no`, `010` and `6.10` stay as typed."""

from collections.abc import Iterator
from typing import Any

import yaml

from .errors import Place, refuse
from .raw import MAX_NESTING, Block, Entry, too_deep

MAX_ALIASED_VALUES = 1_000_000
_BLANKS = ("", "~", "null", "Null", "NULL")


def read_yaml(text: str, file: str) -> object:
    try:
        events = yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        return _Composer(iter(events), file).document()
    except yaml.MarkedYAMLError as error:
        mark, opened = error.problem_mark, error.context_mark
        place = Place(file, mark.line + 1 if mark else 0)
        since = f" ({error.context} from line {opened.line + 1})" if opened else ""
        remedy = "check the indentation (spaces, no tabs), brackets and quotes there"
        raise refuse(place, f"this is not valid YAML: {error.problem}{since}", remedy) from None
    except yaml.YAMLError as error:
        position = getattr(error, "position", 0)
        place = Place(file, text.encode().count(b"\n", 0, position) + 1)
        raise refuse(place, "it holds a control character", "remove it") from None


class _Composer:
    def __init__(self, events: Iterator[Any], file: str) -> None:
        self.events, self.file = events, file
        self.anchors: dict[str, tuple[object, int]] = {}
        self.values = self.aliased = 0

    def document(self) -> object:
        found: object = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                value = self._node(next(self.events), 0)
                if found is not None and value is not None:
                    cause = "a second YAML document starts here"
                    raise refuse(self._place(event), cause, "remove the ---, or use two files")
                found = found or value
        return found

    def _place(self, event: Any) -> Place:
        return Place(self.file, event.start_mark.line + 1)

    def _node(self, event: Any, depth: int, keep_blank: bool = False) -> object:
        if depth > MAX_NESTING:
            raise too_deep(self._place(event))
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        before = self.values
        self.values += 1
        value: object
        if isinstance(event, yaml.ScalarEvent):
            blank = not event.style and event.value in _BLANKS and not keep_blank
            value = None if blank else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            items = iter(lambda: self._before(yaml.SequenceEndEvent), None)
            value = Block(
                True, [Entry("", self._node(e, depth + 1), self._place(e)) for e in items]
            )
        else:
            value = self._mapping(depth)
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - before
        return value

    def _before(self, end: type) -> Any:
        event = next(self.events)
        return None if isinstance(event, end) else event

    def _alias(self, event: Any) -> object:
        if event.anchor not in self.anchors:
            cause = f"*{event.anchor} refers to nothing above it"
            raise refuse(self._place(event), cause, f"mark a value with &{event.anchor} first")
        value, size = self.anchors[event.anchor]
        self.values += size
        self.aliased += size
        if self.aliased > MAX_ALIASED_VALUES:
            cause = f"its aliases stand for more than {MAX_ALIASED_VALUES:,} values"
            raise refuse(self._place(event), cause, "write the facts out")
        return value

    def _mapping(self, depth: int) -> Block:
        entries: list[Entry] = []
        merged: dict[str, Entry] = {}
        while (event := self._before(yaml.MappingEndEvent)) is not None:
            key, place = self._node(event, depth + 1, keep_blank=True), self._place(event)
            if not isinstance(key, str):
                raise refuse(place, "this key is not a name", "write 'name: value'")
            value = self._node(next(self.events), depth + 1, keep_blank=key == "id")
            if key != "<<":
                entries.append(Entry(key, value, place))
                continue
            is_list = isinstance(value, Block) and value.is_list
            for block in [e.value for e in value.entries] if is_list else [value]:  # type: ignore[attr-defined]
                if not isinstance(block, Block) or block.is_list:
                    raise refuse(place, "<< does not name a record", "write <<: *anchor")
                merged = {entry.key: entry for entry in block.entries} | merged
        own = {entry.key for entry in entries} if merged else ()
        return Block(False, entries + [e for e in merged.values() if e.key not in own])
