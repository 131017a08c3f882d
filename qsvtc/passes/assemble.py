"""From a plan to a circuit."""

from dataclasses import replace

from qsvtc.ir import REGISTERS, Circuit, Stage, gate, inverse
from qsvtc.passes.amplify import amplify
from qsvtc.passes.encodings.base import Wires
from qsvtc.passes.plan import Plan

BASIS_STAGES = ("to_singular_basis", "basis")
"""The stages that hold singular vectors, whose gates may differ from machine to machine."""


def assemble(plan: Plan, bases: bool = True) -> Circuit:
    """The stages in order. Without `bases` it is enough to count, though not to run."""
    if plan.emit == "arithmetic":
        return _arithmetic(plan)
    encoding = plan.encoding
    wires = encoding.wires(*plan.design.widths)
    stages = []
    if not encoding.operator:
        doc = "the normalised matrix on row and col"
        stages.append(Stage("prepare", doc, tuple(encoding.prepare(wires))))
    stages += plan.design.stages(encoding, wires)
    if plan.rounds:
        attempt = [op for stage in stages for op in stage.ops]
        rounds = tuple(amplify(attempt, encoding, wires, plan.rounds))
        stages.append(Stage("amplify", "raise the chance of success", rounds))
    outward = encoding.bases(wires) if bases else []
    if encoding.operator:
        doc = "from each singular vector to |k>"
        stages.insert(0, Stage(BASIS_STAGES[0], doc, tuple(inverse(outward))))
    stages.append(Stage(BASIS_STAGES[1], "from each |k> to its singular vectors", tuple(outward)))
    return Circuit(wires.pool.end, _layout(wires), tuple(stage for stage in stages if stage.ops))


def _layout(wires: Wires) -> dict[str, tuple[int, ...]]:
    work = tuple(range(wires.flag + 1, wires.pool.end))
    parts = (wires.row, wires.col, wires.clock, wires.value, (wires.flag,), work)
    return dict(zip(REGISTERS, parts, strict=True))


def _arithmetic(plan: Plan) -> Circuit:
    block, width = plan.design.arithmetic()
    clock, value = plan.design.widths
    layout = dict.fromkeys(REGISTERS, tuple[int, ...]()) | {
        "clock": tuple(range(clock)),
        "value": tuple(range(clock, clock + value)),
        "work": tuple(range(clock + value, width)),
    }
    return Circuit(width, layout, (Stage("arithmetic", block.doc, (block.on(range(width)),)),))


def measure(circuit: Circuit, x_basis: int | None = None) -> Circuit:
    """Measure every qubit, in order; the one data qubit `x_basis`, if given, in X."""
    stages = circuit.stages
    if x_basis is not None:
        stages += (Stage("sign_basis", "measure one data qubit in X", (gate("h", x_basis),)),)
    return replace(circuit, stages=stages, measured=tuple(range(circuit.width)))
