import csv
import json
import random
import re
import subprocess
import sys

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import yaml
from support import ROOT, run

import normtrace
from normtrace.engine import columns, loading
from normtrace.engine.batch import job, judging
from normtrace.engine.batch.job import Job
from normtrace.engine.examples import example_facts
from normtrace.engine.results import Results
from normtrace.engine.verdicts import STATUSES
from normtrace.facts.portfolio import blocks, spool
from normtrace.facts.portfolio.chunks import Loaded
from normtrace.facts.portfolio.stores import stacked

EXAMPLES = sorted((ROOT / "examples").glob("*.yaml"))
ONLY = ["max_height", "plan_aspect", "foundation_min_depth"]
SITES = "building,intensity,soil_class\nA,8,II\nB,9,III\nC,8,I\n"
BUILDINGS = """\
building,system,storey_count,height [m],length [m],width [m]
A,rc_frame,5,15,30,12
B,rc_frame,9,28,30,12
C,masonry,2,6,10,9
"""
FOOTINGS = "building,id,depth [m]\nB,F1,1.5\nA,F1,1.2\nB,F2,0.4\n"


@pytest.fixture
def city(tmp_path):
    return write(tmp_path / "city", site=SITES, building=BUILDINGS, footings=FOOTINGS)


def write(folder, **tables):
    folder.mkdir(exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, "utf-8")
    return folder


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def verdicts_of(folder, only=ONLY, **options):
    output = folder.parent / "verdicts.csv"
    normtrace.check_many(folder, only=only, output=output, **options)
    found = {}
    for row in rows_of(output):
        own = found.setdefault(row["building"], {})
        own[row["rule"], row["subject"]] = row["problem"] or row["status"]
    return found


def checked(facts, only=()):
    """The statuses that `check` gives, without waiting for their derivations."""
    results = normtrace.check(facts, only=only)._results
    words = [status.value for status in STATUSES]
    return {
        (rule.name, results.paths.record(rule.scope, row)): words[code]
        for rule in results.rules
        for row, code in enumerate(results.codes(rule).tolist())
    }


def test_stacked_buildings_get_the_columns_that_each_gets_alone(built_in):
    """The buildings are examples from the rule files, each with its clause's rules and values."""
    program, chance = built_in.program, random.Random(4)
    shuffled = chance.sample(built_in.examples, len(built_in.examples))
    examples = list({example.clause: example for example in shuffled}.values())[:200]
    stores = [next(example_facts(example, program)) for example in examples]
    order = chance.sample(range(len(stores)), len(stores))
    together = Results(program, stacked([stores[at] for at in order], program), ())
    together.evaluator.divisible = True
    by_clause = {}
    for entity in (*program.rules.values(), *program.members.values()):
        by_clause.setdefault(entity.clause, []).append(entity)
    for place, at in enumerate(order):
        alone = Results(program, stores[at], ())
        for entity in by_clause.get(examples[at].clause, ()):
            rows = together.evaluator.layout(entity.scope).building == place
            if entity.name in program.rules:
                assert (together.codes(entity)[rows] == alone.codes(entity)).all(), entity.name
                continue
            one, many = (each.evaluator.column(entity.name) for each in (alone, together))
            assert (many.states[rows] == one.states).all(), entity.name
            if entity.type.kind not in ("record", "text"):
                known = one.states == 0
                expected = pytest.approx(one.values[known].tolist(), rel=1e-12, abs=1e-12)
                assert many.values[rows][known].tolist() == expected, entity.name


def varied(path, chance, kept):
    """One of the example buildings, with facts left out, changed, and now and then spoilt."""
    facts = yaml.load(path.read_text(encoding="utf-8"), yaml.SafeLoader)
    for kind, records in list(facts.items()):
        if kind not in kept and chance.random() < 0.15:
            del facts[kind]
            continue
        for record in records if isinstance(records, list) else [records]:
            for key, value in list(record.items()):
                text = record[key] = "" if value is None else str(value)
                digits, _, unit = text.partition(" ")
                if key == "file":
                    record[key] = str(path.parent / text)
                elif key != "id" and kind != "attestations" and chance.random() < 0.05:
                    del record[key]
                elif unit in ("m", "mm", "kN") and chance.random() < 0.3:
                    scaled = float(digits.replace(",", ".")) * chance.uniform(0.6, 1.4)
                    record[key] = f"{scaled:.2f} {unit}"
    if chance.random() < 0.2:
        facts.setdefault("building", {})["height"] = chance.choice(["12", "-3 m", "tall", "3 kN"])
    return facts


