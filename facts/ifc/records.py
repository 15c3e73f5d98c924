"""Joins what was measured with what properties state, as the records that a user would type."""

from collections.abc import Iterator

from ...dsl.language import say
from ...dsl.model import Fact
from ...dsl.text import fold
from ..errors import Place
from ..raw import Entry
from ..values import BadValueError, Value, read_value
from ..vocabulary import Vocabulary
from .findings import TOLERANCE, Facts, Found, Remarks, metres
from .mapping import IGNORE, Link, Mapping, is_own
from .model import Property, Thing
from .opening import UNKNOWN_UNIT


class Records:
    def __init__(self, vocabulary: Vocabulary, mapping: Mapping, remarks: Remarks) -> None:
        self.vocabulary, self.mapping, self.remarks = vocabulary, mapping, remarks
        self.used: set[Place] = set()  # the links that found a property
        self._values: dict[tuple[Fact, str], Value] = {}

    def record(self, kind: str, thing: Thing, found: Facts) -> tuple[Place, list[Entry]]:
        known = self.vocabulary.facts[kind]
        facts = {name: each for name, each in found.items() if name in known}
        for name, claims in self._stated(kind, thing).items():
            own = facts.pop(name, None)
            values = [self._value(known[name], claim, thing) for claim in claims]
            is_measured = own and own.feature == "body" and not own.inferred
            if own and is_measured and isinstance(own.value, float):
                facts[name] = own
                if any(abs(float(x) - own.value) > TOLERANCE for x in values if x is not None):
                    detail = say(
                        "{feature} gives {text}, the body {other}",
                        feature=claims[0].feature,
                        text=claims[0].text,
                        other=own.text,
                    )
                    message = say(
                        "the declared {name} contradicts the body, which is taken", name=name
                    )
                    self.remarks.add(message, thing, detail)
            elif len(set(values)) > 1 or self._is_rival(known[name], own, values[0], thing):
                rivals = [*claims, *([own] if own and not own.inferred else [])]
                detail = ", ".join(
                    say("{feature} gives {text}", feature=each.feature, text=each.text)
                    for each in rivals
                )
                self.remarks.add(
                    say("properties disagree, so {kind}.{name} is unknown", kind=kind, name=name),
                    thing,
                    detail,
                )
            elif values[0] is not None:
                facts[name] = claims[0]
        entries = [
            Entry(name, each.text, thing.place(each.feature, each.inferred))
            for name, each in facts.items()
            if self._value(known[name], each, thing) is not None
        ]
        if not self.vocabulary.scopes[kind].single:
            entries.append(Entry("id", thing.global_id, thing.place()))
            entries += [Entry("name", thing.name, thing.place("Name"))] if thing.name else []
        return thing.place(), entries

    def _is_rival(self, fact: Fact, own: Found | None, value: Value | None, thing: Thing) -> bool:
        """What the model states elsewhere stands against a property; what was inferred yields."""
        if own is None or own.inferred or value is None or fact.type.kind == "record":
            return False
        return self._value(fact, own, thing) not in (None, value)

    def _stated(self, kind: str, thing: Thing) -> dict[str, list[Found]]:
        stated: dict[str, list[Found]] = {}
        for name, each, link in self._sources(kind, thing):
            if each.value is not None:
                stated.setdefault(name, []).append(Found(_text(each, link), each.label))
        return stated

    def _sources(self, kind: str, thing: Thing) -> Iterator[tuple[str, Property, Link | None]]:
        for each in filter(is_own, thing.properties):
            name = self.vocabulary.column(kind, each.name)
            if name in self.vocabulary.facts[kind]:
                yield str(name), each, None
            elif fold(each.name) != IGNORE:
                self.remarks.add(
                    say(
                        "{label} is no fact of {kind}, and is left unread",
                        label=each.label,
                        kind=kind,
                    ),
                    thing,
                )
        for link in self.mapping.links:
            for each in filter(link.takes, thing.properties if link.kind == kind else []):
                self.used.add(link.place)
                yield link.fact, each, link

    def _value(self, fact: Fact, found: Found, thing: Thing) -> Value | None:
        text = found.text
        try:
            if text.endswith(f" {UNKNOWN_UNIT}"):
                raise BadValueError(
                    say("the unit of {text} is not stated, or not known", text=text[:-2]), ""
                )
            if (fact, text) not in self._values:
                self._values[fact, text] = read_value(text, fact)
        except BadValueError as error:
            message = say(
                "{fact} cannot be taken from {feature}", fact=fact.name, feature=found.feature
            )
            self.remarks.add(message, thing, error.cause)
            return None
        return self._values[fact, text]


def _text(each: Property, link: Link | None) -> str:
    value = each.value
    if isinstance(value, float):
        text = metres(value)[:-2] if each.unit == "m" else f"{value:.12g}"
    else:
        text = str(value).lower() if isinstance(value, bool) else str(value)
    if link and fold(text) in link.values:
        return link.values[fold(text)]
    unit = each.unit
    if link and link.unit and unit in ("", UNKNOWN_UNIT) and text[-1:].isdigit():
        unit = "" if any(letter.isalpha() for letter in text.replace("e", "")) else link.unit
    return f"{text} {unit}".strip()
