"""Workbooks and delimited text, as people save them."""

import csv
import io
import zipfile

import openpyxl
import pytest
from support import run, statuses

import normtrace
from normtrace import InputError
from normtrace.facts import sheets

CLEAN = "id,height [m],dead_load [kN],mansard\nG,3.3,4200.5,false\n2,3,900,true\n"


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read(content, name="storeys.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return normtrace.check(name)

    return read


def values(report):
    names = ("height", "dead_load", "mansard")
    return [
        report.value(f"storeys[{own}].{name}") for own in report.ids("storeys") for name in names
    ]


def workbook(**grids):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in grids.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            if isinstance(cell.value, str) and cell.value.endswith("%") and cell.value[0].isdigit():
                cell.value, cell.number_format = float(cell.value[:-1]) / 100, "0.00%"
    book.save(buffer)
    return buffer.getvalue()


AZERBAIJANI = """\
№;Mərtəbənin hündürlüyü, m;Daimi yük (kN);mansard
G;3,3;4200,5;Xeyr
2;3;900;BƏLİ
"""
SAVED = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ",").replace("4200", "4\xa0200"),
    "declared": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": "Storeys of block A,,,\n\n" + CLEAN.replace("\n2", "\n,,,\n2") + "\n\n",
    "units row": CLEAN.replace(" [m]", "").replace(" [kN]", "").replace("\nG", "\n,m,kN,\nG"),
    "units in cells": "id,height,dead_load,mansard\nG,330 sm,4.2005 MN,no\n2,3 m,900 kN,yes\n",
    "capitals": CLEAN.upper().replace("HEIGHT", "HEİGHT"),
    "azerbaijani": AZERBAIJANI,
    "1254": AZERBAIJANI.replace("№", "id").encode("cp1254", "replace"),
    "1251": "id;height [м];dead_load [кН];mansard\nG;3,3;4200,5;нет\n2;3;900;да\n".encode("cp1251"),
    "totals": CLEAN + "Cəmi,6.3,5100.5,\n",
    "grouped": CLEAN.replace("4200.5", '"4,200.5"'),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(read, name):
    assert values(read(SAVED[name])) == [3.3, 4200.5, False, 3, 900, True]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('id,dead_load [kN]\n1,"1,250"', "storeys.csv:2 (B2): storeys[1].dead_load: the comma"),
        ("id;height [m];dead_load [kN]\n1;3,3;1.250", "the point in '1.250' is ambiguous"),
        ("id,height [m]\n1,3,3", "'3' has no heading"),
        ("id,hieght [m]\n1,3", "did you mean 'height'?"),
        ("id,height [m],Storey height [m]\n1,3,4", "the column 'height' is repeated"),
        ("id,height\n1,3", "has no unit"),
        ("height [m],width [m]\n3,9", "no column 'id'"),
        ('id,height [m]\n"1,3\n2,3', "storeys.csv:2: this quotation mark is never closed"),
        ("a,b\n1,2", "there is no header"),
        ("building,id\nA,1\nB,1", "use normtrace batch"),
        ("id\n" + "\n".join(map(str, range(1001))), "it lists over 1,000 storeys"),
    ],
    ids=range(11),
)
def test_what_is_ambiguous_or_wrong_is_refused(read, content, message):
    with pytest.raises(InputError) as raised:
        read(content)
    assert message in str(raised.value)


def test_a_blank_is_unknown_and_a_strange_column_is_named(read):
    report = read("id,height [m],colour\n1,,red\n")
    assert report.value("storeys[1].height") is None
    assert report.notices == [
        "storeys.csv:1 (C1): 'colour' is no fact of storeys, and is left unread"
    ]


def test_an_unfilled_table_is_unknown_and_none_must_be_said(read):
    assert read("id,width [m]\n", "seismic_joints.csv").ids("seismic_joints") is None
    assert read("id,width [m]\nnone,\n", "seismic_joints.csv").ids("seismic_joints") == []


@pytest.mark.parametrize(
    "content",
    [
        "height [m],storey_count\n28.5,9\n",
        "height,28.5,m\nstorey_count,9,\n",
        "Block A\nfact;unit;value\nHündürlük;m;28,5\nstorey_count;;9\n",
    ],
)
def test_a_single_record_across_or_down(read, content):
    report = read(content, "building.csv")
    assert (report.value("building.height"), report.value("building.storey_count")) == (28.5, 9)


def test_cyrillic_that_looks_latin(read):
    report = read("columns: [{id: a, concrete_class: в25}]\nsite: {soil_class: ІІІ}", "a.yaml")
    assert (report.value("columns[a].concrete_class"), report.value("site.soil_class")) == (
        "B25",
        "III",
    )


