"""Every kind of block encoding, gate by gate, against its dense matrix."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from expressions import (
    Pair,
    band,
    explicit,
    expressions,
    kron,
    pauli,
    plus,
    scaled,
    scattered,
    times,
    transposed,
)
from qsvtc.arrays import qubits_for
from qsvtc.backend.resources import stage_counts
from qsvtc.circuit import census, gate_table, ir
from qsvtc.circuit.cost import TWO_QUBIT, t_gates
from qsvtc.circuit.gate_table import AND, UNDO_AND
from qsvtc.circuit.ir import flatten
from qsvtc.circuit.primitives import Primitive
from qsvtc.circuit.wires import Pool
from qsvtc.encodings import pauli_select as pauli_encoding
from qsvtc.encodings.catalogue import BLOCK_ENCODINGS, block_encoding
from qsvtc.matrices import algebra
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.sparse import Sparse
from qsvtc.matrices.stacked import BesideIdentity
from qsvtc.oracles.user_block import BlockCircuit, PreparedState
from qsvtc.synthesis import alias
from support import assert_same_up_to_phase, gaussian

COSTS = [TWO_QUBIT, t_gates()]
either_cost = pytest.mark.parametrize("cost", COSTS, ids=lambda cost: cost.name)


def run(ops, state):
    """The amplitudes, by basis state, after some gates. Every AND must be what it claims."""
    for name, (*controls, target), angle, _ in flatten(ops):
        mask, bit = sum(1 << control for control in controls), 1 << target
        a, b, c, d = gate_table.matrix(name, angle)
        if name == AND:
            assert not any(index & bit for index in state)
        if (a, b, c, d) == (0, 1, 1, 0):
            state = {i ^ bit if i & mask == mask else i: value for i, value in state.items()}
        else:
            after = Counter()
            for i, value in state.items():
                if i & mask != mask:
                    after[i] += value
                else:
                    after[i & ~bit] += (b if i & bit else a) * value
                    after[i | bit] += (d if i & bit else c) * value
            state = {i: value for i, value in after.items() if abs(value) > 1e-14}
        if name == UNDO_AND:
            assert not any(index & bit for index in state)
    return state


def call(block, controlled=False):
    """Gates on the system, the ancillas, a control and scratch, in that order."""
    width = block.system + block.ancillas
    system, ancillas = tuple(range(block.system)), tuple(range(block.system, width))
    return block.gates(system, ancillas, Pool(width + 1), width if controlled else None)


def columns_of(block, ops, columns, line=0):
    """The block's entries by (row, column). Each column is labelled above all the qubits."""
    width = block.system + block.ancillas
    top = max([width, *(qubit for op in ops for qubit in op.qubits)]) + 1
    found = {}
    for index, value in run(ops, {j | line << width | j << top: 1 for j in columns}).items():
        column, rest = divmod(index, 1 << top)
        assert rest >> width == line, "the scratch is clean, and the control unchanged"
        if not (rest & (1 << width) - 1) >> block.system:
            found[rest & (1 << width) - 1, column] = value
    return found


def table_of(block, ops, line=0):
    table = np.zeros((2**block.system,) * 2, complex)
    for place, value in columns_of(block, ops, range(len(table)), line).items():
        table[place] = value
    return table


