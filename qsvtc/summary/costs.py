"""The tables of `estimate`."""

import textwrap
from collections.abc import Mapping
from typing import Any, NamedTuple

from qsvtc.backend.targets import TARGETS
from qsvtc.figures import at_most
from qsvtc.records import Counts, PhysicalCost, Report, Resources
from qsvtc.summary.answer_lines import total_lines
from qsvtc.summary.compiling import accuracy
from qsvtc.summary.wording import chance_text, duration, labelled, near_one, table

_COLUMNS = {
    "qubits": "qubits",
    "toffoli": "Toffolis",
    "two_qubit_gates": "two-qubit gates",
    "rotations": "rotations",
    "t_count": "T count",
}
_CLIFFORD_T_COLUMNS = {
    "qubits": "qubits",
    "ands": "ANDs",
    "toffoli": "other Toffolis",
    "rotations": "rotations",
    "rotation_t_count": "T in rotations",
    "t_count": "T count",
}
_LINE_WIDTH = 100
_UNKNOWN = "unknown"


def _count(counts: Counts, name: str) -> str:
    figure = f"{counts.get(name):,}"
    if name in counts.get("estimates", ()):
        return f"~{figure}"
    return f"<= {figure}" if name in counts.get("upper_bounds", ()) else figure


def _fault_tolerant(report: Report) -> bool:
    return TARGETS[report["output"]["target"]].fault_tolerant


def estimated(report: Report) -> list[str]:
    cost = report["resources"]
    columns, legend = _COLUMNS, _formula_legend
    if _fault_tolerant(report):
        columns, legend = _CLIFFORD_T_COLUMNS, _clifford_t_legend
    rows = [["stage", *columns.values()]]
    for stage, counts in [*cost["stages"].items(), ("total", cost)]:
        rows.append([stage, *(_count(counts, name) for name in columns)])
    lines = [*accuracy(report), "", *table(rows), "", *legend(cost)]
    if budgets := report.get("budgets"):
        rows = [[f"{each['qubits']:,}", f"~{each['t_count']:,}"] for each in budgets]
        lines += ["", *table([["max_qubits", "T count"], *rows])]
    if physical := report.get("physical"):
        lines += ["", *_physical(physical)]
    if total := total_lines(report):
        lines += ["", *total]
    return lines


def _formula_legend(cost: Resources) -> list[str]:
    assumed = cost["t_count_assumptions"]
    return [
        "<= marks an upper bound; other counts are exact. A Toffoli counts as 6 two-qubit gates.",
        f"T count: {assumed['t_per_toffoli']} a Toffoli and {assumed['t_per_rotation']} a "
        f"rotation, for a total rotation error of {assumed['total_rotation_error']:g}.",
        "That is a formula; `--target clifford_t` counts the gates of a file that can be written.",
    ]


def _clifford_t_legend(cost: Resources) -> list[str]:
    assumed = cost["t_count_assumptions"]
    lines = ["~ marks an estimate; other counts are exact."]
    if cost["ands"]:
        undoing = "its undoing counts among the other Toffolis"
        if cost["measurements"]:
            undoing = "a measurement undoes it"
        lines.append(f"An AND takes {assumed['t_per_and']} T, and {undoing}.")
    if cost["toffoli"]:
        paired = cost["paired_toffoli"]
        lines.append(
            f"Of the other Toffolis, {paired:,} take {assumed['t_per_paired_toffoli']} T and "
            f"{cost['toffoli'] - paired:,} take {assumed['t_per_toffoli']}."
        )
    if cost["rotations"]:
        lines.append(
            f"A rotation takes about {assumed['t_per_rotation']} T, for a total rotation error of "
            f"at most {at_most(assumed['total_rotation_error'])}."
        )
    return lines


def _physical(cost: PhysicalCost) -> list[str]:
    size = f"about {cost['qubits']:,} qubits, and {duration(cost['seconds'])} for one run"
    if len(cost["options"]) > 1:
        quickest = cost["options"][-1]
        size += f"; or at the quickest {quickest['qubits']:,} and {duration(quickest['seconds'])}"
    label = labelled("model", "")
    model = textwrap.wrap(
        cost["model"], _LINE_WIDTH, initial_indent=label, subsequent_indent=" " * len(label)
    )
    return [labelled("physical", size), *model]


class _Outcome(NamedTuple):
    """The chance that a circuit succeeds, and its accuracy as text. `mark` is ~ on estimates."""

    chance: float | None
    accuracy: str
    mark: str = ""


def _on_the_state(report: Report) -> _Outcome | None:
    predicted = report["predicted"]
    if predicted["fidelity"] is not None:
        return _Outcome(predicted["probability"], near_one(predicted["fidelity"]))
    sampled: Any = report.get("estimated")
    if sampled:
        return _Outcome(sampled["probability"], near_one(sampled["fidelity"]), "~")
    return None


def _at_the_top(report: Report) -> _Outcome:
    predicted = report["predicted"]
    if predicted["max_error"] is None:
        return _Outcome(None, _UNKNOWN)
    chance = predicted["top_probability"] if report["layout"]["flag"] else 1.0
    return _Outcome(chance, at_most(predicted["max_error"]))


def compared(reports: Mapping[str, Report | str]) -> list[str]:
    """One row for each method, with its cost per success in the unit that matters to the user."""
    planned = [report for report in reports.values() if not isinstance(report, str)]
    on_state = all(map(_on_the_state, planned))
    in_t = any(_fault_tolerant(r) or r["settings"]["cost"] == "t" for r in planned)
    key, unit = ("t_count", "T") if in_t else ("two_qubit_gates", "gates")
    scores = ["probability", "fidelity"] if on_state else ["probability at sigma_1", "error in y"]
    rows = [["method", "qubits", _COLUMNS[key], *scores, f"{unit} per success"]]
    remarks = []
    for name, report in reports.items():
        if isinstance(report, str):
            remarks.append(f"{name} does not apply: {report}")
            continue
        outcome = _on_the_state(report) if on_state else None
        rows.append([name, *_cells(report["resources"], key, outcome or _at_the_top(report))])
        if report["predicted"]["meets_target"] is False:
            remarks.append(f"{name} misses the target accuracy")
    if any(cell.startswith("~") for row in rows for cell in row):
        remarks.append("~ marks an estimate")
    if in_t and not any(map(_fault_tolerant, planned)):
        remarks.append("the T count is a formula; `--target clifford_t` counts that of a file")
    return [*table(rows), "", *remarks] if remarks else table(rows)


def _cells(cost: Resources, key: str, outcome: _Outcome) -> list[str]:
    chance = price = _UNKNOWN
    if outcome.chance is not None:
        chance, price = outcome.mark + chance_text(outcome.chance), "never"
    if outcome.chance:
        gates = cost["t_count"] if key == "t_count" else cost["two_qubit_gates"]
        mark = "~" if key in cost.get("estimates", ()) else outcome.mark
        price = f"{mark}{gates / outcome.chance:,.0f}"
    return [str(cost["qubits"]), _count(cost, key), chance, outcome.mark + outcome.accuracy, price]
