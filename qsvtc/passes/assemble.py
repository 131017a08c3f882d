"""Put the passes' gates together as the stages of one circuit."""

from dataclasses import replace
from typing import Protocol

from qsvtc.circuit.ir import REGISTERS, Circuit, Layout, Stage, gate, inverse
from qsvtc.encodings.encoding import Encoding, Widths, Wires
from qsvtc.passes.amplify import amplify
from qsvtc.passes.arithmetic import Arithmetic
from qsvtc.synthesis.gradient import gradient_register

BASIS_STAGES = ("to_singular_basis", "basis")
"""The stages that hold singular vectors, whose gates may differ from machine to machine."""


class Thresholding(Protocol):
    """The settled middle of a circuit, between preparing the input and changing its basis."""

    @property
    def widths(self) -> Widths: ...

    def stages(self, encoding: Encoding, wires: Wires) -> list[Stage]: ...


def assemble(encoding: Encoding, middle: Thresholding, rounds: int, bases: bool = True) -> Circuit:
    """The stages in order. Without `bases` it is enough to count, though not to run."""
    wires = encoding.wires(middle.widths)
    stages = []
    if encoding.input.prepared:
        stages.append(
            Stage("prepare", encoding.prepares, tuple(encoding.prepare(wires)), part=True)
        )
    stages += middle.stages(encoding, wires)
    if encoding.input.marked_half is not None:
        hadamard = gate("h", wires.row[-1])
        stages.append(Stage("interfere", "add and subtract the halves of row", (hadamard,)))
    if rounds:
        threshold = [op for stage in stages[1:] for op in stage.ops]
        amplified = amplify(stages[0].ops, threshold, encoding, wires, rounds)
        stages.append(Stage("amplify", "raise the chance of success", tuple(amplified), part=True))
    outward = encoding.bases(wires) if bases or encoding.is_rounded else []
    if not encoding.input.prepared:
        doc = "from each singular vector to |k>"
        stages.insert(0, Stage(BASIS_STAGES[0], doc, tuple(inverse(outward))))
    stages.append(Stage(BASIS_STAGES[1], "from each |k> to its singular vectors", tuple(outward)))
    shared = [op for each, qubits in wires.pool.shared.items() for op in each.prepare(qubits)]
    stages.insert(0, Stage("share", "prepare the registers that all stages use", tuple(shared)))
    stages.append(Stage("unshare", "return the shared registers to 0", tuple(inverse(shared))))
    gradient = wires.pool.shared.get(gradient_register(encoding.cost.gradient_bits), ())
    return Circuit(
        wires.pool.end,
        _layout(wires),
        tuple(stage for stage in stages if stage.ops),
        gradient=tuple(qubit - wires.flag - 1 for qubit in gradient),
    )


def _layout(wires: Wires) -> Layout:
    work = tuple(range(wires.flag + 1, wires.pool.end))
    parts = (wires.row, wires.col, wires.clock, wires.value, (wires.flag,), work)
    return dict(zip(REGISTERS, parts, strict=True))


def arithmetic_alone(arithmetic: Arithmetic) -> Circuit:
    """The block from the clock to `value`, as a circuit."""
    block, qubits = arithmetic.block, range(arithmetic.width)
    first_work = arithmetic.clock_bits + arithmetic.value_bits
    layout = dict.fromkeys(REGISTERS, tuple[int, ...]()) | {
        "clock": tuple(qubits[: arithmetic.clock_bits]),
        "value": tuple(qubits[arithmetic.clock_bits : first_work]),
        "work": tuple(qubits[first_work:]),
    }
    return Circuit(len(qubits), layout, (Stage("arithmetic", block.doc, (block.on(qubits),)),))


def measure(circuit: Circuit, x_basis: int | None = None) -> Circuit:
    """Measure every qubit, in order; the one data qubit `x_basis`, if given, in X."""
    stages = circuit.stages
    if x_basis is not None:
        stages += (Stage("sign_basis", "measure one data qubit in X", (gate("h", x_basis),)),)
    return replace(circuit, stages=stages, measured=tuple(range(circuit.width)))
