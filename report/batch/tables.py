"""Turns a chunk's outcome into rows: one for each building, or one for each verdict."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...dsl.model import Member, Rule
from ...engine.batch.job import Job
from ...engine.batch.judging import Verdicts, value_type
from ...engine.batch.running import Done
from ...engine.columns import Array
from ...engine.verdicts import CODES, STATUSES, Status

UNUSABLE = "unusable"
WORDS = [*(status.value for status in STATUSES), UNUSABLE]
WORST_FIRST = (Status.FAIL, Status.UNDETERMINED, Status.REVIEW, Status.PASS, Status.NOT_APPLICABLE)
VERDICTS = pa.schema(
    (name, pa.string())
    for name in ("building", "subject", "rule", "status", "force", "clause", "problem")
)
_ROWS_AT_ONCE = 2**18


def building_schema(job: Job) -> pa.Schema:
    fields = [("building", pa.string()), ("status", pa.string())]
    fields += [(status.value, pa.int32()) for status in WORST_FIRST]
    fields += [(_heading(member), value_type(member)) for member in job.members]
    return pa.schema([*fields, ("problem", pa.string())])


def _heading(member: Member) -> str:
    return f"{member.name} [{member.type.unit.text}]" if member.type.unit.text else member.name


def _coded(codes: Array, words: Sequence[str | None] | pa.Array) -> pa.Array:
    return pa.DictionaryArray.from_arrays(codes, pa.array(words, pa.string()), safe=False)


def building_rows(job: Job, done: Done, names: pa.Array, causes: dict[int, str]) -> pa.RecordBatch:
    parts, size = done.outcome.parts, done.stop - done.start
    tallies = np.zeros((len(STATUSES), size), np.int32)
    source = np.full(size, -1)  # of each building, among the rows of the parts
    at = 0
    for part in parts:
        rows = part.places - done.start
        tallies[:, rows], source[rows] = part.tallies, np.arange(at, at + len(rows))
        at += len(rows)
    unusable = source < 0
    status = np.full(size, CODES[Status.NOT_APPLICABLE], np.int8)
    for each in reversed(WORST_FIRST[:-1]):
        status += (tallies[CODES[each]] > 0) * (CODES[each] - status)
    status[unusable] = WORDS.index(UNUSABLE)

    blank = unusable if causes else None
    columns = [names[done.start : done.stop], _coded(status, WORDS)]
    columns += [pa.array(tallies[CODES[each]], mask=blank) for each in WORST_FIRST]
    for at, member in enumerate(job.members):
        values = [pa.array([], value_type(member)), *(part.values[at] for part in parts)]
        columns.append(pa.concat_arrays(values).take(pa.array(source, mask=blank)))
    problems = [causes.get(place) for place in range(done.start, done.stop)] if causes else None
    columns.append(pa.array(problems, pa.string()) if problems else pa.nulls(size, pa.string()))
    return pa.RecordBatch.from_arrays(columns, building_schema(job).names)


def verdict_rows(
    rules: list[Rule], done: Done, names: pa.Array, causes: dict[int, str], wanted: Collection[str]
) -> Iterator[pa.RecordBatch]:
    """Building by building, then subject by subject. An unusable building has one row."""
    groups = [each for part in done.outcome.parts for each in part.verdicts]
    bad = np.array(list(causes), np.int64)
    groups.append(
        Verdicts("", [len(rules)], bad, [], np.full((1, len(bad)), len(STATUSES), np.int8))
    )
    places = np.concatenate([group.places for group in groups]) - done.start
    subjects = pa.concat_arrays(list(map(_subjects, groups)))
    problems = pa.concat_arrays(
        [pa.nulls(len(places) - len(bad), pa.string()), pa.array(causes.values(), pa.string())]
    )
    # Each subject's verdicts lie side by side in `codes`, and its rules in `which`.
    codes = np.concatenate([group.codes.T.ravel() for group in groups])
    which = np.concatenate([group.rules for group in groups])
    lengths, widths = [len(g.places) for g in groups], np.array([len(g.rules) for g in groups])
    width, first_rule = np.repeat(widths, lengths), np.repeat(widths.cumsum() - widths, lengths)
    first_code = width.cumsum() - width
    shown = np.array([not wanted or word in (*wanted, UNUSABLE) for word in WORDS])
    about = [
        pa.array([*texts, None], pa.string())
        for texts in zip(
            *((rule.name, rule.force, str(rule.clause)) for rule in rules), strict=True
        )
    ]
    order = np.argsort(places, kind="stable")
    step = max(1, _ROWS_AT_ONCE * len(order) // len(codes))
    for at in range(0, len(order), step):
        some = order[at : at + step]
        local = np.repeat(np.arange(len(some)), width[some])
        offset = np.arange(len(local)) - (width[some].cumsum() - width[some])[local]
        status = codes[first_code[some][local] + offset]
        if wanted:
            local, offset, status = (each[shown[status]] for each in (local, offset, status))
        rule = which[first_rule[some][local] + offset]
        name, force, clause = (_coded(rule, texts) for texts in about)
        building, subject, problem = (
            _coded(local, texts)
            for texts in (
                names.take(places[some] + done.start),
                subjects.take(some),
                problems.take(some),
            )
        )
        columns = [building, subject, name, _coded(status, WORDS), force, clause, problem]
        if len(local):
            yield pa.RecordBatch.from_arrays(columns, VERDICTS.names)


def _subjects(group: Verdicts) -> pa.Array:
    own = pc.binary_join_element_wise(f"{group.scope}[", pa.array(group.ids, pa.string()), "]", "")
    bare = pa.scalar(group.scope or None, pa.string())
    return pa.concat_arrays([own, pa.repeat(bare, len(group.places) - len(group.ids))])
