"""The Python interface. Each function mirrors a command.

`problem` is a matrix (anything that NumPy or SciPy holds), the path of a problem file, or a
`Problem` from `load` or `loads`. Keyword arguments that are not listed are settings, and override
the file's; a text is read as it would be in the file, as in `tau="0.1 * sigma(1)"`.
"""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from qsvtc import pipeline, progress
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.analysis.sweep import PAPER_CONDITION, PAPER_TAUS, Sweep, sweep_rows
from qsvtc.backend import devices
from qsvtc.backend.header import Header, read_header
from qsvtc.backend.report import Report
from qsvtc.backend.targets import EMITS, find_target
from qsvtc.compilation import Compilation, require_real
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.loader import build_problem, python_value
from qsvtc.frontend.readers import Options, read_matrix
from qsvtc.frontend.text import read_text, tidy
from qsvtc.ir import Array
from qsvtc.passes.alternatives import every_method
from qsvtc.passes.plan import Plan, plan
from qsvtc.problem import CIRCUIT_SIDE, ESTIMATE_SIDE, Explicit, Problem, check_shape
from qsvtc.simulation import counts as counts_module
from qsvtc.simulation import decode as decode_module
from qsvtc.simulation import verify as verify_module
from qsvtc.simulation.decode import Decoded
from qsvtc.simulation.reference import Reference
from qsvtc.simulation.verify import Verdict

MAX_FILE_BYTES = 512 * 2**20


def load(problem: Any, tau: float | str | None = None, **settings: Any) -> Problem:
    """The `Problem` for a matrix or a problem file."""
    return _problem(problem, tau, settings, ESTIMATE_SIDE)


def loads(text: str, **settings: Any) -> Problem:
    """The `Problem` for the text of a problem file. Paths start from the current folder."""
    return build_problem(Source("<text>", tidy(text)), None, ESTIMATE_SIDE, given=settings)


def compile(
    problem: Any,
    tau: float | str | None = None,
    *,
    target: str | None = None,
    device: Any = None,
    emit: str = "circuit",
    measure: bool = True,
    **settings: Any,
) -> Compilation:
    """Compile to a target. `device` is a name, a JSON file, or a Qiskit `Target` or backend."""
    chosen = planned(_problem(problem, tau, settings, CIRCUIT_SIDE), emit)
    return Compilation.of(chosen, output_form(target, device, measure))


def estimate(
    problem: Any,
    tau: float | str | None = None,
    *,
    target: str = "qiskit",
    emit: str = "circuit",
    **settings: Any,
) -> Report:
    """The report, with no basis synthesised. `upper_bounds` names the counts that are not exact."""
    return outlined(planned(load(problem, tau, **settings), emit), target)


def compare(
    problem: Any,
    tau: float | str | None = None,
    *,
    target: str = "qiskit",
    emit: str = "circuit",
    **settings: Any,
) -> dict[str, Report | str]:
    """Each method's `estimate`, or the reason why it does not apply."""
    find_target(target)
    results: dict[str, Report | str] = {}
    for name, option in every_method(load(problem, tau, **settings), _emit(emit)):
        try:
            results[name] = outlined(option, target) if isinstance(option, Plan) else option.cause
        except QsvtcError as error:
            results[name] = error.cause
    return results


def predict(problem: Any, tau: float | str | None = None, **settings: Any) -> Array:
    """The matrix that the planned circuit returns, in the input's units, with no circuit built."""
    chosen = planned(load(problem, tau, **settings), "circuit")
    reference = Reference.of(chosen.problem)
    return reference.in_units(reference.predicted(chosen))


def verify(
    problem: Any, qasm: str | os.PathLike[str], tau: float | str | None = None, **settings: Any
) -> Verdict:
    """Verify an emitted file (a path) or text against a problem."""
    loaded = _problem(problem, tau, settings, CIRCUIT_SIDE)
    source = emitted_source(qasm)
    return verify_module.verify(loaded, source, read_header(source) or planned_header(loaded))


def run(
    problem: Any,
    tau: float | str | None = None,
    *,
    shots: int,
    seed: int | None = None,
    **options: Any,
) -> dict[str, int]:
    """Compile, with the options of `compile`, and sample."""
    return compile(problem, tau, **options).run(shots, seed)


def decode(
    problem: Any,
    counts: Any,
    tau: float | str | None = None,
    *,
    signs: Sequence[Any] = (),
    target: str | None = None,
    bit_order: str | None = None,
    circuit: str | os.PathLike[str] | None = None,
    **settings: Any,
) -> Decoded:
    """Estimate S from counts (a mapping or a JSON file), and `signs` from the sign circuits.

    `circuit` is the emitted file or text that was run; without it, the problem is planned again.
    `bit_order` is `qiskit` (bit 0 on the right) or `braket`, and by default follows the target.
    """
    loaded = _problem(problem, tau, settings, CIRCUIT_SIDE)
    header = measured_header(loaded, circuit)
    reference = Reference.of(loaded)
    left = find_target(bit_order or target or header["output"]["target"]).first_bit_left
    width = sum(map(len, header["bits"].values()))
    if signs:
        require_real(loaded)
        data = len(header["layout"]["row"] + header["layout"]["col"])
        if len(signs) != data or np.iscomplexobj(reference.left):
            cause = f"sign recovery takes a real matrix and {data} sets of counts"
            raise QsvtcError(cause, "give those of each sign circuit, in order")

    def read(item: Any) -> Any:
        if not isinstance(item, str | os.PathLike):
            return counts_module.read_counts(item, width, left)
        source = read_text(Path(item), MAX_FILE_BYTES)
        try:
            return counts_module.read_counts(counts_module.load_json(source), width, left)
        except QsvtcError as error:
            raise error.at(source.at(1)) from None

    return decode_module.decode(reference, header, read(counts), [read(item) for item in signs])


