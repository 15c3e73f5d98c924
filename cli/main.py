"""The `normtrace` command."""

from typing import Annotated

import typer

from .. import __version__
from . import checking, rule_tests
from .common import use_utf8

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command()(checking.check)
app.command()(checking.explain)

rules = typer.Typer(no_args_is_help=True, help="Tools for those who write rules.")
rules.command("test")(rule_tests.test)
app.add_typer(rules, name="rules")


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"normtrace {__version__}")
        raise typer.Exit


@app.callback()
def main(
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Check a building against Azerbaijan's construction norms, and show the working."""
    use_utf8()
