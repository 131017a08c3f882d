"""The matrices that a file's rounded angles should hold, and what a polynomial makes of them.

The compiler's rule for rounding only proposes these matrices. The gates are held against them, and
what they imply is then held against the problem's own matrix.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from qsvtc.analysis import polynomial
from qsvtc.arrays import Array
from qsvtc.circuit.cost import TWO_QUBIT, t_gates
from qsvtc.encodings.queried import Queried
from qsvtc.matrices.matrix import Matrix
from qsvtc.planning.encoding_choice import encode
from qsvtc.planning.task import Task
from qsvtc.records import Header


class Held(NamedTuple):
    """`called` is in the block encoding and `prepared` in the state. `error` bounds what their
    rounding changes in one attempt, and `call_error` in one call."""

    called: Matrix
    prepared: Matrix
    error: float = 0.0
    call_error: float = 0.0
    start: Matrix | None = None
    """What the preparation holds, if the input has a `start`."""


def held_matrices(problem: Task, header: Header) -> Held:
    used, settings = header["encoding"], header["settings"]
    if used["kind"] != "block" or not (header["gradient"] or used["draw_bits"]):
        return Held(problem.matrix, problem.matrix, start=problem.request.input.start)
    cost = t_gates(problem.settings.synthesis_error) if settings["cost"] == "t" else TWO_QUBIT
    cost = cost.changed(gradient_bits=len(header["gradient"]), draw_bits=used["draw_bits"] or 0)
    problem = replace(problem, settings=replace(problem.settings, encoding="block", condition=None))
    encoding = encode(problem, problem.request.input, not header["layout"]["clock"], cost)
    assert isinstance(encoding, Queried)
    error = encoding.rounding_error((used["queries"] or 0) - encoding.deferred)
    start = encoding.preparation.rounded if encoding.input.start and encoding.preparation else None
    return Held(encoding.block.rounded, encoding.rounded_state, error, encoding.block.error, start)


def is_followed(held: Held, header: Header) -> bool:
    """Whether the header's figures are those of the rounded matrices, and not a bound."""
    return bool(held.error) and header["predicted"]["rounding_error"] is None


def amplitudes_on(held: Held, header: Header) -> tuple[Array, Array, float]:
    """The called matrix's left singular vectors, the polynomial on each, and its value at 0."""
    left, sigma, _, exponent = held.called.decomposition()
    x = np.ldexp(sigma, exponent) / (header["encoding"]["scale"] or 1.0)
    found = polynomial.values(np.r_[x, 0], np.array(header["polynomial"]))
    return left, found[:-1], float(found[-1])


def state_factors(held: Held, header: Header) -> tuple[Array, Array]:
    """The successful amplitudes of one attempt, as a tall matrix times a wide one."""
    left, own, rest = amplitudes_on(held, header)
    start, sigma, right, exponent = held.prepared.decomposition()
    start = start * np.ldexp(sigma, exponent) / (header["encoding"]["norm"] or 1.0)
    return left * (own - rest) @ (left.conj().T @ start) + rest * start, right


def operator_block(held: Held, header: Header) -> Array:
    left, own, rest = amplitudes_on(held, header)
    side = 1 << len(header["layout"]["row"])
    left = np.pad(left, ((0, side - len(left)), (0, 0)))
    return np.asarray(left * (own - rest) @ left.conj().T + rest * np.eye(side))
