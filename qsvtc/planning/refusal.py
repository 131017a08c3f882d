"""Refuse a plan that never succeeds or misses a stated accuracy, and say what is in the way."""

from qsvtc.analysis.amplification import amplified
from qsvtc.diagnostics import QsvtcError, listed
from qsvtc.planning import goals, requirements
from qsvtc.planning.alternatives import other_plans, switch_to
from qsvtc.planning.confirming import accurate_plan
from qsvtc.planning.methods.clocked import wrap_warning
from qsvtc.planning.plan import Plan, accuracy, limits
from qsvtc.planning.search import LEAST_PROBABILITY

_SETTINGS_TRIED = 4
"""How many pinned settings are tried on auto to find the one at fault. Each costs a search."""


def check_usable(chosen: Plan) -> None:
    problem, stated = chosen.problem, chosen.stated
    never = min(chosen.chance, amplified(chosen.chance, chosen.rounds)) <= LEAST_PROBABILITY
    if not never and (chosen.meets_goal or not stated or _sized_for_its_ladder(chosen)):
        return
    names = limits(chosen)
    culprits = next(([name] for name in names[:_SETTINGS_TRIED] if _helps(chosen, name)), names)
    if names:
        obstacle, hint = (
            f"{listed(culprits)} as set",
            f"change {listed(culprits)} or leave that on auto",
        )
    else:
        obstacle, hint = f"`method = {chosen.method.name}`", _another_method(chosen)
    if never:
        cause = "with these settings the circuit would never succeed"
    else:
        cause = (
            f"the {accuracy(chosen.goal, chosen.goal.budget)} cannot be met: the best reachable "
            f"value found is {accuracy(chosen.goal, chosen.error)} with {obstacle}"
        )
        hint += f", or ask for a looser `{stated}`"
    if wraps := wrap_warning(problem, chosen.design):
        cause += f"; {wraps}"
    raise problem.error(culprits[0] if names else stated or "tau", cause, hint)


def missed_estimate(chosen: Plan) -> QsvtcError:
    problem, sampled = chosen.problem, chosen.estimate
    assert sampled is not None
    if not sampled["fidelity"]:
        return problem.error(
            "tau",
            f"no `fidelity` can be met: σ₁ is estimated at {sampled['sigma_1']:.6g}, so nothing "
            "seems to lie above `tau`",
            "lower `tau`",
        )
    obstacle = listed(limits(chosen)) or f"`method = {chosen.method.name}`"
    hint = "ask for a looser `fidelity`, lower `tau`, or leave more settings on auto"
    assert chosen.outcome and chosen.sampled
    inside = chosen.sampled.values_in_gap
    if len(inside) and chosen.outcome.orthogonal_in_gap > chosen.outcome.orthogonal.value / 2:
        obstacle = f"`gap = {problem.settings.gap:g}`, in which a singular value lies at about "
        obstacle += f"{inside[0] * problem.sigma_max:.6g}"
        hint = "narrow `gap`, move `tau` away from that value, or ask for a looser `fidelity`"
    margin = ""
    if sampled["fidelity"] >= (problem.settings.fidelity or 1):
        margin = ", which leaves too little room for the estimate's own error,"
    return problem.error(
        "fidelity",
        f"the fidelity {problem.settings.fidelity:.12g} cannot be met: the best estimate found is "
        f"{sampled['fidelity']:.9f}{margin} with {obstacle}",
        hint,
    )


def _sized_for_its_ladder(chosen: Plan) -> bool:
    """Under a pinned α, `tolerance` sizes the registers; the distortion is only reported."""
    aim = goals.working_goal(chosen.goal, goals.pinned_alpha(chosen.problem))
    return chosen.stated == "tolerance" and chosen.judged(aim)[0] <= aim.budget


def _helps(chosen: Plan, name: str) -> bool:
    """Whether leaving one setting on auto would be enough."""
    try:
        freed = requirements.released(chosen.problem, name)
        option = accurate_plan(freed, chosen.method)
    except QsvtcError:
        return False
    return option is not None and option.meets_goal


def _another_method(chosen: Plan) -> str:
    others = [] if chosen.problem.settings.method == "auto" else other_plans(chosen)
    return f"use {switch_to(chosen, others[0])}" if others else "raise `tau`"
