"""Judge a whole simulated state or operator against `numpy.linalg.svd`."""

from dataclasses import replace

import numpy as np

from qsvtc.analysis.amplification import amplified_branch
from qsvtc.analysis.goal import Goal
from qsvtc.arrays import Array, phase_distance
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, fits
from qsvtc.planning.plan import error_of_rotations
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.program import Program
from qsvtc.simulation.reader import synthesis_error
from qsvtc.verification.branch import success_branch
from qsvtc.verification.promises import (
    AGREEMENT,
    ROUNDING,
    require_error,
    require_figures,
    require_goal,
    require_scale,
    require_shown,
    require_top,
)
from qsvtc.verification.reference import Reference
from qsvtc.verification.rounded import (
    Held,
    held_matrices,
    is_followed,
    operator_block,
    state_factors,
)
from qsvtc.verification.verdict import Judgement

_MEASURABLE = 1e-4
"""The amplitude of a direction below this fraction of σ₁ is lost in rounding."""
_OPERATOR_AGREEMENT = 5 * AGREEMENT
"""An operator is held to this in the operator norm, which is stricter than a state's norm."""


def judge_state(verdict: Judgement, problem: Task, program: Program, header: Header) -> None:
    branch = success_branch(verdict, problem, program, header)
    _judge_branch(verdict, problem, header, Reference.of(problem), branch)
    if is_followed(held := held_matrices(problem, header), header):
        _require_same(verdict, header, branch, np.matmul(*_amplified_factors(held, header)))


def judge_rounded(verdict: Judgement, problem: Task, header: Header, held: Held) -> None:
    """The circuit has been shown to apply the header's polynomial to the rounded matrices."""
    if problem.request.input.prepared:
        judge_factors(
            verdict, problem, header, Reference.of(problem), *_amplified_factors(held, header)
        )
    else:
        judge_block(verdict, problem, header, operator_block(held, header))


def _amplified_factors(held: Held, header: Header) -> tuple[Array, Array]:
    tall, wide = state_factors(held, header)
    return amplified_branch(tall, header["settings"]["amplify"]), wide


def _require_same(verdict: Judgement, header: Header, got: Array, wanted: Array) -> None:
    distance, size = phase_distance(got, _padded(wanted, got.shape)), float(np.linalg.norm(wanted))
    allowed = 2 * AGREEMENT * size + (ROUNDING + synthesis_error(header)) * max(size, 1) * 2
    failure = f"the result is {distance:.2g} from what the rounded matrix should give"
    verdict.require(distance <= allowed, failure)


def _is_rounded(header: Header) -> bool:
    """Rounding moves the result off the matrix's singular vectors, by no more than its figures
    show."""
    return bool(header["gradient"] or header["encoding"]["draw_bits"])


def judge_factors(
    verdict: Judgement,
    problem: Task,
    header: Header,
    reference: Reference,
    tall: Array,
    wide: Array,
) -> None:
    """The successful amplitudes are `tall @ wide`. If they are too many to write out, they are
    judged in a basis that spans only them and the matrix's singular vectors."""
    if fits(problem.matrix.shape, CIRCUIT_SIDE):
        _judge_branch(verdict, problem, header, reference, tall @ wide)
        return
    rank = len(reference.sigma)
    left, right = (
        np.linalg.qr(np.hstack([_padded(theirs, (len(ours), rank)), ours])).R
        for theirs, ours in ((reference.left, tall), (reference.right.T, wide.T))
    )
    reference = replace(reference, left=left[:, :rank], right=right[:, :rank].T)
    _judge_branch(verdict, problem, header, reference, left[:, rank:] @ right[:, rank:].T)
    verdict.matrix = None


