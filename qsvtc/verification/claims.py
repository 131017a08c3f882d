"""Hold what a file's header says against the problem, and against the text below it."""

import copy
import math
import re
from collections.abc import Iterator

import numpy as np

from qsvtc.analysis.amplification import amplified, unamplified
from qsvtc.analysis.spectrum import state_angle
from qsvtc.backend.header import read_header
from qsvtc.backend.targets import TARGETS
from qsvtc.diagnostics import Source, brief
from qsvtc.planning import goals, loosening, requirements
from qsvtc.planning.task import Task
from qsvtc.question import VECTORS
from qsvtc.records import Header, OutputForm
from qsvtc.settings import Settings
from qsvtc.verification.rounded import held_matrices

WRONG_SCALE = "the scale of the header's `answer` is not that of the circuit"
_SAME_FIGURE = 1e-8
"""A header keeps 12 digits, and machines agree on about 10."""
_HEADER_DIGITS = 1e-11
_SAME_SPECTRUM = 1e-7
_BETWEEN_SAMPLES = 0.05
"""The peak of a user's rule may lie this much above the highest of a goal's samples."""
_APPLIED_GATE = re.compile(r"(?m)^[ \t]*(\w+)(?:\(.*\))? +q\[")
_ALWAYS_STATED = ("fidelity", "tolerance", "condition", "gap", "cost", "synthesis_error")
"""The settings whose resolved values follow from the problem, and not from a search."""


def same(first: object, second: object) -> bool:
    if isinstance(first, float | int) and isinstance(second, float | int):
        return math.isclose(first, second, rel_tol=_SAME_FIGURE)
    return first == second


def mismatch(problem: Task, header: Header) -> str | None:
    """Says so if a file was compiled for another shape, threshold or spectrum."""
    shape, kind = list(problem.source.matrix.shape), header["answer"]["kind"]
    if header["shape"] != shape:
        return f"the file is for the shape {header['shape']}, not {shape}"
    if kind != problem.answer.kind:
        return f"the file is for `answer = {kind}`, not `{problem.answer.kind}`"
    if not same(header["tau"], problem.tau):
        return f"the file is for tau = {header['tau']:.9g}, not {problem.tau:.9g}"
    rule = header["settings"]["shrink"] or "soft"
    if rule != str(problem.settings.shrink):
        return f"the file is for `shrink = {brief(rule)}`, not `{brief(problem.settings.shrink)}`"
    score, spectrum = header["predicted"]["input_fidelity"], problem.weighted
    if not spectrum or score is None:
        return None
    if abs(score - problem.request.input_fidelity(spectrum)) > _SAME_SPECTRUM:
        other = ", or for another `answer`" if problem.request.input.start else ""
        return f"the file is for a matrix with other singular values{other}"
    return None


def for_its_task(problem: Task, header: Header) -> Header:
    """A header describes the user's matrix, and the gates the one that the answer thresholds."""
    output: OutputForm = {**header["output"], "matrix": problem.matrix.kind}
    return (
        {**header, "shape": list(problem.matrix.shape), "output": output}
        if problem.request.source
        else header
    )


def of_one_attempt(header: Header) -> Header:
    """Where amplification seeks only one half of `row`, the figures are those of an attempt."""
    if header["answer"]["half"] is None:
        return header
    header, attempts = copy.deepcopy(header), 2 * header["settings"]["amplify"] + 1
    header["settings"]["amplify"] = 0
    if error := header["predicted"]["synthesis_error"]:
        header["predicted"]["synthesis_error"] = error / attempts
    return header


def state_scale(problem: Task, header: Header) -> float:
    """What the `success_factor` implies for the scale of the amplitudes."""
    size = header["encoding"]["norm"] or problem.matrix.frobenius_norm or math.nan
    if problem.weighted:
        size = float(np.linalg.norm(problem.weighted.start)) * problem.sigma_max
    return size / (header["predicted"]["success_factor"] or math.nan)


def close(stated: float | None, implied: float) -> bool:
    return stated is not None and math.isclose(stated, implied, rel_tol=_SAME_SPECTRUM)


def pins(problem: Task) -> dict[str, object]:
    """The pinned settings that can limit accuracy, as a header would give them."""
    names = requirements.limiting(problem.settings)
    values = {name: getattr(problem.settings, name) for name in names}
    if "alpha" in values:
        values["alpha"] = goals.pinned_alpha(problem)
    return values


def follows_pins(problem: Task, header: Header) -> bool:
    """Whether the problem pins something that can limit accuracy, and the file has those values."""
    pinned = pins(problem)
    return bool(pinned) and all(same(pinned[name], header["settings"].get(name)) for name in pinned)


