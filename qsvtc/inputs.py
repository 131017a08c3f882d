"""From what a caller hands in (arrays, paths, texts and names) to the compiler's own objects."""

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from qsvtc import pipeline
from qsvtc.answers import task_for, task_of_file
from qsvtc.backend import devices, physical
from qsvtc.backend.header import entry_place, read_header
from qsvtc.backend.targets import find_target
from qsvtc.circuit.gate_table import UNDO_AND
from qsvtc.compilation import Compilation
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend import matrix_file
from qsvtc.frontend.loaded_files import found_from_here
from qsvtc.frontend.loader import build_problem, python_value
from qsvtc.frontend.text import quoted, read_text, tidy
from qsvtc.hardware import device_choice
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.size_limits import ESTIMATE_SIDE, check_shape
from qsvtc.planning.plan import Plan
from qsvtc.planning.planner import plan
from qsvtc.problem import Problem
from qsvtc.question import WHOLE
from qsvtc.records import Header, Report
from qsvtc.results import counts
from qsvtc.results.mitigation import Mitigation, mitigated
from qsvtc.simulation.faults import noisy_circuit, require_rates
from qsvtc.verification import claims

MAX_FILE_BYTES = 512 * 2**20


def problem_from(
    problem: Any, tau: Any, settings: Mapping[str, Any], side: int, overrides: Sequence[str] = ()
) -> Problem:
    """`problem` may also be the `Source` of a problem's text. `overrides` are the command line's,
    and `settings` may hold the `size` of a picture and the options of `load`."""
    given = {**settings, **({} if tau is None else {"tau": matrix_file.threshold(tau)})}
    options = matrix_file.stated_options(given.pop("size", None), given.pop("load", None))
    if isinstance(precision := given.get("precision"), str) and precision.endswith("%"):
        given["precision"] = matrix_file.fraction_of(precision)
    if tau is not None and "tau" in matrix_file.names_set(overrides, {}):
        raise QsvtcError("the threshold is given twice", "drop --tau, or --set tau=...")
    overrides = [matrix_file.with_threshold(text) for text in overrides]
    path = Path(problem) if isinstance(problem, str | os.PathLike) else None
    overridden = "matrix" in matrix_file.names_set(overrides, given)
    if path and matrix_file.holds_matrix(path, overridden):
        return matrix_file.problem_of(path, options, side, overrides, given)
    if not (path or isinstance(problem, Source | Problem | Compilation)):
        problem, given = None, {"matrix": problem, **given}
    if isinstance(given.get("matrix"), str | None):
        matrix_file.refuse_options(options)
        return _with_settings(problem, given, side, overrides)
    loaded = matrix_file.read_held(given["matrix"], options)
    given["matrix"] = loaded.values
    return matrix_file.described(_with_settings(problem, given, side, overrides), loaded)


def _with_settings(
    problem: Any, given: dict[str, Any], side: int, overrides: Sequence[str]
) -> Problem:
    """`problem` is None if the settings that are `given` are all there is."""
    if isinstance(problem, str | os.PathLike):
        path = Path(problem)
        overrides = [found_from_here(text, path.parent) for text in overrides]
        for name, value in given.items():
            given[name] = found_from_here(value, path.parent) if isinstance(value, str) else value
        return build_problem(read_text(path), path, side, overrides, given)
    if isinstance(problem, Source | None):
        return build_problem(problem, None, side, overrides, given)
    if isinstance(problem, Compilation):
        problem = problem.plan.problem.source
    assert isinstance(problem, Problem)
    if isinstance(problem.matrix, Explicit):
        check_shape(problem.matrix.shape, side)
    if not given:
        return problem
    names = sorted({*problem.settings.pinned(), *problem.stated & {"gap"}})
    pinned = {name: getattr(problem.settings, name) for name in names}
    given = {
        "matrix": problem.matrix,
        "tau": problem.tau,
        "answer": problem.answer,
        **pinned,
        **given,
    }
    changed = build_problem(None, None, side, given=given)
    labels = problem.labels if changed.matrix is problem.matrix else changed.labels
    return replace(changed, inputs=problem.inputs, notes=problem.notes, labels=labels)


