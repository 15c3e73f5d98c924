"""JSON, attestations, and the reports for other tools."""

import json
import re
import string
from xml.etree import ElementTree

import jsonschema
import openpyxl
import pytest
import yaml
from bcf import bcfxml
from phrases import phrases
from support import ROOT, run

import normtrace
from normtrace.dsl.azerbaijani import PHRASES
from normtrace.engine import numeric

IDS = ["<script>alert(1)</script>", "]]>", "=1+1", "[red]"]
HOSTILE = {
    "site": {"intensity": 8},
    "building": {"storey_count": 3, "height": "12 m"},
    "footings": [{"id": own, "name": own, "depth": "0.5 m"} for own in IDS],
}


@pytest.fixture
def saved(school, tmp_path):
    assert run("check", school, "-o", tmp_path / "report.json").exit_code == 1
    return tmp_path / "report.json"


def test_a_report_fits_its_schema_verifies_and_is_reproducible(saved, school):
    jsonschema.validate(
        json.loads(saved.read_bytes()), json.loads(run("schema", "--report").output)
    )
    assert run("verify", saved).exit_code == 0
    assert saved.read_text("utf-8") == normtrace.check(school).to_json()


def test_the_examples_fit_the_schema_of_facts(baku):
    schema = json.loads(run("schema").output)
    jsonschema.validate(yaml.safe_load(baku.read_bytes()), schema)
    for wrong in ({"height": 28.5}, {"hieght": "3 m"}, {"storey_count": 0}, {"use": "palace"}):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate({"building": wrong}, schema)


@pytest.mark.parametrize(
    ("path", "value", "named"),
    [
        (
            ["steps", "building.max_height", "value"],
            80,
            "building.max_height: value: the report says 80",
        ),
        (["verdicts", 0, "status"], "pass", "seismic.max_height on building: status"),
        (["facts", "building", "height"], "7 m", "seismic.max_height on building: status"),
        (["steps", "building.height", "source", "line"], 1, "altered after it was written"),
        (["rules_digest"], "sha256:0", "the rules differ"),
    ],
)
def test_any_change_fails_verification(school, tmp_path, path, value, named):
    report = part = normtrace.check(school, only="seismic.max_height").to_dict()
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    (tmp_path / "r.json").write_text(json.dumps(report))
    result = run("verify", tmp_path / "r.json")
    assert (result.exit_code, named in result.output) == (1, True), result.output


def test_sympy_catches_a_fault_that_numpy_would_repeat(school, tmp_path, monkeypatch):
    monkeypatch.setitem(numeric.ARITHMETIC, "/", lambda left, right: left / right * 1.01)
    (tmp_path / "r.json").write_text(
        normtrace.check(school, only="base_shear_x").to_json(), "utf-8"
    )
    assert any("but sympy" in each for each in normtrace.verify(tmp_path / "r.json").differences)


@pytest.mark.parametrize("text", ["", "[]", '{"format_version": 1}', '{"format_version": 99}'])
def test_what_is_no_report_is_refused(tmp_path, text):
    (tmp_path / "r.json").write_text(text)
    assert run("verify", tmp_path / "r.json").exit_code == 2


@pytest.mark.parametrize(
    ("rule", "subject", "note", "status", "why"),
    [
        ("waterproofing", "building", "", "pass", ""),
        ("foundation_depth_ratio", "footings[]]>]", "anchored in rock", "pass", ""),
        ("foundation_depth_ratio", "footings[]]>]", "", "fail", "needs its justification"),
        ("foundation_min_depth", "footings[]]>]", "trust me", "fail", "nobody can waive"),
        ("max_height", "building", "trust me", "undetermined", "do not leave this verdict"),
    ],
)
def test_what_an_attestation_can_settle(rule, subject, note, status, why, tmp_path):
    said = {"rule": f"seismic.{rule}", "subject": subject, "outcome": "pass", "by": "Auditor"}
    report = normtrace.check(HOSTILE | {"attestations": [said | {"note": note}]}, only=rule)
    (verdict,) = (v for v in report.verdicts() if v["subject"] == subject)
    assert (verdict["status"], "attested" in verdict) == (status, not why)
    assert why in "".join(report.notices)
    (tmp_path / "r.json").write_text(report.to_json(), "utf-8")
    assert normtrace.verify(tmp_path / "r.json").differences == []


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rule": "seismic.x"}, "no rule"),
        ({"subject": "site"}, "no subject"),
        ({"by": ""}, "who attests"),
    ],
)
def test_a_faulty_attestation_is_refused(change, message):
    said = {"rule": "seismic.waterproofing", "subject": "building", "outcome": "pass", "by": "A"}
    with pytest.raises(normtrace.InputError, match=message):
        normtrace.check({"attestations": [said | change]})


