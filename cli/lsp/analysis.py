"""What the server knows about the pack of an open file."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ...dsl import builtins
from ...dsl.compiler import Compilation
from ...dsl.diagnostics import Diagnostic, RuleError, Source
from ...dsl.layout import statement_text
from ...dsl.model import Entity, Fact, Member, Program
from ...dsl.parser import keywords
from ...dsl.sources import read_source, read_sources
from ...dsl.types import LabelClass
from ...engine.analysis.lint import lint
from ...engine.loading import load_program
from ..workspace import Workspace

Named = Entity | LabelClass


@dataclass
class Analysis:
    """`editions` stays as it last compiled, so that help goes on while the text is broken."""

    folder: Path
    others: list[Path]
    editions: list[Compilation] = field(default_factory=list)

    def refresh(self, open_texts: Mapping[Path, str]) -> list[Diagnostic]:
        own = {path: text for path, text in open_texts.items() if path.parent == self.folder}
        try:
            on_disk = (
                p for p in sorted(self.folder.glob("*.norm")) if p not in own and p.name[0] != "."
            )
            sources = [*map(read_source, on_disk), *(Source(str(p), t) for p, t in own.items())]
            extra = [
                s for s in read_sources(self.others) if Path(s.path).resolve().parent != self.folder
            ]
            self.editions = list(Workspace.around([*extra, *sources]).editions())
        except RuleError as error:
            return error.diagnostics
        paths = set(map(str, own))
        return lint(self.editions, lambda span: span.source.path in paths)

    def at(self, path: Path, text: str, offset: int) -> Named | None:
        for compilation in self.editions:
            program = compilation.program
            kinds = (program.members, program.rules, program.tables, program.functions)
            declared = ((each.span, each) for kind in kinds for each in kind.values())
            for span, named in (*compilation.mentions, *declared):
                here = span.start <= offset <= span.end and span.source.path == str(path)
                if here and text[span.start : span.end] == span.text:
                    return named
        return None

    def completions(self, before: str) -> dict[str, str]:
        """Names that may follow this text, each with a few words about it."""
        program = self.editions[0].program if self.editions else load_program()
        if dotted := re.search(r"(\w+)(?:\[[^\]]*\])?\.\w*$", before):
            return _members(program, [_scope_of(program, dotted[1], before)])
        subject = re.findall(
            r"\b(?:quantity|derive) (\w+)\.|\b(?:rule|review) \w+(?: for(?: each of)? (\w+))?",
            before,
        )
        own = "".join(subject[-1]) or "building" if subject else ""
        found = dict.fromkeys(keywords(), "keyword") | builtins.GENERIC | builtins.AGGREGATES
        found |= {
            name: each.summary for name, each in (builtins.FUNCTIONS | builtins.KERNELS).items()
        }
        named = (*program.scopes.values(), *program.tables.values(), *program.functions.values())
        return found | {each.name: each.title.en for each in named} | _members(program, [own])


def _scope_of(program: Program, word: str, before: str) -> str:
    if word in program.scopes:
        return word
    if bound := re.findall(rf"\bfor {re.escape(word)} in (?:\w+\.)*(\w+)", before):
        return str(bound[-1])
    return next((m.type.scope for m in program.members.values() if m.short_name == word), "")


def _members(program: Program, scopes: Iterable[str]) -> dict[str, str]:
    members = (pair for scope in scopes for pair in program.members_of(scope).items())
    return {name: f"{member.title} ({_type(member)})" for name, member in members}


def _type(member: Member) -> str:
    return member.type.unit.text or str(member.type)


def hover_text(named: Named) -> str:
    if isinstance(named, LabelClass):
        return f"**class {named.name}**\n\n{', '.join(named.labels)}"
    unit = f": {_type(named)}" if isinstance(named, Member) else ""
    lines = [f"**{named.name}**{unit}", named.title.en, named.title.az, str(named.clause or "")]
    lines += [named.note.en if named.note else "", *(f"Reading: {text}" for text in named.readings)]
    if not isinstance(named, Fact):
        lines.append("```\n" + "\n".join(statement_text(named.span).splitlines()[:25]) + "\n```")
    return "\n\n".join(filter(None, lines))