def other_settings(problem: Task, old: Header, new: Header) -> Iterator[str]:
    """Each setting that the problem decides, and that an earlier file has another value for."""
    if cause := mismatch(problem, old):
        yield cause
    settings = problem.settings
    decided = [*pins(problem), *_ALWAYS_STATED]
    decided += [name for name in ("method", "amplify") if getattr(settings, name) != "auto"]
    if settings.fidelity and problem.spectrum is None:
        # They were tightened until an estimate met the fidelity.
        decided = [name for name in decided if name not in ("tolerance", "gap")]
    if loosening.is_for_device(problem, new):
        decided.remove("fidelity")
    if settings.encoding and settings.encoding != old["encoding"]["kind"]:
        yield f"it was not compiled with `encoding` = {settings.encoding}"
    if old["settings"]["newton_seed"] and new["settings"]["newton_seed"]:
        decided.append("newton_seed")
    for name in dict.fromkeys(decided):
        then, now = old["settings"].get(name), new["settings"].get(name)
        # A setting that an earlier revision did not have was at its default.
        predates = then is None and now == getattr(Settings(), name)
        if not predates and not same(then, now):
            yield f"it was compiled with `{name}` = {then}, where the problem has {now}"


def failures(problem: Task, header: Header, source: Source) -> Iterator[str]:
    """What is wrong with a header, as far as that shows without simulating."""
    if read_header(source):
        yield from _dialect_failures(source.text, header)
    yield from _bits_failures(header)
    if problem.request.input.start:
        given = problem.request.input
        is_signed, is_odd = header["answer"]["half"] is not None, ends_with_a_call(header)
        if (is_signed, is_odd) != (given.marked_half is not None, given.multiplied):
            yield "the header does not describe a circuit for this `answer`"
    if problem.request.whole:
        yield from _size_failures(header)
        yield from _accuracy_failures(problem, header)
        yield from _rounding_failures(problem, header)
    allowed = problem.settings.synthesis_error
    limit, width = problem.settings.max_qubits, sum(map(len, header["layout"].values()))
    if limit and width > limit:
        yield f"it has {width:,} qubits, more than the problem's `max_qubits`"
    if not 0 <= (header["predicted"]["synthesis_error"] or 0) <= allowed * (1 + _SAME_FIGURE):
        yield f"its rotations are not promised to be within the `synthesis_error` of {allowed:g}"


def _rounding_failures(problem: Task, header: Header) -> Iterator[str]:
    """A bound on the effect of rounding must be true, and must leave the goal met."""
    predicted, needed = header["predicted"], held_matrices(problem, header).error
    bound = predicted["rounding_error"]
    if needed and bound is None and problem.spectrum is None:
        yield "the header does not bound the effect of the rounded angles"
    if bound is not None and bound < needed * (1 - _SAME_FIGURE):
        yield f"rounding can change an attempt by {needed:.3g}, and not only by {bound:.3g}"
    if bound and predicted["meets_target"] and predicted["fidelity"] is not None:
        one = unamplified(predicted["probability"] or 0, header["settings"]["amplify"], 0)
        drift = math.asin(min(bound / math.sqrt(one or 1), 1))
        floor = math.cos(state_angle(1 - predicted["fidelity"]) + drift)
        if floor < (header["settings"]["fidelity"] or 0) - _SAME_FIGURE:
            yield f"rounding may lower the fidelity to {floor:.6f}, which misses its target"


def _dialect_failures(text: str, header: Header) -> Iterator[str]:
    """The target decides the order in which `decode` reads bits, so it must be the text's own."""
    name = header["output"]["target"]
    if name not in TARGETS:
        yield f"the header names the unknown target `{name}`"
    elif bool(re.search(r"(?m)^\s*include\b", text)) != bool(TARGETS[name].include):
        yield f"the header names the target `{name}`, but the text is in another dialect"
    elif TARGETS[name].fault_tolerant:
        for gate in sorted(set(_APPLIED_GATE.findall(text)) - TARGETS[name].gates - {"measure"}):
            yield f"the text has the gate `{brief(gate)}`, which the target `{name}` does not"


def _bits_failures(header: Header) -> Iterator[str]:
    layout, bits = header["layout"], header["bits"]
    numbers = sorted(bit for register in bits.values() for bit in register)
    complete = all(len(bits.get(name, [])) == len(layout[name]) for name in layout)
    if numbers and not (complete and numbers == list(range(len(numbers)))):
        yield "`bits` does not give each qubit of the layout a bit of its own"


