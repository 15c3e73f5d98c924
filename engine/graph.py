"""The networkx graph of facts, quantities and rules. An edge runs from a value to its reader."""

from itertools import pairwise
from typing import TYPE_CHECKING

import networkx as nx

from ..dsl import nodes as n
from ..dsl.diagnostics import Diagnostic, RuleError
from ..dsl.model import Assumption, Member, Program, Rule

if TYPE_CHECKING:
    Graph = nx.DiGraph[str]


def dependency_graph(program: Program) -> "Graph":
    graph: Graph = nx.DiGraph()
    for reader in (*program.members, *program.assumptions, *program.rules):
        graph.add_node(reader)
        graph.add_edges_from((read, reader) for read in program.reads_of(reader))
    return graph


def full_graph(program: Program) -> "Graph":
    """With tables and functions too, each as `pack.name()`."""
    graph = dependency_graph(program)
    assumptions = (each for listed in program.assumptions.values() for each in listed)
    readers: list[Member | Rule | Assumption] = [*program.members.values(), *assumptions]
    readers += program.rules.values()
    for reader in readers:
        for node in n.walk(reader.body) if reader.body else ():
            if isinstance(node, n.Lookup | n.Applied):
                used = node.table if isinstance(node, n.Lookup) else node.function
                graph.add_edge(f"{used.pack.name}.{used.name}()", reader.name)
    return graph


def link(program: Program) -> None:
    """Refuse cycles, and note an order of evaluation in the program."""
    graph = dependency_graph(program)
    try:
        program.order = {key: place for place, key in enumerate(nx.topological_sort(graph))}
    except nx.NetworkXUnfeasible:
        knots = (graph.subgraph(keys) for keys in nx.strongly_connected_components(graph))
        raise RuleError(_cycle(program, knot) for knot in knots if knot.size()) from None


def _cycle(program: Program, knot: "Graph") -> Diagnostic:
    start = min(knot)
    ways = (nx.shortest_path(knot, start, read) for read in sorted(knot.predecessors(start)))
    chain = [start, *reversed(min(ways, key=len))]
    links = [
        (f"{reader} needs {read}", program.reads_of(reader)[read])
        for reader, read in pairwise(chain)
    ]
    message = f"these depend on each other: {' → '.join(chain)}"
    hint = "compute one of them from facts alone; for a running total, use sum(… up to this)"
    return Diagnostic("cycle", message, links[0][1], hint, tuple(links[1:]))
