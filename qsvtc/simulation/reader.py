"""Read emitted text with Qiskit's parsers, as a `QuantumCircuit` or as steps to simulate."""

import math
import re
from dataclasses import replace
from typing import Any

from qsvtc import progress
from qsvtc.backend.header import MAX_WIDTH, read_header
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.records import Header
from qsvtc.simulation.conversion import flatten_circuit
from qsvtc.simulation.gradient_additions import without_gradient
from qsvtc.simulation.marked_parts import OTHER_COMMENT
from qsvtc.simulation.parsers import PLAIN_GATE, parse, parse_natively
from qsvtc.simulation.program import Part, Program
from qsvtc.simulation.statements import OtherFormError, only_suspects, read_by_statement

# Braket's gates are built in there; here they need the standard ones under Braket's names.
_BRAKET = (
    ' include "stdgates.inc"; gate cnot a, b { cx a, b; } gate si a { sdg a; } gate ti a { tdg a; }'
)
_FLAT_LINE = re.compile(
    r'(//.*|OPENQASM 3\.0;|include "stdgates\.inc";|(qu)?bit\[\d+\] [qc];'
    r"|c\[\d+\] = measure q\[\d+\];|" + PLAIN_GATE.format(operand=r"q\[\d+\]") + ")?"
)
_LONG_FILE = 300
"""Lines. The public importer reads fewer in no time worth saving."""
_SLOW_FILE = 20_000
"""Lines. The public importer takes many seconds to reach a fault among more."""
_SIZES = (r"bit\s*\[\s*(\d+)", r"reg\s+\w+\s*\[\s*(\d+)", r"\$(\d+)")
"""Where a text says how many qubits or bits it has. Apart, the patterns are far quicker."""


def load_circuit(source: Source) -> Any:
    """The `QuantumCircuit` that Qiskit makes of any target's text."""
    source, _, version = _standardised(source)
    progress.show("reading the circuit back")
    lines = source.text.split("\n")
    if len(lines) >= _LONG_FILE and all(map(_FLAT_LINE.fullmatch, set(lines))):
        circuit = parse_natively(source.text)
        if circuit is not None:
            return circuit
    return parse(source, version)


def read_program(source: Source, parts: re.Pattern[str] | None = None) -> Program:
    """With `parts`, the steps that comments mark stay `Part`s, as do gates with such a name."""
    source, code, version = _standardised(source, marked=parts is not None)
    try:
        program = read_by_statement(code, version, parts)
    except OtherFormError as error:
        # Read whole, the text either has a meaning after all or gets an error with its place.
        progress.show("reading the circuit back")
        if code.count("\n") > _SLOW_FILE:
            parse(Source(source.name, only_suspects(source.text, error.suspects)), version)
        program = flatten_circuit(parse(source, version))
    header = read_header(source)
    return replace(program, synthesis_error=synthesis_error(header)) if header else program


def runnable(program: Program, header: Header) -> Program:
    """`program` was read with the parts of a phase gradient. If routing or stripping the comments
    has lost their marks, the register is simulated as any other."""
    return (
        without_gradient(program, header["gradient"])
        if any(type(action) is Part for action, _ in program.steps)
        else program
    )


def synthesis_error(header: Header) -> float:
    """The header's bound on the error of approximated rotations, or 0 if there are none."""
    bound = header["predicted"].get("synthesis_error")
    return float(bound) if isinstance(bound, int | float) and 0 < bound < math.inf else 0.0


def _standardised(source: Source, marked: bool = False) -> tuple[Source, str, int]:
    """The source as Qiskit takes it, its text without comments but those that it is `marked` by,
    and its version of OpenQASM."""
    code = re.sub(OTHER_COMMENT if marked else r"//[^\r\n]*", "", source.text)
    sizes = {size for pattern in _SIZES for size in re.findall(pattern, code)}
    if any(len(size) > len(str(MAX_WIDTH)) + 1 or int(size) > MAX_WIDTH for size in sizes):
        cause = f"`{brief(source.name, 120)}` has more than {MAX_WIDTH:,} qubits or bits"
        raise QsvtcError(cause, "give a file that qsvtc wrote")
    if re.search(r"OPENQASM\s+2", code):
        return source, code, 2
    if "stdgates.inc" in code:
        return source, code, 3
    return Source(source.name, _with_braket_gates(source.text)), _with_braket_gates(code), 3


def _with_braket_gates(text: str) -> str:
    return re.sub(r"(?m)^\s*OPENQASM.*?;", lambda found: found.group() + _BRAKET, text, count=1)
