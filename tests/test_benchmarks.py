"""The benchmarks are never timed here, but must keep computing what their baseline does."""

import importlib

import pytest
from support import ROOT


@pytest.mark.parametrize("workload", ["screening", "screening_of_tables", "modal"])
def test_normtrace_agrees_with_numpy_by_hand(workload, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    ours, theirs = map(importlib.import_module, ("with_normtrace", "with_numpy"))
    counts, total = getattr(theirs, workload.partition("_")[0])(2000)()
    assert getattr(ours, workload)(2000)() == (counts, pytest.approx(total, rel=1e-12))
