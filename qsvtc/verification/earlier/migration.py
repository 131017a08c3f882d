"""Bring a stored file's header, and the problem that it promises to solve, to today's form."""

import copy
from dataclasses import replace
from functools import cached_property

from qsvtc.analysis.shrinkage import Shrinkage
from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.encodings.catalogue import block_encoding
from qsvtc.planning.goals import DEFAULT_TOLERANCE
from qsvtc.planning.loosening import as_loosened
from qsvtc.planning.task import Task
from qsvtc.records import Header

_MOST_TOLERANCE = 1 / 4
"""A circuit that does nothing could meet a tolerance above this fraction of y."""


class _ScaledInTheGap(Task):
    """Up to revision 2, errors were fractions of the largest y, even if that lay in the gap."""

    @cached_property
    def rule(self) -> Shrinkage:
        now, then = self._rule_on(None), self.rule_everywhere
        inflation = then.largest * then.unit / (now.largest * now.unit)
        tolerance = self.settings.tolerance or DEFAULT_TOLERANCE
        return then if inflation * tolerance <= _MOST_TOLERANCE else now


def as_promised(problem: Task, header: Header) -> Task:
    """A file may promise a narrower gap than its problem's, and is then held to that. Under a
    stated fidelity, which is checked by itself, it may promise y only up to an estimate of σ₁."""
    if header["revision"] <= 2:
        problem = replace(problem, as_earlier=True)
    ceiling = header["encoding"]["ceiling"]
    if not (ceiling and problem.settings.fidelity and ceiling > problem.tau):
        ceiling = None
    if ceiling != problem.ceiling:
        problem = replace(problem, ceiling=ceiling)
    gap = header["settings"]["gap"]
    if isinstance(gap, float) and 0 < gap < problem.settings.gap:
        problem = replace(problem, settings=replace(problem.settings, gap=gap))
    if header["revision"] <= 2 and problem.spectrum is None and problem.rule.gap:
        return _ScaledInTheGap.of(problem, problem.request)
    return as_loosened(problem, header)


def migrated(problem: Task, header: Header) -> Header:
    """With the entries that its revision lacked, and without any that then had another meaning."""
    header = copy.deepcopy(header)
    if header["revision"] == 1:
        # Only a Pauli sum without a clock had work qubits that return to 0 on success alone.
        if header["output"]["matrix"] == "pauli" and not header["layout"]["clock"]:
            header["postselected"] = block_encoding(problem.matrix, TWO_QUBIT).ancillas
        in_schmidt_form = problem.spectrum and not header["postselected"]
        header["encoding"]["kind"] = "schmidt" if in_schmidt_form else "block"
    if header["revision"] <= 2:
        # This was the figure of an ideal circuit, and not the file's own.
        header["predicted"]["top_probability"] = None
    return header


def marks_its_parts(header: Header) -> bool:
    return header["revision"] >= 3
