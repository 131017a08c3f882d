"""The tables of `estimate`."""

from collections.abc import Mapping

from qsvtc.records import Counts, Report
from qsvtc.summary.circuit import accuracy
from qsvtc.summary.wording import chance_text, near_one, table


def _count(counts: Counts, name: str) -> str:
    figure = f"{counts.get(name):,}"
    return f"<= {figure}" if name in counts["upper_bounds"] else figure


def estimated(report: Report) -> list[str]:
    cost = report["resources"]
    names = ("qubits", "toffoli", "two_qubit_gates", "rotations", "t_count")
    rows = [["stage", "qubits", "Toffolis", "two-qubit gates", "rotations", "T count"]]
    for stage, counts in [*cost["stages"].items(), ("total", cost)]:
        rows.append([stage, *(_count(counts, name) for name in names)])
    assumed = cost["t_count_assumptions"]
    return [
        *accuracy(report),
        "",
        *table(rows),
        "",
        "<= marks an upper bound; other counts are exact. A Toffoli counts as 6 two-qubit gates.",
        f"T count: {assumed['t_per_toffoli']} a Toffoli and {assumed['t_per_rotation']} a "
        f"rotation, for a total rotation error of {assumed['total_rotation_error']:g}.",
    ]


def compared(reports: Mapping[str, Report | str]) -> list[str]:
    rows = [["method", "qubits", "two-qubit gates", "probability", "fidelity", "gates per success"]]
    remarks = []
    for name, report in reports.items():
        if isinstance(report, str):
            remarks.append(f"{name} does not apply: {report}")
            continue
        cost, predicted = report["resources"], report["predicted"]
        if predicted["fidelity"] is None:
            rows[0][3:5] = "probability at sigma_1", "error in y"
            chance = predicted["top_probability"] or 1
            accuracy = f"{predicted['max_error']:.3g}"
        else:
            chance, accuracy = predicted["probability"] or 1, near_one(predicted["fidelity"])
        gates, price = _count(cost, "two_qubit_gates"), cost["two_qubit_gates"] / chance
        rows.append(
            [name, str(cost["qubits"]), gates, chance_text(chance), accuracy, f"{price:,.0f}"]
        )
        remarks += [f"{name} misses the target accuracy"] * (predicted["meets_target"] is False)
    return table(rows) + [""] * bool(remarks) + remarks
