"""Recomputes a saved JSON report from its own facts, and names what differs."""

import hashlib
import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .._version import __version__
from ..dsl.language import LANGUAGES, speaking
from ..dsl.sources import Folder
from ..engine.loading import load_program
from ..engine.paths import Cell
from ..engine.results import Results
from ..engine.terms import Term
from ..engine.verdicts import select
from ..facts.errors import InputError, Place, refuse
from ..facts.files import read_text
from ..facts.merging import Reader
from ..facts.motions import unpacked
from ..facts.raw import from_python, records_in
from .data import FORMAT_VERSION, Data, report_data, seal

_MAX_BYTES = 2**31
_SHAPE = {"facts": dict, "verdicts": list, "steps": dict, "only": list, "motions": dict}
_SHAPE |= {"sources": dict, "rule_files": dict}
# These tell of the original files, which a recomputation does not read. The digest covers them.
_NOT_RECOMPUTED = {"digest", "version", "sources", "notices", "rules_digest", "rule_files"}


@dataclass
class Verification:
    differences: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    verdicts: int = 0
    formulas: int = 0

    @property
    def ok(self) -> bool:
        return not self.differences


def verify_report(path: Path, folders: Iterable[Folder]) -> Verification:
    saved = _load(path)
    program = load_program(folders, saved.get("edition"))
    found = Verification()
    if saved.get("digest") != seal(saved):
        found.differences.append("the report was altered after it was written: its digest differs")
    if saved.get("rules_digest") != program.digest:
        before, now = saved["rule_files"], program.files
        names = [name for name in {**before, **now} if before.get(name) != now.get(name)]
        found.differences.append(
            f"the rules differ from those it was made with: {', '.join(names)}"
        )
    if saved.get("version") != __version__:
        found.remarks.append(f"it was written by normtrace {saved.get('version')}")
    found.remarks += _changed_sources(saved["sources"])

    reader = Reader(program)
    try:
        reader.motions = {name: unpacked(each) for name, each in saved["motions"].items()}
        reader.add(records_in(from_python(saved["facts"]), Place(), reader.problems))
        results = Results(program, reader.finish(), select(program, saved["only"]), saved["only"])
    except (InputError, ValueError, KeyError, TypeError, AttributeError) as error:
        found.differences.append(f"its facts cannot be judged again: {error}")
        return found
    with speaking(saved["language"]):
        fresh = report_data(results)
        found.verdicts = len(fresh["verdicts"])
        found.differences += _differences(_comparable(saved), _comparable(fresh), "")
        for name, term in _formulas(results):
            found.formulas += 1
            found.differences += _redone(name, term)
    return found


def _load(path: Path) -> Data:
    place, remedy = Place(str(path)), "name a file written by check --format json"
    try:
        saved = json.loads(read_text(path, most=_MAX_BYTES))
    except (json.JSONDecodeError, RecursionError) as error:
        raise refuse(place, f"this is not valid JSON: {error}", remedy) from None
    if not isinstance(saved, dict) or "format_version" not in saved:
        raise refuse(place, "this is not a report", remedy)
    if saved["format_version"] != FORMAT_VERSION:
        raise refuse(
            place,
            f"its format version, {saved['format_version']}, is not known",
            "upgrade normtrace",
        )
    lacking = [key for key, kind in _SHAPE.items() if not isinstance(saved.get(key), kind)]
    lacking += ["language"] * (saved.get("language") not in LANGUAGES)
    lacking += ["edition"] * (not isinstance(saved.get("edition"), str | None))
    if lacking:
        raise refuse(place, f"this report has no usable {', '.join(lacking)}", remedy)
    return saved


def _changed_sources(sources: Data) -> Iterator[str]:
    for name, digest in sources.items():
        try:
            if not Path(name).is_file():
                continue
            with Path(name).open("rb") as file:
                if f"sha256:{hashlib.file_digest(file, 'sha256').hexdigest()}" != digest:
                    yield f"{name} has changed since; the report's own copy of the facts was used"
        except (OSError, ValueError):
            continue


def _comparable(report: Data) -> Data:
    def without_source(item: Any) -> Any:
        if not isinstance(item, dict):
            return item
        return {
            k: without_source(v) if k == "attested" else v for k, v in item.items() if k != "source"
        }

    found = {key: value for key, value in report.items() if key not in _NOT_RECOMPUTED}
    found["steps"] = {path: without_source(step) for path, step in report["steps"].items()}
    found["verdicts"] = {}
    for verdict in map(without_source, report["verdicts"]):
        name = (
            f"{verdict.get('rule')} on {verdict.get('subject')}"
            if isinstance(verdict, dict)
            else "?"
        )
        found["verdicts"][name + " (again)" * (name in found["verdicts"])] = verdict
    return found


def _differences(saved: Any, fresh: Any, where: str) -> Iterator[str]:
    if isinstance(saved, dict) and isinstance(fresh, dict):
        for key in {**saved, **fresh}:
            if key in saved and key in fresh:
                yield from _differences(saved[key], fresh[key], f"{where}{key}: ")
            else:
                yield f"{where}{key}: {'only in' if key in saved else 'missing from'} the report"
    elif isinstance(saved, list) and isinstance(fresh, list) and len(saved) == len(fresh):
        for pair in zip(saved, fresh, strict=True):
            yield from _differences(*pair, where)
    elif saved != fresh and not (
        type(saved) is type(fresh) is float and math.isclose(saved, fresh)
    ):
        yield f"{where}the report says {saved!r}, but it comes to {fresh!r}"


def _formulas(results: Results) -> Iterator[tuple[str, Term]]:
    read = dict[Cell, None]()
    for verdict in results.verdicts(results.rules):
        read |= verdict.working.inputs
        if verdict.term and verdict.term.known and verdict.term.parts:
            yield f"{verdict.rule.name} on {verdict.subject}", verdict.term
    for step in results.derivations.chain(read):
        if step.term and step.term.known and step.term.parts:
            yield step.path, step.term


def _redone(name: str, term: Term) -> Iterator[str]:
    from ..engine.symbolic import agrees, redo  # sympy takes half a second to import

    if term.type.kind != "record" and not agrees(term):
        yield f"{name}: in SI, numpy gives {term.value!r} but sympy {redo(term)!r}"
