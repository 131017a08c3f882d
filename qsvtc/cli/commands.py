"""Each command: read, check the outputs, do the work, write, and summarise."""

import math
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from qsvtc import api, inputs, plots, progress, summary
from qsvtc.advice import saving_note
from qsvtc.analysis.sweep import PAPER_TAUS
from qsvtc.answers import answer_of, task_for, task_of_file
from qsvtc.arrays import qubits_for
from qsvtc.backend import devices
from qsvtc.backend.targets import find_target
from qsvtc.cli import check, examples, files, formats
from qsvtc.cli.files import STANDARD
from qsvtc.compilation import Compilation, check_shots, require_number, require_real
from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.frontend.load_options import Flags
from qsvtc.frontend.matrix_file import names_set
from qsvtc.frontend.text import MAX_SOURCE_BYTES, quoted, read_stream, read_text
from qsvtc.hardware import device_choice
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, ESTIMATE_SIDE
from qsvtc.planning import planner
from qsvtc.planning.notes import plan_notes
from qsvtc.planning.plan import Plan
from qsvtc.problem import Problem
from qsvtc.records import Report
from qsvtc.simulation import noise
from qsvtc.summary.decoding import decoded_lines
from qsvtc.verification import sizes, verify
from qsvtc.verification.verdict import Judgement

Contents = dict[str, str | bytes]


def _say(lines: Iterable[str]) -> None:
    progress.show("")
    if sys.stderr:
        sys.stderr.write("".join(f"{line}\n" for line in lines))


def _read(name: str, limit: int) -> Source:
    if name != STANDARD:
        return read_text(Path(name), limit)
    if sys.stdin is None:
        raise QsvtcError("standard input is closed", "name a file")
    return read_stream(sys.stdin.buffer, "<stdin>", limit)


def _start(arguments: Namespace, side: int = CIRCUIT_SIDE) -> Problem:
    """The problem, once it is clear that the command's outputs can be written."""
    given = vars(arguments)
    for picture in filter(None, (given.get("plot"), given.get("draw"))):
        plots.check_name(picture)
    name = arguments.problem
    source = _read(name, MAX_SOURCE_BYTES) if name == STANDARD else name
    options = {"size": arguments.size, "load": Flags.of(arguments.load)}
    if arguments.answer is not None:
        if "answer" in names_set(arguments.set, {}):
            raise QsvtcError("the answer is given twice", "drop --answer, or --set answer=...")
        options["answer"] = arguments.answer
    problem = inputs.problem_from(source, arguments.tau, options, side, arguments.set)
    read = [*problem.inputs, *map(given.get, ("qasm", "counts", "check", "circuit"))]
    read += [given["device"]] if devices.is_file(given.get("device")) else []
    outputs = [given.get(name) for name in ("report", "plot", "draw")]
    outputs += [_output(arguments)] if "output" in given else []
    if given.get("signs"):
        require_real(problem)
        if "counts" in given:
            read += _sign_files(problem, arguments.counts)
        else:
            outputs += _sign_files(problem, arguments.output)
    if given.get("schedule"):
        require_number(problem)
        files.schedule_files(given.get("counts", arguments.output), 0)
    files.check_outputs(outputs, read)
    return problem


def _output(arguments: Namespace) -> str:
    name: str | None = arguments.output
    return STANDARD if name is None else name


def _sign_files(problem: Problem, name: str | None) -> list[str]:
    return files.sign_files(name, sum(map(qubits_for, task_for(problem).state_shape)))


def _companions(arguments: Namespace, result: Compilation) -> dict[str, Compilation]:
    """The circuits that --signs and --schedule ask for, by the names of their files."""
    problem = result.plan.problem
    if arguments.signs:
        return dict(
            zip(_sign_files(problem, arguments.output), result.sign_circuits(), strict=True)
        )
    if not arguments.schedule:
        return {}
    circuits = result.schedule_circuits()
    names = files.schedule_files(arguments.output, len(circuits))
    others = [vars(arguments).get(name) for name in ("report", "plot", "draw")]
    files.check_outputs([*names, *others], problem.inputs)
    return dict(zip(names, circuits, strict=True))


