"""An element's dimensions: from its body, or failing that from what the model declares."""

import re
from collections.abc import Iterator

import numpy as np

from ...dsl.language import say
from .findings import TOLERANCE, Facts, Found, Remarks, metres
from .geometry import UP, Body, Gauge, Section
from .materials import core_thickness, layers_thickness
from .model import Array, Element

# By IFC class, the base quantities that state each fact.
QUANTITIES: dict[str, dict[str, tuple[str, ...]]] = {
    "IfcColumn": {"height": ("Length", "Height")},
    "IfcBeam": {"length": ("Length",)},
    "IfcSlab": {"thickness": ("Width", "Depth", "Thickness")},
    "IfcWall": {"thickness": ("Width",), "length": ("Length",), "height": ("Height",)},
    "IfcOpeningElement": {"width": ("Width",), "height": ("Height",)},
    "IfcFooting": {"width": ("Width",), "length": ("Length",), "thickness": ("Height",)},
    "IfcPile": {"pile_length": ("Length",)},
}
QUANTITY_NAMES = {
    prefix + name
    for facts in QUANTITIES.values()
    for names in facts.values()
    for name in names
    for prefix in ("", "Nominal")
}
_BODY = "body"
_SOLID = 0.9  # of its rectangle; chamfers and ducts leave more than this
_SOLID_COLUMN = 0.8  # less is allowed, as its true area is given too
_THIN_WALLED = 0.35
_NUMBER = r"\d+(?:\.\d+)?"
_PRODUCT = re.compile(rf"(?<![\d.]){_NUMBER}(?: ?[x×х*] ?{_NUMBER}){{1,2}}", re.IGNORECASE)
_SIZE = re.compile(rf"(?<![\d./,])({_NUMBER}) ?(mm|мм|cm|см|\")", re.IGNORECASE)
_UNITS = {"mm": 1e-3, "мм": 1e-3, "cm": 1e-2, "см": 1e-2, '"': 0.0254}


def column(element: Element, body: Body, material: str, remarks: Remarks) -> Facts:
    axis = int(np.abs(body.box.axes @ UP).argmax())
    facts = {"height": Found(float(body.box.sides[axis]), _BODY)}
    section = body.section(axis)
    if section and material != "steel" and _THIN_WALLED <= section.fill < 0.99:
        facts["net_area"] = Found(f"{section.area * 1e4:.2f} cm2", _BODY, _least(section))
    if section and _is_described_by_its_sides(section, _SOLID_COLUMN, element, material, remarks):
        reason = _least(section)
        if section.diameter:
            return facts | {"diameter": Found(section.diameter, _BODY, reason)}
        width, depth = sorted(section.sides)
        facts |= {"width": Found(width, _BODY, reason), "depth": Found(depth, _BODY, reason)}
    return facts


def pile(element: Element, body: Body, material: str, remarks: Remarks) -> Facts:
    sizes = column(element, body, material, remarks)
    reason = say("the whole pile is taken to be in the ground")
    facts = {"pile_length": sizes["height"]._replace(inferred=reason)}
    if "diameter" in sizes:
        facts["pile_diameter"] = sizes["diameter"]
    elif "width" in sizes:
        facts["pile_diameter"] = sizes["width"]._replace(
            inferred=say("the lesser side of its section")
        )
    return facts


def beam_axis(body: Body) -> int:
    """The longest side, unless that is the height of a short, deep beam."""
    sides, steep = body.box.sides, np.abs(body.box.axes @ UP) > 0.99
    is_slender = sides.max() > 4 * np.sort(sides)[1]
    return int(sides.argmax() if is_slender else np.where(steep, 0, sides).argmax())


def beam(element: Element, body: Body, material: str, remarks: Remarks) -> Facts:
    axis, box = beam_axis(body), body.box
    section = body.section(axis)
    if section is None:
        return {}
    across = [each for each in range(3) if each != axis]
    deep = int(np.abs(box.axes[across] @ UP).argmax())
    width, depth = section.sides[1 - deep], section.sides[deep]
    facts = {"depth": Found(section.diameter or depth, _BODY, _least(section))}
    if _is_described_by_its_sides(section, _SOLID, element, material, remarks):
        facts["width"] = Found(section.diameter or width, _BODY, _least(section))
    if box.sides[across[1 - deep]] > 2 * width:
        remarks.add(say("it is not straight, so its length is unknown"), element)
    else:
        facts["length"] = Found(float(box.sides[axis]), _BODY)
    return facts


def _is_described_by_its_sides(
    section: Section, solid: float, element: Element, material: str, remarks: Remarks
) -> bool:
    """A rolled section goes by its overall size. For a concrete L, T or tube that would mislead."""
    if section.fill >= solid or material in ("steel", "timber"):
        return True
    if not material and 0 < section.fill < _THIN_WALLED:
        return True
    remarks.add(
        say("the section is no solid rectangle or circle, so its sides are unknown"), element
    )
    return False


def _least(measured: Section | Gauge) -> str:
    return say("it varies, and the least is taken") if measured.varies else ""


def _thickness(element: Element, body: Body, *, upright: bool) -> Facts:
    if (gauge := body.gauge(upright=upright)) is None:
        return {}
    core = core_thickness(element)
    is_as_layered = abs(gauge.usual - (layers_thickness(element) or 0)) < TOLERANCE
    if core and is_as_layered and float(core.value) <= gauge.thickness < gauge.usual - TOLERANCE:
        reason = say("over most of it; in places it lacks some of its lining")
        return {"thickness": Found(gauge.usual, _BODY, reason)}
    return {"thickness": Found(gauge.thickness, _BODY, _least(gauge))}


