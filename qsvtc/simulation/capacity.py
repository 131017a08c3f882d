"""What is too big to simulate, and what would fit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from qsvtc.diagnostics import QsvtcError

Registers = Mapping[str, Sequence[int]]

MAX_BRANCH_BITS = 23
"""The most qubits in superposition at once. A gate needs room for several copies of the state."""
MAX_DATA_BITS = 21
"""The most qubits that number the entries of the result, which is held dense."""
MAX_WORK = 6e10
"""Amplitudes times the passes over them: from five to twenty minutes."""
INSTEAD = "`qsvtc estimate` needs no simulation"


@dataclass(frozen=True)
class Size:
    """Qubits in superposition. `index` are those that number the inputs or the entries, and
    `select` are work qubits. `passes` estimates how often the whole state is gone over."""

    row: int
    col: int
    index: int
    clock: int
    select: int
    passes: int

    @property
    def bits(self) -> int:
        """The flag is one more."""
        return self.index + self.clock + self.select + 1

    def excess(self, work: float = MAX_WORK) -> int:
        """How many qubits too many there are."""
        excess = max(self.bits - MAX_BRANCH_BITS, 0)
        while 2.0 ** (self.bits - excess) * self.passes > work:
            excess += 1
        return excess


def check_data(row: int, col: int) -> None:
    """Refuse a result with so many row and column qubits."""
    if row + col > MAX_DATA_BITS:
        side = 1 << MAX_DATA_BITS // 2
        raise QsvtcError(
            f"a matrix on {row} row and {col} column qubits is too big to simulate",
            f"matrices up to {side}×{side} fit, and larger banded or sparse ones; {INSTEAD}",
        )


def check_size(size: Size) -> None:
    check_data(size.row, size.col)
    excess = size.excess()
    if not excess:
        return
    fits = []
    if size.clock > excess:
        fits.append(f"`clock_bits` = {size.clock - excess} or fewer")
    # Halving the side saves two qubits if rows and columns are numbered apart, and else one.
    halvings = (excess + 1) // 2 if size.index > size.row else excess
    if size.row > halvings:
        fits.append(f"a matrix of side {2 ** (size.row - halvings)}")
    raise QsvtcError(
        f"the circuit is too big to simulate: 2^{size.bits} amplitudes, "
        f"where 2^{size.bits - excess} fit",
        f"use {', or '.join(fits) or 'a smaller problem'}; {INSTEAD}",
    )