def as_tables(buildings, chance):
    """The buildings' rows are interleaved, and each keeps its own order."""
    tables = {}
    for name, facts in buildings.items():
        for kind, records in facts.items():
            listed = (records or [{"id": "none"}]) if isinstance(records, list) else [records]
            turns = sorted(chance.random() for _ in listed)
            rows = ({"building": name, **record} for record in listed)
            tables.setdefault(kind, []).extend(zip(turns, rows, strict=True))
    for kind, rows in tables.items():
        rows = [row for _, row in sorted(rows, key=lambda pair: pair[0])]
        keys = dict.fromkeys(key for row in rows for key in row)
        yield kind, {key: [row.get(key, "") for row in rows] for key in keys}


@pytest.fixture(scope="module")
def town():
    chance = random.Random(5)
    paths = chance.choices(EXAMPLES, k=14)
    referred_to = {member.type.scope for member in loading.load_program().members.values()}
    buildings = {
        f"B{number}": varied(path, chance, referred_to) for number, path in enumerate(paths)
    }
    expected = {}
    for name, facts in buildings.items():
        try:
            expected[name] = checked(facts)
        except normtrace.InputError as error:
            expected[name] = error.problems[0].cause
    assert 1 <= sum(isinstance(each, str) for each in expected.values()) <= 9, expected
    return buildings, expected


