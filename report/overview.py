"""What every summary says, whatever its format."""

from typing import NamedTuple

from ..dsl.language import count_text, say
from ..dsl.model import Rule
from ..engine.derivations import Step, Verdict
from ..engine.results import Results
from ..engine.verdicts import Status

SAMPLE = 25  # verdicts of one rule that are traced for a summary


class Need(NamedTuple):
    """One fact, for all the records that lack it."""

    steps: dict[str, Step]
    rules: dict[Rule, None]


def rules_with(results: Results, status: Status) -> list[Rule]:
    return [rule for rule in results.rules if results.counts[rule][status]]


def sample(results: Results, rule: Rule, status: Status, most: int = SAMPLE) -> list[Verdict]:
    return [results.verdict(rule, row) for row in results.rows(rule, status)[:most]]


def obstacles(results: Results) -> tuple[list[Need], dict[str, Rule]]:
    """The missing facts, those that hold up most rules first; and the values not to be had."""
    needs: dict[str, Need] = {}
    problems: dict[str, Rule] = {}
    for rule in rules_with(results, Status.UNDETERMINED):
        for verdict in sample(results, rule, Status.UNDETERMINED):
            missing, found = verdict.obstacles
            problems |= dict.fromkeys(found[:1], rule)
            for step in missing:
                need = needs.setdefault(step.cell.key, Need({}, {}))
                need.steps[step.path], need.rules[rule] = step, None
    return sorted(needs.values(), key=lambda need: -len(need.rules)), problems


def ruled_out(results: Results) -> dict[str, list[Step]]:
    reasons: dict[str, list[Step]] = {}
    for step in results.ruled_out():
        reasons.setdefault(str(step.entity.title), []).append(step)
    return reasons


def documents(results: Results) -> list[str]:
    """Guidance is named only where it had something to say."""
    packs = dict.fromkeys(rule.pack for rule in results.rules)
    active = {r.pack for r in results.rules if not r.pack.guidance or _says_something(results, r)}
    marks = {pack: f" ({say('guidance')})" * pack.guidance for pack in packs}
    return [pack.document + marks[pack] for pack in packs if pack in active or not active]


def _says_something(results: Results, rule: Rule) -> bool:
    return any(n for status, n in results.counts[rule].items() if status != Status.NOT_APPLICABLE)


def edition_lines(results: Results) -> list[str]:
    edition, packs = results.program.edition, results.program.packs.values()
    if not edition:
        return []
    amended = ", ".join(pack.document for pack in packs if edition in pack.editions)
    return [
        say("Edition {edition} of {documents}.", edition=edition, documents=amended),
        say("Clauses that the amendment does not touch come from the consolidated text."),
    ]


def conclusion(results: Results) -> list[str]:
    failed, undetermined, reviews = (
        results.total(status, mandatory=True)
        for status in (Status.FAIL, Status.UNDETERMINED, Status.REVIEW)
    )
    if failed:
        found = [
            say("Does not comply. Mandatory verdicts that fail: {count}.", count=count_text(failed))
        ]
    elif results.total(Status.PASS):
        found = [say("No mandatory verdict fails.")]
    else:
        found = [say("Nothing has been shown to pass.")]
    still_open = [say("{count} undetermined", count=count_text(undetermined))] * bool(undetermined)
    still_open += [say("{count} for a person to judge", count=count_text(reviews))] * bool(reviews)
    if still_open:
        found.append(say("Still open: {what}.", what=say(" and ").join(still_open)))
    if attested := results.attested_count():
        found.append(say("Settled by attestation: {count}.", count=count_text(attested)))
    return found
