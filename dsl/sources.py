"""Finds and reads rule files. A folder of `.norm` files is a pack."""

import hashlib
import os
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from .diagnostics import Source, Span, fault

BUILT_IN = Path(__file__).resolve().parent.parent / "rules"
Folder = str | os.PathLike[str]


def read_source(path: Path) -> Source:
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise fault("unreadable", f"cannot read it: {error.strerror}", _start_of(path)) from None
    try:
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        start = len(raw[: error.start].decode("utf-8-sig", "replace"))
        span = Span(Source(str(path), raw.decode("utf-8-sig", "replace")), start, start + 1)
        raise fault("unreadable", "this is not UTF-8", span, "save the file as UTF-8") from None
    return Source(str(path), text.replace("\r\n", "\n").replace("\r", "\n"))


def rule_files(folder: Folder) -> list[Path]:
    root = Path(folder)
    found = sorted(
        path
        for path in root.rglob("*.norm")
        if not any(part.startswith(".") for part in path.parts[len(root.parts) :])
    )
    if not found:
        message = "this folder holds no .norm files" if root.is_dir() else "this is not a folder"
        raise fault("no-rules", message, _start_of(root), "name the folder that holds the pack")
    return found


def read_sources(folders: Iterable[Folder]) -> list[Source]:
    """Every rule file below the folders, once."""
    found: dict[Path, Source] = {}
    for folder in folders:
        for path in rule_files(folder):
            if folder == BUILT_IN:
                found[path] = _read_once(path, path.stat().st_mtime_ns)
            else:
                found[path.resolve()] = read_source(path)
    return list(found.values())


@lru_cache(maxsize=512)
def _read_once(path: Path, _changed_at: int) -> Source:
    return read_source(path)


def digest(sources: Iterable[Source]) -> str:
    """Identifies the rule text, wherever it is installed."""
    each = sorted(hashlib.sha256(source.text.encode()).digest() for source in sources)
    return "sha256:" + hashlib.sha256(b"".join(each)).hexdigest()


def _start_of(path: Path) -> Span:
    return Span(Source(str(path), ""), 0, 0)
