"""The `normtrace` command."""

import atexit
import gc
from typing import Annotated

import typer

from .. import __version__
from ..dsl.errors import need_extra
from . import batch, checking, diffing, fact_tools, rule_tests, rule_tools
from .common import RuleFolders, refusing, use_utf8

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (
    checking.check,
    checking.explain,
    batch.batch,
    checking.reviews,
    checking.verify,
    fact_tools.facts,
    fact_tools.template,
    fact_tools.schema,
    diffing.diff,
):
    app.command()(command)

rules = typer.Typer(no_args_is_help=True, help="Tools for those who write rules.")
rules.command("test")(rule_tests.test)
for tool in (
    rule_tools.lint,
    rule_tools.fmt,
    rule_tools.graph,
    rule_tools.docs,
    rule_tools.coverage,
):
    rules.command()(tool)
app.add_typer(rules, name="rules")


@app.command()
def lsp(
    rules: RuleFolders = None,
    _stdio: Annotated[bool, typer.Option("--stdio", hidden=True)] = True,  # editors pass it
) -> None:
    """Serve an editor with diagnostics, hover, definitions, completion and formatting."""
    with refusing():
        need_extra("lsp", "pygls", "the language server")
    from .lsp.server import serve

    serve(rules or [])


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


def run() -> None:
    """As a process of its own. Collecting among the compiled rules would double a check's time."""
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    app(prog_name="normtrace")
