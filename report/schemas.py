"""The JSON Schemas of a facts file and of a report."""

import json
from pathlib import Path
from typing import Any

from ..dsl.model import Fact, Program
from ..facts.attestations import ATTESTATIONS, COLUMNS, OUTCOMES
from ..facts.vocabulary import vocabulary_of
from .forms import advice, describe_type

Schema = dict[str, Any]
_ID: Schema = {"type": ["string", "integer"]}
_BOUNDS = {">": "exclusiveMinimum", ">=": "minimum", "<": "exclusiveMaximum", "<=": "maximum"}


def report_schema() -> Schema:
    return dict(json.loads(Path(__file__).with_name("report.schema.json").read_bytes()))


def facts_schema(program: Program) -> Schema:
    """Describes the plain way to write facts; the reader also takes other spellings."""
    vocabulary, properties = vocabulary_of(program), {}
    for name, scope in vocabulary.scopes.items():
        facts = {"name": {"type": "string"}} | {
            key: _of(fact) for key, fact in vocabulary.facts[name].items()
        }
        record = _record(facts, []) if scope.single else _list(_record({"id": _ID} | facts, ["id"]))
        properties[name] = {"title": str(scope.title)} | record
    columns: Schema = {name: {"type": ["string", "null"]} for name in COLUMNS}
    properties[ATTESTATIONS] = _list(
        _record(columns | {"outcome": {"enum": [*OUTCOMES, None]}}, ["rule"])
    )
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "normtrace facts"}
    return head | _record(properties, []) | {"type": "object"}


def _record(properties: Schema, required: list[str]) -> Schema:
    kind = "object" if required else ["object", "null"]
    return {
        "type": kind,
        "properties": properties,
        "required": required,
        "additionalProperties": False,
    }


def _list(record: Schema) -> Schema:
    return {"type": ["array", "null"], "items": record}


def _of(fact: Fact) -> Schema:
    kind = fact.type
    about = {
        "title": str(fact.title),
        "description": " ".join([f"[{describe_type(fact)}]", *advice(fact)]),
    }
    if kind.labels:
        numeric = [int(label) for label in kind.labels.labels if label.isdecimal()]
        return about | {"enum": [*kind.labels.labels, *numeric, None]}
    if kind.kind != "number":
        types = {"boolean": ["boolean"], "record": _ID["type"]}.get(kind.kind, ["string"])
        return about | {"type": [*types, "null"]}
    number = r"^[-+]?[0-9 .,]+([eE][-+]?[0-9]+)? *"
    if kind.unit.text:
        return about | {"type": ["string", "null"], "pattern": number + r"[^0-9 .,]"}
    types = ["integer", "null"] if kind.whole else ["number", "string", "null"]
    return (
        about
        | {"type": types, "pattern": number + "%$"}
        | {_BOUNDS[sign]: b for sign, b in fact.valid}
    )
