"""Builds the small models that the IFC tests read. Sizes are in the model's own unit."""

import math

import ifcopenshell
import ifcopenshell.guid
import pytest

from normtrace import Report
from normtrace.engine.results import Results
from normtrace.facts.ifc import process, survey
from normtrace.facts.reading import read_facts


class Sketch:
    def __init__(self, schema="IFC4", unit="m"):
        self.file = ifcopenshell.file(schema=schema)
        self.add = self.file.create_entity
        self.context = self.add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5)
        self.context.WorldCoordinateSystem = self.axes()
        length = self.si("LENGTHUNIT", "METRE", "MILLI" if unit == "mm" else None)
        units = [self.foot() if unit == "ft" else length] if unit else []
        self.project = self.root("IfcProject", RepresentationContexts=[self.context])
        self.project.UnitsInContext = self.add("IfcUnitAssignment", units)
        self.building = self.root("IfcBuilding", ObjectPlacement=self.placement())
        self.join(self.project, self.building)

    def root(self, ifc_class, name=None, **attributes):
        return self.add(ifc_class, GlobalId=ifcopenshell.guid.new(), Name=name, **attributes)

    def si(self, measure, name, prefix=None):
        return self.add("IfcSIUnit", UnitType=measure, Prefix=prefix, Name=name)

    def foot(self):
        size = self.add("IfcLengthMeasure", 0.3048)
        factor = self.add("IfcMeasureWithUnit", size, self.si("LENGTHUNIT", "METRE"))
        powers = self.add("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
        return self.add("IfcConversionBasedUnit", powers, "LENGTHUNIT", "FOOT", factor)

    def point(self, *at):
        return self.add("IfcCartesianPoint", [float(each) for each in at])

    def direction(self, *along):
        return self.add("IfcDirection", [float(each) for each in along])

    def axes(self, at=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.add(
            "IfcAxis2Placement3D", self.point(*at), self.direction(*z), self.direction(*x)
        )

    def placement(self, at=(0, 0, 0), turn=0, within=None):
        x = (math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0)
        return self.add("IfcLocalPlacement", within, self.axes(at, x=x))

    def join(self, whole, *parts):
        self.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)

    def contain(self, level, element):
        self.root(
            "IfcRelContainedInSpatialStructure", RelatingStructure=level, RelatedElements=[element]
        )

    def level(self, name, z, building=None):
        level = self.root("IfcBuildingStorey", name, Elevation=float(z))
        level.ObjectPlacement = self.placement((0, 0, z))
        self.join(building or self.building, level)
        return level

    def outline(self, *corners):
        line = self.add("IfcPolyline", [self.point(*each) for each in (*corners, corners[0])])
        return self.add("IfcArbitraryClosedProfileDef", "AREA", None, line)

    def circle(self, diameter):
        centre = self.add("IfcAxis2Placement2D", self.point(0, 0))
        return self.add("IfcCircleProfileDef", "AREA", None, centre, diameter / 2)

    def prism(self, profile, depth, **axes):
        return self.add(
            "IfcExtrudedAreaSolid",
            profile,
            self.axes(**axes),
            self.direction(0, 0, 1),
            float(depth),
        )

    def cuboid(self, x, y, z, at=(0, 0, 0)):
        return self.prism(self.outline((0, 0), (x, 0), (x, y), (0, y)), z, at=at)

    def shape(self, *items, kind="SweptSolid"):
        return self.add("IfcShapeRepresentation", self.context, "Body", kind, items)

    def element(self, ifc_class, *items, name=None, at=(0, 0, 0), turn=0, level=None, **more):
        element = self.root(ifc_class, name, ObjectPlacement=self.placement(at, turn), **more)
        if items:
            shapes = [self.shape(*items)]
            element.Representation = self.add("IfcProductDefinitionShape", Representations=shapes)
        if level:
            self.contain(level, element)
        return element

    def block(self, ifc_class, *sides, **more):
        return self.element(ifc_class, self.cuboid(*sides), **more)

    def room(self, level, height, x=10, y=6, slab=True):
        """Four walls on a slab, `x` by `y` over their faces."""
        z = level.Elevation
        for sides, at in [((x, 0.2), (0, 0)), ((x, 0.2), (0, y - 0.2))]:
            self.block("IfcWall", *sides, height, at=(*at, z), level=level)
        for sides, at in [((0.2, y), (0, 0)), ((0.2, y), (x - 0.2, 0))]:
            self.block("IfcWall", *sides, height, at=(*at, z), level=level)
        if slab:
            self.deck(level, x, y)

    def deck(self, level, x=10, y=6):
        return self.block("IfcSlab", x, y, 0.2, at=(0, 0, level.Elevation - 0.2), level=level)

    def properties(self, owner, group, **values):
        """A value is plain, or an IFC type with a value and perhaps a unit."""
        members = []
        for name, value in values.items():
            plain = {bool: "IfcBoolean", str: "IfcLabel", float: "IfcReal"}.get(type(value))
            ifc_type, value, *unit = (plain, value) if plain else value
            members.append(
                self.add("IfcPropertySingleValue", name, None, self.add(ifc_type, value), *unit)
            )
        self._define(owner, self.root("IfcPropertySet", group, HasProperties=members))

    def quantities(self, owner, unit=None, **lengths):
        members = [
            self.add("IfcQuantityLength", k, None, unit, float(v)) for k, v in lengths.items()
        ]
        self._define(owner, self.root("IfcElementQuantity", "BaseQuantities", Quantities=members))

    def _define(self, owner, group):
        if owner.is_a("IfcTypeObject"):
            owner.HasPropertySets = [*(owner.HasPropertySets or ()), group]
        else:
            self.root(
                "IfcRelDefinesByProperties",
                RelatedObjects=[owner],
                RelatingPropertyDefinition=group,
            )

    def typed(self, *elements):
        its_type = self.root(f"{elements[0].is_a()}Type", "Type")
        self.root("IfcRelDefinesByType", RelatedObjects=elements, RelatingType=its_type)
        return its_type

    def made_of(self, owner, material):
        """A name, or layers as names with thicknesses."""
        if isinstance(material, str):
            chosen = self.add("IfcMaterial", material)
        else:
            layers = [
                self.add("IfcMaterialLayer", self.add("IfcMaterial", n), t)
                for n, t in material.items()
            ]
            chosen = self.add("IfcMaterialLayerSet", layers)
        self.root("IfcRelAssociatesMaterial", RelatedObjects=[owner], RelatingMaterial=chosen)

    def save(self, path):
        self.file.write(str(path))
        return path


class Outcome:
    def __init__(self, program, sources, **options):
        self.store = read_facts(sources, program, **options)
        self.report = Report(Results(program, self.store, []))
        self.ids, self.value = self.report.ids, self.report.value
        self.notices = "\n".join(map(str, self.store.notices))

    def of(self, kind, element, *facts):
        values = [self.value(f"{kind}[{element.GlobalId}].{fact}") for fact in facts]
        return values if facts[1:] else values[0]

    def place(self, fact, element=None):
        row = self.ids(fact.partition(".")[0]).index(element.GlobalId) if element else 0
        return self.store.columns[fact].origins[row][0]

    def storeys(self):
        names = self.store.collections["storeys"].names
        return [(names[own], self.value(f"storeys[{own}].height")) for own in self.ids("storeys")]

    def overall(self):
        return self.value("building.storey_count"), self.value("building.height")


@pytest.fixture
def read(built_in, tmp_path, monkeypatch):
    """Surveys in this process, since starting one for each model would take most of the time."""
    monkeypatch.setattr(process, "survey_apart", survey.survey)

    def outcome(*sources, mapping=None, **options):
        if mapping:
            options["mapping"] = tmp_path / "mapping.yaml"
            options["mapping"].write_text(mapping, "utf-8")
        saved = [
            each.save(tmp_path / f"{at}.ifc") if isinstance(each, Sketch) else each
            for at, each in enumerate(sources)
        ]
        return Outcome(built_in.program, saved, **options)

    return outcome


@pytest.fixture
def sketch():
    return Sketch()
