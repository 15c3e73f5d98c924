"""The rule book: Markdown pages that set each pack out clause by clause, with its facts."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..dsl import syntax as s
from ..dsl.compiler import Compilation
from ..dsl.diagnostics import Span
from ..dsl.language import language
from ..dsl.layout import statement_text
from ..dsl.model import Fact, Pack, Program
from ..dsl.outline import kind_of
from ..dsl.text import Text
from ..engine.analysis.coverage import Entry, coverage
from ..engine.printing import value_text
from ..engine.terms import Term
from .forms import describe_type

MARK = "<!-- Written by `normtrace rules docs`. Edit the rule files instead. -->"
_TEXT = r'"(?:[^"\\]|\\.)*"(?:\s+\.\.\.\s*"(?:[^"\\]|\\.)*")*'


def rule_book(compilation: Compilation, packs: Iterable[Pack]) -> dict[str, str]:
    """The text of each page, by file name."""
    book = _Book(compilation)
    index, pages = ["# Rule book", "", "[Facts](facts.md)"], {"facts.md": list(book.facts())}
    entries = coverage(compilation.program)
    for pack in packs:
        own = [entry for entry in entries if entry.clause.pack is pack]
        index += ["", f"## {_plain(pack.document)}: {book.say(pack.title)}", ""] * bool(own)
        for section, group in groupby(own, lambda entry: entry.clause.base_number.split(".")[0]):
            name = re.sub(r"\W+", "-", f"{pack.name}-{section}".lower()) + ".md"
            listed = list(group)
            pages.setdefault(name, [f"# {_plain(pack.document)}, {_plain(section)}"])
            pages[name] += (line for entry in listed for line in book.clause(entry))
            index.append(f"- [{_plain(section)} {book.say(listed[0].clause.title)}]({name})")
    return {
        name: "\n".join([MARK, "", *lines, ""])
        for name, lines in {"index.md": index, **pages}.items()
    }


def _plain(text: str) -> str:
    return re.sub(r"[\\`*\[\]<>|]", r"\\\g<0>", text)


class _Book:
    def __init__(self, compilation: Compilation) -> None:
        self.program: Program = compilation.program
        self.statements: dict[tuple[str, str | None], list[s.Statement]] = {}
        for name, pack in compilation.outlines.items():
            for item in pack.items:
                self.statements.setdefault((name, item.clause), []).append(item.statement)

    def say(self, text: Text | None) -> str:
        return _plain(str(text)) if text else ""

    def clause(self, entry: Entry) -> Iterator[str]:
        clause = entry.clause
        yield from [
            "",
            f"## {_plain(clause.number)} {self.say(clause.title)}",
            "",
            f"*{entry.kind}*",
        ]
        for text in (clause.note, clause.illegible, *clause.readings):
            yield from ["", self.say(text)] * bool(text)
        if "applies" in (header := self._source(clause.span)):
            yield from ["", "```", header, "```"]
        statements = self.statements.get((clause.pack.name, clause.base_number), [])
        for statement in {each.span: each for each in statements}.values():
            if not isinstance(statement, s.Fact | s.Records | s.LabelClass | s.Spelling):
                yield from self._statement(statement)

    def _statement(self, statement: s.Statement) -> Iterator[str]:
        title = getattr(statement, "title", None)
        said = self.say(title) if isinstance(title, Text) else _plain(title.text if title else "")
        asks = isinstance(statement, s.Rule) and not statement.requirements
        kind = "review" if asks else kind_of(statement)
        yield from ["", f"**{kind.capitalize()}.** {said}"]
        if isinstance(statement, s.Table):
            heading, *rows = ([_plain(cell.text) for cell in row] for row in statement.rows)
            yield ""
            yield from (
                f"| {' | '.join(row)} |" for row in (heading, ["---"] * len(heading), *rows)
            )
        else:
            yield from ["", "```", self._source(statement.span), "```"]
        for text in (getattr(statement, "note", None), *getattr(statement, "readings", ())):
            yield from ["", f"> {self.say(text)}"] * bool(text)

    def _source(self, span: Span) -> str:
        """A statement without its notes and readings, and with its texts in one language."""
        text = re.sub(
            rf"\s+(?:note|reading)\s+{_TEXT}(?:\s+az\s+{_TEXT})?", "", statement_text(span)
        )
        return re.sub(rf"({_TEXT})\s+az\s+({_TEXT})", r"\2" if language() == "az" else r"\1", text)

    def facts(self) -> Iterator[str]:
        yield "# Facts"
        for scope in self.program.scopes.values():
            facts = [m for m in self.program.members_of(scope.name).values() if isinstance(m, Fact)]
            if facts:
                yield from ["", f"## `{scope.name}`: {self.say(scope.title)}", ""]
                yield from ["| fact | meaning | value | if absent | clause |", "|---" * 5 + "|"]
            for fact in facts:
                meaning = ". ".join(filter(None, [self.say(fact.title), self.say(fact.note)]))
                cells = [
                    f"`{fact.short_name}`",
                    meaning,
                    _plain(describe_type(fact)),
                    if_absent(fact),
                ]
                yield f"| {' | '.join(cells)} | {_plain(str(fact.clause or ''))} |"


def if_absent(fact: Fact) -> str:
    if fact.default is not None:
        return value_text(Term("named", fact.type, fact.default))
    return "derived" if fact.body else "none" if fact.optional else "unknown"
