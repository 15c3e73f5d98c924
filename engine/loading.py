"""Compiles rule packs, or takes them from the cache so that a check starts quickly."""

import contextlib
import hashlib
import io
import os
import pickle
import sys
import threading
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..dsl.diagnostics import Source, Span
from ..dsl.model import Cell, Program, TableKey
from ..dsl.sources import BUILT_IN, Folder, read_sources
from ..dsl.text import Text
from ..dsl.types import Type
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

    with without_collection():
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
    texts = (each.text.encode("utf-16-le", "surrogatepass") for each in sources)
    content = [[each.path for each in sources], [hashlib.sha256(t).digest() for t in texts]]
    key = hashlib.sha256(ascii((_compiler_version(), edition, content)).encode()).hexdigest()
    program = _read_cached(key, sources)
    if program is None:
        program = compile_rules(sources, edition).program
        with contextlib.suppress(OSError, RuntimeError):
            _write_cached(key, program, sources)
    return program


@cache
def _compiler_version() -> str:
    language = BUILT_IN.parent / "dsl"
    files = [*sorted(language.glob("*.*")), Path(__file__), Path(__file__).with_name("graph.py")]
    code = hashlib.sha256(b"".join(path.read_bytes() for path in files if path.is_file()))
    return f"{code.hexdigest()} {__name__} {sys.version} {np.__version__}"


class _Packer(pickle.Pickler):
    """Leaves out the rule text, which the reader has, and avoids pickle's slow ways."""

    def __init__(self, file: io.BytesIO, sources: Sequence[Source]) -> None:
        super().__init__(file, pickle.HIGHEST_PROTOCOL)
        self._places = {source: place for place, source in enumerate(sources)}

    def reducer_override(self, part: Any) -> Any:
        kind = type(part)
        if kind is Source and part in self._places:
            return _source_at, (self._places[part],)
        if kind is Span:
            return tuple.__new__, (Span, tuple(part))
        if kind in (Text, Cell, Type, TableKey):
            return kind, tuple(getattr(part, name) for name in kind.__slots__)
        return NotImplemented


def _source_at(place: int) -> Source:
    raise NotImplementedError  # only a name in the pickle, which _Unpacker answers


class _Unpacker(pickle.Unpickler):
    sources: Sequence[Source]

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) == (__name__, _source_at.__name__):
            return self.sources.__getitem__
        return super().find_class(module, name)


def _read_cached(key: str, sources: Sequence[Source]) -> Program | None:
    unpacker = _Unpacker(io.BytesIO(read_sealed(f"{key}.program", key) or b""))
    unpacker.sources = sources
    try:
        program = unpacker.load()
    except Exception:  # whatever is wrong with a cache, compiling again mends it
        return None
    return program if isinstance(program, Program) else None


def _write_cached(key: str, program: Program, sources: Sequence[Source]) -> None:
    _Packer(packed := io.BytesIO(), sources).dump(program)
    write_sealed(f"{key}.program", key, packed.getvalue())
    for old in sorted(cache_folder().glob("*.program"), key=os.path.getmtime)[:-_KEPT_FILES]:
        old.unlink()
