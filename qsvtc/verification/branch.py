"""Run an emitted text as its header lays it out, and keep the branch in which it succeeds."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from qsvtc.arrays import Array, qubits_for
from qsvtc.diagnostics import QsvtcError
from qsvtc.matrices.matrix import SparseVector
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation import basis_matrices, capacity, simulate
from qsvtc.simulation.basis_matrices import narrow_registers
from qsvtc.simulation.column_choice import choose_columns
from qsvtc.simulation.program import H, Program
from qsvtc.simulation.reader import synthesis_error
from qsvtc.simulation.running import Fused, Run, fuse
from qsvtc.simulation.state import State, TooSpreadError
from qsvtc.simulation.swaps import without_swaps
from qsvtc.verification import feed_forward, schmidt_input
from qsvtc.verification.claims import starts_from_bell_pairs
from qsvtc.verification.reference import Reference
from qsvtc.verification.sizes import check_whole
from qsvtc.verification.verdict import Judgement

_DIRTY = "`value` or `work` is not 0"
_SEED = 1711
_ROUNDING_LEAK = 1e-12
"""The weight that rounding may leave on qubits that should be back at 0."""
_COLUMN_AMPLITUDES = 1 << 24
"""The most amplitudes for sampled columns. Each has its own row index, of up to 64 planes."""


def check_wiring(verdict: Judgement, problem: Task, program: Program, header: Header) -> bool:
    """Whether the qubits and measurements are those that the header describes."""
    layout, bits = header["layout"], header["bits"]
    highest = max(qubit for qubits in layout.values() for qubit in qubits)
    routed = "initial_layout" in header
    verdict.require(routed or highest < program.width, "the file has fewer qubits than its layout")
    if problem.request.whole:
        sides = [qubits_for(side) for side in problem.state_shape]
        wanted = [sides[0], sides[1] if problem.request.makes_state else 0, 1]
        sizes = [len(layout[name]) for name in ("row", "col", "flag")]
        verdict.require(sizes == wanted, "the layout does not fit the matrix")
    pairs = {b: q for name in bits for b, q in zip(bits[name], layout[name], strict=False)}
    # Dropping every measurement is how a user gets at the state, and does no harm.
    verdict.require(program.measured in ({}, pairs), "the measurements do not match `bits`")
    return verdict.passed


def unrouted(program: Program, header: Header, register: str) -> tuple[Program, list[int]]:
    """The program to simulate, and the qubits on which a register's input goes in."""
    program = replace(program, synthesis_error=synthesis_error(header))
    if "initial_layout" not in header:
        return program, header["layout"][register]
    # A routed file need not mention a qubit that no gate touches.
    layouts = (*header["layout"].values(), *header["initial_layout"].values())
    width = max(program.width, 1 + max(qubit for qubits in layouts for qubit in qubits))
    program, start = without_swaps(replace(program, width=width))
    return program, [start[qubit] for qubit in header["initial_layout"][register]]


def success_branch(verdict: Judgement, problem: Task, program: Program, header: Header) -> Array:
    """The successful amplitudes on the padded `row` and `col`; for an operator, its block."""
    check_whole(problem, header)
    program, start = _in_z_basis(program, header)
    row, col = header["layout"]["row"], header["layout"]["col"]
    operator = not problem.request.input.prepared
    fused = fuse(program, start if operator else (), narrow_registers(header))
    inputs = np.arange(2 ** len(start) if operator else 1)
    job = _Job(verdict, problem, header, program, fused, start)
    results = []
    for branch in range(feed_forward.branches(verdict, fused)):
        state, labels = simulate.labelled(program, start, inputs)
        job.succeed(Run(fused, state, feed_forward.outcomes(branch)), len(inputs))
        columns = labels if operator else col
        results.append(np.zeros((2 ** len(row), 2 ** len(columns)), complex))
        results[-1][state.read(row), state.read(columns)] = state.amplitudes
    middle = feed_forward.agreed(verdict, fused, results, math.sqrt(len(inputs)))
    if not operator:
        return job.through_bases(middle)
    block = basis_matrices.applied(fused.endings[0], row, middle)
    return np.asarray(block @ basis_matrices.columns_of(fused.beginning, start, inputs))