def matrix_from(item: Any, size: Any = None, load: Any = None) -> tuple[Explicit, Sequence[str]]:
    """The entries of an array, a matrix file or a problem, and the notes on reading them."""
    is_file = isinstance(item, str | os.PathLike)
    notes: Sequence[str]
    if isinstance(item, Problem | Compilation) or (is_file and Path(item).suffix.lower() == ".svt"):
        problem = problem_from(item, math.ulp(0.0), {"size": size, "load": load}, ESTIMATE_SIDE)
        matrix, notes = problem.matrix, problem.notes
    else:
        options = matrix_file.stated_options(size, load)
        loaded = (
            matrix_file.read(Path(item), options)
            if is_file
            else matrix_file.read_held(item, options)
        )
        matrix, notes = python_value("matrix", loaded.values, ESTIMATE_SIDE), loaded.notes
    if matrix.explicit is None:
        cause = f"the entries of {quoted(item) if is_file else 'this matrix'} are never written out"
        raise QsvtcError(cause, "a sweep needs the singular values, so leave it out")
    return matrix.explicit, notes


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


def outlined(chosen: Plan, target: str | None = None, error_rate: float | None = None) -> Report:
    """With an `error_rate` it has the physical cost too, by default that of Clifford+T gates."""
    usual = "qiskit" if error_rate is None else "clifford_t"
    report = pipeline.outline(chosen, pipeline.Output(find_target(target or usual)))
    if error_rate is not None:
        report["physical"] = physical.physical_cost(report, error_rate)
        if report["total"]:
            report["total"]["seconds"] = report["total"]["shots"] * report["physical"]["seconds"]
    return report


def counted_target(problem: Any, target: str | None) -> str | None:
    """A Clifford+T `Compilation` is counted in its own gates, unless another target is named."""
    if target is None and isinstance(problem, Compilation) and problem.output.target.fault_tolerant:
        return problem.output.target.name
    return target


def estimated(chosen: Plan, target: str | None, error_rate: float | None) -> Report:
    """`outlined`, with what other budgets of qubits would cost."""
    report = outlined(chosen, target, error_rate)
    output = pipeline.Output(find_target(report["output"]["target"]))
    if budgets := pipeline.budgets(chosen, output):
        report["budgets"] = budgets
    return report


def physical_rate(wanted: bool, error_rate: float | None) -> float | None:
    """The error rate for a physical estimate, or None for none. Giving a rate asks for one."""
    if error_rate is None:
        return physical.DEFAULT_ERROR_RATE if wanted else None
    physical.check_error_rate(error_rate)
    return error_rate


def emitted_source(qasm: object) -> Source:
    qasm = qasm.text if isinstance(qasm, Compilation) else qasm
    if isinstance(qasm, str) and "\n" in qasm:
        return Source("<text>", tidy(qasm))
    if not isinstance(qasm, str | os.PathLike):
        cause = f"a {type(qasm).__name__} is not an emitted file"
        raise QsvtcError(cause, "give its path, its text, or the `Compilation`")
    return read_text(Path(qasm), MAX_FILE_BYTES)


def header_of(
    problem: Problem,
    source: Source,
    emit: str | None = None,
    target: str | None = None,
    device: Any = None,
) -> Header:
    """A file's header, which must agree with what the caller says of the file. If the header was
    stripped, the one that compiling the problem now would give."""
    header = read_header(source)
    output = output_form(target, device) if device or not header else None
    if header is None:
        assert output is not None
        if output.target.routed:
            return device_choice.translate(task_for(problem, emit), output).report
        return outlined(plan(task_for(problem, emit)), output.target.name)
    said = {"emit": emit, "target": target}
    if output and output.device:
        said |= {"device": output.device.name}
    for name, value in said.items():
        if value not in (None, found := header["output"].get(name)):
            cause = f"the file's {name} is `{brief(found or 'none')}`, not `{brief(value)}`"
            raise QsvtcError(
                cause, f"drop --{name}, or compile with it", entry_place(source, "output")
            )
    return header


