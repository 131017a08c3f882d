"""Print the table of docs/benchmarks.md. Name benchmarks to run only those."""

import sys
import tempfile
from pathlib import Path

from benchmarks import gates, speed

known = {benchmark.__name__: benchmark for benchmark in gates.BENCHMARKS + speed.BENCHMARKS}
if not known.keys() >= set(sys.argv[1:]):
    sys.exit(f"the benchmarks are: {', '.join(known)}")
print("| Measure | qsvtc | Peer | Ratio |\n|---|---|---|---|")
for name in sys.argv[1:] or known:
    with tempfile.TemporaryDirectory() as folder:
        for row in known[name](Path(folder)):
            print(f"| {' | '.join(row)} |", flush=True)
