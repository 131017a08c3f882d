"""What the user should know about a plan: its warnings and remarks, as sentences."""

import math
from collections.abc import Iterator

import numpy as np

from qsvtc.analysis.amplification import amplified, best_rounds
from qsvtc.analysis.sampling import Samples
from qsvtc.diagnostics import QsvtcError, listed
from qsvtc.encodings.encoding import BlockEncoded
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.planning.alternatives import cheaper_note, times
from qsvtc.planning.estimating import SampledState
from qsvtc.planning.methods.clocked import wrap_warning
from qsvtc.planning.plan import Plan, accuracy, limits

_FAR_ABOVE_RMS = 2.0
"""Where τ is this many times the root-mean-square singular value, a bell-shaped spectrum has so
little above τ that the default tolerance starts to cost a fidelity of 0.01."""
_POOR_FIDELITY = 0.99
"""An estimate below this gets a warning, unless the user stated a lower one."""
_NOTABLE_IN_GAP = 0.25
"""A gap gets a warning if it holds more than this fraction of the weight in and above it. The
default gap holds about a tenth, on an even spectrum with τ in its middle."""
_LARGE_RELATIVE_ERROR = 0.05
"""An estimate with a larger relative error is not within 10% by two standard deviations."""
_WORTH_AMPLIFYING = 1.5
"""Amplification makes a circuit deeper, so it is named only if it is this many times cheaper."""
_USELESS_CHANCE = 1e-4
"""Below this, a vendor's usual job of a few thousand shots is unlikely to have one success."""
_ROUNDING = 1e-12
"""Infidelities and chances that are closer than this count as equal."""


def plan_notes(plan: Plan) -> list[str]:
    warnings = [f"warning: {text}" for text in _warnings(plan)]
    remarks = [*_gap_notes(plan), *_remarks(plan), *_amplify_note(plan), *cheaper_note(plan)]
    return [*plan.problem.notes, *warnings, *remarks]


def _warnings(plan: Plan) -> Iterator[str]:
    problem = plan.problem
    if wraps := wrap_warning(problem, plan.design):
        yield wraps
    if not plan.request.whole:
        return
    for fault in problem.matrix.findings.faults:
        yield f"no accuracy can be promised: {fault}"
    if not plan.meets_goal:
        culprits = listed(limits(plan)) or f"`method = {plan.method.name}`"
        yield (
            f"the target {accuracy(plan.goal, plan.goal.budget)} is out of reach with {culprits} "
            f"as set; this circuit gives {accuracy(plan.goal, plan.error)}"
        )
    if plan.request.is_number:
        if (excess := plan.request.excess_error(plan)) > 1:
            yield (
                f"the circuit's own error is {excess:.2g} times what `precision` leaves for it; "
                "state a tighter `fidelity` or `tolerance`, or move `tau` from the singular values"
            )
    elif plan.request.makes_state:
        yield from _state_warnings(plan) if problem.spectrum else _unknown_state_warnings(plan)
        yield from _rare_success(plan)


def _rare_success(plan: Plan) -> Iterator[str]:
    """The chance is a product of three factors, and the smallest is named as the cause."""
    chance, single, problem = plan.probability, plan.single_chance, plan.problem
    if not (chance and single) or chance >= _USELESS_CHANCE:
        return
    if problem.weighted:
        size = float(np.linalg.norm(problem.weighted.start))
        above = float(np.linalg.norm(problem.weighted.state * problem.weighted.y)) ** 2
    else:
        assert plan.sampled
        size = math.sqrt(plan.sampled.weight.value)
        above = plan.sampled.answer.value / size**2
        size *= plan.sampled.size or 1
    if not above:
        return  # That has its own warning.
    above /= problem.rule.largest**2
    start = (size * problem.sigma_max / (plan.encoding.norm or size * problem.sigma_max)) ** 2
    origin = "Bell pairs, which weigh every column alike,"
    if not (isinstance(plan.encoding, BlockEncoded) and plan.encoding.deferred):
        origin = "the states of its parts, which partly cancel,"
    causes = {
        f"the values above tau hold only about {above:.2g} of the matrix's squared norm. Lower "
        "`tau`": above,
        f"the circuit starts from {origin} and these give the matrix with a chance of only "
        f"{start:.2g}. Give it as one table or sparse matrix if you can": start,
        "this design keeps the amplitudes small. Try `method = auto`": single / (above * start),
    }
    if plan.request.input.start:
        causes = {"little of the vector meets a large y. Change `tau`": 0}
    yield (
        f"the circuit succeeds only once in about {1 / chance:.2g} attempts, mostly because "
        f"{min(causes, key=causes.__getitem__)}, or set `amplify`"
    )


def _state_warnings(plan: Plan) -> Iterator[str]:
    if amplified(plan.chance, plan.rounds) < plan.chance - _ROUNDING:
        yield f"`amplify` overshoots; one attempt alone succeeds with {plan.chance:.3f}"
    if plan.problem.answer.kind == "solve":
        return  # Its start is no answer of any kind.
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


