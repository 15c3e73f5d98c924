"""The packs that an author's command is about, compiled together with the built-in ones."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..dsl.diagnostics import Source, Span
from ..dsl.sources import BUILT_IN, read_sources, rule_files
from ..engine.loading import compile_rules

if TYPE_CHECKING:
    from ..dsl.compiler import Compilation

Folders = Annotated[
    list[Path] | None,
    typer.Argument(metavar="[DIR]...", help="Folders of rule files. Default: the built-in packs."),
]


@dataclass(frozen=True)
class Workspace:
    sources: list[Source]
    own: frozenset[Path]

    @staticmethod
    def open(*folders: list[Path] | None) -> "Workspace":
        named = [folder for group in folders for folder in group or ()]
        own = (path.resolve() for folder in named or [BUILT_IN] for path in rule_files(folder))
        return Workspace(read_sources([BUILT_IN, *named]), frozenset(own))

    def owns(self, span: Span) -> bool:
        return Path(span.source.path).resolve() in self.own

    def editions(self) -> Iterator["Compilation"]:
        """The base text, and then each edition."""
        base = compile_rules(self.sources)
        yield base
        for edition in sorted({e for pack in base.program.packs.values() for e in pack.editions}):
            yield compile_rules(self.sources, edition)
