"""Gathers what the page says, and fills its template."""

from pathlib import Path
from typing import NamedTuple

import jinja2

from ..._version import __version__
from ...dsl.language import count_text, language, say
from ...dsl.model import Clause, Rule
from ...engine.derivations import Step, Verdict
from ...engine.plots import figures
from ...engine.results import Results
from ...engine.verdicts import CODES, STATUSES, Status
from ...facts.errors import printable
from .. import lines, overview
from ..remedies import consequence_text, range_text, remedies
from ..xml_reports import issued
from . import charts
from .explorer import Explorer
from .room import FEATURED

_MOST_REMEDIED = 40
_FIGURES_PER_PLOT = 4


class Failure(NamedTuple):
    rule: Rule
    verdicts: list[Verdict]
    more: int
    remedies: list[tuple[str, str, str]]  # a fact's title, its range, and what that would break
    weights: list[str]


def html_page(results: Results) -> str:
    explorer = Explorer(results)
    needs, problems = overview.obstacles(results)
    steps = [results.derivations.step(cell) for cell in explorer.steps]
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.globals |= {"say": say, "lines": lines, "overview": overview, "charts": charts}
    environment.globals |= {"count_text": count_text, "STATUSES": STATUSES, "CODES": CODES}
    environment.filters["test_line"] = lines.test_line
    return environment.get_template("page.html").render(
        results=results,
        explorer=explorer,
        language=language(),
        version=__version__,
        date=f"{issued():%Y-%m-%d}" if language() == "en" else f"{issued():%d.%m.%Y}",
        title=" · ".join(reversed(results.store.names.values())),
        failures=_failures(results),
        needs=needs,
        problems=problems,
        reviews=[
            (
                overview.sample(results, rule, Status.REVIEW, 1)[0],
                results.counts[rule][Status.REVIEW] - 1,
            )
            for rule in overview.rules_with(results, Status.REVIEW)
        ],
        attested=_attested(results),
        lost=_lost(results),
        unchosen=[
            r
            for r in results.program.rules.values()
            if r not in results.counts and not r.pack.guidance
        ],
        defaults=_grouped([s for s in steps if s.origin == "default" and s.result.known]),
        inferred=_grouped([s for s in steps if s.place and s.place.inferred and s.member]),
        figures=_charts(results),
        applied=[
            r
            for r in results.rules
            if sum(results.counts[r].values()) > results.counts[r][Status.NOT_APPLICABLE]
            and not r.is_review
        ],
    )


def _failures(results: Results) -> list[Failure]:
    found = []
    rules = sorted(
        overview.rules_with(results, Status.FAIL), key=lambda rule: rule.force == "recommended"
    )
    for number, rule in enumerate(rules):
        verdicts = overview.sample(results, rule, Status.FAIL, FEATURED)
        solvable = number < _MOST_REMEDIED and not verdicts[0].attestation
        solutions, weights = remedies(results, verdicts[0]) if solvable else ([], [])
        said = [(str(s.step.entity.title), range_text(s), consequence_text(s)) for s in solutions]
        found.append(
            Failure(
                rule, verdicts, results.counts[rule][Status.FAIL] - len(verdicts), said, weights
            )
        )
    return found


def _attested(results: Results) -> list[Verdict]:
    named = ((results.program.rules[each.rule], each.row) for each in results.store.attestations)
    verdicts = (results.verdict(rule, row) for rule, row in named if rule in results.counts)
    return [verdict for verdict in verdicts if verdict.attestation]


def _lost(results: Results) -> list[Clause]:
    packs = {rule.pack for rule in results.rules}
    return [
        clause for clause in results.program.clauses if clause.illegible and clause.pack in packs
    ]


def _grouped(steps: list[Step]) -> list[list[Step]]:
    by_fact: dict[str, list[Step]] = {}
    for step in steps:
        by_fact.setdefault(step.cell.key, []).append(step)
    return list(by_fact.values())


def _charts(results: Results) -> list[charts.Chart]:
    packs, found = {rule.pack for rule in results.rules}, []
    for plot in (plot for plot in results.program.plots if plot.pack in packs):
        for figure in figures(results.evaluator, plot, _FIGURES_PER_PLOT):
            single = results.program.scopes[plot.scope].single
            subject = "" if single else f" [{results.paths.id_of(plot.scope, figure.row)}]"
            found.append(
                charts.chart(figure, f"{plot.title}{subject} ({plot.clause or plot.pack.document})")
            )
    return found
