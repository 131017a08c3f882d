"""What a circuit is, how accurate it will be, and how its verification went."""

import itertools
from collections.abc import Sequence

from qsvtc.records import Report, ResolvedSettings
from qsvtc.summary.wording import chance_text, labelled, near_one
from qsvtc.verification.golden import Check
from qsvtc.verification.verdict import Verdict


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _design(settings: ResolvedSettings) -> str:
    counts = {
        "clock bit": settings["clock_bits"],
        "value bit": settings["value_bits"],
        "Newton step": settings["newton_steps"],
        "amplification round": settings["amplify"] or None,
    }
    parts = [_counted(count, noun) for noun, count in counts.items() if count is not None]
    if settings["window"]:
        parts.append(f"{settings['window']} window")
    if settings["alpha"]:
        parts.append(f"alpha {settings['alpha']:.6g}")
    elif settings["rotation"]:
        parts.append(f"rotation {settings['rotation']}")
    if settings["degree"]:
        parts.append(f"degree {settings['degree']}")
    if settings["shrink"] not in (None, "soft"):
        parts.append(f"shrink = {settings['shrink']}")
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
            near_one(x or 0)
            for x in (predicted["fidelity"], predicted["input_fidelity"], settings["fidelity"])
        ]
        lines.append(
            labelled("fidelity", "{} predicted; the input scores {}; target {}".format(*scores))
        )
        return [*lines, labelled("probability", chance_text(predicted["probability"] or 0))]
    if predicted["max_error"] is None:
        return [*lines, labelled("accuracy", "unknown, because the matrix failed its check")]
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


def verified(verdict: Verdict) -> list[str]:
    figures = []
    if verdict.fidelity is not None and verdict.probability is not None:
        figures += [
            f"fidelity {near_one(verdict.fidelity)}",
            f"probability {chance_text(verdict.probability)}",
        ]
    if verdict.max_error is not None:
        figures.append(f"error in y {verdict.max_error:.3g}")
    measured = f": simulated {', '.join(figures)}" if figures else ""
    outcome = labelled("verification", ("passed" if verdict else "FAILED") + measured)
    return [outcome, *(f"  {failure}" for failure in verdict.failures)]


def checked(check: Check, name: str) -> list[str]:
    if check.remark:
        return [labelled("check", f"{name} {check.remark}")]
    outcome = "matches" if check.passed else "DIFFERS from"
    return [labelled("check", f"{outcome} {name}"), *(f"  {line}" for line in check.differences)]
