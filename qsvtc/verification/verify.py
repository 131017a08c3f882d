"""Simulate an emitted text, and hold it against the classical answer and its own prediction.

The prediction and the layout come from the file's header, so a stored file still verifies after
the planner has changed.
"""

import math
from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np

from qsvtc.analysis.goal import Goal
from qsvtc.analysis.spectrum import shrinkage
from qsvtc.backend.header import Header
from qsvtc.diagnostics import Source
from qsvtc.ir import Array, qubits_for
from qsvtc.matrices.base import MismatchError
from qsvtc.matrices.pauli import PauliSum
from qsvtc.planning import requirements
from qsvtc.problem import Problem
from qsvtc.simulation import simulate
from qsvtc.simulation.reader import Program, read_program
from qsvtc.simulation.state import State, TooSpreadError
from qsvtc.simulation.swaps import without_swaps
from qsvtc.synthesis.dense import phase_distance
from qsvtc.verification.reference import Reference
from qsvtc.verification.sections import split_bases

AGREEMENT = 1e-6
"""How closely simulation and prediction must agree."""


@dataclass
class Verdict:
    """What the simulation measured, and every way in which it fell short.

    `matrix` is the successful branch in the input's shape, so its squared norm is `probability`;
    for an operator it is the success block. `leak` is the weight of the branches in which `value`
    or `work` does not return to 0.
    """

    failures: list[str] = field(default_factory=list)
    fidelity: float | None = None
    probability: float | None = None
    max_error: float | None = None
    leak: float = 0.0
    matrix: Array | None = None

    @property
    def passed(self) -> bool:
        return not self.failures

    def __bool__(self) -> bool:
        return self.passed

    def require(self, condition: object, failure: str) -> None:
        self.failures += [] if condition else [failure]


def _select_qubits(problem: Problem, header: Header) -> int:
    """The work qubits of a Pauli sum's block encoding, which is used when there is no clock."""
    if isinstance(problem.matrix, PauliSum) and not header["layout"]["clock"]:
        return problem.matrix.select_qubits
    return 0


def check_size(problem: Problem, header: Header, text: str = "") -> None:
    """Refuse a circuit that is too big to simulate. Its text, if there is one yet, tells more."""
    select = _select_qubits(problem, header)
    rank = len(problem.spectrum.sigma) if problem.spectrum and not select else None
    turns = sum("(" in line for line in split_bases(text)[0])
    simulate.check_size(header["layout"], header["output"]["emit"], rank, select, turns)


def mismatch(problem: Problem, header: Header) -> str | None:
    """Says so if a file was compiled for another shape, threshold or spectrum."""
    if header["shape"] != list(problem.matrix.shape):
        return f"the file is for the shape {header['shape']}, not {list(problem.matrix.shape)}"
    if not math.isclose(header["tau"], problem.tau, rel_tol=1e-8):
        return f"the file is for tau = {header['tau']:.9g}, not {problem.tau:.9g}"
    score = header["predicted"].get("input_fidelity")
    if (
        problem.spectrum
        and isinstance(score, float)
        and abs(score - problem.spectrum.input_fidelity) > 1e-7
    ):
        return "the file is for a matrix with other singular values"
    return None


def verify_text(problem: Problem, source: Source, header: Header) -> Verdict:
    if cause := mismatch(problem, header):
        return Verdict([cause])
    verdict, emit = Verdict(), header["output"]["emit"]
    check_size(problem, header, source.text)
    program = read_program(source)
    if check_wiring(verdict, program, header):
        try:
            check = {"circuit": _circuit, "operator": _operator, "arithmetic": _arithmetic}[emit]
            check(verdict, problem, program, header)
        except MismatchError as error:
            verdict.failures.append(f"{error.cause}; {error.hint}")
        except TooSpreadError:
            verdict.failures.append("the state spreads far wider than this circuit's should")
    return verdict


def check_wiring(verdict: Verdict, program: Program, header: Header) -> bool:
    """Whether the qubits and measurements are those that the header describes."""
    layout, bits = header["layout"], header.get("bits") or {}
    highest = max(qubit for qubits in layout.values() for qubit in qubits)
    routed = "initial_layout" in header
    verdict.require(routed or highest < program.width, "the file has fewer qubits than its layout")
    if header["output"]["emit"] != "arithmetic":
        sides = [qubits_for(side) for side in header["shape"]]
        wanted = [sides[0], sides[1] * (header["output"]["emit"] == "circuit"), 1]
        sizes = [len(layout[name]) for name in ("row", "col", "flag")]
        verdict.require(sizes == wanted, "the layout does not fit the matrix")
    pairs = {b: q for name in bits for b, q in zip(bits[name], layout[name], strict=False)}
    # Dropping every measurement is how a user gets at the state, and does no harm.
    verdict.require(program.measured in ({}, pairs), "the measurements do not match `bits`")
    return verdict.passed


def _unrouted(program: Program, header: Header, register: str) -> tuple[Program, list[int]]:
    """The program to simulate, and the qubits on which a register's input goes in."""
    if "initial_layout" not in header:
        return program, header["layout"][register]
    # A routed file need not mention a qubit that no gate touches.
    layouts = (*header["layout"].values(), *header["initial_layout"].values())
    width = max(program.width, 1 + max(qubit for qubits in layouts for qubit in qubits))
    program, start = without_swaps(Program(width, program.steps, program.measured))
    return program, [start[qubit] for qubit in header["initial_layout"][register]]


