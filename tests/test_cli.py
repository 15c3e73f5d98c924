import json
import subprocess
import sys

import pytest
from support import ROOT, run

import normtrace


def test_the_baku_example_passes_with_cited_verdicts(baku):
    result = run("check", baku)
    assert result.exit_code == 0
    assert "AzDTN 2.3-1" in result.output
    assert "compliant" not in result.output


@pytest.mark.parametrize(
    ("name", "pack"),
    [("bridge", "seismic"), ("crane-hall", "loads"), ("strengthened-beams", "sections")],
)
def test_the_other_examples_pass(name, pack):
    assert run("check", ROOT / "examples" / f"{name}.yaml", "--only", pack).exit_code == 0


def test_the_school_fails_with_clause_numbers_and_sources(school):
    result = run("check", school, "--only", "seismic:6.1.5")
    assert result.exit_code == 1
    assert "H ≤ H_max: 14.2 m ≤ 8 m" in result.output
    assert "Table 8: row system masonry; masonry II, column intensity 9" in result.output
    assert "shamakhi-school.yaml:" in result.output


def test_json_is_what_the_api_gives(school):
    result = run("check", school, "--format", "json", "--only", "seismic:6.1")
    assert json.loads(result.output) == normtrace.check(school, only="seismic:6.1").to_dict()


@pytest.mark.parametrize(
    ("options", "code"),
    [
        (["--only", "seismic.max_height"], 3),
        (["--only", "seismic.max_height", "--allow-missing"], 0),
        (["--only", "seismic.waterproofing"], 0),
        (["--only", "seismic.waterproofing", "--strict"], 3),
        (["--only", "seismic.raft_thickness"], 0),
        (["--only", "seismic:99"], 2),
        (["--edition", "1999"], 2),
    ],
)
def test_exit_status(tmp_path, options, code):
    facts = tmp_path / "facts.yaml"
    facts.write_text("site: {intensity: 8}\nfootings: [{id: a, kind: raft, thickness: 30 cm}]")
    assert run("check", facts, *options).exit_code == code


def test_unusable_facts_exit_2(tmp_path):
    (tmp_path / "facts.yaml").write_text("building: {height: 3}")
    result = run("check", tmp_path / "facts.yaml")
    assert result.exit_code == 2
    assert "facts.yaml:1: building.height" in result.stderr


def test_an_input_is_never_overwritten(tmp_path):
    facts = tmp_path / "facts.json"
    facts.write_text('{"site": {}}')
    assert run("check", facts, "-o", facts).exit_code == 2
    assert facts.read_text() == '{"site": {}}'


def test_explain_reaches_the_facts(baku):
    output = run("explain", "building.storey_factor", baku).output
    assert "k_3 = clamp(1 + 0.02 × (n − 5), 1.0, 1.25)" in output
    assert "= clamp(1 + 0.02 × (9 − 5), 1.0, 1.25) = 1.08" in output
    assert "building.storey_count: n = 9  (" in output


def test_explain_gives_a_closed_form_with_kernels_as_symbols(baku):
    output = run("explain", "building.dynamic_factor_y", baku, "--symbolic").output
    assert "building.modes_y[1].period" in output.splitlines()[0]
    assert "computed numerically" in output


def test_explain_suggests_a_name(baku):
    result = run("explain", "max_hieght", baku)
    assert result.exit_code == 2
    assert "did you mean 'max_height'?" in result.stderr


def test_a_warm_check_imports_no_heavy_library(baku):
    script = (
        "import sys, normtrace; normtrace.check(sys.argv[1]).to_text();"
        "print([m for m in ('lark', 'networkx', 'sympy', 'pint') if m in sys.modules])"
    )
    command = [sys.executable, "-c", script, baku]
    outputs = [subprocess.run(command, capture_output=True, check=True).stdout for _ in range(2)]
    assert outputs[1].strip() == b"[]"
