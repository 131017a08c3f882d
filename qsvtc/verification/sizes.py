"""Whether an emitted circuit can be simulated, judged from its header before it is read."""

from dataclasses import replace

from qsvtc.arrays import qubits_for
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation import capacity

_QUICK_WORK = 3e9
"""Amplitudes times passes: about a minute. Past it, a circuit that can be sampled should be."""
_QUICKER_THAN_PARTS = 3e8
"""A few seconds, which is about the least that verification by parts takes."""
_PASSES_PER_VALUE = 100
"""The clock and the arithmetic take about so many passes for each singular value."""
_SLOT_BITS = 2
"""A list of slots is less than four times as long as that of the entries."""
_PASSES_PER_CALL = 50
"""One call of a block encoding, with its reflection, takes about as long as so many passes."""


def check_whole(problem: Task, header: Header, text: str = "") -> None:
    """Refuse a circuit that is too big to simulate whole."""
    capacity.check_size(_size(problem, header, text))


def fits_whole(problem: Task, header: Header, work: float = _QUICK_WORK) -> bool:
    """Whether `success_branch` would take no more than that work."""
    size = _size(problem, header)
    return size.row + size.col <= capacity.MAX_DATA_BITS and not size.excess(work)


def is_quick_whole(problem: Task, header: Header) -> bool:
    """Whether to prefer the whole to the parts. On an unknown spectrum only the whole gives a
    fidelity and a matrix, which is worth a longer wait. Only the parts show every word of a
    lookup, however little it weighs."""
    if header["gradient"] and problem.spectrum:
        return False
    return fits_whole(problem, header, _QUICKER_THAN_PARTS if problem.spectrum else _QUICK_WORK)


def check_parts(problem: Task, header: Header) -> None:
    """Refuse a clock too wide to simulate on the singular values that must be tried."""
    size, encoding = _size(problem, header), header["encoding"]
    if encoding["kind"] == "schmidt" and not problem.request.input.prepared:
        # An operator in Schmidt form is written out.
        capacity.check_data(size.row, size.row - 1)
    each = replace(
        size,
        row=0,
        col=0,
        index=0,
        select=tested_qubits(header) + bool(encoding["ancillas"]),
        passes=0,
    )
    if problem.spectrum and not header["polynomial"]:
        each = replace(each, passes=_PASSES_PER_VALUE * len(problem.spectrum.sigma))
    capacity.check_size(each)


def further_qubits(header: Header) -> int:
    """The qubits beyond `row` on which the block encoding of a wide matrix acts."""
    if not header["encoding"]["scale"] or header["encoding"]["squared"]:
        return 0
    return max(qubits_for(max(header["shape"])) - len(header["layout"]["row"]), 0)


def tested_qubits(header: Header) -> int:
    """The width of the inequality test: the postselected qubits that are not the encoding's."""
    encoding = header["encoding"]
    own = (encoding["ancillas"] or 0) + further_qubits(header) + (encoding["state_ancillas"] or 0)
    return max((header["postselected"] or 0) - own, 0)


def _size(problem: Task, header: Header, text: str = "") -> capacity.Size:
    row, col, clock = (len(header["layout"][name]) for name in ("row", "col", "clock"))
    settings = header["settings"]
    if not problem.request.whole:
        # It has no flag, which `Size` counts.
        return capacity.Size(row=0, col=0, index=0, clock=clock, select=-1, passes=0)
    if not problem.request.input.prepared:
        col = row
    select = header["postselected"] or 0
    if header["gradient"]:
        # The slots of sparse data follow from the indices, and add no amplitudes.
        select = min(select, max(row, col) + _SLOT_BITS + tested_qubits(header))
    if header["gradient"] and "initial_layout" in header:
        # Its additions cannot be told apart, so the gradient is in superposition too.
        select += len(header["gradient"])
    if problem.spectrum and header["encoding"]["kind"] == "schmidt":
        index = (
            row if not problem.request.input.prepared else qubits_for(len(problem.spectrum.sigma))
        )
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
