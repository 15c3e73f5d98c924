"""Opens a facts file and hands it to the reader for its format."""

import codecs
from pathlib import Path

from .errors import Place, Problem, refuse
from .json_reader import read_json
from .raw import RawRecords, records_in
from .yaml_reader import read_yaml

MAX_FILE_BYTES = 256 * 2**20
_READERS = {".yaml": read_yaml, ".yml": read_yaml, ".json": read_json}


def read_file(path: Path, problems: list[Problem]) -> list[RawRecords]:
    place = Place(str(path))
    if path.is_dir():
        raise refuse(place, "this is a folder", "name the files in it")
    reader = _READERS.get(path.suffix.lower())
    if reader is None:
        raise refuse(place, "this kind of file cannot be read", f"use {', '.join(_READERS)}")
    return records_in(reader(read_text(path), str(path)), place, problems)


def read_text(path: Path) -> str:
    place = Place(str(path))
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise refuse(place, f"cannot read it: {cause}", "check the path") from None
    if len(raw) > MAX_FILE_BYTES:
        raise refuse(place, f"it is larger than {MAX_FILE_BYTES // 2**20} MiB", "split it")
    try:
        text = raw.decode(_encoding(raw))
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise refuse(Place(str(path), line), "this is not UTF-8", "save it as UTF-8") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _encoding(raw: bytes) -> str:
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in raw[:2]:
        return "utf-16-be" if raw[0] == 0 else "utf-16-le"
    return "utf-8-sig"
