"""Places in rule text, and messages about them."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Source:
    path: str
    text: str


class Span(NamedTuple):
    source: Source
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.start) + 1

    @property
    def column(self) -> int:
        return self.start - self.source.text.rfind("\n", 0, self.start)

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    def to(self, other: "Span") -> "Span":
        return Span(self.source, self.start, other.end)

    def __str__(self) -> str:
        return f"{self.source.path}:{self.line}:{self.column}"

    def underlined(self) -> str:
        begin = self.start - self.column + 1
        text = self.source.text[begin:].partition("\n")[0]
        width = max(1, min(self.end, begin + len(text)) - self.start)
        margin = " " * len(str(self.line))
        shown = "".join(letter if letter.isprintable() else " " for letter in text).rstrip()
        return f"  {self.line} | {shown}\n  {margin} | {' ' * (self.column - 1)}{'^' * width}"


@dataclass(frozen=True)
class Diagnostic:
    code: str
    message: str
    span: Span
    hint: str = ""
    related: tuple[tuple[str, Span], ...] = ()
    severity: str = "error"

    def __str__(self) -> str:
        lines = [f"{self.span}: {self.severity}[{self.code}]: {self.message}"]
        lines.append(self.span.underlined())
        for remark, span in self.related:
            lines += [f"  {span}: {remark}", span.underlined()]
        if self.hint:
            lines.append(f"  hint: {self.hint}")
        return "\n".join(lines)


class RuleError(Exception):
    """Rule text that cannot be used. `diagnostics` holds every fault that was found."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = in_order(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.diagnostics))


def in_order(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    return sorted(dict.fromkeys(diagnostics), key=lambda d: (d.span.source.path, d.span.start))


def fault(
    code: str, message: str, span: Span, hint: str = "", *related: tuple[str, Span]
) -> RuleError:
    return RuleError([Diagnostic(code, message, span, hint, related)])


class Faults:
    """Gathers the errors of each `with` block, so that an author sees them all at once."""

    def __init__(self) -> None:
        self.found: list[Diagnostic] = []

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        if isinstance(error, RuleError):
            self.found += error.diagnostics
        return isinstance(error, RuleError)

    def raise_any(self) -> None:
        if self.found:
            raise RuleError(self.found)


def suggest(word: str, known: Iterable[str], otherwise: str = "", cutoff: float = 0.7) -> str:
    by_lower_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_lower_case, n=1, cutoff=cutoff)
    return f"did you mean '{by_lower_case[close[0]]}'?" if close else otherwise


def choices(names: Iterable[str], most: int = 20) -> str:
    listed = list(names)
    more = f" and {len(listed) - most} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more
