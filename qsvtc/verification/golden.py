"""Hold a stored output against a new one: strictly within a revision, and by meaning across two."""

from dataclasses import dataclass, field

from qsvtc.backend.header import read_header
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.planning.task import Task
from qsvtc.records import Header, Report
from qsvtc.simulation.conversion import MAX_STEPS
from qsvtc.simulation.reader import load_circuit, read_program
from qsvtc.verification import lines
from qsvtc.verification.earlier.objections import objections, two_qubit_gates
from qsvtc.verification.verify import Judge


@dataclass(frozen=True)
class Check:
    """`differences` are the reasons to fail, as lines to show. `remark` is set when a file of an
    earlier revision passes, and follows the file's name."""

    differences: list[str] = field(default_factory=list)
    remark: str | None = None

    @property
    def passed(self) -> bool:
        return not self.differences


def check(problem: Task, stored: Source, fresh: Source, report: Report, judge: Judge) -> Check:
    if stored.text == fresh.text:
        return Check()
    try:
        return _compare(problem, stored, fresh, report, judge)
    except QsvtcError as error:
        place = f" (line {error.span.line})" if error.span and error.span.source is stored else ""
        return Check([f"the stored file cannot be read{place}: {error.cause}"])


def _compare(problem: Task, stored: Source, fresh: Source, report: Report, judge: Judge) -> Check:
    header, revision = read_header(stored), report["revision"]
    if header and header["revision"] > revision:
        return Check([f"it is of revision {header['revision']}, after this release's {revision}"])
    if header is None or header["revision"] == revision:
        hints = _other_target(header, report) if header else []
        header = read_header(fresh)
        assert header is not None
        differences = lines.differences(problem, stored, fresh, header)
        if not differences:
            # Comparing lines forgives more than a parser does.
            _parse(stored, report)
        return Check(differences + hints if differences else [])
    old_gates = two_qubit_gates(read_program(stored))
    if differences := objections(problem, stored, header, fresh, report, judge):
        return Check(differences)
    return Check(
        remark=f"is of revision {header['revision']} and still right; this release writes another "
        f"circuit (revision {revision}), with {report['resources']['two_qubit_gates']:,} two-qubit "
        f"gates against the stored {old_gates:,}"
    )


def _other_target(header: Header, report: Report) -> list[str]:
    then, now = brief(header["output"]["target"]), report["output"]["target"]
    return [] if then == now else [f"it is for the target `{then}`; add --target {then}"]


def _parse(stored: Source, report: Report) -> None:
    """The simulator's reader is far quicker on a long text, but it expands every definition."""
    if report["resources"]["gates"] <= MAX_STEPS:
        read_program(stored)
    else:
        load_circuit(stored)
