"""Draws what rules or quantities depend on, for Graphviz or Mermaid."""

import json
from collections.abc import Iterable

import networkx as nx

from ..dsl.model import Entity, Fact, Program, Rule, Scope, Table
from ..engine.graph import full_graph

# For a rule, a fact or a collection, a table, and anything computed.
_DOT_SHAPES = ("octagon", "ellipse", "note", "box")
_MERMAID_SHAPES = ("{{%s}}", "([%s])", "[(%s)]", "[%s]")


def draw(program: Program, targets: Iterable[str], form: str) -> str:
    whole = full_graph(program)
    chosen = {key for target in targets for key in (target, *nx.ancestors(whole, target))}
    entities: dict[str, Entity] = {**program.scopes, **program.members, **program.rules}
    entities |= {f"{key}()": each for key, each in (program.tables | program.functions).items()}
    ids = {key: f"n{number}" for number, key in enumerate(sorted(chosen))}
    edges = sorted(whole.subgraph(chosen).edges)
    lines = ["digraph {", "  rankdir=LR"] if form == "dot" else ["flowchart LR"]
    for key, own in ids.items():
        entity = entities[key]
        label = [key, *([str(entity.clause)] if entity.clause else [])]
        if form == "dot":
            quoted = json.dumps("\n".join(label), ensure_ascii=False)
            lines.append(f"  {own} [label={quoted} shape={_DOT_SHAPES[_shape(entity)]}]")
        else:
            text = "<br>".join(part.replace('"', "#quot;").replace("<", "#lt;") for part in label)
            lines.append(f"  {own}" + _MERMAID_SHAPES[_shape(entity)] % f'"{text}"')
    arrow = "->" if form == "dot" else "-->"
    lines += (f"  {ids[read]} {arrow} {ids[reader]}" for read, reader in edges)
    return "\n".join([*lines, *["}"] * (form == "dot")]) + "\n"


def _shape(entity: Entity) -> int:
    kinds = (Rule, Fact | Scope, Table, Entity)
    return next(at for at, kind in enumerate(kinds) if isinstance(entity, kind))
