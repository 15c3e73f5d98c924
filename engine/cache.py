"""Files that only save time. One that is damaged, foreign or cannot be written changes nothing."""

import contextlib
import hashlib
import os
from pathlib import Path


def cache_folder() -> Path:
    if chosen := os.environ.get("NORMTRACE_CACHE"):
        return Path(chosen)
    usual = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(usual or Path.home() / ".cache") / "normtrace"


def _seal(name: str, key: str, payload: bytes) -> bytes:
    seal = hashlib.sha256(f"{name} {key} ".encode())
    seal.update(payload)
    return seal.digest()


def read_sealed(name: str, key: str) -> bytes | None:
    try:
        with (cache_folder() / name).open("rb", buffering=0) as file:
            # Unpickling runs code, so another user's file is not trusted.
            if hasattr(os, "getuid") and os.fstat(file.fileno()).st_uid != os.getuid():
                return None
            seal, payload = file.read(32), file.readall()
    except (OSError, RuntimeError):
        return None
    return payload if seal == _seal(name, key, payload) else None


def write_sealed(name: str, key: str, payload: bytes) -> None:
    import tempfile

    with contextlib.suppress(OSError, RuntimeError):
        path = cache_folder() / name
        cache_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, suffix=path.suffix, delete=False) as file:
            file.writelines([_seal(name, key, payload), payload])
        Path(file.name).replace(path)
