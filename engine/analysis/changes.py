"""What differs between two compilations, by meaning, and what lies downstream of it."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, fields

import networkx as nx

from ...dsl import syntax as s
from ...dsl.compiler import Compilation
from ...dsl.declarations import clause_order
from ...dsl.diagnostics import Span
from ...dsl.outline import kind_of
from ...dsl.text import Text
from ...dsl.units import parse_unit
from ..graph import full_graph
from ..results import Results
from ..verdicts import STATUSES, Status

_ORDER_FREE = {"cases", "applies", "requirements", "exceptions", "valid", "also", "uses"}
_WORDING = {"symbol", "formula", "readings", "note", "title", "document"}
_Key = tuple[str, str, str]  # pack, kind and name


@dataclass(frozen=True)
class _Placed:
    statement: s.Statement
    clause: str  # in the base text
    cited: str


@dataclass
class Change:
    pack: str
    document: str
    clause: str  # its base number, by which both sides know it
    kind: str
    name: str
    how: str  # added, removed, changed, reworded, moved or renumbered
    old: Span | None
    new: Span | None
    cited: str  # as the new side cites the clause
    quantities: list[str] = field(default_factory=list)
    rules: list[str] = field(default_factory=list)


def changes(old: Compilation, new: Compilation) -> list[Change]:
    before, after = _statements(old), _statements(new)
    graphs = {id(side): full_graph(side.program) for side in (old, new)}
    found = []
    for key in before | after:
        was, now = before.get(key), after.get(key)
        how = "added" if was is None else "removed" if now is None else _difference(was, now)
        placed, side = (now, new) if now else (before[key], old)
        if how:
            pack, kind, name = key
            spans = [each.statement.span if each else None for each in (was, now)]
            document = side.program.packs[pack].document
            change = Change(
                pack, document, placed.clause, kind, name, how, spans[0], spans[1], placed.cited
            )
            if how not in ("reworded", "renumbered"):
                _add_downstream(change, side, graphs[id(side)])
            found.append(change)
    return sorted(found, key=lambda c: (c.pack, clause_order(c.clause), c.kind != "clause"))


def _statements(compilation: Compilation) -> dict[_Key, _Placed]:
    found: dict[_Key, _Placed] = {}
    for name, pack in compilation.outlines.items():
        found[name, "pack", name] = _Placed(pack.header, "", "")
        for number, clause in pack.clauses.items():
            found[name, "clause", number] = _Placed(
                clause, number, pack.numbers.get(number, number)
            )
        for item in pack.items:
            statement, number = item.statement, item.clause or ""
            if isinstance(statement, s.Declaration) and not isinstance(statement, s.Scenario):
                key = name, kind_of(statement), statement.name.text
                while key in found:  # a collection may have several assumptions
                    key = *key[:2], f"{key[2]}'"
                found[key] = _Placed(statement, number, pack.numbers.get(number, number))
    return found


def _difference(was: _Placed, now: _Placed) -> str:
    if _meaning(was.statement, False) != _meaning(now.statement, False):
        return "changed"
    if was.clause != now.clause:
        return "moved"
    if isinstance(now.statement, s.Clause) and was.cited != now.cited:
        return "renumbered"
    return "reworded" if _meaning(was.statement, True) != _meaning(now.statement, True) else ""


def _meaning(part: object, with_wording: bool) -> Hashable:
    if isinstance(part, Text):
        return part if with_wording else None
    if isinstance(part, s.Number):
        unit = parse_unit(part.unit)
        return f"{part.value * unit.scale:.12g}", unit.dimension
    if isinstance(part, s.Word):
        figures = re.sub(
            r"(?<![\w.])[0-9]+\.[0-9]+(?![\w.])", lambda m: f"{float(m[0]):.15g}", part.text
        )
        return "".join(figures.split())
    if isinstance(part, tuple):
        return tuple(_meaning(item, with_wording) for item in part)
    if not isinstance(part, s.Syntax):
        return part
    found: list[Hashable] = [type(part)]
    for name in (each.name for each in fields(part) if each.compare):
        value = getattr(part, name)
        if name in _ORDER_FREE or (name == "rows" and isinstance(part, s.Table)):
            found.append(frozenset(_meaning(item, with_wording) for item in value))
        elif with_wording or name not in _WORDING:
            found.append(_meaning(value, with_wording))
    return tuple(found)


def _add_downstream(change: Change, side: Compilation, graph: "nx.DiGraph[str]") -> None:
    program, own = side.program, f"{change.pack}.{change.name}"
    if change.kind == "clause":
        rules = (r for r in program.rules.values() if r.pack.name == change.pack)
        starts = {rule.name for rule in rules if rule.clause.within(change.name)}
    elif change.kind == "class":
        labels = program.classes.get(own)
        starts = {key for key, member in program.members.items() if member.type.labels is labels}
    else:
        named = {"rule": own, "table": f"{own}()", "function": f"{own}()", "constant": f"{own}()"}
        starts = {named.get(change.kind, change.name.rstrip("'"))} & set(graph)
    reached = starts.union(*(nx.descendants(graph, start) for start in starts))
    change.quantities = [key for key in program.members if key in reached and key != change.name]
    change.rules = [key for key in program.rules if key in reached and key != own]


def changed_verdicts(old: Results, new: Results) -> Iterator[tuple[str, str, Status, Status]]:
    """Rule, subject, and the status on each side. A rule that a side lacks does not apply there."""
    before, after = (
        {
            (rule.name, side.paths.record(rule.scope, row)): STATUSES[code]
            for rule in side.rules
            for row, code in enumerate(side.codes(rule))
        }
        for side in (old, new)
    )
    for key in after | before:
        was, now = (side.get(key, Status.NOT_APPLICABLE) for side in (before, after))
        if was != now:
            yield *key, was, now
