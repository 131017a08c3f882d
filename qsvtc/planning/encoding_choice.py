"""The choice of how a matrix enters the circuit."""

from qsvtc.encodings.catalogue import has_block_encoding
from qsvtc.encodings.encoding import Encoding, Input
from qsvtc.encodings.queried import Queried
from qsvtc.encodings.schmidt import Schmidt
from qsvtc.encodings.user_evolution import EVOLUTIONS
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix, size_of
from qsvtc.matrices.size_limits import CIRCUIT_SIDE
from qsvtc.oracles.oracle import Oracle
from qsvtc.problem import Problem

_ALWAYS_BLOCK_ENCODED = ("block_encoding", "state", "sparse")
"""The kinds that are block encoded even if they can be written out: a user's circuit is there to
be used, and sparse data is too large for its singular vectors."""


def encode(problem: Problem, input: Input, polynomial: bool) -> Encoding:
    """`polynomial` says that the method applies one, and so needs a block encoding of some kind."""
    matrix, wanted = problem.matrix, problem.settings.encoding
    if not has_block_encoding(matrix):
        return _evolution(problem, input, polynomial)
    if (wanted or _usual(matrix, polynomial)) == "block":
        if problem.settings.condition:
            raise problem.error(
                "condition",
                "`condition` cannot change a matrix that is only called as a block encoding",
                "remove it, or set `encoding = schmidt`",
            )
        return Queried(matrix, problem.sigma_max, input, problem.cost)
    too_large = not isinstance(matrix, Explicit) and max(matrix.shape) > CIRCUIT_SIDE
    if too_large or matrix.explicit is None or problem.spectrum is None:
        raise problem.error(
            "encoding",
            f"`encoding = schmidt` diagonalises the matrix, but this {size_of(matrix)} one is too "
            "large to write out",
            "use `encoding = block`, or leave it on auto",
        )
    return Schmidt(matrix.explicit, problem.spectrum, input, problem.cost)


def _usual(matrix: Matrix, polynomial: bool) -> str:
    if isinstance(matrix, Explicit):
        return "schmidt"
    return (
        "block"
        if polynomial or matrix.explicit is None or _is_always_block_encoded(matrix)
        else "schmidt"
    )


def _is_always_block_encoded(matrix: Matrix) -> bool:
    return matrix.kind in _ALWAYS_BLOCK_ENCODED or any(
        map(_is_always_block_encoded, getattr(matrix, "parts", ()))
    )


def _evolution(problem: Problem, input: Input, polynomial: bool) -> Encoding:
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
    return EVOLUTIONS[type(problem.matrix)](problem.matrix, input, problem.cost)
