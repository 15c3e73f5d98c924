"""Finds values for which two cases both hold, or none does.

Each compared expression is tried at every figure that it is compared with, and between them.
"""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, fields
from itertools import combinations

import numpy as np

from ...dsl import nodes as n
from ...dsl.bands import samples
from ...dsl.diagnostics import Diagnostic
from ...dsl.model import Fact, Program
from ...dsl.types import NUMBER, Type
from ..columns import Array
from ..numeric import COMPARISONS
from ..printing import value_text
from ..terms import Term

_MOST_TRIALS = 200_000
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}


@dataclass
class _Unknown:
    name: str
    type: Type
    valid: tuple[tuple[str, float], ...] = ()
    figures: set[float] = field(default_factory=set)
    is_relation: bool = False  # the sign of a difference between two expressions

    def trials(self) -> list[float]:
        if self.type.kind != "number":
            return list(range(len(self.type.labels.labels) if self.type.labels else 2))
        found = samples(tuple(sorted(self.figures | {bound for _, bound in self.valid})))
        if self.type.whole:
            found = sorted({near for x in found for near in (math.floor(x), math.ceil(x))})
        return [x for x in found if all(COMPARISONS[sign](x, b) for sign, b in self.valid)]


def check_cases(choice: n.Choice, program: Program, what: str) -> Iterator[Diagnostic]:
    """`what` is "cases" or "exceptions"."""
    for first, second in combinations(range(len(choice.places)), 2):
        trial = _Trial(program, (choice.conditions[first], choice.conditions[second]))
        if (where := trial.find(holding=2)) is not None:
            other = (("the other is here", choice.places[first]),)
            message, hint = f"two {what} both apply{where}", "narrow one; order does not decide"
            yield Diagnostic("overlap", message, choice.places[second], hint, other, "warning")
    if not choice.exhaustive and (where := _Trial(program, choice.conditions).find(0)) is not None:
        hint = 'add a case, or end with: = undefined "why" otherwise'
        yield Diagnostic("gap", f"no case applies{where}", choice.places[-1], hint, (), "warning")


class _Trial:
    def __init__(self, program: Program, conditions: tuple[n.Node, ...]) -> None:
        self.program, self.conditions = program, conditions
        self.unknowns: dict[Hashable, _Unknown] = {}
        self.values: dict[Hashable, Array] = {}

    def find(self, holding: int) -> str | None:
        """Words for values at which this many conditions hold, if there are any."""
        for condition in self.conditions:
            self._truth(condition)  # a first pass, which only gathers the unknowns
        axes = [unknown.trials() for unknown in self.unknowns.values()]
        # Several relations may exclude each other in ways that cannot be seen here.
        relations = sum(unknown.is_relation for unknown in self.unknowns.values())
        if relations > 1 or len(axes) > 30 or math.prod(map(len, axes)) > _MOST_TRIALS:
            return None
        grids = np.meshgrid(*axes, indexing="ij")
        self.values = {key: grid.ravel() for key, grid in zip(self.unknowns, grids, strict=True)}
        hits = np.flatnonzero(
            sum(self._truth(each).astype(int) for each in self.conditions) == holding
        )
        if not len(hits):
            return None
        stated = [
            f"{unknown.name} = {value_text(Term('named', unknown.type, self.values[key][hits[0]]))}"
            for key, unknown in self.unknowns.items()
            if unknown.name
        ]
        return f" when {', '.join(stated)}" if stated else ""

    def _truth(self, node: n.Node) -> Array:
        match node:
            case n.Literal():
                return np.array([bool(node.value)])
            case n.Operation(name="not"):
                return ~self._truth(node.arguments[0])
            case n.Operation(name="and" | "or"):
                parts = np.broadcast_arrays(*map(self._truth, node.arguments))
                return np.array(np.all(parts, 0) if node.name == "and" else np.any(parts, 0))
            case n.Operation(arguments=(left, right)) if node.name in COMPARISONS:
                return self._compare(node.name, _bare(left), _bare(right))
            case n.Among():
                return np.isin(self._value(node.subject), node.codes)
            case n.Read(row=None | n.Variable(number=n.THIS)):
                member = self.program.members[node.key]
                if isinstance(member.body, n.Among | n.Operation) and not isinstance(member, Fact):
                    return self._truth(member.body)
        return self._value(node).astype(bool)

    def _compare(self, operator: str, left: n.Node, right: n.Node) -> Array:
        if isinstance(left, n.Literal) and isinstance(right, n.Literal):
            return np.array([COMPARISONS[operator](float(left.value), float(right.value))])
        if isinstance(right, n.Literal):
            found = self._value(left, right.value)
            return np.array(COMPARISONS[operator](found, float(right.value)))
        key = (_shape(left), _shape(right))
        if isinstance(left, n.Literal) or (key[::-1] in self.unknowns and key[0] != key[1]):
            return self._compare(_MIRRORED[operator], right, left)
        self.unknowns.setdefault(key, _Unknown("", NUMBER, figures={0.0}, is_relation=True))
        return np.array(COMPARISONS[operator](self.values.get(key, np.zeros(1)), 0.0))

    def _value(self, node: n.Node, figure: float | None = None) -> Array:
        key = _shape(node)
        member = self.program.members[node.key] if isinstance(node, n.Read) else None
        valid = member.valid if isinstance(member, Fact) else ()
        unknown = self.unknowns.setdefault(
            key, _Unknown(member.name if member else "", node.type, valid)
        )
        unknown.figures |= set() if figure is None else {figure}
        return self.values.get(key, np.zeros(1))


def _bare(node: n.Node) -> n.Node:
    return _bare(node.body) if isinstance(node, n.Applied) else node


def _shape(part: object) -> Hashable:
    """Equal for two expressions that are written alike."""
    if isinstance(part, tuple):
        return tuple(map(_shape, part))
    if not isinstance(part, n.Node):
        return part
    ignored = ("free", "depth", "written", "places", "variable", "number", "type")
    return type(part), *(
        _shape(getattr(part, f.name)) for f in fields(part) if f.name not in ignored
    )
