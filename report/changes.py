"""The result of `diff`, as text or data."""

import difflib
import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from ..dsl.diagnostics import Span, choices
from ..dsl.layout import statement_text
from ..engine.analysis.changes import Change
from ..engine.verdicts import Status
from ..facts.errors import printable

Verdicts = Sequence[tuple[str, str, Status, Status]]


def changes_data(changes: Sequence[Change], verdicts: Verdicts | None) -> dict[str, Any]:
    listed = [
        {"document": c.document, "clause": c.clause, "cited_as": c.cited, "kind": c.kind}
        | {"name": c.name, "change": c.how, "old": _text(c.old), "new": _text(c.new)}
        | {"quantities": c.quantities, "rules": c.rules}
        for c in changes
    ]
    keys = ("rule", "subject", "old", "new")
    turned = None if verdicts is None else [dict(zip(keys, v, strict=True)) for v in verdicts]
    return {"changes": listed, "verdicts": turned}


def changes_text(changes: Sequence[Change], verdicts: Verdicts | None) -> str:
    lines = [] if changes else ["The rules do not differ."]
    for (document, clause, cited), group in groupby(
        changes, lambda c: (c.document, c.clause, c.cited)
    ):
        lines.append(f"{document} {clause}".strip() + f", cited as {cited}" * (cited != clause))
        lines += (line for change in group for line in _lines(change))
    if verdicts is not None:
        lines += ["", f"Verdicts that change: {len(verdicts)}"]
        lines += (f"  {rule} on {subject}: {was} → {now}" for rule, subject, was, now in verdicts)
    return "".join(f"{printable(line)}\n" for line in lines)


def _text(span: Span | None) -> str | None:
    return statement_text(span).removeprefix("replace ") if span else None


def _lines(change: Change) -> Iterator[str]:
    if change.how == "renumbered":
        return
    yield f"  {change.how} {change.kind} {change.name}"
    old, new = (
        [" ".join(line.split()) for line in (_text(span) or "").splitlines()]
        for span in (change.old, change.new)
    )
    yield from (f"    {line}" for line in difflib.ndiff(old, new) if line[0] in "+-")
    for what, names in (("quantities", change.quantities), ("rules", change.rules)):
        if names:
            line = f"{what} downstream: {choices(names, 40)}"
            yield from textwrap.wrap(line, 100, initial_indent=" " * 4, subsequent_indent=" " * 6)
