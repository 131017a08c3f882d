"""Hold what a file's header says against the problem, and against the text below it."""

import math
import re
from collections.abc import Iterator

import numpy as np

from qsvtc.analysis.amplification import amplified
from qsvtc.backend.header import read_header
from qsvtc.backend.targets import TARGETS
from qsvtc.diagnostics import Source, brief
from qsvtc.planning import requirements
from qsvtc.problem import Problem
from qsvtc.records import Header
from qsvtc.settings import Settings
from qsvtc.verification.ancillas import in_schmidt_form

_SAME_FIGURE = 1e-8
"""A header keeps 12 digits, and machines agree on about 10."""
_SAME_SPECTRUM = 1e-7
_APPLIED_GATE = re.compile(r"(?m)^[ \t]*(\w+)(?:\(.*\))? +q\[")
_ALWAYS_STATED = ("fidelity", "tolerance", "condition", "gap", "cost", "synthesis_error")
"""The settings whose resolved values follow from the problem, and not from a search."""


def same(first: object, second: object) -> bool:
    if isinstance(first, float | int) and isinstance(second, float | int):
        return math.isclose(first, second, rel_tol=_SAME_FIGURE)
    return first == second


def mismatch(problem: Problem, header: Header) -> str | None:
    """Says so if a file was compiled for another shape, threshold or spectrum."""
    if header["shape"] != list(problem.matrix.shape):
        return f"the file is for the shape {header['shape']}, not {list(problem.matrix.shape)}"
    if not same(header["tau"], problem.tau):
        return f"the file is for tau = {header['tau']:.9g}, not {problem.tau:.9g}"
    rule = header["settings"]["shrink"] or "soft"
    if rule != str(problem.settings.shrink):
        return f"the file is for `shrink = {brief(rule)}`, not `{brief(problem.settings.shrink)}`"
    score, spectrum = header["predicted"]["input_fidelity"], problem.spectrum
    if spectrum and score is not None and abs(score - spectrum.input_fidelity) > _SAME_SPECTRUM:
        return "the file is for a matrix with other singular values"
    return None


def pins(problem: Problem) -> dict[str, object]:
    """The pinned settings that can limit accuracy, as a header would give them."""
    names = requirements.limiting(problem.settings)
    values = {name: getattr(problem.settings, name) for name in names}
    if "alpha" in values:
        values["alpha"] = requirements.pinned_alpha(problem)
    return values


def follows_pins(problem: Problem, header: Header) -> bool:
    """Whether the problem pins something that can limit accuracy, and the file has those values."""
    pinned = pins(problem)
    return bool(pinned) and all(same(pinned[name], header["settings"].get(name)) for name in pinned)


def other_settings(problem: Problem, old: Header, new: Header) -> Iterator[str]:
    """Each setting that the problem decides, and that an earlier file has another value for."""
    if cause := mismatch(problem, old):
        yield cause
    settings = problem.settings
    decided = [*pins(problem), *_ALWAYS_STATED]
    decided += [name for name in ("method", "amplify") if getattr(settings, name) != "auto"]
    if settings.encoding and (settings.encoding == "schmidt") != in_schmidt_form(problem, old):
        yield f"it was not compiled with `encoding` = {settings.encoding}"
    if old["settings"]["newton_seed"] and new["settings"]["newton_seed"]:
        decided.append("newton_seed")
    for name in dict.fromkeys(decided):
        then, now = old["settings"].get(name), new["settings"].get(name)
        # A setting that an earlier revision did not have was at its default.
        predates = then is None and now == getattr(Settings(), name)
        if not predates and not same(then, now):
            yield f"it was compiled with `{name}` = {then}, where the problem has {now}"


def failures(problem: Problem, header: Header, source: Source) -> Iterator[str]:
    """What is wrong with a header, as far as that shows without simulating."""
    if read_header(source):
        yield from _dialect_failures(source.text, header)
    yield from _bits_failures(header)
    allowed = problem.settings.synthesis_error
    if not 0 <= (header["predicted"]["synthesis_error"] or 0) <= allowed * (1 + _SAME_FIGURE):
        yield f"its rotations are not promised to be within the `synthesis_error` of {allowed:g}"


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


def success_range(header: Header, kept: float, uncertainty: float) -> tuple[float, float]:
    """The least and the most chance of success that `success_factor` and `amplify` imply, if the
    norm of the answer over that of the input is `kept`, give or take `uncertainty`."""
    factor = header["predicted"]["success_factor"] or 0.0
    if factor * (kept - uncertainty) > 1 + _SAME_FIGURE or factor <= 0:
        return math.nan, math.nan
    norms = np.linspace(max(kept - uncertainty, 0), kept + uncertainty, 2001 if uncertainty else 1)
    chances = [amplified((factor * norm) ** 2, header["settings"]["amplify"]) for norm in norms]
    return min(chances), max(chances)
