import json

import pytest
from support import run

import normtrace

PACK = """\
pack own "Own" document "OWN 1" uses common
clause 1 "Depth"
  table least(kind: footing_kind): m "Least" | kind | depth |
    | raft | 2.0 |
    | else | 1 |
  quantity footings.least_depth: m "Least depth" = least(kind) + 0.5 m
  rule deep for each of footings "Deep" shall depth >= least_depth
clause 2 "Care" review careful "Was care taken?"
clause 3 "Terms" informative
clause 4 "Chart" illegible "The chart is lost."
"""


@pytest.fixture
def pack(tmp_path):
    def pack(name, text=PACK):
        (tmp_path / name).mkdir()
        (tmp_path / name / "a.norm").write_text(text)
        return tmp_path / name

    return pack


def test_diff_ignores_layout_order_and_units(pack):
    same = (
        PACK.replace("0.5 m", "50 cm  # half").replace("2.0 |", "2 |").replace(" shall", "\nshall")
    )
    assert run("diff", pack("a"), pack("b", same)).output == "The rules do not differ.\n"


def test_diff_follows_a_change_down_to_the_verdicts(pack, tmp_path):
    (tmp_path / "f.yaml").write_text("footings: [{id: A, kind: raft, depth: 2.6 m}]")
    other = pack("b", PACK.replace("2.0", "2.2").replace('"Terms"', '"Words"'))
    data = json.loads(run("diff", pack("a"), other, tmp_path / "f.yaml", "--format", "json").output)
    table, clause = data["changes"]
    assert (table["clause"], table["name"], table["change"]) == ("1", "least", "changed")
    assert (table["quantities"], table["rules"]) == (["footings.least_depth"], ["own.deep"])
    assert (clause["clause"], clause["change"]) == ("3", "reworded")
    assert data["verdicts"] == [
        {"rule": "own.deep", "subject": "footings[A]", "old": "pass", "new": "fail"}
    ]


def test_diff_of_the_2014_edition():
    output = run("diff", "consolidated", "2014").output
    assert "AzDTN 2.3-1 6.2.8, cited as 3.18\n  added rule pile_diameter" in output


def test_an_edition_cites_its_own_numbers_and_says_what_it_leaves():
    report = normtrace.check({"site": {"intensity": 8}}, "2014", only="seismic:5.17")
    assert {verdict["clause"] for verdict in report.verdicts()} == {"2.15"}
    assert "come from the consolidated text" in report.to_text()
    with pytest.raises(normtrace.UnknownEditionError, match="on offer: 2014"):
        normtrace.check({"site": {}}, "1999")


def test_coverage_is_told_from_the_rules(pack):
    listed = json.loads(run("rules", "coverage", pack("a"), "--format", "json").output)
    kinds = ["computed", "review", "informative", "illegible"]
    assert [(e["document"], e["clause"], e["kind"]) for e in listed] == [
        ("OWN 1", str(number), kind) for number, kind in enumerate(kinds, 1)
    ]


def test_no_example_is_a_failure(pack):
    assert run("rules", "test", pack("a")).exit_code == 1


@pytest.mark.parametrize(("form", "arrow"), [("dot", "->"), ("mermaid", "-->")])
def test_graph(pack, form, arrow):
    output = run("rules", "graph", "own.deep", "--rules", pack("a"), "--format", form).output
    assert all(name in output for name in ("own.least()", "footings.kind", "footings.least_depth"))
    assert output.count(f" {arrow} ") >= 5


def test_the_rule_book_never_replaces_another_file(pack, tmp_path):
    folder, book = pack("a"), tmp_path / "book"
    assert [run("rules", "docs", folder, "-o", book).exit_code for _ in range(2)] == [0, 0]
    assert "| raft | 2.0 |" in (book / "own-1.md").read_text("utf-8")
    assert "`storey_count`" in (book / "facts.md").read_text("utf-8")
    (book / "index.md").write_text("mine")
    assert run("rules", "docs", folder, "-o", book).exit_code == 2
    assert (book / "index.md").read_text() == "mine"


def test_a_check_refuses_a_pack_that_would_replace_a_built_in_one(pack):
    with pytest.raises(normtrace.RuleError, match="the pack seismic is declared twice"):
        normtrace.check({"site": {}}, rules=pack("a", 'pack seismic "Milder"'))
