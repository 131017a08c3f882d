"""Simulate an emitted text, and hold it against the classical answer and its own prediction.

The prediction and the layout come from the file's header, so a stored file still verifies after
the planner has changed.
"""

from decimal import Decimal

import numpy as np

from qsvtc.analysis.goal import Goal
from qsvtc.analysis.spectrum import shrinkage
from qsvtc.diagnostics import Source
from qsvtc.ir import Array
from qsvtc.matrices.base import MismatchError
from qsvtc.planning import requirements
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.simulation import simulate
from qsvtc.simulation.reader import Program, read_program
from qsvtc.simulation.state import TooSpreadError
from qsvtc.synthesis.dense import phase_distance
from qsvtc.verification import claims
from qsvtc.verification.branch import check_size, check_wiring, success_branch, unrouted
from qsvtc.verification.reference import Reference
from qsvtc.verification.verdict import Verdict

AGREEMENT = 1e-6
"""How closely simulation and prediction must agree."""


def verify_text(problem: Problem, source: Source, header: Header) -> Verdict:
    if cause := claims.mismatch(problem, header):
        return Verdict([cause])
    verdict, emit = Verdict(), header["output"]["emit"]
    check_size(problem, header, source.text)
    program = read_program(source)
    verdict.failures += claims.dialect_failures(source.text, header)
    verdict.failures += claims.bits_failures(header)
    if check_wiring(verdict, program, header):
        try:
            check = {"circuit": _circuit, "operator": _operator, "arithmetic": _arithmetic}[emit]
            check(verdict, problem, program, header)
        except MismatchError as error:
            verdict.failures.append(f"{error.cause}; {error.hint}")
        except TooSpreadError:
            verdict.failures.append("the state spreads far wider than this circuit's should")
    return verdict


def _padded(matrix: Array, shape: tuple[int, ...]) -> Array:
    return np.pad(
        matrix, [(0, full - side) for full, side in zip(shape, matrix.shape, strict=True)]
    )


def _circuit(verdict: Verdict, problem: Problem, program: Program, header: Header) -> None:
    reference, predicted = Reference.of(problem), header["predicted"]
    branch = success_branch(verdict, problem, program, header)
    overlap = np.vdot(_padded(reference.answer, branch.shape), branch)
    branch = branch * np.exp(-1j * np.angle(overlap))
    norm = float(np.linalg.norm(branch))
    verdict.matrix = branch[: header["shape"][0], : header["shape"][1]]
    verdict.probability = norm**2
    verdict.fidelity = float(abs(overlap) / np.linalg.norm(reference.answer) / max(norm, 1e-300))

    values = reference.values_in(verdict.matrix)
    stray = np.linalg.norm(branch - _padded(reference.with_values(values), branch.shape))
    verdict.require(
        stray <= 2 * AGREEMENT * norm + 1e-9,
        f"a share of {stray / max(norm, 1e-300):.2g} lies off the matrix's singular vectors",
    )
    kept = float(np.linalg.norm(reference.answer) / np.linalg.norm(reference.sigma))
    low, high = claims.success_range(header, kept, predicted["max_error"] or 0.0)
    slack = AGREEMENT * min(1, 100 * norm**2)
    verdict.require(
        low - slack <= norm**2 <= high + slack,
        f"`success_factor` and `amplify` do not give the simulated probability, {norm**2:.9f}, so "
        "`decode` would get the scale wrong",
    )
    if predicted["probability"] is not None or predicted["fidelity"] is not None:
        figures = {
            "fidelity": (verdict.fidelity, predicted["fidelity"] or 0),
            "probability": (verdict.probability, predicted["probability"] or 0),
        }
        for name, (got, promised) in figures.items():
            failure = f"the {name} is {got:.9f}, but {promised:.9f} was predicted"
            verdict.require(abs(got - promised) <= AGREEMENT * min(1, 100 * promised), failure)
        _require_goal(verdict, problem, header, 1 - verdict.fidelity)
        return
    present = reference.sigma > 1e-4 * reference.sigma[0]
    amplitudes = values[present] / reference.sigma[present] * np.linalg.norm(reference.sigma)
    goal = Goal(reference.sigma[present], reference.tau, 0)
    # Amplification multiplies every amplitude by a factor that the compiler cannot know.
    scale = (
        goal.scale(amplitudes)
        if header["settings"]["amplify"]
        else 1 / (predicted["success_factor"] or 1)
    )
    _require_error(verdict, problem, header, float(np.abs(scale * amplitudes - goal.wanted).max()))


