"""The Python interface. Each function mirrors a command.

`problem` is a matrix (anything that NumPy or SciPy holds), the path of a problem file or of a
matrix file, a `Problem` from `load` or `loads`, or a `Compilation`. Keyword arguments that are not
listed are settings, and override the file's; a text is read as it would be in the file, as in
`tau="0.1 * sigma(1)"`, for which `tau="10%"` is short. `size=(rows, cols)` resizes a picture file,
and `load={"form": "entries"}` gives any options of `load` for a matrix file or a DataFrame.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from qsvtc import inputs, plots, progress
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.analysis.sweep import PAPER_CONDITION, PAPER_TAUS, Sweep, sweep_rows
from qsvtc.answers import answer_of, task_for, task_of_file
from qsvtc.answers.answer import Measured
from qsvtc.backend.targets import find_target
from qsvtc.compilation import Compilation, require_number, require_real
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.matrix_file import fraction_of
from qsvtc.frontend.text import tidy
from qsvtc.hardware import device_choice
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, ESTIMATE_SIDE
from qsvtc.planning.plan import Plan
from qsvtc.planning.planner import every_method, plan
from qsvtc.problem import Problem
from qsvtc.records import Report
from qsvtc.results.decode import Decoding
from qsvtc.summary.decoding import decoded_lines
from qsvtc.summary.views import Comparison, Summarised, Verdict

_OF_AN_EARLIER_RELEASE = (
    "these counts fit the circuit that qsvtc 0.2 wrote for this problem, and are read as its own"
)


class Decoded(Summarised, Decoding):
    __doc__ = Decoding.__doc__

    def __repr__(self) -> str:
        shots = "probabilities" if self.shots is None else f"{self.shots:,} shots"
        if isinstance(self.answer, float):
            return f"<Decoded: {self.answer:.6g} from {shots}>"
        rows, cols = self.matrix.shape
        return f"<Decoded: {rows}×{cols} from {shots}, distance {self.distance:.4f}>"

    def _lines(self) -> list[str]:
        return decoded_lines(self)

    def plot(self, file: plots.FileName | None = None) -> plots.Picture:
        """The input, the exact answer and the estimate, side by side."""
        return plots.Picture(partial(plots.decoded, self), file)


def load(problem: Any, tau: float | str | None = None, **settings: Any) -> Problem:
    """The `Problem` for a matrix, a matrix file or a problem file."""
    return inputs.problem_from(problem, tau, settings, ESTIMATE_SIDE)


def loads(text: str, **settings: Any) -> Problem:
    """The `Problem` for the text of a problem file. Paths start from the current folder."""
    return load(Source("<text>", tidy(text)), **settings)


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
    loaded = inputs.problem_from(problem, tau, settings, CIRCUIT_SIDE)
    output = inputs.output_form(target, device, measure)
    return Compilation(*device_choice.translate(task_for(loaded, emit), output))


def estimate(
    problem: Any,
    tau: float | str | None = None,
    *,
    target: str | None = None,
    emit: str = "circuit",
    physical: bool = False,
    error_rate: float | None = None,
    **settings: Any,
) -> Report:
    """The report, with no circuit written. `upper_bounds` names the counts that are not exact.

    `physical`, or an `error_rate` for the hardware, adds the cost on a surface code.
    """
    rate = inputs.physical_rate(physical, error_rate)
    chosen = plan(task_for(load(problem, tau, **settings), emit))
    return inputs.estimated(chosen, inputs.counted_target(problem, target), rate)


def compare(
    problem: Any,
    tau: float | str | None = None,
    *,
    target: str | None = None,
    emit: str = "circuit",
    **settings: Any,
) -> Comparison:
    """Each method's `estimate`, or the reason why it does not apply."""
    target = inputs.counted_target(problem, target)
    find_target(target or "qiskit")
    results = Comparison()
    for name, option in every_method(task_for(load(problem, tau, **settings), emit)):
        try:
            results[name] = (
                inputs.outlined(option, target) if isinstance(option, Plan) else option.cause
            )
        except QsvtcError as error:
            results[name] = error.cause
    return results


def predict(problem: Any, tau: float | str | None = None, **settings: Any) -> Any:
    """The matrix, vector or number that the planned circuit returns, in the input's units, with no
    circuit built."""
    chosen = plan(task_for(load(problem, tau, **settings)))
    return answer_of(chosen.problem).predict(chosen)


