"""Check that some gates only change signs or phases, and which."""

from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.simulation import simulate
from qsvtc.simulation.program import Program, Step
from qsvtc.simulation.state import FaultError
from qsvtc.verification.parts.setting import EXACT, Setting

_RANDOM_PATTERNS = 6


def patterns(setting: Setting, width: int) -> list[int]:
    """Values of a register other than 0: each qubit alone, so that every gate of a chain of ANDs
    matters, and then all and some random ones."""
    full = (1 << width) - 1
    others = setting.random_below(full + 1, _RANDOM_PATTERNS)
    return [
        each for each in dict.fromkeys([*(1 << i for i in range(width)), full, *others]) if each
    ]


def phases_of(
    setting: Setting,
    name: str,
    steps: Sequence[Step],
    qubits: Sequence[int],
    inputs: list[int],
    error: float,
) -> Array | None:
    """Each input's phase, or None unless each comes back as it was, with scratch at 0."""
    fused, codes = setting.fused(name, steps, error), np.array(inputs, object)
    state, labels = simulate.labelled(Program(setting.width, [], {}), qubits, codes)
    run = setting.start(fused, state)
    run.succeed({})
    order = state.read(labels)
    dirty = set(range(setting.width)) - set(qubits)
    stays = np.array(state.read_wide(qubits), object) == codes[order]
    if varied := [qubit for qubit in dirty if not state.is_zero(qubit)]:
        stays &= np.array(state.read_wide(varied), object) == 0
    if np.abs(state.amplitudes[~stays]).max(initial=0) > EXACT + error:
        return None
    setting.finish(name, run, fused, 0.0)
    phases = np.zeros(len(inputs), complex)
    phases[order[stays]] = state.amplitudes[stays]
    return phases


def check_reflection(
    setting: Setting, name: str, steps: Sequence[Step], marked: dict[int, int]
) -> None:
    """It must change the sign where each qubit has its `marked` value, and nowhere else."""
    qubits, value = list(marked), sum(bit << i for i, bit in enumerate(marked.values()))
    setting.confine(name, steps, qubits)
    inputs = [value, *(value ^ pattern for pattern in patterns(setting, len(qubits)))]
    # There is a copy in each round, and each round has two attempts.
    error = 3 * setting.error()
    phases = phases_of(setting, name, steps, qubits, inputs, error)
    if phases is None or np.abs(phases[1:] + phases[0]).max() > EXACT + 2 * error:
        raise FaultError(f"{name} does not change the sign of the one state that it should")
