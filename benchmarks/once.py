"""Runs one engine on one workload: ENGINE WORKLOAD SIZE-OR-FILE REPEATS."""

import importlib
import json
import sys
import time
from pathlib import Path

engine, workload, given, repeats = sys.argv[1:]
prepare = getattr(importlib.import_module(f"with_{engine}"), workload)
run = prepare(int(given) if given.isdigit() else Path(given))
times = []
for _ in range(int(repeats)):
    start = time.process_time()
    counts, total = run()
    times.append(time.process_time() - start)
print(json.dumps({"seconds": sorted(times)[len(times) // 2], "counts": counts, "total": total}))
