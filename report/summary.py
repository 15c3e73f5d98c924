"""The default text report: the counts, what fails, what is open, and what passed."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator

from ..dsl.model import Rule
from ..engine.derivations import Step, Verdict
from ..engine.results import Results
from ..engine.terms import utilisation
from ..engine.verdicts import STATUSES, Status
from ..facts.errors import printable
from . import lines
from .tree import Tree, ratio_text, test_lines, verdict_heading

_WIDTH = 100
_SAMPLE = 25  # verdicts of one rule that are traced for a summary
_LISTED = 5
_LONGEST_LINE = 300


def summary_text(results: Results, everything: bool = False) -> str:
    sections = (
        [_counts(results), _everything(results)]
        if everything
        else [
            _counts(results),
            _failed(results),
            _open(results),
            _reviews(results),
            _passed(results),
        ]
    )
    blocks = [list(section) for section in (*sections, _ruled_out(results), _conclusion(results))]
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks if block) + "\n"


def _with(results: Results, status: Status) -> list[Rule]:
    return [rule for rule in results.rules if results.counts[rule][status]]


def _sample(results: Results, rule: Rule, status: Status) -> list[Verdict]:
    return [results.verdict(rule, row) for row in results.rows(rule, status)[:_SAMPLE]]


def _wrapped(text: str, indent: str = "  ", hanging: str = "    ") -> list[str]:
    return textwrap.wrap(
        text, _WIDTH, initial_indent=indent, subsequent_indent=hanging, break_on_hyphens=False
    )


def _cut(line: str) -> str:
    return line if len(line) <= _LONGEST_LINE else f"{line[: _LONGEST_LINE - 100]} … {line[-90:]}"


def _counts(results: Results) -> Iterator[str]:
    packs = dict.fromkeys(rule.pack for rule in results.rules)
    yield f"Checked against {', '.join(pack.document for pack in packs)}"
    if edition := results.program.edition:
        amended = ", ".join(pack.document for pack in packs if edition in pack.editions)
        yield f"Edition {edition}" + (f" of {amended}" if amended else "")
        yield "Clauses that the amendment does not touch come from the consolidated text."
    yield ", ".join(f"{results.total(s):,} {s.replace('_', ' ')}" for s in STATUSES)


def _failed(results: Results) -> Iterator[str]:
    rules = sorted(_with(results, Status.FAIL), key=lambda rule: rule.force == "recommended")
    tree = Tree(results.derivations, depth=2, brief=True)
    for number, rule in enumerate(rules):
        yield "" if number else "FAILED"
        verdicts = _sample(results, rule, Status.FAIL)[:3]
        yield f"  {verdict_heading(verdicts[0])}"
        for verdict in verdicts:
            yield from (_cut(f"    {verdict.subject}: {line}") for line in test_lines(verdict))
            if verdict is verdicts[0]:
                chain = list(tree.below(verdict.term, verdict.working))
                yield from (_cut(f"    {line}") for line in chain[:12])
                yield from ["    …"] * (len(chain) > 12)
        if more := results.counts[rule][Status.FAIL] - len(verdicts):
            yield f"    and {more:,} more of the {rule.scope}"


def _open(results: Results) -> Iterator[str]:
    needed: dict[str, dict[Rule, None]] = {}
    steps: dict[str, dict[str, Step]] = {}
    problems: dict[str, Rule] = {}
    for rule in _with(results, Status.UNDETERMINED):
        for verdict in _sample(results, rule, Status.UNDETERMINED):
            missing, found = verdict.obstacles
            problems |= dict.fromkeys(found[:1], rule)
            for step in missing:
                needed.setdefault(step.cell.key, {})[rule] = None
                steps.setdefault(step.cell.key, {})[step.path] = step
    if needed:
        yield "MISSING FACTS, those that hold up most rules first"
    ranked = Counter({key: len(rules) for key, rules in needed.items()}).most_common()
    for key, count in ranked[: 2 * _LISTED]:
        first, *others = steps[key].values()
        name = f"{first.path} and others" if others else first.path
        note = f" {first.entity.note}" if first.entity.note else ""
        clauses = _clauses(list(needed[key])[:_LISTED]) + (", …" if count > _LISTED else "")
        yield from _wrapped(f"{name}: {first.entity.title}.{note} For {clauses}")
    if len(ranked) > 2 * _LISTED:
        yield f"  and {len(ranked) - 2 * _LISTED} more"
    if problems:
        yield from [""] * bool(needed) + ["NO VALUE"]
    for problem, rule in list(problems.items())[: 2 * _LISTED]:
        yield from _wrapped(f"{rule.clause} [{rule.name}]: {_cut(problem)}")
    if len(problems) > 2 * _LISTED:
        yield f"  and {len(problems) - 2 * _LISTED} more"


def _reviews(results: Results) -> Iterator[str]:
    # A computed rule that was referred to a person comes before the standing questions.
    rules = sorted(_with(results, Status.REVIEW), key=lambda rule: rule.is_review)
    shown = max(_LISTED, sum(not rule.is_review for rule in rules))
    if rules:
        yield "FOR A PERSON TO JUDGE"
    for rule in rules[:shown]:
        rows = results.rows(rule, Status.REVIEW)
        verdict = results.verdict(rule, rows[0])
        subject = verdict.subject + (f" and {len(rows) - 1:,} more" if len(rows) > 1 else "")
        yield from _wrapped(f"{rule.clause}, {subject}: {lines.reason(verdict)}")
        yield from (_cut(f"    {line}") for line in test_lines(verdict))
    if rules[shown:]:
        yield from _wrapped(f"and under {_clauses(rules[shown:])}")


def _passed(results: Results) -> Iterator[str]:
    rules = _with(results, Status.PASS)
    if not rules:
        return
    yield "PASSED"
    for pack in dict.fromkeys(rule.pack for rule in rules):
        yield from _wrapped(_clauses(rule for rule in rules if rule.pack is pack))
    ratios = []
    for rule in rules:
        verdict = results.verdict(rule, results.rows(rule, Status.PASS)[0])
        for test in lines.tests_of(verdict.term):
            measured = test.parts and not test.parts[0].type.whole
            if measured and (ratio := utilisation(test)) is not None:
                ratios.append((ratio, verdict, test))
    yield from ["  among them, near their limits:"] * bool(ratios)
    nearest = {
        verdict.rule: (r, verdict, test) for r, verdict, test in sorted(ratios, key=lambda r: r[0])
    }
    for ratio, verdict, test in sorted(nearest.values(), key=lambda r: -r[0])[:_LISTED]:
        yield f"  {verdict_heading(verdict)}"
        yield _cut(
            f"    {verdict.subject}: {lines.test_line(test)}, utilisation {ratio_text(ratio)}"
        )


def _clauses(rules: Iterable[Rule]) -> str:
    documents: dict[str, dict[str, None]] = {}
    for rule in rules:
        documents.setdefault(rule.pack.document, {})[rule.clause.number] = None
    return "; ".join(f"{document}: {', '.join(numbers)}" for document, numbers in documents.items())


def _everything(results: Results) -> Iterator[str]:
    for rule in results.rules:
        for number, verdict in enumerate(results.verdicts([rule])):
            yield from [verdict_heading(verdict)] * (number == 0)
            yield f"  {verdict.subject}: {verdict.status.replace('_', ' ').upper()}"
            details = [*test_lines(verdict), lines.reason(verdict)]
            yield from (f"    {line}" for line in details if line)


def _ruled_out(results: Results) -> Iterator[str]:
    reasons: dict[str, list[str]] = {}
    for step in results.ruled_out():
        reasons.setdefault(step.entity.title.en, []).append(step.path)
    yield from ["RULED OUT, since none are listed"] * bool(reasons)
    for reason, names in reasons.items():
        yield from _wrapped(f"{', '.join(names)}: {reason}")


def _conclusion(results: Results) -> Iterator[str]:
    failed, undetermined, reviews = (
        results.total(status, mandatory=True)
        for status in (Status.FAIL, Status.UNDETERMINED, Status.REVIEW)
    )
    still_open = [f"{undetermined:,} undetermined"] * bool(undetermined)
    still_open += [f"{reviews:,} for a person to judge"] * bool(reviews)
    if failed:
        verdicts_fail = "verdicts fail" if failed > 1 else "verdict fails"
        yield f"Does not comply: {failed:,} mandatory {verdicts_fail}."
    elif results.total(Status.PASS):
        yield "No mandatory verdict fails."
    else:
        yield "Nothing has been shown to pass."
    if still_open:
        yield f"Still open: {' and '.join(still_open)}."
    yield "For each verdict, add --all. For a whole chain: normtrace explain RULE FILE"
