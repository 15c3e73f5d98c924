"""`rules lint`, `fmt`, `graph`, `docs` and `coverage`.

Each imports its tool when it runs, so that a plain check does not wait for lark and networkx.
"""

import difflib
import json
from collections import Counter
from pathlib import Path
from typing import Annotated, Literal

import typer

from ..dsl.diagnostics import Faults
from ..dsl.language import speaking
from ..dsl.sources import BUILT_IN, read_source, rule_files
from ..engine.verdicts import select
from .common import Edition, Language, Output, RuleFolders, UsageError, emit, refusing, write_whole
from .workspace import Folders, Workspace


def lint(folders: Folders = None, rules: RuleFolders = None) -> None:
    """Find gaps, overlaps, unused facts, thin examples and missing translations. Exits 1 if any."""
    from ..engine.analysis.lint import lint as find_faults

    with refusing():
        workspace = Workspace.open(folders, rules)
        found = find_faults(list(workspace.editions()), workspace.owns)
    for diagnostic in found:
        typer.echo(f"{diagnostic}\n")
    typer.echo(f"{len(found) or 'no'} finding{'s' * (len(found) != 1)}")
    raise typer.Exit(bool(found))


def fmt(
    paths: Annotated[
        list[Path] | None, typer.Argument(help="Files or folders. Default: the built-in packs.")
    ] = None,
    rules: RuleFolders = None,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; exit 1 if a file would change.")
    ] = False,
    diff: Annotated[bool, typer.Option("--diff", help="As --check, and show the changes.")] = False,
) -> None:
    """Lay rule files out in the one style. Comments are kept and tables aligned."""
    from ..dsl.formatter import formatted

    faults, changed = Faults(), 0
    with refusing():
        named = [*(paths or ()), *(rules or ())] or [BUILT_IN]
        for path in (
            file for each in named for file in ([each] if each.is_file() else rule_files(each))
        ):
            with faults:
                source = read_source(path)
                text = formatted(source)
                if text == source.text:
                    continue
                changed += 1
                typer.echo(f"{'would change' if check or diff else 'changed'} {path}")
                if diff:
                    sides = (side.splitlines(keepends=True) for side in (source.text, text))
                    typer.echo(
                        "".join(
                            difflib.unified_diff(next(sides), next(sides), str(path), str(path))
                        )
                    )
                elif not check:
                    write_whole(path, text.encode())
        faults.raise_any()
    raise typer.Exit(bool(changed and (check or diff)))


def graph(
    target: Annotated[str, typer.Argument(help="A rule, a quantity, or a clause as pack:6.1.5.")],
    form: Annotated[Literal["dot", "mermaid"], typer.Option("--format")] = "dot",
    edition: Edition = None,
    rules: RuleFolders = None,
    output: Output = None,
) -> None:
    """Draw what a rule or a quantity depends on."""
    from ..report.drawing import draw

    with refusing():
        workspace = Workspace.open(rules)
        program = workspace.compile(edition).program
        targets = (
            [target] if target in program.members else [r.name for r in select(program, [target])]
        )
        emit(draw(program, targets, form), output, (Path(s.path) for s in workspace.sources))


def docs(
    folders: Folders = None,
    output: Annotated[
        Path, typer.Option("--output", "-o", help="The folder for the pages.")
    ] = Path("rule-book"),
    edition: Edition = None,
    rules: RuleFolders = None,
    language: Language = "en",
) -> None:
    """Write the rule book as Markdown pages: each section, and the facts."""
    from ..report.rule_book import MARK, rule_book

    with refusing():
        workspace = Workspace.open(folders, rules)
        compilation = workspace.compile(edition)
        packs = [pack for pack in compilation.program.packs.values() if workspace.owns(pack.span)]
        with speaking(language):
            pages = rule_book(compilation, packs or compilation.program.packs.values())
        try:
            for path in (output / name for name in pages):
                if path.exists() and not path.read_bytes().startswith(MARK.encode()):
                    raise UsageError(f"{path} is not a page of the rule book; name another folder")
            output.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise UsageError(f"cannot write to {output}: {error.strerror}") from None
        for name, text in pages.items():
            write_whole(output / name, text.encode())
    typer.echo(f"wrote {len(pages)} pages; start at {output / 'index.md'}")


def coverage(
    folders: Folders = None,
    form: Annotated[Literal["text", "json"], typer.Option("--format")] = "text",
    edition: Edition = None,
    rules: RuleFolders = None,
    output: Output = None,
) -> None:
    """Say of each clause whether it is computed, a review, informative or illegible."""
    from ..engine.analysis.coverage import KINDS
    from ..engine.analysis.coverage import coverage as account

    with refusing():
        workspace = Workspace.open(folders, rules)
        entries = [
            entry
            for entry in account(workspace.compile(edition).program)
            if entry.kind and workspace.owns(entry.clause.span)
        ]
        listed = [
            {"document": e.clause.pack.document, "clause": e.clause.number, "kind": e.kind}
            | {"title": e.clause.title.en, "rules": [rule.name for rule in e.rules]}
            | ({"lost": e.clause.illegible.en} if e.clause.illegible else {})
            for e in entries
        ]
        lines = [f"{e.clause!s:<26} {e.kind:<12} {e.clause.title}" for e in entries] + [""]
        for pack in dict.fromkeys(entry.clause.pack for entry in entries):
            tally = Counter(entry.kind for entry in entries if entry.clause.pack is pack)
            lines.append(f"{pack.document}: " + ", ".join(f"{tally[k]} {k}" for k in KINDS))
        text = (
            json.dumps(listed, ensure_ascii=False, indent=1) if form == "json" else "\n".join(lines)
        )
        emit(text + "\n", output, (Path(source.path) for source in workspace.sources))
