import itertools
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qsvtc.analysis.bounds import newton_bounds
from qsvtc.arithmetic import multiply, reversible
from qsvtc.arithmetic.fixed import Fixed, Tape
from qsvtc.arithmetic.model import BrokenAndError, evaluate
from qsvtc.arithmetic.newton_iteration import Threshold
from qsvtc.arithmetic.seeds import SEEDS, SINGLE_MAGIC
from qsvtc.circuit.cost import t_gates
from qsvtc.circuit.gate_table import AND, PAIRED, UNDO_AND
from qsvtc.circuit.ir import Block, Circuit, Stage, flatten, gate, inverse
from qsvtc.circuit.lowering import lower
from support import unitary_of


def blocks_of_either_kind(ands):
    for width in range(1, 6):
        yield from (reversible.adder(a, width, 0, ands) for a in range(1, width + 1))
        yield from (reversible.adder(a, width, 1, ands) for a in range(width + 1))
    for width in range(1, 5):
        yield from (reversible.at_least(width, bound, ands) for bound in range(2, 2**width))
        yield reversible.at_least(width + 1, 1, ands)
        yield reversible.growing_adder(width, ands)
        yield reversible.less_than(width, ands)
        yield reversible.one_minus(width, ands)


BLOCKS = [
    *blocks_of_either_kind(False),
    *blocks_of_either_kind(True),
    *(reversible.untidy_adder(a, b) for b in range(2, 6) for a in range(1, b + 1)),
    *(reversible.complement_if(width) for width in (1, 4)),
    *(reversible.shift_if(width, places) for width in range(2, 7) for places in range(1, width)),
]


@pytest.mark.parametrize("item", BLOCKS, ids=lambda item: item.block.name)
def test_gates_agree_with_meaning_on_all_inputs(item):
    starts = [0, *itertools.accumulate(item.widths)]
    width = starts[-1] + item.scratch
    run = partial(evaluate, item.block.ops, width, range(width), outputs=range(width))
    handled = []
    for code, result in enumerate(run(np.arange(2 ** starts[-1])).tolist()):
        wanted = item.meaning(
            *(code >> s & 2**w - 1 for s, w in zip(starts, item.widths, strict=False))
        )
        assert result >> starts[-1] == 0, "scratch must come back clean on every input"
        if wanted is not None:
            handled.append(code)
            assert result == sum(value << s for value, s in zip(wanted, starts, strict=False))
    assert len(handled) > 2
    run(np.array(handled), check_ands=True)


@pytest.mark.parametrize("name", [AND, UNDO_AND])
@pytest.mark.parametrize("backwards", [False, True])
def test_the_model_finds_a_broken_and(name, backwards):
    ops = [Block("one", "", (gate(name, 0, 1, 2),)).on(range(3))]
    ops = inverse(ops) if backwards else ops
    good, bad = (3, 7) if (name == AND) != backwards else (7, 3)
    assert evaluate(ops, 3, range(3), np.array([good]), range(3), check_ands=True) == [bad]
    with pytest.raises(BrokenAndError):
        evaluate(ops, 3, range(3), np.array([good, bad]), range(3), check_ands=True)


@pytest.mark.parametrize(("width", "ands"), [(1, False), (3, False), (1, True), (2, True)])
def test_less_than_leaves_no_phase_when_its_toffolis_do(width, ands):
    item = reversible.less_than(width, ands)
    inputs, qubits = 2 * width + 1, 2 * width + 1 + item.scratch
    circuit = Circuit(qubits, {}, (Stage("test", "", item.block.ops),))
    (stage,) = lower(circuit, {"x", "h", "t", "tdg", "s", "sdg", "ry", "rz", "cx"}).stages
    codes = np.arange(2**inputs)
    results = evaluate(item.block.ops, qubits, range(inputs), codes, range(qubits))
    amplitudes = unitary_of(stage.ops, qubits)[results, codes]
    assert np.allclose(amplitudes, amplitudes[0]) and np.isclose(abs(amplitudes[0]), 1)
    if ands:
        assert t_gates().of(item.block.ops) == 4 * width


def test_the_classical_model_agrees_with_qiskit():
    ops = reversible.adder(2, 4, 1).block.ops
    codes = evaluate(ops, 8, range(8), np.arange(256), range(8))
    assert np.abs(unitary_of(ops, 8)).argmax(axis=0).tolist() == codes.tolist()