def hold(pair, cost):
    matrix, dense = pair
    block = block_encoding(matrix, cost)
    assert matrix.sigma_max <= block.scale * (1 + 1e-12)
    wanted = dense / block.scale
    wanted = wanted @ wanted.conj().T if block.squared else wanted
    assert block.system == qubits_for(max(wanted.shape))
    wanted = np.pad(wanted, [(0, 2**block.system - side) for side in wanted.shape])
    assert_same_up_to_phase(table_of(block, call(block)), wanted, 1e-11)

    controlled = call(block, controlled=True)
    phase = run(controlled, {0: 1})[0]
    np.testing.assert_allclose(table_of(block, controlled, 1) / phase, wanted, atol=1e-11)
    starts = np.random.default_rng(0).integers(2 ** (block.system + block.ancillas), size=3)
    state = {start: k + 1 for k, start in enumerate(starts.tolist())}
    idle = {index: value / phase for index, value in run(controlled, state).items()}
    assert max(abs(idle.get(i, 0) - state.get(i, 0)) for i in idle | state) < 1e-11

    if block.has_state:
        rows, cols = map(qubits_for, dense.shape)
        ops = block.state(tuple(range(rows)), tuple(range(rows, rows + cols)), Pool(rows + cols))
        found = np.zeros(2 ** (rows + cols), complex)
        for index, value in run(ops, {0: 1}).items():
            found[index] = value
        padded = np.pad(dense, [(0, 2 ** qubits_for(side) - side) for side in dense.shape])
        assert_same_up_to_phase(found, padded.T.ravel() / np.linalg.norm(padded), 1e-11)


def users_circuit():
    steps = (
        Primitive("ry", (), (1,), 0.7),
        Primitive("rz", (1,), (0,), 0.4),
        Primitive("ry", (), (0,), 1.1),
        Primitive("x", (0,), (1,)),
        Primitive("phase", (), (), 0.3),
    )
    matrix = BlockCircuit(steps, 2, 1, 2.5)
    return Pair(matrix, matrix.explicit.entries)


def users_state():
    steps = Primitive("ry", (), (0,), 0.7), Primitive("ry", (0,), (1,), 1.9)
    matrix = PreparedState(1, 1, steps, 2.0)
    return Pair(matrix, matrix.explicit.entries)


def random_terms(count, qubits, equal=False):
    random = np.random.default_rng(count)
    labels = {"".join(row) for row in random.choice(list("IXYZ"), (4 * count, qubits))}
    values = random.choice([-1.0, 1.0], count) if equal else random.normal(size=count)
    return list(zip(random.permutation(sorted(labels))[:count].tolist(), values, strict=True))


def thinned(rows, cols, dtype=float):
    return gaussian(rows, cols, dtype=dtype) * (gaussian(rows, cols, seed=5) > 0.5)


LINE = band([-1, 2, -1], [-1, 0, 1], 4)
CASES = {
    "open band": band([-1, 2, -1], [-1, 0, 1], 8),
    "periodic band": band([0.5, 2j, -1, 3], [-1, 0, 3, 4], 8, periodic=True),
    "short band": band([1, -2, 0.3j, 4, 1], [-4, -1, 0, 2, 3], 5),
    "band above": band([1, -2], [1, 2], 6),
    "one shift": band([-2j], [-3], 7),
    "short identity": band([-3], [0], 3),
    "a number": band([1j], [0], 1),
    "real table": explicit(gaussian(3, 5)),
    "complex table": explicit(gaussian(4, 2, dtype=complex)),
    "one row": explicit([[1, -2, 3]]),
    "one entry": explicit([[-2]]),
    "sparse": scattered(thinned(7, 6)),
    "complex sparse": scattered(thinned(3, 9, complex)),
    "one sparse entry": scattered([[-2]]),
    "one string": pauli([("YZ", -2j)]),
    "strings": pauli([("XI", 0.9), ("ZY", -0.5j), ("II", 0.3 + 0.2j)]),
    "equal strings": pauli(random_terms(22, 3, equal=True)),
    "circuit": users_circuit(),
    "state": users_state(),
    "transposed circuit": plus(transposed(users_circuit()), scaled(users_circuit(), -0.5j)),
    "transpose": transposed(users_circuit()),
    "scaled": scaled(times(LINE, LINE), -2j),
    "three terms": plus(plus(LINE, pauli([("XY", 1j)])), explicit(gaussian(4))),
    "wide inside": times(explicit(gaussian(2, 5)), scattered(thinned(5, 2))),
    "narrow factor": times(scattered(thinned(5, 2)), band([1, 2], [0, 1], 2)),
    "grid": plus(kron(band([1], [0], 2), LINE), kron(band([1, 1], [-1, 1], 2), band([1], [0], 4))),
    "uneven grid": kron(band([1, 2], [0, 1], 3), band([1, -1], [-1, 0], 5)),
    "oblong factors": kron(kron(explicit([[1, 2]]), band([1], [1], 2)), explicit([[1], [2], [3]])),
}


