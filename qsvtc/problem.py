"""A problem: a matrix in one of three forms, a threshold, and settings."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from qsvtc.analysis.spectrum import Spectrum, rescaled
from qsvtc.diagnostics import QsvtcError, Span, brief
from qsvtc.ir import Array, Primitive, qubits_for
from qsvtc.settings import Settings

CIRCUIT_SIDE = 1024
"""The longest side of an explicit matrix for which a circuit is built."""
ESTIMATE_SIDE = 4096
"""The longest side of any explicit matrix."""
MAX_PAULI_QUBITS = 256
MAX_PAULI_TERMS = 4096


def check_shape(shape: tuple[int, ...], limit: int = ESTIMATE_SIDE) -> None:
    """Refuse a matrix that is empty or too large, before it is allocated."""
    size = "×".join(f"{side:,}" if side < 1e15 else f"{side:.0e}" for side in shape)
    if min(shape) < 1:
        raise QsvtcError(f"the matrix is empty ({size})", "it needs at least one row and column")
    if max(shape) > limit:
        raise QsvtcError(
            f"the matrix is {size}, past the limit of {limit:,} a side",
            f"circuits take sides up to {CIRCUIT_SIDE:,}, `estimate` and `sweep` up to "
            f"{ESTIMATE_SIDE:,}; use a smaller part, `size = [rows, cols]` for a picture, "
            "or `oracle` or `pauli` for a structured matrix",
        )


@dataclass(frozen=True, eq=False)
class Explicit:
    """A table of finite numbers, in float64 or, only if some are not real, complex128."""

    entries: Array
    kind = "explicit"

    @classmethod
    def of(cls, values: Array) -> "Explicit":
        if np.iscomplexobj(values) and values.imag.any():
            return cls(np.array(values, complex))
        return cls(np.array(values.real, float))

    @property
    def shape(self) -> tuple[int, int]:
        return self.entries.shape[0], self.entries.shape[1]

    @property
    def explicit(self) -> "Explicit":
        return self

    @cached_property
    def singular_values(self) -> tuple[Array, int]:
        """The singular values over 2^e, and e."""
        scaled, exponent = rescaled(self.entries)
        values = np.linalg.svd(scaled, compute_uv=False)
        if math.frexp(values[0])[1] + exponent > 1024:
            raise QsvtcError("the largest singular value overflows", "scale the matrix down")
        return values, exponent

    @cached_property
    def orientation(self) -> float:
        """The sign of the determinant of a real square matrix."""
        return float(np.linalg.slogdet(rescaled(self.entries)[0])[0])

    def sigma(self, k: int) -> float:
        values, exponent = self.singular_values
        return math.ldexp(values[k - 1], exponent)


@dataclass(frozen=True, eq=False)
class PauliSum:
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


@dataclass(frozen=True, eq=False)
class Oracle:
    """The paper's input: gates for vec(A) on row then column qubits, and for exp(i A A† t).

    `evolve(t)` has the same gates for every t; only their angles change.
    """

    row_qubits: int
    col_qubits: int
    prepare: tuple[Primitive, ...]
    evolve: Callable[[float], tuple[Primitive, ...]]
    sigma_max: float
    kind = "oracle"
    explicit = None

    @property
    def shape(self) -> tuple[int, int]:
        return 2**self.row_qubits, 2**self.col_qubits


Matrix = Explicit | PauliSum | Oracle


@dataclass(frozen=True, eq=False)
class Problem:
    """`places` says where each setting was written, `inputs` which files were read, and `notes`
    what the readers want the user to know."""

    matrix: Matrix
    tau: float
    settings: Settings = field(default_factory=Settings)
    places: Mapping[str, Span] = field(default_factory=dict)
    inputs: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()

    def error(self, setting: str, cause: str, hint: str) -> QsvtcError:
        return QsvtcError(cause, hint, self.places.get(setting))

    @cached_property
    def _relative(self) -> tuple[float, float]:
        """σ₁, or its bound if the spectrum is unknown, and τ in that unit."""
        matrix = self.matrix
        if matrix.explicit is None:
            assert not isinstance(matrix, Explicit)
            return matrix.sigma_max, self.tau / matrix.sigma_max
        values, exponent = matrix.explicit.singular_values
        if not values[0]:
            raise self.error("matrix", "the matrix is zero", "no quantum state stands for it")
        mantissa, power = math.frexp(self.tau)
        ratio = math.ldexp(mantissa / values[0], min(power - exponent, 100))
        return matrix.explicit.sigma(1), ratio

    def check(self) -> None:
        """Refuse a threshold outside (0, σ₁)."""
        if not self.tau > 0:
            raise self.error("tau", f"`tau` is {self.tau:g}", "it must be above 0")
        top, ratio = self._relative
        if ratio >= 1 - 1e-14:
            name = "the largest singular value σ₁" if self.matrix.explicit else "the bound on σ₁"
            example = "0.1 * sigma(1)" if self.matrix.explicit else f"{top / 10:.3g}"
            raise self.error(
                "tau",
                f"`tau` = {self.tau:.12g} is not below {name} = {top:.12g}, so nothing is left",
                f"choose 0 < tau < σ₁, for example `tau = {example}`",
            )

    @cached_property
    def relative_tau(self) -> float:
        """τ/σ₁ as the planner sees it. Below 1e-100, y is 1 to any precision."""
        return self.spectrum.tau if self.spectrum else max(self._relative[1], 1e-100)

    @cached_property
    def sigma_max(self) -> float:
        """σ₁, or its bound: the unit of `relative_tau`."""
        top, ratio = self._relative
        return self.tau / self.relative_tau if ratio > 1e-100 else top

    @cached_property
    def spectrum(self) -> Spectrum | None:
        """The input's singular values, after `condition`, if they can be known."""
        if self.matrix.explicit is None:
            return None
        values, _ = self.matrix.explicit.singular_values
        ratio = max(self._relative[1], 1e-100)
        return Spectrum.rounded(values / values[0], ratio, self.settings.condition)
