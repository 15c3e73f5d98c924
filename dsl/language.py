"""The language in which reports are being written."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from .azerbaijani import PHRASES

LANGUAGES = ("en", "az")
_current = ContextVar("language", default="en")
language = _current.get


@contextmanager
def speaking(chosen: str) -> Iterator[None]:
    if chosen not in LANGUAGES:
        raise ValueError(f"there is no language '{chosen}'; use {' or '.join(LANGUAGES)}")
    token = _current.set(chosen)
    try:
        yield
    finally:
        _current.reset(token)


def say(english: str, **values: object) -> str:
    """A phrase of the product's own, with the values put in. A test finds untranslated ones."""
    phrase = english if language() == "en" else PHRASES.get(english, english)
    return phrase.format(**values) if values else phrase


def decimal(number: str) -> str:
    return number if language() == "en" else number.replace(".", ",")


def comma() -> str:
    """What parts the items of a list, which may be numbers with decimal commas."""
    return ", " if language() == "en" else "; "


def count_text(number: int) -> str:
    return f"{number:,}" if language() == "en" else f"{number:,}".replace(",", " ")
