"""Walks a model with IfcOpenShell, and hands on its levels and elements as plain data."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..errors import Place
from .model import KINDS, MAX_COORDINATE, Element, Level, Mesh, Model, Thing
from .opening import Units, open_model
from .placements import Placements
from .properties import Properties, entities, related, text_of, type_of

# What may bear load but is not read, so that the user can be told.
_UNREAD = ("IfcMember", "IfcPlate", "IfcBuildingElementProxy")
_BODIES = ("body", "body-fallback", "facetation", "")
_FLAT = ("curve", "point", "annotation", "boundingbox", "geometric", "fillarea")
_MAX_DEPTH = 50  # of assemblies within assemblies


class Request(NamedTuple):
    path: Path
    shown_as: str
    wanted: frozenset[str]  # names of properties
    start: int = 0  # the first element to survey


def survey(request: Request) -> Iterator[Model | Element]:
    """First the model, whose elements are bare names; then each of those in full."""
    surveyor = _Surveyor(request)
    model = surveyor.outline()
    yield model
    for bare in model.elements[request.start :]:
        yield surveyor.in_full(bare)


class _Surveyor:
    def __init__(self, request: Request) -> None:
        import ifcopenshell.geom

        self.file, place = request.shown_as, Place(request.shown_as)
        self.parsed, self.faults = open_model(request.path, place)
        units = Units(self.parsed, place)
        self.metres = units.metres
        self.placements = Placements(units.metres)
        self.properties = Properties(units, request.wanted)
        geom: Any = ifcopenshell.geom
        settings = geom.settings()
        settings.set("no-normals", True)
        # The first is several times faster, and the second copes with more.
        names = ("hybrid-cgal-simple-opencascade", "opencascade")
        self.kernels = [geom.kernel(settings, self.parsed, name) for name in names]

    def outline(self) -> Model:
        every = self.parsed.by_type
        model = Model(
            self.file,
            [self._described(site) for site in every("IfcSite")],
            [self._described(building) for building in every("IfcBuilding")],
            self._levels(),
            [
                Element(*self._identity(each), ifc_class=name, damaged=True)
                for name in KINDS
                for each in sorted(every(name), key=lambda each: each.id())
            ],
            faults=self.faults,
        )
        if len(model.buildings) == 1:
            model.terrain = self._terrain(every("IfcBuilding")[0])
        unread = {name: every(name) for name in _UNREAD}
        unread |= {
            f"{name} that fills no opening": [each for each in every(name) if not each.FillsVoids]
            for name in ("IfcDoor", "IfcWindow")
        }
        model.unread = {
            name: [Thing(*self._identity(each)) for each in found] for name, found in unread.items()
        }
        return model

    def _identity(self, entity: Any) -> tuple[str, int, str, str]:
        global_id, name = (text_of(_attribute(entity, key)) for key in ("GlobalId", "Name"))
        return self.file, entity.id(), global_id or f"#{entity.id()}", name

    def _described(self, entity: Any) -> Thing:
        return Thing(*self._identity(entity), self.properties.of(entity))

    def _length(self, entity: Any, attribute: str) -> float | None:
        value = _attribute(entity, attribute)
        length = value * self.metres if isinstance(value, int | float) else MAX_COORDINATE
        return length if abs(length) < MAX_COORDINATE else None

    def _height_of(self, entity: Any) -> float | None:
        matrix = self.placements.of(entity)
        return None if matrix is None else float(matrix[2, 3])

    def _terrain(self, building: Any) -> float | None:
        ground, zero = (self._length(building, f"ElevationOf{x}") for x in ("Terrain", "RefHeight"))
        if ground is None or zero is None or ground == zero == 0:  # two zeros are a default
            return None
        return (self._height_of(building) or 0) + ground - zero

    def _levels(self) -> list[Level]:
        storeys = self.parsed.by_type("IfcBuildingStorey")
        placed = [self._height_of(each) for each in storeys]
        # Some exporters put every level at one point, and tell them apart by Elevation alone.
        by_placement = len({round(z, 3) for z in placed if z is not None}) > 1
        levels = []
        for storey, z in zip(storeys, placed, strict=True):
            building = _enclosing(storey, "IfcBuilding")
            zero = self._height_of(building) or 0
            stated = self._length(storey, "Elevation")
            if stated is not None and (z is None or not (by_placement or len(storeys) == 1)):
                z = zero + stated
            if stated is None and z is not None:
                stated = z - zero
            properties, owner = self.properties.of(storey), building.id() if building else 0
            levels.append(Level(*self._identity(storey), properties, z, stated, owner))
        return levels

    def in_full(self, bare: Element) -> Element:
        entity, element = self.parsed.by_id(bare.step), replace(bare, damaged=False)
        for read in (self._locate, self._describe, self._shape):
            try:
                read(entity, element)
            except Exception:  # whatever is wrong with one part of one element, the rest stands
                element.damaged = True
        return element

    def _locate(self, entity: Any, element: Element) -> None:
        level = _enclosing(entity, "IfcBuildingStorey")
        element.level = level.id() if level else 0
        for host in related(entity, "VoidsElements", "RelatingBuildingElement"):
            element.host = (_enclosing(host, "IfcWall") or host).id()

    def _describe(self, entity: Any, element: Element) -> None:
        its_type = type_of(entity)
        kinds = [text_of(_attribute(each, "PredefinedType")) for each in (entity, its_type)]
        element.predefined = next((kind for kind in kinds if kind not in ("", "NOTDEFINED")), "")
        names = [_attribute(entity, "ObjectType"), _attribute(its_type, "Name")]
        element.type_names = [name for name in map(text_of, names) if name]
        element.properties = self.properties.of(entity, its_type)
        element.layers, of_materials = self.properties.materials(entity, its_type)
        for part in [] if element.layers else _parts(entity):
            element.layers += self.properties.materials(part, type_of(part))[0]
        own = {each.label for each in element.properties}
        element.properties += [each for each in of_materials if each.label not in own]

    def _shape(self, entity: Any, element: Element) -> None:
        products = [entity] if _bodies(entity) else _parts(entity)
        meshes = [self._mesh(each, body) for each in products for body in _bodies(each)]
        if meshes and (len(products) == 1 or all(mesh.located for mesh in meshes)):
            starts = np.cumsum([0, *(len(mesh.points) for mesh in meshes[:-1])])
            element.mesh = Mesh(
                np.vstack([mesh.points for mesh in meshes]),
                np.vstack([m.triangles + at for m, at in zip(meshes, starts, strict=True)]),
                meshes[0].located,
            )

    def _mesh(self, product: Any, body: Any) -> Mesh:
        """Of the representation and not the product, so that openings are not cut out of it."""
        for kernel in self.kernels:
            with suppress(RuntimeError):
                shape = kernel.create_shape(body)
                points = np.array(shape.verts, float).reshape(-1, 3)
                triangles = np.array(shape.faces, np.int64).reshape(-1, 3)
                if len(triangles) and (np.abs(points) < MAX_COORDINATE).all():
                    matrix = self.placements.of(product)
                    if matrix is None:
                        return Mesh(points, triangles, located=False)
                    return Mesh(points @ matrix[:3, :3].T + matrix[:3, 3], triangles)
        raise ValueError("the body has no shape")


def _attribute(entity: Any, name: str) -> object:
    try:
        return getattr(entity, name, None)
    except (RuntimeError, IndexError):  # a line with too few attributes
        return None


def _enclosing(entity: Any, ifc_class: str) -> Any:
    """The entity itself, or what holds it through assemblies, spaces and hosts."""
    for _ in range(_MAX_DEPTH):
        if entity is None or entity.is_a(ifc_class):
            return entity
        holders = (
            related(entity, "ContainedInStructure", "RelatingStructure")
            or related(entity, "Decomposes", "RelatingObject")
            or related(entity, "VoidsElements", "RelatingBuildingElement")
        )
        entity = next(iter(holders), None)
    return None


def _parts(entity: Any) -> list[Any]:
    parts = related(entity, "IsDecomposedBy", "RelatedObjects")
    return [part for part in parts if part.is_a("IfcBuildingElementPart")]


def _bodies(product: Any) -> list[Any]:
    shapes = entities(getattr(_attribute(product, "Representation"), "Representations", None))
    for identifier in _BODIES:
        found = [
            shape
            for shape in shapes
            if text_of(shape.RepresentationIdentifier).lower() == identifier
            and not text_of(shape.RepresentationType).lower().startswith(_FLAT)
        ]
        if found:  # those in other contexts show the same body again
            return [each for each in found if each.ContextOfItems == found[0].ContextOfItems]
    return []
