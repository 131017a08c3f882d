"""Judge a circuit that ends in a vector, against `numpy.linalg.svd`."""

import numpy as np

from qsvtc.analysis.amplification import amplified_branch
from qsvtc.arrays import Array, phase_distance
from qsvtc.diagnostics import QsvtcError
from qsvtc.planning.predicted_vector import by_polynomial
from qsvtc.planning.starts import entries_of, start_of
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.program import Program
from qsvtc.simulation.reader import synthesis_error
from qsvtc.verification import claims
from qsvtc.verification.branch import success_branch
from qsvtc.verification.promises import (
    AGREEMENT,
    ROUNDING,
    require_figures,
    require_goal,
    require_scale,
    require_shown,
)
from qsvtc.verification.reference import Reference
from qsvtc.verification.response import judge_polynomial
from qsvtc.verification.rounded import held_matrices, is_followed
from qsvtc.verification.verdict import Judgement


def _by_svd(task: Task) -> Array:
    reference = Reference.of(task)
    return np.asarray(reference.left @ (reference.y * (reference.left.conj().T @ start_of(task))))


def reference_answer(task: Task, header: Header) -> tuple[Array, list[str]]:
    """The exact vector or, with a note that says so, the predicted one."""
    try:
        return _by_svd(task), []
    except QsvtcError:
        if not header["polynomial"]:
            raise
    note = "the matrix is too large for an SVD, so the distance is from the predicted vector"
    return (header["answer"]["scale"] or 1.0) * implied_vector(task, header), [note]


def implied_vector(task: Task, header: Header) -> Array:
    """The amplitudes of one attempt that applies the header's polynomial."""
    held, encoding = held_matrices(task, header), header["encoding"]
    called, start = task.matrix, start_of(task)
    if is_followed(held, header):
        called, start = held.called, entries_of(held.prepared)
    start, coefficients = start[:, None] / (encoding["norm"] or 1.0), np.array(header["polynomial"])
    return by_polynomial(called, encoding["scale"] or 1.0, coefficients, start)[:, 0]


def judge_simulated(verdict: Judgement, task: Task, program: Program, header: Header) -> None:
    got = success_branch(verdict, task, program, header)[:, 0]
    if header["polynomial"]:
        wanted = amplified_branch(implied_vector(task, header), header["settings"]["amplify"])
        distance = phase_distance(got, np.pad(wanted, (0, len(got) - len(wanted))))
        attempts = 2 * header["settings"]["amplify"] + 1
        noise = ROUNDING + synthesis_error(header)
        noise += attempts * (header["predicted"]["rounding_error"] or 0)
        failure = f"the vector is {distance:.2g} from what the header's polynomial gives"
        verdict.require(distance <= 2 * (AGREEMENT * np.linalg.norm(wanted) + noise), failure)
        require_shown(verdict, "the successful branch", float(np.linalg.norm(wanted)), noise)
    if task.spectrum:
        judge_vector(verdict, task, header, got)
    else:
        verdict.require(header["polynomial"], "the header has no polynomial")
        judge_polynomial(verdict, task, header, np.array(header["polynomial"] or [0]))
        verdict.matrix, verdict.probability = (
            got[: len(start_of(task)), None],
            float(np.vdot(got, got).real),
        )


def judge_vector(verdict: Judgement, task: Task, header: Header, got: Array) -> None:
    """`got` holds the successful amplitudes, after any amplification and perhaps with padding."""
    exact = _by_svd(task)
    judge_against(verdict, task, header, got, exact)
    kept = float(np.linalg.norm(exact) / np.linalg.norm(start_of(task)))
    require_scale(
        verdict, header, claims.success_range(header, kept, 0), float(np.linalg.norm(got))
    )


def judge_against(verdict: Judgement, task: Task, header: Header, got: Array, exact: Array) -> None:
    overlap, norm = np.vdot(exact, got[: len(exact)]), max(float(np.linalg.norm(got)), 1e-300)
    verdict.matrix = got[: len(exact), None] * np.exp(-1j * np.angle(overlap))
    verdict.fidelity, verdict.probability = (
        float(abs(overlap) / np.linalg.norm(exact) / norm),
        norm**2,
    )
    require_figures(verdict, header, verdict.fidelity, norm)
    require_goal(verdict, task, header, 1 - verdict.fidelity)
