"""Read emitted text with Qiskit's parsers, and flatten the result into steps to simulate."""

import re
import warnings
from dataclasses import dataclass
from typing import Any

from qsvtc import progress
from qsvtc.backend.header import MAX_WIDTH
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.ir import Matrix2, Qubits
from qsvtc.qasm_syntax import parse_qasm

Step = tuple[Matrix2 | None, Qubits]
"""A matrix (None for X) on the last qubit, controlled by the others."""

MAX_STEPS = 20_000_000
_CONTROLLED = frozenset({"cy", "cz", "ch", "cp", "crx", "cry", "crz"})
# Braket's gates are built in there; here they need the standard ones under Braket's names.
_BRAKET = (
    ' include "stdgates.inc"; gate cnot a, b { cx a, b; } gate si a { sdg a; } gate ti a { tdg a; }'
)
_FLAT_LINE = re.compile(
    r'(//.*|OPENQASM 3\.0;|include "stdgates\.inc";|(qu)?bit\[\d+\] [qc];'
    r"|c\[\d+\] = measure q\[\d+\];"
    r"|(x|h|s|sdg|t|tdg|r[yz]\(-?\d+\.\d+(e-\d+)?\)) q\[\d+\];|cc?x q\[\d+\](, q\[\d+\]){1,2};)?"
)


@dataclass(frozen=True)
class Program:
    """`measured` maps each classical bit to the qubit that is read into it at the end."""

    width: int
    steps: list[Step]
    measured: dict[int, int]


def load_circuit(source: Source) -> Any:
    """The `QuantumCircuit` that Qiskit makes of any target's text."""
    from qiskit import qasm2
    from qiskit.exceptions import QiskitError
    from qiskit_qasm3_import import ConversionError, convert

    progress.show("reading the circuit back")
    code = re.sub(r"//.*", "", source.text)
    sizes = re.findall(r"(?:bit|reg\s+\w+)\s*\[\s*(\d+)|\$(\d+)", code)
    if any(len(a + b) > 6 or int(a + b) > MAX_WIDTH for a, b in set(sizes)):
        cause = f"`{brief(source.name, 120)}` has more than {MAX_WIDTH:,} qubits or bits"
        raise QsvtcError(cause, "give a file that qsvtc wrote")
    try:
        if re.search(r"OPENQASM\s+2", code):
            return qasm2.loads(source.text, include_path=())
        if "stdgates.inc" not in code:
            text = re.sub(
                r"(?m)^\s*OPENQASM.*?;", lambda m: m.group() + _BRAKET, source.text, count=1
            )
            source = Source(source.name, text)
        return _load_flat(source.text) or convert(parse_qasm(source))
    except (ConversionError, QiskitError, TypeError, ValueError, ArithmeticError) as error:
        message = str(getattr(error, "message", error))
        place = re.match(r"(?:<input>:)?(\d+),(\d+): (.*)", message)
        raise QsvtcError(
            f"Qiskit cannot read `{brief(source.name, 120)}`: "
            + brief(place.group(3) if place else message, 200),
            "give a file that qsvtc wrote, or correct this one",
            source.at(int(place.group(1)), int(place.group(2))) if place else None,
        ) from None


def _load_flat(text: str) -> Any:
    """A long flat file through Qiskit's native reader, which is many times quicker but takes only
    that form. None for anything else."""
    from qiskit import qasm3

    lines = text.split("\n")
    if len(lines) < 300 or not all(map(_FLAT_LINE.fullmatch, lines)):
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return qasm3.loads_experimental(text)
        except qasm3.QASM3ImporterError:
            return None


def read_program(source: Source) -> Program:
    return flatten_circuit(load_circuit(source))


def flatten_circuit(circuit: Any) -> Program:
    measured: dict[int, int] = {}
    return Program(circuit.num_qubits, _steps(circuit, {}, measured), measured)


def _steps(circuit: Any, known: dict[str, list[Step]], measured: dict[int, int]) -> list[Step]:
    """`known` holds the steps of defined gates without parameters, by name."""
    index = {qubit: i for i, qubit in enumerate(circuit.qubits)}
    steps: list[Step] = []
    finished: set[int] = set()
    for item in circuit.data:
        name, qubits = item.name, tuple([index[qubit] for qubit in item.qubits])
        standard = item.is_standard_gate()
        if name == "barrier":
            continue
        if finished and not finished.isdisjoint(qubits):
            raise _unsupported("a gate after a measurement")
        if standard and name in ("x", "cx", "ccx"):
            steps.append((None, qubits))
        elif standard and (len(qubits) == 1 or name in _CONTROLLED):
            matrix = item.matrix if len(qubits) == 1 else item.operation.base_gate.to_matrix()
            steps.append((tuple(matrix.ravel().tolist()), qubits))
        elif name == "measure":
            measured[circuit.find_bit(item.clbits[0]).index] = qubits[0]
            finished.add(qubits[0])
        else:
            body = None if item.params else known.get(name)
            if body is None:
                if getattr(item.operation, "definition", None) is None:
                    raise _unsupported(f"`{brief(name)}`")
                body = known[name] = _steps(item.operation.definition, known, measured)
            rename = qubits.__getitem__
            steps += [(matrix, tuple(map(rename, inner))) for matrix, inner in body]
            if len(steps) > MAX_STEPS:
                raise _unsupported(f"more than {MAX_STEPS:,} gates")
    return steps


def _unsupported(what: str) -> QsvtcError:
    return QsvtcError(
        f"the circuit has {what}, which cannot be simulated", "give a file that qsvtc wrote"
    )
