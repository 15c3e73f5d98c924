"""What a survey finds in a model: plain data in metres, with no tie to IfcOpenShell."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import Place

Array = NDArray[np.float64]

OWN_SET = "Normtrace"
MAX_COORDINATE = 1e8  # m; more than any map projection gives
# The IFC classes that are read, with their subtypes, and the records that they become.
KINDS = {
    "IfcColumn": "columns",
    "IfcBeam": "beams",
    "IfcSlab": "slabs",
    "IfcWall": "walls",
    "IfcOpeningElement": "openings",
    "IfcFooting": "footings",
    "IfcPile": "footings",
    "IfcRoof": "",  # only tells where the top storey ends
}


class Property(NamedTuple):
    group: str  # the property set or quantity set
    name: str
    value: str | float | bool | None  # a number is in `unit`
    unit: str = ""
    is_quantity: bool = False

    @property
    def label(self) -> str:
        return f"{self.group}.{self.name}" if self.group else self.name


class Layer(NamedTuple):
    """A material, with its thickness if it is one of a layer set."""

    name: str
    category: str = ""
    thickness: float | None = None


class Mesh(NamedTuple):
    points: Array
    triangles: NDArray[np.int64]
    located: bool = True  # if not, the points are in the element's own axes


@dataclass(eq=False)
class Thing:
    file: str
    step: int  # its number in the file
    global_id: str
    name: str
    properties: list[Property] = field(default_factory=list)

    def place(self, feature: str = "", inferred: str = "") -> Place:
        return Place(self.file, global_id=self.global_id, feature=feature, inferred=inferred)

    def stated(self, *names: str) -> Property | None:
        """The first of these properties that has a value, in any set."""
        found = (each for name in names for each in self.properties if each.name == name)
        return next((each for each in found if each.value is not None), None)


@dataclass(eq=False)
class Level(Thing):
    elevation: float | None = None  # in the axes of the bodies
    above_datum: float | None = None  # over the building's own zero
    building: int = 0


@dataclass(eq=False)
class Element(Thing):
    ifc_class: str = ""  # one of KINDS
    predefined: str = ""
    type_names: list[str] = field(default_factory=list)
    level: int = 0  # the step of the level that contains it
    host: int = 0  # the step of the element that an opening is cut in
    layers: list[Layer] = field(default_factory=list)
    mesh: Mesh | None = None
    damaged: bool = False


@dataclass
class Model:
    file: str
    sites: list[Thing]
    buildings: list[Thing]
    levels: list[Level]
    elements: list[Element]
    terrain: float | None = None  # the ground, in the axes of the bodies
    unread: dict[str, list[Thing]] = field(default_factory=dict)  # by IFC class
    faults: list[str] = field(default_factory=list)  # that the parser went past
