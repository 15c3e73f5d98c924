"""Where a value came from, and what is wrong with unusable input."""

from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    file: str = ""  # empty for facts passed in as a mapping
    line: int = 0  # or a sheet's row
    sheet: str = ""
    column: int = 0  # of a table, counted from 1
    global_id: str = ""
    feature: str = ""  # the property of a model's element, or what of it was measured
    inferred: str = ""  # the reasoning, where the source does not state the value

    def __str__(self) -> str:
        text = self.file or "the facts"
        if self.sheet:
            text += f" [{self.sheet}]" + (f" {self.cell}" if self.line else "")
        elif self.line:
            text += f":{self.line}" + (f" ({self.cell})" if self.column else "")
        return " ".join(filter(None, [text, self.global_id, self.feature]))

    @property
    def cell(self) -> str:
        letters, rest = "", self.column or 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.line}"

    def to_dict(self) -> dict[str, str | int]:
        if not self.file:
            return {"mapping": "passed to check()"}
        found: dict[str, str | int] = {"file": self.file, "line": 0 if self.sheet else self.line}
        found |= {"sheet": self.sheet, "cell": self.cell if self.column else ""}
        found |= {"global_id": self.global_id, "property": self.feature, "inferred": self.inferred}
        return {key: value for key, value in found.items() if value}


class Notice(NamedTuple):
    """Something that was left unread, set aside or assumed, but does not stop the check."""

    place: Place
    message: str

    def __str__(self) -> str:
        return printable(f"{self.place}: {self.message}")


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