def measured_header(problem: Problem, circuit: object) -> Header:
    """The header of the circuit that gave some counts."""
    if circuit is None:
        return outlined(plan(task_for(problem)))
    source = emitted_source(circuit)
    header = read_header(source)
    if header is None or not header["bits"].get("flag"):
        cause = "this file has no header that lists its measured bits"
        raise QsvtcError(cause, "give the measured circuit as qsvtc wrote it", source.at(1))
    if header["output"].get("x_basis") is not None:
        hint = "give the main circuit and its counts, and add --signs"
        raise QsvtcError(
            "this is one of the circuits for sign recovery", hint, entry_place(source, "output")
        )
    if header["settings"]["amplify"] and header["answer"]["half"] is not None:
        hint = "give the main circuit and its counts, and add --schedule"
        raise QsvtcError("this is one of the circuits of a schedule", hint, source.at(1))
    if mismatch := claims.mismatch(task_of_file(problem, header), header):
        raise QsvtcError(mismatch, "give the problem that it was compiled from", source.at(1))
    return header


def earlier_header(
    problem: Problem, header: Header, given: Any, target: str | None, bit_order: str | None
) -> Header | None:
    """That of the last revision's circuit, if some counts fit it and not today's. Only `cost = t`
    gave other qubits then."""

    def fits(candidate: Header) -> bool:
        try:
            outcomes_from(given, bit_format(candidate, target, bit_order))
        except QsvtcError:
            return False
        return True

    if problem.settings.cost != "t" or problem.answer.kind != WHOLE.kind or fits(header):
        return None
    earlier = outlined(plan(task_for(replace(problem, as_earlier=True))))
    return earlier if fits(earlier) else None


def named_device(name: str | None, folder: Path) -> Path | devices.Device | None:
    """A header has only the name of a device, which for a device file is the file's stem."""
    if name is None:
        return None
    for place in (folder, Path()):
        if os.path.isfile(file := place / f"{name}.json"):
            return file
    try:
        return devices.find_device(str(name))
    except QsvtcError as error:
        error.hint += f"; or put the device file {quoted(f'{name}.json')} beside the problem"
        raise


def mitigation_for(problem: Problem, header: Header, circuit: object, device: Any) -> Mitigation:
    """By the rates of `device`, or else of the device that the circuit was compiled for."""
    if device is None and isinstance(circuit, Compilation):
        device = circuit.output.device
    if device is None:
        folder = problem.inputs[0].parent if problem.inputs else Path()
        device = named_device(header["output"].get("device"), folder)
    if device is None:
        raise QsvtcError(
            "mitigation needs the error rates of the device that ran the circuit",
            "compile with --device, and give that file with --circuit, or the same --device here",
        )
    device = output_form(None, device).device
    require_rates(device, "--mitigate")
    source = emitted_source(circuit)
    header = header_of(problem, source, device=device)
    return partial(mitigated, header=header, circuit=noisy_circuit(source, device))


def bit_format(header: Header, target: str | None, bit_order: str | None) -> counts.BitFormat:
    if bit_order not in (None, "qiskit", "braket"):
        raise QsvtcError(f"`{brief(bit_order)}` is not a bit order", "it is qiskit or braket")
    form = find_target(target or header["output"]["target"])
    return counts.BitFormat(
        width=sum(map(len, header["bits"].values())),
        first_bit_left=find_target(bit_order or form.name).first_bit_left,
        forced=bit_order is not None,
        scratch_bits=1 if UNDO_AND in form.gates else 0,
        decimal_expected=form.name == "ionq",
    )


def outcomes_from(item: Any, form: counts.BitFormat) -> counts.Outcomes:
    if not isinstance(item, str | os.PathLike):
        return counts.read_outcomes(item, form)
    source = read_text(Path(item), MAX_FILE_BYTES)
    try:
        return counts.read_outcomes(counts.load_json(source), form)
    except QsvtcError as error:
        raise error.at(source.at(1)) from None