def test_a_workbook_keeps_cells_and_percentages(read):
    rows = [["id", "kind", "reinforcement_ratio [%]"], [1, "raft", "0.55%"], [2, "raft", 0.2]]
    site = [["intensity", 8]]
    report = read(workbook(Bünövrələr=rows, site=site, Costs=[["a"]]), "b.xlsx")
    source = report.to_dict()["steps"]["footings[1].reinforcement_ratio"]["source"]
    assert source == {"file": "b.xlsx", "sheet": "Bünövrələr", "cell": "C2", "written": "0.55 %"}
    assert [v["status"] for v in report.verdicts("raft_reinforcement")] == ["pass", "fail"]
    assert report.notices == ["b.xlsx [Costs]: this is no kind of record, and is left unread"]


def test_beside_decimal_commas_only_a_typed_point_is_ambiguous(read):
    rows = [["id", "height [m]", "dead_load [kN]"], ["a", "3,3", 1.125]]
    assert read(workbook(storeys=rows), "b.xlsx").value("storeys[a].dead_load") == 1.125
    with pytest.raises(InputError, match=r"C3.*is ambiguous"):
        read(workbook(storeys=[*rows, ["b", 3, "1.125"]]), "b.xlsx")


def test_ods(read):
    cell = '<table:table-cell office:value-type="{}" {}><text:p>{}</text:p></table:table-cell>'
    texts = [cell.format("string", "", text) for text in ("id", "reinforcement_ratio [%]", "A")]
    share = cell.format("percentage", 'office:value="0.0055"', "0,55%")
    rows = "".join(
        f"<table:table-row>{row}</table:table-row>"
        for row in ("".join(texts[:2]), texts[2] + share)
    )
    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for n in ("office", "table", "text")
    )
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as packed:
        packed.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        packed.writestr("META-INF/manifest.xml", "<manifest/>")
        content = f'<table:table table:name="footings">{rows}</table:table>'
        for tag in ("spreadsheet", "body", "document-content"):
            content = f"<office:{tag} {spaces}>{content}</office:{tag}>"
        packed.writestr("content.xml", content)
    assert read(buffer.getvalue(), "b.ods").value("footings[A].reinforcement_ratio") == 0.55


def test_a_damaged_or_swollen_workbook_is_refused(read, monkeypatch):
    content = workbook(site=[["intensity", 8]])
    with pytest.raises(InputError, match="not a readable workbook"):
        read(content[:-40], "b.xlsx")
    monkeypatch.setattr(sheets, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacked, it exceeds"):
        read(content, "b.xlsx")


def test_an_overriding_source_prevails_and_says_so(read, tmp_path):
    read(CLEAN)
    (tmp_path / "survey.yaml").write_text("storeys: [{id: G, height: 3.5 m}]")
    with pytest.raises(InputError, match=r"survey\.yaml:1.*disagrees.*storeys\.csv:2"):
        normtrace.check(["storeys.csv", "survey.yaml"])
    output = run("facts", "storeys.csv", "--override", "survey.yaml").output
    assert "storeys[G].height: '3.5 m' overrides '3.3 m' at storeys.csv:2 (B2)" in output
    assert values(normtrace.check("storeys.csv", overrides="survey.yaml"))[::3] == [3.5, 3]


@pytest.mark.parametrize("language", ["en", "az"])
def test_the_example_as_yaml_as_a_workbook_and_as_csv(baku, tmp_path, language):
    expected = statuses(normtrace.check(baku))
    for name in ("form.xlsx", "form.yaml"):
        assert run("template", baku, "-o", tmp_path / name, "--lang", language).exit_code == 0
        report = normtrace.check(tmp_path / name)
        assert (statuses(report), report.notices) == (expected, [])
    (tmp_path / "csv").mkdir()
    for sheet in openpyxl.load_workbook(tmp_path / "form.xlsx").worksheets[1:-1]:
        with (tmp_path / "csv" / f"{sheet.title}.csv").open(
            "w", encoding="utf-8", newline=""
        ) as file:
            csv.writer(file).writerows(sheet.iter_rows(values_only=True))
    assert statuses(normtrace.check(tmp_path / "csv")) == expected


def test_a_template_asks_only_what_the_system_needs_and_marks_what_decides(tmp_path):
    (tmp_path / "a.yaml").write_text(
        "site: {intensity: 8, soil_class: II}\nbuilding: {height: 9 m}"
    )
    form = tmp_path / "form.xlsx"
    run("template", tmp_path / "a.yaml", "--system", "masonry", "--only", "seismic", "-o", form)
    book = openpyxl.load_workbook(form)
    assert {"walls", "piers"} <= set(book.sheetnames)
    assert not {"bridges", "hydraulic_structures", "cranes"} & set(book.sheetnames)
    cells = {row[1].value: row[2] for row in book["building"].iter_rows()}
    assert (cells["height"].value, "infill_separated" in cells) == (9, False)
    marked = [cells[name].fill.fgColor.rgb == "FFFFF2A8" for name in ("height", "storey_count")]
    assert marked == [False, True]
    assert run("template", "-o", form).exit_code == 2


@pytest.mark.parametrize("name", ["form.xlsx", "form.yaml"])
def test_an_empty_template_says_nothing(tmp_path, name):
    run("template", "--all", "-o", tmp_path / name)
    report = normtrace.check(tmp_path / name)
    assert (report.to_dict()["facts"], report.notices) == ({}, [])
