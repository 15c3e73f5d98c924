import os
import signal
import socket

import pytest
from support import run

import normtrace
from normtrace.engine.batch import cluster, job

distributed = pytest.importorskip("distributed")


def test_a_worker_killed_midway_changes_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(job, "MOST_BUILDINGS", 20)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "city").mkdir()
    rows = (f"{n},rc_frame,{n % 40},{10 + n % 50},12\n" for n in range(600))
    header = "building,system,height [m],length [m],width [m]\n"
    (tmp_path / "city" / "building.csv").write_text(header + "".join(rows))
    sites = (f"{n},{7 + n % 3},II\n" for n in range(600))
    (tmp_path / "city" / "site.csv").write_text("building,intensity,soil_class\n" + "".join(sites))
    only = ["max_height", "plan_aspect"]
    here = normtrace.check_many("city", only=only, output="here.csv")

    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            local_directory=str(tmp_path / "dask"),
            silence_logs=50,
        ) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        doomed = client.run(os.getpid)

        def kill_one(done, _):
            if done == 100:
                # The one with most results to lose.
                holdings = client.has_what()
                worker = max(doomed, key=lambda address: len(holdings[address]))
                os.kill(doomed.pop(worker), getattr(signal, "SIGKILL", signal.SIGTERM))

        address = local.scheduler_address
        there = normtrace.check_many(
            "city", only=only, output="there.csv", scheduler=address, progress=kill_one
        )
    assert len(doomed) == 1
    assert (there.resumed, there.statuses()["unusable"]) == (0, 15)
    assert there.to_dict() == here.to_dict()
    assert (tmp_path / "there.csv").read_bytes() == (tmp_path / "here.csv").read_bytes()


def test_a_scheduler_that_does_not_answer(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        result = run("batch", tmp_path, "--scheduler", f"127.0.0.1:{silent.getsockname()[1]}")
    assert (result.exit_code, "no Dask scheduler answers" in result.output) == (2, True)