@either_cost
@pytest.mark.parametrize("name", CASES)
def test_every_kind(name, cost):
    hold(CASES[name], cost)


def test_the_cases_cover_the_catalogue():
    # The sums of earlier files are held against those files, in test_revisions.py.
    current = {kind for kind in BLOCK_ENCODINGS if "earlier" not in kind.__module__}
    # That of an overlap is never under a control, and is tested with the answers.
    assert {type(pair.matrix) for pair in CASES.values()} == current - {BesideIdentity}


@settings(max_examples=40)
@given(expressions(), st.sampled_from(COSTS))
def test_random_expressions(pair, cost):
    assume(block_encoding(pair.matrix, cost).ancillas <= 9)
    hold(pair, cost)


def test_alias_sampling(monkeypatch):
    """With few bits for the draw, and weights that need no more, it can be simulated."""
    cost = t_gates().changed(draw_bits=1)
    monkeypatch.setattr(pauli_encoding, "_SAMPLED_TERMS", 0)
    sizes = [9, 7, 5, 4] + [2] * 15 + [1] * 9
    pair = pauli(
        [(k, np.sign(v) * s) for (k, v), s in zip(random_terms(28, 3), sizes, strict=True)]
    )
    assert block_encoding(pair.matrix, cost).sampling.lane_bits
    hold(pair, cost)


def test_alias_sampling_rounds_by_less_than_it_may():
    weights = np.abs(gaussian(1000, 1)[:, 0]) ** 5
    sampling = alias.AliasSampling(weights, t_gates())
    full, held = 2**sampling.precision, [0] * 1024
    for slot, word in enumerate(sampling._words()):
        change, part = divmod(word, 2 * full)
        held[slot] += full - part
        held[slot ^ change] += part
    assert not any(held[1000:])
    assert np.abs(np.array(held[:1000]) / (1024 * full) - weights / weights.sum()).sum() < 1e-11


def deferred(ops):
    for op in ops:
        if op.block and isinstance(op.block.ops, census.Deferred):
            yield op.block.ops
        elif op.block:
            yield from deferred(op.block.ops)


@either_cost
@pytest.mark.parametrize(
    "make",
    [
        lambda: explicit(gaussian(4, 3, dtype=complex)),
        lambda: explicit(np.eye(4)),
        lambda: scattered(thinned(7, 6, complex)),
        lambda: scattered(np.sign(thinned(6, 7))),
        lambda: pauli(random_terms(11, 2)),
    ],
)
def test_blocks_that_are_built_late_have_the_gates_that_were_counted(make, cost, monkeypatch):
    monkeypatch.setattr(census, "BUILT_AT_ONCE", 4)
    monkeypatch.setattr(pauli_encoding, "_FLAT_TERMS", 0)
    pair = make()
    hold(pair, cost)
    block = block_encoding(pair.matrix, cost)
    late = list(deferred(call(block) + call(block, controlled=True)))
    assert late and all(+ops.census == census.census_of(tuple(ops)) for ops in late)


@either_cost
def test_counting_and_pricing_build_nothing(cost, monkeypatch):
    monkeypatch.setattr(census, "BUILT_AT_ONCE", 4)
    ops = call(block_encoding(plus(LINE, scattered(thinned(4, 4, complex))).matrix, cost))
    circuit = ir.Circuit(30, {}, (ir.Stage("call", "", tuple(ops)),))
    with monkeypatch.context() as unbuilt:
        unbuilt.setattr(census.Deferred, "_ops", None)
        early = census.size(ops), cost.round_trip(ops), stage_counts(circuit)
    flat = list(flatten(ops))
    assert early == (len(flat), cost.round_trip(flat), stage_counts(circuit))


