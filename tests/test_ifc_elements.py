import math

import pytest
import test_ifc_sketch
from test_ifc_sketch import Sketch

read, sketch = test_ifc_sketch.read, test_ifc_sketch.sketch
ELL = ((0, 0), (0.8, 0), (0.8, 0.2), (0.2, 0.2), (0.2, 0.8), (0, 0.8))


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize(("unit", "metres"), [("m", 1), ("mm", 0.001), ("ft", 0.3048)])
def test_a_turned_column_in_any_schema_and_unit(read, schema, unit, metres):
    sketch = Sketch(schema, unit)
    sketch.foot()  # defined, but not assigned
    sides = (size / metres for size in (0.5, 0.3, 3))
    column = sketch.block("IfcColumn", *sides, name="K1", at=(7e5, 4e6, 0), turn=37)
    found = read(sketch)
    assert found.of("columns", column, "width", "depth", "height", "diameter") == [
        0.3,
        0.5,
        3,
        None,
    ]
    place = found.place("columns.width", column)
    assert (place.global_id, place.feature, place.inferred) == (column.GlobalId, "body", "")
    assert found.store.collections["columns"].names == {column.GlobalId: "K1"}


def test_a_class_with_no_elements_is_unknown(read, sketch):
    sketch.block("IfcColumn", 0.4, 0.4, 3)
    found = read(sketch)
    assert [found.ids(kind) for kind in ("walls", "footings", "storeys")] == [None] * 3


def test_a_mapped_and_scaled_body(read, sketch):
    source = sketch.add(
        "IfcRepresentationMap", sketch.axes(), sketch.shape(sketch.cuboid(1, 2, 10))
    )
    scaled = sketch.add(
        "IfcCartesianTransformationOperator3D", None, None, sketch.point(0, 0, 0), 0.3
    )
    column = sketch.element("IfcColumn", sketch.add("IfcMappedItem", source, scaled))
    assert read(sketch).of("columns", column, "width", "depth", "height") == [0.3, 0.6, 3]


def test_a_round_column_has_a_diameter_and_no_sides(read, sketch):
    column = sketch.element("IfcColumn", sketch.prism(sketch.circle(0.45), 3))
    assert read(sketch).of("columns", column, "diameter", "width", "net_area") == [0.45, None, None]


def test_a_capital_adds_nothing_to_the_section(read, sketch):
    capital = sketch.cuboid(1, 1, 0.3, at=(-0.3, -0.3, 2.7))
    column = sketch.element("IfcColumn", sketch.cuboid(0.4, 0.4, 2.7), capital)
    assert read(sketch).of("columns", column, "width", "depth", "height") == [0.4, 0.4, 3]


def test_a_concrete_ell_is_not_its_rectangle_but_a_steel_angle_is(read, sketch):
    concrete, steel = (
        sketch.element("IfcColumn", sketch.prism(sketch.outline(*ELL), 3)) for _ in "ab"
    )
    sketch.made_of(concrete, "Concrete")
    sketch.made_of(steel, "Steel S355")
    found = read(sketch)
    assert found.of("columns", concrete, "width", "area") == [None, 80 * 20 + 60 * 20]
    assert found.of("columns", steel, "width", "depth") == [0.8, 0.8]


def test_a_column_with_a_corner_off_keeps_its_true_area(read, sketch):
    profile = sketch.outline((0, 0), (0.4, 0), (0.4, 0.2), (0.2, 0.4), (0, 0.4))
    column = sketch.element("IfcColumn", sketch.prism(profile, 3))
    assert read(sketch).of("columns", column, "width", "area") == [0.4, 1600 - 200]


def test_a_wide_sloping_beam(read, sketch):
    profile = sketch.outline((0, 0), (0.6, 0), (0.6, 0.25), (0, 0.25))
    beam = sketch.element("IfcBeam", sketch.prism(profile, 5, z=(4, 0, 3), x=(0, 1, 0)), turn=20)
    assert read(sketch).of("beams", beam, "width", "depth", "length") == [0.6, 0.25, 5]


@pytest.mark.parametrize(
    ("columns", "span"), [((0, 12), 12.4), ((0, 4, 8, 12), 4), ((0, 5, 12), None), ((4, 8), None)]
)
def test_a_beam_over_several_bays(read, sketch, columns, span):
    for x in columns:
        sketch.block("IfcColumn", 0.4, 0.4, 3, at=(x, 0, 0))
    beam = sketch.block("IfcBeam", 12.4, 0.3, 0.5, at=(0, 0, 3))
    assert read(sketch).of("beams", beam, "length", "span") == [12.4, span]


