"""From a circuit to Clifford and T gates and their counts, or to an estimate of those counts."""

from typing import Any, NamedTuple, cast

from qsvtc.backend import limits
from qsvtc.backend.clifford_t import basis_model, counting, gridsynth, rotations, spelling
from qsvtc.backend.clifford_t.counting import Length
from qsvtc.backend.clifford_t.rotations import Allotment
from qsvtc.backend.clifford_t.simplify import simplify
from qsvtc.backend.clifford_t.spelling import Forms
from qsvtc.backend.resources import StageCount, stage_counts
from qsvtc.backend.targets import Target
from qsvtc.circuit.ir import Circuit
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning.plan import Plan
from qsvtc.records import Resources

_GATES_PER_T = 2.55
"""An approximation has an H for each T, and an S for about every second."""
_DEPEND_ON_WORDS = ("gates", "rotation_t_count", "t_count")


class Lowered(NamedTuple):
    """`synthesis_error` bounds the operator-norm distance from the circuit that was given."""

    circuit: Circuit
    resources: Resources
    synthesis_error: float


def lower(plan: Plan, circuit: Circuit, target: Target) -> Lowered:
    """The circuit in the target's gates. Its counts and its error are those of the gates found."""
    forms = spelling.toffoli_forms(target, whole=plan.request.whole)
    simple = simplify(circuit)
    stages = stage_counts(simple, exact=True)
    allotment = _allotted(plan, stages)
    limits.check_clifford_t(_expected(stages, forms, allotment, circuit.width)["gates"])
    if allotment.rotations and allotment.per_rotation < gridsynth.FINEST_ERROR:
        raise _too_fine(plan, allotment)

    words = allotment.synthesise()
    error = allotment.error(words)
    lengths = {size: Length(len(word.gates), word.t_count) for size, word in words.items()}
    resources = _resources(stages, forms, lengths, Length(0, 0), circuit.width, error)
    spelt = spelling.spell(simple, forms, words)
    resources["depth"] = counting.spelt_depth(spelt)
    return Lowered(spelt, resources, error)


def estimate(plan: Plan, target: Target) -> Lowered:
    """The counts that `lower` is likely to give, with no rotation synthesised. The circuit is not
    lowered and may lack its singular bases, and the error is the budget."""
    circuit = plan.circuit(bases=basis_model.quick(plan))
    forms = spelling.toffoli_forms(target, whole=plan.request.whole)
    stages = stage_counts(simplify(circuit, to_count=True), exact=True)
    modelled = {} if basis_model.quick(plan) else basis_model.modelled(plan)
    stages = basis_model.around(stages, modelled)
    allotment = _allotted(plan, stages)
    resources = _expected(stages, forms, allotment, circuit.width)
    for name, stage in resources["stages"].items():
        stage["upper_bounds"] = []
        stage["estimates"] = list(_DEPEND_ON_WORDS) if stage["rotations"] else []
        if name in modelled:
            stage["estimates"] += ["two_qubit_gates", "rotations"]
    marked = {key for stage in resources["stages"].values() for key in stage["estimates"]}
    resources["upper_bounds"] = []
    resources["estimates"] = [key for key in counting.KEYS if key in marked]
    return Lowered(circuit, resources, resources["t_count_assumptions"]["total_rotation_error"])


def _allotted(plan: Plan, stages: dict[str, StageCount]) -> Allotment:
    """The rotations share `synthesis_error`, or less if the plan's accuracy has less to spare."""
    budget = min(plan.problem.settings.synthesis_error, plan.spare_error)
    unseen = sum(stage.unseen for stage in stages.values())
    allotment = rotations.allot(counting.remainders(stages.values()), budget, unseen)
    if allotment.rotations and not allotment.per_rotation > 0:
        raise _too_fine(plan, allotment)
    return allotment


def _too_fine(plan: Plan, allotment: Allotment) -> QsvtcError:
    budget = allotment.spent + allotment.left
    needed = allotment.rotations * gridsynth.FINEST_ERROR
    cause = f"{allotment.rotations:,} rotations cannot be approximated within {budget:.1e} in all"
    if plan.problem.settings.synthesis_error <= plan.spare_error:
        hint = f"set `synthesis_error` to {2 * needed:.0e} or more"
        return plan.problem.error("synthesis_error", cause, hint)
    return QsvtcError(
        f"{cause}; the target accuracy leaves them only {plan.spare_error:.1e}",
        f"they need {needed:.1e}; loosen `fidelity` or `tolerance`",
    )


def _expected(
    stages: dict[str, StageCount], forms: Forms, allotment: Allotment, qubits: int
) -> Resources:
    def length(t_count: float) -> Length:
        return Length(_GATES_PER_T * t_count, t_count)

    lengths = {size: length(count) for size, count in allotment.expected_t_counts().items()}
    typical, error = length(0), allotment.spent
    if allotment.rotations:
        typical = length(float(rotations.typical_t_count(allotment.per_rotation)))
        error += allotment.left
    return _resources(stages, forms, lengths, typical, qubits, error)


def _resources(
    stages: dict[str, StageCount],
    forms: Forms,
    lengths: dict[int, Length],
    typical: Length,
    qubits: int,
    error: float,
) -> Resources:
    counted: dict[str, Any] = {
        name: counting.counts(stage, forms, lengths, typical) for name, stage in stages.items()
    }
    total = {key: sum(stage[key] for stage in counted.values()) for key in counting.KEYS}
    assumptions = {
        "t_per_toffoli": spelling.t_count(spelling.EXACT),
        "t_per_paired_toffoli": spelling.t_count(spelling.RELATIVE),
        "t_per_and": spelling.t_count(spelling.COMPUTED),
        "t_per_rotation": round(total["rotation_t_count"] / max(total["rotations"], 1)),
        "total_rotation_error": error,
    }
    whole = {"qubits": qubits, **total, "t_count_assumptions": assumptions, "stages": counted}
    return cast(Resources, {**whole, "depth": None})