def _succeed(
    verdict: Verdict, problem: Problem, program: Program, header: Header, state: State
) -> None:
    layout = header["layout"]
    wanted = dict.fromkeys(range(program.width), 0) | {layout["flag"][0]: 1}
    for qubit in (*layout["row"], *layout["col"]):
        del wanted[qubit]
    restored = {*layout["value"], *layout["work"][_select_qubits(problem, header) :]}
    inputs = state.rows
    verdict.leak = simulate.succeed(program, state, wanted, restored) / inputs
    verdict.require(
        verdict.leak < 1e-12, f"`value` or `work` is not 0, with weight {verdict.leak:.3g}"
    )


def success_branch(verdict: Verdict, problem: Problem, program: Program, header: Header) -> Array:
    """The successful amplitudes on the padded `row` and `col`; for an operator, its block."""
    (program, start), layout = _unrouted(program, header, "row"), header["layout"]
    state, columns = State(program.width), layout["col"]
    if header["output"]["emit"] == "operator":
        state, columns = simulate.labelled(program, start, np.arange(2 ** len(start)))
    _succeed(verdict, problem, program, header, state)
    if (x_basis := header["output"].get("x_basis")) is not None:
        half = math.sqrt(0.5)
        state.run([((half, half, half, -half), ((layout["row"] + layout["col"])[x_basis],))])
        state.settle()
    branch = np.zeros((2 ** len(layout["row"]), 2 ** len(columns)), complex)
    branch[state.read(layout["row"]), state.read(columns)] = state.amplitudes
    return branch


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
    if predicted.get("fidelity") is not None:
        for name, got in (("fidelity", verdict.fidelity), ("probability", verdict.probability)):
            allowed = AGREEMENT * min(1, 100 * predicted[name])
            failure = f"the {name} is {got:.9f}, but {predicted[name]:.9f} was predicted"
            verdict.require(abs(got - predicted[name]) <= allowed, failure)
        _require_goal(verdict, problem, header, 1 - verdict.fidelity)
        return
    present = reference.sigma > 1e-4 * reference.sigma[0]
    amplitudes = values[present] / reference.sigma[present] * np.linalg.norm(reference.sigma)
    goal = Goal(reference.sigma[present], reference.tau, 0)
    # Amplification multiplies every amplitude by a factor that the compiler cannot know.
    scale = (
        goal.scale(amplitudes) if header["settings"]["amplify"] else 1 / predicted["success_factor"]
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
    program, clock = _unrouted(program, header, "clock")
    settings, value = header["settings"], header["layout"]["value"]
    state, labels = simulate.labelled(program, clock, np.arange(2 ** len(clock)))
    simulate.succeed(program, state, {}, ())
    verdict.require(state.rows == 2 ** len(clock), "a clock code does not give one definite result")
    tau = float(Decimal(problem.tau) / Decimal(settings["clock_unit"]).sqrt())
    sigma = np.sqrt(np.maximum(state.read(labels) - settings["clock_offset"], 0))
    got = state.read(value) / 2.0 ** len(value)
    verdict.max_error = float(np.abs(got - shrinkage(sigma, tau)).max())
    predicted = header["predicted"]["max_error"]
    failure = (
        f"the largest error in y is {verdict.max_error:.6g}, but {predicted:.6g} was predicted"
    )
    verdict.require(abs(verdict.max_error - predicted) < 1e-10, failure)
    verdict.require(not got[sigma < tau * (1 - 1e-9)].any(), "y is not 0 below the threshold")


def _require_error(verdict: Verdict, problem: Problem, header: Header, error: float) -> None:
    verdict.max_error = error
    predicted = header["predicted"]["max_error"]
    # On an unknown spectrum, the prediction is the worst over a fine grid.
    low, high = (predicted, predicted) if problem.spectrum else (0, 1.01 * predicted)
    failure = f"the largest error in y is {error:.6g}, but {predicted:.6g} was predicted"
    verdict.require(low - 10 * AGREEMENT <= error <= high + 10 * AGREEMENT, failure)
    _require_goal(verdict, problem, header, min(error, predicted))


def _require_goal(verdict: Verdict, problem: Problem, header: Header, error: float) -> None:
    """The problem's accuracy must be met, unless its own pinned settings put that out of reach."""
    goal = requirements.stated_goal(problem, header["output"]["emit"])
    on_state = goal.state is not None
    excused = header["predicted"].get("meets_target") is False and _follows_pins(problem, header)
    if excused and not (on_state and problem.settings.fidelity):
        return
    wanted = f"fidelity {1 - goal.budget:.6f}" if on_state else f"tolerance {goal.budget:g}"
    verdict.require(error <= goal.budget + 1e-9, f"the circuit misses the problem's {wanted}")


def _follows_pins(problem: Problem, header: Header) -> bool:
    """Whether the problem pins something that can limit accuracy, and the file has those values."""
    names = requirements.limiting(problem.settings)
    pins = {name: getattr(problem.settings, name) for name in names}
    pins |= {"alpha": requirements.pinned_alpha(problem)} if "alpha" in pins else {}

    def same(pinned: object, used: object) -> bool:
        if isinstance(pinned, float) and isinstance(used, int | float):
            return math.isclose(pinned, used, rel_tol=1e-8)
        return pinned == used

    return bool(pins) and all(same(pins[name], header["settings"].get(name)) for name in pins)
