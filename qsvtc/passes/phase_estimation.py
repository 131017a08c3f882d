"""Phase estimation (the paper's U_PE), on exp(i A A† t) or on the walk of a block encoding."""

import math

import numpy as np

from qsvtc.analysis.clock import Clock
from qsvtc.arrays import Qubits
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, each, enclose, gate, inverse, rotation
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.encoding import Evolving, Wires
from qsvtc.synthesis.gradient import add_to_gradient, addition_cost
from qsvtc.synthesis.multiplexor import Freedom, Multiplexor, multiplexed


def phase_estimation(encoding: Evolving, wires: Wires, clock: Clock) -> list[Op]:
    """Write each direction's eigenvalue on the clock.

    Time is held most significant bit first, so that the Fourier transform needs no swaps.
    """
    window = each("h", wires.clock)
    if clock.window == "sine" and clock.bits > 1:
        window = sine_window(wires.clock[::-1], wires.pool, encoding.cost)
    powers = encoding.powers(wires, clock)
    fourier, fold = inverse_fourier(wires.clock, wires.pool, encoding.cost), []
    for sign in wires.clock[clock.read_bits :]:
        fold += [gate("cx", sign, qubit) for qubit in wires.clock[: clock.read_bits]]
    return [
        *enclose("clock_window", f"the {clock.window} window over time", window),
        *enclose("controlled_powers", encoding.unitary, powers),
        *enclose("inverse_fourier", "from time to eigenvalue", fourier),
        *enclose("drop_sign", "from a signed angle to its size", fold),
    ]


def phase_estimation_cost(encoding: Evolving, bits: int, window: str = "rectangular") -> int:
    """Of the Fourier transform's controlled phases, those between neighbours take only T gates,
    and the one-qubit halves of all merge with the powers' own."""
    cost, fourier = encoding.cost, 0
    for i in range(1, bits):
        if _is_added(i, cost):
            fourier += addition_cost(cost, i + 2)
        else:
            fourier += cost.count(cx=2 * i, rotations=i - 1)
    window_cx = max(2 * bits - 3, 0) if window == "sine" else 0
    return (
        encoding.powers_cost(bits) + fourier + encoding.cost.count(window_cx, rotations=window_cx)
    )


def inverse_fourier(qubits: Qubits, pool: Pool, cost: CostModel) -> list[Op]:
    """Under a phase gradient, the bits that are already read are added to it, with the next one as
    the sign. That leaves a phase on each code, which undoing the transform takes back."""
    ops: list[Op] = []
    for i, target in enumerate(qubits):
        if _is_added(i, cost):
            word = [*[None] * (cost.gradient_bits - i - 2), *qubits[:i]]
            ops += inverse(add_to_gradient(word, target, pool, cost.gradient_bits))
        else:
            ops += [rotation("cp", -math.pi / 2 ** (i - j), qubits[j], target) for j in range(i)]
        ops.append(gate("h", target))
    return ops


def _is_added(bit: int, cost: CostModel) -> bool:
    """The phases of the first two bits take only T gates. Those of others must fit the gradient."""
    return 2 <= bit <= cost.gradient_bits - 2


def sine_window(qubits: Qubits, pool: Pool, cost: CostModel) -> list[Op]:
    """The amplitudes sin(π(t + 1/2)/size) on |t>, with 2n - 3 CX.

    Between Hadamards this is the even-parity part of the product state ⊗(cos aⱼ|0> + i sin aⱼ|1>),
    with aⱼ = π 2^j / (2 size). Its running parities are a Markov chain, prepared qubit by qubit.
    """
    angles = [math.pi * 2.0 ** (j - len(qubits) - 1) for j in range(len(qubits))]
    ops: list[Op] = []
    for j, target in enumerate(qubits[:-1]):
        bias = math.prod(math.cos(2 * angle) for angle in angles[j + 1 :])
        even, odd = math.sqrt(1 + bias), math.sqrt(1 - bias)
        cos, sin = math.cos(angles[j]), math.sin(angles[j])
        ry_angles = 2 * np.arctan2([sin * odd, cos * odd], [cos * even, sin * even])
        previous = qubits[max(j - 1, 0) : j]
        step = Multiplexor(
            "ry", ry_angles if j else ry_angles[:1], previous, target, Freedom.STARTS_AT_ZERO
        )
        ops += multiplexed([step], pool, cost.exact)
    ops += [gate("cx", qubits[j - 1], qubits[j]) for j in range(len(qubits) - 1, 0, -1)]
    return ops + each("s", qubits) + each("h", qubits)