def _sampled(plan: Plan) -> SampledState | None:
    """The input's sampled spectrum, if it has one. A small oracle is planned without its spectrum,
    but checking it has computed its matrix, which gives the exact singular values."""
    matrix = plan.problem.matrix
    if plan.sampled or plan.request.input.start or not plan.goal.continuous:
        return plan.sampled
    if matrix.findings.faults or not matrix.rms_sigma or max(matrix.shape) > CIRCUIT_SIDE:
        return None
    try:
        sigma = np.linalg.svd(matrix.written_out(), compute_uv=False) / matrix.sigma_max
    except QsvtcError:
        return None
    return SampledState(plan.problem, Samples.exact(sigma))


def _gap_notes(plan: Plan) -> Iterator[str]:
    """Name a sampled singular value for which nothing is promised."""
    state = _sampled(plan) if plan.goal.rule.gap and plan.request.whole else None
    if state is None or not len(state.values_in_gap):
        return
    nearest, fraction = state.values_in_gap[0] * plan.problem.sigma_max, state.fraction_in_gap
    text = (
        f"a singular value of about {nearest:.4g} lies in the gap around tau, where no accuracy is "
        f"promised; of the input that is not below the gap, about {fraction:.0%} lies in it. Move "
        "`tau` away from those singular values, or narrow `gap`"
    )
    vouched_for = plan.estimate and plan.problem.settings.fidelity
    harmful = not plan.request.input.prepared or (fraction > _NOTABLE_IN_GAP and not vouched_for)
    yield f"warning: {text}" if harmful else text


def _unknown_state_warnings(plan: Plan) -> Iterator[str]:
    tau, typical = plan.problem.tau, plan.problem.matrix.rms_sigma
    state, sampled = _sampled(plan), plan.estimate
    if state and not sampled:
        outcome = state.outcome(plan.design.response)
        sampled = state.estimate(outcome, plan.encoding.norm, plan.rounds)
    if sampled and sampled["probability_error"] > _LARGE_RELATIVE_ERROR * sampled["probability"]:
        yield (
            f"the estimate is unsure: the probability may well be off by "
            f"{2 * sampled['probability_error'] / sampled['probability']:.0%}, because the samples "
            "do not resolve the singular values just above tau"
        )
    if plan.rounds and sampled and sampled["probability"] < (plan.single_chance or 0) - _ROUNDING:
        yield f"`amplify` overshoots; one attempt alone succeeds with {plan.single_chance:.3g}"
    if state and state.fraction_in_gap > _NOTABLE_IN_GAP:
        return  # The gap has its own warning, and is the cause of any poor fidelity.
    if typical == 0:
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
    elif sampled and sampled["fidelity"] < _POOR_FIDELITY and plan.request.input.start:
        yield (
            f"the estimated fidelity is only {sampled['fidelity']:.3g}; lower `tolerance`, or "
            "narrow `gap` if the rule jumps at tau"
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


def _amplify_note(plan: Plan) -> Iterator[str]:
    """Name the rounds that cost least per success, if they save much."""
    chance = plan.single_chance
    if plan.problem.settings.amplify or plan.request.is_number or not (chance and plan.meets_goal):
        return
    if plan.estimate and plan.estimate["fidelity"] < _POOR_FIDELITY:
        return
    # Each round has two reflections, and together they test about every qubit twice.
    encoding, widths = plan.encoding, plan.design.widths
    ancillas = widths.clock + widths.test + encoding.select_qubits
    reflections = encoding.cost.count(ands=len(encoding.occupied(encoding.wires())) + 2 * ancillas)

    def price(rounds: int) -> float:
        return (plan.cost_with(rounds) + rounds * reflections) / amplified(chance, rounds)

    rounds = min(range(best_rounds(chance) + 1), key=price)
    if price(0) >= _WORTH_AMPLIFYING * price(rounds) > 0:
        yield (
            f"`amplify = {rounds}` would raise the probability to {amplified(chance, rounds):.2g}, "
            f"about {times(price(0) / price(rounds))} cheaper per success"
        )


def _remarks(plan: Plan) -> Iterator[str]:
    problem = plan.problem
    if plan.request.whole:
        yield from problem.matrix.findings.remarks
        yield from (f"not checked: {text}" for text in problem.matrix.findings.assumptions)
    yield from plan.design.remarks(problem)
    yield from plan.request.remarks(plan)
    unused, used = ("fidelity", "tolerance")
    if plan.goal.state is not None:
        unused, used = used, unused
    if getattr(problem.settings, unused) and not plan.estimate:
        yield f"`{unused}` does not apply to this output, which is planned by `{used}`"
    if "gap" in problem.settings.pinned() and not plan.settings()["gap"]:
        yield "`gap` applies only where `shrink` jumps at tau and the spectrum is unknown"
    if problem.settings.condition and problem.spectrum and problem.singular_values:
        values = problem.singular_values.values
        kept = len(problem.spectrum.sigma)
        remark = f"`condition` keeps {kept} of {min(problem.matrix.shape)} singular values"
        if lost := int((values[kept:] > values[0] * problem.relative_tau).sum()):
            remark += f"; {lost} of those dropped are above tau, so the answer changes"
        yield remark