def _size_failures(header: Header) -> Iterator[str]:
    """The figures by which a reader would cost the circuit must agree with all else."""
    settings, encoding, layout = header["settings"], header["encoding"], header["layout"]
    if (settings["clock_bits"] or 0) != len(layout["clock"]):
        yield f"`clock_bits` is {settings['clock_bits']}, but the clock has {len(layout['clock'])}"
    if layout["value"] and settings["value_bits"] != len(layout["value"]):
        yield f"`value_bits` is {settings['value_bits']}, but `value` has {len(layout['value'])}"
    degree, terms = settings["degree"], len(header["polynomial"] or ())
    if terms and not layout["clock"] and degree != 2 * terms - 2:
        yield f"`degree` is {degree}, but the header's polynomial has the degree {2 * terms - 2}"
    if encoding["queries"] is not None:
        # A walk takes two calls a step, and phase estimation is undone.
        calls = 2 << len(layout["clock"]) if layout["clock"] else degree or 0
        calls += ends_with_a_call(header)
        if encoding["queries"] != calls:
            yield f"`queries` is {encoding['queries']}, but the other settings give {calls} calls"


def call_failures(header: Header, marked: int) -> Iterator[str]:
    """`marked` counts the calls that the text marks, which a routed one does not."""
    settings, queries = header["settings"], header["encoding"]["queries"]
    calls = (settings["degree"] or 0) if queries is None else queries
    if marked and marked != calls * (2 * settings["amplify"] + 1):
        figure = "`degree`" if queries is None else "`queries`"
        yield f"the text has {marked:,} calls in all, which is not what {figure} and `amplify` give"


def starts_from_bell_pairs(header: Header) -> bool:
    """Whether the circuit prepares the identity matrix, which one more call multiplies by A."""
    encoding = header["encoding"]
    if not (encoding["scale"] and encoding["queries"]):
        return False
    bell_norm = encoding["scale"] * math.sqrt(header["shape"][1])
    return encoding["queries"] % 2 == 1 and same(encoding["norm"], bell_norm)


def ends_with_a_call(header: Header) -> bool:
    """Whether a last call multiplies what was prepared by the matrix."""
    if header["answer"]["kind"] in VECTORS:
        return (header["encoding"]["queries"] or 0) % 2 == 1
    return starts_from_bell_pairs(header)


def _accuracy_failures(problem: Task, header: Header) -> Iterator[str]:
    """The figures that simulation confirms must bear out the header's other words on accuracy."""
    predicted, stated, rule = header["predicted"], header["settings"], problem.rule
    fidelity, error = predicted["fidelity"], predicted["max_error"]
    if predicted["meets_target"] and fidelity is not None:
        if fidelity < (stated["fidelity"] or 0) - _SAME_FIGURE * (1 - fidelity) - _HEADER_DIGITS:
            yield f"the header states the fidelity {stated['fidelity']}, which the circuit misses"
    elif predicted["meets_target"] and error is not None:
        tolerance = (stated["tolerance"] or math.inf) * goals.tolerance_unit(problem, rule)
        if error > tolerance * (1 + _SAME_FIGURE):
            yield f"the header states the tolerance {stated['tolerance']}, which the circuit misses"
    if predicted["top_probability"] is not None and error is not None:
        sigma = problem.goal.sigma
        kept = rule.y(sigma)
        if ends_with_a_call(header):
            kept *= sigma * problem.sigma_max / (header["encoding"]["scale"] or 1)
        factor = (predicted["success_factor"] or 0) * rule.unit
        low = min(factor * (kept.max() - error), 1) - _SAME_SPECTRUM * factor
        high = factor * (kept.max() + error) * (1 + _BETWEEN_SAMPLES)
        if not low <= math.sqrt(abs(predicted["top_probability"])) <= high:
            yield "`top_probability` does not follow from `success_factor` and `max_error`"


def success_range(header: Header, kept: float, uncertainty: float) -> tuple[float, float]:
    """The least and the most chance of success that `success_factor` and `amplify` imply, if the
    norm of the answer over that of the input is `kept`, give or take `uncertainty`."""
    factor = header["predicted"]["success_factor"] or 0.0
    if factor * (kept - uncertainty) > 1 + _SAME_FIGURE or factor <= 0:
        return math.nan, math.nan
    norms = np.linspace(max(kept - uncertainty, 0), kept + uncertainty, 2001 if uncertainty else 1)
    chances = [amplified((factor * norm) ** 2, header["settings"]["amplify"]) for norm in norms]
    return min(chances), max(chances)