def arithmetic_outputs(verdict: Judgement, program: Program, header: Header) -> Array:
    """The integer in `value` for each clock code, in order."""
    program, clock = unrouted(program, header, "clock")
    fused, codes = fuse(program), np.arange(2 ** len(clock))
    outputs, phases = [], []
    for branch in range(feed_forward.branches(verdict, fused)):
        state, labels = simulate.labelled(program, clock, codes)
        run = Run(fused, state, feed_forward.outcomes(branch))
        run.succeed({})
        feed_forward.check_run(verdict, fused, run)
        definite = state.rows == len(codes)
        verdict.require(definite, "a clock code does not give one definite result")
        inputs = state.read(labels)
        outputs.append(np.zeros(len(codes), np.int64))
        outputs[-1][inputs] = state.read(header["layout"]["value"])
        phases.append(np.zeros(len(codes), complex))
        phases[-1][inputs] = state.amplitudes
    same = all(np.array_equal(other, outputs[0]) for other in outputs)
    verdict.require(same, "`value` depends on the outcomes of the measurements")
    feed_forward.agreed(verdict, fused, phases, math.sqrt(len(codes)))
    return outputs[0]


def sampled_columns(
    verdict: Judgement, problem: Task, program: Program, header: Header, columns: list[int]
) -> list[SparseVector]:
    """The successful amplitudes at each of some values of `col`, on their true scale; for an
    operator, what it makes of each of those basis states. They share one global phase."""
    if header["settings"]["amplify"] and problem.request.makes_state:
        raise QsvtcError(
            "amplification mixes the columns, so they cannot be simulated one by one",
            "verify the same problem with `amplify = 0`, or at a smaller size",
        )
    program, start = _in_z_basis(program, header)
    job = _Job(verdict, problem, header, program, fuse(program), start)
    # Side by side, small states share the work of each gate. Under a clock none is small.
    batches = [[column] for column in columns] if header["layout"]["clock"] else [columns]
    results, weight = [], 0.0
    for branch in range(feed_forward.branches(verdict, job.fused)):
        parts = [job.columns(batch, branch) for batch in batches]
        results.append([vector for vectors, _ in parts for vector in vectors])
        weight = sum(input_weight for _, input_weight in parts)
    places = list({(i, row) for result in results for i, part in enumerate(result) for row in part})
    amplitudes = [np.array([result[i].get(row, 0) for i, row in places]) for result in results]
    feed_forward.agreed(verdict, job.fused, amplitudes, math.sqrt(weight))
    return results[0]


def combined_columns(
    verdict: Judgement, problem: Task, program: Program, header: Header, columns: list[int]
) -> tuple[SparseVector, SparseVector]:
    """Random weights of size 1 for some columns, and the sum of their results by those weights.
    It takes one run, where `sampled_columns` would hold each column's spread apart."""
    program, start = _in_z_basis(program, header)
    job = _Job(verdict, problem, header, program, fuse(program), start)
    phases = np.exp(2j * np.pi * np.random.default_rng(_SEED).random(len(columns)))
    weights = dict(zip(columns, phases.tolist(), strict=True))
    with _refusing_a_wide_spread():
        return weights, job.combination(weights)


@contextmanager
def _refusing_a_wide_spread() -> Iterator[None]:
    try:
        yield
    except TooSpreadError:
        raise QsvtcError(
            f"a column is too big to simulate: it passes {_COLUMN_AMPLITUDES:,} amplitudes",
            "verify the same problem with a looser `tolerance`, a larger `tau`, or at a "
            f"smaller size; {capacity.INSTEAD}",
        ) from None


def _in_z_basis(program: Program, header: Header) -> tuple[Program, list[int]]:
    """`unrouted` for `row`, and with the Hadamard of a sign circuit or of an overlap undone."""
    program, start = unrouted(program, header, "row")
    x_basis = header["output"].get("x_basis")
    if x_basis is not None:
        data = header["layout"]["row"] + header["layout"]["col"]
        program = replace(program, steps=[*program.steps, (H, (data[x_basis],))])
    if header["answer"]["half"] is not None:
        program = replace(program, steps=[*program.steps, (H, (header["layout"]["row"][-1],))])
    return program, start


