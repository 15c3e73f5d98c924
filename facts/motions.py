"""Reads a ground motion from a PEER AT2 file, or from two columns of text."""

import base64
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import Place, refuse
from .files import read_text

MAX_SAMPLES = 1_000_000
_UNITS = {"g": 9.80665, "m/s2": 1.0, "cm/s2": 0.01, "sm/s2": 0.01, "mm/s2": 0.001, "gal": 0.01}
_UNIT = re.compile(r"(?<![\w/])(g|gal|[csm]?m/s2)(?![\w/])")
_NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?"
_AT2_HEADERS = (
    re.compile(rf"NPTS\s*=\s*([0-9]+)[\s,]*DT\s*=\s*({_NUMBER})", re.IGNORECASE),
    re.compile(rf"([0-9]+)[\s,]+({_NUMBER})\s+NPTS", re.IGNORECASE),
)


@dataclass(frozen=True, eq=False)
class Motion:
    step: float
    accelerations: NDArray[np.float64]  # in m/s², from t = 0

    def packed(self) -> dict[str, Any]:
        """For a report, which must hold all that it rests on."""
        raw = self.accelerations.astype("<f8").tobytes()
        return {"step": self.step, "accelerations": base64.b64encode(raw).decode()}


def unpacked(packed: dict[str, Any]) -> Motion:
    raw = base64.b64decode(packed["accelerations"])
    if not 0 < len(raw) <= 8 * MAX_SAMPLES or not 0 < packed["step"] < 1:
        raise ValueError("a ground motion is damaged")
    return Motion(packed["step"], np.frombuffer(raw, "<f8"))


def read_motion(path: Path) -> Motion:
    lines, place = read_text(path).split("\n"), Place(str(path))
    for at, line in enumerate(lines[:10]):
        if header := next(filter(None, (each.search(line) for each in _AT2_HEADERS)), None):
            motion = _at2(lines, at, header, place)
            break
    else:
        motion = _columns(lines, place)
    values = motion.accelerations
    if not 2 <= len(values) <= MAX_SAMPLES or not 0 < motion.step < 1:
        remedy = f"give 2 to {MAX_SAMPLES:,} samples, less than a second apart"
        raise refuse(place, f"it has {len(values):,} samples {motion.step:g} s apart", remedy)
    if not np.isfinite(values).all() or not values.any():
        raise refuse(place, "its accelerations are all zero, or not finite", "check the record")
    return motion


def _scale(heading: list[str], place: Place) -> float:
    text = " ".join(heading).lower()
    units = _UNIT.findall(re.sub(r"/s(?:ec)?(?:\^?2|²|/s(?:ec)?)", "/s2", text))
    if len({_UNITS[unit] for unit in units}) != 1:
        remedy = f"name one unit of acceleration above the numbers: {', '.join(_UNITS)}"
        raise refuse(place, "its heading does not settle the unit", remedy)
    return _UNITS[units[0]]


def _at2(lines: list[str], at: int, header: re.Match[str], place: Place) -> Motion:
    values: list[str] = []
    for number, line in enumerate(lines[at + 1 :], at + 2):
        # Fixed columns may leave no space before a minus sign.
        for word in re.sub(r"(?<=[0-9])-", " -", line).split():
            if not re.fullmatch(_NUMBER, word):
                raise refuse(place._replace(line=number), f"'{word}' is not a number", "correct it")
            values.append(word.lower().replace("d", "e"))
    if len(values) != int(header[1]):
        cause = f"its header promises {int(header[1]):,} samples, but it holds {len(values):,}"
        raise refuse(place._replace(line=at + 1), cause, "fetch the record again")
    scale = _scale([line for line in lines[: at + 1] if "UNITS" in line.upper()], place)
    return Motion(float(header[2].lower().replace("d", "e")), np.array(values, float) * scale)


def _columns(lines: list[str], place: Place) -> Motion:
    heading, rows, numbers = [], list[list[str]](), []
    for number, line in enumerate(lines, 1):
        cells = _cells(line)
        if len(cells) == 2 and all(re.fullmatch(_NUMBER, cell) for cell in cells):
            rows.append([cell.lower().replace("d", "e") for cell in cells])
            numbers.append(number)
        elif not rows and not _is_damaged_row(line):
            heading.append(line)
        elif cells:
            cause = "this is not a time and an acceleration"
            raise refuse(place._replace(line=number), cause, "keep two numbers on each line")
    if len(rows) < 2:
        raise refuse(place, "it holds no record", "use a PEER AT2 file, or time and acceleration")
    times, values = np.array(rows, float).T
    step = (times[-1] - times[0]) / (len(times) - 1)
    if (uneven := np.abs(np.diff(times) - np.median(np.diff(times))) > 0.02 * abs(step)).any():
        where = place._replace(line=numbers[uneven.argmax() + 1])
        raise refuse(where, "the time step changes here", "resample the record evenly")
    return Motion(float(step), values * _scale(heading, place))


def _cells(line: str) -> list[str]:
    """Where commas do not divide the line in two, they are decimal commas."""
    plain = line.replace('"', "").replace("−", "-").strip()
    spaced = [cell for cell in re.split(r"[;\s]+", plain) if cell]
    if len(spaced) == 2 and not any(cell[0] == "," or cell[-1] == "," for cell in spaced):
        return [cell.replace(",", ".") for cell in spaced]
    return [cell for cell in re.split(r"[,;\s]+", plain) if cell]


def _is_damaged_row(line: str) -> bool:
    """Such as `NaN, 0`, which must not pass for a line of the heading."""
    either = rf"[^,;\t:=]*[,;\t] *{_NUMBER}|{_NUMBER} *[,;\t][^,;\t]*"
    return re.fullmatch(either, line.strip()) is not None