def _extras(
    arguments: Namespace, plan: Plan, report: Mapping[str, Any], simulated: Any = None
) -> Contents:
    """What --report, --plot and --draw ask for."""
    contents: Contents = {arguments.report: formats.as_json(report)} if arguments.report else {}
    if getattr(arguments, "plot", None):
        contents[arguments.plot] = plots.planned(plan, arguments.plot, simulated)
    if getattr(arguments, "draw", None):
        contents[arguments.draw] = plots.stages(plan, report, arguments.draw)
    return contents


def _figures(result: Any, *leave_out: str) -> dict[str, Any]:
    return {name: value for name, value in vars(result).items() if name not in leave_out}


def _is_nan(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _verification(verdict: Judgement) -> dict[str, Any]:
    return {"verification": {"passed": verdict.passed, **_figures(verdict, "matrix")}}


def _compile(arguments: Namespace) -> int:
    problem = _start(arguments)
    stored = arguments.check and _read(arguments.check, inputs.MAX_FILE_BYTES)
    output = inputs.output_form(arguments.target, arguments.device, not arguments.no_measure)
    task = task_for(problem, arguments.emit)
    verifies = arguments.verify or arguments.by
    vet = partial(verify.chosen_way, task, by=arguments.by) if verifies else None
    result = Compilation(*device_choice.translate(task, output, vet))
    contents: Contents = {_output(arguments): result.text}
    companions = _companions(arguments, result)
    contents |= {name: circuit.text for name, circuit in companions.items()}
    lines = summary.compiled(result.report, arguments.schedule) + summary.notes(result.notes)
    report: Mapping[str, Any] = result.report
    simulated, passed = None, True
    if verifies:
        verdict = result.verify(arguments.by)
        for name, circuit in companions.items() if arguments.schedule else ():
            verdict.failures += [f"{quoted(name)}: {each}" for each in circuit.verify().failures]
        lines += summary.verified(verdict)
        report = {**report, **_verification(verdict)}
        simulated, passed = verdict.matrix, verdict.passed
    if stored:
        outcome = result.check(stored.text)
        lines += summary.checked(outcome, quoted(arguments.check))
        passed = passed and outcome.passed
    if passed:
        files.write_all(contents | _extras(arguments, result.plan, report, simulated))
    _say(lines)
    return 0 if passed else 1


def _estimate(arguments: Namespace) -> int:
    error_rate = inputs.physical_rate(arguments.physical, arguments.error_rate)
    problem = _start(arguments, ESTIMATE_SIDE)
    target = arguments.target
    if arguments.compare:
        if arguments.plot or arguments.draw or error_rate:
            cause = "--plot, --draw and --physical show one method"
            raise QsvtcError(cause, "drop them, or --compare")
        reports = api.compare(problem, target=target, emit=arguments.emit or "circuit")
        contents: Contents = (
            {arguments.report: formats.as_json(reports)} if arguments.report else {}
        )
        table, remarks = summary.compared(reports), list(problem.notes)
    else:
        plan = planner.plan(task_for(problem, arguments.emit))
        report = inputs.estimated(plan, target, error_rate)
        contents = _extras(arguments, plan, report)
        table = summary.estimated(report)
        remarks = plan_notes(plan) + saving_note(plan, find_target(report["output"]["target"]))
    files.write_all({STANDARD: "\n".join([*table, ""])} | contents)
    _say(summary.notes(remarks))
    return 0


def _verify(arguments: Namespace) -> int:
    problem = _start(arguments)
    source = _read(arguments.qasm, inputs.MAX_FILE_BYTES)
    header = inputs.header_of(problem, source, arguments.emit, arguments.target, arguments.device)
    task = task_of_file(problem, header)
    verdict = answer_of(task).verify(task, source, header, arguments.by)
    if verdict:
        contents: Contents = {}
        if arguments.report:
            contents[arguments.report] = formats.as_json({**header, **_verification(verdict)})
        if arguments.plot:
            contents[arguments.plot] = plots.simulated(task, header, verdict.matrix, arguments.plot)
        files.write_all(contents)
    _say(summary.verified(verdict) + summary.notes(problem.notes))
    return 0 if verdict else 1


def _sweep(arguments: Namespace) -> int:
    folder = arguments.output
    drawn = [] if arguments.no_plots else plots.sweep_names(len(set(arguments.files)))
    pictures = [os.path.join(folder, name) for name in drawn]
    table = os.path.join(folder, "sweep.csv")
    for picture in pictures:
        plots.check_name(picture)
    files.check_folder(folder)
    if os.path.isdir(folder):
        files.check_outputs([table, *pictures], arguments.files)
    names = [os.path.basename(name) for name in arguments.files]
    matrices = dict(
        zip(
            names if len(set(names)) == len(names) else arguments.files,
            arguments.files,
            strict=True,
        )
    )
    taus = sorted({tau for part in arguments.tau or [PAPER_TAUS] for tau in part})
    result = api.sweep(matrices, taus, size=arguments.size, load=Flags.of(arguments.load))
    contents: Contents = {table: formats.as_sweep_csv(result.rows)}
    contents |= {picture: plots.swept(result, picture) for picture in pictures}
    files.make_folder(folder)
    files.write_all(contents)
    _say([*summary.notes(result.notes), f"wrote {len(result.rows):,} rows to {quoted(table)}"])
    return 0


def _run(arguments: Namespace) -> int:
    check_shots(arguments.shots, arguments.seed)
    problem = task_for(_start(arguments))
    output = inputs.output_form(arguments.target, arguments.device)

    def vet(outline: Report) -> None:
        if output.device:
            noise.check_noisy(output.device, outline["resources"], arguments.shots)
        else:
            sizes.check_whole(problem, outline)

    result = Compilation(*device_choice.translate(problem, output, vet))
    circuits = {_output(arguments): result, **_companions(arguments, result)}
    contents = _extras(arguments, result.plan, result.report)
    for index, (name, circuit) in enumerate(circuits.items()):
        seed = None if arguments.seed is None else arguments.seed + index
        contents[name] = formats.as_json(circuit.run(arguments.shots, seed))
    files.write_all(contents)
    how = f"under the noise of {output.device.name}" if output.device else "ideal"
    shots = summary.labelled("shots", f"{arguments.shots:,}, {how}")
    _say(
        [*summary.compiled(result.report, arguments.schedule), shots, *summary.notes(result.notes)]
    )
    return 0


def _schedule_counts(problem: Problem, arguments: Namespace) -> list[str]:
    """As many as the problem's schedule has, since more could be left from another run."""
    schedule = inputs.outlined(planner.plan(task_for(problem))).get("schedule")
    names = files.schedule_files(arguments.counts, len(schedule["rounds"]) if schedule else 1)
    files.check_outputs([_output(arguments), arguments.report, arguments.plot], names)
    return names


def _decode(arguments: Namespace) -> int:
    output = _output(arguments)
    formats.matrix_format(output)
    problem = _start(arguments)
    result = api.decode(
        problem,
        arguments.counts,
        schedule=_schedule_counts(problem, arguments) if arguments.schedule else None,
        signs=_sign_files(problem, arguments.counts) if arguments.signs else None,
        target=arguments.target,
        device=arguments.device or None,
        mitigate=arguments.mitigate,
        bit_order=arguments.bit_order,
        circuit=arguments.circuit and Path(arguments.circuit),
    )
    contents = {output: formats.as_matrix_file(np.asarray(result.answer), output, result.labels)}
    if arguments.report:
        figures = _figures(result, "matrix", "exact", "input", "labels")
        if not isinstance(result.answer, float):
            del figures["answer"], figures["answer_interval"]
        figures = {name: None if _is_nan(value) else value for name, value in figures.items()}
        contents[arguments.report] = formats.as_json({"format": 1, **figures})
    if arguments.plot:
        contents[arguments.plot] = plots.decoded(result, arguments.plot)
    files.write_all(contents)
    _say(decoded_lines(result))
    return 0


def _check(arguments: Namespace) -> int:
    failed = False
    for path, finding in check.check_all(check.problem_files(arguments.paths), arguments.update):
        progress.show("")
        files.write_all({STANDARD: f"{finding.line(path)}\n"})
        _say(f"  {line}" for line in finding.details)
        failed = failed or finding.status == check.FAILED
    return 1 if failed else 0


def _examples(arguments: Namespace) -> int:
    count = examples.copy_to(arguments.folder)
    _say([f"{quoted(arguments.folder)} now holds the {count} example files"])
    return 0


COMMANDS: Mapping[str, Callable[[Namespace], int]] = {
    "compile": _compile,
    "estimate": _estimate,
    "verify": _verify,
    "sweep": _sweep,
    "run": _run,
    "decode": _decode,
    "check": _check,
    "examples": _examples,
}
