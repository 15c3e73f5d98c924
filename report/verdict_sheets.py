"""Verdicts as a workbook, and open reviews as a sheet to fill in."""

import json

from ..dsl.language import say
from ..engine.derivations import Verdict
from ..engine.results import Results
from ..engine.terms import utilisation
from ..engine.verdicts import STATUSES, Status
from ..facts.attestations import ATTESTATIONS, COLUMNS, OUTCOMES
from . import lines, overview
from .tree import test_lines
from .workbooks import Workbook, require_room


def verdicts_workbook(results: Results) -> bytes:
    require_room(1 + sum(map(results.total, STATUSES)))
    book = Workbook()
    sheet = book.sheet(say("Verdicts"), [14, 9, 34, 26, 16, 14, 12, 11, 50, 70, 60])
    headings = [say("Document"), say("Clause"), say("Rule"), say("Subject"), say("Name")]
    headings += [say("Status"), say("Force"), say("Utilisation"), say("Requirement")]
    book.put_row(sheet, 0, [*headings, say("Check"), say("Reason")], "title")
    row = 0
    for row, verdict in enumerate(results.verdicts(results.rules), 1):
        rule, status = verdict.rule, lines.status_text(verdict.status)
        cells = [rule.pack.document, rule.clause.number, rule.name, verdict.subject, verdict.name]
        book.put_row(sheet, row, [*cells, status, lines.force_text(rule), None, rule.title])
        book.put(sheet, row, 5, status, "fail" if verdict.status == Status.FAIL else "plain")
        book.put(sheet, row, 7, verdict.term and utilisation(verdict.term), "ratio")
        book.put(sheet, row, 9, "; ".join(test_lines(verdict)))
        book.put(sheet, row, 10, lines.reason(verdict))
    sheet.autofilter(0, 0, row, 10)
    sheet.freeze_panes(1, 0)
    summary = book.sheet(say("Summary"), [100, 12])
    said = [
        *overview.documents(results),
        *overview.edition_lines(results),
        *overview.conclusion(results),
    ]
    rows: list[list[object]] = [[line] for line in (*said, *results.notices)]
    for row, values in enumerate(
        rows + [[lines.status_text(s), results.total(s)] for s in STATUSES]
    ):
        book.put_row(summary, row, values)
    return book.close()


def _open_reviews(results: Results) -> list[list[str]]:
    """With the departures from a rule that a person may justify."""
    lenient = [rule for rule in results.rules if rule.force == "as_a_rule"]
    found = [
        *results.verdicts(results.rules, Status.REVIEW),
        *results.verdicts(lenient, Status.FAIL),
    ]
    return [
        [v.rule.name, v.subject, str(v.rule.clause), _question(v)]
        for v in found
        if not v.attestation
    ]


def _question(verdict: Verdict) -> str:
    asked = lines.reason(verdict) or say("Is this departure justified?")
    title = [] if verdict.rule.is_review else [f"{verdict.rule.title}."]
    return " ".join([*title, *(f"{line}." for line in test_lines(verdict)), asked])


_ASKED = ("rule", "subject", "clause", "question")
_ANSWERED = ("outcome", "by", "note")


def reviews_workbook(results: Results) -> bytes:
    book, rows = Workbook(), _open_reviews(results)
    sheet = book.sheet(ATTESTATIONS, [34, 24, 20, 80, 16, 24, 50])
    book.put_row(sheet, 0, [COLUMNS[name] for name in (*_ASKED, *_ANSWERED)], "title")
    for number, row in enumerate(rows, 1):
        book.put_row(sheet, number, [""] * 7, "needed wrapped text")
        book.put_row(sheet, number, row, "wrapped")
    offered = {"validate": "list", "source": list(map(str, OUTCOMES.values()))}
    sheet.data_validation(1, 4, max(len(rows), 1), 4, offered)
    sheet.freeze_panes(1, 0)
    return book.close()


def reviews_yaml(results: Results) -> str:
    text = [f"# outcome: {', '.join(OUTCOMES)}", f"{ATTESTATIONS}:"]
    for row in _open_reviews(results):
        pairs = [
            f"{k}: {json.dumps(v, ensure_ascii=not v.isprintable())}"
            for k, v in zip(_ASKED, row, strict=True)
        ]
        text.append("  - " + "\n    ".join([*pairs, *(f"{name}:" for name in _ANSWERED)]))
    return "\n".join(text) + "\n"
