"""Reports and results as text for people."""

import itertools
import math
import sys
from collections.abc import Iterable, Mapping, Sequence

from qsvtc import progress
from qsvtc.backend.report import Report
from qsvtc.results.decode import Decoded
from qsvtc.verification.verify import Verdict


def say(lines: Iterable[str]) -> None:
    progress.show("")
    if sys.stderr:
        sys.stderr.write("".join(f"{line}\n" for line in lines))


def labelled(label: str, text: str) -> str:
    return f"{label:13}{text}"


def _near_one(value: float) -> str:
    """Six decimals, or more if that is where it differs from 1."""
    digits = 6 if value > 1 - 1e-12 else max(6, 1 - math.floor(math.log10(1 - value)))
    return f"{value:.{digits}f}"


def _chance(value: float) -> str:
    return f"{value:.6f}" if value >= 1e-3 else f"{value:.3e}"


def _design(settings: Report) -> str:
    counted = {"clock_bits": "clock bit", "value_bits": "value bit", "newton_steps": "Newton step"}
    counted |= {"amplify": "amplification round"} if settings["amplify"] else {}
    parts = [
        f"{count} {noun}" + "s" * (count != 1)
        for name, noun in counted.items()
        if (count := settings[name]) is not None
    ]
    forms = {"window": "{} window", "alpha": "alpha {:.6g}", "degree": "degree {}"}
    parts += [form.format(settings[name]) for name, form in forms.items() if settings[name]]
    return f"{settings['method']}: {', '.join(parts)}"


def _ranges(bits: Sequence[int]) -> str:
    runs = [
        [b for _, b in run]
        for _, run in itertools.groupby(enumerate(sorted(bits)), lambda p: p[1] - p[0])
    ]
    return ", ".join(str(run[0]) + f"-{run[-1]}" * (len(run) > 1) for run in runs)


def accuracy(report: Report) -> list[str]:
    settings, predicted = report["settings"], report["predicted"]
    lines = [labelled("method", _design(settings))]
    if predicted["fidelity"] is not None:
        scores = [
            _near_one(x)
            for x in (predicted["fidelity"], predicted["input_fidelity"], settings["fidelity"])
        ]
        lines.append(
            labelled("fidelity", "{} predicted; the input scores {}; target {}".format(*scores))
        )
        return [*lines, labelled("probability", _chance(predicted["probability"]))]
    lines.append(labelled("error in y", f"{predicted['max_error']:.3g} at most"))
    if factor := predicted["success_factor"]:
        lines.append(
            labelled("probability", f"depends on the state; the amplitude is {factor:.6g} y")
        )
    return lines


def compiled(report: Report) -> list[str]:
    cost = report["resources"]
    size = (
        f"{cost['qubits']:,} qubits, {cost['gates']:,} gates, depth {cost['depth']:,}; "
        f"{cost['toffoli']:,} Toffolis, {cost['two_qubit_gates']:,} two-qubit gates in all"
    )
    lines = [*accuracy(report), labelled("size", size)]
    places, unit = (report["bits"], "bit") if report["bits"] else (report["layout"], "qubit")
    if places.get("flag"):
        zeros = [i for name in ("clock", "value", "work") for i in places.get(name, [])]
        text = f"{unit} {places['flag'][0]} (flag) is 1"
        if zeros:
            many = len(zeros) > 1
            text += f" and {unit}{'s' * many} {_ranges(zeros)} {'are' if many else 'is'} 0"
        data = [f"{name} is {_ranges(places[name])}" for name in ("row", "col") if places.get(name)]
        lines.append(labelled("success", "; ".join([text, *data])))
    return lines


def notes(remarks: Iterable[str]) -> list[str]:
    return [text if text.startswith("warning:") else f"note: {text}" for text in remarks]


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
        for first, *rest in rows
    ]


def _count(counts: Report, name: str) -> str:
    return "<= " * (name in counts["upper_bounds"]) + f"{counts[name]:,}"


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
        *_table(rows),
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
            chance = predicted["top_probability"]
            accuracy = f"{predicted['max_error']:.3g}"
        else:
            chance, accuracy = predicted["probability"], _near_one(predicted["fidelity"])
        gates, price = _count(cost, "two_qubit_gates"), cost["two_qubit_gates"] / chance
        rows.append([name, str(cost["qubits"]), gates, _chance(chance), accuracy, f"{price:,.0f}"])
        remarks += [f"{name} misses the target accuracy"] * (predicted["meets_target"] is False)
    return _table(rows) + [""] * bool(remarks) + remarks


def verified(verdict: Verdict) -> list[str]:
    figures = []
    if verdict.fidelity is not None and verdict.probability is not None:
        figures += [
            f"fidelity {_near_one(verdict.fidelity)}",
            f"probability {_chance(verdict.probability)}",
        ]
    if verdict.max_error is not None:
        figures.append(f"error in y {verdict.max_error:.3g}")
    measured = f": simulated {', '.join(figures)}" if figures else ""
    outcome = labelled("verification", ("passed" if verdict else "FAILED") + measured)
    return [outcome, *(f"  {failure}" for failure in verdict.failures)]


def decoded(result: Decoded) -> list[str]:
    low, high = result.interval
    predicted = result.predicted_probability
    rate = f"{result.probability:.4f} (95% interval {low:.4f} to {high:.4f})"
    distance = (
        f"{result.distance:.4f}; shot noise alone would give {result.shot_noise_distance:.4f}"
    )
    return [
        labelled("shots", f"{result.successes:,} of {result.shots:,} succeeded"),
        labelled(
            "success rate", rate + ("" if predicted is None else f"; predicted {predicted:.4f}")
        ),
        labelled("estimate", "S, with signs" if result.signed else "|S|, entry by entry"),
        labelled("distance", f"{distance} (relative to the exact answer)"),
        *notes(result.notes),
    ]
