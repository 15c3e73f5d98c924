"""The workloads in normtrace, through the same chunks as `normtrace batch`."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import workload as w

import normtrace
from normtrace.engine.batch.job import Job
from normtrace.engine.batch.running import Here, run
from normtrace.facts.portfolio.chunks import Loaded
from normtrace.facts.store import Collection, FactColumn, Store, dtype_of

PACK = Path(__file__).with_name("screening")
UNITS = dict.fromkeys(("height", "length", "width", "foundation_depth"), "m")
UNITS |= {"period": "s", "weight": "kN"}


def _loaded(job, count, facts, collections=None):
    """Coded columns that stand ready in memory, as the peers have theirs."""
    store = Store(count, collections or {})
    for key, given in facts.items():
        kind = job.program.members[key].type
        if isinstance(given, str):
            given = kind.labels.codes[given]
        values = np.full(count, given) if np.isscalar(given) else given.ravel()
        values = (values * kind.unit.scale).astype(dtype_of(kind))
        store.columns[key] = FactColumn(values, np.ones(len(values), bool))
    return Loaded(job.program, store)


def _totals(job, portfolio):
    counts, total = 0, 0.0
    for done in run(job, portfolio, Here(job)):
        assert not done.outcome.problems, done.outcome.problems
        for part in done.outcome.parts:
            assert not any(values.null_count for values in part.values)
            counts, total = counts + part.counts, total + part.values[0].to_numpy().sum()
    return counts[:, : len(w.STATUSES)].tolist(), float(total)


def screening(count):
    job = Job.of([PACK], only=["screening"], values=["screened.base_shear"])
    facts = {f"screened.{name}": column for name, column in w.buildings(count).items()}
    portfolio = _loaded(job, count, facts)
    return lambda: _totals(job, portfolio)


def labelled(count):
    """The buildings as a user has them: named, and with classes as text."""
    table = {"building": pa.array(np.arange(count)).cast(pa.string())}
    for name, column in w.buildings(count).items():
        table[name] = pa.array(w.CLASSES[name]).take(column) if name in w.CLASSES else column
    return pa.table(table)


def with_units(names):
    return [f"{name} [{UNITS[name]}]" if name in UNITS else name for name in names]


def screening_of_tables(count):
    """With the reading of labels and units, and the checks of names and ranges."""
    table = labelled(count)
    tables = {"screened": table.rename_columns(with_units(table.column_names))}
    asked = {"rules": PACK, "only": "screening", "values": "screened.base_shear"}
    normtrace.check_many({"screened": tables["screened"][:1]}, **asked)

    def screen():
        result = normtrace.check_many(tables, **asked)
        counts = [[tally[status] for status in w.STATUSES] for tally in result.counts().values()]
        return counts, result.buildings()["screened.base_shear [kN]"].to_numpy().sum()

    return screen


def modal(count):
    """Periods, shapes, forces and every storey's shear along x, by the built-in rules."""
    job = Job.of(only=["first_mode_mass_x"], values=["building.period_x", "building.base_shear_x"])
    weight, spring = w.chains(count)
    storeys = weight.shape[1]
    facts = {"site.intensity": 8, "site.soil_class": "II", "building.use": "residential"}
    facts |= {"building.system": "rc_walls", "building.storey_count": storeys}
    facts |= {"building.height": 30, "building.length": 30, "building.width": 15}
    facts |= {"building.max_span": 6, "storeys.height": weight * 0 + 3}
    facts |= {"storeys.dead_load": weight / 0.9, "storeys.stiffness_x": spring}
    facts |= {"storeys.long_term_load": weight * 0, "storeys.short_term_load": weight * 0}
    ids = [str(level + 1) for level in range(storeys)] * count
    listed = Collection(ids, np.arange(count).repeat(storeys), np.ones(count, bool))
    portfolio = _loaded(job, count, facts, {"storeys": listed})
    return lambda: ([], _totals(job, portfolio)[1])


def elements(count):
    """One building with so many footings, read from a mapping and judged."""
    footings = [{"id": f"F{n}", "depth": f"{0.5 + n % 200 / 100:.2f} m"} for n in range(count)]
    facts = {"site": {"intensity": 8}, "building": {"storey_count": 5}, "footings": footings}
    normtrace.check({"building": {}})

    def judge():
        counts = normtrace.check(facts, only="seismic:6.2").counts()
        return [], counts["seismic.foundation_min_depth"]["pass"]

    return judge
