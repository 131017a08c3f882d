"""Pauli terms that name their qubits, such as X0 Y2, in place of having a letter for each."""

from collections.abc import Iterable

from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.pauli import MAX_PAULI_QUBITS, PauliSum

Word = tuple[tuple[int, str], ...]
"""A product of Pauli matrices, each as its qubit and its letter."""
NamedTerm = tuple[Word, complex]

LEFT = "qubit 0 is on the left, as the most significant"
RIGHT = "qubit 0 is on the right, as in Qiskit"
_LETTERS = "IXYZ"
"""In this order, the position of a product is the XOR of those of its factors."""


def named_sum(
    terms: Iterable[NamedTerm], qubits: int | None = None, from_right: bool = False
) -> PauliSum:
    """The sum on `qubits`, or on as many as it names. Qubit 0 is the first letter of each label or,
    `from_right`, the last."""
    terms = list(terms)
    highest = max((qubit for word, _ in terms for qubit, _ in word), default=0)
    if qubits is not None and qubits <= highest:
        cause = f"`qubits` is {qubits}, but a term names qubit {highest}"
        raise QsvtcError(cause, f"qubits count from 0, so it must be at least {highest + 1}")
    width = qubits or highest + 1
    if width > MAX_PAULI_QUBITS:
        cause = f"the terms are on {width:,} qubits, past the limit of {MAX_PAULI_QUBITS}"
        raise QsvtcError(cause, "number the qubits from 0, without gaps")
    labelled = []
    for word, coefficient in terms:
        label, phase = _multiplied(word, width)
        labelled.append((label[::-1] if from_right else label, phase * coefficient))
    return PauliSum.of(labelled)


def not_on_qubits(what: str) -> QsvtcError:
    return QsvtcError(
        f"{what} is an operator on fermions or other modes, and not on qubits",
        "map it to qubits first, for example with `jordan_wigner` in OpenFermion or PennyLane",
    )


def unnumbered_wire(wire: str) -> QsvtcError:
    return QsvtcError(
        f"the wire {wire} is not a number from 0, so its place is unknown",
        "number the wires first, with PennyLane's `map_wires`",
    )


def has_projectors() -> QsvtcError:
    return QsvtcError(
        "this SparseObservable has projectors among its terms",
        "turn them into Pauli terms first, with its `as_paulis()`",
    )


def _multiplied(word: Word, width: int) -> tuple[str, complex]:
    """A word's label, and the phase from letters that share a qubit, as in XY = iZ."""
    letters, phase = ["I"] * width, 1 + 0j
    for qubit, letter in word:
        first, second = _LETTERS.index(letters[qubit]), _LETTERS.index(letter)
        if first and second and first != second:
            phase *= 1j if (second - first) % 3 == 1 else -1j
        letters[qubit] = _LETTERS[first ^ second]
    return "".join(letters), phase
