"""Run an emitted text as its header lays it out, and keep the branch in which it succeeds."""

import math
from collections.abc import Sequence

import numpy as np

from qsvtc.ir import Array, qubits_for
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.simulation import simulate
from qsvtc.simulation.reader import Program
from qsvtc.simulation.state import State
from qsvtc.simulation.swaps import without_swaps
from qsvtc.verification.ancillas import in_schmidt_form, postselected
from qsvtc.verification.sections import split_bases
from qsvtc.verification.verdict import Verdict


def check_size(problem: Problem, header: Header, text: str = "") -> None:
    """Refuse a circuit that is too big to simulate. Its text, if there is one yet, tells more."""
    select = postselected(problem, header)
    rank = (
        len(problem.spectrum.sigma)
        if problem.spectrum and in_schmidt_form(problem, header)
        else None
    )
    turns = sum("(" in line for line in split_bases(text)[0])
    simulate.check_size(header["layout"], header["output"]["emit"], rank, select, turns)


def check_wiring(verdict: Verdict, program: Program, header: Header) -> bool:
    """Whether the qubits and measurements are those that the header describes."""
    layout, bits = header["layout"], header["bits"]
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


def unrouted(program: Program, header: Header, register: str) -> tuple[Program, list[int]]:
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
    restored = {*layout["value"], *layout["work"][postselected(problem, header) :]}
    inputs = state.rows
    verdict.leak = simulate.succeed(program, state, wanted, restored) / inputs
    verdict.require(
        verdict.leak < 1e-12, f"`value` or `work` is not 0, with weight {verdict.leak:.3g}"
    )


def success_branch(verdict: Verdict, problem: Problem, program: Program, header: Header) -> Array:
    """The successful amplitudes on the padded `row` and `col`; for an operator, its block."""
    (program, start), layout = unrouted(program, header, "row"), header["layout"]
    state = State(program.width)
    columns: Sequence[int] = layout["col"]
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
