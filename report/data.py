"""A report as plain data, which is also its JSON form."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any

from .._version import __version__
from ..dsl.language import language
from ..dsl.model import Entity
from ..engine.derivations import Reading, Step, Verdict
from ..engine.paths import Cell, Paths
from ..engine.printing import formula, substituted
from ..engine.results import Results
from ..engine.terms import Comparison, Term, comparisons, utilisation
from ..engine.tracing import Working
from ..engine.verdicts import STATUSES
from . import lines
from .given import facts_mapping

FORMAT_VERSION = 1
Data = dict[str, Any]


def report_data(results: Results) -> Data:
    verdicts, read = [], dict[Cell, None]()
    for verdict in results.verdicts(results.rules):
        verdicts.append(verdict_data(verdict))
        read |= verdict.working.inputs
    steps = results.derivations.chain(read)
    store = results.store
    data = {
        "format_version": FORMAT_VERSION,
        "version": __version__,
        "rules_digest": results.program.digest,
        "edition": results.program.edition,
        "language": language(),
        "only": results.only,
        "counts": {status.value: results.total(status) for status in STATUSES},
        "ruled_out": {step.path: str(step.entity.title) for step in results.ruled_out()},
        "notices": list(map(str, results.notices)),
        "verdicts": verdicts,
        "steps": {step.path: step_data(step, results.paths) for step in steps},
        "facts": facts_mapping(results.program, store),
        "motions": {store.texts[code]: each.packed() for code, each in store.motions.items()},
        "sources": store.files,
        "rule_files": results.program.files,
    }
    return data | {"digest": seal(data)}


def seal(report: Data) -> str:
    """Shows an accidental or careless change to any part of a report. It is no signature."""
    content = json.dumps({k: v for k, v in report.items() if k != "digest"}, sort_keys=True)
    return f"sha256:{hashlib.sha256(content.encode()).hexdigest()}"


def verdict_data(verdict: Verdict) -> Data:
    rule, term, paths = verdict.rule, verdict.term, verdict.derivations.paths
    data: Data = {
        "rule": rule.name,
        "subject": verdict.subject,
        "status": verdict.status.value,
        "force": rule.force,
        **_cited(rule),
        "title": str(rule.title),
        "missing": verdict.missing,
    }
    if verdict.name:
        data["name"] = verdict.name
    if attestation := verdict.attestation:
        data["attested"] = {"by": attestation.by, "note": attestation.note}
        data["attested"]["source"] = attestation.place.to_dict()
    if rule.pack.guidance:
        data["guidance"] = True
    if reason := lines.reason(verdict):
        data["reason"] = reason
    if term is not None and lines.tests_of(term):
        data |= {"formula": formula(term), "substituted": substituted(term)}
        data["utilisation"] = utilisation(term)
        data["comparisons"] = [_comparison(each, paths) for each in comparisons(term)]
    return data | _working(verdict.working, verdict.readings, paths)


def step_data(step: Step, paths: Paths) -> Data:
    result = step.result
    data: Data = {
        "title": str(step.entity.title),
        "value": _plain(result, paths) if step.member else step.written or None,
        "unit": result.type.unit.text or None,
        "state": lines.state_name(result),
    }
    if result.symbol:
        data["symbol"] = result.symbol
    if step.term is not None:
        data |= {"formula": formula(step.term), "substituted": substituted(step.term)}
        data |= _cited(step.entity)
        if step.member and step.member.formula:
            data["formula_number"] = step.member.formula
    elif step.origin == "given" and step.place:
        data["source"] = step.place.to_dict() | ({"written": step.written} if step.member else {})
    elif step.origin in ("default", "assumed"):
        data["source"] = {step.origin: lines.origin(step)}
    if step.term is None and not step.working.inputs:
        return data
    return data | _working(step.working, step.readings, paths)


def _cited(entity: Entity) -> Data:
    return {"document": entity.pack.document, "clause": entity.clause and entity.clause.number}


def _plain(term: Term, paths: Paths, like: Term | None = None) -> float | str | bool | None:
    if not term.known:
        return None
    return tidy(paths.plain((like or term).type, term.value))


def tidy(value: float | str | bool) -> float | str | bool:
    """Drop the noise of converting from SI, such as 129.99999999999997 mm."""
    return float(f"{value:.15g}") if isinstance(value, float) else value


def _comparison(comparison: Comparison, paths: Paths) -> Data:
    left, right = comparison.left, comparison.right
    return {
        "left": _plain(left, paths),
        "operator": comparison.operator,
        "right": _plain(right, paths, like=left),
        "unit": left.type.unit.text or None,
        "holds": comparison.holds,
        "utilisation": comparison.utilisation,
    }


def _working(working: Working, readings: Iterable[Reading], paths: Paths) -> Data:
    extras = {
        "conditions": lines.conditions(working),
        "notes": list(working.notes),
        "problems": list(working.problems),
        "also_cites": lines.cited_too(working, None),
        "readings": [{"clause": str(r.clause or ""), "text": str(r.text)} for r in readings],
    }
    inputs = [paths.of(cell) for cell in working.inputs]
    return {"inputs": inputs} | {key: value for key, value in extras.items() if value}
