"""What the commands share: options, refusals and output."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Literal

import typer

from .. import InputError, RuleError, SelectionError, UnknownEditionError, UnknownPathError
from ..dsl.errors import ClusterError, MissingExtraError, OutputError

UNUSABLE = 2

AllowMissing = Annotated[
    bool, typer.Option("--allow-missing", help="Exit 0 even if verdicts are undetermined.")
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Exit 3 while a person has something to judge.")
]
Edition = Annotated[
    str | None, typer.Option(help="An amendment to apply; the default is the consolidated text.")
]
RuleFolders = Annotated[
    list[Path] | None,
    typer.Option("--rules", metavar="DIR", help="A folder with a pack of your own. Repeatable."),
]
Only = Annotated[
    list[str] | None,
    typer.Option(help="A pack, a clause as pack:6.1, or a rule. Repeatable."),
]
Language = Annotated[Literal["en", "az"], typer.Option("--lang", help="English or Azerbaijani.")]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", help="Write to this file, not to the screen.")
]


class UsageError(Exception):
    """A request that cannot be carried out."""


@contextmanager
def refusing() -> Iterator[None]:
    """Turn unusable input or rules into a message and exit status 2."""
    try:
        yield
    except (
        ClusterError,
        InputError,
        MissingExtraError,
        OutputError,
        RuleError,
        SelectionError,
        UnknownEditionError,
        UnknownPathError,
        UsageError,
    ) as error:
        typer.echo(
            str(error) if isinstance(error, InputError | RuleError) else f"error: {error}", err=True
        )
        raise typer.Exit(UNUSABLE) from None


def use_utf8() -> None:
    """Reports hold ə and ≤, which a legacy code page lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def emit(text: str, output: Path | None, inputs: Iterable[Path] = ()) -> None:
    if output is None:
        typer.echo(text, nl=False)
    else:
        write_whole(output, text.encode("utf-8", "backslashreplace"), inputs)


def write_whole(path: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    """Write a file whole or not at all, and never over an input."""
    try:
        if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
            raise UsageError(f"{path} is one of the inputs; write to another file")
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            path.write_bytes(content)
            return
        target = path.resolve()
        partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
        try:
            partial.write_bytes(content)
            if target.exists():
                partial.chmod(target.stat().st_mode)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None
