"""Judges one chunk of buildings."""

import gc
import hashlib
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from ...dsl.model import Member
from ...dsl.types import KNOWN
from ...facts.errors import Notice, Problem
from ...facts.motions import Motion
from ...facts.portfolio.chunks import Chunk, problems_of
from ...facts.portfolio.stores import part_of
from ...facts.store import Store
from ..columns import Array
from ..evaluator import Evaluator
from ..results import Results
from ..verdicts import STATUSES
from .job import Job


class Verdicts(NamedTuple):
    """On the records of one kind."""

    scope: str
    rules: list[int]  # places among the job's rules
    places: Array  # of each record's building
    ids: list[str]  # the records after these stand for the bare collection, or are single
    codes: Array  # by rule and record


@dataclass
class Judged:
    """Buildings that were evaluated together."""

    places: Array
    counts: Array  # by rule and status
    tallies: Array  # of mandatory verdicts, by status and building
    values: list[pa.Array]
    verdicts: list[Verdicts]
    notices: list[Notice]  # on attestations that settle nothing


@dataclass
class Outcome:
    parts: list[Judged] = field(default_factory=list)
    problems: dict[int, list[Problem]] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    motions: dict[str, str] = field(default_factory=dict)  # the digest of each that was read


def judge_chunk(job: Job, chunk: Chunk) -> Outcome:
    _keep_freed_memory()
    stock = chunk.read(job.program)
    outcome = Outcome([], dict(stock.problems), list(stock.notices))
    outcome.motions = {
        stock.store.texts[at]: motion_digest(m) for at, m in stock.store.motions.items()
    }
    waiting = [(stock.store, stock.places)] if stock.store.size else []
    while waiting:
        store, places = waiting.pop()
        try:
            outcome.parts.append(_judge(job, store, places))
            outcome.notices += outcome.parts[-1].notices
            continue
        except Exception as error:
            # Halving relieves a crowded chunk, and isolates a building that cannot be judged.
            if store.size == 1:
                outcome.problems[int(places[0])] = problems_of(error)
                continue
        gc.collect()  # the frames that were cut short hold each other, and many columns
        half = store.size // 2
        for start, stop in ((half, store.size), (0, half)):
            waiting.append((part_of(store, job.program, start, stop), places[start:stop]))
    return outcome


@cache
def _keep_freed_memory() -> None:
    """Once it has freed a block this large, glibc stops handing smaller ones back to the system.

    Otherwise a fifth of the time goes on faulting the same pages in again.
    """
    np.empty(31 * 2**20, np.uint8)


def motion_digest(motion: Motion) -> str:
    return hashlib.sha256(np.append(motion.accelerations, motion.step).tobytes()).hexdigest()


def _judge(job: Job, store: Store, places: Array) -> Judged:
    results = Results(job.program, store, job.rules)
    results.evaluator.divisible = store.size > 1
    by_scope: dict[str, list[int]] = {}
    for at, rule in enumerate(job.rules):
        by_scope.setdefault(rule.scope, []).append(at)
    counts = np.zeros((len(job.rules), len(STATUSES)), np.int64)
    tallies = np.zeros((len(STATUSES), store.size), np.int32)
    verdicts = []
    for scope, rules in by_scope.items():
        codes = np.stack([results.codes(job.rules[at]) for at in rules])
        mandatory = [job.rules[at].force != "recommended" for at in rules]
        building = results.evaluator.layout(scope).building
        for status in range(codes.max() + 1):
            found = (codes == status).view(np.int8)
            counts[rules, status] = [np.count_nonzero(row) for row in found]
            narrow = np.int8 if len(rules) < 2**7 else np.int32
            of_records = found[mandatory].sum(axis=0, dtype=narrow)
            if job.program.scopes[scope].single:
                tallies[status] += of_records
            else:
                tallies[status] += np.bincount(building, of_records, store.size).astype(np.int32)
        if job.with_verdicts:
            ids = store.collections[scope].ids if scope in store.collections else []
            verdicts.append(Verdicts(scope, rules, places[building], ids, codes))
    values = [_values(results.evaluator, member) for member in job.members]
    notices = results.notices[len(store.notices) :]
    results.evaluator.release()
    return Judged(places, counts, tallies, values, verdicts, notices)


def value_type(member: Member) -> pa.DataType:
    return {"number": pa.float64(), "boolean": pa.bool_()}.get(member.type.kind, pa.string())


def _values(evaluator: Evaluator, member: Member) -> pa.Array:
    column, kind, store = evaluator.column(member.name), member.type, evaluator.store
    blank = None if column.state is None else column.state != KNOWN
    if kind.kind == "number":
        return pa.array(column.values / kind.unit.scale, mask=blank)
    if kind.kind == "boolean":
        return pa.array(np.array(column.values), mask=blank)
    words = kind.labels.labels if kind.labels else store.texts
    if kind.kind == "record" and evaluator.program.scopes[kind.scope].parent:
        positions = evaluator.layout(kind.scope).position(column.values)
        return pa.array(positions, mask=blank).cast(pa.string())
    if kind.kind == "record":
        words = store.collections[kind.scope].ids if kind.scope in store.collections else []
    return pa.array(words, pa.string()).take(pa.array(np.array(column.values), mask=blank))