@pytest.mark.parametrize("form", ["csv", "parquet", "files"])
def test_batch_verdicts_equal_those_of_check(town, tmp_path, form, monkeypatch):
    monkeypatch.setattr(job, "MOST_BUILDINGS", 9)
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 300)
    monkeypatch.setattr(blocks, "BLOCK_ROWS", 7)
    monkeypatch.setattr(spool, "_KEPT_IN_MEMORY", 1000)
    (buildings, expected), folder = town, write(tmp_path / "town")
    for name, facts in buildings.items() if form == "files" else ():
        (folder / f"{name}.json").write_text(json.dumps(facts))
    for kind, table in as_tables(buildings, random.Random(6)) if form != "files" else ():
        if form == "parquet":
            pq.write_table(pa.table(table), folder / f"{kind}.parquet")
            continue
        with (folder / f"{kind}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=";").writerows([table, *zip(*table.values(), strict=True)])
    found = verdicts_of(folder, ())
    assert found.keys() == expected.keys()
    for name, wanted in expected.items():
        assert wanted in found[name]["", ""] if isinstance(wanted, str) else found[name] == wanted


CELLS = [
    "12",
    "12.5",
    "12,5",
    "1,250",
    "0,250",
    "1.250",
    "1 250 sm",
    "1250cm",
    "12 м",
    "12 M",
    "-1",
]
CELLS += ["0", "1000", "1000.0000001", "1000.1", "1e1", "1E400", "nan", "inf", "12 kN", "12 e", "-"]
CELLS += ["", "n/a", "+12", ".5", "12.", "1.2.3", "１２", "−3", " 12 ", "12\xa0m", "12  m", "none"]


@pytest.mark.parametrize("header", ["height [m]", "height", "Hündürlük, sm", "storey_count"])
@pytest.mark.parametrize("width", ["9.5", "9,5"])
def test_a_cell_means_what_it_means_to_check(tmp_path, header, width):
    cells = [cell for cell in CELLS if width == "9,5" or cell != "12,5"]
    top, key = f"building;{header};width [m]\n", "building.height"
    key = "building.storey_count" if header == "storey_count" else key
    lines = [f"{number};{cell};{width}\n" for number, cell in enumerate(cells)]
    folder = write(tmp_path / "city", building=top + "".join(lines))
    found = normtrace.check_many(folder, only="plan_aspect", values=key).buildings().to_pylist()
    for line, row in zip(lines, found, strict=True):
        try:
            value = normtrace.check(write(tmp_path / "one", building=top + line)).value(key)
            assert (row["problem"], list(row.values())[-2]) == (None, pytest.approx(value)), line
        except normtrace.InputError as error:
            assert error.problems[0].cause in (row["problem"] or ""), line


def test_no_row_is_unknown_and_none_is_none(city):
    rule = "seismic.foundation_min_depth"
    assert verdicts_of(city)["C"][rule, "footings"] == "undetermined"
    write(city, footings=FOOTINGS + "C,,\n")
    assert verdicts_of(city)["C"][rule, "footings"] == "undetermined"
    write(city, footings=FOOTINGS + "C,none,\n")
    assert verdicts_of(city)["C"][rule, "footings"] == "not_applicable"


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"footings": FOOTINGS + "B,F1,2\n"}, "footings.csv:5 (A5): footings: the id 'F1' is repe"),
        ({"footings": FOOTINGS + "B,,2\n"}, "this record has no id"),
        ({"footings": FOOTINGS + "B,F3,2,5\n"}, "'5' has no heading"),
        ({"footings": FOOTINGS + "B,F3,deep\n"}, "footings.csv:5 (C5): footings[F3].depth"),
        ({"site": SITES + "B,7,I\n"}, "keep one row for each building"),
        ({"more-site": "building,intensity\nB,7\nA,8\n"}, "disagrees with"),
        (
            {"storeys": "building,id\nA,1\n", "columns": "building,id,storey\nB,c,1\n"},
            "no record '1'",
        ),
    ],
)
def test_a_bad_building_is_reported_and_the_rest_go_on(city, tables, cause):
    before = verdicts_of(city)
    after = verdicts_of(write(city, **tables))
    assert cause in after.pop("B")["", ""]
    assert after == {name: before[name] for name in "AC"}
    result = run("batch", city, "--only", "max_height")
    assert (result.exit_code, cause in result.output) == (2, True)


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"footings": FOOTINGS + ",F3,0.1\n"}, "footings.csv:5: this row names no building"),
        ({"footings": "id,depth [m]\nF1,1\n"}, "no column 'building'"),
        ({"footings": "building,depth [m]\nA,1\n"}, "no column 'id'"),
        ({"footings": "building,id,dephth [m]\nA,F1,1\n"}, "did you mean 'depth'"),
        ({"footing": FOOTINGS}, "did you mean 'footings'"),
        ({"footings": FOOTINGS + 'A,"F3,1\nB,F4,0.1\n'}, "footings.csv:5: this quotation mark"),
        ({"footings": FOOTINGS + 'A,"F3,1\nB,F4,0.1\nA,F5",1\n'}, "this quotation mark"),
    ],
)
def test_a_fault_of_a_whole_table_stops_the_batch(city, tables, cause):
    result = run("batch", write(city, **tables), "-o", city.parent / "out.csv")
    assert (result.exit_code, cause in result.output) == (2, True), result.output
    assert list(city.parent.iterdir()) == [city]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1254"])
def test_tables_as_a_spreadsheet_saves_them(city, encoding):
    before = verdicts_of(city)
    text = "Bünövrələr\r\n\r\nBina;nömrə;depth\r\n;;sm\r\n"
    text += 'B;F1;150\r\nA; "F1";1,2 m\r\nB;F2;40;\r\n;;\r\n'
    (city / "footings.csv").write_bytes(text.encode(encoding, "replace"))
    assert verdicts_of(city) == before


def test_a_row_of_totals_is_no_record(city):
    before = verdicts_of(city)
    assert verdicts_of(write(city, footings=FOOTINGS + "B,Cəmi:,1.9\n")) == before
    assert "row of totals" in normtrace.check_many(city, only=ONLY).notices[0]


