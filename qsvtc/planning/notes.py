"""What the user should know about a plan: its warnings and remarks, as sentences."""

from collections.abc import Iterator

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.analysis.sampling import Samples
from qsvtc.diagnostics import QsvtcError, listed
from qsvtc.matrices.base import Matrix
from qsvtc.matrices.limits import CIRCUIT_SIDE
from qsvtc.planning.alternatives import cheaper_note
from qsvtc.planning.estimating import estimate, samples_of
from qsvtc.planning.methods.clocked import wrap_warning
from qsvtc.planning.plan import Plan, accuracy, limits
from qsvtc.problem import Problem

_FAR_ABOVE_RMS = 2.0
"""Where τ is this many times the root-mean-square singular value, a bell-shaped spectrum has so
little above τ that the default tolerance starts to cost a fidelity of 0.01."""
_POOR_FIDELITY = 0.99
"""An estimate below this gets a warning, unless the user stated a lower one."""
_NOTABLE_IN_GAP = 0.15
"""An even spectrum has up to about a tenth of its weight in the default gap."""
_ROUNDING = 1e-12
"""Infidelities and chances that are closer than this count as equal."""


def plan_notes(plan: Plan) -> list[str]:
    warnings = [f"warning: {text}" for text in _warnings(plan)]
    return [*plan.problem.notes, *plan.remarks, *warnings, *_remarks(plan), *cheaper_note(plan)]


def _warnings(plan: Plan) -> Iterator[str]:
    problem = plan.problem
    if wraps := wrap_warning(problem, plan.design):
        yield wraps
    if plan.emit == "arithmetic":
        return
    for fault in problem.matrix.findings.faults:
        yield f"no accuracy can be promised: {fault}"
    if not plan.meets_goal:
        culprits = listed(limits(plan)) or f"`method = {plan.method.name}`"
        yield (
            f"the target {accuracy(plan.goal, plan.goal.budget)} is out of reach with {culprits} "
            f"as set; this circuit gives {accuracy(plan.goal, plan.error)}"
        )
    if plan.emit == "circuit":
        yield from _state_warnings(plan) if problem.spectrum else _unknown_state_warnings(plan)


def _state_warnings(plan: Plan) -> Iterator[str]:
    if amplified(plan.chance, plan.rounds) < plan.chance - _ROUNDING:
        yield f"`amplify` overshoots; one attempt alone succeeds with {plan.chance:.3f}"
    untouched = plan.goal.input_error
    if untouched < _ROUNDING:
        yield (
            "the circuit is no better than the untouched input, which already is the answer up to "
            "its scale"
        )
    elif plan.error > untouched - _ROUNDING:
        yield (
            "the circuit is no better than the untouched input, which has "
            f"{accuracy(plan.goal, untouched)}; state a `fidelity` above that, or raise `tau`"
        )


def _unknown_state_warnings(plan: Plan) -> Iterator[str]:
    tau, typical = plan.problem.tau, plan.problem.matrix.rms_sigma
    samples = samples_of(plan.problem.matrix) or _recovered(plan.problem.matrix)
    sampled = plan.estimate
    if samples and not sampled:
        response, norm = plan.design.response, plan.encoding.norm
        sampled = estimate(plan.problem, samples, response, norm, plan.rounds)
    if samples and (share := _share_in_gap(plan.problem, samples)) > _NOTABLE_IN_GAP:
        yield (
            f"about {share:.0%} of the input lies in the gap around tau, where no accuracy is "
            "promised; move `tau` away from those singular values, or narrow `gap`"
        )
    elif typical == 0:
        yield "the matrix is zero, so the circuit returns only its own error"
    elif not sampled and typical is None:
        yield (
            "it is not known whether anything lies above tau; if nothing does, the circuit returns "
            "only its own error"
        )
    elif sampled and not sampled["input_fidelity"]:
        yield (
            f"σ₁ is estimated at {sampled['sigma_1']:.6g}, so nothing seems to lie above tau; the "
            "answer is then zero, and the circuit returns only its own error. Lower `tau`"
        )
    elif sampled and sampled["fidelity"] < (plan.problem.settings.fidelity or _POOR_FIDELITY):
        yield (
            f"the estimated fidelity is only {sampled['fidelity']:.3g}: little lies above tau, so "
            "the error in y below it is much of the output. Lower `tau` or `tolerance`"
        )
    elif sampled and sampled["fidelity"] <= sampled["input_fidelity"] + _ROUNDING:
        yield (
            "by the estimate, the circuit is no better than the untouched input, which has the "
            f"fidelity {sampled['input_fidelity']:.6f}; lower `tolerance`, or raise `tau`"
        )
    elif not sampled and typical and tau > _FAR_ABOVE_RMS * typical:
        yield (
            f"tau is {tau / typical:.3g} times the root-mean-square singular value, "
            f"{typical:.6g}. Little or nothing may lie above it, and the error in y below it "
            "may then be most of the output; the fidelity can be near 0. Lower `tau` or `tolerance`"
        )


def _share_in_gap(problem: Problem, samples: Samples) -> float:
    sigma = samples.sigma * (problem.matrix.sigma_max / problem.sigma_max)
    weights = sigma**2 * samples.counts
    return float(weights[~problem.rule.outside_gap(sigma)].sum() / weights.sum())


def _recovered(matrix: Matrix) -> Samples | None:
    """A small oracle is planned without its spectrum, but checking it has written it out."""
    if matrix.findings.faults or not matrix.rms_sigma or max(matrix.shape) > CIRCUIT_SIDE:
        return None
    try:
        sigma = np.linalg.svd(matrix.written_out(), compute_uv=False) / matrix.sigma_max
    except QsvtcError:
        return None
    return Samples(sigma, np.ones(len(sigma)), len(sigma))


def _remarks(plan: Plan) -> Iterator[str]:
    problem = plan.problem
    if plan.emit != "arithmetic":
        yield from (f"not checked: {text}" for text in problem.matrix.findings.assumptions)
    yield from plan.design.remarks(problem)
    unused, used = ("fidelity", "tolerance")
    if plan.goal.state is not None:
        unused, used = used, unused
    if getattr(problem.settings, unused) and not plan.estimate:
        yield f"`{unused}` does not apply to this output, which is planned by `{used}`"
    if "gap" in problem.settings.pinned() and not plan.settings()["gap"]:
        yield "`gap` applies only where `shrink` jumps at tau and the spectrum is unknown"
    if problem.settings.condition and problem.spectrum and problem.matrix.explicit:
        values = problem.matrix.explicit.singular_values[0]
        kept = len(problem.spectrum.sigma)
        remark = f"`condition` keeps {kept} of {len(values)} singular values"
        if lost := int((values[kept:] > values[0] * problem.relative_tau).sum()):
            remark += f"; {lost} of those dropped are above tau, so the answer changes"
        yield remark