def verify(
    problem: Any,
    qasm: Any = None,
    tau: float | str | None = None,
    *,
    target: str | None = None,
    device: Any = None,
    emit: str | None = None,
    by: str | None = None,
    **settings: Any,
) -> Verdict:
    """Verify an emitted file (a path, a text or a `Compilation`) against a problem. A `Compilation`
    as the problem is also the file, unless another is given. `target`, `device` and `emit`
    describe a file whose header was stripped. `by` is `whole` or `parts`; by default it is
    whichever suits the size."""
    loaded = inputs.problem_from(problem, tau, settings, CIRCUIT_SIDE)
    if qasm is None and not isinstance(problem, Compilation):
        raise QsvtcError("there is no emitted file to verify", "give its path or its text as well")
    source = inputs.emitted_source(problem if qasm is None else qasm)
    header = inputs.header_of(loaded, source, emit, target, device)
    task = task_of_file(loaded, header)
    return Verdict.of(answer_of(task).verify(task, source, header, by))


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
    signs: Sequence[Any] | None = None,
    schedule: Sequence[Any] | None = None,
    target: str | None = None,
    bit_order: str | None = None,
    circuit: Any = None,
    device: Any = None,
    mitigate: bool = False,
    **settings: Any,
) -> Decoded:
    """Estimate the answer from counts (a vendor's result or its JSON file). `signs` holds those of
    the sign circuits, and `schedule` those of a schedule's.

    `circuit` is the emitted file or text that was run. Without it, that is `problem` if it is a
    `Compilation`, and otherwise the problem is planned again. `bit_order` is `qiskit` (bit 0 on the
    right) or `braket`, and by default follows the result's format or else the target. `mitigate`
    removes the noise that the error rates of `device`, by default the circuit's own, predict.
    """
    loaded = inputs.problem_from(problem, tau, settings, CIRCUIT_SIDE)
    if circuit is None and isinstance(problem, Compilation) and tau is None and not settings:
        # The circuit may have been measured by other means, so one without bits is planned again.
        circuit = problem if problem.report["bits"] else None
    if target is None and circuit is None and isinstance(problem, Compilation):
        target = problem.output.target.name
    if device is None and circuit is None and isinstance(problem, Compilation):
        device = problem.output.device if target == problem.output.target.name else None
    if device is not None:
        output = inputs.output_form(target, device)
        target, device = output.target.name, output.device
        if circuit is None:
            circuit = compile(loaded, device=device)
    header = inputs.measured_header(loaded, circuit)
    mitigation = inputs.mitigation_for(loaded, header, circuit, device) if mitigate else None
    remarks: tuple[str, ...] = ()
    if circuit is None and (
        earlier := inputs.earlier_header(loaded, header, counts, target, bit_order)
    ):
        header, remarks = earlier, (_OF_AN_EARLIER_RELEASE,)
    form = inputs.bit_format(header, target, bit_order)
    sign_outcomes = None
    if signs is not None:
        require_real(loaded)
        data = len(header["layout"]["row"] + header["layout"]["col"])
        if (
            not isinstance(signs, list | tuple)
            or len(signs) != data
            or (header["layout"]["col"] and np.iscomplexobj(loaded.matrix.written_out()))
        ):
            cause = f"sign recovery takes a real matrix and a list of {data} sets of counts"
            raise QsvtcError(cause, "give those of each sign circuit, in order")
        sign_outcomes = [inputs.outcomes_from(item, form) for item in signs]
    deeper = []
    if schedule is not None:
        require_number(loaded)
        if not isinstance(schedule, list | tuple):
            raise QsvtcError("`schedule` is not a list", "give each circuit's counts, in order")
        wider = replace(form, width=int(header["answer"]["schedule_qubits"] or form.width))
        deeper = [inputs.outcomes_from(item, wider) for item in schedule]
    readout = Measured(inputs.outcomes_from(counts, form), sign_outcomes, deeper, mitigation)
    task = task_of_file(loaded, header)
    found = answer_of(task).decode(task, header, readout)
    return Decoded(**vars(replace(found, notes=(*remarks, *found.notes))))


def sweep(
    matrices: Mapping[str, Any],
    taus: Sequence[float | str] = PAPER_TAUS,
    *,
    size: Any = None,
    load: Mapping[str, Any] | None = None,
) -> Sweep:
    """The paper's Appendix C on named matrices, matrix files or problem files. A threshold is a
    fraction of σ₁, written as 0.05 or "5%"."""
    if not isinstance(matrices, Mapping):
        raise QsvtcError("the matrices have no names", 'give a mapping, like {"photo": array}')
    fractions = [
        fraction_of(tau) if isinstance(tau, str) and "%" in tau else tau
        for tau in np.ravel(np.array(taus, object)).tolist()
    ]
    for tau in fractions:
        if not (isinstance(tau, Real) and 0 < float(tau) < 1):
            raise QsvtcError(
                f"a threshold is {brief(tau)}", "σ₁ is scaled to 1, so use 0 < tau < 1"
            )
    result = Sweep([], {}, [])
    for name, item in progress.track(matrices.items(), len(matrices), "sweep"):
        matrix, notes = inputs.matrix_from(item, size, load)
        if not matrix.entries.any():
            raise QsvtcError(f"`{brief(name, 120)}` has no entries but zeros", "leave it out")
        values = matrix.singular_values[0]
        result.spectra[name] = Spectrum.rounded(values / values[0], 0.5, PAPER_CONDITION).sigma
        result.rows.extend(sweep_rows(name, result.spectra[name], fractions))
        result.notes.extend(notes)
    return result
