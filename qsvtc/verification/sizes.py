"""Whether an emitted circuit can be simulated, judged from its header before it is read."""

from qsvtc.arrays import qubits_for
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.simulation import capacity
from qsvtc.verification.ancillas import in_schmidt_form, postselected

_QUICK_WORK = 3e9
"""Amplitudes times passes: about a minute. Past it, a circuit that can be sampled should be."""
_PASSES_PER_CALL = 50
"""One call of a block encoding, with its reflection, takes about as long as so many passes."""


def check_whole(problem: Problem, header: Header, text: str = "") -> None:
    """Refuse a circuit that is too big to simulate whole."""
    capacity.check_size(_size(problem, header, text))


def fits_whole(problem: Problem, header: Header) -> bool:
    """Whether `success_branch` would take no more than about a minute."""
    size = _size(problem, header)
    return size.row + size.col <= capacity.MAX_DATA_BITS and not size.excess(_QUICK_WORK)


def _size(problem: Problem, header: Header, text: str = "") -> capacity.Size:
    row, col, clock = (len(header["layout"][name]) for name in ("row", "col", "clock"))
    emit, settings = header["output"]["emit"], header["settings"]
    if emit == "arithmetic":
        # It has no flag, which `Size` counts.
        return capacity.Size(row=0, col=0, index=0, clock=clock, select=-1, passes=0)
    if emit == "operator":
        col = row
    select = postselected(problem, header)
    if problem.spectrum and in_schmidt_form(problem, header):
        index = row if emit == "operator" else qubits_for(len(problem.spectrum.sigma))
        return capacity.Size(row, col, index, clock, select, passes=0)
    calls = 0
    if select:
        # A walk takes two calls a step, and phase estimation is undone.
        attempt = 4 << clock if clock else settings["degree"] or 0
        calls = attempt * (2 * settings["amplify"] + 1)
    rotations = text.count("(") - text.count("if (")
    return capacity.Size(
        row, col, row + col, clock, select, max(_PASSES_PER_CALL * calls, rotations)
    )