def test_a_beam_shaped_as_a_panel_is_a_wall_too(read, sketch):
    panel = sketch.block("IfcBeam", 3.3, 0.2, 2.5)
    sketch.block("IfcBeam", 6, 0.3, 0.9)
    found = read(sketch)
    assert found.ids("walls") == [panel.GlobalId] and len(found.ids("beams")) == 2
    assert found.of("walls", panel, "thickness", "length", "height") == [0.2, 3.3, 2.5]
    assert found.place("walls.thickness", panel).inferred


def test_a_pitched_slab_is_measured_square_to_its_face(read, sketch):
    rise = 0.2 / math.cos(math.atan(3 / 4))
    profile = sketch.outline((0, 0), (4, 3), (4, 3 + rise), (0, rise))
    roof = sketch.element("IfcSlab", sketch.prism(profile, 8, z=(0, -1, 0)))
    assert read(sketch).of("slabs", roof, "thickness") == 0.2


def test_a_drop_panel_and_a_pilaster_add_nothing(read, sketch):
    slab = sketch.element(
        "IfcSlab", sketch.cuboid(6, 6, 0.18), sketch.cuboid(2, 2, 0.2, at=(2, 2, -0.2))
    )
    wall = sketch.element(
        "IfcWall", sketch.cuboid(6, 0.15, 3), sketch.cuboid(0.5, 0.2, 3, at=(2, 0.15, 0))
    )
    found = read(sketch)
    assert found.of("slabs", slab, "thickness") == 0.18
    assert found.of("walls", wall, "thickness", "length") == [0.15, 6]


def test_mitred_and_bent_walls(read, sketch):
    mitred = sketch.outline((0, 0), (1, 0), (0.7, 0.3), (0.3, 0.3))
    bent = sketch.outline(
        (0, 0), (5, 0), (5, 4), (4.8, 4), (4.8, 0.2), (0.2, 0.2), (0.2, 4), (0, 4)
    )
    walls = [sketch.element("IfcWall", sketch.prism(profile, 3)) for profile in (mitred, bent)]
    found = read(sketch)
    assert [found.of("walls", w, "thickness", "length") for w in walls] == [[0.3, 1], [0.2, None]]


def test_a_clipped_wall_is_as_high_as_its_body(read, sketch):
    above = sketch.add("IfcHalfSpaceSolid", sketch.add("IfcPlane", sketch.axes((0, 0, 2.9))), False)
    clipped = sketch.add("IfcBooleanClippingResult", "DIFFERENCE", sketch.cuboid(4, 0.3, 7), above)
    wall = sketch.element("IfcWall", clipped)
    assert read(sketch).of("walls", wall, "height") == 2.9


def test_a_wall_made_of_parts(read, sketch):
    wall = sketch.element("IfcWall")
    parts = [sketch.block("IfcBuildingElementPart", 4, 0.1, 3, at=(0, y, 0)) for y in (0, 0.1)]
    sketch.join(wall, *parts)
    assert read(sketch).of("walls", wall, "thickness", "length") == [0.2, 4]


def test_the_body_outweighs_names_and_quantities_with_one_notice_each(read, sketch):
    columns = [sketch.block("IfcColumn", 0.25, 0.3, 3, name="K 400x400") for _ in range(5)]
    for column in columns:
        sketch.quantities(column, Length=3.3)
    sketch.block("IfcColumn", 0.25, 0.3, 3, name="K 300x250")
    found = read(sketch)
    assert found.of("columns", columns[0], "width", "height") == [0.25, 3]
    assert found.notices.count("the name contradicts the body, which is taken (5, such as") == 1
    assert found.notices.count("the declared height contradicts the body") == 1


def test_with_no_body_quantities_serve_in_their_own_units(read):
    sketch = Sketch(unit="mm")
    wall = sketch.element("IfcWall")
    sketch.quantities(wall, NominalWidth=250)
    sketch.quantities(wall, sketch.foot(), Length=10)
    found = read(sketch)
    assert found.of("walls", wall, "thickness", "length", "height") == [0.25, 3.048, None]
    place = found.place("walls.length", wall)
    assert place.feature == "BaseQuantities.Length" and place.inferred


