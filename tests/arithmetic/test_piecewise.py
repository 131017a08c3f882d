import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qsvtc.arithmetic import horner
from qsvtc.arithmetic.fixed import Tape
from qsvtc.arithmetic.interpolation import interpolation
from qsvtc.arithmetic.model import evaluate
from qsvtc.blocks.lookup import look_up_segment
from qsvtc.circuit.cost import TWO_QUBIT, t_gates
from qsvtc.circuit.gate_table import TOFFOLIS
from qsvtc.circuit.ir import flatten, inverse

COSTS = [TWO_QUBIT, t_gates()]
# Each takes the code as a fraction x of the clock, and the first code as a fraction x0.
FUNCTIONS = {
    "soft": lambda x, x0: 1 - np.sqrt(x0 / x),
    "angle": lambda x, x0: np.arcsin(0.97 * (1 - np.sqrt(x0 / x)) / (1 - x0**0.5)) / (np.pi / 2),
    "hard": lambda x, x0: np.ones_like(x),
    "third": lambda x, x0: np.full_like(x, 1 / 3),
    "inverse": lambda x, x0: x0 / x,
    "falling": lambda x, x0: 1 - x,
    "waves": lambda x, x0: np.sin(7 * x) ** 2,
    "kink": lambda x, x0: np.minimum(2.3 * x, 1) * np.minimum(1, 1.7 - x),
    "jump": lambda x, x0: np.where(x < 0.613, x / 2, 1.5 - x),
}


def worst_error(name, clock_bits, first, value_bits, error, cost):
    """On every code. `y` also fails if an AND is broken on any of them."""

    def function(codes):
        assert codes.min() >= first
        return FUNCTIONS[name](codes / 2**clock_bits, first / 2**clock_bits)

    result = interpolation(function, clock_bits, first, value_bits, error, cost)
    codes = np.arange(2**clock_bits)
    y = result.y(codes)
    assert not y[:first].any()
    y, wanted = y[first:], np.clip(function(codes[first:]), 0, 1)
    saturated = (y == 1 - 2.0**-value_bits) & (wanted > y)
    return np.abs(y - wanted).max(where=~saturated, initial=0), result


@given(st.data(), st.integers(1, 6), st.booleans())
def test_lookup_on_all_inputs(data, bits, ands):
    starts = sorted(data.draw(st.sets(st.integers(0, 2**bits - 1))) | {0})
    words = [data.draw(st.integers(0, 15)) for _ in starts]
    tape, codes = Tape(bits + 4, ands=ands), np.arange(2**bits)
    tape.ops += look_up_segment(
        starts, words, tuple(range(bits)), tuple(range(bits, bits + 4)), tape.scratch, ands
    )
    width = tape.pool.end
    after = evaluate(tape.ops, width, range(bits), codes, range(width), check_ands=True)
    wanted = np.array(words)[np.searchsorted(starts, codes, side="right") - 1]
    assert np.array_equal(after, codes | wanted << bits)


@pytest.mark.parametrize("ands", [False, True])
@pytest.mark.parametrize(("width", "span"), [(2, 1), (2, 4), (5, 2), (7, 6), (6, 8), (9, 5)])
def test_a_product_on_all_inputs_is_within_its_bound(width, span, ands):
    formats = horner.Formats((10, 9), (11, width), span)
    (rows,), qubits = formats.rows, tuple(range(span + width))
    tape, codes = Tape(len(qubits), ands=ands), np.arange(2 ** len(qubits))
    product = horner.multiply(tape, qubits[:span], qubits[span:], rows)
    got = evaluate(tape.ops, tape.pool.end, qubits, codes, product, check_ands=True)
    t = (codes % 2**span + 0.5) / 2**span - 0.5
    factor = ((codes >> span) + 0.5 - 2 ** (width - 1)) * 2.0**-9
    middles = sum(2 ** (row - 1) for row in rows) - 0.5
    miss = (got - middles) * 2.0**-10 - t * factor
    assert np.abs(miss).max() <= formats.roundings[0] - 2.0**-11


