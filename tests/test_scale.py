import sys

from support import report_of

import normtrace


def test_a_chain_of_2000_quantities():
    links = (f'quantity building.q{n}: m "Link" = q{n - 1} + 1 m' for n in range(1, 2000))
    text = 'quantity building.q0: m "Start" = height\n' + "\n".join(links)
    text += '\nclause 2 "Two" rule r "R" shall q1999 == 2000 m'
    report = report_of(text, {"building": {"height": "1 m"}})
    assert [verdict["status"] for verdict in report.to_dict()["verdicts"]] == ["pass"]
    assert "building.height: H = 1 m" in report.explain("r")
    assert "building.height + 1999" in report.explain("building.q1999", symbolic=True)


def test_judging_makes_no_python_call_per_footing():
    calls = []
    for size in (1_000, 100_000):
        footings = [{"id": str(n), "depth": f"{0.5 + n % 2} m"} for n in range(size)]
        facts = {"site": {"intensity": 8}, "building": {"storey_count": 5}, "footings": footings}
        report = normtrace.check(facts, only="seismic:6.2")
        calls.append(0)

        def count(*_):
            calls[-1] += 1

        sys.setprofile(count)
        try:
            tally = report.counts()["seismic.foundation_min_depth"]
        finally:
            sys.setprofile(None)
        assert tally["pass"] == tally["fail"] == size // 2
    assert calls[1] < 1.1 * calls[0]
