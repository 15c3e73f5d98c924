"""The form as YAML."""

import json
import re
import textwrap
from collections.abc import Iterator

from ..dsl.language import say
from .forms import Section, advice, options


def yaml_form(sections: list[Section], attestations: list[dict[str, str]]) -> str:
    lines = _comment(say("Leave what you do not know blank. Write each number with its unit."), "")
    for section in sections:
        name = section.scope.name
        lines += ["", f"# {section.scope.title}"]
        if section.scope.single:
            lines += [f"{name}:", *_record(section, 0, "  ")]
        elif section.ids is None:
            lines += _comment(say("Remove the # marks to list them, or write [] for none."), "")
            lines += [f"{name}:" + _mark((None, 0) in section.deciding), '#  - id: "1"']
            lines += (f"#{line}" for line in _record(section, 0, "    "))
        else:
            lines.append(f"{name}:" + " []" * (not section.ids))
            for row, own in enumerate(section.ids):
                lines += [f"  - id: {_scalar(own)}", *_record(section, row, "    ")]
    if attestations:
        lines += [
            "",
            "attestations:",
            *(f"  - {json.dumps(each, ensure_ascii=False)}" for each in attestations),
        ]
    return "\n".join(lines) + "\n"


def _comment(text: str, indent: str) -> list[str]:
    return textwrap.wrap(text, 100, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}# ")


def _mark(deciding: bool) -> str:
    return f"  # ← {say('needed')}" if deciding else ""


def _scalar(text: str) -> str:
    is_plain = re.fullmatch(r"[^\W\d]\w*", text) and text.lower() != "null"
    return text if is_plain else json.dumps(text, ensure_ascii=not text.isprintable())


def _record(section: Section, row: int, indent: str) -> Iterator[str]:
    if section.ids and (name := section.names.get(section.ids[row])):
        yield f"{indent}name: {_scalar(name)}"
    for fact in section.facts:
        if row == 0:
            listed = options(fact)
            allowed = fact.type.unit.text or ", ".join(listed[:25]) + ", …" * (len(listed) > 25)
            title = f"{fact.title} [{allowed}]." if allowed else f"{fact.title}."
            yield from _comment(" ".join([title, *advice(fact)]), indent)
        value = section.values.get((fact, row), "")
        written = (
            _scalar(value) if isinstance(value, str) else f"{value:.15g} {fact.type.unit.text}"
        )
        entry = f"{indent}{fact.short_name}: {written if value != '' else ''}".rstrip()
        yield entry + _mark((fact, row) in section.deciding)
