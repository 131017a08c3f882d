"""Qiskit's three parsers. Each gives a `QuantumCircuit`."""

import inspect
import re
from typing import Any

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.foreign import is_failure
from qsvtc.qasm_syntax import parse_qasm

PLAIN_GATE = (
    r"(?:[xyzhst]|sx|sdg|tdg|c[xz]|ccx|(?:c?r[xyz]|cp)\(-?\d+\.\d+(?:e-\d+)?\)) "
    r"{operand}(?:, {operand})*;"
)
"""The statements that the native reader takes, given a pattern for an operand."""

_PROBE = 'OPENQASM 3.0; include "stdgates.inc"; qubit a; qubit[2] q; cp(-1.5e-07) q[1], a;'
_PROBE_MEANS = [("cp", [-1.5e-07], [2, 0])]


def parse(source: Source, version: int) -> Any:
    """By the public reader of that version of OpenQASM. That of version 3 takes any statement, at
    a few thousand a second."""
    from qiskit import qasm2
    from qiskit.exceptions import QiskitError
    from qiskit_qasm3_import import ConversionError, convert

    try:
        if version == 2:
            return qasm2.loads(source.text, include_path=())
        return convert(parse_qasm(source))
    except (
        ConversionError,
        QiskitError,
        TypeError,
        ValueError,
        IndexError,
        ArithmeticError,
    ) as error:
        message = str(getattr(error, "message", error))
        place = re.match(r"(?:<input>:)?(\d+),(\d+): (.*)", message)
        raise QsvtcError(
            f"Qiskit cannot read `{brief(source.name, 120)}`: "
            + brief(place.group(3) if place else message, 200),
            "give a file that qsvtc wrote, or correct this one",
            source.at(int(place.group(1)), int(place.group(2))) if place else None,
        ) from None


def parse_natively(text: str) -> Any:
    """By Qiskit's native reader, which is many times quicker but takes only plain gates. It is
    experimental, so this gives None if it is gone, misreads a known text, or refuses this one."""
    from qiskit import qasm3

    try:
        # The wrapper around the reader only warns that it is experimental.
        loads = inspect.unwrap(qasm3.loads_experimental)
        probe = loads(_PROBE)
        read = [
            (item.name, item.params, [probe.find_bit(qubit).index for qubit in item.qubits])
            for item in probe.data
        ]
        return loads(text) if read == _PROBE_MEANS else None
    except BaseException as error:
        if is_failure(error):
            return None
        raise
