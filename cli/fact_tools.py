"""`facts`, `template` and `schema`."""

import json
from pathlib import Path
from typing import Annotated, Literal

import typer

from ..dsl.language import speaking
from ..engine.loading import load_program
from .building import Building, Files, Mapping, Overrides, SomeFiles
from .common import Edition, Language, Only, Output, RuleFolders, emit, refusing


def facts(
    files: Files,
    edition: Edition = None,
    rules: RuleFolders = None,
    overrides: Overrides = None,
    mapping: Mapping = None,
    form: Annotated[Literal["text", "json"], typer.Option("--format")] = "text",
    output: Output = None,
    language: Language = "en",
) -> None:
    """Show what was read, from where, and what was left unread."""
    with refusing():
        building = Building(files, None, edition, rules, overrides, mapping, language)
        building.emit(building.report.listing(form), output, with_notices=False)


def template(
    files: SomeFiles = None,
    system: Annotated[str | None, typer.Option(help="The building's structural system.")] = None,
    only: Only = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Ask also for what such a building would not have.")
    ] = False,
    edition: Edition = None,
    rules: RuleFolders = None,
    overrides: Overrides = None,
    mapping: Mapping = None,
    output: Output = None,
    language: Language = "en",
) -> None:
    """Write a workbook (.xlsx) or YAML that asks for the facts which the chosen rules need.

    Facts that you pass are kept, and those that would decide open verdicts are marked.
    """
    with refusing():
        sources = [*(files or ()), {"building": {"system": system}}]
        building = Building(sources, only, edition, rules, overrides, mapping, language)
        folder = output.parent if output else Path()
        form = building.report.template(
            building.new_form(output), everything=everything, folder=folder
        )
        building.emit(form, output)


def schema(
    report: Annotated[
        bool, typer.Option("--report", help="That of a report, not of facts.")
    ] = False,
    edition: Edition = None,
    rules: RuleFolders = None,
    output: Output = None,
    language: Language = "en",
) -> None:
    """Write the JSON Schema of a facts file."""
    from ..report.schemas import facts_schema, report_schema

    with refusing(), speaking(language):
        found = report_schema() if report else facts_schema(load_program(rules or (), edition))
        emit(json.dumps(found, ensure_ascii=False, indent=1) + "\n", output)
