"""Turn the circuits that Qiskit's parsers make into steps."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.simulation.program import (
    Condition,
    Measure,
    Part,
    Program,
    Step,
    inverted,
    is_gate,
    renamed,
)

MAX_STEPS = 20_000_000
INVERSE_SUFFIX = "_dg"
"""What Qiskit adds to the name of a gate under `inv @`."""
_SCRATCH = "m"
"""The register for measurements in the middle of a circuit."""
_FLIPS = frozenset({"x", "cx", "ccx"})
_CONTROLLED = frozenset({"cy", "cz", "ch", "cp", "crx", "cry", "crz"})


@dataclass(frozen=True)
class FinalMeasurement:
    """A measurement that should be its qubit's last step."""

    bit: int


class Converter:
    """`defined` holds the steps of gates without parameters, by name."""

    def __init__(self) -> None:
        self.defined: dict[str, list[Step]] = {}

    def steps(self, circuit: Any) -> list[Step]:
        steps: list[Step] = []
        for part in self.instructions(circuit):
            steps += part
            check_length(len(steps))
        return steps

    def instructions(self, circuit: Any) -> Iterator[list[Step]]:
        """The steps of each instruction in turn."""
        index = {qubit: i for i, qubit in enumerate(circuit.qubits)}
        scratch = [
            bit for register in circuit.cregs if register.name == _SCRATCH for bit in register
        ]
        final = {bit: i for i, bit in enumerate(b for b in circuit.clbits if b not in scratch)}
        for item in circuit.data:
            name, qubits = item.name, tuple([index[qubit] for qubit in item.qubits])
            standard = item.is_standard_gate()
            if standard and name in _FLIPS:
                yield [(None, qubits)]
            elif standard and len(qubits) == 1:
                yield [(tuple(item.matrix.ravel().tolist()), qubits)]
            elif standard and name in _CONTROLLED:
                yield [(tuple(item.operation.base_gate.to_matrix().ravel().tolist()), qubits)]
            elif name == "barrier":
                yield []
            elif name == "measure" and item.clbits[0] in final:
                yield [(FinalMeasurement(final[item.clbits[0]]), qubits)]
            elif name == "measure":
                yield [(Measure(scratch.index(item.clbits[0])), qubits)]
            elif name == "if_else" and hasattr(item.operation, "blocks"):
                yield [(self._condition(item.operation, qubits, scratch), qubits)]
            else:
                yield renamed(self._body(item), qubits)

    def _condition(self, operation: Any, qubits: tuple[int, ...], scratch: list[Any]) -> Condition:
        test = operation.condition
        if not isinstance(test, tuple) or test[0] not in scratch or len(operation.blocks) > 1:
            raise unsupported(f"a condition that is not `if ({_SCRATCH}[i])` alone")
        body = self.steps(operation.blocks[0])
        if not all(is_gate(action) for action, _ in body):
            raise unsupported("a condition on something other than gates")
        return Condition(scratch.index(test[0]), int(test[1]), tuple(renamed(body, qubits)))

    def _body(self, item: Any) -> list[Step]:
        name, forward = item.name, item.name.removesuffix(INVERSE_SUFFIX)
        if not item.params and name in self.defined:
            return self.defined[name]
        definition = getattr(item.operation, "definition", None)
        if definition is None:
            raise unsupported(f"`{brief(name)}`")
        if not item.params and not definition.data and forward in self.defined:
            # The inverse of a gate that was declared with its body left out, and read apart.
            body = inverted(self.defined[forward])
        else:
            body = self.steps(definition)
        if not item.params:
            self.defined[name] = body
        return body


def flatten_circuit(circuit: Any) -> Program:
    return as_program(circuit.num_qubits, Converter().steps(circuit))


def as_program(width: int, steps: list[Step]) -> Program:
    """Take the final measurements out of a converter's steps."""
    readouts = (i for i, step in enumerate(steps) if type(step[0]) is FinalMeasurement)
    first = next(readouts, len(steps))
    ending = steps[first:]
    del steps[first:]
    measured: dict[int, int] = {}
    finished: set[int] = set()
    for action, qubits in ending:
        if not finished.isdisjoint(qubits) or (finished and isinstance(action, Part)):
            raise unsupported("a gate after a measurement")
        if isinstance(action, FinalMeasurement):
            measured[action.bit] = qubits[0]
            finished.add(qubits[0])
        else:
            steps.append((action, qubits))
    return Program(width, steps, measured)


def check_length(count: int) -> None:
    if count > MAX_STEPS:
        raise unsupported(f"more than {MAX_STEPS:,} gates")


def unsupported(what: str) -> QsvtcError:
    return QsvtcError(
        f"the circuit has {what}, which cannot be simulated", "give a file that qsvtc wrote"
    )
