"""Where a value came from, and what is wrong with unusable input."""

from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    file: str = ""  # empty for facts passed in as a mapping
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file or 'the facts'}:{self.line}" if self.line else self.file or "the facts"

    def to_dict(self) -> dict[str, str | int]:
        if not self.file:
            return {"mapping": "passed to check()"}
        return {"file": self.file, "line": self.line}


class Problem(NamedTuple):
    place: Place
    path: str
    cause: str
    remedy: str = ""

    def __str__(self) -> str:
        parts = [str(self.place), *([self.path] if self.path else []), self.cause]
        return printable(": ".join(parts) + (f"; {self.remedy}" if self.remedy else ""))


class InputError(ValueError):
    """Facts that cannot be used. `problems` holds every fault that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refuse(place: Place, cause: str, remedy: str = "") -> InputError:
    return InputError([Problem(place, "", cause, remedy)])


def printable(text: str) -> str:
    """Spell out control characters, so that a user's text cannot steer the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
