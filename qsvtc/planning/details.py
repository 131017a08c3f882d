"""The report's entries on a plan, beyond its settings and its prediction."""

from typing import Any, cast

from qsvtc.encodings.queried import Queried
from qsvtc.planning.plan import Plan
from qsvtc.records import EncodingUsed

_WHOLE_SIDE = 16
"""Up to this side the singular values are few, so the header needs no polynomial."""
_MOST_TERMS = 2048
"""A circuit with a longer polynomial would have a header of many pages."""


def details(plan: Plan) -> dict[str, Any]:
    whole = plan.request.whole
    return {
        "postselected": plan.encoding.select_qubits + plan.design.widths.test if whole else 0,
        "encoding": _encoding(plan),
        "polynomial": _polynomial(plan) if whole else None,
        "kept": plan.problem.source.kept,
        "answer": plan.request.entry(plan),
        "estimated": plan.estimate,
        "assumptions": _assumptions(plan) if whole else [],
        **plan.design.details(),
    }


def _encoding(plan: Plan) -> EncodingUsed:
    encoding, matrix = plan.encoding, plan.problem.matrix
    if not isinstance(encoding, Queried):
        unused = dict.fromkeys(EncodingUsed.__annotations__)
        return cast(EncodingUsed, unused | {"kind": encoding.kind})
    norm, cost = encoding.norm, encoding.cost
    if norm is None and encoding.input.prepared:
        norm = matrix.frobenius_norm or None
    return EncodingUsed(
        kind=encoding.kind,
        scale=encoding.block.scale,
        ancillas=encoding.block.ancillas,
        queries=plan.design.queries + int(encoding.deferred),
        squared=encoding.block.squared,
        norm=norm,
        draw_bits=cost.draw_bits if encoding.is_rounded and not cost.gradient_bits else None,
        ceiling=plan.problem.ceiling,
        state_ancillas=encoding.state_qubits if encoding.preparation else None,
    )


def _polynomial(plan: Plan) -> list[float] | None:
    """What `verify` holds the circuit against, where it cannot try every singular value."""
    matrix = plan.problem.matrix
    if not isinstance(plan.encoding, Queried):
        return None
    if plan.design.queries >= 4 * _MOST_TERMS and not plan.mixing:
        return None
    is_few = plan.problem.spectrum and max(matrix.shape) <= _WHOLE_SIDE
    if is_few and not (plan.encoding.is_rounded or plan.request.input.start):
        return None
    return [float(coefficient) for coefficient in plan.design.polynomial()]


def _assumptions(plan: Plan) -> list[str]:
    """What the prediction rests on, and the compiler could not check."""
    problem = plan.problem
    assumed = list(problem.matrix.findings.assumptions)
    if not plan.goal.continuous:
        return assumed
    if problem.ceiling:
        assumed.append(
            f"σ₁ is below {problem.ceiling:.6g}, which is an estimate from random vectors; the "
            "error in y holds only up to there"
        )
    else:
        assumed.append(
            "the singular values are unknown, so the error in y is no fidelity, and "
            f"`top_probability` is taken at the bound on σ₁, {problem.sigma_max:.6g}, which σ₁ may "
            "not reach"
        )
    if plan.estimate:
        origin = "a few seeded random vectors"
        if plan.request.input.start:
            origin = "a Lanczos run from the input's vector"
        assumed.append(f"`estimated` comes from {origin}, and is no bound")
    if gap := plan.goal.rule.gap:
        low, high = (end * problem.sigma_max for end in gap)
        assumed.append(
            f"no singular value lies in the `gap`, between {low:.6g} and {high:.6g}, where the "
            "error in y does not hold"
        )
    return assumed
