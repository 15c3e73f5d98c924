"""Reads properties, quantities and materials. An occurrence inherits from its type."""

from collections.abc import Iterable, Iterator
from typing import Any

from .model import OWN_SET, Layer, Property
from .opening import Units

_QUANTITIES = {"IfcQuantityWeight": "IfcMassMeasure", "IfcQuantityNumber": "IfcReal"}


def text_of(value: object) -> str:
    """Some exporters write `*` for an attribute that is not set."""
    return " ".join(value.split()) if isinstance(value, str) else ""


def entities(value: Any) -> list[Any]:
    """Whatever entities an attribute holds: one, several or none."""
    return [
        each
        for each in (value if isinstance(value, tuple | list) else [value])
        if hasattr(each, "is_a")
    ]


def related(thing: Any, inverse: str, attribute: str) -> list[Any]:
    relations = entities(getattr(thing, inverse, None))
    return [each for link in relations for each in entities(getattr(link, attribute, None))]


def type_of(thing: Any) -> Any:
    inverse = "IsTypedBy" if hasattr(thing, "IsTypedBy") else "IsDefinedBy"
    return next(iter(related(thing, inverse, "RelatingType")), None)


class Properties:
    def __init__(self, units: Units, wanted: Iterable[str]) -> None:
        """Models hold many properties, so only those `wanted` and our own set are read."""
        self.units, self.wanted = units, {name.casefold() for name in wanted}
        self._sets: dict[int, list[Property]] = {}

    def of(self, thing: Any, its_type: Any = None) -> list[Property]:
        """Its own come first, and hide the type's of the same set and name."""
        own = self._in(related(thing, "IsDefinedBy", "RelatingPropertyDefinition"))
        hidden = {each.label for each in own}
        inherited = self._in(entities(getattr(its_type, "HasPropertySets", None)))
        return own + [each for each in inherited if each.label not in hidden]

    def _in(self, sets: list[Any]) -> list[Property]:
        found = []
        for group in sets:
            if group.is_a("IfcPropertySetDefinitionSet"):
                found += self._in(entities(group.wrappedValue))
                continue
            if group.id() not in self._sets:
                members = getattr(group, "HasProperties", None) or getattr(group, "Quantities", ())
                self._sets[group.id()] = list(self._read(text_of(group.Name), members))
            found += self._sets[group.id()]
        return found

    def _read(self, group: str, members: Any) -> Iterator[Property]:
        for member in entities(members):
            name = text_of(member.Name)
            if member.is_a("IfcComplexProperty"):
                yield from self._read(group, member.HasProperties)
            elif name.casefold() in self.wanted or group.casefold() == OWN_SET.casefold():
                is_quantity = member.is_a("IfcPhysicalSimpleQuantity")
                yield Property(group, name, *self._value(member), is_quantity)

    def _value(self, member: Any) -> tuple[str | float | bool | None, str]:
        unit = getattr(member, "Unit", None)
        if member.is_a("IfcPhysicalSimpleQuantity"):
            usual = f"Ifc{member.is_a().removeprefix('IfcQuantity')}Measure"
            value, ifc_type = member[3], _QUANTITIES.get(member.is_a(), usual)
        else:
            names = ("NominalValue", "EnumerationValues", "ListValues")
            values = [each for name in names for each in entities(getattr(member, name, None))]
            if len(values) != 1:
                return None, ""
            value, ifc_type = values[0].wrappedValue, values[0].is_a()
            unit = unit or getattr(getattr(member, "EnumerationReference", None), "Unit", None)
        if isinstance(value, bool):
            return value, ""
        if isinstance(value, int | float):
            return self.units.in_si(float(value), ifc_type, next(iter(entities(unit)), None))
        return (None if ifc_type == "IfcLogical" else text_of(value) or None), ""

    def materials(self, thing: Any, its_type: Any) -> tuple[list[Layer], list[Property]]:
        """Its materials or else its type's, and the properties of those."""
        chosen = related(thing, "HasAssociations", "RelatingMaterial") or related(
            its_type, "HasAssociations", "RelatingMaterial"
        )
        layers: list[Layer] = []
        properties: list[Property] = []
        for material, thickness in (part for each in chosen for part in _parts(each)):
            name, category = (text_of(getattr(material, key, "")) for key in ("Name", "Category"))
            size = thickness * self.units.metres if isinstance(thickness, int | float) else None
            layers.append(Layer(name, category, size))
            for group in entities(getattr(material, "HasProperties", None)):
                properties += self._read(text_of(group.Name), group.Properties)
        return layers, properties


def _parts(material: Any) -> Iterator[tuple[Any, object]]:
    if material.is_a("IfcMaterial"):
        yield material, None
    elif hasattr(material, "Material"):
        yield material.Material, getattr(material, "LayerThickness", None)
    else:
        usages = ("ForLayerSet", "ForProfileSet")
        sets = ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials")
        for name in (*usages, *sets):
            for part in entities(getattr(material, name, None)):
                yield from _parts(part)
