"""`check` and `explain`."""

from enum import StrEnum
from typing import Annotated

import typer

from .. import check as check_building
from ..dsl.sources import rule_files
from .common import Edition, Files, Only, Output, RuleFolders, emit, refusing


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def check(
    files: Files,
    only: Only = None,
    edition: Edition = None,
    rules: RuleFolders = None,
    form: Annotated[
        Format | None, typer.Option("--format", help="Default: text, or json for -o FILE.json.")
    ] = None,
    output: Output = None,
    everything: Annotated[bool, typer.Option("--all", help="List every verdict.")] = False,
    allow_missing: Annotated[
        bool, typer.Option("--allow-missing", help="Exit 0 even if verdicts are undetermined.")
    ] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit 3 while a person has something to judge.")
    ] = False,
) -> None:
    """Merge the files into one building and judge it.

    Exits 1 if something mandatory fails, 2 for unusable input or rules, 3 if facts are missing.
    """
    with refusing():
        report = check_building(files, edition, only=only or (), rules=rules or ())
        as_json = form == Format.JSON or (not form and output and output.suffix.lower() == ".json")
        text = report.to_json() if as_json else report.to_text(everything=everything)
        emit(
            text, output, [*files, *(path for folder in rules or () for path in rule_files(folder))]
        )
    raise typer.Exit(report.exit_code(allow_missing=allow_missing, strict=strict))


def explain(
    target: Annotated[
        str, typer.Argument(help="A rule, a quantity such as building.height, or pack:6.1.5.")
    ],
    files: Files,
    edition: Edition = None,
    rules: RuleFolders = None,
    symbolic: Annotated[
        bool, typer.Option("--symbolic", help="Give a quantity's closed form in terms of facts.")
    ] = False,
    depth: Annotated[int | None, typer.Option(min=1, help="Stop this many steps down.")] = None,
) -> None:
    """Show how one rule, quantity or clause came out, step by step down to the facts."""
    with refusing():
        report = check_building(files, edition, rules=rules or ())
        emit(report.explain(target, depth=depth, symbolic=symbolic), None)