def test_typed_columns_in_memory():
    building = {"building": [7, 8, 9], "length [m]": pa.array([40.4, 41, None], pa.float32())}
    building |= {"width [cm]": [1010, 1000, -5], "storey_count": [2.0, None, 1.5]}
    tables = {"site": {"building": ["7", "8"], "intensity": [8, 8]}, "building": building}
    result = normtrace.check_many(tables, only="plan_aspect", values="building.long_side")
    table = result.buildings().to_pydict()
    assert table["status"] == ["pass", "fail", "unusable"]
    assert table["building.long_side [m]"] == [40.4, 41, None]
    assert "out of range" in result.problems()["9"] and "whole number" in result.problems()["9"]
    assert "no row for '9'" in result.notices[0]


def test_attestations_settle_their_own_building(city):
    write(city, attestations="building,rule,outcome,by\nC,seismic.plan_symmetry,pass,A. Əliyev\n")
    found = verdicts_of(city, "plan_symmetry")
    assert [list(found[name].values()) for name in "ABC"] == [["review"], ["review"], ["pass"]]
    write(city, attestations="building,rule,outcome,by\nB,seismic.max_height,pass,A. Əliyev\n")
    result = normtrace.check_many(city, only="max_height")
    assert (result.exit_code(), "has no effect" in result.notices[0]) == (1, True)


def test_a_file_or_a_subfolder_for_each_building(tmp_path, baku, school):
    folder = write(tmp_path / "city")
    (folder / "baku.yaml").write_bytes(baku.read_bytes())
    (folder / "broken.yaml").write_text("building: [")
    (write(folder / "school", footings="id\nnone\n") / "a.yaml").write_text("site: {intensity: 8}")
    write(folder / "empty")
    result = normtrace.check_many(folder, only=ONLY)
    assert list(result.problems()) == ["broken", "empty"]
    assert result.report("baku").counts() == normtrace.check(baku, only=ONLY).counts()
    with pytest.raises(normtrace.OutputError, match="would be read as facts"):
        normtrace.check_many(folder, output=folder / "school" / "out.csv")


def test_models_with_their_surveys(tmp_path):
    pytest.importorskip("ifcopenshell")
    sources = [ROOT / "examples" / name for name in ("frame.ifc", "frame-survey.xlsx")]
    folder = write(tmp_path / "city")
    for source in sources:
        (folder / f"A{source.suffix}").write_bytes(source.read_bytes())
    (folder / "B.ifc").write_text("no model")
    found = verdicts_of(folder, "seismic:6.7")
    assert (found["A"], list(found["B"])) == (checked(sources, "seismic:6.7"), [("", "")])


def test_the_command(city, tmp_path):
    only = [word for rule in ONLY for word in ("--only", rule)]
    files = ["-o", tmp_path / "v.parquet", "--status", "fail", "--summary", tmp_path / "b.csv"]
    result = run("batch", city, *only, "--format", "json", *files, "--value", "building.system")
    counts = json.loads(result.stdout)["counts"]["seismic.foundation_min_depth"]
    assert (result.exit_code, counts["pass"], counts["fail"], counts["undetermined"]) == (
        1,
        2,
        1,
        1,
    )
    failed = pq.read_table(tmp_path / "v.parquet").to_pydict()
    assert (failed["building"], failed["subject"]) == (["B", "B"], ["building", "footings[F2]"])
    rows = [(row["status"], row["building.system"]) for row in rows_of(tmp_path / "b.csv")]
    assert rows == [("pass", "rc_frame"), ("fail", "rc_frame"), ("undetermined", "masonry")]
    assert run("batch", city, "--only", "plan_aspect").exit_code == 0
    assert run("batch", city, *only, "--building", "C").exit_code == 3
    chain = run("batch", city, "--building", "B", "--explain", "foundation_min_depth[F2]").output
    assert "footings.csv:4" in chain
    for wrong in (
        ["--building", "D"],
        ["-o", city / "site.csv"],
        ["-o", tmp_path / "out.txt"],
        ["-o", tmp_path / "absent" / "out.csv"],
        ["--summary", tmp_path / "b.csv", "--value", "storeys.height"],
        ["--only", "nothing"],
    ):
        assert run("batch", city, *wrong).exit_code == 2
    assert run("batch", write(tmp_path / "empty")).exit_code == 2


