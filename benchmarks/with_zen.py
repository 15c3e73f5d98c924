"""The screening as a GoRules ZEN decision, on the buildings of a CSV file."""

import csv
import json

import workload as w
import zen


def _first_hit(keys, results, rows):
    def fields(names):
        return [{"id": name, "name": name, "field": name} for name in names]

    rules = [
        dict(zip((*keys, *results), row, strict=True), _id=str(n)) for n, row in enumerate(rows)
    ]
    content = {"inputs": fields(keys), "outputs": fields(results), "rules": rules}
    return {
        "type": "decisionTableNode",
        "content": content | {"hitPolicy": "first", "passThrough": True},
    }


def _cells(*values):
    return list(map(json.dumps, values))


def _decision():
    soils = zip(
        w.SOILS, w.SOIL_FACTOR, w.PLATEAU_START, w.PLATEAU_END, w.LEAST_DYNAMIC_FACTOR, strict=True
    )
    uses = [
        _cells(use, factor, w.DAMAGE_BY_USE.get(use, 0))
        for use, factor in zip(w.USES, w.USE_FACTOR, strict=True)
    ]
    systems = []
    for system in w.SYSTEMS:
        first, second = ([w.LIMITS[fact][system][at] for fact in w.LIMITED] for at in (0, 1))
        for test, limits in ([('"II"', second)] if first != second else []) + [("", first)]:
            systems.append([json.dumps(system), test, *_cells(w.DAMAGE[system], *limits)])
    formulas = {
        "k2": "by_use > 0 ? by_use : damage[storey_count > 5 ? 1 : 0]",
        "k3": "max([1, min([1.25, 0.9 + 0.02 * storey_count])])",
        "curve": "period > t_b ? 2.5 * (t_b / period) ^ 0.5 : min([2.5, 1 + 1.5 * period / t_a])",
        "shear": f"k1 * $.k2 * $.k3 * k_q * {[*w.ACCELERATION.values()]}[intensity - 7]"
        " * max([$.curve, least]) * weight",
        "at": "soil_class == 'IV' ? intensity - 6 : intensity - 7",
    }
    for rule, fact in zip(w.RULES, w.LIMITED, strict=False):
        formulas[rule] = f"$.at > 2 ? 2 : ({fact} > most_{fact}[$.at] ? 1 : 0)"
    formulas["plan_ratio"] = "length > 4 * width ? 1 : 0"
    formulas["depth_ratio"] = "10 * foundation_depth < height ? 1 : 0"
    lines = [{"id": key, "key": key, "value": text} for key, text in formulas.items()]
    most = [f"most_{fact}" for fact in w.LIMITED]
    nodes = [
        {"type": "inputNode", "content": {}},
        _first_hit(["soil_class"], ["k_q", "t_a", "t_b", "least"], [_cells(*r) for r in soils]),
        _first_hit(["use"], ["k1", "by_use"], uses),
        _first_hit(["system", "masonry_category"], ["damage", *most], systems),
        {"type": "expressionNode", "content": {"expressions": lines}},
        {"type": "outputNode", "content": {}},
    ]
    return {
        "nodes": [node | {"id": str(n), "name": f"step{n}"} for n, node in enumerate(nodes)],
        "edges": [
            {"id": f"to{n}", "sourceId": str(n - 1), "targetId": str(n)}
            for n in range(1, len(nodes))
        ],
    }


def screening(path):
    # Its static loader is by far its fastest way in.
    engine = zen.ZenEngine({"loader": {"type": "static", "content": {"it": _decision()}}})

    def run():
        counts, shear = [[0] * len(w.STATUSES) for _ in w.RULES], 0
        with path.open(newline="") as file:
            for row in csv.DictReader(file):
                facts = {k: text if k in w.CLASSES else float(text) for k, text in row.items()}
                result = engine.evaluate("it", facts)["result"]
                shear += result["shear"]
                for tally, rule in zip(counts, w.RULES, strict=True):
                    tally[int(result[rule])] += 1
        return counts, shear

    return run
