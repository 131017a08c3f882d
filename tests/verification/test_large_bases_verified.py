"""Verifying and sampling matrices like pictures, most of whose directions the threshold removes."""

import re

import numpy as np
import pytest

import qsvtc
from qsvtc.simulation import capacity
from support import refusal, with_spectrum

PICTURE = with_spectrum([1, 0.5, *np.geomspace(0.01, 0.001, 14)])
TAU = 0.2


@pytest.fixture(scope="module")
def lines():
    return qsvtc.compile(PICTURE, TAU, target="flat").text.split("\n")


@pytest.mark.parametrize("stage", ["prepare", "basis"])
def test_a_dropped_link_that_only_removed_directions_use_fails(lines, stage):
    start = next(i for i, line in enumerate(lines) if line.startswith(f"// stage {stage}:"))
    gates = range(start, lines.index("", start))
    links = [i for i in gates if re.match(r"cx q\[[37]\]", lines[i])]
    assert qsvtc.verify(PICTURE, "\n".join(lines), TAU).passed
    for index in links[:3]:
        verdict = qsvtc.verify(PICTURE, "\n".join(lines[:index] + lines[index + 1 :]), TAU)
        assert any("miss the input matrix" in failure for failure in verdict.failures)


@pytest.mark.parametrize("emit", ["circuit", "operator"])
def test_a_side_of_256_verifies(emit):
    matrix = with_spectrum([1, 0.5, 0.1], 256, 200)
    assert qsvtc.compile(matrix, TAU, emit=emit, method="table", clock_bits=5).verify().passed


@pytest.mark.parametrize(
    ("fits", "past", "hint"),
    [
        ((9, 9, 9, 13, 0, 0), (9, 9, 9, 14, 0, 0), "`clock_bits` = 13 or fewer"),
        ((9, 9, 18, 0, 4, 0), (10, 10, 20, 0, 4, 0), "a matrix of side 512"),
        ((11, 10, 21, 0, 0, 0), (11, 11, 22, 0, 0, 0), "1024×1024"),
        ((8, 8, 16, 0, 3, 10**4), (8, 8, 16, 0, 3, 10**5), "a matrix of side 128"),
    ],
)
def test_each_limit_is_refused_just_past_it(fits, past, hint):
    capacity.check_size(capacity.Size(*fits))
    assert hint in refusal(capacity.check_size, capacity.Size(*past))
