"""Runs the chunks on a Dask cluster, which starts a chunk again if its worker is lost."""

import time
import uuid
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import partial
from typing import Any

from ...dsl.errors import ClusterError, need_extra
from ...facts.portfolio.chunks import Chunk
from .job import Job, code_digest
from .judging import Outcome, judge_chunk

CONNECT_SECONDS = 10
WORKERLESS_SECONDS = 120


@contextmanager
def cluster_at(address: str, job: Job) -> Iterator["Cluster"]:
    need_extra("cluster", "distributed", "a batch on a cluster")
    import distributed

    client_class: Any = distributed.Client
    try:
        client = client_class(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        remedy = "start one with: dask scheduler --host 127.0.0.1"
        raise ClusterError(f"no Dask scheduler answers at {address} ({error}); {remedy}") from None
    with client:
        yield Cluster(client, job)


class Cluster:
    def __init__(self, client: Any, job: Job) -> None:
        self._client, self._name = client, uuid.uuid4().hex
        self._started = 0
        # A task, unlike scattered data, outlives the worker that holds it.
        self._job = client.submit(_Parcel(job).open, key=f"normtrace-job-{self._name}")

    def capacity(self) -> int:
        with _reporting_loss():
            return 2 * int(sum(self._client.nthreads().values())) + 2

    def start(self, chunk: Chunk) -> Callable[[], Outcome]:
        self._started += 1
        with _reporting_loss(), warnings.catch_warnings():
            # The facts travel in the task on purpose: that is what lets it start again.
            warnings.filterwarnings("ignore", "Sending large graph")
            future = self._client.submit(
                _Parcel(chunk).judge,
                self._job,
                key=f"normtrace-chunk-{self._name}-{self._started}",
                priority=-self._started,
            )
        return partial(self._wait, future)

    def _wait(self, future: Any) -> Outcome:
        last_seen = time.monotonic()
        with _reporting_loss():
            while True:
                try:
                    outcome: Outcome = future.result(timeout=2)
                except TimeoutError:
                    if self._client.nthreads():
                        last_seen = time.monotonic()
                    elif time.monotonic() - last_seen > WORKERLESS_SECONDS:
                        raise ClusterError(
                            "the cluster has no workers; start one with: dask worker ADDRESS"
                        ) from None
                else:
                    return outcome


@contextmanager
def _reporting_loss() -> Iterator[None]:
    try:
        yield
    except ClusterError:
        raise
    except (Exception, CancelledError) as error:
        cause = f"{type(error).__name__}: {error}"
        raise ClusterError(f"the cluster failed ({cause}); run again to resume") from error


class _Parcel:
    """Dask would search the arguments of a task, field by field, for other tasks."""

    def __init__(self, content: Any) -> None:
        self.content = content

    def open(self) -> Any:
        return self.content

    def judge(self, job: Job) -> Outcome:
        if job.code != code_digest():
            raise ClusterError("a worker has another normtrace; install the same one everywhere")
        return judge_chunk(job, self.content)
