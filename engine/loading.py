"""Compiles rule packs, or takes them from the cache so that a check starts quickly."""

import contextlib
import hashlib
import os
import pickle
import sys
import threading
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..dsl.diagnostics import Source
from ..dsl.model import Program
from ..dsl.sources import BUILT_IN, Folder, read_sources
from ..facts.reading import without_collection
from .cache import cache_folder, read_sealed, write_sealed

if TYPE_CHECKING:
    from ..dsl.compiler import Compilation

_KEPT_FILES = 24
_ONE_AT_A_TIME = threading.Lock()  # or each thread of a worker would compile the same rules


def compile_rules(sources: Sequence[Source], edition: str | None = None) -> "Compilation":
    # Imported here: a cached program needs neither lark nor networkx.
    from ..dsl.compiler import compile_sources
    from .graph import link

    compilation = compile_sources(sources, edition)
    link(compilation.program)
    return compilation


def load_program(folders: Iterable[Folder] = (), edition: str | None = None) -> Program:
    """The built-in packs, with those in `folders`."""
    return program_of(read_sources([BUILT_IN, *folders]), edition)


def program_of(sources: Iterable[Source], edition: str | None = None) -> Program:
    with _ONE_AT_A_TIME, without_collection():
        return _load(tuple(sources), edition)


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


def _read_cached(key: str) -> Program | None:
    payload = read_sealed(f"{key}.program", key)
    try:
        program = pickle.loads(payload) if payload else None
    except Exception:  # whatever is wrong with a cache, compiling again mends it
        return None
    return program if isinstance(program, Program) else None


def _write_cached(key: str, program: Program) -> None:
    write_sealed(f"{key}.program", key, pickle.dumps(program, pickle.HIGHEST_PROTOCOL))
    for old in sorted(cache_folder().glob("*.program"), key=os.path.getmtime)[:-_KEPT_FILES]:
        old.unlink()
