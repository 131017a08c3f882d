"""The Python interface. Each function mirrors a command.

`problem` is a matrix (anything that NumPy or SciPy holds), the path of a problem file, or a
`Problem` from `load` or `loads`. Keyword arguments that are not listed are settings, and override
the file's; a text is read as it would be in the file, as in `tau="0.1 * sigma(1)"`.
"""

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from qsvtc import inputs, pipeline, progress
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.analysis.sweep import PAPER_CONDITION, PAPER_TAUS, Sweep, sweep_rows
from qsvtc.backend.targets import find_target
from qsvtc.compilation import Compilation, require_real
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.loader import build_problem
from qsvtc.frontend.text import tidy
from qsvtc.ir import Array
from qsvtc.matrices.limits import CIRCUIT_SIDE, ESTIMATE_SIDE
from qsvtc.planning.plan import Plan
from qsvtc.planning.planner import every_method, plan
from qsvtc.problem import Problem
from qsvtc.records import Report
from qsvtc.results.decode import Decoded, decode_counts
from qsvtc.verification.reference import Reference
from qsvtc.verification.verdict import Verdict
from qsvtc.verification.verify import verify_text


def load(problem: Any, tau: float | str | None = None, **settings: Any) -> Problem:
    """The `Problem` for a matrix or a problem file."""
    return inputs.problem_from(problem, tau, settings, ESTIMATE_SIDE)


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
    loaded = inputs.problem_from(problem, tau, settings, CIRCUIT_SIDE)
    output = inputs.output_form(target, device, measure)
    return Compilation(*pipeline.translate(loaded, inputs.checked_emit(emit), output))


def estimate(
    problem: Any,
    tau: float | str | None = None,
    *,
    target: str | None = None,
    emit: str = "circuit",
    **settings: Any,
) -> Report:
    """The report, with no basis synthesised. `upper_bounds` names the counts that are not exact."""
    return inputs.outlined(plan(load(problem, tau, **settings), inputs.checked_emit(emit)), target)


def compare(
    problem: Any,
    tau: float | str | None = None,
    *,
    target: str | None = None,
    emit: str = "circuit",
    **settings: Any,
) -> dict[str, Report | str]:
    """Each method's `estimate`, or the reason why it does not apply."""
    find_target(target or "qiskit")
    results: dict[str, Report | str] = {}
    for name, option in every_method(load(problem, tau, **settings), inputs.checked_emit(emit)):
        try:
            results[name] = (
                inputs.outlined(option, target) if isinstance(option, Plan) else option.cause
            )
        except QsvtcError as error:
            results[name] = error.cause
    return results


def predict(problem: Any, tau: float | str | None = None, **settings: Any) -> Array:
    """The matrix that the planned circuit returns, in the input's units, with no circuit built."""
    chosen = plan(load(problem, tau, **settings))
    reference = Reference.of(chosen.problem)
    return reference.in_units(reference.predicted(chosen))


def verify(problem: Any, qasm: Any, tau: float | str | None = None, **settings: Any) -> Verdict:
    """Verify an emitted file (a path, a text or a `Compilation`) against a problem."""
    loaded = inputs.problem_from(problem, tau, settings, CIRCUIT_SIDE)
    source = inputs.emitted_source(qasm)
    return verify_text(loaded, source, inputs.header_of(loaded, source))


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
    target: str | None = None,
    bit_order: str | None = None,
    circuit: Any = None,
    **settings: Any,
) -> Decoded:
    """Estimate S from counts (a mapping or a JSON file), and `signs` from the sign circuits.

    `circuit` is the emitted file or text that was run; without it, the problem is planned again.
    `bit_order` is `qiskit` (bit 0 on the right) or `braket`, and by default follows the target.
    """
    loaded = inputs.problem_from(problem, tau, settings, CIRCUIT_SIDE)
    header, reference = inputs.measured_header(loaded, circuit), Reference.of(loaded)
    if bit_order not in (None, "qiskit", "braket"):
        raise QsvtcError(f"`{brief(bit_order)}` is not a bit order", "it is qiskit or braket")
    left = find_target(bit_order or target or header["output"]["target"]).first_bit_left
    width = sum(map(len, header["bits"].values()))
    turned = None
    if signs is not None:
        require_real(loaded)
        data = len(header["layout"]["row"] + header["layout"]["col"])
        if (
            not isinstance(signs, list | tuple)
            or len(signs) != data
            or np.iscomplexobj(reference.left)
        ):
            cause = f"sign recovery takes a real matrix and a list of {data} sets of counts"
            raise QsvtcError(cause, "give those of each sign circuit, in order")
        turned = [inputs.counts_from(item, width, left) for item in signs]
    return decode_counts(reference, header, inputs.counts_from(counts, width, left), turned)


def sweep(matrices: Mapping[str, Any], taus: Sequence[float] = PAPER_TAUS) -> Sweep:
    """The paper's Appendix C on named matrices, matrix files or problem files."""
    if not isinstance(matrices, Mapping):
        raise QsvtcError("the matrices have no names", 'give a mapping, like {"photo": array}')
    taus = np.ravel(taus).tolist()
    for tau in taus:
        if not (isinstance(tau, Real) and 0 < float(tau) < 1):
            raise QsvtcError(
                f"a threshold is {brief(tau)}", "σ₁ is scaled to 1, so use 0 < tau < 1"
            )
    result = Sweep([], {}, [])
    for name, item in progress.track(matrices.items(), len(matrices), "sweep"):
        matrix, notes = inputs.matrix_from(item)
        if matrix is None or not matrix.entries.any():
            raise QsvtcError(f"`{brief(name, 120)}` has no entries but zeros", "leave it out")
        values = matrix.singular_values[0]
        result.spectra[name] = Spectrum.rounded(values / values[0], 0.5, PAPER_CONDITION).sigma
        result.rows.extend(sweep_rows(name, result.spectra[name], taus))
        result.notes.extend(notes)
    return result
