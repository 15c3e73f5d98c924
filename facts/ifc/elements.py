"""Sorts a model's elements into kinds of record, and gathers the facts of each."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from shapely.errors import ShapelyError

from ...dsl.language import say
from . import dimensions
from .findings import Facts, Found, Remarks, metres
from .geometry import Body
from .mapping import Mapping
from .materials import GRADES, core_thickness, material_facts
from .model import KINDS, Element, Model
from .spans import Supports

WANTED = {*dimensions.QUANTITY_NAMES, *GRADES, "IsExternal", "LoadBearing"}
_FOOTINGS = {"STRIP_FOOTING": "strip", "PAD_FOOTING": "pad", "PILE_CAP": "piled"}
_MEASURES = {
    "columns": dimensions.column,
    "beams": dimensions.beam,
    "slabs": dimensions.slab,
    "walls": dimensions.wall,
    "footings": dimensions.footing,
}
_SLIGHT = 0.04  # m; thinner than this, it is more likely a finish or a marker
_GEOMETRY_ERRORS = (ShapelyError, ValueError, IndexError, ArithmeticError)


@dataclass(eq=False)
class Member:
    """An element as one kind of record. One whose class is in doubt is two members."""

    element: Element
    kind: str  # empty for a roof, which is no record
    body: Body | None
    reason: str = ""  # why it is of this kind, if its class does not say so
    facts: Facts = field(default_factory=dict)


def members_of(model: Model, mapping: Mapping, remarks: Remarks) -> list[Member]:
    members = []
    for element in model.elements:
        body = _body(element, remarks)
        of_material = material_facts(element, remarks) if KINDS[element.ifc_class] else {}
        for kind, reason in _kinds(element, body, of_material):
            if mapping.ignores(kind, element):
                remarks.add(say("left out of the {kind}, as the user asks", kind=kind), element)
            else:
                members.append(Member(element, kind, body, reason, dict(of_material)))
    walls = {each.element.step: each for each in members if each.kind == "walls"}
    kept = []
    for member in members:
        element = member.element
        if member.kind == "openings" and element.host and element.host not in walls:
            remarks.add(say("openings in anything but a listed wall are left out"), element)
            continue
        kept.append(member)
        if member.kind:
            _describe(member, walls.get(element.host), remarks)
    return kept


def _body(element: Element, remarks: Remarks) -> Body | None:
    if element.damaged:
        remarks.add(
            say("the element is damaged, and what cannot be read of it is unknown"), element
        )
    try:
        if element.mesh and (body := Body(element.mesh)).is_solid:
            return body
    except _GEOMETRY_ERRORS:
        pass
    if KINDS[element.ifc_class] and not element.damaged:
        remarks.add(say("there is no solid body, so only declared sizes are taken"), element)
    return None


def _kinds(element: Element, body: Body | None, facts: Facts) -> Iterator[tuple[str, str]]:
    yield KINDS[element.ifc_class], ""
    if element.ifc_class == "IfcSlab" and element.predefined == "BASESLAB":
        yield "footings", say("a base slab is also listed as a footing")
    is_steel = "material" in facts and facts["material"].value == "steel"
    if element.ifc_class == "IfcBeam" and body and not is_steel and dimensions.is_panel(body):
        yield "walls", say("a beam with the body of a wall panel is also listed as a wall")


def _describe(member: Member, host: Member | None, remarks: Remarks) -> None:
    element, facts = member.element, member.facts
    if member.reason:
        remarks.add(member.reason, element)
    if member.body:
        facts |= _measured(member, member.body, host, remarks)
    if not member.reason and (
        not member.body or (member.kind == "openings" and "width" not in facts)
    ):
        reason = say("declared, with no body to confirm it")
        facts |= {k: v._replace(inferred=reason) for k, v in dimensions.declared(element).items()}
    if host:
        facts["wall"] = Found(host.element.global_id, "IfcRelVoidsElement")
    if element.ifc_class == "IfcPile":
        facts["kind"] = Found("piled", "IfcPile")
    elif element.ifc_class == "IfcFooting" and element.predefined in _FOOTINGS:
        facts["kind"] = Found(_FOOTINGS[element.predefined], "PredefinedType")
    if member.kind == "walls" and (external := element.stated("IsExternal")):
        facts["external"] = Found(str(external.value).lower(), external.label)
    if member.kind in ("walls", "slabs") and (core := core_thickness(element)):
        _add_core(member, core, remarks)
    bearing = element.stated("LoadBearing")
    if bearing and bearing.value is False:
        remarks.add(say("marked as not load-bearing but kept, as the mark is often wrong"), element)
    sizes = [facts[name].value for name in ("thickness", "width", "depth") if name in facts]
    if member.kind != "openings" and sizes and (least := min(map(float, sizes))) < _SLIGHT:
        message = say(
            "too slight for {kind} but kept; a mapping file can leave such out", kind=member.kind
        )
        remarks.add(message, element, metres(least))


def _add_core(member: Member, core: Found, remarks: Remarks) -> None:
    whole = member.facts.get("thickness")
    if whole and float(core.value) < float(whole.value):
        member.facts["core_thickness"] = core
        detail = say("{text}, of which {other} bears load", text=whole.text, other=core.text)
        remarks.add(say("the thickness is that of all the layers"), member.element, detail)


def _measured(member: Member, body: Body, host: Member | None, remarks: Remarks) -> Facts:
    element = member.element
    material = member.facts["material"].text if "material" in member.facts else ""
    try:
        if member.kind == "openings":
            placed = host and host.body and host.body.located and body.located
            facts = dimensions.opening(body, host.body) if placed and host and host.body else {}
        else:
            measure = dimensions.pile if element.ifc_class == "IfcPile" else _MEASURES[member.kind]
            facts = measure(element, body, material, remarks)
    except _GEOMETRY_ERRORS:
        remarks.add(say("the body cannot be measured"), element)
        return {}
    is_base_slab = element.ifc_class == "IfcSlab" and element.predefined == "BASESLAB"
    if member.kind == ("footings" if is_base_slab else KINDS[element.ifc_class]):
        dimensions.contradictions(element, facts, material, remarks)
    reason = member.reason
    if not body.located:
        remarks.add(
            say("the placement cannot be read, so the element is taken as upright"), element
        )
        reason = say("measured in its own axes, as its placement cannot be read")
    return {name: each._replace(inferred=each.inferred or reason) for name, each in facts.items()}


def located(members: list[Member], *kinds: str) -> list[Body]:
    return [m.body for m in members if m.kind in kinds and m.body and m.body.located]


def add_spans(members: list[Member], remarks: Remarks) -> None:
    supports = Supports(*(located(members, kind) for kind in ("columns", "walls", "beams")))
    for member in members:
        body, length = member.body, member.facts.get("length")
        if member.kind != "beams" or not body or not body.located or not length:
            continue
        try:
            span = supports.span(body, float(length.value))
        except _GEOMETRY_ERRORS:
            span = None
        if span:
            member.facts["span"] = span
        else:
            remarks.add(
                say("the beam has no one span, so only its length is taken"), member.element
            )
