"""T gates in Clifford+T text, beside Qiskit's Clifford+T pipeline at the same total error."""

import warnings
from pathlib import Path

import numpy as np
from qiskit import qasm3
from qiskit.transpiler import generate_preset_clifford_t_pass_manager

import qsvtc
from benchmarks.common import SHARE, Row, count, gaussian, verified
from qsvtc.backend.clifford_t import counting, rotations, spelling
from qsvtc.backend.clifford_t.simplify import simplify
from qsvtc.backend.resources import stage_counts
from qsvtc.backend.targets import TARGETS
from qsvtc.backend.writer import write
from qsvtc.blocks.controls import conjunction
from qsvtc.circuit.cost import t_gates
from qsvtc.circuit.ir import Circuit, Stage, each, gate, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.catalogue import block_encoding
from qsvtc.matrices.band import Band
from qsvtc.matrices.pauli import PauliSum

EXAMPLES = Path(__file__).parent.parent / "examples"
TARGET = TARGETS["clifford_t"]
SYNTHESIS_ERROR = 1e-3


def t_count(text):
    return count(text, "t") + count(text, "tdg")


def ours(problem, tau=None, **settings):
    result = verified(problem, tau, TARGET.name, cost="t", **settings)
    assert t_count(result.text) == result.report["resources"]["t_count"]
    return result


def by_qiskit(total_error, problem, tau=None, **settings):
    """The T gates that Qiskit makes of the default plan's flat text, and its report."""
    flat = qsvtc.compile(problem, tau, target="flat", measure=False, **settings)
    with warnings.catch_warnings(action="ignore"):
        circuit = qasm3.loads_experimental(flat.text)
    share = total_error / flat.report["resources"]["rotations"]
    manager = generate_preset_clifford_t_pass_manager(
        optimization_level=3,
        rz_synthesis_config={"rz_synthesis_error": share, "rz_cache_error": 1e-12},
    )
    gates = manager.run(circuit).count_ops()
    return gates.get("t", 0) + gates.get("tdg", 0), flat.report


def reached(result):
    return result.report["predicted"]["synthesis_error"]


def t_count_of_newton(folder):
    problem = gaussian(8), f"{SHARE} * sigma(1)"
    settings = {"method": "newton", "clock_bits": 8, "value_bits": 8, "newton_steps": 2}
    result = ours(*problem, **settings)
    gates, (peer, _) = t_count(result.text), by_qiskit(reached(result), *problem, **settings)
    yield Row(
        "T gates, `newton`, 8×8, 8 clock bits, 8 value bits, 2 steps",
        f"{gates:,}",
        f"Qiskit {peer:,}",
        f"{peer / gates:.1f}× fewer",
    )


def t_count_of_an_oracle(folder):
    problem = EXAMPLES / "kronecker.svt"
    result = ours(problem, method="auto")
    price = t_count(result.text) / result.report["predicted"]["top_probability"]
    gates, report = by_qiskit(reached(result), problem)
    peer = gates / report["predicted"]["top_probability"]
    yield Row(
        "T gates per success on σ₁, `kronecker.svt` under `auto`",
        f"{price:,.0f}",
        f"Qiskit on the default plan {peer:,.0f}",
        f"{peer / price:.1f}× fewer",
    )


def t_count_of_a_pauli_sum(folder):
    problem = EXAMPLES / "ising.svt"
    result = ours(problem)
    gates, (peer, _) = t_count(result.text), by_qiskit(reached(result), problem)
    yield Row(
        "T gates, `ising.svt`",
        f"{gates:,}",
        f"Qiskit {peer:,}",
        f"{peer / gates:.1f}× fewer",
    )


def one_call(matrix):
    """The T gates in the text of one call of a block encoding, with the reflection about its
    ancillas that follows it in signal processing."""
    block, pool = block_encoding(matrix, t_gates(SYNTHESIS_ERROR)), Pool(0)
    system, ancillas = pool.take(block.system), pool.take(block.ancillas)
    ops = block.gates(system, ancillas, pool)
    with conjunction(ancillas, pool) as (chain, line):
        marking = [*each("x", ancillas), *chain]
        ops += [*marking, gate("z", line), *inverse(marking)]
    circuit = simplify(Circuit(pool.end, {}, (Stage("call", "one call", tuple(ops)),)))
    remainders = counting.remainders(stage_counts(circuit).values())
    words = rotations.allot(remainders, SYNTHESIS_ERROR).synthesise()
    spelt = spelling.spell(circuit, spelling.toffoli_forms(TARGET, whole=True), words)
    return t_count(write(spelt, TARGET, header=()))


def t_count_of_one_call(folder):
    """The peers' figures were measured with their own counters, and are not run here."""
    random = np.random.default_rng(1)
    labels = ["".join(letters) for letters in random.choice(list("IXYZ"), size=(1000, 12))]
    terms = PauliSum.of(zip(labels, random.normal(size=1000).tolist(), strict=True))
    band = Band.of([(-1, -1), (0, 2), (1, -1)], 2**20, periodic=True)
    for name, matrix, peer, theirs in (
        ("1,000 random Pauli terms", terms, "Qualtran", 12_500),
        ("periodic tridiagonal 2^20", band, "Qrisp", 166),
    ):
        gates = one_call(matrix)
        measure = f"T gates, one call and its reflection, {name}"
        yield Row(measure, f"{gates:,}", f"{peer} {theirs:,}", f"{theirs / gates:.1f}× fewer")


BENCHMARKS = [t_count_of_newton, t_count_of_an_oracle, t_count_of_a_pauli_sum, t_count_of_one_call]
