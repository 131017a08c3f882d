"""Sample a routed circuit under its device's noise."""

from collections import Counter

import numpy as np

from qsvtc.backend.devices import Device
from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.records import Counts
from qsvtc.simulation.faults import noisy_circuit, require_rates
from qsvtc.simulation.trajectories import outcome_chances, work

MAX_QUBITS = 20
_MOST_TRAJECTORIES = 10_000
"""With this many, the sampling error of any chance is below 0.005."""
_FEWEST_TRAJECTORIES = 500
"""Any further shots share trajectories only if there are at least this many to share."""
_USUAL_WORK = 5e9
"""About five seconds. More trajectories than the fewest are run only within this."""
_MAX_WORK = 4e10
"""About half a minute, as measured on 16 qubits."""


def check_noisy(device: Device, counts: Counts, shots: int) -> None:
    """Refuse at once a device with no noise to simulate, or a circuit that would take too long."""
    require_rates(device, "--device")
    qubits, gates = counts["qubits"], counts["two_qubit_gates"]
    smaller = "try `method = auto`, or a smaller matrix"
    if qubits > MAX_QUBITS:
        cause = f"a noisy simulation of {qubits} qubits is too big; {MAX_QUBITS} fit"
        raise QsvtcError(cause, smaller)
    affordable = int(_MAX_WORK / work(qubits, gates))
    if affordable < min(shots, _FEWEST_TRAJECTORIES):
        raise QsvtcError(
            f"{shots:,} noisy shots of {gates:,} two-qubit gates on {qubits} qubits would take "
            "too long",
            f"take at most {affordable} shots, or {smaller}" if affordable else smaller,
        )


def sample_noisy(source: Source, device: Device, shots: int, seed: int | None) -> Counter[int]:
    """Counts of outcomes, as integers with classical bit 0 lowest."""
    circuit, random = noisy_circuit(source, device), np.random.default_rng(seed)
    usual = int(_USUAL_WORK / work(circuit.width, circuit.two_qubit_gates))
    trajectories = min(shots, _MOST_TRAJECTORIES, max(usual, _FEWEST_TRAJECTORIES))
    label = f"sampling under the noise of {device.name}"
    counts = random.multinomial(shots, outcome_chances(circuit, trajectories, random, label))
    return Counter({int(code): int(counts[code]) for code in np.flatnonzero(counts)})