@pytest.mark.parametrize(
    "matrix",
    [
        algebra.band([1, 2, -3, 1j], [-(2**40), 0, 1, 12345], 2**64),
        algebra.band([1, 2, -3], [-1, 0, 1], 10**15),
        algebra.laplacian([1000, 2**20, 7]),
        Sparse.from_entries(*np.array([[5, 2**61, 5], [2**60, 7, 7], [3, -1, 2]]), (2**62, 2**61)),
    ],
    ids=repr,
)
def test_columns_of_huge_matrices(matrix):
    block, columns = block_encoding(matrix, TWO_QUBIT), matrix.telling_columns()
    found = columns_of(block, call(block), columns)
    wanted = {(i, j): v for j in columns for i, v in matrix.times_sparse({j: 1}).items()}
    assert found.keys() == wanted.keys()
    found, wanted = (np.array([entries[place] for place in wanted]) for entries in (found, wanted))
    assert_same_up_to_phase(found * block.scale, wanted)


@pytest.mark.parametrize(
    "matrix",
    [
        algebra.laplacian([2**6]),
        algebra.laplacian([2**6], periodic=True),
        algebra.laplacian([8, 8]),
    ],
)
def test_the_telling_columns_show_any_dropped_gate_that_changes_the_block(matrix):
    block = block_encoding(matrix, TWO_QUBIT)
    ops = [op._replace(name="ccx") if len(op.qubits) == 3 else op for op in flatten(call(block))]

    def shows(dropped, columns):
        right = columns_of(block, ops, columns)
        try:
            found = columns_of(block, ops[:dropped] + ops[dropped + 1 :], columns)
            assert found.keys() == right.keys()
            assert_same_up_to_phase(*(np.array([e[k] for k in right]) for e in (found, right)))
        except AssertionError:
            return True
        return False

    hidden = [i for i in range(len(ops)) if not shows(i, matrix.telling_columns())]
    assert len(hidden) <= 1 and not any(shows(i, range(64)) for i in hidden)


def reflected(matrix, cost):
    """The Toffolis and the price of one call with its reflection."""
    block = block_encoding(matrix, cost)
    toffolis = sum(op.name in gate_table.TOFFOLIS for op in flatten(call(block)))
    price = cost.round_trip(call(block)) // 2 + cost.count(ands=block.ancillas - 1)
    return toffolis + 2 * (block.ancillas - 1), price


@pytest.mark.parametrize("periodic", [False, True])
def test_the_cost_of_a_laplacian(periodic):
    assert reflected(algebra.laplacian([2**20], periodic), TWO_QUBIT)[0] <= 55
    assert reflected(algebra.laplacian([2**10] * 2, periodic), TWO_QUBIT)[0] <= 70
    assert reflected(algebra.laplacian([2**20], periodic), t_gates())[1] <= 120


def test_the_t_gates_of_pauli_sums():
    assert reflected(PauliSum.of(random_terms(1000, 12)), t_gates())[1] <= 10_000
    assert reflected(PauliSum.of(random_terms(47, 24, equal=True)), t_gates())[1] <= 700


def test_scales():
    dense = thinned(30, 20)
    sums = np.abs(dense).sum(axis=0).max() * np.abs(dense).sum(axis=1).max()
    assert block_encoding(scattered(dense).matrix, TWO_QUBIT).scale <= sums**0.5
    dense[3, 4] = 100
    assert block_encoding(scattered(dense).matrix, TWO_QUBIT).scale <= np.linalg.norm(dense)
    assert block_encoding(explicit(dense).matrix, TWO_QUBIT).scale == pytest.approx(
        np.linalg.norm(dense)
    )
    assert block_encoding(algebra.kron(np.eye(4)[::-1], LINE.matrix), TWO_QUBIT).scale == 4
