"""The paper's U_{σ,τ} (Section III A): from σ² on the clock to y = (1 - τ/σ)₊ in `value`.

The iteration itself, formula by formula, is `arithmetic/newton.py`.
"""

from qsvtc.arithmetic.newton import Threshold
from qsvtc.encodings.base import Wires
from qsvtc.ir import Op


def newton(threshold: Threshold, wires: Wires) -> list[Op]:
    """Leaves garbage in the clock and in work qubits, until it is undone."""
    # The garbage is gone by the end of the attempt, so later stages may reuse its qubits.
    with wires.pool.borrow(threshold.width - len(wires.clock + wires.value)) as work:
        return [threshold.block.on(wires.clock + wires.value + work)]