@pytest.mark.parametrize(("language", "word"), [("en", "pass"), ("az", "ödənir")])
def test_reviews_go_out_as_a_sheet_and_come_back(baku, tmp_path, language, word):
    path = tmp_path / "reviews.xlsx"
    run("reviews", baku, "-o", path, "--lang", language)
    assert normtrace.check([baku, path]).exit_code(strict=True) == 3
    book = openpyxl.load_workbook(path)
    for row in book.active.iter_rows(min_row=2):
        row[4].value, row[5].value = word, "Auditor"
    book.save(path)
    assert normtrace.check([baku, path]).exit_code(strict=True) == 0


def test_text_stays_text_in_the_terminal_in_xml_and_in_a_workbook(tmp_path):
    report = normtrace.check(HOSTILE, only="foundation_min_depth")
    subjects = [f"footings[{own}]" for own in IDS]
    assert all(subject in report.to_text(everything=True) for subject in subjects)
    root = ElementTree.fromstring(report.to_junit())
    assert [case.get("name") for case in root.iter("testcase")] == subjects
    assert (root.get("tests"), root.get("failures")) == ("4", "4")
    (tmp_path / "r.xlsx").write_bytes(report.to_xlsx())
    rows = list(openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets[0].iter_rows(min_row=2))
    assert [(row[4].value, row[4].data_type, row[7].value) for row in rows] == [
        (own, "s", 2) for own in IDS
    ]


def test_junit_is_not_green_while_facts_are_missing():
    root = ElementTree.fromstring(normtrace.check({"site": {}}, only="max_height").to_junit())
    assert (root.get("errors"), root.get("failures")) == ("1", "0")


def test_every_phrase_has_its_azerbaijani_with_the_same_blanks():
    assert set(PHRASES) == phrases()
    for english, azerbaijani in PHRASES.items():
        blanks = [
            {part[1] for part in string.Formatter().parse(text)} - {None}
            for text in (english, azerbaijani)
        ]
        assert blanks[0] == blanks[1], english


def test_azerbaijani_has_decimal_commas_and_no_english(school):
    text = run("explain", "base_shear_x", school, "--lang", "az").output
    assert "clamp(1 + 0,02 × (4 − 5); 1,0; 1,25)" in text
    text += run("check", school, "--lang", "az").output
    assert not re.findall(r" (?:the|and|not|since|holds|fail|row) ", text)


def test_bcf_selects_the_failing_elements_and_reads_back(tmp_path):
    columns = [{"id": "C1-1", "axial_force": "9000 kN", "concrete_strength": "14.5 MPa"}]
    files = [ROOT / "examples" / name for name in ("frame.ifc", "frame-survey.xlsx")]
    report = normtrace.check([*files, {"columns": columns}], only="column_area")
    (failed,) = report.verdicts(status="fail")
    (tmp_path / "r.bcf").write_bytes(report.to_bcf())
    with bcfxml.load(tmp_path / "r.bcf") as read:
        (topic,) = read.topics.values()
        (viewpoint,) = topic.viewpoints.values()
        assert "C1-1" in topic.topic.title
        assert [f"columns[{own}]" for own in viewpoint.get_selected_guids()] == [failed["subject"]]


def test_remarks_on_the_input_are_in_the_language_of_the_report(tmp_path):
    path = tmp_path / "storeys.csv"
    path.write_text("id,height,rəng\n1,3 m,ağ\n", encoding="utf-8")
    assert "is left unread" in normtrace.check(path).notices[0]
    assert "oxunmayıb" in normtrace.check(path, lang="az").notices[0]


def test_verdicts_that_overflow_a_sheet_are_refused(monkeypatch):
    monkeypatch.setattr("normtrace.report.workbooks.MOST_ROWS", len(IDS))
    with pytest.raises(normtrace.OutputError, match="narrow it with --only"):
        normtrace.check(HOSTILE, only="foundation_min_depth").to_xlsx()
