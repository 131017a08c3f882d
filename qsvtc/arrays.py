"""The few types and array chores that the compiler and the verifier's simulator both need."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Qubits = tuple[int, ...]
"""A register, with its least significant qubit first."""
Matrix2 = tuple[complex, complex, complex, complex]
"""A one-qubit matrix, row by row."""


def qubits_for(count: int) -> int:
    """The qubits that index `count` things."""
    return (count - 1).bit_length()


def phase_distance(got: Array, wanted: Array) -> float:
    """The distance between two arrays once the best global phase is taken out."""
    return float(np.linalg.norm(got * np.exp(1j * np.angle(np.vdot(got, wanted))) - wanted))


def to_plane(bits: Array) -> int:
    """One qubit's value in many basis states, as the bits of one integer."""
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")


def from_plane(plane: int, count: int) -> Array:
    packed = np.frombuffer(plane.to_bytes((count + 7) // 8, "little"), np.uint8)
    return np.unpackbits(packed, count=count, bitorder="little")
