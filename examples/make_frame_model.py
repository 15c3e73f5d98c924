"""Writes frame.ifc: a three-storey concrete frame of three bays by two, in millimetres."""

import uuid
from itertools import count, pairwise, product
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid

XS, YS = (0, 6000, 12000, 18000), (0, 6000, 12000)
LEVELS = {"Ground floor": 0, "First floor": 3300, "Second floor": 6600, "Roof": 9900}
COLUMN, BEAM_WIDTH, BEAM_DEPTH, SLAB = 500, 300, 500, 200

model: Any = ifcopenshell.file(schema="IFC4")
model.header.file_name.name, model.header.file_name.time_stamp = "frame.ifc", "2026-01-01T00:00:00"
add, numbers = model.create_entity, count()


def rooted(ifc_class: str, name: str | None = None, **attributes: Any) -> Any:
    """Its GlobalId is the same in every run."""
    own = uuid.uuid5(uuid.NAMESPACE_OID, f"frame {next(numbers)}").hex
    return add(ifc_class, GlobalId=ifcopenshell.guid.compress(own), Name=name, **attributes)


def axes(*origin: float) -> Any:
    return add("IfcAxis2Placement3D", add("IfcCartesianPoint", [float(each) for each in origin]))


def block(ifc_class: str, name: str, base: tuple[float, ...], sides: tuple[float, ...]) -> Any:
    """`base` is the middle of its underside."""
    profile = add("IfcRectangleProfileDef", "AREA", XDim=sides[0], YDim=sides[1])
    solid = add("IfcExtrudedAreaSolid", profile, None, up, sides[2])
    body = add("IfcShapeRepresentation", context, "Body", "SweptSolid", [solid])
    return rooted(
        ifc_class,
        name,
        ObjectPlacement=add("IfcLocalPlacement", None, axes(*base)),
        Representation=add("IfcProductDefinitionShape", Representations=[body]),
    )


def storey_members(number: int, floor: float, top: float) -> list[Any]:
    members, soffit = [], top - BEAM_DEPTH
    for at, (y, x) in enumerate(product(YS, XS), 1):
        sides = (COLUMN, COLUMN, top - floor)
        members.append(block("IfcColumn", f"C{number}-{at}", (x, y, floor), sides))
    runs: list[tuple[float, ...]] = []
    runs += [((a + b) / 2, y, b - a, BEAM_WIDTH) for y in YS for a, b in pairwise(XS)]
    runs += [(x, (a + b) / 2, BEAM_WIDTH, b - a) for x in XS for a, b in pairwise(YS)]
    for at, run in enumerate(runs, 1):
        members.append(
            block("IfcBeam", f"B{number}-{at}", (*run[:2], soffit), (*run[2:], BEAM_DEPTH))
        )
    middle, sides = (XS[-1] / 2, YS[-1] / 2, top - SLAB), (XS[-1] + COLUMN, YS[-1] + COLUMN, SLAB)
    return [*members, block("IfcSlab", f"S{number}", middle, sides)]


up = add("IfcDirection", (0.0, 0.0, 1.0))
context = add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, axes(0, 0, 0))
units = add("IfcUnitAssignment", [add("IfcSIUnit", None, "LENGTHUNIT", "MILLI", "METRE")])
project = rooted("IfcProject", "Frame", RepresentationContexts=[context], UnitsInContext=units)
building = rooted("IfcBuilding", "Frame")
levels = [
    rooted(
        "IfcBuildingStorey",
        name,
        ObjectPlacement=add("IfcLocalPlacement", None, axes(0, 0, z)),
        Elevation=z,
    )
    for name, z in LEVELS.items()
]
rooted("IfcRelAggregates", RelatingObject=project, RelatedObjects=[building])
rooted("IfcRelAggregates", RelatingObject=building, RelatedObjects=levels)
for number, (level, above) in enumerate(pairwise(levels), 1):
    held = storey_members(number, level.Elevation, above.Elevation)
    rooted("IfcRelContainedInSpatialStructure", RelatingStructure=level, RelatedElements=held)
rooted(
    "IfcRelAssociatesMaterial",
    RelatedObjects=model.by_type("IfcElement"),
    RelatingMaterial=add("IfcMaterial", "Concrete B25"),
)
model.write(str(Path(__file__).with_name("frame.ifc")))
