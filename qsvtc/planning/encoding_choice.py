"""The choice of how a matrix enters the circuit."""

import math
from dataclasses import replace

from qsvtc.circuit.cost import CostModel
from qsvtc.encodings.catalogue import block_encoding, has_block_encoding
from qsvtc.encodings.encoding import USERS_ROW, Encoding, Input
from qsvtc.encodings.preparation_choice import holds_data, preparation
from qsvtc.encodings.preparations import Preparation
from qsvtc.encodings.queried import Queried
from qsvtc.encodings.rounded_schmidt import RoundedSchmidt
from qsvtc.encodings.schmidt import Schmidt, has_small_bases
from qsvtc.encodings.user_evolution import EVOLUTIONS
from qsvtc.matrices.composite import of_tables
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix, size_of
from qsvtc.matrices.products import Product
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.oracles.oracle import Oracle
from qsvtc.problem import Problem

_ALWAYS_BLOCK_ENCODED = ("block_encoding", "state", "sparse")
"""The kinds that are block encoded even if they can be written out: a user's circuit is there to
be used, and sparse data is too large for its singular vectors."""
_WORTHWHILE = 0.9
"""A preparation takes qubits of its own, so its norm must be below this fraction of the pairs'."""


def encode(problem: Problem, input: Input, polynomial: bool, cost: CostModel) -> Encoding:
    """`polynomial` says that the method applies one, and so needs a block encoding of some kind."""
    matrix, wanted = problem.matrix, problem.settings.encoding
    if not has_block_encoding(matrix):
        return _evolution(problem, input, polynomial, cost)
    if (wanted or _usual(problem, polynomial)) == "block":
        if problem.settings.condition:
            raise problem.error(
                "condition",
                "`condition` cannot change a matrix that is only called as a block encoding",
                "remove it, or set `encoding = schmidt`",
            )
        if input.start:
            return Queried(matrix, problem.sigma_max, input, cost, preparation(input.start, cost))
        own = _own_state(problem, polynomial, cost) if input.prepared else None
        return Queried(matrix, problem.sigma_max, input, cost, own)
    if problem.spectrum is None or not _can_be_diagonalised(matrix):
        raise problem.error(
            "encoding",
            f"`encoding = schmidt` diagonalises the matrix, but this {size_of(matrix)} one is too "
            "large to write out",
            "use `encoding = block`, or leave it on auto",
        )
    if cost.gradient_bits:
        return RoundedSchmidt(matrix, problem.spectrum, input, cost)
    return Schmidt(matrix, problem.spectrum, input, cost)


def with_settled_encoding(problem: Problem) -> Problem:
    """With an `encoding` that holds for every method, for an answer whose input depends on it."""
    if not has_block_encoding(problem.matrix):
        return problem
    encoding = problem.settings.encoding or _usual(problem, polynomial=True)
    settled = replace(problem, settings=replace(problem.settings, encoding=encoding))
    encode(settled, USERS_ROW, True, problem.cost.exact)  # It refuses what cannot be had.
    return settled


def _own_state(problem: Problem, polynomial: bool, cost: CostModel) -> Preparation | None:
    """For data that has no certain state, one that succeeds more often than Bell pairs would."""
    matrix, block = problem.matrix, block_encoding(problem.matrix, cost)
    if problem.as_earlier or block.has_state or not holds_data(matrix):
        return None
    # A polynomial takes in the call that multiplies the pairs, and scales σ₁ up to 1.
    scale = problem.sigma_max if polynomial else block.scale
    own = preparation(matrix, cost)
    return own if own.norm < _WORTHWHILE * scale * math.sqrt(matrix.shape[1]) else None


def _can_be_diagonalised(matrix: Matrix) -> bool:
    if isinstance(matrix, Explicit) or (isinstance(matrix, Product) and matrix.thin):
        return True
    return (of_tables(matrix) or max(matrix.shape) <= CIRCUIT_SIDE) and matrix.explicit is not None


def _usual(problem: Problem, polynomial: bool) -> str:
    matrix, spectrum = problem.matrix, problem.spectrum
    if spectrum is None:
        return "block"
    if isinstance(matrix, Explicit):
        return "schmidt"
    if of_tables(matrix):
        small = _can_be_diagonalised(matrix) and has_small_bases(matrix, spectrum)
        return "schmidt" if small else "block"
    return "block" if polynomial or _is_always_block_encoded(matrix) else "schmidt"


def _is_always_block_encoded(matrix: Matrix) -> bool:
    return matrix.kind in _ALWAYS_BLOCK_ENCODED or any(
        map(_is_always_block_encoded, getattr(matrix, "parts", ()))
    )


def _evolution(problem: Problem, input: Input, polynomial: bool, cost: CostModel) -> Encoding:
    assert isinstance(problem.matrix, Oracle)
    if wanted := problem.settings.encoding:
        raise problem.error(
            "encoding",
            f"an oracle with `evolve` enters the circuit as it is, not by `encoding = {wanted}`",
            "leave `encoding` on auto; without `evolve`, the state alone gives a block encoding",
        )
    if polynomial:
        raise problem.error(
            "method",
            "this method needs a block encoding of A, which an oracle with `evolve` does not give",
            "use `method = newton`, `interpolate` or `table`, or give `prepare` alone",
        )
    return EVOLUTIONS[type(problem.matrix)](problem.matrix, input, cost)
