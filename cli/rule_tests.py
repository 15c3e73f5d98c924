"""`rules test`."""

from typing import Annotated

import typer

from ..dsl.model import Example
from .common import RuleFolders, refusing
from .workspace import Folders, Workspace


def test(
    folders: Folders = None,
    rules: RuleFolders = None,
    only: Annotated[
        list[str] | None, typer.Option(help="A pack, or a clause as pack:6.1. Repeatable.")
    ] = None,
) -> None:
    """Run the examples in the rule files. Fails if one fails, or if there are none."""
    from ..engine.examples import run_example

    passed = failed = 0
    with refusing():
        workspace = Workspace.open(folders, rules)
        for compilation in workspace.editions():
            chosen = (
                example
                for example in compilation.examples
                if workspace.owns(example.syntax.span)
                and (not only or any(_selected(example, selector) for selector in only))
            )
            for outcome in (o for each in chosen for o in run_example(each, compilation.program)):
                passed, failed = passed + (not outcome.faults), failed + bool(outcome.faults)
                for diagnostic in outcome.faults:
                    title = outcome.example.syntax.title.text
                    typer.echo(f'in the example "{title}"\n{diagnostic}\n')
    if not passed + failed:
        typer.echo('No example was run. Put one under a clause, starting: example "What it shows"')
    typer.echo(f"examples: {passed} passed, {failed} failed")
    raise typer.Exit(0 if passed and not failed else 1)


def _selected(example: Example, selector: str) -> bool:
    pack, _, number = selector.rpartition(":")
    within = example.clause is not None and example.clause.within(number)
    return selector == example.pack.name or (within and pack in ("", example.pack.name))
