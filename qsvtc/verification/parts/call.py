"""Hold one call of a block encoding, and its inverse, against the matrix.

Whatever the frame does, the state stays in the span of what the two make of ancillas at 0. So those
are the inputs on which the block must be right and scratch must come back to 0.
"""

import math

import numpy as np

from qsvtc.arrays import phase_distance
from qsvtc.matrices.matrix import Matrix, SparseVector
from qsvtc.matrices.telling_columns import carrying_columns
from qsvtc.simulation.program import Step
from qsvtc.simulation.state import FaultError, TooSpreadError
from qsvtc.verification import claims
from qsvtc.verification.columns import aligned
from qsvtc.verification.parts.alias_weights import without_alias_sampling
from qsvtc.verification.parts.gate_for_gate import require_same_gates
from qsvtc.verification.parts.setting import EXACT, Setting
from qsvtc.verification.parts.sketches import SCATTER, Sketch
from qsvtc.verification.promises import require_shown

_RANDOM_COLUMNS = 32
"""A wrong letter of a Pauli string shows on half of all columns."""
FEWEST_COLUMNS = 4
"""The first, the last and two random ones, however far they spread."""
_MOST_ROWS = 1 << 16
"""The columns are as many as reach this many rows, on which a gate takes about a microsecond."""


def check_call(setting: Setting, call: list[Step], undone: list[Step] | None, copies: int) -> str:
    """`undone` is the text of its inverse, if there is one. Gives what was shown."""
    matrix, name = setting.problem.matrix, "the block encoding"
    register = setting.system + setting.ancillas
    setting.confine(name, call, register)
    given, encoding = matrix.given_gates, setting.header["encoding"]
    if given and given.call is not None:
        if (
            not claims.same(encoding["scale"], matrix.sigma_max)
            or encoding["squared"] != given.squared
        ):
            raise FaultError(f"{name} does not have the scale that the header gives")
        # The user's scratch is the first that the call borrows.
        register += sorted(setting.scratch)[: given.scratch]
        require_same_gates(setting, name, call, given.call, register, setting.error(copies))
        return "one call equals the user's circuit gate for gate"
    if given or encoding["squared"]:
        raise FaultError(f"{name} is not of the kind that the header gives")
    setting.verdict.columns = _hold(setting, name, call, copies, adjoint=False)
    if undone is not None:
        _hold(setting, f"the inverse of {name}", undone, copies, adjoint=True)
    data = " and every stored entry" if matrix.data_columns() else ""
    which = "rounded matrix" if setting.held.call_error else "matrix"
    return f"one call matches the {which} on {len(setting.verdict.columns):,} sampled columns{data}"


def affordable_columns(setting: Setting, matrix: Matrix) -> int:
    (column,) = setting.random_below(matrix.shape[1], 1)
    return _MOST_ROWS // max(len(matrix.times_sparse({column: 1})), 1)


def probed_columns(setting: Setting, matrix: Matrix, most: int) -> list[int]:
    """The most telling first. Some lie in the padding, where there must be nothing."""
    count = matrix.shape[1]
    first, last, *telling = [0, count - 1, *matrix.telling_columns()]
    random = setting.random_below(count, _RANDOM_COLUMNS)
    padded = carrying_columns(1 << len(setting.system), count)
    columns = [first, last, *random[:2], *telling, *random, *matrix.carrying_columns(), *padded]
    return list(dict.fromkeys(columns))[: max(most, FEWEST_COLUMNS)]


def _hold(setting: Setting, name: str, steps: list[Step], copies: int, adjoint: bool) -> list[int]:
    """Gives the columns that were tried, beside those of the data."""
    matrix, error = setting.held.called, setting.data_error(copies)
    side = setting.problem.matrix.T if adjoint else setting.problem.matrix
    count, scale = side.shape[1], setting.header["encoding"]["scale"] or 1.0
    fused = setting.fused(name, without_alias_sampling(setting, steps), error)
    data = side.data_columns()
    columns = probed_columns(
        setting, side, _MOST_ROWS if data else affordable_columns(setting, side)
    )
    sketch = Sketch(setting, setting.system)
    for tried in (columns, columns[:FEWEST_COLUMNS]):
        inputs = list(dict.fromkeys(tried + data))
        vector: SparseVector = dict(zip(inputs, setting.random_phases(len(inputs)), strict=True))
        try:
            got = sketch.of_run(name, fused, vector, setting.ancillas)
            break
        except TooSpreadError:
            continue
    else:
        raise FaultError(f"nothing was shown: {name} spreads a few columns too far to follow")
    inside = {column: weight / scale for column, weight in vector.items() if column < count}
    image = matrix.times_sparse(inside, adjoint)
    if bound := setting.held.call_error:
        exact = setting.problem.matrix.times_sparse(inside, adjoint)
        if np.linalg.norm(np.subtract(*aligned(image, exact))) > EXACT + bound * len(inside) ** 0.5:
            raise FaultError(f"{name} is further from the matrix than its rounding allows")
    size = float(np.linalg.norm(np.array(list(image.values()), complex)))
    distance = phase_distance(got, sketch.of_vector(image))
    # Columns that should give nothing may take no allowance from those that do.
    allowed = (EXACT + 2 * SCATTER * error) * math.sqrt(
        min(len(vector), max(len(data), size**2, 1))
    )
    if size:
        setting.verdict.deviation = max(setting.verdict.deviation or 0, distance / size)
    if distance > allowed:
        raise FaultError(
            f"{name} misses the matrix by {distance / max(size, allowed):.2g} of its size"
        )
    require_shown(setting.verdict, f"{name} on the sampled columns", size, allowed)
    return [column for column in tried if column < count]
