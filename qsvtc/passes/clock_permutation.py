"""The paper's shortcut for small circuits (Section IV): a permutation of the clock."""

from dataclasses import dataclass

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.cancellation import cancel
from qsvtc.circuit.gate_table import PAIRED
from qsvtc.circuit.ir import Op
from qsvtc.circuit.wires import Pool
from qsvtc.synthesis.permutation import permute


@dataclass(frozen=True, eq=False)
class Relabelling:
    """Codes `sources` become `targets`: y in the top `value_bits`, and below them a tag that keeps
    apart eigenvalues with the same y."""

    clock_bits: int
    value_bits: int
    sources: tuple[int, ...]
    targets: tuple[int, ...]

    def ops(self, clock: tuple[int, ...], pool: Pool) -> list[Op]:
        ops = cancel(permute(self.sources, self.targets, clock, pool))
        return [op._replace(name=PAIRED) if op.name == "ccx" else op for op in ops]

    def constant_bits(self) -> dict[int, int]:
        """The bits of y on which all targets agree, and their values."""
        bits = range(self.clock_bits - self.value_bits, self.clock_bits)
        seen = {bit: {target >> bit & 1 for target in self.targets} for bit in bits}
        return {bit: min(values) for bit, values in seen.items() if len(values) == 1}

    def y(self, relabelled: Array) -> Array:
        """What the ladder reads from a relabelled clock."""
        for bit, value in self.constant_bits().items():
            relabelled = relabelled & ~(1 << bit) | value << bit
        return np.asarray((relabelled >> self.clock_bits - self.value_bits) / 2**self.value_bits)
