import pytest
import test_ifc_sketch
from test_ifc_sketch import Sketch

read, sketch = test_ifc_sketch.read, test_ifc_sketch.sketch


def house(sketch):
    """Two storeys of 3.3 m and 3 m under a flat roof, with the levels out of order."""
    roof, upper, ground = (sketch.level(*x) for x in [("L7", 6.3), ("L3", 3.3), ("L1", 0)])
    sketch.room(ground, 3.1)
    sketch.room(upper, 2.8)
    return ground, upper, roof, sketch.deck(roof)


def test_footings_landings_and_the_roof_are_no_storeys(read, sketch):
    _, upper, roof, deck = house(sketch)
    sketch.block("IfcFooting", 10, 1, 0.4, at=(0, 0, -1.6), level=sketch.level("Footings", -1.2))
    garage = sketch.deck(sketch.level("Garage", -0.15), 4, 4)
    sketch.deck(sketch.level("Landing", 1.65), 2, 1)
    sketch.room(roof, 0.9, slab=False)
    found = read(sketch)
    assert found.storeys() == [("L1", 3.3), ("L3", 3)]
    assert found.overall() == (2, 6.3)
    assert found.place("building.height").inferred and found.place("building.storey_count").inferred
    assert found.of("slabs", deck, "storey") == f"storeys[{upper.GlobalId}]"
    assert found.of("slabs", garage, "storey") == f"storeys[{found.ids('storeys')[0]}]"


def test_the_terrain_gives_the_height_to_the_soffit(read, sketch):
    house(sketch)
    sketch.building.ElevationOfRefHeight, sketch.building.ElevationOfTerrain = 25.0, 24.1
    assert read(sketch).overall() == (2, 0.9 + 6.1)


def test_a_basement_leaves_the_count_open(read, sketch):
    house(sketch)
    sketch.room(sketch.level("L0", -2.8), 2.6)
    found = read(sketch)
    assert found.storeys()[0] == ("L0", 2.8) and found.overall() == (None, None)


def test_an_attic_has_no_height(read, sketch):
    roof = house(sketch)[2]
    sketch.room(roof, 2.5, slab=False)
    slope = sketch.outline((0, 0), (4, 3), (4, 3.25), (0, 0.25))
    sketch.element("IfcSlab", sketch.prism(slope, 6, z=(0, -1, 0)), at=(0, 6, 6.3))
    found = read(sketch)
    assert found.storeys()[-1] == ("L7", None) and found.overall() == (None, None)


def test_a_room_on_the_roof_leaves_the_count_open(read, sketch):
    sketch.room(house(sketch)[2], 2.3, 3, 3, slab=False)
    sketch.deck(sketch.level("Stair head", 8.8), 3, 3)
    found = read(sketch)
    assert found.storeys()[-1] == ("L7", 2.5) and found.overall() == (None, None)


def test_a_tall_parapet_and_raised_roof_beams(read, sketch):
    sketch.room(sketch.level("Hall", 0), 3)
    roof = sketch.level("Eaves", 3)
    sketch.block("IfcWall", 10, 0.2, 2.2, at=(0, 0, 3), level=roof)
    assert read(sketch).overall() == (1, 3)
    sketch.block("IfcBeam", 10, 0.2, 0.3, at=(0, 3, 4), level=roof)
    assert read(sketch).overall() == (1, None)


def test_a_top_storey_with_no_level_above_it(read, sketch):
    sketch.room(sketch.level("Hall", 0), 4)
    sketch.block("IfcSlab", 10, 6, 0.2, at=(0, 0, 4))
    found = read(sketch)
    assert found.storeys() == [("Hall", 4.2)] and found.overall() == (1, 4.2)


def test_a_level_that_walls_only_pass_does_not_halve_a_storey(read, sketch):
    sketch.room(sketch.level("Hall", 0), 7.8)
    sketch.level("Crane rail", 4)
    sketch.deck(sketch.level("Roof", 8))
    found = read(sketch)
    assert found.storeys() == [("Hall", None)] and found.overall() == (None, None)
    assert read(sketch, mapping="ignore: {storeys: Crane rail}").overall() == (1, 8)


def test_levels_above_a_half_drawn_model_are_not_forgotten(read, sketch):
    levels = [sketch.level(f"L{n}", 3 * n) for n in range(6)]
    sketch.room(levels[0], 2.8)
    found = read(sketch)
    assert len(found.storeys()) == 5 and found.overall() == (None, None)


@pytest.mark.parametrize("name", ["Undefined", "Level 1"])
def test_one_level_for_several_floors_gives_no_storeys(read, sketch, name):
    level = sketch.level(name, 0)
    sketch.room(level, 9)
    for z in (3, 6, 9):
        sketch.block("IfcSlab", 10, 6, 0.2, at=(0, 0, z), level=level)
    found = read(sketch)
    assert found.ids("storeys") is None and found.overall() == (None, None)
    assert len(found.ids("walls")) == 4


def test_two_buildings_give_no_overall_sizes(read, sketch):
    house(sketch)
    sketch.room(sketch.level("Annex", 0, sketch.root("IfcBuilding")), 3)
    found = read(sketch)
    assert found.ids("storeys") is None and found.value("building.length") is None


def test_a_storey_is_reached_through_an_assembly_and_checked_against_the_body(read, sketch):
    ground, upper, *_ = house(sketch)
    part, astray = sketch.element("IfcBeam"), sketch.block("IfcColumn", 0.4, 0.4, 3, at=(1, 1, 3.3))
    sketch.join(sketch.element("IfcElementAssembly", level=upper), part)
    sketch.contain(ground, astray)
    found = read(sketch)
    assert found.of("beams", part, "storey") == f"storeys[{upper.GlobalId}]"
    assert found.of("columns", astray, "storey") == f"storeys[{upper.GlobalId}]"
    assert "lies in another storey" in found.notices


def test_the_plan_follows_a_turned_building(read, sketch):
    ground, *_ = house(sketch)
    sketch.block("IfcSlab", 30, 30, 0.1, at=(-9, -9, -0.1), name="Paving", level=ground)
    site = sketch.placement((5e5, 4e6, 0), turn=15)
    for element in sketch.file.by_type("IfcElement"):
        element.ObjectPlacement.PlacementRelTo = site
    found = read(sketch)
    assert [found.value(f"building.{side}") for side in ("length", "width")] == [10, 6]
    assert found.of("storeys", ground, "length", "width") == [10, 6]


def test_levels_placed_at_one_point_go_by_their_elevation(read, sketch):
    for level in house(sketch)[:3]:
        level.ObjectPlacement = sketch.placement()
    assert read(sketch).storeys() == [("L1", 3.3), ("L3", 3)]


def test_two_models_of_one_building_share_its_storeys(read, sketch):
    ground, *_ = house(sketch)
    frame = Sketch(unit="mm")
    column = frame.block("IfcColumn", 400, 400, 3100, at=(900, 900, 0), level=frame.level("G", 0))
    found = read(frame, sketch)
    assert found.storeys() == [("L1", 3.3), ("L3", 3)]
    assert found.of("columns", column, "storey") == f"storeys[{ground.GlobalId}]"
