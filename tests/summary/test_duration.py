import pytest

from qsvtc.summary.wording import duration


@pytest.mark.parametrize(
    ("seconds", "text"),
    [
        (0, "0.0 ns"),
        (4.5e-7, "450 ns"),
        (8.8e-5, "88 µs"),
        (0.00719, "7.2 ms"),
        (0.9999, "1.0 s"),
        (9.97, "10 s"),
        (59.9, "1.0 min"),
        (2430, "41 min"),
        (9000, "2.5 h"),
        (1e6, "12 days"),
        (1e11, "3,169 years"),
    ],
)
def test_a_time_is_given_in_the_largest_unit_that_it_fills(seconds, text):
    assert duration(seconds) == text
