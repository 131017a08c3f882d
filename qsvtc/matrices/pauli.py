"""A sum of Pauli strings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from qsvtc.arrays import Array, qubits_for
from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import MAX_VECTOR_SIDE, Findings, Matrix, SparseVector, zero_matrix
from qsvtc.matrices.numbers import collected, digest, operator_of
from qsvtc.matrices.pauli_action import PauliAction, signs, written
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, MAX_MAGNITUDE

MAX_PAULI_QUBITS = 256
MAX_PAULI_TERMS = 100_000
_FEW_TERMS = 64
"""Up to this many terms, a basis vector counts as going to a few others."""
_ROUNDING = 1e-15
_X_BITS, _Z_BITS = str.maketrans("IXYZ", "0110"), str.maketrans("IXYZ", "0011")


@dataclass(frozen=True, eq=False, repr=False)
class PauliSum(Matrix):
    """Σ coefficient × label. Labels are distinct, with the most significant qubit first."""

    labels: tuple[str, ...]
    coefficients: Array
    order: str = ""
    """For the summary: where qubit 0 was put, if an object's terms named their qubits."""
    kind = "pauli"
    combines = True

    @classmethod
    def of(cls, terms: Iterable[Sequence[Any]]) -> "PauliSum":
        """The sum of (label, coefficient) terms, with repeats merged and zeros dropped."""
        merged: dict[str, complex] = {}
        for given, coefficient in terms:
            label = given.upper()
            if not 0 < len(label) <= MAX_PAULI_QUBITS or label.strip("IXYZ"):
                hint = f"a label is 1 to {MAX_PAULI_QUBITS} of the letters I, X, Y and Z"
                raise QsvtcError(f'"{brief(given)}" is not a Pauli label', hint)
            if len(label) != len(first := next(iter(merged), label)):
                cause = f'the labels "{brief(first)}" and "{brief(label)}" differ in length'
                raise QsvtcError(cause, "pad the shorter with I")
            merged[label] = merged.get(label, 0) + complex(coefficient)
        merged = {label: value for label, value in merged.items() if value}
        if not merged:
            raise zero_matrix()
        if len(merged) > MAX_PAULI_TERMS:
            cause = f"the sum has {len(merged):,} terms, past the limit of {MAX_PAULI_TERMS:,}"
            raise QsvtcError(cause, "drop the smallest")
        if not sum(abs(value.real) + abs(value.imag) for value in merged.values()) < MAX_MAGNITUDE:
            raise QsvtcError("the coefficients overflow", "scale them down")
        return cls(tuple(merged), np.array(list(merged.values())))

    @classmethod
    def from_table(cls, entries: Array) -> "PauliSum":
        """A small matrix, padded with zeros, as a sum. What is only rounding is dropped."""
        qubits = max(1, qubits_for(max(entries.shape)))
        padded = np.pad(entries, [(0, 2**qubits - side) for side in entries.shape])
        floor, columns, terms = _ROUNDING * np.abs(entries).max(), np.arange(2**qubits), []
        for letters in product("IXYZ", repeat=qubits):
            label = "".join(letters)
            ((x, z, factor),) = cls((label,), np.ones(1)).terms()
            value = padded[columns ^ x, columns] @ signs(columns, np.array([z]))[:, 0] / 2**qubits
            if abs(value) > floor:
                terms.append((label, value / factor))
        return cls.of(terms)

    @property
    def qubits(self) -> int:
        return len(self.labels[0])

    @property
    def select_qubits(self) -> int:
        """The qubits that pick a term in a block encoding."""
        return max(1, qubits_for(len(self.labels)))

    @property
    def shape(self) -> tuple[int, int]:
        return 2**self.qubits, 2**self.qubits

    @property
    def sigma_max(self) -> float:
        return float(np.abs(self.coefficients).sum())

    @property
    def rms_sigma(self) -> float:
        """Distinct Pauli strings are orthogonal, so this is the norm of the coefficients."""
        return self.sigma_max * float(np.linalg.norm(self.coefficients / self.sigma_max))

    @property
    def findings(self) -> Findings:
        return Findings(remarks=(self.order,) if self.order else ())

    def terms(self) -> list[tuple[int, int, complex]]:
        """Each term as bit masks x and z and a factor: factor × X^x Z^z."""
        return [
            (
                int(label.translate(_X_BITS), 2),
                int(label.translate(_Z_BITS), 2),
                value * (1, 1j, -1, -1j)[label.count("Y") % 4],
            )
            for label, value in zip(self.labels, self.coefficients, strict=True)
        ]

    @cached_property
    def explicit(self) -> Explicit | None:
        """The sum written out, if it is small enough."""
        if self.shape[0] > CIRCUIT_SIDE:
            return None
        return Explicit.of(written(self.terms(), self.qubits))

    def linear_operator(self) -> Any | None:
        if self.shape[0] > MAX_VECTOR_SIDE:
            return None
        action = PauliAction(self.terms(), self.qubits)
        return operator_of(self.shape, action.times, action.factors.dtype)

    @cached_property
    def product_work(self) -> int:
        if self.shape[0] > MAX_VECTOR_SIDE:
            return self.shape[0] * len(self.labels)
        return self.shape[0] * PauliAction(self.terms(), self.qubits).passes

    @property
    def keeps_sparse(self) -> bool:
        return len(self.labels) <= _FEW_TERMS

    def times_sparse(self, vector: SparseVector, adjoint: bool = False) -> SparseVector:
        matrix = PauliSum(self.labels, self.coefficients.conj()) if adjoint else self
        return collected(
            (index ^ x, complex(-factor if (index & z).bit_count() % 2 else factor) * value)
            for x, z, factor in matrix.terms()
            for index, value in vector.items()
        )

    @cached_property
    def fingerprint(self) -> str:
        return digest(self.kind, self.labels, self.coefficients)
