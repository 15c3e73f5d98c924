import io
import re
import sys
import zipfile
from functools import partial

import pytest
import test_ifc_sketch
from support import ROOT
from test_ifc_sketch import Outcome, Sketch

from normtrace import InputError
from normtrace.dsl import errors
from normtrace.facts.ifc import opening, process

read, sketch = test_ifc_sketch.read, test_ifc_sketch.sketch
FRAME = ROOT / "examples" / "frame.ifc"


def edited(sketch, tmp_path, change):
    path = tmp_path / "edited.ifc"
    path.write_text(change(sketch.file.to_string()), "utf-8")
    return path


def test_the_example_through_a_real_process(built_in, capfd):
    found = Outcome(built_in.program, FRAME)
    assert found.storeys() == [(f"{name} floor", 3.3) for name in ("Ground", "First", "Second")]
    assert found.overall() == (3, 9.9) and found.value("building.length") == 18.5
    assert [len(found.ids(kind)) for kind in ("columns", "beams", "slabs")] == [36, 51, 3]
    assert {found.value(f"beams[{own}].span") for own in found.ids("beams")} == {6}
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_model_saved_by_a_text_editor(read, tmp_path, encoding):
    (path := tmp_path / "saved.ifc").write_text(FRAME.read_text("utf-8"), encoding)
    assert read(path).overall() == (3, 9.9)


def test_other_sources_call_elements_by_name_whatever_the_order(read):
    survey = {
        "columns": [{"id": "C1-1", "axial_force": "900 kN", "storey": "Ground floor"}],
        "storeys": [{"id": "First floor", "dead_load": "2000 kN"}],
    }
    for found in (read(survey, FRAME), read(survey, overrides=FRAME)):
        assert len(found.ids("columns")) == 36
        assert found.value(f"columns[{found.ids('columns')[0]}].axial_force") == 900
        assert found.value(f"storeys[{found.ids('storeys')[1]}].dead_load") == 2000


def test_a_source_that_disagrees_with_the_model(read):
    survey = {"columns": [{"id": "C1-1", "width": "450 mm"}]}
    with pytest.raises(
        InputError, match=r"'450 mm' disagrees with '0.5 m' at .*frame.ifc \S+ body"
    ):
        read(survey, FRAME)
    found = read(FRAME, overrides=survey)
    assert found.value(f"columns[{found.ids('columns')[0]}].width") == 0.45


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: "", "not an IFC file"),
        (lambda text: "<html></html>", "not an IFC file"),
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: text.replace("IFC4", "IFC9"), "not a readable model"),
        (lambda text: re.sub(r"#\d+=IFCPROJECT.*\n", "", text), "0 projects"),
        (lambda text: text.replace("LENGTHUNIT", "AREAUNIT"), "no unit of length"),
    ],
)
def test_what_is_no_whole_model_is_refused(read, sketch, tmp_path, change, cause):
    with pytest.raises(InputError, match=cause):
        read(edited(sketch, tmp_path, change))


def test_a_refusal_comes_back_from_the_process(built_in, tmp_path):
    with pytest.raises(InputError, match="no unit of length"):
        Outcome(built_in.program, Sketch(unit="").save(tmp_path / "bare.ifc"))


def test_a_missing_file_and_the_size_limit(read, tmp_path, monkeypatch):
    with pytest.raises(InputError, match="cannot read it"):
        read(tmp_path / "absent.ifc")
    monkeypatch.setattr(opening, "MAX_MODEL_BYTES", 1000)
    with pytest.raises(InputError, match="larger than"):
        read(FRAME)


def test_a_zipped_model(read, tmp_path):
    with zipfile.ZipFile(tmp_path / "frame.ifczip", "w") as packed:
        packed.write(FRAME, "inner/frame.ifc")
    assert len(read(tmp_path / "frame.ifczip").ids("columns")) == 36


def test_broken_elements_lose_nothing_else(read, sketch, tmp_path):
    sound, flat, looped, starred, twin = (sketch.block("IfcColumn", 0.4, 0.4, 3) for _ in range(5))
    flat.Representation.Representations[0].Items[0].SweptArea = None
    looped.ObjectPlacement.PlacementRelTo = looped.ObjectPlacement
    twin.GlobalId = sound.GlobalId
    own = starred.GlobalId
    found = read(
        edited(sketch, tmp_path, lambda t: t.replace(f"{own}',$,$,$,$", f"{own}',$,*,*,*"))
    )
    assert len(found.ids("columns")) == 5
    widths = [found.of("columns", each, "width") for each in (sound, flat, looped, starred)]
    assert widths == [0.4, None, 0.4, 0.4]
    assert all(word in found.notices for word in ("damaged", "placement", "repeated"))


def test_a_line_that_the_parser_skips_is_reported(read, sketch, tmp_path):
    sketch.block("IfcColumn", 0.4, 0.4, 3)
    sketch.block("IfcWall", 4, 0.4, 3)
    found = read(edited(sketch, tmp_path, lambda text: text.replace("IFCCOLUMN", "IFCCOLUM")))
    assert len(found.ids("walls")) == 1 and "something may be missing" in found.notices


def test_an_unclosed_bracket_costs_one_element_and_not_all_after_it(read, sketch, tmp_path):
    columns = [sketch.block("IfcColumn", 0.4, 0.4, 3) for _ in range(3)]
    unclosed = partial(re.sub, r"(IFCCOLUMN.*)\);", r"\1;", count=1)
    found = read(edited(sketch, tmp_path, unclosed))
    assert [found.of("columns", each, "width") for each in columns] == [None, 0.4, 0.4]
    with pytest.raises(InputError, match="elements are lost"):
        read(edited(sketch, tmp_path, lambda text: unclosed(text).replace("\n", "")))


def test_the_survey_goes_on_after_its_process_dies(built_in, sketch, tmp_path, monkeypatch):
    columns = [sketch.block("IfcColumn", 0.4, 0.4, 3, name=name) for name in ("a", "fatal", "c")]
    dying = (
        "import os; from normtrace.facts.ifc.survey import _Surveyor as S; usual = S.in_full; "
        "S.in_full = lambda self, e: os._exit(9) if e.name == 'fatal' else usual(self, e); "
    )
    monkeypatch.setattr(process, "_SERVE", dying + process._SERVE)
    found = Outcome(built_in.program, sketch.save(tmp_path / "model.ifc"))
    assert [found.of("columns", each, "width") for each in columns] == [0.4, None, 0.4]
    monkeypatch.setattr(process, "_SERVE", "raise SystemExit(9)")
    with pytest.raises(InputError, match="too damaged"):
        Outcome(built_in.program, tmp_path / "model.ifc")


def test_a_terminal_gets_a_progress_bar(read, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    read(FRAME)
    assert "Reading frame.ifc" in terminal.getvalue()


def test_without_the_extra(read, monkeypatch):
    monkeypatch.setattr(errors, "find_spec", lambda module: None)
    with pytest.raises(errors.MissingExtraError, match=r"normtrace\[ifc\]"):
        read(FRAME)
