"""Reads a user's file within limits, and decodes text however it was saved."""

import codecs
import re
from pathlib import Path

from ..dsl.language import say
from .errors import Notice, Place, refuse

MAX_FILE_BYTES = 256 * 2**20
_AT_HOME = re.compile(r"[çğıöşüÇĞİÖŞÜäÄ²³°·×‰–—‘’“”«»№…±\xa0]")


def read_bytes(path: Path, most: int = MAX_FILE_BYTES) -> bytes:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            raw = b"" if path.stat().st_size > most else file.read(most + 1)
            if max(path.stat().st_size, len(raw)) <= most:
                return raw
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise refuse(place, f"cannot read it: {cause}", "check the path") from None
    raise refuse(place, f"it is larger than {most // 2**20} MiB", "split it")


def read_text(path: Path, notices: list[Notice] | None = None, most: int = MAX_FILE_BYTES) -> str:
    raw = read_bytes(path, most)
    encoding = unicode_encoding(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        place = Place(str(path), raw.count(b"\n", 0, error.start) + 1)
        # A file that is sound UTF-8 elsewhere is damaged, and no code page would mend it.
        mixed = len(re.findall("[əıöüşçğƏİа-я\ufeff]", raw.decode("utf-8", "ignore"))) > 0
        if encoding != "utf-8-sig" or mixed or not (found := _legacy(raw)):
            raise refuse(
                place, "this is not text in a known encoding", "save it as UTF-8"
            ) from None
        text, page = found
        if notices is not None:
            notices.append(
                Notice(
                    Place(str(path)),
                    say("it is not UTF-8, and was read as Windows-{page}", page=page),
                )
            )
    text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    return text.lstrip("\ufeff").rstrip("\x1a")


def _legacy(raw: bytes) -> tuple[str, int] | None:
    """Cyrillic read as Latin gives foreign letters; Latin read as Cyrillic gives mixed words."""
    latin, cyrillic = (raw.decode(f"cp{page}", "replace") for page in (1254, 1251))
    foreign = len(re.findall(r"[^\x00-\x7f]", _AT_HOME.sub("", latin)))
    mixed = len(re.findall(r"[A-Za-z][а-яА-Яіѕ]|[а-яА-Я][A-Za-z]|[іѕ]", cyrillic))
    text, page = (latin, 1254) if foreign <= mixed else (cyrillic, 1251)
    return None if "\ufffd" in text or "\0" in text else (text, page)


def unicode_encoding(raw: bytes) -> str:
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in raw[:2]:
        return "utf-16-be" if raw[0] == 0 else "utf-16-le"
    return "utf-8-sig"
