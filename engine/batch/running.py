"""Takes a portfolio's chunks through the journal and the workers, in order."""

from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, Protocol

from ...facts.portfolio.chunks import Chunk, Portfolio
from .job import Job
from .journal import Journal
from .judging import Outcome, judge_chunk


class Workers(Protocol):
    def capacity(self) -> int:
        """How many chunks may be under way at once."""

    def start(self, chunk: Chunk) -> Callable[[], Outcome]:
        """The result waits for the outcome."""


class Here:
    def __init__(self, job: Job) -> None:
        self.job = job

    def capacity(self) -> int:
        return 1

    def start(self, chunk: Chunk) -> Callable[[], Outcome]:
        return partial(judge_chunk, self.job, chunk)


class Done(NamedTuple):
    start: int
    stop: int
    outcome: Outcome
    resumed: bool


def run(
    job: Job, portfolio: Portfolio, workers: Workers, journal: Journal | None = None
) -> Iterator[Done]:
    def begin(start: int, stop: int) -> Callable[[], Done]:
        chunk = portfolio.chunk(start, stop)
        digest = chunk.digest() if journal and stop - start < portfolio.size else None
        if journal and digest and (kept := journal.find(digest)):
            return lambda: Done(start, stop, kept, True)
        wait = workers.start(chunk)

        def finish() -> Done:
            outcome = wait()
            # A file may have been saved again while it was being read.
            if journal and digest and chunk.digest() == digest:
                journal.keep(digest, outcome)
            return Done(start, stop, outcome, False)

        return finish

    under_way: deque[Callable[[], Done]] = deque()
    for start, stop in job.plan(portfolio):
        under_way.append(begin(start, stop))
        while len(under_way) >= workers.capacity():
            yield under_way.popleft()()
    while under_way:
        yield under_way.popleft()()
