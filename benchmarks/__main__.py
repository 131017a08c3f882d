"""Print the tables of docs/benchmarks.md. Name benchmarks to run only those."""

import sys
import tempfile
from pathlib import Path

from benchmarks import (
    accuracy,
    answers,
    arithmetic,
    blocks,
    by_parts,
    devices,
    fault_tolerant,
    gates,
    large,
    lookups,
    speed,
    verifying,
)

MODULES = (
    gates,
    arithmetic,
    accuracy,
    blocks,
    large,
    fault_tolerant,
    lookups,
    speed,
    verifying,
    by_parts,
    devices,
    answers,
)

known = {benchmark.__name__: benchmark for module in MODULES for benchmark in module.BENCHMARKS}
if not known.keys() >= set(sys.argv[1:]):
    sys.exit(f"the benchmarks are: {', '.join(known)}")
print("| Measure | qsvtc | Peer | Ratio |\n|---|---|---|---|")
for name in sys.argv[1:] or known:
    with tempfile.TemporaryDirectory() as folder:
        for row in known[name](Path(folder)):
            print(f"| {' | '.join(row)} |", flush=True)
