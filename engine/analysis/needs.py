"""Which facts the chosen rules could ask of a building, given what is known of it."""

from collections.abc import Iterator

from ...dsl import nodes as n
from ...dsl.model import Fact
from ..results import Results
from ..verdicts import Status


def needed_facts(results: Results, everything: bool = False) -> list[Fact]:
    """Leaves out branches and records that the known facts rule out, unless `everything`."""
    program, evaluator = results.program, results.evaluator
    absent = {
        name
        for name, scope in program.scopes.items()
        if not (everything or scope.single or scope.parent or evaluator.layout(name).real)
        and (evaluator.listed(name)[0] or evaluator.column(name).values[0])
    }
    waiting = [
        rule.name
        for rule in results.rules
        if everything
        or any(count for s, count in results.counts[rule].items() if s != Status.NOT_APPLICABLE)
    ]
    seen = set(waiting)
    while waiting:
        key = waiting.pop()
        reader = program.rules.get(key) or program.members[key]
        if reader.body and reader.scope not in absent:
            fresh = set(_reads(results, reader.body, reader.scope, absent, not everything)) - seen
            seen |= fresh
            waiting += fresh & program.members.keys()
    wanted = (
        m for key, m in program.members.items() if key in seen or key in results.store.columns
    )
    return [member for member in wanted if isinstance(member, Fact) and member.scope not in absent]


def _reads(
    results: Results, node: n.Node, scope: str, absent: set[str], prune: bool
) -> Iterator[str]:
    def always(test: n.Node, truth: bool) -> bool:
        if not prune or test.free - {n.THIS} or results.program.scopes[scope].parent:
            return False
        column = results.evaluator.evaluate(test, results.evaluator.frame(scope))
        return bool(column.holds.all() if truth else not (column.holds | column.is_open).any())

    parts = node.parts()
    if isinstance(node, n.Read | n.Given):
        yield node.key
    elif isinstance(node, n.Items) and node.scope in absent:
        return
    elif isinstance(node, n.Choice):
        pairs = zip(node.conditions, node.values, strict=True)
        parts = (*node.conditions, *(value for test, value in pairs if not always(test, False)))
        parts += (node.otherwise,) * (not any(always(test, True) for test in node.conditions))
    elif isinstance(node, n.Operation) and node.name in ("and", "or"):
        parts = tuple(part for part in parts if always(part, node.name == "or"))[:1] or parts
    if isinstance(node, n.Items | n.Pick):
        listed = results.program.scopes[
            node.scope if isinstance(node, n.Items) else node.type.scope
        ]
        yield from [listed.count_key] * bool(listed.parent)
    for part in parts:
        yield from _reads(results, part, scope, absent, prune)
