"""Hold a circuit that measures on its way to one result, whatever the outcomes."""

import numpy as np

from qsvtc.arrays import Array, phase_distance
from qsvtc.simulation.running import Draw, Fused, Run
from qsvtc.verification.verdict import Judgement

_SEED = 2017
_ROUNDING = 1e-8
"""With exact gates, the fraction of the norm by which rounding may make two branches differ, or a
qubit differ from its AND."""
_ROTATIONS_IN_AN_AND = 10
"""How many rotations' errors a qubit may gather between an AND and its undoing."""


def branches(verdict: Judgement, fused: Fused) -> int:
    """How many to run. A measurement that lacks its correction fails here already, even where the
    input happens not to need it."""
    measurements = fused.measurements
    wrong = next((i for i, measure in enumerate(measurements, 1) if not measure.anded), None)
    verdict.require(
        wrong is None, f"measurement {wrong} is not followed by the correction that undoes an AND"
    )
    return 2 if measurements else 1


def outcomes(branch: int) -> Draw:
    """A random pattern for branch 0 and its complement for branch 1, so that every measurement
    takes each outcome that it can."""
    random = np.random.default_rng(_SEED)
    return lambda: float((random.random() < 0.5) ^ branch)


def undoes_its_ands(fused: Fused, run: Run) -> bool:
    """This also finds a wrong correction that only the failing part of the state would show."""
    allowed = _ROUNDING + min(fused.synthesis_error, _ROTATIONS_IN_AN_AND * fused.rotation_error)
    return run.unlike_and <= allowed


def check_run(verdict: Judgement, fused: Fused, run: Run) -> None:
    failure = "a measured qubit is not the AND of the two that its correction acts on"
    verdict.require(undoes_its_ands(fused, run), failure)


def agreed(verdict: Judgement, fused: Fused, results: list[Array], input_norm: float) -> Array:
    """The first branch's amplitudes, which the others must equal up to a global phase."""
    allowed = (_ROUNDING + 2 * fused.synthesis_error) * input_norm
    for other in results[1:]:
        distance = phase_distance(other, results[0]) if other.shape == results[0].shape else np.inf
        verdict.require(
            distance <= allowed, "the result depends on the outcomes of the measurements"
        )
    return results[0]
