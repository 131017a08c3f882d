"""A plan: one design for a problem, and exactly what it will do."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, cast

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.goal import Goal
from qsvtc.analysis.spectrum import state_angle
from qsvtc.arrays import Array
from qsvtc.circuit.census import census_of, totals
from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.circuit.ir import Circuit
from qsvtc.encodings.encoding import BlockEncoded, Encoding
from qsvtc.encodings.queried import Queried
from qsvtc.figures import at_least, at_most
from qsvtc.planning import goals, requirements
from qsvtc.planning.design import Design
from qsvtc.planning.estimating import Outcome, SampledState
from qsvtc.planning.methods.method import Method
from qsvtc.planning.mixing import Mixing, VectorMixing, can_be_followed
from qsvtc.planning.task import Request, Task
from qsvtc.records import Estimate, Prediction, ResolvedSettings
from qsvtc.settings import DOMAINS

_MOST_SPARE = 0.03
"""Whatever the goal, approximated gates change the successful amplitude by at most this fraction.
With more, they could swamp a rare success."""
_OF_THE_ACCURACY = ("curve", "mixing", "_judgement", "outcome")


@dataclass(frozen=True, eq=False)
class Plan:
    """A design for a problem, and what it will do. `goal` is the accuracy that was asked for."""

    problem: Task
    method: Method
    encoding: Encoding
    design: Design
    goal: Goal
    price: float
    gates: int
    """The planner's count in the problem's cost model, close to the circuit's own."""
    rounds: int = 0

    @property
    def request(self) -> Request:
        return self.problem.request

    @property
    def emit(self) -> str:
        return self.request.name

    def circuit(self, bases: bool = True) -> Circuit:
        """Run the passes. Without `bases` the result is enough to count, though not to run."""
        return self.request.circuit(self.encoding, self.design, self.rounds, bases)

    @cached_property
    def _skeleton(self) -> Circuit:
        return self.circuit(bases=False)

    @property
    def width(self) -> int:
        return self._skeleton.width

    def rebuilt(self, **changes: Any) -> "Plan":
        """With changes that leave its accuracy as it is, which is then not worked out again."""
        other = replace(self, **changes)
        known = {name: value for name, value in vars(self).items() if name in _OF_THE_ACCURACY}
        if "encoding" not in changes and "_skeleton" in vars(self):
            known["_skeleton"] = self._skeleton
        vars(other).update(known)
        return other

    @cached_property
    def two_qubit_gates(self) -> int:
        if self.encoding.cost is TWO_QUBIT:
            return self.gates
        stages = self._skeleton.stages
        return sum(TWO_QUBIT.of(stage.ops) for stage in stages) + self.encoding.basis_cx

    @property
    def rotations(self) -> int:
        """The rotations that a Clifford+T target must approximate, before any are merged."""
        ops = (op for stage in self._skeleton.stages for op in stage.ops)
        return totals(census_of(ops)).rotations + self.encoding.basis_rotations

    @cached_property
    def curve(self) -> tuple[Array, Array]:
        """Singular values in units of σ₁, and the exact amplitude of each in one attempt."""
        sigma, amplitudes = self.goal.sigma, self.design.response(self.goal.sigma)
        if self.goal.continuous:
            scale = float(self.goal.scale(amplitudes))
            more, values = self.design.sweep(lambda sigma: self.goal.rule.y(sigma) / scale)
            counted = self.goal.rule.outside_gap(more)
            more, values = more[counted], values[counted]
            return np.concatenate([sigma, more]), np.concatenate([amplitudes, values])
        return sigma, amplitudes

    def response(self, sigma: Array) -> Array:
        """The amplitude with which one attempt keeps each direction of the normalised input."""
        length = 1.0 if self.goal.state is None else float(np.linalg.norm(self.goal.state))
        return self.design.response(sigma) * length

    @cached_property
    def sampled(self) -> SampledState | None:
        """The input, if it is not known exactly but can be sampled."""
        return SampledState.of(self.problem) if self.goal.continuous else None

    @cached_property
    def outcome(self) -> Outcome | None:
        """What one attempt keeps of that input."""
        if not self.request.makes_state or self.sampled is None:
            return None
        return self.sampled.outcome(self.design.response)

    @cached_property
    def estimate(self) -> Estimate | None:
        if not (self.outcome and self.sampled):
            return None
        return self.sampled.estimate(self.outcome, self.encoding.norm, self.rounds)

    @cached_property
    def single_chance(self) -> float | None:
        """The chance that one attempt succeeds on the input, predicted or estimated."""
        if self.outcome and self.sampled:
            return self.sampled.estimate(self.outcome, self.encoding.norm, 0)["probability"]
        return self.chance if self.request.makes_state and self.goal.state is not None else None

    @property
    def probability(self) -> float | None:
        """`single_chance`, after any amplification of success as a whole."""
        if self.request.input.marked_half is not None:
            return self.single_chance
        return self.single_chance and amplified(self.single_chance, self.rounds)

    def cost_with(self, rounds: int) -> int:
        """`gates` under another number of rounds of amplification."""
        bases = self.encoding.basis_cost
        return (self.gates - bases) // (2 * self.rounds + 1) * (2 * rounds + 1) + bases

    def amplified(self, rounds: int) -> "Plan":
        return replace(self, rounds=rounds, gates=self.cost_with(rounds))

    def judged(self, goal: Goal) -> tuple[float, float]:
        """The exact error under a goal, and the chance that one attempt succeeds."""
        sigma, amplitudes = self.curve
        error, chance = replace(goal, sigma=sigma).judge(amplitudes)
        return float(error), float(chance)

    @cached_property
    def mixing(self) -> Mixing | None:
        """If the encoding is rounded, and what that does can be worked out exactly."""
        if self.encoding.is_rounded and can_be_followed(self.problem):
            kind = VectorMixing if self.request.input.start else Mixing
            return kind(self.problem, self.encoding)
        return None

    @property
    def rounding_error(self) -> float:
        """If not, a bound on what it changes in one attempt, in operator norm."""
        encoding = self.encoding
        if self.mixing or not isinstance(encoding, Queried):
            return 0.0
        return encoding.rounding_error(self.design.queries)

    @cached_property
    def _judgement(self) -> tuple[float, float]:
        if self.mixing and self.goal.state is not None:
            return self.mixing.judge_state(self.design)
        error, chance = self.judged(self.goal)
        if self.mixing:
            error = self.mixing.judge_operator(self.design, self._factor(chance))[0]
        return error, chance

    @property
    def error(self) -> float:
        """With the most that `rounding_error` can add."""
        error = self._judgement[0]
        if not self.rounding_error:
            return error
        if self.goal.state is None:
            return error + self.rounding_error / self._factor(self.chance)
        drift = math.asin(min(self.rounding_error / math.sqrt(self.chance or 1), 1))
        return 2 * math.sin(min(state_angle(error) + drift, math.pi / 2) / 2) ** 2

    @property
    def chance(self) -> float:
        return self._judgement[1]

    @property
    def stated(self) -> str | None:
        """The accuracy setting that the user wrote and that governs this plan, if any."""
        name = "tolerance" if self.goal.state is None else "fidelity"
        return name if getattr(self.problem.settings, name) else None

    @property
    def meets_goal(self) -> bool:
        return self.error <= self.goal.budget

    @property
    def success_factor(self) -> float:
        """The f with amplitude ≈ f × y in one attempt."""
        return self._factor(self.chance) / self.goal.rule.unit

    @property
    def scale(self) -> float | None:
        """One attempt's successful amplitudes, times this, are in the input's units."""
        if not self.request.makes_state:
            return None
        problem = self.problem
        size = self.encoding.norm or problem.matrix.frobenius_norm
        if problem.weighted:
            size = float(np.linalg.norm(problem.weighted.start)) * problem.sigma_max
        scale = size and size / self.success_factor
        return scale if scale and math.isfinite(scale) else None

    def _factor(self, chance: float) -> float:
        return math.sqrt(chance) / replace(self.goal, sigma=self.curve[0]).typical_y

    @property
    def spare_error(self) -> float:
        """The operator-norm error that approximated gates may add, beside any rounding."""
        left = self.slack - self.rounding_error
        return left if left > 0 else self.slack

    @property
    def slack(self) -> float:
        """The operator-norm error that the goal leaves, and in any case only a small fraction of
        the successful amplitude."""
        error = self._judgement[0]
        if not self.request.whole:
            return math.inf
        if self.goal.state is not None:
            budget = self.goal.budget if self.meets_goal else None
            return _spare_in_state(error, budget, amplified(self.chance, self.rounds))
        spare = _MOST_SPARE
        if self.meets_goal:
            spare = min(spare, self.goal.budget - error)
        spare *= self.success_factor * self.goal.rule.unit
        if (sampled := self.estimate) and sampled["probability"] > 0:
            target, error = self.problem.settings.fidelity, 1 - sampled["fidelity"]
            budget = 1 - target if target and error < 1 - target else None
            spare = min(spare, _spare_in_state(error, budget, sampled["probability"]))
        return spare

    def predicted(self) -> Prediction:
        predicted = cast(Prediction, dict.fromkeys(Prediction.__annotations__))
        if not self.request.whole:
            predicted["max_error"] = self.design.arithmetic_error()
            if gain := self.design.angle_gain:
                predicted["success_factor"] = gain / self.goal.rule.unit
            return predicted
        predicted["success_factor"] = self.success_factor
        predicted["meets_target"] = self.meets_goal
        predicted["rounding_error"] = self.rounding_error or None
        predicted["input_rounding"] = self.mixing.input_distance() if self.mixing else None
        if self.problem.matrix.findings.faults:
            predicted["meets_target"] = False
        elif self.goal.state is not None and self.problem.weighted:
            predicted["fidelity"] = 1 - self._judgement[0]
            predicted["probability"] = self.probability or 0.0
            predicted["input_fidelity"] = self.request.input_fidelity(self.problem.weighted)
        else:
            predicted["max_error"] = self._judgement[0]
            predicted["top_probability"] = self._top_probability()
        return predicted

    def _top_probability(self) -> float:
        """The chance of success on the direction that is likeliest to be kept."""
        if self.mixing:
            return min(self.mixing.judge_operator(self.design, 1.0)[1] ** 2, 1.0)
        encoding, (sigma, amplitudes) = self.encoding, self.curve
        if isinstance(encoding, BlockEncoded) and encoding.deferred:
            amplitudes = amplitudes * encoding.signal.x(sigma)
        return min(float(np.square(amplitudes).max()), 1.0)

    @property
    def _gradient_bits(self) -> int:
        return len(self._skeleton.gradient) if self.encoding.cost.gradient_bits else 0

    def settings(self) -> ResolvedSettings:
        """Every setting, resolved; None where the method has no use for it."""
        stated, kind = self.problem.settings, self.encoding.kind
        target = stated.fidelity if self.request.makes_state else None
        if self.goal.state is not None:
            target = stated.fidelity or 1 - self.goal.budget
        resolved = {
            **dict.fromkeys(DOMAINS),
            "method": self.method.name,
            "fidelity": target,
            "tolerance": stated.tolerance or goals.DEFAULT_TOLERANCE,
            "condition": stated.condition,
            "amplify": self.rounds,
            "encoding": kind if kind in DOMAINS["encoding"].words else None,
            "shrink": str(stated.shrink),
            "gap": stated.gap if self.goal.continuous and self.goal.rule.gap else None,
            "cost": stated.cost,
            "synthesis_error": stated.synthesis_error,
            "gradient_bits": stated.gradient_bits or self._gradient_bits,
            "max_qubits": stated.max_qubits,
            "precision": stated.precision,
            **self.design.settings(self.problem),
        }
        return cast(ResolvedSettings, resolved)


