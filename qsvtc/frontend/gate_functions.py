"""The functions of the language that read a matrix from a file of gates."""

from collections.abc import Callable, Mapping

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.loaded_files import Files
from qsvtc.frontend.values import Value
from qsvtc.matrices.matrix import Matrix


def oracle(
    files: Files,
    file: Value,
    prepare: Value = None,
    evolve: Value = None,
    sigma_max: Value = None,
    row_qubits: Value = None,
    norm: Value = None,
    phases: Value = None,
) -> Matrix:
    from qsvtc.frontend.gates.qasm import read_oracle

    numbers = {"sigma_max": sigma_max, "row_qubits": row_qubits, "norm": norm}
    return read_oracle(files.path(file), prepare, evolve, phases, files.notes, **numbers)


def block_encoding(
    files: Files,
    file: Value,
    gate: Value = None,
    system: Value = None,
    scale: Value = None,
    phases: Value = None,
    scratch: Value = None,
) -> Matrix:
    from qsvtc.frontend.gates.qasm import read_block

    if system is None:
        hint = "add `system`, the number of first qubits that the matrix acts on, or their list"
        raise QsvtcError("`block_encoding` needs `system`", hint)
    if scale is None:
        hint = "add `scale`, the factor from the circuit's block to the matrix"
        raise QsvtcError("`block_encoding` needs `scale`", hint)
    return read_block(files.path(file), gate, system, scale, phases, files.notes, scratch)


FUNCTIONS: Mapping[str, Callable[..., Matrix]] = {
    "oracle": oracle,
    "block_encoding": block_encoding,
}
"""After `files`, each one's Python signature is its signature in a problem file."""
