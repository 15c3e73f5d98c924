import pytest
import test_ifc_sketch
from test_ifc_sketch import Sketch

from normtrace import InputError

read, sketch = test_ifc_sketch.read, test_ifc_sketch.sketch


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_type_is_inherited_property_by_property(read, schema):
    sketch = Sketch(schema)
    plain, special = (sketch.block("IfcWall", 5, 0.3, 3) for _ in "ab")
    its_type = sketch.typed(plain, special)
    sketch.properties(its_type, "Normtrace", concrete_class="B25", direction="transverse")
    sketch.properties(its_type, "Pset_WallCommon", IsExternal=True)
    sketch.properties(special, "Normtrace", concrete_class="B15")
    sketch.properties(special, "Pset_WallCommon", LoadBearing=True)
    found, facts = read(sketch), ("concrete_class", "direction", "external")
    assert found.of("walls", plain, *facts) == ["B25", "transverse", True]
    assert found.of("walls", special, *facts) == ["B15", "transverse", True]
    assert found.place("walls.external", special).feature == "Pset_WallCommon.IsExternal"


def test_units_of_the_project_of_the_property_and_of_the_text(read):
    sketch = Sketch(unit="mm")
    column = sketch.block("IfcColumn", 400, 400, 3000)
    sketch.properties(
        column,
        "Normtrace",
        bar_diameter=("IfcPositiveLengthMeasure", 20.0),
        axial_force=("IfcForceMeasure", 1.2, sketch.si("FORCEUNIT", "NEWTON", "MEGA")),
        rebar_area=("IfcAreaMeasure", 25.0, sketch.si("AREAUNIT", "SQUARE_METRE", "CENTI")),
        stirrup_diameter="0,8 sm",
        stirrup_spacing_end=100.0,
        concrete_strength=("IfcPressureMeasure", 14.5),
    )
    found = read(sketch)
    wanted = {"bar_diameter": "mm", "axial_force": "kN", "rebar_area": "cm2"}
    wanted |= {"stirrup_diameter": "mm", "stirrup_spacing_end": "mm", "concrete_strength": "MPa"}
    values = [found.value(f"columns[{column.GlobalId}].{k}", unit) for k, unit in wanted.items()]
    assert values == [20, 1200, 25, 8, None, None]
    assert "has no unit" in found.notices and "the unit of 14.5 is not stated" in found.notices


def test_a_property_outweighs_an_inference_but_not_the_body(read, sketch):
    beam = sketch.block("IfcBeam", 5.6, 0.3, 0.5)
    sketch.properties(beam, "Normtrace", span="6 m", width="0.4 m", colour="red")
    sketch.properties(sketch.building, "Normtrace", system="rc_frame")
    found = read(sketch)
    assert found.of("beams", beam, "span", "width") == [6, 0.3]
    assert found.value("building.system") == "rc_frame"
    assert "Normtrace.width gives 0.4 m" in found.notices
    assert "Normtrace.colour is no fact" in found.notices


def test_a_mapping_file(read, sketch):
    column = sketch.block("IfcColumn", 0.4, 0.4, 3)
    sketch.properties(column, "Design 1.0", Grade="C25/30", N=850.0, Bars="A500")
    kept, _ = (sketch.block("IfcSlab", 5, 5, 0.2, name=name) for name in ("Deck", "Finish: oak"))
    sketch.properties(sketch.block("IfcSlab", 5, 5, 0.2), "Normtrace", ignore=True)
    found = read(
        sketch,
        mapping="""
columns:
  concrete_class: {property: Design 1.0.Grade, values: {C25/30: B30}}
  axial_force: {property: Design 1.0.N, unit: kN}
  rebar_class: Bars
  bar_diameter: Design.Missing
ignore:
  slabs: ["finish*"]
""",
    )
    assert found.of("columns", column, "concrete_class", "axial_force", "rebar_class") == [
        "B30",
        850,
        "A500",
    ]
    assert found.ids("slabs") == [kept.GlobalId]
    assert "mapping.yaml:6: none of the columns has the property 'Design.Missing'" in found.notices
    assert len(found.store.files) == 2


def test_properties_that_disagree_give_nothing(read, sketch):
    column = sketch.block("IfcColumn", 0.4, 0.4, 3)
    sketch.properties(column, "A", Bars="A400")
    sketch.properties(column, "B", Bars="A500")
    found = read(sketch, mapping="columns: {rebar_class: Bars}")
    assert found.of("columns", column, "rebar_class") is None and "disagree" in found.notices


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("colums: {width: A.B}", "did you mean 'columns'"),
        ("columns: {widht: A.B}", "did you mean 'width'"),
        ("columns: {width: {property: A.B, unit: kN}}", "measures a force"),
        ("columns: {width: {unit: m}}", "names no property"),
        ("columns: {width: {property: A.B, scale: 2}}", "no such key"),
        ("ignore: {slabs: [[a]]}", "not a list of names"),
        ("- columns", "not a mapping"),
    ],
)
def test_a_faulty_mapping_is_refused(read, sketch, text, cause):
    with pytest.raises(InputError, match=cause):
        read(sketch, mapping=text)


def test_a_mapping_with_no_model_is_pointed_out(read):
    assert "not used" in read({"building": {}}, mapping="columns: {width: A.B}").notices
