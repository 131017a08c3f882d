"""Physical qubits and time on a surface code, from logical counts, by the QDK's estimator."""

import os
import sys
import tempfile
import threading
from numbers import Real
from pathlib import Path
from typing import Any

from qsvtc import progress
from qsvtc.backend.targets import TARGETS
from qsvtc.diagnostics import QsvtcError, brief, require
from qsvtc.foreign import with_names
from qsvtc.records import PhysicalCost, PhysicalOption, Report

DEFAULT_ERROR_RATE = 1e-3
MAX_ERROR_RATE = 1e-3
"""At twice this, most rounds of distillation fail, and the QDK's search for a factory runs on for
minutes."""
MIN_ERROR_RATE = 1e-12
FAILURE_BUDGET = 0.01
"""The chance that a logical error spoils one run."""
GATE_NANOSECONDS = 50
"""The time of a gate in the superconducting model of Beverland et al., arXiv:2211.07629."""
MEASUREMENT_NANOSECONDS = 100
"""The time of a measurement in the same model."""
_DISTANCES = range(3, 52, 2)
"""The QDK stops at 25 by itself, which is too few for the longest circuits."""
_SLOW_DOWNS = tuple(2 ** (step / 32) for step in range(8 * 32 + 1))
"""Running the algorithm more slowly lets fewer factories keep up, and by the last one does. It also
gathers more errors, so the fewest qubits may lie in a narrow range, which needs the small steps."""
_TELEMETRY = "QDK_PYTHON_TELEMETRY"
_IMPORTING = threading.Lock()


def physical_cost(report: Report, error_rate: float = DEFAULT_ERROR_RATE) -> PhysicalCost:
    """An estimate for one run, in the design with the fewest qubits, and its model in words.
    The `options` trade more qubits for less time."""
    check_error_rate(error_rate)
    counts = report["resources"]
    logical = {
        "numQubits": counts["qubits"],
        "tCount": counts["t_count"],
        "measurementCount": counts.get("measurements", 0) + sum(map(len, report["bits"].values())),
    }
    designs = _designs(logical, float(error_rate))
    if not designs:
        raise QsvtcError(
            f"the QDK finds no surface code that runs {counts['t_count']:,} T gates at an error "
            f"rate of {error_rate:g}",
            "use a lower error rate, or a cheaper circuit, as with `cost = t`",
        )
    options: list[PhysicalOption] = []
    for design in sorted(designs, key=lambda design: (design.qubits, design.runtime)):
        seconds = design.runtime / 1e9
        if not options or seconds < options[-1]["seconds"]:
            options.append({"qubits": int(design.qubits), "seconds": seconds})
    return {**options[0], "model": _model(report, float(error_rate)), "options": options}


def check_error_rate(error_rate: Any) -> None:
    if not (isinstance(error_rate, Real) and MIN_ERROR_RATE <= float(error_rate) <= MAX_ERROR_RATE):
        raise QsvtcError(
            f"the physical error rate `{brief(error_rate)}` is outside the QDK's model",
            f"use a number from {MIN_ERROR_RATE:g} to {MAX_ERROR_RATE:g}, such as 1e-4",
        )


def _designs(logical: dict[str, int], error_rate: float) -> list[Any]:
    """The designs that no other beats in both qubits and time."""
    progress.show("estimating physical resources")
    _import_without_telemetry()
    qre, models, applications, estimator = (
        require(f"qdk.{name}", "physical", "a physical estimate")
        for name in ("qre", "qre.models", "qre.application", "estimator")
    )
    machine = models.GateBased(
        error_rate=error_rate, gate_time=GATE_NANOSECONDS, measurement_time=MEASUREMENT_NANOSECONDS
    )
    # It makes its cache folder even when it keeps no cache, and prints why it found no design.
    with tempfile.TemporaryDirectory() as folder:
        factories = models.RoundBasedFactory.q(use_cache=False, cache_dir=Path(folder))
        table = with_names(qre.estimate, print=lambda *_, **__: None)(
            applications.QSharpApplication(estimator.LogicalCounts(logical)),
            machine,
            models.SurfaceCode.q(distance=list(_DISTANCES)) * factories,
            # The counts hold no rotations, so the first stage's choices make no difference.
            qre.PSSPC.q(num_ts_per_rotation=[20])
            * qre.LatticeSurgery.q(slow_down_factor=list(_SLOW_DOWNS)),
            max_error=FAILURE_BUDGET,
        )
    return list(table)


def _import_without_telemetry() -> None:
    """The QDK reports its use to Microsoft unless a variable forbids it. It reads that once, on
    import, and has no other switch, so the variable is set for that moment alone."""
    with _IMPORTING:
        if "qdk" in sys.modules:
            return
        before = os.environ.get(_TELEMETRY)
        os.environ[_TELEMETRY] = "none"
        try:
            require("qdk", "physical", "a physical estimate")
        finally:
            if before is None:
                del os.environ[_TELEMETRY]
            else:
                os.environ[_TELEMETRY] = before


def _model(report: Report, error_rate: float) -> str:
    target = report["output"]["target"]
    source = f"the T count of the `{target}` target"
    if not TARGETS[target].fault_tolerant:
        source = "the T count by formula, which the `clifford_t` target improves on"
    return (
        f"qdk.qre, from {source}: a surface code with lattice surgery, one T gate at a time, and "
        f"15-to-1 factories; physical error rate {error_rate:g}, gates of {GATE_NANOSECONDS} ns "
        f"and measurements of {MEASUREMENT_NANOSECONDS} ns; the fewest qubits, at any slow-down "
        f"up to {_SLOW_DOWNS[-1]:g}, for which at most {FAILURE_BUDGET:.0%} of runs have a "
        "logical error"
    )
