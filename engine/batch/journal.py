"""Keeps each chunk's outcome until the batch is done, so that an interrupted one resumes.

An outcome is filed under the digest of the code, the rules, the request and the chunk's own facts.
Nothing stale can be found there, and a journal that is lost or damaged only costs time.
"""

import contextlib
import hashlib
import pickle
import shutil
import time
import zlib
from pathlib import Path

from ...facts.errors import InputError
from ...facts.motions import read_motion
from ..cache import cache_folder, read_sealed, write_sealed
from .job import Job
from .judging import Outcome, motion_digest

_KEPT_SECONDS = 14 * 86400


class Journal:
    def __init__(self, job: Job, folder: Path) -> None:
        self._job = job.digest
        name = hashlib.sha256(ascii((job.digest, folder.resolve())).encode()).hexdigest()
        self._name = f"batches/{name[:32]}"

    def find(self, digest: str) -> Outcome | None:
        payload = read_sealed(f"{self._name}/{digest}", self._job)
        try:
            outcome = pickle.loads(zlib.decompress(payload)) if payload else None
            if isinstance(outcome, Outcome) and _motions_stand(outcome):
                return outcome
        except Exception:  # whatever is wrong with it, judging again mends it
            pass
        return None

    def keep(self, digest: str, outcome: Outcome) -> None:
        # A motion that could not be read may be mended with no change to the chunk.
        if not any("ground motion" in p.cause for each in outcome.problems.values() for p in each):
            payload = zlib.compress(pickle.dumps(outcome, pickle.HIGHEST_PROTOCOL), 1)
            write_sealed(f"{self._name}/{digest}", self._job, payload)

    def discard(self) -> None:
        """With those of batches that nobody came back to."""
        with contextlib.suppress(OSError, RuntimeError):
            own = cache_folder() / self._name
            for each in own.parent.iterdir():
                if each == own or each.stat().st_mtime < time.time() - _KEPT_SECONDS:
                    shutil.rmtree(each)


def _motions_stand(outcome: Outcome) -> bool:
    try:
        return all(
            motion_digest(read_motion(Path(name))) == was for name, was in outcome.motions.items()
        )
    except InputError:
        return False
