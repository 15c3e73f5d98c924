"""Gives a column of cells its declared type, reading each distinct text once."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...dsl.model import Fact, Program
from ...dsl.text import fold
from ...dsl.types import TOLERANCE
from ..errors import Notice, Problem
from ..headers import BLANKS, Heading
from ..sheets import Sheet
from ..store import dtype_of
from ..tables import NONE, Table
from ..values import BadValueError, read_number, read_value, written
from ..vocabulary import vocabulary_of
from .blocks import as_text
from .chunks import Array
from .rows import Shape

# Narrower than what `read_number` takes, and meaning the same. It reads all the rest.
_UNIT = "[A-DF-Za-df-zА-я%°].*"
_PLAIN = rf"^(?P<digits>-?[0-9]{{1,20}}(?:[.,][0-9]{{1,30}})?)(?: ?(?P<unit>{_UNIT}))?$"
_GROUP_OR_FRACTION = r"^-?[1-9][0-9]{{0,2}}[{marks}][0-9]{{3}}$"


class Cells(NamedTuple):
    values: Array  # for a text or a reference, codes into `texts`
    given: Array
    doubtful: Array
    says_none: Array
    texts: list[str]


def flags(truths: pa.Array) -> Array:
    found: Array = truths.to_numpy(zero_copy_only=False)
    return found


def is_blank(texts: pa.Array) -> Array:
    return flags(pc.is_in(texts, pa.array(BLANKS)))


def read_cells(
    cells: pa.Array, heading: Heading, fact: Fact, shape: Shape, program: Program
) -> Cells:
    if fact.type.kind == "number" and not pa.types.is_string(cells.type):
        numbers = cells.cast(pa.float64(), safe=False).fill_null(0).to_numpy()
        values, sound = _checked(numbers, _scale(heading.unit, fact), fact)
        given = flags(cells.is_valid())
        return Cells(np.where(sound, values, 0), given, given & ~sound, np.zeros_like(given), [])

    coded = cells.dictionary_encode("encode")
    distinct = as_text(coded.dictionary)
    given = ~is_blank(distinct)
    values, sound = np.zeros(len(distinct), dtype_of(fact.type)), np.zeros(len(distinct), bool)
    if fact.type.kind == "number":
        values, sound = _plain_numbers(distinct, heading.unit, fact, shape.decimal_commas)
    says_none, texts = np.zeros(len(distinct), bool), list[str]()
    notes: list[Notice | Problem] = []
    sheet = Sheet("", shape.place, [])
    table = Table(sheet, shape.kind, vocabulary_of(program), notes, shape.decimal_commas)
    rest = np.flatnonzero(given & ~sound)
    for at, text in zip(rest.tolist(), distinct.take(rest).to_pylist(), strict=True):
        notes.clear()
        try:
            value = read_value(table.entry(heading, text, 0, 0).value, fact)
        except BadValueError:
            continue
        if isinstance(value, str):
            texts.append(value)
        values[at] = len(texts) - 1 if isinstance(value, str) else value
        sound[at], says_none[at] = not notes and bool(text.strip()), fold(text) in NONE
    rows = coded.indices.to_numpy().astype(np.intp)
    return Cells(values[rows], given[rows], (given & ~sound)[rows], says_none[rows], texts)


def _plain_numbers(
    texts: pa.Array, unit: str, fact: Fact, decimal_commas: bool
) -> tuple[Array, Array]:
    parts = pc.extract_regex(texts, _PLAIN)
    plain = flags(parts.is_valid())
    digits = pc.if_else(plain, parts.field("digits"), "0")
    if decimal_commas or pc.match_substring(digits, ",").true_count:
        ambiguous = _GROUP_OR_FRACTION.format(marks=",." if decimal_commas else ",")
        plain &= ~flags(pc.match_substring_regex(digits, ambiguous))
        digits = pc.replace_substring(digits, ",", ".")
    units = parts.field("unit").dictionary_encode()
    scales = np.array([_scale(own or unit, fact) for own in units.dictionary.to_pylist()])
    numbers = digits.cast(pa.float64()).to_numpy()
    values, sound = _checked(numbers, scales[units.indices.to_numpy()], fact)
    return np.where(plain & sound, values, 0), plain & sound


def _scale(unit: str, fact: Fact) -> float:
    """NaN for a unit that needs a closer look."""
    try:
        usual = not unit or re.fullmatch(_UNIT, unit)
        return read_number(written(f"1 {unit}"), fact.type) if usual else np.nan
    except BadValueError:
        return np.nan


def _checked(numbers: Array, scale: Array | float, fact: Fact) -> tuple[Array, Array]:
    """The values in SI, and which of them are beyond doubt."""
    with np.errstate(all="ignore"):
        values = numbers * scale
        sound = np.isfinite(values)
        if fact.type.whole:
            sound &= values == np.floor(values)
        for sign, bound in fact.valid:
            inside = values - bound if sign[0] == ">" else bound - values
            sound &= inside >= 0 if sign[1:] else inside > 2 * TOLERANCE * abs(bound)
    return values, sound