def sweep(inputs: Mapping[str, Any], taus: Sequence[float] = PAPER_TAUS) -> Sweep:
    """The paper's Appendix C on named matrices, matrix files or problem files."""
    for tau in taus:
        if not 1e-100 < tau < 1:
            raise QsvtcError(f"a threshold is {tau:g}", "σ₁ is scaled to 1, so use 0 < tau < 1")
    result = Sweep([], {}, [])
    for name, item in progress.track(inputs.items(), len(inputs), "sweep"):
        matrix, notes = _explicit(item)
        if matrix is None or not matrix.entries.any():
            raise QsvtcError(f"`{brief(name, 120)}` has no entries but zeros", "leave it out")
        values = matrix.singular_values[0]
        result.spectra[name] = Spectrum.rounded(values / values[0], 0.5, PAPER_CONDITION).sigma
        result.rows.extend(sweep_rows(name, result.spectra[name], taus))
        result.notes.extend(notes)
    return result


def _explicit(item: Any) -> tuple[Explicit | None, Sequence[str]]:
    if not isinstance(item, str | os.PathLike):
        return python_value("matrix", item, ESTIMATE_SIDE).explicit, []
    if Path(item).suffix.lower() == ".svt":
        problem = load(item)
        return problem.matrix.explicit, problem.notes
    entries, note = read_matrix(Path(item), Options())
    return Explicit.of(entries), [note]


def _problem(problem: Any, tau: Any, settings: Mapping[str, Any], side: int) -> Problem:
    given = {**settings, **({} if tau is None else {"tau": tau})}
    if isinstance(problem, str | os.PathLike):
        return build_problem(read_text(Path(problem)), Path(problem), side, given=given)
    if not isinstance(problem, Problem):
        return build_problem(None, None, side, given={"matrix": problem, **given})
    if isinstance(problem.matrix, Explicit):
        check_shape(problem.matrix.shape, side)
    if not given:
        return problem
    pinned = {name: getattr(problem.settings, name) for name in problem.settings.pinned()}
    given = {"matrix": problem.matrix, "tau": problem.tau, **pinned, **given}
    changed = build_problem(None, None, side, given=given)
    return replace(changed, inputs=problem.inputs, notes=problem.notes)


def _emit(emit: str) -> str:
    if emit not in EMITS:
        raise QsvtcError(f"`{brief(emit)}` cannot be emitted", f"use one of {', '.join(EMITS)}")
    return emit


def planned(problem: Problem, emit: str) -> Plan:
    return plan(problem, _emit(emit))


def output_form(target: str | None, device: Any, measure: bool = True) -> pipeline.Output:
    """A target and a device that go together. A device alone implies its usual target."""
    found = None
    if device is not None and devices.is_file(device):
        found = devices.device_from_json(read_text(Path(device)))
    elif device is not None:
        found = devices.find_device(device)
    form = find_target(target or (found.targets[0] if found else "qiskit"))
    if found and form.name not in found.targets:
        cause = f"the device `{found.name}` does not take the target `{form.name}`"
        raise QsvtcError(cause, f"use --target {found.targets[0]}, or drop --device")
    if form.routed and not found:
        cause = f"the target `{form.name}` needs a device to route onto"
        raise QsvtcError(cause, "add --device fake_fez, another snapshot, or a JSON file")
    return pipeline.Output(form, found, measure)


def emitted_source(qasm: str | os.PathLike[str]) -> Source:
    if isinstance(qasm, str) and "\n" in qasm:
        return Source("<text>", tidy(qasm))
    return read_text(Path(qasm), MAX_FILE_BYTES)


def outlined(chosen: Plan, target: str) -> Report:
    return pipeline.outline(chosen, pipeline.Output(find_target(target)))


def planned_header(
    problem: Problem, emit: str = "circuit", output: pipeline.Output | None = None
) -> Header:
    """The header that compiling the problem now would give."""
    if output and output.target.routed:
        return Compilation.of(planned(problem, emit), output).report
    return outlined(planned(problem, emit), "qiskit")


def measured_header(problem: Problem, circuit: str | os.PathLike[str] | None) -> Header:
    """The header of the circuit that gave some counts."""
    if circuit is None:
        return planned_header(problem)
    source = emitted_source(circuit)
    header = read_header(source)
    if header is None or not header.get("bits", {}).get("flag"):
        cause = "this file has no header that lists its measured bits"
        raise QsvtcError(cause, "give the measured circuit as qsvtc wrote it", source.at(1))
    if mismatch := verify_module.mismatch(problem, header):
        raise QsvtcError(mismatch, "give the problem that it was compiled from", source.at(1))
    return header
