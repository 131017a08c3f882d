"""Matrices from a user's circuits, for Python: what `block_encoding` and `oracle` are in a file."""

import numbers
import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.gates.from_qiskit import user_gate
from qsvtc.frontend.gates.unitaries import block_of, oracle_of
from qsvtc.frontend.values import Value
from qsvtc.matrices.matrix import Matrix


def block_encoding(
    circuit: Any,
    system: int | Iterable[Any],
    scale: float,
    gate: str | None = None,
    *,
    phases: str | None = None,
    scratch: Iterable[Any] | None = None,
) -> Matrix:
    """The matrix A, where A / `scale` is the block of `circuit` in which all the qubits outside
    `system` start and end at 0. The circuit's global phase is part of A.

    `circuit` is a Qiskit `QuantumCircuit` or `Gate`, or the path of an OpenQASM file. `system`
    counts the first qubits, or lists them or their positions, the least significant first. For a
    file, `gate` names a gate in place of the whole program, and `phases` is as in a problem file.
    `scratch` lists qubits, or their positions, that come back to 0 whatever the others hold.
    """
    positions, factor = _qubits(circuit, system, "system"), _number(scale, "scale")
    clean = None if scratch is None else _qubits(circuit, scratch, "scratch")
    if factor is None:
        raise QsvtcError("`scale` is None", "give the factor from the circuit's block to A")
    if not _is_path(circuit):
        _refuse_file_options(gate, phases)
        return block_of(user_gate(circuit, "circuit"), positions, factor, clean)
    from qsvtc.frontend.gates.qasm import read_block

    notes: list[str] = []
    matrix = read_block(_path(circuit), gate, positions, factor, phases, notes, clean)
    _warn(notes)
    return matrix


def oracle(
    prepare: Any,
    evolve: Any = None,
    sigma_max: float | None = None,
    *,
    row_qubits: int | None = None,
    norm: float | None = None,
    gate: str | None = None,
    phases: str | None = None,
) -> Matrix:
    """The matrix A whose normalised vec(A) `prepare` makes from zeros, on row then column qubits.

    Give either `row_qubits` and the Frobenius `norm`, which is 1 by default; or `evolve`, which is
    exp(i A A† t) with t as its one unbound `Parameter`, and `sigma_max`, a bound on σ₁.

    Each circuit is a Qiskit `QuantumCircuit` or `Gate`. Or `prepare` is the path of an OpenQASM
    file; then `evolve` names a gate in it, as may `gate` in place of the whole program.
    """
    given = {"sigma_max": sigma_max, "row_qubits": row_qubits, "norm": norm}
    sizes = {name: _number(value, name) for name, value in given.items()}
    if not _is_path(prepare):
        _refuse_file_options(gate, phases)
        evolution = None if evolve is None else user_gate(evolve, "evolve")
        return oracle_of(user_gate(prepare, "prepare"), evolution, **sizes)
    if not isinstance(evolve, str | None):
        hint = "give the name of a gate in that file, or give both as circuits"
        raise QsvtcError("`prepare` is a file, but `evolve` is not a name", hint)
    from qsvtc.frontend.gates.qasm import read_oracle

    notes: list[str] = []
    matrix = read_oracle(_path(prepare), gate, evolve, phases, notes, **sizes)
    _warn(notes)
    return matrix


def _is_path(circuit: Any) -> bool:
    return isinstance(circuit, str | os.PathLike)


def _path(file: Any) -> Path:
    if isinstance(file, str) and ";" in file and "\n" in file:
        hint = "save it to a file and give the path, or give a `QuantumCircuit`"
        raise QsvtcError("the circuit is given as OpenQASM text", hint)
    return Path(file)


def _refuse_file_options(gate: Any, phases: Any) -> None:
    for name, value in (("gate", gate), ("phases", phases)):
        if value is not None:
            raise QsvtcError(f"`{name}` applies only to an OpenQASM file", "leave it out")


def _number(value: Any, name: str) -> Value:
    """A Python number as the language holds it."""
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise QsvtcError(f"`{name}` is {brief(repr(value))}", "it must be a real number")
    try:
        return float(value)
    except OverflowError:
        raise QsvtcError(f"`{name}` overflows", "numbers must stay below 1.8e308") from None


def _qubits(circuit: Any, given: Any, name: str) -> Value:
    """`system` or `scratch` as the language holds it. Only the order of `system` matters."""
    from qiskit.circuit import QuantumRegister, Qubit

    if isinstance(given, numbers.Number):
        return _number(given, name)
    lacks_order = name == "system" and isinstance(given, set)
    if lacks_order or isinstance(given, str) or not isinstance(given, Iterable | QuantumRegister):
        count = "a count of qubits, or " if name == "system" else ""
        hint = f"give {count}a list of qubits or of their positions"
        raise QsvtcError(f"`{name}` is {brief(repr(given))}", hint)
    index = {qubit: float(i) for i, qubit in enumerate(getattr(circuit, "qubits", ()))}
    positions = []
    for item in given:
        if item is None or (isinstance(item, Qubit) and item not in index):
            cause = f"`{name}` lists {brief(item, 80)}, which is not a qubit of the circuit"
            raise QsvtcError(cause, "list the circuit's own qubits, or their positions")
        positions.append(index[item] if isinstance(item, Qubit) else _number(item, name))
    return positions


def _warn(notes: list[str]) -> None:
    """Issue the notes on a file as Python warnings, since there is no summary yet to hold them."""
    from qsvtc.frontend.gates.qasm import CALLS_LEFT_OUT

    for note in dict.fromkeys(notes):
        if not note.endswith(CALLS_LEFT_OUT):
            warnings.warn(note.removeprefix("warning: "), stacklevel=3)
