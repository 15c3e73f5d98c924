import pytest
from support import report_of

import normtrace

TABLE = """
table t(h: m) "T"
  | h           | k |
  | <= 10       | 1 |
  | > 10 to 10.01 | 9 |
  | > 10.01     | 2 |
"""


@pytest.mark.parametrize(
    ("test", "fact", "expected", "method"),
    [
        ("height * 3 <= 10 m", "height", "building.height ≤ 3.33333 m", "closed form"),
        ("height^2 > 49 m2", "height", "building.height > 7 m", "closed form"),
        ("6 m <= height < 800 cm", "height", "6 m ≤ building.height < 8 m", "search"),
        ("t(height) > 5", "height", "10 m < building.height ≤ 10.01 m", "search"),
        ("t(height) * height >= 30 m", "height", "≤ 10.01 m or building.height ≥ 15 m", "search"),
        ("count * height > 52 m", "count", "building.count ≥ 11", ""),
        ("grade >= mid", "grade", "building.grade: mid, high", ""),
        ("height > 1 m and count > 5", "height", "No value of this fact alone", ""),
    ],
)
def test_the_range_in_which_a_rule_holds(test, fact, expected, method):
    facts = {"building": {"height": "5 m", "count": 2, "grade": "low"}}
    text = report_of(f'{TABLE} clause 2 "Two" rule r "R" shall {test}', facts).explain(
        "r", solve=fact
    )
    assert expected in text
    assert method in text
    assert ("Confirmed by a re-run" in text) != expected.startswith("No value")


def test_a_missing_fact_can_be_solved_for_and_what_it_breaks_is_named():
    rules = 'clause 2 "Two" rule r "R" shall height >= 9 m rule low "L" shall height <= 8 m'
    text = report_of(rules, {"building": {}}).explain("r", solve="building.height")
    assert "at 9 m, which breaks: demo.low, building (fail)" in text


def test_the_subject_keeps_its_neighbours(school):
    text = normtrace.check(school).explain("storey_stiffness[4]", solve="stiffness_y")
    assert f"storeys[4].stiffness_y ≥ {0.8 * 3600:g} MN/m" in text


def test_through_a_kernel():
    storey = {
        "id": "1",
        "dead_load": "9810 kN",
        "long_term_load": "0 kN",
        "short_term_load": "0 kN",
    }
    building = {"use": "public", "system": "rc_walls", "storey_count": 1, "height": "4 m"}
    building |= {"length": "9 m", "width": "9 m", "max_span": "6 m"}
    # 0.25 × 0.25 × 8829 kN × β with β = 1.25, which falls at T = 1.6 s, or K = 900 t × (2π / T)²
    building["declared_base_shear_x"] = "689.765625 kN"
    facts = {"site": {"intensity": 8, "soil_class": "II"}, "building": building}
    report = normtrace.check(facts | {"storeys": [storey | {"stiffness_x": "90 MN/m"}]})
    assert "storeys[1].stiffness_x ≤ 13.8791 MN/m" in report.explain(
        "base_shear_x", solve="storeys[1].stiffness_x"
    )


def test_a_fact_that_the_rule_does_not_read_is_refused(school):
    with pytest.raises(normtrace.UnknownPathError, match=r"it reads .*building\.height"):
        normtrace.check(school).explain("max_height", solve="colour")


def test_among_many_records_the_search_follows_references_and_the_re_run_is_whole():
    rules = """
    fact posts.beside: posts "Beside"
    quantity building.light: boolean "Light" = all(p.force <= 1 kN for p in posts)
    clause 2 "Two"
    rule r for each of posts "R" shall building.light or force <= 2 * beside.beside.force
    """
    posts = [{"id": n, "force": f"{n} kN", "beside": (n + 49) % 50} for n in range(50)]
    text = report_of(rules, {"posts": posts}).explain("r[3]", solve="force")
    assert "posts[3].force ≤ 2 kN" in text
    assert "breaks: demo.r, posts[5] (fail)" in text