def values(tape, inputs, number):
    codes = evaluate(tape.ops, tape.pool.end, range(inputs), np.arange(2**inputs), number.qubits)
    codes -= number.signed * (codes >> len(number.qubits) - 1 << len(number.qubits))
    return codes * 2.0**number.low


@pytest.mark.parametrize("low", [-12, -6, -3])
@pytest.mark.parametrize("signed", [False, True])
def test_products_on_all_inputs(low, signed):
    tape, a, b = Tape(8), Fixed((0, 1, 2, 3), -4), Fixed((4, 5, 6, 7), -3, signed)
    factors = values(tape, 8, a), values(tape, 8, b) + signed / 16
    rows = multiply.digits(b)
    got = values(tape, 8, multiply.product(tape, a, 1, rows, low, 3))
    slack = 1 if low == -12 else len(rows) / 2 + 2
    assert np.abs(got - factors[0] * factors[1]).max() <= slack * 2.0**low


@pytest.mark.parametrize("constant", range(1, 32))
def test_constant_operands_on_all_inputs(constant):
    rows = multiply.constant_digits(constant, 0)
    assert sum((-1) ** row.negative * 2**row.shift for row in rows) == constant
    assert len(rows) <= 3
    tape, a = Tape(4), Fixed((0, 1, 2, 3), 0)
    result = multiply.product(tape, a, 15, rows, -3, 11)
    assert np.abs(values(tape, 4, result) - np.arange(16) * constant).max() <= 1 / 8
    for sign in (1, -1):
        tape = Tape(4)
        tape.add_constant(sign * constant, a)
        assert values(tape, 4, a).tolist() == [(x + sign * constant) % 16 for x in range(16)]


@pytest.mark.parametrize("width", range(1, 8))
@pytest.mark.parametrize("cut", [0, 2, 4])
def test_squares_on_all_inputs(width, cut):
    tape, low = Tape(width), min(cut, width - 1)
    result = multiply.square(tape, Fixed(tuple(range(width)), 0), low)
    large = np.arange(2**width) >= 2 ** (width - 1) if low else np.arange(2**width) > 0
    miss = (values(tape, width, result) + 2**low - np.arange(2**width) ** 2)[large]
    assert np.abs(miss).max() <= (2 * 2**low if low else 0)


def test_the_magic_seed_is_the_floating_point_trick():
    tape = Tape(12)
    guess = SEEDS["magic"].build(tape, Fixed(tuple(range(12)), -10), 16)
    x = np.arange(1024, 4096, dtype=np.float32) / 1024
    trick = (SINGLE_MAGIC - (x.view(np.int32) >> 1)).view(np.float32)
    got = values(tape, 12, guess.z)[1024:]
    assert np.abs(got - trick).max() <= 2.0**-8
    assert np.abs(got * np.sqrt(x) - 1).max() <= guess.error


def worst_error(spec):
    codes = np.arange(2**spec.clock_bits)
    sigma = np.sqrt(np.maximum(codes - spec.offset, 0))
    y = spec.y(codes)
    assert not y[sigma <= spec.tau].any()
    return np.abs(y - (1 - spec.tau / np.maximum(sigma, spec.tau))).max()


@pytest.mark.parametrize("bits", range(4, 15))
def test_two_steps_are_within_two_last_places_for_every_code(bits):
    fractions = [1e-9, 1e-3, *np.geomspace(0.01, 0.999, 21)]
    for tau in [1, 2, 3**0.5, *np.multiply(fractions, (2**bits - 1) ** 0.5)]:
        assert worst_error(Threshold(bits, 0, tau, bits, 2, "magic")) <= 2 * 2.0**-bits


@given(st.integers(2, 10), st.integers(1, 14), st.floats(0.001, 0.99), st.floats(0, 0.5))
def test_any_widths_and_offset(clock_bits, value_bits, fraction, offset):
    offset *= 2**clock_bits - 2
    tau = fraction * (2**clock_bits - 1 - offset) ** 0.5
    spec = Threshold(clock_bits, offset, tau, value_bits, 2, "magic")
    assert worst_error(spec) <= 2 * 2.0**-value_bits


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("steps", range(9))
@pytest.mark.parametrize("bits", [3, 10, 30])
def test_errors_stay_within_the_papers_bound(seed, steps, bits):
    bound = newton_bounds(SEEDS[seed].paper_error, steps, bits)["total"]
    for tau in (0.3, 2.2, 17):
        assert worst_error(Threshold(10, 0, tau, bits, steps, seed)) <= bound


