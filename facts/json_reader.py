"""Reads JSON with the line of each value, keeping numbers as typed and repeated keys."""

import json
import re
from collections.abc import Iterator

from .errors import Place, refuse
from .raw import MAX_NESTING, Block, Entry, too_deep

_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[\[\]{}\n]|[^\s\[\]{},:"]+')
_Token = tuple[str, Place]


def read_json(text: str, file: str) -> object:
    if not text.strip():
        return None
    try:
        json.loads(text, parse_int=str, parse_float=str)
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON: {error.msg} (column {error.colno})"
        raise refuse(Place(file, error.lineno), cause, "check the commas and quotes") from None
    except RecursionError:
        raise too_deep(Place(file)) from None
    tokens = _tokens(text, file)
    return _value(next(tokens), tokens, 0)


def _tokens(text: str, file: str) -> Iterator[_Token]:
    place = Place(file, 1)
    for token in _TOKEN.findall(text):
        if token == "\n":
            place = Place(file, place.line + 1)
        else:
            yield token, place


def _value(token: _Token, rest: Iterator[_Token], depth: int) -> object:
    text, place = token
    if depth > MAX_NESTING:
        raise too_deep(place)
    if text not in ("[", "{"):
        return json.loads(text) if text[0] == '"' else None if text == "null" else text
    entries = []
    while (item := next(rest))[0] not in ("]", "}"):
        key, first = ("", item) if text == "[" else (json.loads(item[0]), next(rest))
        entries.append(Entry(key, _value(first, rest, depth + 1), item[1]))
    return Block(text == "[", entries)
