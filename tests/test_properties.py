"""Seeded properties. Their buildings are the rule files' examples and those in `examples/`."""

import copy
import random
import re
from dataclasses import replace

import by_hand
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, results_of, statuses

import normtrace
from normtrace.dsl import nodes as n
from normtrace.dsl.model import Fact
from normtrace.dsl.units import parse_unit
from normtrace.engine import symbolic
from normtrace.engine.examples import example_facts
from normtrace.engine.paths import Cell
from normtrace.engine.printing import substituted, value_text
from normtrace.engine.results import Results
from normtrace.engine.verdicts import CODES, Status
from normtrace.facts.reading import read_facts

EXAMPLES = sorted((ROOT / "examples").glob("*.yaml"))


@pytest.fixture(scope="module")
def buildings(built_in):
    """One case of each example, with the rules of its clause; and the whole example buildings."""
    program, chance = built_in.program, random.Random(1)
    found = [Results(program, read_facts(p, program), program.rules.values()) for p in EXAMPLES]
    for example in built_in.examples:
        rules = [rule for rule in program.rules.values() if rule.clause is example.clause]
        found.append(Results(program, chance.choice([*example_facts(example, program)]), rules))
    return found


@pytest.fixture(scope="module")
def computed(buildings):
    """A sample of known terms that reaches every quantity which the buildings give a value."""
    terms = {}
    for results in buildings:
        clauses = {rule.clause for rule in results.rules}
        cells = [
            Cell(key, 0)
            for key, member in results.program.members.items()
            if member.body and member.clause in clauses
            and results.evaluator.layout(member.scope).real
        ]  # fmt: skip
        for rule in results.rules:
            verdict = results.verdict(rule, 0)
            if verdict.status in (Status.PASS, Status.FAIL):
                cells += verdict.working.inputs
                terms[rule.name, verdict.status] = verdict.term
        for step in results.derivations.chain(cells):
            if step.term and step.term.known and step.term.parts:
                terms[step.cell.key, step.cell.row % 2] = step.term
    return terms


def is_arithmetic(term):
    return term.type.kind == "number" and len(substituted(term)) < 3000


def test_sympy_agrees_with_numpy_on_the_built_in_rules(computed):
    for name, term in computed.items():
        if term.type.kind == "boolean":
            assert symbolic.redo(term) == bool(term.value), name
        elif is_arithmetic(term):
            assert symbolic.redo(term) == pytest.approx(term.value, rel=1e-7, abs=1e-7), name


def assert_redone_by_hand(term):
    line, result = substituted(term), value_text(term)
    assert by_hand.redo(line) == pytest.approx(by_hand.redo(result), rel=1e-4, abs=1e-9), line


def test_each_printed_line_redone_by_hand_gives_its_result(computed):
    for term in filter(is_arithmetic, computed.values()):
        assert_redone_by_hand(term)


def test_every_decided_verdict_ends_in_sourced_facts():
    for path in EXAMPLES:
        data = normtrace.check(path).to_dict()
        waiting = [
            p for v in data["verdicts"] if v["status"] in ("pass", "fail") for p in v["inputs"]
        ]
        seen = set(waiting)
        while waiting:
            step = data["steps"][waiting.pop()]
            assert "source" in step or "formula" in step or step["state"] == "unknown", step
            waiting += set(step.get("inputs", ())) - seen
            seen.update(waiting)


LEAVES = st.sampled_from(["count", "(height as cm)", "height / 2 m", "3", "0.7", "-1.5", "pi"])
FORMS = ["({} + {})", "({} - {})", "{} * {}", "{} / ({})", "min({}, {})", "max({}, {})", "-({})"]
FORMS += ["({})^2", "sqrt({})", "abs({})", "(if {} < {} then 1 else 2)", "sin(({}) * 1 deg)"]
EXPRESSIONS = st.recursive(
    LEAVES, lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts), max_leaves=8
)


@settings(max_examples=150)
@given(EXPRESSIONS, st.integers(-9, 9), st.integers(1, 9999))
def test_any_expression_is_the_same_in_numpy_in_sympy_and_by_hand(expression, count, height):
    facts = {"building": {"count": count, "height": f"{height} mm"}}
    results = results_of(f'quantity building.q: number "Q" = {expression}', facts)
    term = results.derivations.step(Cell("building.q", 0)).term
    if term.known:
        assert symbolic.redo(term) == pytest.approx(term.value, rel=1e-7, abs=1e-7)
        assert_redone_by_hand(term)
    else:
        assert results.derivations.step(Cell("building.q", 0)).working.problems


def upstream(program, keys):
    found, waiting = set(keys), list(keys)
    while waiting:
        fresh = set(program.reads_of(waiting.pop())) - found
        found |= fresh
        waiting += fresh
    return found


def has_a_fallback(program, rule, key):
    """Whether the rule text itself says what holds in the absence of this fact."""
    fact = program.members[key]
    if fact.default is not None or fact.optional or fact.body is not None:
        return True
    members = (program.members.get(each) for each in upstream(program, [rule.name]))
    bodies = [rule.body, *(member.body for member in members if member and member.body)]
    for node in (node for body in bodies for node in n.walk(body)):
        if isinstance(node, n.Given) and node.key == key:
            return True
        if isinstance(node, n.Operation) and node.name == "fallback":
            read = [each.key for each in n.walk(node) if isinstance(each, n.Read)]
            if key in upstream(program, read):
                return True
    return False


def test_removing_a_fact_leaves_a_verdict_or_makes_it_undetermined(buildings):
    chance = random.Random(2)
    for results in buildings:
        program, store = results.program, results.store
        for key in chance.sample(sorted(store.columns), min(len(store.columns), 6)):
            column = copy.deepcopy(store.columns[key])
            column.given[chance.choice(column.given.nonzero()[0])] = False
            poorer = Results(program, replace(store, columns=store.columns | {key: column}), ())
            for rule in results.rules:
                before, after = results.codes(rule), poorer.codes(rule)
                kept = (before == after) | (after == CODES[Status.UNDETERMINED])
                assert kept.all() or has_a_fallback(program, rule, key), (rule.name, key)


OTHER_UNITS = [["m", "sm", "mm"], ["kN", "tq", "MN"], ["MN/m", "tq/sm"], ["kPa", "kqq/sm2", "MPa"]]


def in_other_units(value, chance):
    parts = re.fullmatch(r"(-?[0-9.]+) (\S+)", str(value))
    family = next((units for units in OTHER_UNITS if parts and parts[2] in units), None)
    if family is None:
        return value
    unit = chance.choice(family)
    return f"{float(parts[1]) * parse_unit(parts[2]).scale / parse_unit(unit).scale!r} {unit}"


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_units_and_the_order_of_records_change_nothing(built_in, path, monkeypatch):
    monkeypatch.chdir(path.parent)
    chance, program = random.Random(3), built_in.program
    facts = yaml.load(path.read_text(encoding="utf-8"), yaml.SafeLoader)
    for name, records in facts.items():
        for record in records if isinstance(records, list) else [records]:
            for key, value in record.items():
                if isinstance(program.members.get(f"{name}.{key}"), Fact):
                    record[key] = in_other_units(value, chance)
        if isinstance(records, list) and not program.scopes[name].ordered:
            records.reverse()
    assert statuses(normtrace.check(facts)) == statuses(normtrace.check(path))
