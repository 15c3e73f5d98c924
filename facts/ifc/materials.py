"""Tells an element's material and class of concrete from what its materials are called."""

import re

from ...dsl.language import say
from ...dsl.text import fold
from .findings import Facts, Found, Remarks
from .model import Element, Layer

GRADES = ("StrengthClass", "ConcreteGrade", "ConcreteClass", "Concrete Class", "Concrete Grade")
_FINISH = "finish"
# The first that matches decides: a concrete block is masonry, and Stahlbeton is concrete.
_WORDS = [
    (
        _FINISH,
        r"insulat|plaster|gypsum|render|screed|grout|\btiles?\b|\bair\b|membran|wool|polystyr|"
        r"shingle|carpet|dämm|putz|estrich|gips|suvaq|izol|утепл|штукат|стяжк|гипс|изол|плитк",
    ),
    (
        "masonry",
        r"masonry|brick|\bcmu\b|concrete.?block|blockwork|aerated|\baac\b|mauerw|ziegel|kalksand|"
        r"porenbeton|gasbeton|ladrillo|tuğla|kərpic|hörgü|qazobeton|кирпич|кладк|газобетон|пенобетон",
    ),
    ("concrete", r"concret|beton|hormigón|calcestruzzo|бетон|\bж/?б\b|\bc\d\d/\d\d\b"),
    ("masonry", r"stone|\bdaşı?\b|камень|известняк"),
    ("steel", r"steel|stahl|staal|acero|acier|polad|çelik|сталь|\bs[2-4]\d5"),
    ("timber", r"timber|wood|lumber|glulam|\bclt\b|holz|\bhout|madera|ağac|taxta|дерев|древес"),
]
# Folding would lower \B and the like, so the patterns use only lower-case escapes.
_PATTERNS = [(name, re.compile(fold(words).replace("ə", "[əea]"))) for name, words in _WORDS]
_CLASS = re.compile(r"(?<![^\W_])b ?(\d{1,2}(?:[.,]5)?|100)(?![\d]|[.,]\d)")
_OTHER_GRADE = re.compile(r"\b(c ?\d\d(/\d\d)?|m ?\d{2,3})\b")


def kind_of(layer: Layer) -> str:
    """One of the rules' materials, or a finish, or nothing if its name does not tell."""
    name = fold(layer.name).replace("_", " ")
    for text in (name, fold(layer.category)):
        if kind := next((kind for kind, words in _PATTERNS if words.search(text)), ""):
            return kind
    return "concrete" if _CLASS.match(name) and re.fullmatch(r"[\d\s.,bwf]+", name) else ""


def _bearing(layers: list[Layer]) -> list[Layer]:
    """The layers that may carry the load: the thickest of each material that is no mere facing."""
    thickest: dict[str, Layer] = {}
    for layer in sorted(layers, key=lambda layer: -(layer.thickness or 0)):
        thickest.setdefault(kind_of(layer), layer)
    thickest.pop(_FINISH, None)
    most = max((layer.thickness or 0 for layer in thickest.values()), default=0)
    return [
        layer
        for kind, layer in thickest.items()
        if kind in ("concrete", "masonry") or (layer.thickness or 0) >= most / 2
    ]


def material_facts(element: Element, remarks: Remarks) -> Facts:
    """A wrong material would exempt an element from its rules, so any doubt leaves it out."""
    facts, bearing = {}, _bearing(element.layers)
    kinds = {kind_of(layer) for layer in bearing}
    if len(kinds) == 1 and "" not in kinds:
        reason = say("from the material '{layer}'", layer=bearing[0].name)
        facts["material"] = Found(next(iter(kinds)), "material", reason)
    elif element.layers:
        names = ", ".join(layer.name for layer in bearing or element.layers)
        remarks.add(
            say("the material cannot be told, so that of the system is taken"), element, names
        )
    if not kinds or kinds & {"concrete", ""}:
        facts |= _concrete_class(element, remarks)
    return facts


def core_thickness(element: Element) -> Found | None:
    layered = [layer for layer in element.layers if layer.thickness]
    if len(layered) < 2 or not (bearing := _bearing(layered)):
        return None
    core = min(bearing, key=lambda layer: layer.thickness or 0)
    reason = say("'{core}' is taken as the layer that bears load", core=core.name)
    return Found(core.thickness or 0, "material layers", reason)


def layers_thickness(element: Element) -> float | None:
    return sum(layer.thickness or 0 for layer in element.layers) or None


def _concrete_class(element: Element, remarks: Remarks) -> Facts:
    stated = [each for each in element.properties if each.name in GRADES and each.value]
    texts = [Found(str(each.value), each.label) for each in stated]
    texts += [
        Found(layer.name, "material", say("from the material '{layer}'", layer=layer.name))
        for layer in element.layers
        if kind_of(layer) == "concrete"
    ]
    classes: Facts = {}
    for each in texts:
        for number in _CLASS.findall(fold(each.text)):
            name = f"B{number.replace('.', ',')}"
            classes.setdefault(name, each._replace(value=name))
    if len(classes) == 1:
        return {"concrete_class": next(iter(classes.values()))}
    if classes:
        remarks.add(
            say("the classes of concrete disagree, and none is taken"), element, ", ".join(classes)
        )
    elif other := next((each.text for each in texts if _OTHER_GRADE.search(fold(each.text))), ""):
        remarks.add(
            say("a grade of concrete that is not a class B is not converted"), element, other
        )
    return {}
