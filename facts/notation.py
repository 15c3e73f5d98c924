"""Numbers and units as people type them."""

import re
from functools import lru_cache

from ..dsl.text import fold
from ..dsl.units import ATOMS

_QUANTITY = re.compile(
    r"([-+]?(?:[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])|[0-9]*)(?:[.,][0-9]*)*"
    r"(?:[eE][-+]?[0-9]+)?) ?(.*)"
)
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_CYRILLIC = {"м": "m", "мм": "mm", "см": "cm", "км": "km", "га": "ha", "кг": "kg", "т": "t"}
_CYRILLIC |= {"с": "s", "сек": "s", "мин": "min", "ч": "h", "гц": "Hz", "град": "deg", "рад": "rad"}
_CYRILLIC |= {"н": "N", "кн": "kN", "мн": "MN", "кгс": "kgf", "тс": "tf", "па": "Pa", "кпа": "kPa"}
_CYRILLIC |= {"мпа": "MPa", "гпа": "GPa", "вт": "W", "квт": "kW", "°с": "°C", "к": "K"}
_OTHERS = {"san": "s", "sec": "s", "dərəcə": "deg", "º": "°", "ºc": "°C", "knm": "kN*m"}
_BY_FOLDED = {fold(name): name for name in ATOMS} | {fold(k): v for k, v in _OTHERS.items()}


def split_quantity(text: str) -> tuple[str, str]:
    """The digits and the unit of a text whose spaces are single."""
    parts = _QUANTITY.fullmatch(text.replace("−", "-").replace("–", "-", text[:1] == "–"))
    return (parts[1], parts[2]) if parts else ("", "")


def plain_number(digits: str) -> float | None:
    """A lone comma or point is decimal. With more than one, those before the last kind group."""
    digits = re.sub("[ '’]", "", digits)
    if len(re.findall("[.,]", digits)) > 1 and (grouped := _GROUPED.fullmatch(digits)):
        digits = digits.replace(grouped[1], "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        return None


@lru_cache(maxsize=1024)
def plain_unit(text: str) -> str:
    """A unit in Cyrillic or in another letter case, as the rules spell it."""

    def spelt(word: re.Match[str]) -> str:
        if word[0] in ATOMS:
            return word[0]
        return _CYRILLIC.get(word[0].lower()) or _BY_FOLDED.get(fold(word[0]), word[0])

    return re.sub(r"[°º]?[^\W\d_²³⁴]+|º", spelt, text)
