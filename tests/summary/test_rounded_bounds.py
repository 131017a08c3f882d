import pytest
from hypothesis import given
from hypothesis import strategies as st

import qsvtc
from qsvtc.figures import at_least, at_most


@pytest.mark.parametrize(
    ("value", "shown"),
    [(0.009531, "0.00954"), (0.01, "0.01"), (0.1 + 0.2, "0.3"), (9.991e-7, "1e-06")],
)
def test_an_upper_bound_is_rounded_up(value, shown):
    assert at_most(value) == shown


@given(st.floats(1e-300, 1))
def test_a_bound_still_holds_as_it_is_printed(value):
    assert value * (1 - 1e-14) <= float(at_most(value)) <= value * 1.01
    assert value - 1e-6 <= float(at_least(value, 6)) <= value * (1 + 1e-14)


@pytest.mark.parametrize("tau", [1, 1.5, 2, 2.5, 3])
def test_the_summary_never_flatters_the_error_in_y(tau):
    result = qsvtc.compile(qsvtc.laplacian([2**30]), tau, method="qsp")
    shown = result.summary().split("error in y")[1].split()[0]
    assert float(shown) >= result.report["predicted"]["max_error"]
