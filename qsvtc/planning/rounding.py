"""Round a plan's angles for a phase gradient, or its weights for alias sampling, to the fewest bits
that keep it accurate, and give its lookups all the qubits that they may have."""

import math
from dataclasses import replace

from qsvtc.analysis.amplification import amplified
from qsvtc.circuit.cost import FULL_DRAW_BITS, CostModel
from qsvtc.planning.encoding_choice import encode
from qsvtc.planning.plan import Plan
from qsvtc.planning.search import LEAST_PROBABILITY, rounded
from qsvtc.planning.task import Task
from qsvtc.settings import MAX_GRADIENT_BITS, MIN_GRADIENT_BITS

_TYPICAL_BITS = 12
"""A search prices its designs as if so many bits will do, as they about do at the default goal."""
_FEWEST_USEFUL_BITS = 6
"""A narrower gradient is accurate only by luck."""
_SHARE_OF_SLACK = 0.7
"""Rounding may use this fraction of the error that the design leaves. The rest is for rotations."""
_TOLERATED_MISS = 1.03
"""A design that misses the goal anyway may get worse by this factor."""
_NO_ERROR = 1e-12
_MOST_BITS_SAVED = 4
"""In one step. An error that is far below its allowance may be so by luck."""
_LANE_SHARES = (1 / 12, 1 / 3)
_SMALL_BASES = 2000
"""Bases of up to this many CX gates are made to be priced, since they may be trivial."""


def rounding_costs(problem: Task) -> list[CostModel]:
    """The cost models with rounding that the problem allows, at a typical width."""
    cost, pinned = problem.cost, problem.settings.gradient_bits
    if problem.as_earlier or not problem.request.whole:
        return []
    if problem.budget:
        cost = cost.changed(lookup_qubits=problem.budget.limit // 2)
    if pinned:
        return [cost.changed(gradient_bits=pinned)]
    if not cost.approximates_rotations:
        return []
    by_alias = cost.changed(draw_bits=_TYPICAL_BITS)
    return [by_alias] if pinned == 0 else [by_alias, cost.changed(gradient_bits=_TYPICAL_BITS)]


def narrowest(problem: Task, cost: CostModel) -> CostModel:
    """No rounding under this cost model takes fewer qubits."""
    if not (cost.gradient_bits or cost.draw_bits):
        return cost
    if cost.gradient_bits and not problem.settings.gradient_bits:
        cost = cost.changed(gradient_bits=_FEWEST_USEFUL_BITS)
    return cost.changed(lookup_qubits=0)


def under(plan: Plan, cost: CostModel) -> Plan:
    """The same design, with the constructions of another cost model."""
    problem = plan.problem
    encoding = encode(problem, problem.request.input, plan.method.polynomial, cost)
    return replace(plan, encoding=encoding, design=plan.design.rounded(cost.gradient_bits))


def fewest_bits(plan: Plan) -> Plan:
    """`plan` was found as if nothing were rounded. Each bit more quarters an infidelity and halves
    any other error, which tells the width to try next."""
    cost = plan.encoding.cost
    if plan.problem.settings.gradient_bits:
        return under(plan, cost)
    name, too_few, enough = "draw_bits", 0, FULL_DRAW_BITS + 1
    if cost.gradient_bits:
        # The Fourier transform takes a bit more than the clock has.
        too_few = max(MIN_GRADIENT_BITS - 1, plan.design.widths.clock)
        name, enough = "gradient_bits", MAX_GRADIENT_BITS + 1
    bits, best = max(_TYPICAL_BITS, too_few + 1), None
    while too_few < bits < enough:
        trial = under(plan, cost.changed(**{name: bits}))
        excess = _excess(trial, plan)
        per_bit = 2 if trial.mixing and plan.goal.state is not None else 1
        step = max(math.ceil(math.log2(max(excess, _NO_ERROR)) / per_bit), -_MOST_BITS_SAVED)
        if excess > 1:
            too_few = bits
        else:
            best, enough = trial, bits
        if step == 0:
            break
        bits = min(max(bits + step, too_few + 1), enough - 1)
    return best or trial


def _excess(trial: Plan, unrounded: Plan) -> float:
    """What rounding adds to the error, over what it may add."""
    error, budget = unrounded.judged(unrounded.goal)[0], unrounded.goal.budget
    room = _SHARE_OF_SLACK * (budget - error) if error <= budget else (_TOLERATED_MISS - 1) * error
    excess = (trial.error - error) / max(room, _NO_ERROR)
    if trial.rounding_error:
        excess = max(excess, trial.rounding_error / max(_SHARE_OF_SLACK * trial.slack, _NO_ERROR))
    return excess


def with_lanes(plan: Plan, qubits: float) -> Plan:
    """With lookups that may spend so many qubits each."""
    return plan.rebuilt(
        encoding=under(plan, plan.encoding.cost.changed(lookup_qubits=qubits)).encoding
    )


def other_widths(plan: Plan) -> list[Plan]:
    """The plan with a few amounts of lanes, the narrowest first. It has none if they are alike."""
    if not (plan.encoding.cost.gradient_bits and plan.encoding.is_rounded):
        return []
    narrow, wide = with_lanes(plan, 0), with_lanes(plan, math.inf)
    between = [with_lanes(plan, share * (wide.width - narrow.width)) for share in _LANE_SHARES]
    by_width = {each.width: each for each in (*between, narrow, wide, plan)}
    return [by_width[width] for width in sorted(by_width)] if len(by_width) > 1 else []


def with_most_lanes(plan: Plan) -> Plan | None:
    """None if even the narrowest lookups leave it over its budget of qubits."""
    budget = plan.problem.budget
    if budget is None:
        return plan
    if not budget.admits(with_lanes(plan, 0).width):
        return None
    spare = budget.limit
    while (trial := with_lanes(plan, spare)).width > budget.limit:
        spare = max(spare - (trial.width - budget.limit), 0)
    return trial


def counted(plan: Plan) -> Plan:
    """With the cost of its gates in place of the search's formula."""
    encoding = plan.encoding
    with_bases = encoding.basis_cx <= _SMALL_BASES
    ops = [op for stage in plan.circuit(with_bases).stages for op in stage.ops]
    gates = encoding.cost.of(ops) + (0 if with_bases else encoding.basis_cost)
    chance = max(amplified(plan.chance, plan.rounds), LEAST_PROBABILITY)
    return plan.rebuilt(gates=gates, price=rounded((gates + 1) / chance, 9))
