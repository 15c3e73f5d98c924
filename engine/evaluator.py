"""The one evaluator. It computes a column when it is first needed, for every record at once."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from ..dsl import nodes as n
from ..dsl.model import Fact, Member, Program
from ..dsl.types import KNOWN, NOT_APPLICABLE, UNKNOWN
from ..facts.store import Store, dtype_of
from . import layout as layouts
from .arrays import counting, either, every, some, uniform
from .columns import Array, Column, CrowdedError, Frame, worst_state
from .intervals import over_interval
from .kernel_calls import call_kernel, rank
from .layout import Layout
from .lists import Listing, aggregate, list_items
from .lookups import look_up
from .operations import choose, operate, refer

# Up to this many rows, the parts of expressions are kept too, and derivations reuse them.
_SMALL = 200
# Past this depth, a chain of quantities is computed from its far end, not by recursion.
_DEEP = 50
_MOST_SHARED_CELLS = 32_000_000


class Evaluator:
    def __init__(self, program: Program, store: Store, held: Mapping[str, Column] = {}) -> None:
        self.program, self.store = program, store
        self.divisible = False  # whether the caller can answer a CrowdedError
        self._columns = dict(held)
        self._layouts: dict[str, Layout] = {}
        self._frames: dict[str, Frame] = {}
        self._depth = self._cells = 0

    def column(self, key: str) -> Column:
        """A fact, a quantity or a rule's outcome; for a collection, whether it is ruled out."""
        if key not in self._columns:
            for each in self._upstream(key) if self._depth > _DEEP else [key]:
                if each not in self._columns:
                    self._columns[each] = self._compute(each).tidied()
                    self._cells += len(self._columns[each].values)
            if self._cells > _MOST_SHARED_CELLS and self.divisible:
                raise CrowdedError
        return self._columns[key]

    def layout(self, name: str) -> Layout:
        if name not in self._layouts:
            scope, size = self.program.scopes[name], self.store.size
            if scope.parent:
                lengths = self.column(scope.count_key)
                self.frame().make_room(int(lengths.values[lengths.states == KNOWN].sum()))
                made = layouts.series_layout(lengths, self.layout(scope.parent))
            elif scope.single:
                made = layouts.single_layout(size)
            else:
                made = layouts.collection_layout(self.store.collections.get(name), size)
            self._layouts[name] = made
        return self._layouts[name]

    def frame(self, scope: str = "", keep: bool = False) -> Frame:
        """The frame with a row for each record of `scope`, or with none named, each building."""
        if scope and self.program.scopes[scope].single:
            scope = ""
        if scope in self._frames:
            return self._frames[scope]
        if scope:
            layout = self.layout(scope)
            rows = Column(counting(layout.size))
            frame = Frame(self.frame("", keep), layout.building, n.THIS, rows)
        else:
            frame = Frame.of_buildings(self.store.size, self.divisible)
        if keep or max(frame.size, self.store.size) <= _SMALL:
            self._frames[scope] = frame
        return frame

    def evaluate(self, node: n.Node, frame: Frame) -> Column:
        if isinstance(node, n.Literal):
            return Column(uniform(node.value, dtype_of(node.type), frame.size))
        home = frame.home_of(node.free)
        column = home.memo.get(node)
        if column is None:
            self._depth += 1
            try:
                column = home.memo[node] = _BY_KIND[type(node)](self, node, home)
            finally:
                self._depth -= 1
        return column if home is frame else column.take(frame.rows_in(home))

    def listing(self, items: n.Items, frame: Frame) -> Listing:
        if items not in frame.listings:
            frame.listings[items] = list_items(self, items, frame)
        return frame.listings[items]

    def listed(self, collection: str) -> Array:
        """For each building, whether its facts list these records."""
        found = self.store.collections.get(collection)
        return found.listed if found else np.zeros(self.store.size, bool)

    def groups(self, name: str, owner: n.Node | None, frame: Frame) -> Column:
        """The group of records that each row means, and whether its members are known."""
        scope = self.program.scopes[name]
        groups = self.evaluate(owner, frame) if owner else Column(frame.buildings)
        if scope.parent:
            lengths = self.column(scope.count_key)
            if lengths.state is None and len(lengths.values):
                return groups
            return Column(groups.values, lengths.through(groups).state)
        settled = self.listed(name)
        if every(settled):
            return groups
        return groups.marked(~(settled | self.column(name).holds)[groups.values], UNKNOWN)

    def given(self, key: str) -> Array:
        size = self.layout(self.program.members[key].scope).size
        stored = self.store.columns.get(key)
        return _padded(stored.given, size) if stored else np.zeros(size, bool)

    def release(self) -> None:
        for frame in self._frames.values():
            frame.release()

    def _upstream(self, key: str) -> list[str]:
        found, waiting = {key}, [key]
        while waiting:
            reads = self.program.reads_of(waiting.pop())
            fresh = [read for read in reads if read not in found and read not in self._columns]
            found.update(fresh)
            waiting += fresh
        return sorted(found, key=lambda each: self.program.order.get(each, -1))

    def _compute(self, key: str) -> Column:
        if key in self.program.rules:
            rule = self.program.rules[key]
            return self._over(rule.body, self.frame(rule.scope))
        if key in self.program.scopes:
            ruled_out = np.zeros(self.store.size, bool)
            for assumption in self.program.assumptions.get(key, ()):
                ruled_out = ruled_out | self._over(assumption.body, self.frame()).holds
            return Column(ruled_out & ~self.listed(key))
        member = self.program.members[key]
        if isinstance(member, Fact):
            return self._fact(member)
        column = self._body(member)
        series = self.program.scopes.get(member.short_name)
        return layouts.series_lengths(column) if series and series.count_key == key else column

    def _body(self, member: Member) -> Column:
        assert member.body is not None
        frame = self.frame(member.scope)
        if not frame.size:
            return Column.blank(member.type, 0, UNKNOWN)
        return self._over(member.body, frame)

    def _over(self, body: n.Node, frame: Frame) -> Column:
        column = self.evaluate(body, frame)
        for used in (frame, frame.parent):
            if used and used not in self._frames.values():
                used.release()
        return column

    def _fact(self, fact: Fact) -> Column:
        layout = self.layout(fact.scope)
        stored = self.store.columns.get(fact.name)
        if stored is None and fact.body is None:
            if not layout.real or (fact.default is None and not fact.optional):
                return Column.blank(fact.type, layout.size, UNKNOWN)
            if layout.real == layout.size and fact.default is not None:
                return Column(uniform(fact.default, dtype_of(fact.type), layout.size))
            if layout.real == layout.size:
                return Column.blank(fact.type, layout.size, NOT_APPLICABLE)
        known = self.given(fact.name)
        values = (
            _padded(stored.values, layout.size) if stored else known.astype(dtype_of(fact.type))
        )
        if every(known):
            return Column(values)
        vacant = ~known
        state = vacant * np.int8(UNKNOWN)
        if fact.body is not None:
            derived = self._body(fact)
            found = vacant & (derived.states == KNOWN)
            values, state[found] = either(found, derived.values, values), KNOWN
            # A derivation that only lacks facts must not give way to a default.
            vacant &= derived.states == NOT_APPLICABLE
        vacant[layout.real :] = False
        if fact.default is not None:
            values, state[vacant] = np.where(vacant, fact.default, values), KNOWN
        elif fact.optional:
            state[vacant] = NOT_APPLICABLE
        return Column(values, state if some(state) else None)

    def _choice(self, node: n.Choice, frame: Frame) -> Column:
        conditions = [self.evaluate(condition, frame) for condition in node.conditions]
        return choose(node, conditions, lambda branch, used: self._branch(branch, frame, used))

    def _branch(self, node: n.Node, frame: Frame, used: Array) -> Column:
        """In a batch, which nothing traces, a costly branch is computed only where it is used."""
        if not (frame.divisible and frame.variable in node.free and _is_costly(node)):
            return self.evaluate(node, frame)
        rows = np.flatnonzero(used)
        if node in frame.memo or 2 * len(rows) > frame.size:
            return self.evaluate(node, frame)
        excerpt = frame.excerpt(rows)
        column = self.evaluate(node, excerpt)
        excerpt.release()
        places = np.zeros(frame.size, np.intp)
        places[rows] = counting(len(rows))
        return column.take(places)

    def _of_record(self, column: Column, row: n.Node | None, frame: Frame) -> Column:
        is_this = isinstance(row, n.Variable) and row.number == n.THIS
        if row is None or (is_this and not frame.is_excerpt):
            return column
        return column.through(self.evaluate(row, frame)).tidied()

    def _read(self, node: n.Read, frame: Frame) -> Column:
        return self._of_record(self.column(node.key), node.row, frame)

    def _given(self, node: n.Given, frame: Frame) -> Column:
        if node.key in self.program.scopes:
            return Column(self.listed(node.key))
        scope = self.program.members[node.key].scope
        return self._of_record(self._unless_stand_in(self.given(node.key), scope), node.row, frame)

    def _unless_stand_in(self, values: Array, scope: str) -> Column:
        return Column(values).marked(np.arange(len(values)) >= self.layout(scope).real, UNKNOWN)

    def _relative(self, node: n.Relative, frame: Frame) -> Column:
        layout = self.layout(node.row.type.scope)
        records = self.evaluate(node.row, frame)
        if layout.real < layout.size or not layout.size:
            stand_ins = (records.values >= layout.real) & (records.states == KNOWN)
            records = records.marked(stand_ins, UNKNOWN)
        if node.relation == "position":
            return Column(Column(layout.positions).take(records.values).values, records.state)
        if node.relation == "parent":
            return Column(layout.group).through(records)
        return layouts.neighbour(layout, records, 1 if node.relation == "next" else -1)

    def _pick(self, node: n.Pick, frame: Frame) -> Column:
        layout = self.layout(node.type.scope)
        groups = self.groups(node.type.scope, node.owner, frame)
        # A position seldom varies with the innermost variable, so it is vetted further out.
        home = frame.home_of(node.position.free)
        offset = layouts.offsets(self.evaluate(node.position, home))
        offset = offset if home is frame else offset.take(frame.rows_in(home))
        start, count = (Column(a).take(groups.values).values for a in (layout.start, layout.count))
        exists = offset.values < count
        found = Column(start + offset.values, worst_state(groups.state, offset.state))
        if every(exists):
            return found
        np.multiply(found.values, exists, out=found.values)
        absent = ~exists if found.state is None else ~exists & (found.state == KNOWN)
        return found.marked(absent, NOT_APPLICABLE)

    def _among(self, node: n.Among, frame: Frame) -> Column:
        subject = self.evaluate(node.subject, frame)
        members = np.zeros(max(node.codes) + 2, np.bool_)
        members[list(node.codes)] = True
        return Column(members.take(subject.values, mode="clip"), subject.state)

    def _in_unit(self, node: n.InUnit, frame: Frame) -> Column:
        operand = self.evaluate(node.operand, frame)
        return Column(operand.values / node.unit.scale, operand.state)


