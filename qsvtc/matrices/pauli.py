"""A sum of Pauli strings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.ir import Array, qubits_for
from qsvtc.matrices.base import Matrix
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.limits import CIRCUIT_SIDE

MAX_PAULI_QUBITS = 256
MAX_PAULI_TERMS = 4096


@dataclass(frozen=True, eq=False)
class PauliSum(Matrix):
    """Σ coefficient × label. Labels are distinct, with the most significant qubit first."""

    labels: tuple[str, ...]
    coefficients: Array
    kind = "pauli"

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
            raise QsvtcError("the matrix is zero", "no quantum state stands for it")
        if len(merged) > MAX_PAULI_TERMS:
            cause = f"the sum has {len(merged):,} terms, past the limit of {MAX_PAULI_TERMS:,}"
            raise QsvtcError(cause, "drop the smallest")
        if not sum(abs(value.real) + abs(value.imag) for value in merged.values()) < 1e300:
            raise QsvtcError("the coefficients overflow", "scale them down")
        return cls(tuple(merged), np.array(list(merged.values())))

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

    def terms(self) -> list[tuple[int, int, complex]]:
        """Each term as bit masks x and z and a factor: factor × X^x Z^z."""

        def mask(label: str, letters: str) -> int:
            return int("".join("01"[letter in letters] for letter in label), 2)

        return [
            (mask(label, "XY"), mask(label, "ZY"), value * (1, 1j, -1, -1j)[label.count("Y") % 4])
            for label, value in zip(self.labels, self.coefficients, strict=True)
        ]

    @cached_property
    def explicit(self) -> Explicit | None:
        """The sum written out, if it is small enough."""
        if self.shape[0] > CIRCUIT_SIDE:
            return None
        entries = np.zeros(self.shape, complex)
        columns = np.arange(self.shape[0])
        for x, z, factor in self.terms():
            odd = np.bitwise_count(columns & z) & 1
            entries[columns ^ x, columns] += np.where(odd, -factor, factor)
        return Explicit.of(entries)
