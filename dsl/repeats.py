"""Writes out `repeat` blocks, once for each substitution."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from typing import Any

from . import syntax as s
from .diagnostics import Span, fault
from .text import Text


def expand(statements: Iterable[s.Statement]) -> Iterator[s.Statement]:
    for statement in statements:
        if not isinstance(statement, s.Repeat):
            yield statement
            continue
        names = [name.text for name in statement.names]
        for words in statement.substitutions:
            if len(words) != len(names):
                message = f"{len(names)} values are needed here, one for each of {', '.join(names)}"
                raise fault("repeat", message, words[0].span.to(words[-1].span))
            values = {name: word.text for name, word in zip(names, words, strict=True)}
            yield from expand(_substitute(statement.body, values))


def _substitute(part: Any, values: dict[str, str]) -> Any:
    if isinstance(part, str):
        return re.sub(r"\{(\w+)\}", lambda hole: values.get(hole[1], hole[0]), part)
    if isinstance(part, s.Syntax | Text):
        changed = {f.name: _substitute(getattr(part, f.name), values) for f in fields(part)}
        return replace(part, **changed)
    if isinstance(part, tuple) and not isinstance(part, Span):
        return tuple(_substitute(item, values) for item in part)
    return part