def test_the_widest_register_reaches_double_precision():
    assert worst_error(Threshold(8, 0, 1.7, 52, 4, "magic")) <= 3 * 2.0**-52


@pytest.mark.parametrize(
    ("bits", "steps", "toffolis", "qubits"), [(8, 1, 600, 85), (16, 2, 2200, 170)]
)
def test_cost(bits, steps, toffolis, qubits):
    for fraction in np.geomspace(0.003, 0.97, 12):
        spec = Threshold(bits, 2, fraction * (2**bits - 3) ** 0.5, bits, steps, "magic")
        assert sum(op.name == PAIRED for op in flatten(spec.block.ops)) <= toffolis
        assert spec.width <= qubits
        assert worst_error(spec) <= 2 * 2.0**-bits


def test_the_inverse_clears_all_garbage():
    spec = Threshold(6, 2, 1.9, 6, 1, "magic")
    call = [spec.block.on(range(spec.width))]
    assert evaluate(call, spec.width, range(6), np.arange(64), range(12, 60)).any()
    for start in range(0, spec.width, 60):
        part = range(start, min(start + 60, spec.width))
        after = evaluate(call + inverse(call), spec.width, range(6), np.arange(64), part)
        assert after.tolist() == ([0] * 64 if start else list(range(64)))


@given(
    st.integers(2, 10),
    st.integers(1, 14),
    st.floats(0.001, 0.99),
    st.floats(0, 0.5),
    st.integers(0, 3),
    st.sampled_from(sorted(SEEDS)),
)
def test_ands_give_the_same_y_for_fewer_t_gates(
    clock_bits, value_bits, fraction, offset, steps, seed
):
    offset *= 2**clock_bits - 2
    tau = fraction * (2**clock_bits - 1 - offset) ** 0.5
    plain, cheap = (
        Threshold(clock_bits, offset, tau, value_bits, steps, seed, ands) for ands in (False, True)
    )
    codes = np.arange(2**clock_bits)
    assert np.array_equal(plain.y(codes), cheap.y(codes))
    assert t_gates().round_trip(cheap.block.ops) < t_gates().round_trip(plain.block.ops)


def test_t_gates_at_16_bits():
    for fraction in np.geomspace(0.002, 0.97, 24):
        spec = Threshold(16, 2, fraction * (2**16 - 3) ** 0.5, 16, 2, "magic", ands=True)
        assert t_gates().round_trip(spec.block.ops) <= 7000


def named_calls(block):
    return {op.block.name: op.block for op in block.ops if op.block}


def test_a_step_reads_as_its_formula():
    parts = named_calls(Threshold(8, 0, 3.3, 10, 2, "magic").block)
    assert list(parts) == ["normalise", "newton_seed", "newton_step1", "newton_step2", "clamp"]
    step = parts["newton_step1"]
    assert [op.block.name.removeprefix("step1_") for op in step.ops] == [
        "square",
        "multiply_by_x_subtract_1",
        "multiply_by_z",
        "add",
    ]
    registers = {name.rstrip("0123456789") for name in step.arguments}
    assert registers == {"x", "z", "square", "excess", "change", "spare"}
    assert "z0..z7 = 2^-8..2^-1" in step.ops[0].block.doc


@given(st.integers(1, 12), st.integers(1, 26), st.floats(0.001, 0.99), st.integers(0, 3), st.data())
def test_every_argument_has_a_name_of_its_own(clock_bits, value_bits, fraction, steps, data):
    seed, offset = data.draw(st.sampled_from(sorted(SEEDS))), data.draw(st.floats(0, 0.9))
    spec = Threshold(clock_bits, offset, fraction * 2 ** (clock_bits / 2), value_bits, steps, seed)
    calls = list(spec.block.ops)
    while calls:
        call = calls.pop()
        assert len(set(call.block.arguments)) == len(call.qubits)
        assert not {"u1", "u2", "u3"} & set(call.block.arguments)
        calls += [op for op in call.block.ops if op.block]
