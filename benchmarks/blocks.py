"""One call of each block encoding, beside Qualtran's where that is installed."""

import importlib.util
import time

import numpy as np

import qsvtc
from benchmarks.common import Row
from qsvtc.circuit.census import size
from qsvtc.circuit.cost import TWO_QUBIT, t_gates
from qsvtc.circuit.gate_table import TOFFOLIS
from qsvtc.circuit.ir import flatten
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.catalogue import block_encoding
from qsvtc.matrices.algebra import laplacian
from qsvtc.matrices.pauli import PauliSum

T_GATES = t_gates(200 * 2.0**-20)
"""With this error to share, a rotation is priced at 60 T."""
MISSING = "Qualtran is not installed"


def call(matrix, cost):
    """The gates of one call, and the ANDs of its reflection."""
    block, pool = block_encoding(matrix, cost), Pool(0)
    ops = block.gates(pool.take(block.system), pool.take(block.ancillas), pool)
    return ops, block.ancillas - 1


def toffolis(matrix):
    """An AND counts twice, since its undoing is a Toffoli too."""
    ops, ands = call(matrix, TWO_QUBIT)
    return sum(op.name in TOFFOLIS for op in flatten(ops)) + 2 * ands


def t_count(matrix):
    ops, ands = call(matrix, T_GATES)
    return T_GATES.round_trip(ops) // 2 + T_GATES.count(ands=ands)


def random_sum(terms, qubits=40):
    random = np.random.default_rng(terms)
    labels = map("".join, random.choice(list("IXYZ"), (terms, qubits)).tolist())
    return PauliSum.of(zip(labels, random.normal(size=terms), strict=True))


def qualtran_counts(bloq, ancillas):
    """Toffolis and rotations, with a reflection. Undoing an AND counts as free."""
    from qualtran.resource_counting import QECGatesCost, get_cost_value

    gates = get_cost_value(bloq, QECGatesCost())
    return int(gates.toffoli + gates.cswap + gates.and_bloq) + ancillas - 1, int(gates.rotation)


def qualtran_ring(bits, axes):
    """A periodic Laplacian as a linear combination of additions. The weights get one bit, the
    fewest, which favours the peer."""
    from qualtran import QUInt
    from qualtran.bloqs.arithmetic import AddK
    from qualtran.bloqs.basic_gates import Identity
    from qualtran.bloqs.block_encoding import LinearCombination, TensorProduct, Unitary

    still = Unitary(Identity(bits))
    terms = [Unitary(Identity(bits * axes))]
    for axis in range(axes):
        for step in (1, 2**bits - 1):
            moved = Unitary(AddK(QUInt(bits), step))
            factors = tuple(moved if other == axis else still for other in range(axes))
            terms.append(TensorProduct(factors) if axes > 1 else moved)
    bloq = LinearCombination(tuple(terms), (2.0 * axes, *[-1.0] * 2 * axes), lambd_bits=1)
    return qualtran_counts(bloq, bloq.ancilla_bitsize)


def qualtran_sum(matrix):
    """SELECT and alias sampling, at Qualtran's own precision, which is far coarser than ours."""
    import cirq
    from qualtran.bloqs.block_encoding import LCUBlockEncoding
    from qualtran.bloqs.multiplexers.select_pauli_lcu import SelectPauliLCU
    from qualtran.bloqs.state_preparation import StatePreparationAliasSampling

    signs = np.sign(matrix.coefficients.real).tolist()
    strings = [
        cirq.DensePauliString(label, coefficient=sign)
        for label, sign in zip(matrix.labels, signs, strict=True)
    ]
    prepare = StatePreparationAliasSampling.from_probabilities(np.abs(matrix.coefficients).tolist())
    select = SelectPauliLCU(matrix.select_qubits, matrix.qubits, strings)
    return qualtran_counts(LCUBlockEncoding(select, prepare), matrix.select_qubits + prepare.mu)


def beside_qualtran(measure, ours, price, peer):
    """`price` turns the peer's Toffolis and rotations into the unit of `ours`."""
    if not importlib.util.find_spec("qualtran"):
        return Row(measure, f"{ours:,}", MISSING)
    theirs = price(*peer())
    return Row(measure, f"{ours:,}", f"Qualtran {theirs:,}", f"{theirs / ours:.1f}× fewer")


def laplacian_calls(folder):
    for name, bits, axes in ("tridiagonal 2^20", 20, 1), ("1024×1024 grid's Laplacian", 10, 2):
        measure, sides = f"Toffolis of a call and its reflection, {name}", [2**bits] * axes
        yield beside_qualtran(
            f"{measure}, periodic (ours all unitary; Qualtran's undone by measurement)",
            toffolis(laplacian(sides, periodic=True)),
            lambda ands, _: ands,
            lambda bits=bits, axes=axes: qualtran_ring(bits, axes),
        )
        yield Row(f"{measure}, open", str(toffolis(laplacian(sides))))
    small, large = (size(call(laplacian([2**bits]), TWO_QUBIT)[0]) for bits in (10, 40))
    measure = "Gates of a call, tridiagonal 2^40 beside 2^10"
    yield Row(measure, str(large), str(small), f"{large / small:.1f}× as many")


def t_gates_of_calls(folder):
    def price(ands, rotations):
        return T_GATES.count(ands=ands, rotations=rotations)

    measure = f"T of a call and its reflection, at {T_GATES.rotation} T a rotation"
    ring, terms = laplacian([2**20], periodic=True), random_sum(1000)
    yield beside_qualtran(
        f"{measure}, periodic tridiagonal 2^20", t_count(ring), price, lambda: qualtran_ring(20, 1)
    )
    yield beside_qualtran(
        f"{measure}, 1,000 random Pauli terms", t_count(terms), price, lambda: qualtran_sum(terms)
    )


def pauli_growth(folder):
    def seconds(terms):
        matrix, start = random_sum(terms), time.process_time()
        qsvtc.compile(matrix, matrix.sigma_max / 2, method="qsp")
        return time.process_time() - start

    seconds(100)  # The first compilation pays for the imports.
    few, many = seconds(1024), seconds(4096)
    measure = "Compile 4,096 Pauli terms on 40 qubits, beside 1,024"
    yield Row(measure, f"{many:.1f} s", f"{few:.1f} s", f"{many / few:.1f}× as long")


BENCHMARKS = [laplacian_calls, t_gates_of_calls, pauli_growth]
