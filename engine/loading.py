"""Compiles rule packs, or takes them from the cache so that a check starts quickly."""

import contextlib
import hashlib
import os
import pickle
import sys
import tempfile
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..dsl.diagnostics import Source
from ..dsl.model import Program
from ..dsl.sources import BUILT_IN, Folder, read_sources

if TYPE_CHECKING:
    from ..dsl.compiler import Compilation

_KEPT_FILES = 24


def compile_rules(sources: Sequence[Source], edition: str | None = None) -> "Compilation":
    # Imported here: a cached program needs neither lark nor networkx.
    from ..dsl.compiler import compile_sources
    from .graph import link

    compilation = compile_sources(sources, edition)
    link(compilation.program)
    return compilation


def load_program(folders: Iterable[Folder] = (), edition: str | None = None) -> Program:
    """The built-in packs, with those in `folders`."""
    return _load(tuple(read_sources([BUILT_IN, *folders])), edition)


@lru_cache(maxsize=8)
def _load(sources: tuple[Source, ...], edition: str | None) -> Program:
    content = repr((_compiler_version(), edition, [(s.path, s.text) for s in sources]))
    key = hashlib.sha256(content.encode("utf-8", "backslashreplace")).hexdigest()
    program = _read_cached(key)
    if program is None:
        program = compile_rules(sources, edition).program
        with contextlib.suppress(OSError, RuntimeError):
            _write_cached(key, program)
    return program


@cache
def _compiler_version() -> str:
    language = BUILT_IN.parent / "dsl"
    files = [*sorted(language.glob("*.*")), Path(__file__).with_name("graph.py")]
    code = hashlib.sha256(b"".join(path.read_bytes() for path in files if path.is_file()))
    return f"{code.hexdigest()} {__name__} {sys.version} {np.__version__}"


def _cache_folder() -> Path:
    if chosen := os.environ.get("NORMTRACE_CACHE"):
        return Path(chosen)
    usual = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(usual or Path.home() / ".cache") / "normtrace"


def _seal(key: str, payload: bytes) -> bytes:
    return hashlib.sha256(key.encode() + payload).digest()


def _read_cached(key: str) -> Program | None:
    try:
        with (_cache_folder() / f"{key}.program").open("rb") as file:
            # Unpickling runs code, so another user's file is not trusted.
            if hasattr(os, "getuid") and os.fstat(file.fileno()).st_uid != os.getuid():
                return None
            seal, payload = file.read(32), file.read()
        program = pickle.loads(payload) if seal == _seal(key, payload) else None
    except Exception:  # whatever is wrong with a cache, compiling again mends it
        return None
    return program if isinstance(program, Program) else None


def _write_cached(key: str, program: Program) -> None:
    folder = _cache_folder()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    payload = pickle.dumps(program, pickle.HIGHEST_PROTOCOL)
    with tempfile.NamedTemporaryFile(dir=folder, suffix=".program", delete=False) as file:
        file.write(_seal(key, payload) + payload)
    Path(file.name).replace(folder / f"{key}.program")
    for old in sorted(folder.glob("*.program"), key=os.path.getmtime)[:-_KEPT_FILES]:
        old.unlink()
