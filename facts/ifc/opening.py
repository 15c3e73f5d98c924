"""Opens a model, refusing what is not a whole IFC file, and works out its units."""

import codecs
import re
import shutil
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..errors import InputError, Place, refuse
from .model import KINDS

MAX_MODEL_BYTES = 2 * 2**30
_EXPORT_AGAIN = "export it again as IFC2X3, IFC4 or IFC4X3"
_STATEMENT = re.compile(rb"(?ms)^(#\d+ *= *\w+)(.*?)(?=^#\d+ *=|^ENDSEC)")
_ELEMENT = re.compile(rf"(?i)#(\d+) *= *(?:{'|'.join(KINDS)})(?:\w+Case)? *\(".encode())

_PREFIXES = {"GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 10.0, "DECI": 0.1}
_PREFIXES |= {"CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9}
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
# By IFC's name for a measure, the unit in which it is handed on.
_SI = {
    "LENGTH": "m",
    "AREA": "m2",
    "VOLUME": "m3",
    "MASS": "kg",
    "TIME": "s",
    "FREQUENCY": "Hz",
    "PLANEANGLE": "rad",
    "FORCE": "N",
    "PRESSURE": "Pa",
    "PLANARFORCE": "Pa",
    "MODULUSOFELASTICITY": "Pa",
    "LINEARFORCE": "N/m",
    "LINEARSTIFFNESS": "N/m",
    "TORQUE": "N*m",
    "MASSDENSITY": "kg/m3",
    "MODULUSOFSUBGRADEREACTION": "N/m3",
    "LINEARVELOCITY": "m/s",
    "ACCELERATION": "m/s2",
}
UNKNOWN_UNIT = "?"


def plain_file(path: Path, folder: Path) -> Path:
    """The model as a text file, unpacked into `folder` if it is zipped."""
    place = Place(str(path))
    try:
        _within_limit(path.stat().st_size, place)
        if path.suffix.lower() == ".ifczip":
            path = _unpacked(path, folder / "model.ifc", place)
        path = _unmarked(path, folder / "unmarked.ifc")
        with path.open("rb") as file:
            start = file.read(4096)
            file.seek(max(0, path.stat().st_size - 65536))
            end = file.read()
    except InputError:
        raise
    except Exception as error:  # zipfile raises all kinds on a damaged file
        cause = getattr(error, "strerror", None) or error
        raise refuse(place, f"cannot read it: {cause}", "check the path and the file") from None
    if b"ISO-10303-21" not in start:
        raise refuse(place, "this is not an IFC file", _EXPORT_AGAIN)
    # The parser takes half a file without complaint, and half a building could pass.
    if b"END-ISO-10303-21" not in end:
        raise refuse(place, "the model is cut short", "copy or export it again")
    return path


def _unpacked(path: Path, target: Path, place: Place) -> Path:
    with zipfile.ZipFile(path) as packed:
        parts = [part for part in packed.infolist() if part.filename.lower().endswith(".ifc")]
        if len(parts) != 1:
            raise refuse(place, f"it holds {len(parts)} .ifc files, not one", "unpack it")
        _within_limit(parts[0].file_size, place)
        with packed.open(parts[0]) as source, target.open("wb") as written:
            shutil.copyfileobj(source, written)
    return target


def _unmarked(path: Path, target: Path) -> Path:
    """A text editor may leave a byte-order mark, which the parser does not take."""
    with path.open("rb") as file:
        start = file.read(3)
    if not start.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return path
    encoding = "utf-8-sig" if start == codecs.BOM_UTF8 else "utf-16"
    with path.open(encoding=encoding) as source, target.open("w", encoding="utf-8") as written:
        shutil.copyfileobj(source, written)
    return target


def _within_limit(size: int, place: Place) -> None:
    if size > MAX_MODEL_BYTES:
        cause = f"the model is larger than {MAX_MODEL_BYTES // 2**30} GiB"
        raise refuse(place, cause, "export the structure alone")


def open_model(path: Path, place: Place) -> tuple[Any, list[str]]:
    """The parsed file, and its faults. One unclosed bracket makes the parser lose all after it."""
    parsed, faults = _parse(path, place)
    if not faults:
        return parsed, faults
    text = path.read_bytes()
    if (mended := _STATEMENT.sub(_emptied_if_malformed, text)) != text:
        with tempfile.TemporaryDirectory() as folder:
            (copy := Path(folder) / "mended.ifc").write_bytes(mended)
            parsed, _ = _parse(copy, place)
    loaded = {each.id() for name in KINDS for each in parsed.by_type(name)}
    if lost := {int(step) for step in _ELEMENT.findall(text)} - loaded:
        cause = f"the model is damaged, and {len(lost):,} elements are lost, as #{min(lost)}"
        raise refuse(place, cause, _EXPORT_AGAIN)
    return parsed, faults


def _emptied_if_malformed(statement: re.Match[bytes]) -> bytes:
    bare = re.sub(rb"(?s)'[^']*'|/\*.*?\*/", b"", statement[2]).strip()
    if b"'" not in bare and bare.count(b"(") == bare.count(b")") and bare.endswith(b";"):
        return statement[0]
    global_id = re.match(rb"\(('[\w$]{22}')", statement[2])
    return b"%b(%b);\n" % (statement[1], global_id[1] if global_id else b"")


def _parse(path: Path, place: Place) -> tuple[Any, list[str]]:
    import ifcopenshell

    take_log: Callable[[], str] = ifcopenshell.get_log
    take_log()
    try:
        parsed = ifcopenshell.open(path, ".ifc")
    except Exception as error:
        raise refuse(place, f"this is not a readable model ({error})", _EXPORT_AGAIN) from None
    log = take_log().splitlines()
    return parsed, [
        re.sub(r"^(\[[^]]*\] *)+", "", line) for line in log if "[error]" in line.lower()
    ]


class Units:
    """Only the units that the project assigns count: a file may define others."""

    def __init__(self, parsed: Any, place: Place) -> None:
        projects = parsed.by_type("IfcProject")
        if len(projects) != 1:
            raise refuse(place, f"it has {len(projects)} projects, not one", _EXPORT_AGAIN)
        assigned = getattr(projects[0].UnitsInContext, "Units", None) or ()
        self._scales = {_measure_of(unit): _scale(unit) for unit in assigned}
        if not (metre := self._scales.get("LENGTH")):
            raise refuse(place, "the model states no unit of length", _EXPORT_AGAIN)
        self.metres = metre

    def in_si(self, number: float, ifc_type: str, unit: Any) -> tuple[float, str]:
        """A number of a type such as IfcAreaMeasure, in its own `unit` or else the project's."""
        measure = re.sub("^IFC(POSITIVE|NONNEGATIVE)?|MEASURE$", "", ifc_type.upper())
        if unit is not None:
            measure, scale = _measure_of(unit), _scale(unit)
        elif not ifc_type.endswith("Measure") or re.search("RATIO$|COUNT|NUMERIC", measure):
            return number, ""
        else:
            scale = self._scales.get(measure)
        if scale and measure in _SI:
            return number * scale, _SI[measure]
        return number, UNKNOWN_UNIT


def _measure_of(unit: Any) -> str:
    return str(getattr(unit, "UnitType", "")).removesuffix("UNIT")


def _scale(unit: Any) -> float | None:
    try:
        return _factor(unit)
    except (AttributeError, KeyError, TypeError, ArithmeticError, RuntimeError):
        return None


def _factor(unit: Any) -> float:
    if unit.is_a("IfcSIUnit"):
        prefix = _PREFIXES[unit.Prefix] if isinstance(unit.Prefix, str) else 1.0
        return prefix ** _POWERS.get(unit.Name, 1) * (1e-3 if unit.Name == "GRAM" else 1)
    factor = 1.0
    if unit.is_a("IfcDerivedUnit"):
        for part in unit.Elements:
            factor *= _factor(part.Unit) ** part.Exponent
        return factor
    conversion = unit.ConversionFactor
    return float(conversion.ValueComponent.wrappedValue) * _factor(conversion.UnitComponent)