def _judge_branch(
    verdict: Judgement, problem: Task, header: Header, reference: Reference, branch: Array
) -> None:
    """`branch` holds the successful amplitudes on the padded `row` and `col`."""
    predicted = header["predicted"]
    overlap = np.vdot(_padded(reference.answer, branch.shape), branch)
    branch = branch * np.exp(-1j * np.angle(overlap))
    norm = max(float(np.linalg.norm(branch)), 1e-300)
    verdict.matrix = branch[: len(reference.left), : reference.right.shape[1]]
    verdict.probability = norm**2
    verdict.fidelity = float(abs(overlap) / np.linalg.norm(reference.answer) / norm)

    values = reference.values_in(verdict.matrix)
    stray = np.linalg.norm(branch - _padded(reference.with_values(values), branch.shape))
    noise = ROUNDING + synthesis_error(header)
    verdict.require(
        stray <= 2 * AGREEMENT * norm + noise or _is_rounded(header),
        f"a fraction {stray / norm:.2g} of the result lies off the matrix's singular vectors",
    )
    if predicted["probability"] is None and predicted["fidelity"] is None:
        require_shown(verdict, "the successful branch", float(np.linalg.norm(branch)), noise)
        _judge_directions(verdict, problem, header, reference, values)
    else:
        require_figures(verdict, header, verdict.fidelity, norm)
        require_goal(verdict, problem, header, 1 - verdict.fidelity)
    require_scale(verdict, header, reference.success_range(header), norm)


def _judge_directions(
    verdict: Judgement, problem: Task, header: Header, reference: Reference, values: Array
) -> None:
    """The planner did not know the spectrum, so it promised y on each singular direction."""
    judged = (reference.sigma > _MEASURABLE * reference.sigma[0]) & reference.promised
    state = reference.sigma[judged] / np.linalg.norm(reference.sigma)
    amplitudes = values[judged] / state
    goal = Goal(reference.sigma[judged] / reference.top, reference.rule, 0)
    scale = 1 / ((header["predicted"]["success_factor"] or 1) * reference.rule.unit)
    if header["settings"]["amplify"]:
        # Amplification multiplies every amplitude by a factor that the compiler cannot know.
        scale = float(goal.scale(amplitudes))
    # A weak direction magnifies the rotations' error, so that part of its error is not counted.
    errors, magnified = np.abs(scale * amplitudes - goal.wanted), scale / state
    allowed = synthesis_error(header) + (header["predicted"]["rounding_error"] or 0.0)
    require_error(verdict, problem, header, float((errors - allowed * magnified).max(initial=0)))
    if allowed:
        # All the directions share the rotations' error, so they cannot each have the whole of it.
        beyond = (errors - (header["predicted"]["max_error"] or 0)).clip(0) / magnified
        failure = "the errors in y are larger than the rotations can account for"
        verdict.require(np.linalg.norm(beyond) <= allowed, failure)


def judge_operator(verdict: Judgement, problem: Task, program: Program, header: Header) -> None:
    block = success_branch(verdict, problem, program, header)
    judge_block(verdict, problem, header, block)
    if is_followed(held := held_matrices(problem, header), header):
        _require_same(verdict, header, block, operator_block(held, header))


def judge_block(verdict: Judgement, problem: Task, header: Header, block: Array) -> None:
    """`block` is what an operator does to the padded `row` where it succeeds."""
    reference = Reference.of(problem)

    def with_values(values: Array) -> Array:
        return _padded((reference.left * values) @ reference.left.conj().T, block.shape)

    exact, gram = with_values(reference.y), with_values(reference.sigma / reference.sigma[0])
    verdict.matrix = block = block * np.exp(-1j * np.angle(np.vdot(exact, block)))
    size, noise = float(np.linalg.norm(block, 2)), ROUNDING + synthesis_error(header)
    require_shown(verdict, "the operator", size, noise)
    stray = max(
        np.linalg.norm(part, 2) for part in (gram @ block - block @ gram, block - block.conj().T)
    )
    # Each difference holds the error twice, and the global phase that was fitted may double it.
    allowed = 4 * (_OPERATOR_AGREEMENT * size + noise)
    verdict.require(
        stray < allowed or _is_rounded(header), "the operator is not a function of A A†"
    )
    factor, unit = header["predicted"]["success_factor"] or 1, reference.rule.unit
    promised = np.eye(len(block)) - with_values(1.0 - reference.promised)
    error = np.linalg.norm(promised @ (block / factor - exact) @ promised, 2) / unit
    slack = error_of_rotations(header["predicted"], unit)
    require_error(verdict, problem, header, float(error), slack)
    if reference.known:
        require_top(verdict, header, size, noise)


def _padded(matrix: Array, shape: tuple[int, ...]) -> Array:
    missing = [(0, full - side) for full, side in zip(shape, matrix.shape, strict=True)]
    return np.pad(matrix, missing)
