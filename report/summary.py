"""The default text report: the counts, what fails, what is open, and what passed."""

import textwrap
from collections.abc import Iterator

from ..dsl.language import count_text, say
from ..engine.numeric import COMPARISONS
from ..engine.results import Results
from ..engine.terms import utilisation
from ..engine.verdicts import STATUSES, Status
from ..facts.errors import printable
from . import lines, overview
from .overview import rules_with, sample
from .tree import Tree, status_line, test_lines, verdict_heading

_WIDTH = 100
_LISTED = 3
_CHAINS = 8
_LONGEST_LINE = 300
_CHAIN_LINES = 40  # shared among the first failures


def summary_text(results: Results, everything: bool = False) -> str:
    middle = [_everything] if everything else [_failed, _open, _reviews, _passed]
    sections = [_counts, _notices, *middle, _ruled_out]
    blocks = [list(section(results)) for section in sections]
    hint = say("For each verdict, add --all. For a whole chain: normtrace explain RULE FILE")
    blocks.append([*overview.conclusion(results), *[hint] * (not everything)])
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks if block) + "\n"


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(
        text, _WIDTH, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False
    )


def _cut(line: str) -> str:
    return line if len(line) <= _LONGEST_LINE else f"{line[: _LONGEST_LINE - 100]} … {line[-90:]}"


def _more(count: int, indent: str = "  ") -> list[str]:
    return [indent + say("and {count} more", count=count_text(count))] * (count > 0)


def _counts(results: Results) -> Iterator[str]:
    yield say("Checked against {documents}", documents=", ".join(overview.documents(results)))
    yield from overview.edition_lines(results)
    yield ", ".join(f"{count_text(results.total(s))} {lines.status_text(s)}" for s in STATUSES)


def _notices(results: Results) -> Iterator[str]:
    notices = results.notices
    yield from [say("ABOUT THE INPUT")] * bool(notices)
    for notice in notices[:20]:
        yield from _wrapped(str(notice))
    yield from _more(len(notices) - 20)


def _failed(results: Results) -> Iterator[str]:
    rules = sorted(rules_with(results, Status.FAIL), key=lambda rule: rule.force == "recommended")
    tree = Tree(results.derivations, depth=2, brief=True)
    for number, rule in enumerate(rules):
        yield from [say("FAILED")] if not number else [""] * (number <= _CHAINS)
        verdicts = sample(results, rule, Status.FAIL, _LISTED)
        yield f"  {verdict_heading(verdicts[0])}"
        for verdict in verdicts:
            tests = [*test_lines(verdict), lines.reason(verdict)]
            yield from (
                _cut(f"    {lines.subject_text(verdict)}: {line}") for line in tests if line
            )
            if verdict is verdicts[0] and number < _CHAINS:
                chain = list(tree.below(verdict.term, verdict.working))
                room = min(_CHAIN_LINES // min(len(rules), _CHAINS), 12)
                yield from (_cut(f"    {line}") for line in chain[:room])
                yield from ["    …"] * (len(chain) > room)
        yield from _more(results.counts[rule][Status.FAIL] - len(verdicts), "    ")


def _open(results: Results) -> Iterator[str]:
    needs, problems = overview.obstacles(results)
    yield from [say("MISSING FACTS, those that hold up most rules first")] * bool(needs)
    for need in needs[:10]:
        first, *others = need.steps.values()
        name = say("{name} and others", name=first.path) if others else first.path
        clauses = lines.clauses(list(need.rules)[:5]) + ", …" * (len(need.rules) > 5)
        yield from _wrapped(
            f"{name}: {first.entity.title}. {first.entity.note or ''} ({clauses})".replace(
                "  ", " "
            )
        )
    yield from _more(len(needs) - 10)
    yield from [""] * bool(needs and problems) + [say("NO VALUE")] * bool(problems)
    for problem, rule in list(problems.items())[:10]:
        yield from _wrapped(f"{rule.clause} [{rule.name}]: {_cut(problem)}")
    yield from _more(len(problems) - 10)


def _reviews(results: Results) -> Iterator[str]:
    # A computed rule that was referred to a person comes before the standing questions.
    rules = sorted(rules_with(results, Status.REVIEW), key=lambda rule: rule.is_review)
    shown = max(_LISTED, sum(not rule.is_review for rule in rules))
    yield from [say("FOR A PERSON TO JUDGE; normtrace reviews lists them all")] * bool(rules)
    for rule in rules[:shown]:
        (verdict,) = sample(results, rule, Status.REVIEW, 1)
        subject = " ".join(
            [lines.subject_text(verdict), *_more(results.counts[rule][Status.REVIEW] - 1, "")]
        )
        mark = f" ({lines.force_text(rule)})" * rule.pack.guidance
        yield from _wrapped(f"{rule.clause}{mark}, {subject}: {lines.reason(verdict)}")
        yield from (_cut(f"    {line}") for line in test_lines(verdict))
    if rules[shown:]:
        yield from _wrapped(say("and under {clauses}", clauses=lines.clauses(rules[shown:])))


def _passed(results: Results) -> Iterator[str]:
    rules = rules_with(results, Status.PASS)
    yield from [say("PASSED")] * bool(rules)
    for pack in dict.fromkeys(rule.pack for rule in rules):
        mark = f" ({say('guidance')})" * pack.guidance
        yield from _wrapped(lines.clauses(rule for rule in rules if rule.pack is pack) + mark)
    # A figure chosen to be exactly the least allowed is no news.
    measured = [
        (ratio, verdict, test)
        for rule in rules
        for verdict in sample(results, rule, Status.PASS, 1)
        for test in lines.tests_of(verdict.term)
        if test.kind in COMPARISONS and (ratio := utilisation(test))
        and not test.parts[0].type.whole
        and (test.parts[1].kind != "literal" or len(rules) <= _LISTED)
    ]  # fmt: skip
    nearest = {each[1].rule: each for each in sorted(measured, key=lambda each: each[0])}
    yield from ["  " + say("among them, near their limits:")] * bool(nearest)
    for ratio, verdict, test in sorted(nearest.values(), key=lambda each: -each[0])[:_LISTED]:
        yield f"  {verdict_heading(verdict)}"
        share = say(", utilisation {ratio}", ratio=lines.ratio_text(ratio))
        yield _cut(f"    {lines.subject_text(verdict)}: {lines.test_line(test)}{share}")


def _everything(results: Results) -> Iterator[str]:
    for rule in results.rules:
        for number, verdict in enumerate(results.verdicts([rule])):
            yield from [verdict_heading(verdict)] * (number == 0)
            yield f"  {status_line(verdict)}"
            details = [*test_lines(verdict), lines.reason(verdict)]
            yield from (f"    {line}" for line in details if line)


def _ruled_out(results: Results) -> Iterator[str]:
    reasons = overview.ruled_out(results)
    yield from [say("RULED OUT, since none are listed")] * bool(reasons)
    listed = (f"{', '.join(step.path for step in steps)} ({why})" for why, steps in reasons.items())
    yield from _wrapped("; ".join(listed))
