"""Text in two languages, and the matching of words however they are typed."""

import itertools
import unicodedata
from dataclasses import dataclass

from .language import language


@dataclass(frozen=True, slots=True)
class Text:
    en: str
    az: str = ""

    def __str__(self) -> str:
        return self.az if self.az and language() == "az" else self.en


# Cyrillic letters that look Latin, and the other forms of ı and ə.
_LOOKALIKES = str.maketrans("авсенкмортхуіјıәǝ", "abcehkmoptxyijiəə")


def fold(word: str) -> str:
    """Drop case and diacritics, so that BAKI, Bakı and Baki are one word."""
    if word.isascii():
        return " ".join(word.split()).lower()
    decomposed = unicodedata.normalize("NFKD", " ".join(word.split())).casefold()
    return "".join(c for c in decomposed if not unicodedata.combining(c)).translate(_LOOKALIKES)


def spellings(word: str) -> set[str]:
    """Every folded form of a word: a keyboard without ə writes e or a, and a code page ?."""
    folded = fold(word)
    if folded.count("ə") > 3:
        return {folded.replace("ə", letter) for letter in "əea?"}
    letters = ("əea?" if letter == "ə" else letter for letter in folded)
    return {"".join(choice) for choice in itertools.product(*letters)}