def test_an_opening_is_measured_along_its_wall(read, sketch):
    wall, slab = sketch.block("IfcWall", 6, 0.3, 3, turn=30), sketch.block("IfcSlab", 6, 6, 0.2)
    window, shaft = (sketch.block("IfcOpeningElement", 0.6, 1.2, 1.5, turn=30) for _ in "ab")
    for host, void in ((wall, window), (slab, shaft)):
        sketch.root("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=void)
    found = read(sketch)
    assert found.ids("openings") == [window.GlobalId]
    assert found.of("openings", window, "width", "height", "wall") == [
        0.6,
        1.5,
        f"walls[{wall.GlobalId}]",
    ]
    assert found.of("walls", wall, "thickness") == 0.3


def test_footings_and_piles(read, sketch):
    pad = sketch.block("IfcFooting", 1.5, 2, 0.5, PredefinedType="PAD_FOOTING", turn=10)
    corner = sketch.outline((0, 0), (9, 0), (9, 0.8), (0.8, 0.8), (0.8, 7), (0, 7))
    strip = sketch.element("IfcFooting", sketch.prism(corner, 0.4), PredefinedType="STRIP_FOOTING")
    base = sketch.block("IfcSlab", 12, 9, 0.6, PredefinedType="BASESLAB")
    pile = sketch.element("IfcPile", sketch.prism(sketch.circle(0.6), 14))
    found, facts = read(sketch), ("kind", "width", "length", "thickness")
    assert found.of("footings", pad, *facts) == ["pad", 1.5, 2, 0.5]
    assert found.of("footings", strip, *facts) == ["strip", 0.8, None, 0.4]
    assert found.of("footings", base, *facts) == [None, 9, 12, 0.6]
    assert found.of("footings", pile, "kind", "pile_diameter", "pile_length") == ["piled", 0.6, 14]


@pytest.mark.parametrize(
    ("name", "material", "grade"),
    [
        ("Бетон В22,5 W6", "concrete", "B22,5"),
        ("Dəmir-beton B30", "concrete", "B30"),
        ("B25", "concrete", "B25"),
        ("Stahlbeton C25/30", "concrete", None),
        ("Concrete with B500 bars", "concrete", None),
        ("Concrete B27", "concrete", None),
        ("Concrete Masonry Units", "masonry", None),
        ("Сталь С245", "steel", None),
        ("Glulam", "timber", None),
        ("Default", None, None),
    ],
)
def test_materials_by_name_from_the_type(read, sketch, name, material, grade):
    column = sketch.block("IfcColumn", 0.4, 0.4, 3)
    sketch.made_of(sketch.typed(column), name)
    assert read(sketch).of("columns", column, "material", "concrete_class") == [material, grade]


def test_insulation_bears_no_load(read, sketch):
    lined, mixed = (sketch.block("IfcWall", 5, 0.4, 3) for _ in "ab")
    sketch.made_of(lined, {"Plaster": 0.02, "Concrete B20": 0.14, "Mineral wool": 0.24})
    sketch.made_of(mixed, {"Brick": 0.25, "Concrete": 0.15})
    found, facts = read(sketch), ("material", "thickness", "bearing_thickness")
    assert found.of("walls", lined, *facts) == ["concrete", 0.4, 0.14]
    assert found.of("walls", mixed, *facts) == [None, 0.4, 0.15]


def test_classes_that_disagree_give_none(read, sketch):
    column = sketch.block("IfcColumn", 0.4, 0.4, 3)
    sketch.made_of(column, "Concrete B30")
    sketch.properties(column, "Pset_ConcreteElementGeneral", StrengthClass="B15")
    found = read(sketch)
    assert found.of("columns", column, "concrete_class") is None and "disagree" in found.notices


def test_an_element_marked_as_bearing_nothing_is_kept(read, sketch):
    wall = sketch.block("IfcWall", 5, 0.3, 3)
    sketch.properties(wall, "Pset_WallCommon", LoadBearing=False)
    found = read(sketch)
    assert found.ids("walls") == [wall.GlobalId] and "not load-bearing but kept" in found.notices


def test_a_grid_placement(read):
    sketch = Sketch("IFC4X3")

    def axis(*ends):
        line = sketch.add("IfcPolyline", [sketch.point(*end) for end in ends])
        return sketch.add("IfcGridAxis", None, line, True)

    along = [axis((0, y), (20, y)) for y in (0, 6)]
    across = [axis((x, 0), (x, 20)) for x in (0, 9)]
    grid = sketch.root("IfcGrid", ObjectPlacement=sketch.placement(), UAxes=along, VAxes=across)
    for axes, offsets in (
        ((along[0], across[0]), (0.0, 0.0)),
        ((along[1], across[1]), (1.0, -2.0)),
    ):
        crossing = sketch.add("IfcVirtualGridIntersection", axes, offsets)
        column = sketch.block("IfcColumn", 0.4, 0.4, 3)
        column.ObjectPlacement = sketch.add("IfcGridPlacement", grid.ObjectPlacement, crossing)
    sketch.block("IfcBeam", 5, 0.3, 0.4, at=(0, 0, 3))
    found = read(sketch)
    assert [found.value(f"building.{side}") for side in ("length", "width")] == [11.4, 7.4]
