"""What the answer is, and what reading it costs in all."""

from qsvtc.backend.targets import TARGETS
from qsvtc.figures import at_most
from qsvtc.question import NUMBERS, WHOLE
from qsvtc.records import Report
from qsvtc.summary.wording import duration, give_or_take, labelled

_NAMED_POWERS = {"trillion": 1e12, "billion": 1e9, "million": 1e6}
_LARGEST_NAMED = 1e15


def _about(count: float) -> str:
    count = float(f"{count:.3g}")
    if count >= _LARGEST_NAMED:
        return f"{count:.3g}"
    for name, power in _NAMED_POWERS.items():
        if count >= power:
            return f"{count / power:.3g} {name}"
    return f"{count:,.0f}"


def answer_lines(report: Report) -> list[str]:
    entry = report["answer"]
    if entry["kind"] == WHOLE.kind:
        return []
    if entry["kind"] not in NUMBERS:
        text = f"{entry['kind']}, which is one attempt's amplitudes times {entry['scale']:.6g}"
    elif entry["value"] is None:
        text = f"{entry['kind']}, which cannot be predicted for a matrix of this size"
    else:
        text = f"{entry['kind']}, {'estimated' if report['estimated'] else 'predicted'} at "
        text += f"{entry['value']:.6g}"
        if sampled := report["estimated"]:
            text += f", {give_or_take(sampled)}"
        if entry["error"] is not None:
            bound = "about" if report["estimated"] else "at most"
            text += f"; the circuit's own error is {bound} {at_most(entry['error'], 2)}"
            if report["predicted"]["synthesis_error"]:
                text += ", before its rotations are approximated"
    return [labelled("answer", text)]


def total_lines(report: Report, scheduled: bool = False) -> list[str]:
    total, schedule = report["total"], report.get("schedule")
    if total is None:
        return []
    is_in_t = (
        TARGETS[report["output"]["target"]].fault_tolerant or report["settings"]["cost"] == "t"
    )
    gates = (
        f"{_about(total['t_count'])} T"
        if is_in_t
        else f"{_about(total['two_qubit_gates'])} two-qubit"
    )
    text = f"about {_about(total['shots'])} shots"
    if total["circuits"] > 1:
        text += f" of {total['circuits']} circuits (--signs)"
    text += (
        f" and {gates} gates read the answer to {100 * (report['settings']['precision'] or 0):g}%"
    )
    if total["entries_unknown"]:
        text += ", if all its entries are of about one size"
    if "seconds" in total:
        text += f", in {duration(total['seconds'])}"
    if schedule and not scheduled and 2 * schedule["attempts"] < total["shots"]:
        text += f"; --schedule takes {total['shots'] / schedule['attempts']:,.0f}× fewer calls"
    lines = [labelled("total", text)]
    if schedule and scheduled:
        text = f"or {schedule['shots']:,} shots of this circuit and of each of "
        text += f"{len(schedule['rounds'])} more, with `amplify` up to {max(schedule['rounds'])}: "
        lines.append(labelled("schedule", f"{text}{_about(schedule['attempts'])} attempts in all"))
    return lines
