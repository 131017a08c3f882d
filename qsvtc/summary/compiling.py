"""What a circuit is, how accurate it will be, and how its verification went."""

import itertools
import math
from collections.abc import Sequence

from qsvtc.analysis.shrinkage import NAMED_RULES
from qsvtc.analysis.spectrum import state_angle
from qsvtc.backend.targets import find_target
from qsvtc.figures import at_least, at_most
from qsvtc.question import VECTORS, WITH_OWN_RULE
from qsvtc.records import Prediction, Report
from qsvtc.summary.answer_lines import answer_lines, total_lines
from qsvtc.summary.wording import chance_text, decimals_near_one, give_or_take, labelled, near_one
from qsvtc.verification.golden import Check
from qsvtc.verification.verdict import Judgement

_WITH_DERIVED_RULE = (*WITH_OWN_RULE, "nuclear_norm")


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _design(report: Report) -> str:
    settings = report["settings"]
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
    if (
        settings["shrink"] not in (None, "soft")
        and report["answer"]["kind"] not in _WITH_DERIVED_RULE
    ):
        parts.append(f"shrink = {settings['shrink']}")
    return f"{settings['method']}: {', '.join(parts)}"


def _ranges(bits: Sequence[int]) -> str:
    runs = [
        [b for _, b in run]
        for _, run in itertools.groupby(enumerate(sorted(bits)), lambda p: p[1] - p[0])
    ]
    return ", ".join(str(run[0]) + f"-{run[-1]}" * (len(run) > 1) for run in runs)


def accuracy(report: Report) -> list[str]:
    lines = [labelled("method", _design(report)), *_encoding(report)]
    if (kept := report["kept"]) is not None:
        text = f"{kept:,} of {min(report['shape']):,} singular values, those above tau = "
        lines.append(labelled("kept", f"{text}{report['tau']:.6g}"))
    predicted = report["predicted"]
    lines += answer_lines(report)
    if predicted["fidelity"] is not None:
        scores = _scores(predicted["fidelity"], "predicted", predicted["input_fidelity"], report)
        lines += [scores, labelled("probability", chance_text(predicted["probability"] or 0))]
    elif predicted["max_error"] is None:
        lines.append(labelled("accuracy", "unknown, because the matrix failed its check"))
    else:
        lines += _accuracy_in_y(report, predicted["max_error"])
    lines += _rounding(report)
    if error := predicted["synthesis_error"]:
        lines.append(labelled("rotations", _rotations(error, predicted)))
    return lines


def _rounding(report: Report) -> list[str]:
    bits, bound = len(report["gradient"]), report["predicted"]["rounding_error"]
    if draw := report["encoding"]["draw_bits"]:
        text = f"weights to {draw} bits for alias sampling"
    elif bits:
        text = f"angles to {bits} bits for a phase gradient"
    else:
        return []
    if bound is None:
        return [labelled("rounding", f"{text}, which the figures above include")]
    return [labelled("rounding", f"{text}; {_rotations(bound, report['predicted'])}")]


def _rotations(error: float, predicted: Prediction) -> str:
    text = f"within {at_most(error)} in operator norm"
    if predicted["max_error"] is not None:
        return f"{text}, which the error in y includes"
    if predicted["fidelity"] is None or not predicted["probability"]:
        return text
    both = (predicted["synthesis_error"] or 0) + (predicted["rounding_error"] or 0)
    drift = math.asin(min(both / math.sqrt(predicted["probability"]), 1))
    floor = math.cos(state_angle(1 - predicted["fidelity"]) + drift)
    shown = at_least(max(floor, 0), decimals_near_one(floor))
    return f"{text}, so the gates have a fidelity of at least {shown}"


def _encoding(report: Report) -> list[str]:
    encoding = report["encoding"]
    if encoding["scale"] is None:
        return []
    ancillas = _counted(encoding["ancillas"] or 0, "ancilla")
    text = f"block, with the scale {encoding['scale']:.6g} and {ancillas}"
    return [labelled("encoding", f"{text}; {encoding['queries']:,} calls an attempt")]


