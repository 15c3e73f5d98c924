import json

import pytest
from support import program_of, report_of

import normtrace
from normtrace import InputError


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    program = program_of('clause 2 "Two" rule r "R" shall height > 0 m')

    def read(content, name="facts.yaml"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return report_of(program, name)

    return read


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("building:\n  height: 28.5", ":2: building.height: '28.5' has no unit; write the unit"),
        ("building:\n  height: 3 kN", "measures a force, not a length"),
        ("building:\n  height: -3 m", "out of range; it must be over 0 m"),
        ("building:\n  height: .nan", "not a finite number"),
        ("building:\n  height: 1e999 m", "not a finite number"),
        ("building:\n  height: 1,250 m", "ambiguous; write 1.250 or 1250"),
        ("building:\n  hieght: 3 m", "did you mean 'height'?"),
        ("bilding: {}", "did you mean 'building'?"),
        ("building:\n  count: 2.5", "not a whole number"),
        ("building:\n  grade: top", "use one of low, mid, high"),
        ("building:\n  tall: maybe", "write true or false"),
        ("building:\n  count: 1\n  count: 2", ":3: building: the key 'count' is repeated"),
        ("floors:\n- id: a\n- id: a", ":3: floors: the id 'a' is repeated"),
        ("floors:\n- load: 1 kN", "id"),
        ("floors: [{id: a}]\nposts: [{id: 1, floor: b}]", "no record 'b' among the floors"),
        ("building: [1]", "not a record"),
        ("building: {height: 3 m", "not valid YAML"),
        ("", "it holds no facts"),
        ("a: " + "[" * 99 + "]" * 99, "nested more than"),
    ],
)
def test_a_fault_names_place_cause_and_remedy(read, text, message):
    with pytest.raises(InputError, match=r"^facts\.yaml") as raised:
        read(text)
    assert message in str(raised.value)


def test_all_faults_of_a_file_come_at_once(read):
    with pytest.raises(InputError) as raised:
        read("building:\n  height: 3\n  count: x\n  grade: top\n")
    assert [problem.place.line for problem in raised.value.problems] == [2, 3, 4]


def test_ids_stay_as_typed(read):
    ids = ["no", "010", "6.10", "null", "1e3"]
    report = read("floors:\n" + "".join(f"- id: {own}\n" for own in ids))
    assert report.ids("floors") == ids
    assert report.ids("posts") is None
    assert read('{"floors": [{"id": 6.10}]}', "facts.json").ids("floors") == ["6.10"]


def test_json_values_carry_their_line(read):
    report = read(json.dumps({"building": {"count": 1, "height": "300 sm"}}, indent=1), "b.json")
    step = report.to_dict()["steps"]["building.height"]
    assert (step["value"], step["source"]["file"], step["source"]["line"]) == (3, "b.json", 4)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_unicode_encodings(read, encoding):
    assert read("floors:\r\n- id: Şəki\r\n".encode(encoding)).ids("floors") == ["Şəki"]


def test_a_tonne_is_a_force_only_where_the_fact_is_one(read):
    report = read("floors: [{id: a, load: 2 t}]")
    assert report.value("floors[a].load", "N") == pytest.approx(2 * 9806.65)


def test_aliases_cannot_blow_up(read):
    lines = [f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]" for n in range(9)]
    with pytest.raises(InputError, match="aliases stand for more than"):
        read("\n".join(["a0: &a0 x", *lines]))


def test_sources_merge_by_id_and_may_not_disagree():
    first = {"storeys": [{"id": "1", "height": "3 m"}]}
    second = {"storeys": [{"id": "1", "height": "300 cm", "width": "9 m"}]}
    assert normtrace.check([first, second]).value("storeys[1].width") == 9
    with pytest.raises(InputError, match="'4 m' disagrees with '3 m'"):
        normtrace.check([first, {"storeys": [{"id": "1", "height": "4 m"}]}])


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match=r"absent\.yaml: cannot read it"):
        normtrace.check(tmp_path / "absent.yaml")
