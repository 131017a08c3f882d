"""The distance that `decode` will report for a routed circuit, given many shots on its device."""

import numpy as np

from qsvtc import progress
from qsvtc.analysis.amplification import amplified
from qsvtc.answers import answer_of
from qsvtc.answers.answer import Measured
from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, fits
from qsvtc.pipeline import Translation
from qsvtc.planning.search import rounded
from qsvtc.planning.task import Task
from qsvtc.records import Expected
from qsvtc.results.counts import Outcomes
from qsvtc.results.mitigation import Confusion
from qsvtc.simulation.faults import NoisyCircuit, noisy_circuit
from qsvtc.simulation.trajectories import outcome_chances, work

_TRAJECTORIES = 500
"""This many give a distance to a few percent."""
_QUICK_WORK = 2e9
"""A few seconds. A larger circuit's faults are followed without its state, which is less exact."""
_SEED = 0
_DIGITS = 3
"""Machines round differently, and no more digits are earned."""


def can_expect(problem: Task) -> bool:
    """Whether the circuit's output is measured, and a matrix or vector that can be written out."""
    request = problem.request
    return (
        request.makes_state and not request.is_number and fits(problem.matrix.shape, CIRCUIT_SIDE)
    )


def expected(routed: Translation) -> Expected | None:
    """None if `decode` could not judge the counts, as for an oracle that is too large."""
    assert routed.output.device
    progress.show(label := "estimating the effect of noise")
    circuit = noisy_circuit(Source("the output", routed.text), routed.output.device)
    try:
        if _TRAJECTORIES * work(circuit.width, circuit.two_qubit_gates) <= _QUICK_WORK:
            chances = outcome_chances(circuit, _TRAJECTORIES, np.random.default_rng(_SEED), label)
            weights = dict(enumerate(chances.tolist()))
        else:
            weights = _without_state(routed, circuit)
        task = routed.plan.problem
        found = answer_of(task).decode(task, routed.report, Measured(Outcomes(weights, None)))
    except QsvtcError:
        return None
    return Expected(distance=rounded(found.distance, _DIGITS), input_distance=found.input_distance)


def _without_state(routed: Translation, circuit: NoisyCircuit) -> dict[int, float]:
    """The chance of each successful outcome, with that of all failures at the outcome 0."""
    plan, bits = routed.plan, routed.report["bits"]
    confusion = Confusion.of(circuit, routed.report)
    amplitudes = answer_of(plan.problem).amplitudes(plan)
    ideal = np.zeros(confusion.moves.shape)
    ideal[: len(amplitudes), : amplitudes.shape[1]] = np.square(np.abs(amplitudes))
    ideal *= amplified(ideal.sum(), plan.rounds) / ideal.sum()
    # On a wide circuit, the sampled runs may hold no success at all. Random bits always have some.
    chances = np.maximum(confusion.noisy(ideal), 0.5 ** len(circuit.readout))
    rows, cols = (_codes(bits.get(name, [])) for name in ("row", "col"))
    codes = rows[:, None] + cols + (1 << bits["flag"][0])
    successes = dict(zip(codes.ravel().tolist(), chances.ravel().tolist(), strict=True))
    return {0: max(1 - chances.sum(), 0), **successes}


def _codes(bits: list[int]) -> Array:
    """For each value of a register, its part of an outcome."""
    values = range(2 ** len(bits))
    return np.array(
        [sum((v >> k & 1) << bit for k, bit in enumerate(bits)) for v in values], object
    )