def _scores(fidelity: float, how: str, untouched: float | None, report: Report) -> str:
    text = f"{near_one(fidelity)} {how}; the input scores {near_one(untouched or 0)}"
    if target := report["settings"]["fidelity"]:
        text += f"; target {near_one(target)}"
    return labelled("fidelity", text)


def _accuracy_in_y(report: Report, error: float) -> list[str]:
    """Without a known state."""
    settings, predicted, sampled = report["settings"], report["predicted"], report["estimated"]
    text = f"{at_most(error)} at most"
    if settings["shrink"] not in NAMED_RULES:
        text += ", as a fraction of the largest y if that exceeds 1"
    if ceiling := report["encoding"]["ceiling"]:
        text += f", up to σ = {ceiling:.4g}, which σ₁ is estimated to be below"
    if settings["gap"]:
        text += f", outside a gap of {settings['gap']:.3g} tau on each side of tau"
    lines = [labelled("error in y", text)]
    if sampled:
        how = f"estimated from {_counted(sampled['samples'], 'vector')}"
        chance = f"{sampled['probability']:.3g} estimated, {give_or_take(sampled)}"
        if report["answer"]["kind"] not in VECTORS:
            chance += f"; σ₁ is about {sampled['sigma_1']:.4g}"
        scores = _scores(sampled["fidelity"], how, sampled["input_fidelity"], report)
        return [*lines, scores, labelled("probability", chance)]
    if predicted["top_probability"] is not None:
        text = f"depends on the state; the amplitude is {predicted['success_factor']:.6g} y"
        if any("bound on σ₁" in assumed for assumed in report["assumptions"]):
            text += f", so {at_most(predicted['top_probability'])} at best, if σ₁ reaches its bound"
        lines.append(labelled("probability", text))
    return lines


def compiled(report: Report, scheduled: bool = False) -> list[str]:
    cost = report["resources"]
    size = (
        f"{cost['qubits']:,} qubits, {cost['gates']:,} gates, depth {cost['depth']:,}; "
        f"{cost['toffoli']:,} Toffolis, {cost['two_qubit_gates']:,} two-qubit gates in all"
    )
    lines = [*accuracy(report), labelled("size", size)]
    if expected := report["expected"]:
        text = f"a distance of about {expected['distance']:.2g} on {report['output']['device']}, "
        text += "estimated from its error rates; doing nothing would score "
        lines.append(labelled("expected", f"{text}{expected['input_distance']:.2g}"))
    if find_target(report["output"]["target"]).fault_tolerant:
        parts = f"{cost['ands']:,} ANDs and {cost['rotations']:,} rotations"
        lines.append(labelled("T gates", f"{cost['t_count']:,} in the text; {parts}"))
    lines += total_lines(report, scheduled)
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


def verified(verdict: Judgement) -> list[str]:
    figures = []
    if verdict.fidelity is not None and verdict.probability is not None:
        figures += [
            f"fidelity {near_one(verdict.fidelity)}",
            f"probability {chance_text(verdict.probability)}",
        ]
    if verdict.answer is not None:
        figures.append(f"answer {verdict.answer:.6g}")
    if verdict.max_error is not None:
        figures.append(f"error in y {verdict.max_error:.3g}")
    way = ": simulated"
    if verdict.by == "parts":
        way = " by parts:"
    elif verdict.columns and verdict.deviation is not None:
        figures = [
            f"only {_counted(len(verdict.columns), 'sampled column')}, gate by gate, within "
            f"{at_most(verdict.deviation, 1)} of the prediction"
        ]
    measured = f"{way} {', '.join(figures)}" if figures else ""
    outcome = labelled("verification", ("passed" if verdict else "FAILED") + measured)
    shown = [labelled("shown", verdict.shown)] if verdict and verdict.shown else []
    return [outcome, *shown, *(f"  {failure}" for failure in verdict.failures)]


def checked(check: Check, name: str) -> list[str]:
    if check.remark:
        return [labelled("check", f"{name} {check.remark}")]
    outcome = "matches" if check.passed else "DIFFERS from"
    return [labelled("check", f"{outcome} {name}"), *(f"  {line}" for line in check.differences)]
