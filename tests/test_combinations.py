"""Load combinations against a search through every choice and every order."""

import itertools
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import normtrace

KINDS = ["permanent", "long_term_uniform", "long_term_other", "short_term", "special"]
EFFECTS = st.lists(
    st.tuples(
        st.sampled_from([*KINDS, "short_term", "long_term_uniform"]),
        st.integers(-3, 12).map(lambda n: 10 * n + n % 3),
        st.sampled_from([1.05, 1.2, 1.4]),
        st.sampled_from([None, "a", "a", "b"]),
    ),
    min_size=1,
    max_size=6,
)


def by_brute_force(special, effects, sign):
    short = [0.8] * 9 if special else [1.0, 0.9] + [0.7] * 9
    factors = {"long_term_uniform": [1.0] + [0.95] * 9, "long_term_other": [1.0] * 9}
    factors |= {"short_term": short, "special": [1.0] if special else []}
    permanent = sum(
        max(sign * force * factor for factor in ([1] if special else [gamma, 0.9]))
        for kind, force, gamma, _ in effects
        if kind == "permanent"
    )
    temporary, best = [effect for effect in effects if effect[0] != "permanent"], 0
    for size in range(len(temporary) + 1):
        for order in itertools.permutations(temporary, size):
            groups = [group for *_, group in order if group]
            if len(groups) == len(set(groups)):
                left = {kind: iter(listed) for kind, listed in factors.items()}
                terms = (next(left[k], 0) * f * (1 if special else g) for k, f, g, _ in order)
                best = max(best, sign * sum(terms))
    return sign * (permanent + best)


def facts_of(sections):
    return {
        "combinations": [
            {"id": str(n), "kind": "special" if special else "basic"}
            for n, (special, _) in enumerate(sections)
        ],
        "load_effects": [
            {"id": f"{n}-{m}", "combination": str(n), "kind": kind, "force": f"{force} kN"}
            | {"load_factor": gamma, "exclusive_group": group}
            for n, (_, effects) in enumerate(sections)
            for m, (kind, force, gamma, group) in enumerate(effects)
        ],
    }


@settings(max_examples=100)
@given(st.lists(st.tuples(st.booleans(), EFFECTS), min_size=1, max_size=4))
def test_the_governing_forces_are_those_of_a_full_search(sections):
    report = normtrace.check(facts_of(sections))
    for n, (special, effects) in enumerate(sections):
        for bound, sign in (("max", 1), ("min", -1)):
            found = report.value(f"combinations[{n}].{bound}_force")
            assert found == pytest.approx(by_brute_force(special, effects, sign), abs=1e-6)


def test_a_group_that_mixes_durations_is_not_settled_greedily():
    effects = [("short_term", 300, 1, None), ("short_term", 200, 1, None)]
    effects += [("short_term", 100, 1, "a"), ("long_term_other", 80, 1, "a")]
    report = normtrace.check(facts_of([(False, effects)]))
    assert report.value("combinations[0].max_force") == pytest.approx(300 + 0.9 * 200 + 80)


def test_an_open_effect_leaves_only_its_own_section_open():
    facts = facts_of([(False, [("short_term", 10, 1.4, None), ("short_term", 20, 1.4, None)])] * 2)
    del facts["load_effects"][0]["load_factor"]
    for section in facts["combinations"]:
        section |= {"declared_max_force": "99 kN", "declared_min_force": "0 kN"}
    first, second = normtrace.check(facts).verdicts("loads.combination")
    assert (first["missing"], second["status"]) == (["load_effects[0-0].load_factor"], "pass")


def test_200_cases_on_each_of_many_sections():
    chance = random.Random(1)
    forces = [[chance.randint(1, 99) for _ in range(200)] for _ in range(100)]
    sections = [(False, [("short_term", force, 1, None) for force in own]) for own in forces]
    first, second, *rest = sorted(forces[57], reverse=True)
    found = normtrace.check(facts_of(sections)).value("combinations[57].max_force")
    assert found == pytest.approx(first + 0.9 * second + 0.7 * sum(rest))
