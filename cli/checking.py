"""`check`, `explain`, `reviews` and `verify`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from .. import verify as verify_report
from ..facts.errors import printable
from .building import Building, Files, Mapping, Overrides
from .common import AllowMissing, Edition, Language, Only, Output, RuleFolders, Strict, refusing

Form = Literal["text", "json", "html", "xlsx", "bcf", "junit"]
_BY_SUFFIX: dict[str, Form] = {".json": "json", ".html": "html", ".htm": "html", ".xlsx": "xlsx"}
_BY_SUFFIX |= {".bcf": "bcf", ".bcfzip": "bcf", ".xml": "junit"}


def check(
    files: Files,
    only: Only = None,
    edition: Edition = None,
    rules: RuleFolders = None,
    overrides: Overrides = None,
    mapping: Mapping = None,
    form: Annotated[
        Form | None, typer.Option("--format", help="Default: by the name after -o, or text.")
    ] = None,
    output: Output = None,
    language: Language = "en",
    everything: Annotated[bool, typer.Option("--all", help="List every verdict.")] = False,
    allow_missing: AllowMissing = False,
    strict: Strict = False,
) -> None:
    """Merge the files into one building and judge it.

    Exits 1 if something mandatory fails, 2 for unusable input or rules, 3 if facts are missing.
    """
    with refusing():
        building = Building(files, only, edition, rules, overrides, mapping, language)
        report, form = (
            building.report,
            form or _BY_SUFFIX.get(output.suffix.lower() if output else "", "text"),
        )
        if form == "text":
            building.emit(report.to_text(everything=everything), output, with_notices=bool(output))
        else:
            building.emit(getattr(report, f"to_{form}")(), output)
    raise typer.Exit(report.exit_code(allow_missing=allow_missing, strict=strict))


def explain(
    target: Annotated[
        str, typer.Argument(help="A rule, a quantity such as building.height, or pack:6.1.5.")
    ],
    files: Files,
    edition: Edition = None,
    rules: RuleFolders = None,
    overrides: Overrides = None,
    mapping: Mapping = None,
    language: Language = "en",
    symbolic: Annotated[
        bool, typer.Option("--symbolic", help="Give a quantity's closed form in terms of facts.")
    ] = False,
    solve: Annotated[
        str | None, typer.Option(metavar="FACT", help="Give the values of it that would pass.")
    ] = None,
    depth: Annotated[int | None, typer.Option(min=1, help="Stop this many steps down.")] = None,
) -> None:
    """Show how one rule, quantity or clause came out, step by step down to the facts."""
    with refusing():
        building = Building(files, None, edition, rules, overrides, mapping, language)
        building.emit(
            building.report.explain(target, depth=depth, symbolic=symbolic, solve=solve), None
        )


def reviews(
    files: Files,
    only: Only = None,
    edition: Edition = None,
    rules: RuleFolders = None,
    overrides: Overrides = None,
    mapping: Mapping = None,
    output: Output = None,
    language: Language = "en",
) -> None:
    """Write the open reviews as a sheet (.xlsx) or as YAML, to be filled in and checked with."""
    with refusing():
        building = Building(files, only, edition, rules, overrides, mapping, language)
        building.emit(building.report.reviews(building.new_form(output)), output)


def verify(
    report: Annotated[Path, typer.Argument(help="A report written by check --format json.")],
    rules: RuleFolders = None,
) -> None:
    """Recompute a saved report from its own facts. Exits 1 if anything differs."""
    with refusing():
        found = verify_report(report, rules=rules or ())
    lines = [*found.differences[:200], *(f"note: {remark}" for remark in found.remarks)]
    lines.append(
        f"Verified {found.verdicts:,} verdicts, and {found.formulas:,} formulas in sympy."
        if found.ok
        else f"Not verified. Differences: {len(found.differences):,}."
    )
    typer.echo("\n".join(map(printable, lines)))
    raise typer.Exit(not found.ok)