def _spare_in_state(error: float, budget: float | None, chance: float) -> float:
    """The spare error for a state. An error ε rotates a successful branch of weight P by an angle
    of at most arcsin(ε / √P)."""
    fraction = _MOST_SPARE
    if budget is not None:
        fraction = min(fraction, math.sin(state_angle(budget) - state_angle(error)))
    return fraction * math.sqrt(chance)


def error_of_rotations(predicted: Prediction, unit: float) -> float:
    """The part of `max_error` that is due to approximated rotations, and to bounded rounding."""
    error = (predicted["synthesis_error"] or 0.0) + (predicted["rounding_error"] or 0.0)
    return error / ((predicted["success_factor"] or 1) * unit)


def limits(chosen: Plan) -> list[str]:
    """The pinned settings that can limit accuracy."""
    alpha = goals.pinned_alpha(chosen.problem)
    distortion = goals.ladder_error(chosen.goal, alpha) if alpha else 0.0
    if distortion > max(chosen.goal.budget, chosen.error / 2):
        return ["alpha"]
    return requirements.limiting(chosen.problem.settings)


def accuracy(goal: Goal, error: float) -> str:
    if goal.state is None:
        return f"tolerance {at_most(error)}"
    digits = min(15, max(6, 2 - math.floor(math.log10(max(error, 1e-16)))))
    return f"fidelity {at_least(1 - error, digits)}"