def _operator(verdict: Verdict, problem: Problem, program: Program, header: Header) -> None:
    reference = Reference.of(problem)
    block = success_branch(verdict, problem, program, header)
    y = shrinkage(reference.sigma, reference.tau)
    exact = _padded((reference.left * y) @ reference.left.conj().T, block.shape)
    verdict.matrix = block = block * np.exp(-1j * np.angle(np.vdot(exact, block)))
    gram = _padded((reference.left * reference.sigma) @ reference.left.conj().T, block.shape)
    stray = phase_distance(gram @ block, block @ gram) + np.linalg.norm(block - block.conj().T)
    verdict.require(stray < 20 * AGREEMENT * len(block), "the operator is not a function of A A†")
    error = np.linalg.norm(block / header["predicted"]["success_factor"] - exact, 2)
    _require_error(verdict, problem, header, float(error))


def _arithmetic(verdict: Verdict, problem: Problem, program: Program, header: Header) -> None:
    program, clock = unrouted(program, header, "clock")
    settings, value = header["settings"], header["layout"]["value"]
    state, labels = simulate.labelled(program, clock, np.arange(2 ** len(clock)))
    simulate.succeed(program, state, {}, ())
    verdict.require(state.rows == 2 ** len(clock), "a clock code does not give one definite result")
    tau = float(Decimal(problem.tau) / Decimal(settings["clock_unit"] or 1).sqrt())
    sigma = np.sqrt(np.maximum(state.read(labels) - settings["clock_offset"], 0))
    got = state.read(value) / 2.0 ** len(value)
    verdict.max_error = float(np.abs(got - shrinkage(sigma, tau)).max())
    predicted = header["predicted"]["max_error"] or 0.0
    failure = (
        f"the largest error in y is {verdict.max_error:.6g}, but {predicted:.6g} was predicted"
    )
    verdict.require(abs(verdict.max_error - predicted) < 1e-10, failure)
    verdict.require(not got[sigma < tau * (1 - 1e-9)].any(), "y is not 0 below the threshold")


def _require_error(verdict: Verdict, problem: Problem, header: Header, error: float) -> None:
    verdict.max_error = error
    predicted = header["predicted"]["max_error"] or 0.0
    # On an unknown spectrum, the prediction is the worst over a fine grid.
    low, high = (predicted, predicted) if problem.spectrum else (0, 1.01 * predicted)
    failure = f"the largest error in y is {error:.6g}, but {predicted:.6g} was predicted"
    verdict.require(low - 10 * AGREEMENT <= error <= high + 10 * AGREEMENT, failure)
    _require_goal(verdict, problem, header, min(error, predicted))


def _require_goal(verdict: Verdict, problem: Problem, header: Header, error: float) -> None:
    """The problem's accuracy must be met, unless its own pinned settings put that out of reach."""
    goal = requirements.stated_goal(problem, header["output"]["emit"])
    on_state = goal.state is not None
    excused = header["predicted"].get("meets_target") is False and claims.follows_pins(
        problem, header
    )
    if excused and not (on_state and problem.settings.fidelity):
        return
    wanted = f"fidelity {1 - goal.budget:.6f}" if on_state else f"tolerance {goal.budget:g}"
    verdict.require(error <= goal.budget + 1e-9, f"the circuit misses the problem's {wanted}")