def test_a_name_cannot_run_as_a_formula(tmp_path):
    folder = write(tmp_path / "city", building="building,height\n=1+1,3 m\n@A,3\nB-1,3 m\n")
    assert list(verdicts_of(folder)) == ["'=1+1", "'@A", "B-1"]


def interrupt(folder):
    def progress(done, _):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        normtrace.check_many(folder, only=ONLY, output=folder.parent / "v.csv", progress=progress)


@pytest.fixture
def singly(monkeypatch):
    monkeypatch.setattr(job, "MOST_BUILDINGS", 1)


def test_an_interrupted_run_writes_nothing_and_resumes(city, singly):
    output = city.parent / "v.csv"
    interrupt(city)
    assert list(city.parent.iterdir()) == [city]
    assert normtrace.check_many(city, only=ONLY, output=output).resumed == 2
    resumed = output.read_bytes()
    assert normtrace.check_many(city, only=ONLY, output=output).resumed == 0
    assert output.read_bytes() == resumed


def test_a_run_never_resumes_from_other_facts_or_rules(city, singly):
    output = city.parent / "v.csv"
    interrupt(city)
    assert normtrace.check_many(city, only=ONLY[:2], output=output).resumed == 0
    write(city, building=BUILDINGS.replace("5,15", "5,95"))
    result = normtrace.check_many(city, only=ONLY, output=output)
    assert (result.resumed, result.counts()["seismic.max_height"]["fail"]) == (1, 2)
    asked = Job.of()
    edited = (*asked.sources[1:], type(asked.sources[0])(asked.sources[0].path, "# edited"))
    assert Job(edited, None, (), (), False, asked.code).digest != asked.digest


@pytest.mark.parametrize("first", ["t [s], a [g]\n0,0\n0.01,0.1\n", "damaged"])
def test_a_run_never_resumes_from_another_ground_motion(city, singly, first):
    write(city, accelerograms="building,id,file\nA,k,k.txt\n")
    (city / "k.txt").write_text(first)
    interrupt(city)
    (city / "k.txt").write_text("t [s], a [g]\n0,0\n0.01,0.2\n")
    result = normtrace.check_many(city, only=ONLY, output=city.parent / "v.csv")
    assert (result.resumed, result.problems()) == (1, {})


def test_a_crowded_chunk_is_halved(baku, monkeypatch):
    asked = Job.of(only=["seismic:5.5"], values=["building.base_shear_x"])
    store = normtrace.check(baku)._results.store
    chunk = Loaded(asked.program, stacked([store] * 4, asked.program)).chunk(0, 4)
    (whole,) = judging.judge_chunk(asked, chunk).parts
    monkeypatch.setattr(columns, "MOST_SHARED_ROWS", 5)
    parts = judging.judge_chunk(asked, chunk).parts
    assert len(parts) == 4
    assert (sum(part.counts for part in parts) == whole.counts).all()


def test_a_plain_check_imports_nothing_heavy(baku):
    loading._load.cache_clear()
    normtrace.check(baku)
    code = "from normtrace.cli.main import app\ntry: app(['check', sys.argv[1]])\n"
    code += "finally: print({'lark', 'networkx', 'sympy', 'pyarrow'} & {*sys.modules})"
    command = [sys.executable, "-c", f"import sys\n{code}", baku]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=baku.parent)
    assert done.stdout.endswith("set()\n")


def test_the_manual_prints_what_it_says(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    page = (ROOT / "docs" / "batch.md").read_text(encoding="utf-8")
    code = dict(re.findall(r"^```(\w+)\n(.*?)^```", page, re.DOTALL | re.MULTILINE))
    command, _, shown = code["console"].partition("\n")
    assert run(*command.split()[2:]).output.replace("\\", "/") == shown
    exec(code["python"], {})
    assert "building.csv:2" in capsys.readouterr().out
