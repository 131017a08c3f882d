"""A plan: one design for a problem, and exactly what it will do."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, cast

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.goal import Goal
from qsvtc.diagnostics import listed
from qsvtc.encodings.base import Encoding
from qsvtc.ir import Array, Circuit
from qsvtc.passes.assemble import arithmetic_alone, assemble
from qsvtc.planning import requirements
from qsvtc.planning.methods.base import Design, Method
from qsvtc.planning.methods.clocked import wrap_warning
from qsvtc.problem import Problem
from qsvtc.records import Prediction, ResolvedSettings
from qsvtc.settings import DOMAINS


@dataclass(frozen=True, eq=False)
class Plan:
    """A design for a problem, and what it will do. `goal` is the accuracy that was asked for."""

    problem: Problem
    emit: str
    method: Method
    encoding: Encoding
    design: Design
    goal: Goal
    price: float
    two_qubit_gates: int
    """The planner's count, close to the circuit's own."""
    rounds: int = 0
    remarks: tuple[str, ...] = ()

    def circuit(self, bases: bool = True) -> Circuit:
        """Run the passes. Without `bases` the result is enough to count, though not to run."""
        if self.emit == "arithmetic":
            block, qubits = self.design.arithmetic()
            return arithmetic_alone(block, self.design.widths, qubits)
        return assemble(self.encoding, self.design, self.rounds, bases)

    @cached_property
    def curve(self) -> tuple[Array, Array]:
        """Singular values in units of σ₁, and the exact amplitude of each in one attempt."""
        sigma, amplitudes = self.goal.sigma, self.design.response(self.goal.sigma)
        if self.goal.continuous:
            more, values = self.design.sweep()
            return np.concatenate([sigma, more]), np.concatenate([amplitudes, values])
        return sigma, amplitudes

    def judged(self, goal: Goal) -> tuple[float, float]:
        """The exact error under a goal, and the chance that one attempt succeeds."""
        sigma, amplitudes = self.curve
        error, chance = replace(goal, sigma=sigma).judge(amplitudes)
        return float(error), float(chance)

    @cached_property
    def error(self) -> float:
        return self.judged(self.goal)[0]

    @cached_property
    def chance(self) -> float:
        return self.judged(self.goal)[1]

    @property
    def meets_goal(self) -> bool:
        return self.error <= self.goal.budget

    @property
    def success_factor(self) -> float:
        """The f with amplitude ≈ f × y in one attempt."""
        wanted, state = self.goal.wanted, self.goal.state
        size = wanted.max() if state is None else np.linalg.norm(wanted * state)
        return math.sqrt(self.chance) / float(size)

    def predicted(self) -> Prediction:
        if self.emit == "arithmetic":
            nothing = cast(Prediction, dict.fromkeys(Prediction.__annotations__))
            return {**nothing, "max_error": self.design.arithmetic_error()}
        spectrum = None if self.goal.state is None else self.problem.spectrum
        return {
            "fidelity": 1 - self.error if spectrum else None,
            "probability": amplified(self.chance, self.rounds) if spectrum else None,
            "input_fidelity": spectrum.input_fidelity if spectrum else None,
            "max_error": None if spectrum else self.error,
            "top_probability": None if spectrum else min(self.chance, 1.0),
            "success_factor": self.success_factor,
            "meets_target": self.meets_goal,
        }

    def settings(self) -> ResolvedSettings:
        """Every setting, resolved; None where the method has no use for it."""
        stated, on_state = self.problem.settings, self.goal.state is not None
        resolved = {
            **dict.fromkeys(DOMAINS),
            "method": self.method.name,
            "fidelity": (stated.fidelity or 1 - self.goal.budget) if on_state else None,
            "tolerance": stated.tolerance or requirements.DEFAULT_TOLERANCE,
            "condition": stated.condition,
            "amplify": self.rounds,
            **self.design.settings(self.problem),
        }
        return cast(ResolvedSettings, resolved)

    def details(self) -> dict[str, Any]:
        """The report's entries beyond the settings and the prediction."""
        return self.design.details()

    def notes(self) -> list[str]:
        """What the user should know about this plan."""
        problem, notes = self.problem, list(self.remarks)
        if wraps := wrap_warning(problem, self.design):
            notes.append(f"warning: {wraps}")
        if not self.meets_goal and self.emit != "arithmetic":
            culprits = listed(limits(self)) or f"`method = {self.method.name}`"
            notes.append(
                f"warning: the target {accuracy(self.goal, self.goal.budget)} is out of reach "
                f"with {culprits} as set; this circuit gives {accuracy(self.goal, self.error)}"
            )
        on_state = self.goal.state is not None
        if on_state and amplified(self.chance, self.rounds) < self.chance - 1e-9:
            notes.append(
                f"warning: `amplify` overshoots; one attempt alone succeeds with {self.chance:.3f}"
            )
        unused, used = ("tolerance", "fidelity") if on_state else ("fidelity", "tolerance")
        if getattr(problem.settings, unused):
            notes.append(f"`{unused}` does not apply to this output, which is planned by `{used}`")
        if problem.settings.condition and problem.spectrum and problem.matrix.explicit:
            values = problem.matrix.explicit.singular_values[0]
            kept = len(problem.spectrum.sigma)
            lost = int((values[kept:] > values[0] * problem.relative_tau).sum())
            notes.append(
                f"`condition` keeps {kept} of {len(values)} singular values"
                + f"; {lost} of those dropped are above tau, so the answer changes" * bool(lost)
            )
        return notes


def limits(chosen: Plan) -> list[str]:
    """The pinned settings that can limit accuracy."""
    alpha = requirements.pinned_alpha(chosen.problem)
    if alpha and requirements.ladder_error(chosen.goal, alpha) > max(
        chosen.goal.budget, chosen.error / 2
    ):
        return ["alpha"]
    return requirements.limiting(chosen.problem.settings)


def accuracy(goal: Goal, error: float) -> str:
    if goal.state is None:
        return f"tolerance {error:.3g}"
    digits = min(15, max(6, 2 - math.floor(math.log10(max(error, 1e-16)))))
    return f"fidelity {1 - error:.{digits}f}"
