"""What the commands about one building share: its sources, and output that spares them."""

from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from .. import check
from ..dsl.sources import rule_files
from .common import UsageError, emit, write_whole

_FILES = "The building's facts: YAML, JSON, XLSX, ODS, CSV, TSV, IFC, or a folder of them."
Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help=_FILES)]
SomeFiles = Annotated[list[Path] | None, typer.Argument(metavar="[FILE]...", help=_FILES)]
Overrides = Annotated[
    list[Path] | None,
    typer.Option(
        "--override", metavar="FILE", help="Facts that prevail over the others. Repeatable."
    ),
]
Mapping = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A file that maps IFC properties to facts.")
]


class Building:
    def __init__(
        self,
        files: list[Any],
        only: list[str] | None,
        edition: str | None,
        rules: list[Path] | None,
        overrides: list[Path] | None,
        mapping: Path | None,
        language: str,
    ) -> None:
        self.report = check(
            files,
            edition,
            only=only or (),
            rules=rules or (),
            overrides=overrides or (),
            mapping=mapping,
            lang=language,
        )
        self.inputs = [*map(Path, self.report.sources), *([mapping] if mapping else [])]
        self.inputs += (path for folder in rules or () for path in rule_files(folder))

    def emit(self, content: str | bytes, output: Path | None, with_notices: bool = True) -> None:
        if isinstance(content, str):
            emit(content, output, self.inputs)
        elif output is None:
            raise UsageError("this format is not text; name a file with -o")
        else:
            write_whole(output, content, self.inputs)
        for notice in self.report.notices if with_notices else ():
            typer.echo(f"note: {notice}", err=True)

    def new_form(self, output: Path | None) -> Literal["xlsx", "yaml"]:
        """A form that exists may have been filled in, so it is never replaced."""
        suffix = output.suffix.lower() if output else ".yaml"
        if suffix not in (".xlsx", ".yaml", ".yml"):
            raise UsageError(f"{output} must end in .xlsx or .yaml")
        if output and output.exists():
            raise UsageError(f"{output} exists, and may hold your answers; name a new file")
        return "xlsx" if suffix == ".xlsx" else "yaml"
