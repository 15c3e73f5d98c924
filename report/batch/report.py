"""The result of a batch, as the Python API hands it out."""

import json
from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..._version import __version__
from ...engine.batch.job import Job
from ...engine.batch.running import Done
from ...engine.paths import UnknownPathError
from ...engine.results import Results
from ...engine.verdicts import CODES, STATUSES, Status
from ...facts.errors import printable
from ...facts.portfolio.chunks import Portfolio
from ..report import Report
from .tables import UNUSABLE, WORST_FIRST, building_schema

MOST_LISTED = 1000  # of notices, and of unusable buildings in JSON
_SHOWN = 10
_SHOWN_RULES = 30


class BatchReport:
    def __init__(self, job: Job, portfolio: Portfolio) -> None:
        self._job, self._portfolio = job, portfolio
        self._counts = np.zeros((len(job.rules), len(STATUSES)), np.int64)
        self._rows: list[pa.RecordBatch] = []
        self.notices: list[str] = [str(notice) for notice in portfolio.notices]
        self.resumed = 0  # buildings that an interrupted run had judged

    def add(self, done: Done, rows: pa.RecordBatch, notices: Iterable[str]) -> None:
        """Takes in a chunk, while the batch runs."""
        self._counts += sum(part.counts for part in done.outcome.parts)
        self._rows.append(rows)
        self.notices += islice(notices, max(MOST_LISTED - len(self.notices), 0))
        self.resumed += rows.num_rows * done.resumed

    def counts(self) -> dict[str, dict[str, int]]:
        """For each rule, how many of its verdicts have each status."""
        words = [status.value for status in STATUSES]
        rows = zip(self._job.rules, self._counts.tolist(), strict=True)
        return {rule.name: dict(zip(words, row, strict=True)) for rule, row in rows}

    def buildings(self) -> pa.Table:
        """A row for each: its worst mandatory status, the number of each, and the chosen values."""
        return pa.Table.from_batches(self._rows).cast(building_schema(self._job))

    def statuses(self) -> dict[str, int]:
        """How many buildings have each status as their worst mandatory one, or are unusable."""
        found = Counter(dict.fromkeys([*(status.value for status in WORST_FIRST), UNUSABLE], 0))
        for rows in self._rows:
            tally = rows["status"].value_counts().to_pylist()
            found.update({each["values"]: each["counts"] for each in tally})
        return dict(found)

    def problems(self, most: int | None = None) -> dict[str, str]:
        """Why each unusable building was not judged."""
        found: dict[str, str] = {}
        for rows in self._rows:
            if most is None or len(found) < most:
                bad = rows.select(["building", "problem"]).drop_null()
                bad = bad[: None if most is None else most - len(found)]
                found.update(zip(*(column.to_pylist() for column in bad.columns), strict=True))
        return found

    def report(self, building: str, lang: str = "en") -> Report:
        """One building, as `check` reports it. Raises InputError if it is unusable."""
        return report_on(building, self._portfolio, self._job, lang)

    def exit_code(self, *, allow_missing: bool = False, strict: bool = False) -> int:
        """2 if any building is unusable, and otherwise as for one building."""
        mandatory = [rule.force != "recommended" for rule in self._job.rules]
        total = dict(zip(STATUSES, self._counts[mandatory].sum(axis=0), strict=True))
        if self.problems(1):
            return 2
        if total[Status.FAIL]:
            return 1
        undetermined = total[Status.UNDETERMINED] and not allow_missing
        return 3 if undetermined or (strict and total[Status.REVIEW]) else 0

    def to_dict(self) -> dict[str, Any]:
        return {
            "version": __version__,
            "rules_digest": self._job.program.digest,
            "edition": self._job.edition,
            "buildings": self._portfolio.size,
            "statuses": self.statuses(),
            "counts": self.counts(),
            "problems": self.problems(MOST_LISTED),
            "notices": self.notices,
        }

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), ensure_ascii=False, indent=1) + "\n"

    def to_text(self, *, everything: bool = False) -> str:
        statuses, size = self.statuses(), self._portfolio.size
        worst = ", ".join(f"{n:,} {word.replace('_', ' ')}" for word, n in statuses.items() if n)
        noun = "building" if size == 1 else "buildings"
        lines = [f"{size:,} {noun}, by the worst mandatory verdict: {worst}"]
        lines += ["", *self._rule_lines(everything)]
        most = None if everything else _SHOWN
        if problems := self.problems(most):
            lines += ["", "Not judged"]
            for name, causes in problems.items():
                lines += [f"  {printable(name)}: {cause}" for cause in causes.split("\n")[:most]]
            lines += _more(statuses[UNUSABLE] - len(problems), "buildings")
        if self.notices:
            lines += ["", "Notices", *(f"  {notice}" for notice in self.notices[:most])]
            lines += _more(len(self.notices[most:]) if most else 0, "notices")
        lines += ["", "For one building's working, add --building NAME."]
        return "\n".join(lines) + "\n"

    def _rule_lines(self, everything: bool) -> list[str]:
        counts = self._counts[:, [CODES[status] for status in WORST_FIRST]].tolist()
        rows = [
            (rule.name + " (recommended)" * (rule.force == "recommended"), row)
            for rule, row in zip(self._job.rules, counts, strict=True)
        ]
        if not everything and len(rows) > _SHOWN_RULES:
            rows = sorted(rows, key=lambda row: row[1][:-1], reverse=True)[:_SHOWN_RULES]
        table = [["rule", *(status.value.replace("_", " ") for status in WORST_FIRST)]]
        table += [[name, *(f"{number:,}" for number in row)] for name, row in rows]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = [
            "  ".join([name.ljust(widths[0]), *map(str.rjust, numbers, widths[1:])])
            for name, *numbers in table
        ]
        return lines + _more(len(counts) - len(rows), "rules")


def _more(count: int, what: str) -> list[str]:
    return [f"  and {count:,} more {what}; add --all"] if count else []


def report_on(name: str, portfolio: Portfolio, job: Job, lang: str) -> Report:
    place = pc.index(portfolio.names, str(name)).as_py()
    if place < 0:
        some = ", ".join(f"'{each}'" for each in portfolio.names[:5].to_pylist())
        raise UnknownPathError(printable(f"there is no building '{name}'; the first are {some}"))
    return Report(Results(job.program, portfolio.building(place), job.rules, job.only), lang)