@lru_cache(maxsize=4096)
def _is_costly(node: n.Node) -> bool:
    """Whether it runs over lists or intervals; a ranking, though, needs every row."""
    kinds = set(map(type, n.walk(node)))
    return n.Ranked not in kinds and bool(kinds & {n.Items, n.OverInterval})


def _padded(values: Array, size: int) -> Array:
    return (
        values
        if len(values) == size
        else np.append(values, np.zeros(size - len(values), values.dtype))
    )


_BY_KIND: dict[type, Callable[[Evaluator, Any, Frame], Column]] = {
    n.Blank: lambda _, node, frame: Column.blank(node.type, frame.size, node.state),
    n.Ask: lambda _, __, frame: Column(uniform(n.REVIEW, np.int8, frame.size)),
    n.Variable: lambda _, __, frame: frame.bound,
    n.Read: Evaluator._read,
    n.Given: Evaluator._given,
    n.Relative: Evaluator._relative,
    n.Pick: Evaluator._pick,
    n.Among: Evaluator._among,
    n.InUnit: Evaluator._in_unit,
    n.Operation: lambda e, node, frame: operate(
        node, (e.evaluate(a, frame) for a in node.arguments)
    ),
    n.Choice: Evaluator._choice,
    n.Referral: lambda e, node, frame: refer(node, lambda part: e.evaluate(part, frame)),
    n.Applied: lambda e, node, frame: e.evaluate(node.body, frame),
    n.Lookup: lambda e, node, frame: look_up(
        node.table, node.table.columns[node.column], [e.evaluate(key, frame) for key in node.keys]
    ),
    n.Aggregate: lambda e, node, frame: aggregate(node, e.listing(node.items, frame)),
    n.Kernel: call_kernel,
    n.Ranked: rank,
    n.OverInterval: over_interval,
}
