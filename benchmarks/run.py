"""Measures normtrace against its peers, in CPU time, with the runs of each row interleaved."""

import argparse
import json
import math
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
BAKU = HERE.parent / "examples" / "baku-frame.yaml"
LAYOUT_RULES = ("max_height", "max_storeys", "max_length", "plan_aspect", "foundation_depth_ratio")


class Measure(NamedTuple):
    seconds: float
    mebibytes: float
    printed: str


def process(*command):
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
        child = subprocess.Popen([*map(str, command)], stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        printed = output.read()
    if child.returncode not in (0, 1, 3) or not printed:
        raise SystemExit(f"this failed: {' '.join(map(str, command))}")
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return Measure(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit, printed)


class Bench:
    def __init__(self, options, scratch):
        self.options, self.scratch = options, scratch

    def size(self, count):
        return max(1, round(count * self.options.scale))

    def whole(self, engine, workload, given, repeats=1):
        python = self.options.peers if engine in ("openfisca", "zen") else sys.executable
        return process(python, HERE / "once.py", engine, workload, given, repeats)

    def inside(self, engine, workload, count, repeats=1):
        """Only the work itself, with the model built and the inputs in memory."""
        measure = self.whole(engine, workload, self.size(count), repeats)
        return measure._replace(seconds=json.loads(measure.printed)["seconds"])

    def command(self, *arguments):
        return process(sys.executable, "-m", "normtrace", *arguments)

    def race(self, *contenders):
        rounds = [[each() for each in contenders] for _ in range(self.options.rounds)]
        return list(zip(*rounds, strict=True))

    def city(self, count):
        folder = self.scratch / f"city-{count}"
        if not folder.exists():
            process(sys.executable, HERE / "write_city.py", folder, self.size(count))
            self.command("check", BAKU)  # fills the cache
        return folder

    def batch(self, count, *more):
        only = (word for rule in LAYOUT_RULES for word in ("--only", rule))
        return self.command("batch", self.city(count) / "tables", *only, "--format", "json", *more)


def agree(*runs):
    first, *others = (json.loads(each[0].printed) for each in runs)
    for other in others:
        same_sum = math.isclose(other["total"], first["total"], rel_tol=1e-6)
        if other["counts"] != first["counts"] or not same_sum:
            raise SystemExit(f"the engines disagree: {first} and {other}")


def row(job, ours, against, theirs, most=None):
    """The ratio is the median of the rounds' own ratios."""
    ratio = statistics.median(a.seconds / b.seconds for a, b in zip(ours, theirs, strict=True))
    mine, other = (statistics.median(each.seconds for each in runs) for runs in (ours, theirs))
    target = "" if most is None else f"≤ {most:g}: {'met' if ratio <= most else '**missed**'}"
    print(
        f"| {job} | {mine:.3g} s | {against} | {other:.3g} s | {ratio:.2f} | {target} |", flush=True
    )


def screening(bench):
    ours, by_hand, openfisca, tables = bench.race(
        lambda: bench.inside("normtrace", "screening", 10**6, 5),
        lambda: bench.inside("numpy", "screening", 10**6, 5),
        lambda: bench.inside("openfisca", "screening", 10**6, 5),
        lambda: bench.inside("normtrace", "screening_of_tables", 10**6),
    )
    agree(ours, by_hand, openfisca, tables)
    row("screening 1,000,000 in memory", ours, "OpenFisca", openfisca, 1)
    row("the same", ours, "numpy by hand", by_hand, 3)
    row("the same from labelled tables, read and validated", tables, "OpenFisca", openfisca)


def csv(bench):
    ours, zen, written = bench.race(
        lambda: bench.batch(200_000),
        lambda: bench.whole("zen", "screening", bench.city(200_000) / "flat.csv"),
        lambda: bench.batch(200_000, "-o", bench.scratch / "verdicts.csv"),
    )
    agree(zen, [bench.inside("numpy", "screening", 200_000)])
    row("200,000 from CSV, whole process", ours, "ZEN", zen, 0.2)
    row("the same, writing every verdict to CSV", written, "ZEN", zen)


def modal(bench):
    ours, eigh = bench.race(
        lambda: bench.inside("normtrace", "modal", 100_000),
        lambda: bench.inside("numpy", "modal", 100_000),
    )
    agree(ours, eigh)
    row("modes and shears, 100,000 of ten storeys", ours, "bare `eigh`", eigh, 3)


def start(bench):
    def first():
        shutil.rmtree(os.environ["NORMTRACE_CACHE"], ignore_errors=True)
        return bench.command("check", BAKU)

    first()
    cold, warm, openfisca = bench.race(
        first,
        lambda: bench.command("check", BAKU),
        lambda: bench.whole("openfisca", "screening", 1),
    )
    row("`check` of the Bakı example, all packs", warm, "OpenFisca, one building", openfisca, 2)
    row("the same with an empty cache", cold, "a warm one", warm, 10)


def growth(bench):
    output = ("-o", bench.scratch / "verdicts.parquet")
    many, few, large, small = bench.race(
        lambda: bench.batch(10**6, *output),
        lambda: bench.batch(10**5, *output),
        lambda: bench.inside("normtrace", "elements", 10**5),
        lambda: bench.inside("normtrace", "elements", 10**4, 3),
    )
    row("1,000,000 from CSV to Parquet, whole process", many, "100,000", few, 12)
    row("one building with 100,000 footings", large, "10,000", small, 12)
    peak = max(each.mebibytes for each in many)
    verdict = "met" if peak < 1024 else "**missed**"
    print(f"| peak memory, 1,000,000 from CSV | {peak:.0f} MiB | | | | < 1 GiB: {verdict} |")


JOBS = {job.__name__: job for job in (screening, csv, modal, start, growth)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", help=f"any of {', '.join(JOBS)}; by default all")
    parser.add_argument("--peers", default=sys.executable, help="a Python with the peers installed")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--scale", type=float, default=1, help="of every size, for a quick look")
    options = parser.parse_args()
    if unknown := set(options.jobs) - set(JOBS):
        parser.error(f"there is no job {unknown.pop()}")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| job | normtrace | against | its time | ratio | target |\n|---|--:|---|--:|--:|---|")
    with tempfile.TemporaryDirectory() as scratch:
        # Every process gets compiled bytecode, as it has after pip has installed it.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ.update(NORMTRACE_CACHE=f"{scratch}/cache", OPENBLAS_NUM_THREADS="1")
        for name in options.jobs or JOBS:
            JOBS[name](Bench(options, Path(scratch)))


if __name__ == "__main__":
    main()
