"""Values with their provenance, and notices gathered so that each kind is said once."""

from typing import NamedTuple

from ...dsl.language import count_text, say
from ..errors import Notice
from .model import Thing

TOLERANCE = 0.002  # m; lengths that differ by less agree
_EXAMPLES = 3


class Found(NamedTuple):
    value: str | float  # a number is a length in metres
    feature: str
    inferred: str = ""

    @property
    def text(self) -> str:
        return self.value if isinstance(self.value, str) else metres(self.value)


Facts = dict[str, Found]


def metres(length: float) -> str:
    return f"{round(length, 4) + 0:.10g} m"


class Remarks:
    def __init__(self) -> None:
        self._about: dict[tuple[str, str], dict[Thing, str]] = {}

    def add(self, message: str, thing: Thing, detail: str = "") -> None:
        self._about.setdefault((thing.file, message), {}).setdefault(thing, detail)

    def notices(self) -> list[Notice]:
        found = []
        for (_, message), things in self._about.items():
            shown = list(things.items())[:_EXAMPLES]
            examples = "; ".join(_example(thing, detail) for thing, detail in shown)
            place = shown[0][0].place()
            if len(things) > 1:
                place = place._replace(global_id="")
                lead = say(", such as") if len(things) > _EXAMPLES else ":"
                examples = f"{count_text(len(things))}{lead} {examples}"
            found.append(Notice(place, f"{message} ({examples})" if examples else message))
        return found


def _example(thing: Thing, detail: str) -> str:
    name = f"'{thing.name}' {thing.global_id}" if thing.name else thing.global_id
    return ": ".join(filter(None, [name, detail]))