@pytest.mark.parametrize("trailing", range(4))
def test_saturation_on_all_inputs(trailing):
    qubits, sums = tuple(range(5 + trailing)), np.arange(-(2**trailing), 16 + 2**trailing)
    ops = horner.saturate(4, qubits[:trailing], qubits[trailing:4], qubits[5:])
    output = qubits[5:] + qubits[trailing:4]
    got = evaluate(ops, len(qubits), range(5), sums % 32, output, check_ands=True)
    assert np.array_equal(got, np.clip(sums, 0, 15))


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize(("clock_bits", "first", "value_bits"), [(9, 40, 8), (16, 3, 18)])
def test_each_kind_of_function_on_every_code(name, clock_bits, first, value_bits):
    error = 0.8 * 2.0**-value_bits
    assert worst_error(name, clock_bits, first, value_bits, error, t_gates())[0] <= error


@given(
    st.sampled_from(sorted(FUNCTIONS)),
    st.integers(1, 10),
    st.floats(0, 1),
    st.integers(1, 40),
    st.sampled_from([0.5, 0.6, 1, 2, 37]),
    st.sampled_from(COSTS),
)
def test_any_widths(name, clock_bits, exponent, value_bits, places, cost):
    first, error = int((2**clock_bits - 1) ** exponent), places * 2.0**-value_bits
    assert worst_error(name, clock_bits, first, value_bits, error, cost)[0] <= error


def test_a_hard_threshold_is_only_a_comparison():
    error, result = worst_error("hard", 16, 12345, 8, 0.01, t_gates())
    assert (error, result.degree, result.segments) == (0, 0, 1)
    assert t_gates().round_trip(result.block.ops) <= 8 * 15


def test_no_code_or_every_code_may_be_kept():
    codes = np.arange(64)
    assert not interpolation(np.ones_like, 6, 64, 4, 0.1, TWO_QUBIT).y(codes).any()
    result = interpolation(lambda code: code / 64, 6, 0, 6, 1e-9, TWO_QUBIT)
    assert np.array_equal(result.y(codes), codes / 64)


def test_what_cannot_be_reached_gives_none():
    assert interpolation(lambda code: code / 64, 6, 0, 4, 0.01, TWO_QUBIT) is None
    assert interpolation(lambda code: np.sin(code**2) ** 2, 20, 0, 8, 0.01, TWO_QUBIT) is None


def test_the_inverse_clears_all_garbage():
    _, result = worst_error("soft", 12, 50, 14, 2.0**-13, t_gates())
    call, codes = [result.block.on(range(result.width))], np.arange(2**12)
    assert result.degree > 0
    for start in range(0, result.width, 60):
        part = range(start, min(start + 60, result.width))
        after = evaluate(call + inverse(call), result.width, range(12), codes, part, True)
        assert np.array_equal(after, 0 * codes if start else codes)


@pytest.mark.parametrize(
    ("clock_bits", "first", "value_bits", "toffolis", "qubits", "t"),
    [(16, 26, 16, 650, 115, 2500), (21, 200, 23, 1200, 160, 5200)],
)
def test_cost(clock_bits, first, value_bits, toffolis, qubits, t):
    error = 2 * 2.0**-value_bits
    (miss, plain), (t_miss, cheap) = (
        worst_error("soft", clock_bits, first, value_bits, error, cost) for cost in COSTS
    )
    assert max(miss, t_miss) <= error
    assert sum(op.name in TOFFOLIS for op in flatten(plain.block.ops)) <= toffolis
    assert plain.width <= qubits
    assert t_gates().round_trip(cheap.block.ops) <= t


def test_a_narrow_band_just_above_the_first_code_is_not_missed():
    def band(codes):
        return np.maximum(1 - np.abs(codes - 130) / 20, 0)

    codes = np.arange(100, 400)
    result = interpolation(band, 22, 100, 10, 0.002, TWO_QUBIT)
    assert np.abs(result.y(codes) - band(codes)).max() <= 0.002


def test_a_high_degree_is_found_when_low_ones_lose_to_a_table():
    error, result = worst_error("waves", 12, 20, 40, 2.0**-39, TWO_QUBIT)
    assert error <= 2.0**-39 and result.degree > 3


def test_a_function_that_nears_one_is_met_and_not_only_its_largest_value():
    codes = np.arange(1, 256)
    result = interpolation(lambda code: 1 - 0.03 / code**0.5, 8, 1, 7, 2 / 128, TWO_QUBIT)
    assert np.abs(result.y(codes) - (1 - 0.03 / codes**0.5)).max() <= 2 / 128
