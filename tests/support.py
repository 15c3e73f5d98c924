"""What the tests share: a small pack that stands apart from the built-in ones."""

import textwrap
from pathlib import Path

from typer.testing import CliRunner

from normtrace import Report
from normtrace.cli.main import app
from normtrace.dsl.diagnostics import Source
from normtrace.engine.loading import compile_rules
from normtrace.engine.results import Results
from normtrace.facts.reading import read_facts

ROOT = Path(__file__).resolve().parent.parent

HEADER = """\
pack demo "Demo" document "DEMO 1"
record building "Building"
records floors ordered "Floors"
records posts "Posts"
class grade ordered: low, mid, high
fact building.height: m "Height" symbol "H" valid > 0
fact building.count: integer "Count" symbol "n"
fact building.grade: grade "Grade"
fact building.tall: boolean "Tall"
fact floors.load: kN "Load"
fact posts.floor: floors "Floor"
fact posts.force: kN "Force"
clause 1 "First"
"""


def sources_of(text):
    return [Source("demo/header.norm", HEADER), Source("demo/a.norm", textwrap.dedent(text))]


def program_of(text, edition=None):
    return compile_rules(sources_of(text), edition).program


def results_of(text, facts):
    program = program_of(text) if isinstance(text, str) else text
    return Results(program, read_facts(facts, program), program.rules.values())


def report_of(text, facts):
    return Report(results_of(text, facts))


def statuses(report, rule=None):
    return {(v["rule"], v["subject"]): v["status"] for v in report.verdicts(rule)}


def run(*arguments):
    return CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)
