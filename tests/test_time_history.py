import numpy as np
import pytest

import normtrace

STEP = 0.01
TIMES = np.arange(400) * STEP
GROUND = np.sin(9 * TIMES) * np.exp(-TIMES) + 0.3 * np.sin(31 * TIMES)  # in g
MASSES, SPRINGS = np.array([900e3, 900e3, 450e3]), np.array([400e6, 300e6, 200e6])


def at2(header):
    rows = ("".join(f"{a:15.7E}" for a in GROUND[n : n + 7]) for n in range(0, 400, 7))
    title = ["PEER", "14383980, 7/29/2008, G Street", "ACCELERATION TIME SERIES IN UNITS OF G"]
    return "\n".join([*title, header, *rows])


def columns(heading, form, scale=1):
    return "\n".join(
        [heading, *(form.format(t, a * scale) for t, a in zip(TIMES, GROUND, strict=True))]
    )


def check(tmp_path, text):
    (tmp_path / "motion.txt").write_text(text, "utf-8")
    zero = {"long_term_load": "0 kN", "short_term_load": "0 kN"}
    storeys = [
        {"id": str(n), "dead_load": f"{m * 9.81 / 0.9} N", "stiffness_x": f"{k} N/m"} | zero
        for n, (m, k) in enumerate(zip(MASSES, SPRINGS, strict=True))
    ]
    (tmp_path / "motions.yaml").write_text("accelerograms: [{id: a, file: motion.txt}]")
    facts = {"site": {"intensity": 8}, "building": {"use": "public", "damping_ratio": "5 %"}}
    return normtrace.check([facts | {"storeys": storeys}, tmp_path / "motions.yaml"])


@pytest.mark.parametrize(
    "text",
    [
        at2("400    0.0100    NPTS, DT"),
        at2("NPTS=  400, DT=   .0100 SEC"),
        columns("time,acc (g)", "{:.2f},{}"),
        columns("# t [s]  a [cm/s^2]", "{:.2f}  {}", 980.665),
        columns("t;a [m/s²]", "{:.2f};{}", 9.80665).replace(".", ","),
    ],
    ids=["old AT2", "new AT2", "commas", "spaces", "decimal commas"],
)
def test_each_format_gives_the_same_record(tmp_path, text):
    report = check(tmp_path, text)
    peak = np.abs(GROUND).max() * 9.80665
    assert report.value("accelerograms[a].peak_acceleration") == pytest.approx(peak)
    assert report.value("accelerograms[a].time_step") == pytest.approx(STEP)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (at2("NPTS= 500, DT= .01"), "motion.txt:4: its header promises 500 samples"),
        (at2("NPTS= 400, DT= .01").replace("OF G", "OF CM/S"), "does not settle the unit"),
        (columns("time,acc", "{:.2f},{}"), "does not settle the unit"),
        ("t,a (g)\n0,1\n0.1,1\n0.2,1\n0.5,1\n0.6,1", "motion.txt:5: the time step changes"),
        ("t,a (g)\n0,1\n0.1,x", "motion.txt:3: this is not a time and an acceleration"),
        ("t,a (g)\n0,0\n0.1,0", "all zero"),
        ("t,a (g)\nNaN,1\n0.1,1\n0.2,1", "motion.txt:2: this is not a time"),
    ],
    ids=range(7),
)
def test_a_bad_record_is_refused(tmp_path, text, cause):
    with pytest.raises(normtrace.InputError, match=r"motions\.yaml:1") as raised:
        check(tmp_path, text)
    assert cause in str(raised.value)


def test_the_response_agrees_with_central_differences(tmp_path):
    drift = np.eye(3) - np.eye(3, k=-1)
    stiffness, root = drift.T * SPRINGS @ drift, np.sqrt(MASSES)
    squares, vectors = np.linalg.eigh(stiffness / np.outer(root, root))
    damping = (vectors * 2 * 0.05 * np.sqrt(squares)) @ vectors.T * np.outer(root, root)
    fine = STEP / 50
    u, v, history = np.zeros(3), np.zeros(3), []
    for ground in np.interp(np.arange(20000) * fine, TIMES, GROUND * 9.80665):
        v = v - fine * ((stiffness @ u + damping @ v) / MASSES + ground)
        u = u + fine * v
        history.append(u)
    report = check(tmp_path, at2("NPTS= 400, DT= .01"))
    roof, first = np.abs(history).max(axis=0)[[2, 0]]
    assert report.value("accelerograms[a].roof_displacement_x") == pytest.approx(roof, rel=3e-3)
    shear = report.value("accelerograms[a].base_shear_x", "N")
    assert shear == pytest.approx(first * SPRINGS[0], rel=3e-3)
