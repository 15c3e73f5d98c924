"""The packs that an author's command is about, compiled together with the built-in ones."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..dsl.diagnostics import Source, Span
from ..dsl.sources import BUILT_IN, read_sources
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
    own: list[Source]

    @staticmethod
    def open(*folders: list[Path] | None) -> "Workspace":
        named = [folder for group in folders for folder in group or ()]
        return Workspace.around(read_sources(named or [BUILT_IN]))

    @staticmethod
    def around(own: list[Source]) -> "Workspace":
        """An author's copy of a built-in pack stands in for it. A check never allows that."""
        built_in = read_sources([BUILT_IN])
        named, paths = _packs(own), {Path(source.path).resolve() for source in own}
        replaced = {folder for name, folder in _packs(built_in).items() if name in named}
        kept = (s for s in built_in if Path(s.path).parent not in replaced)
        return Workspace([*(s for s in kept if Path(s.path) not in paths), *own], own)

    @cached_property
    def _own_paths(self) -> set[str]:
        return {source.path for source in self.own}

    def owns(self, span: Span) -> bool:
        return span.source.path in self._own_paths

    def compile(self, edition: str | None = None) -> "Compilation":
        return compile_rules(self.sources, edition)

    def editions(self) -> Iterator["Compilation"]:
        """The base text, and then each edition."""
        base = self.compile()
        yield base
        for edition in sorted({e for pack in base.program.packs.values() for e in pack.editions}):
            yield self.compile(edition)


def _packs(sources: Iterable[Source]) -> dict[str, Path]:
    headers = ((re.search(r"^\s*pack\s+(\w+)", s.text, re.MULTILINE), s) for s in sources)
    return {header[1]: Path(source.path).parent for header, source in headers if header}
