"""The four states of a value, through each construct of the language."""

import math

import pytest
from support import report_of

FLOORS = [{"id": "a", "load": "1 kN"}, {"id": "b", "load": "5 kN"}, {"id": "c", "load": "3 kN"}]


def verdict(rule, facts):
    (found,) = report_of(f'clause 2 "Two" rule r {rule}', facts).verdicts()
    return found


def value(kind, expression, facts=None, before=""):
    text = f'{before} quantity building.q: {kind} "Q" = {expression}'
    return report_of(text, facts or {"building": {}}).value("building.q")


@pytest.mark.parametrize(
    ("test", "facts", "status", "missing"),
    [
        ("tall and height > 1 m", {"tall": False}, "fail", []),
        ("tall and height > 1 m", {"tall": True}, "undetermined", ["building.height"]),
        ("tall or height > 1 m", {"tall": True}, "pass", []),
        ("not tall", {}, "undetermined", ["building.tall"]),
        ("count == 0", {"count": 0}, "pass", []),
        ("count == 0", {}, "undetermined", ["building.count"]),
        ("if tall then count > 1 else count > 2", {"count": 3}, "pass", []),
        ("if tall then count > 1 else count > 2", {"count": 2}, "undetermined", ["building.tall"]),
        ("(tall and count > 9) or grade == low", {"count": 1}, "undetermined", ["building.grade"]),
        ("0.9 * 13 m >= height", {"height": "11.7 m"}, "pass", []),
        ("height < 0.1 m + 0.2 m", {"height": "30 cm"}, "fail", []),
        ("grade >= mid", {"grade": "high"}, "pass", []),
        ("1 < count <= 3", {"count": 4}, "fail", []),
    ],
)
def test_logic(test, facts, status, missing):
    found = verdict(f'"R" shall {test}', {"building": facts})
    assert (found["status"], found["missing"]) == (status, missing)


@pytest.mark.parametrize(
    ("test", "why"),
    [
        ("1 / (count - 2) > 0", "division by zero"),
        ("sqrt(1 - count) > 0", "root of a negative"),
        ("ln(count - 2) < 1", "logarithm"),
        ('undefined "lost in the copy"', "lost in the copy"),
    ],
)
def test_no_number_is_no_pass(test, why):
    found = verdict(f'"R" shall {test}', {"building": {"count": 2}})
    assert found["status"] == "undetermined"
    assert why in found["reason"]


def test_two_exceptions_that_both_apply_decide_nothing():
    rule = '"R" shall false except when tall: true except when count > 1: true'
    found = verdict(rule, {"building": {"tall": True, "count": 2}})
    assert found["status"] == "undetermined"
    assert "two cases apply at once" in found["reason"]


def test_a_failed_part_fails_the_rule_while_another_is_open():
    found = verdict('"R" shall tall shall count > 5', {"building": {"count": 2}})
    assert found["status"] == "fail"
    assert found["utilisation"] == pytest.approx(2.5)


@pytest.mark.parametrize(
    ("facts", "status", "missing"),
    [
        ({"building": {}}, "undetermined", ["posts"]),
        ({"posts": []}, "not_applicable", []),
        ({"building": {"tall": False}}, "not_applicable", []),
    ],
)
def test_a_collection_that_is_absent_empty_or_ruled_out(facts, status, missing):
    rule = 'for each of posts "R" shall force > 0 kN assume no posts when not building.tall "low"'
    found = verdict(rule, facts)
    assert (found["subject"], found["status"], found["missing"]) == ("posts", status, missing)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("sum(floors.load)", 9),
        ("mean(floors.load)", 3),
        ("max(f.load for f in floors where f.load < 5 kN)", 3),
        ("sum(f.load for f in floors while f.load < 5 kN)", 1),
        ("sum(f.load for f in floors after floors[1])", 8),
        ("sum(f.load for f in floors up to floors[2])", 6),
        ("highest(floors.load).next.load", 3),
        ("last(f.load for f in floors where f.load > 4 kN)", 5),
        ("floors[4].load", None),
        ("fallback(floors[4].load, 7 kN)", 7),
    ],
)
def test_lists(expression, expected):
    assert value("kN", expression, {"floors": FLOORS}) == expected


def test_a_sum_with_an_unknown_item_is_unknown():
    assert value("kN", "sum(floors.load)", {"floors": [*FLOORS, {"id": "d"}]}) is None


def test_a_record_whose_reference_is_unknown_might_belong_anywhere():
    text = 'quantity floors.total: kN "T" = sum(p.force for p in posts where p.floor == this)'
    posts = [{"id": "1", "floor": "b", "force": "2 kN"}, {"id": "2", "floor": "b", "force": "4 kN"}]
    report = report_of(text, {"floors": FLOORS, "posts": posts})
    assert [report.value(f"floors[{own}].total") for own in "ab"] == [0, 6]
    report = report_of(text, {"floors": FLOORS, "posts": [*posts, {"id": "3", "force": "1 kN"}]})
    assert report.value("floors[a].total") is None


TABLE = """
table 7 t(x: m interpolated below {} above {}, y: number interpolated below hold above hold) "T"
  | x | y: 0 | 10 |
  | 1 | 10   | 20 |
  | 3 | 30   | 60 |
"""


@pytest.mark.parametrize(
    ("edges", "keys", "expected"),
    [
        (("hold", "hold"), "2 m, 5", 30),
        (("hold", "hold"), "50 cm, 0", 10),
        (("undefined", "extend"), "4 m, 0", 40),
        (("undefined", "extend"), "0.9 m, 0", None),
        (("undefined", "undefined"), "0.1 m * 30, 99", 60),
    ],
)
def test_interpolation(edges, keys, expected):
    assert value("number", f"t({keys})", before=TABLE.format(*edges)) == pytest.approx(expected)


def test_roots():
    assert value("m", "root(x^2 - 2 m2 for x between 0 m and 2 m)") == pytest.approx(math.sqrt(2))
    assert value("number", "root(x^2 + 1 for x between 0 and 2)") is None
    assert value("number", "root(1 / x for x between -1 and 2)") is None


def test_integrals_and_peaks():
    assert value("m3", "integral(x^2 for x between 1 m and 4 m)") == pytest.approx(21)
    assert value("number", "peak(x * exp(-x) for x between 0 and 7)") == pytest.approx(1)
    assert value("number", "peak(x for x between 0 and 7)") == 7
    assert value("number", "integral(sqrt(x) for x between -1 and 1)") is None
    nested = "root(integral(t for t between 0 and x) - 8 for x between 0 and 9)"
    assert value("number", nested) == pytest.approx(4)


def test_an_integral_names_the_fact_that_it_lacks():
    test = "integral(if x < 0.99 then 1 else count for x between 0 and 1) > 0"
    assert verdict(f'"R" shall {test}', {"building": {}})["missing"] == ["building.count"]


def test_an_empirical_formula_takes_bare_numbers():
    facts = {"building": {"height": "4 m"}}
    assert value("number", "sqrt((height as cm))", facts) == pytest.approx(20)


def test_a_series_has_a_value_for_each_owner_and_position():
    text = """
    series floors.parts "Parts" = position
    quantity parts.share: kN "Share" = load / parent.position * position
    """
    report = report_of(text, {"floors": FLOORS})
    assert report.value("floors[c].parts[2].share", "N") == pytest.approx(2000)
    assert report.value("floors[a].parts[2].share") is None