def slab(element: Element, body: Body, material: str, remarks: Remarks) -> Facts:
    return _thickness(element, body, upright=False)


def wall(element: Element, body: Body, material: str, remarks: Remarks) -> Facts:
    length, across, height = map(float, body.upright_box.sides)
    facts = {"height": Found(height, _BODY)}
    declared = layers_thickness(element) or 0
    if abs(declared - length) < TOLERANCE < abs(declared - across):  # a stub, thicker than long
        return facts | {"thickness": Found(length, _BODY), "length": Found(across, _BODY)}
    facts |= _thickness(element, body, upright=True)
    if "thickness" in facts and across <= 3 * float(facts["thickness"].value):
        facts["length"] = Found(length, _BODY)
    else:
        remarks.add(say("it is not straight, so its length is unknown"), element)
    return facts


def footing(element: Element, body: Body, material: str, remarks: Remarks) -> Facts:
    length, width, _ = map(float, body.upright_box.sides)
    facts = _thickness(element, body, upright=False)
    if body.footprint.area >= _SOLID * length * width:
        return facts | {"width": Found(width, _BODY), "length": Found(length, _BODY)}
    if element.predefined == "STRIP_FOOTING" and (gauge := body.gauge(upright=True)):
        return facts | {"width": Found(gauge.thickness, _BODY, say("across a strip that bends"))}
    remarks.add(say("the base is no rectangle, so its sides are unknown"), element)
    return facts


def opening(body: Body, host: Body) -> Facts:
    """An opening is often drawn deeper than it is wide, so the wall gives its direction."""
    axes: Array = body.upright_box.axes[:2]
    length, across, _ = host.upright_box.sides
    facts = {"height": Found(body.top - body.bottom, _BODY)}
    along = np.abs(axes @ host.upright_box.axes[0])
    if across > 0.25 * length and across > 1:  # a bent wall has no one direction
        reason = say("its longer side in plan")
        return facts | {"width": Found(float(body.upright_box.sides[0]), _BODY, reason)}
    return facts | {"width": Found(float(body.upright_box.sides[along.argmax()]), _BODY)}


def is_panel(body: Body) -> bool:
    """Whether it stands like a wall: as high as a person, and thin both ways."""
    if body.top - body.bottom < 1.5:
        return False
    length, thickness, height = body.upright_box.sides
    stands = np.abs(body.box.axes @ UP)[body.box.sides.argmin()] < 0.01
    broad = np.sort(body.box.sides)[1] >= 1
    return bool(stands and broad and 0.05 <= thickness <= min(length, height) / 5)


def declared(element: Element) -> Facts:
    facts = {}
    lengths = [each for each in element.properties if each.is_quantity and each.unit == "m"]
    for fact, names in QUANTITIES.get(element.ifc_class, {}).items():
        found = [each for each in lengths if each.name.removeprefix("Nominal") in names]
        if found := [each for each in found if each.value]:
            # Exporters disagree on which of a slab's quantities is its thickness.
            least = min(found, key=lambda each: float(each.value or 0))
            facts[fact] = Found(float(least.value or 0), least.label)
    if element.ifc_class in ("IfcWall", "IfcSlab") and (total := layers_thickness(element)):
        facts.setdefault("thickness", Found(total, "material layers"))
    return facts


def contradictions(element: Element, measured: Facts, material: str, remarks: Remarks) -> None:
    sizes = {name: each.value for name, each in measured.items() if isinstance(each.value, float)}
    claims = list(declared(element).items())
    if "thickness" in sizes and (total := layers_thickness(element)):
        claims.append(("thickness", Found(total, "material layers")))
    for name, claim in claims:
        if name in sizes and abs(sizes[name] - float(claim.value)) > TOLERANCE:
            detail = say(
                "{feature} gives {text}, the body {other}",
                feature=claim.feature,
                text=claim.text,
                other=metres(sizes[name]),
            )
            remarks.add(
                say("the declared {name} contradicts the body, which is taken", name=name),
                element,
                detail,
            )
    # A rolled section is named by a nominal depth and a weight, and an opening after its door.
    is_named_by_size = material != "steel" and element.ifc_class != "IfcOpeningElement"
    if not is_named_by_size or not sizes.keys() & {"width", "thickness", "diameter"}:
        return
    known = [*sizes.values(), *(layer.thickness or 0 for layer in element.layers)]
    for name in (element.name, *element.type_names):
        if any(min(abs(size - each) for each in known) > TOLERANCE for size in _named_sizes(name)):
            detail = say("the body measures {sizes}", sizes=" × ".join(map(metres, sizes.values())))
            remarks.add(say("the name contradicts the body, which is taken"), element, detail)


def _named_sizes(name: str) -> Iterator[float]:
    for product in _PRODUCT.findall(name):
        numbers = [float(number) for number in re.findall(_NUMBER, product)]
        if min(numbers) >= 100:  # smaller ones may be in any unit
            yield from (number / 1000 for number in numbers)
    yield from (float(number) * _UNITS[unit.lower()] for number, unit in _SIZE.findall(name))
