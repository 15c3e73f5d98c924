"""`diff`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from ..engine.results import Results
from ..facts.reading import read_facts
from .common import Output, RuleFolders, UsageError, emit, refusing
from .workspace import Workspace

if TYPE_CHECKING:
    from ..dsl.compiler import Compilation

_SIDE = "'consolidated', an edition, a folder of rules, or FOLDER@EDITION."


def diff(
    old: Annotated[str, typer.Argument(help=_SIDE)],
    new: Annotated[str, typer.Argument(help="The same, for the other side.")],
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE]...", help="Facts to judge under both.")
    ] = None,
    rules: RuleFolders = None,
    form: Annotated[Literal["text", "json"], typer.Option("--format")] = "text",
    output: Output = None,
) -> None:
    """Compare two editions or two rule folders by meaning; with facts, their verdicts too."""
    from ..engine.analysis.changes import changed_verdicts, changes
    from ..report.changes import changes_data, changes_text

    with refusing():
        sides = [_compiled(side, rules) for side in (old, new)]
        verdicts = None
        if files:
            programs = (side.program for side in sides)
            judged = [Results(p, read_facts(files, p), p.rules.values()) for p in programs]
            verdicts = list(changed_verdicts(*judged))
        found = changes(*sides)
        if form == "json":
            text = json.dumps(changes_data(found, verdicts), ensure_ascii=False, indent=1) + "\n"
        else:
            text = changes_text(found, verdicts)
        emit(text, output, files or ())


def _compiled(side: str, rules: list[Path] | None) -> "Compilation":
    folder, _, edition = (side, "", "") if Path(side).is_dir() else side.rpartition("@")
    if not folder and Path(side).name != side:
        raise UsageError(f"there is no folder {side}")
    workspace = Workspace.open([Path(folder)] if folder else None, rules)
    return workspace.compile(None if edition in ("", "base", "consolidated") else edition)
