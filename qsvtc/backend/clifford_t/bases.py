"""The singular bases in an estimate: synthesised if that is quick, and otherwise modelled."""

from collections import Counter

import numpy as np

from qsvtc.backend.clifford_t.counting import Tally
from qsvtc.backend.clifford_t.folding import fold
from qsvtc.backend.clifford_t.rotations import EIGHTH, remainder
from qsvtc.ir import qubits_for
from qsvtc.passes.assemble import BASIS_STAGES
from qsvtc.planning.plan import Plan
from qsvtc.synthesis.isometry import isometry, isometry_cost

QUICK_ROTATIONS = 120_000
"""Bases with up to this bound on their rotations take a second or two: those of a real 256×256
matrix. A file with many more would be too long to write."""
_MODEL_INPUTS = 5
_MODEL_PEELED = 3
"""A basis on five qubits, with three more outputs than inputs, has nearly the mix of gates of any
larger one."""


def quick(plan: Plan) -> bool:
    return plan.emit == "arithmetic" or plan.encoding.basis_rotations <= QUICK_ROTATIONS


def modelled(plan: Plan) -> dict[str, Tally]:
    """The stages of the bases, as they are for a matrix of this shape and rank with no pattern."""
    encoding, problem = plan.encoding, plan.problem
    assert problem.spectrum and problem.matrix.explicit
    inputs = qubits_for(len(problem.spectrum.sigma))
    real = not np.iscomplexobj(problem.matrix.explicit.entries)
    left = _generic(encoding.row_qubits, inputs, real)
    if encoding.operator:
        return dict.fromkeys(BASIS_STAGES, left)
    right = _generic(encoding.col_qubits, inputs, real)
    both = Tally(left.gates + right.gates, unseen=left.unseen + right.unseen)
    both.qubits = left.qubits + right.qubits
    return {BASIS_STAGES[1]: both}


def around(stages: dict[str, Tally], bases: dict[str, Tally]) -> dict[str, Tally]:
    """All the stages, in order."""
    first = {name: tally for name, tally in bases.items() if name == BASIS_STAGES[0]}
    return first | stages | bases


def _generic(qubits: int, inputs: int, real: bool) -> Tally:
    """The gates of a small random basis, scaled up by the number of CX gates, which is known."""
    few_inputs = min(inputs, _MODEL_INPUTS)
    few_qubits = min(qubits, few_inputs + min(qubits - inputs, _MODEL_PEELED))
    if few_inputs < _MODEL_INPUTS:
        few_qubits = min(qubits, _MODEL_INPUTS + _MODEL_PEELED)
    parts = np.random.default_rng(0).normal(size=(2, 2**few_qubits, 2**few_inputs))
    columns = np.linalg.qr(parts[0] if real else parts[0] + 1j * parts[1])[0]
    if real and few_qubits == few_inputs:
        columns[:, 0] *= np.sign(np.linalg.det(columns))
    ops = list(filter(None, fold(list(isometry(columns)))))
    scale = isometry_cost(qubits, inputs, real) / max(
        isometry_cost(few_qubits, few_inputs, real), 1
    )
    if few_qubits == qubits:
        scale = 1
    gates = Counter(op.name for op in ops if op.angle is None)
    turns = sum(op.angle is not None and remainder(op.angle) % EIGHTH != 0 for op in ops)
    scaled = Counter({name: round(scale * count) for name, count in gates.items()})
    return Tally(scaled, unseen=round(scale * turns), qubits=qubits)