@dataclass(frozen=True)
class _Job:
    """One file under verification. `start` are the qubits on which an operator's input goes in."""

    verdict: Judgement
    problem: Task
    header: Header
    program: Program
    fused: Fused
    start: list[int]

    def succeed(self, run: Run, input_weight: float) -> None:
        layout = self.header["layout"]
        wanted = dict.fromkeys(range(self.program.width), 0) | {layout["flag"][0]: 1}
        for qubit in (*layout["row"], *layout["col"]):
            del wanted[qubit]
        restored = {*layout["value"], *layout["work"][self.header["postselected"] or 0 :]}
        leak = run.succeed(wanted, restored) / input_weight
        allowed = _ROUNDING_LEAK + self.fused.synthesis_error**2
        if leak > allowed and not any(text.startswith(_DIRTY) for text in self.verdict.failures):
            self.verdict.failures.append(f"{_DIRTY}, with weight {leak:.3g}")
        # Whatever the simulator dropped may have leaked too.
        self.verdict.leak = max(self.verdict.leak, (math.sqrt(leak) + run.state.dropped) ** 2)
        feed_forward.check_run(self.verdict, self.fused, run)

    def through_bases(self, middle: Array) -> Array:
        """A circuit's amplitudes after the gates that end it on `row` and on `col`."""
        data = row, col = self.header["layout"]["row"], self.header["layout"]["col"]
        endings, spectrum = self.fused.endings, self.problem.spectrum
        # Routing may leave a part of a basis among the other gates.
        has_bases = "initial_layout" not in self.header and len(endings[1]) > len(col)
        has_bases &= not self.header["gradient"]
        if not (has_bases and spectrum and schmidt_input.is_diagonal(middle)):
            return basis_matrices.applied(
                endings[1], col, basis_matrices.applied(endings[0], row, middle).T
            ).T
        rank = len(spectrum.sigma)
        used = [max(rank, codes.max(initial=0) + 1) for codes in np.nonzero(middle)]
        left, right = map(basis_matrices.columns_of, endings, data, map(np.arange, used))
        sides = [left[:, :rank], right[:, :rank]]
        # Amplification undoes the preparation, which can then not be told from the other gates.
        if not self.header["settings"]["amplify"]:
            reference = Reference.of(self.problem)
            schmidt_input.check_input(self.verdict, self.header, self.fused, data, reference, sides)
        return np.asarray(left @ middle[: used[0], : used[1]] @ right.T)

    def columns(self, columns: list[int], branch: int) -> tuple[list[SparseVector], float]:
        """Some columns side by side, and the weight that they have in the input."""
        with _refusing_a_wide_spread():
            run, labels, scale = self._side_by_side(columns, branch)
            self.succeed(run, len(columns))
        state, row = run.state, self.header["layout"]["row"]
        vectors: list[SparseVector] = [{} for _ in columns]
        entries = state.read(labels).tolist(), state.read_wide(row), state.amplitudes.tolist()
        for label, index, amplitude in zip(*entries, strict=True):
            vectors[label][index] = scale * amplitude
        return vectors, scale**2 * len(columns)

    def combination(self, weights: SparseVector) -> SparseVector:
        """The columns are added up as soon as the last gate on `col` has passed."""
        row, col = self.header["layout"]["row"], self.header["layout"]["col"]
        if col and not starts_from_bell_pairs(self.header):
            # The state of stored data has no more amplitudes than entries, so it is held whole.
            run = Run(self.fused, State(self.program.width), feed_forward.outcomes(0))
            run.state.capacity, scale = _COLUMN_AMPLITUDES, 1.0
        else:
            run, _, scale = self._side_by_side(list(weights), 0)
        state, touched = run.state, set(col)
        ends = [i for i, step in enumerate(self.fused.steps, 1) if not touched.isdisjoint(step[1])]
        run.until(max(ends, default=0))
        state.settle()
        # Weight in a column that should be empty is kept, so that it shows.
        factors = [weights.get(column, 1) for column in state.read_wide(col or self.start)]
        state.amplitudes *= np.array(factors)
        state.forget([*col, *range(self.program.width, state.width)])
        self.succeed(run, state.weight() or 1)
        amplitudes = (scale * state.amplitudes).tolist()
        return dict(zip(state.read_wide(row), amplitudes, strict=True))

    def _side_by_side(self, columns: list[int], branch: int) -> tuple[Run, range, float]:
        """A run in which `col` has been settled, the qubits that number its columns, and the factor
        that gives their true amplitudes."""
        col = self.header["layout"]["col"]
        copies = range(self.program.width, self.program.width + len(col))
        wider = replace(self.program, width=copies.stop)
        codes = np.array(columns, object)
        state, labels = simulate.labelled(wider, copies if col else self.start, codes)
        state.capacity = _COLUMN_AMPLITUDES
        run = Run(self.fused, state, feed_forward.outcomes(branch))
        scale = choose_columns(run, self.fused.steps, dict(zip(col, copies, strict=True)))
        return run, labels, scale
