"""Check each part, and hold what they imply together against the header's promises."""

from dataclasses import replace

import numpy as np

from qsvtc.analysis.amplification import amplified_branch
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.program import H, Program, Step
from qsvtc.simulation.state import FaultError, TooSpreadError
from qsvtc.verification import claims, vector, whole
from qsvtc.verification.parts import preparation, schmidt_form
from qsvtc.verification.parts.around_calls import judge_calls
from qsvtc.verification.parts.around_evolutions import judge_evolutions
from qsvtc.verification.parts.cutting import Pieces, cut
from qsvtc.verification.parts.reflections import check_reflection
from qsvtc.verification.parts.setting import Setting
from qsvtc.verification.reference import Reference
from qsvtc.verification.verdict import Judgement


def judge_parts(verdict: Judgement, problem: Task, program: Program, header: Header) -> None:
    setting = Setting(verdict, problem, header, program.width)
    try:
        shown = _check(setting, cut(_in_z_basis(setting, program.steps)))
    except TooSpreadError:
        verdict.failures.append("the state spreads far wider in one part than it should")
    else:
        if header["gradient"]:
            shown.insert(0, "the phase gradient and each addition to it are right")
        verdict.shown = "; ".join(shown)


def _in_z_basis(setting: Setting, steps: list[Step]) -> list[Step]:
    """Without the Hadamard that ends a circuit for sign recovery."""
    x_basis = setting.header["output"].get("x_basis")
    if x_basis is None:
        return steps
    qubit = setting.register("row", "col")[x_basis]
    return _before_hadamard(steps, qubit, "the header's `x_basis` qubit")


def _before_hadamard(steps: list[Step], qubit: int, name: str) -> list[Step]:
    gate, qubits = steps[-1] if steps else (None, ())
    if qubits != (qubit,) or type(gate) is not tuple or not np.allclose(gate, H):
        raise FaultError(f"the last gate does not turn {name} to be measured in X")
    return steps[:-1]


def _check(setting: Setting, pieces: Pieces) -> list[str]:
    """Gives what was shown, clause by clause."""
    header, kind = setting.header, setting.header["encoding"]["kind"]
    prepared = setting.problem.request.input.prepared
    if pieces.rounds != header["settings"]["amplify"]:
        raise FaultError(f"amplification has {pieces.rounds} rounds, and not those of the header")
    if not prepared and (pieces.preparation or pieces.rounds):
        raise FaultError("an operator has no preparation, and no amplification")
    attempt = replace(setting, header=claims.of_one_attempt(header))
    if header["answer"]["half"] is not None:
        top, name = setting.register("row")[-1], "the top qubit of `row`"
        pieces = replace(pieces, attempt=_before_hadamard(pieces.attempt, top, name))
    if kind == "schmidt" and setting.problem.spectrum:
        shown = _judge_schmidt_form(attempt, pieces)
    elif pieces.tail:
        raise FaultError("there are gates after the last round of amplification")
    else:
        shown = [preparation.check_preparation(attempt, pieces.preparation)] if prepared else []
        judge = judge_evolutions if kind == "evolution" else judge_calls
        shown += judge(attempt, pieces.attempt)
    if pieces.rounds:
        _check_amplification(setting, pieces)
        shown.append("each round of amplification repeats them between two right reflections")
    return shown


def _judge_schmidt_form(setting: Setting, pieces: Pieces) -> list[str]:
    judged = setting.verdict, setting.problem, setting.header
    if not setting.problem.request.input.prepared:
        whole.judge_block(*judged, schmidt_form.attempt_block(setting, pieces))
        return ["the bases and the frame were run apart, on every singular value"]
    if setting.problem.request.input.start:
        one = schmidt_form.attempt_vector(setting, pieces)
        vector.judge_vector(*judged, amplified_branch(one, setting.header["settings"]["amplify"]))
        return ["the preparation, any basis and the frame were run apart, on the whole vector"]
    reference = Reference.of(setting.problem)
    left, middle, right = schmidt_form.attempt_branch(setting, pieces, reference)
    middle = amplified_branch(middle, pieces.rounds)
    whole.judge_factors(*judged, reference, left @ middle, right)
    return ["the preparation, the bases and the frame were run apart, on every singular value"]


def _check_amplification(setting: Setting, pieces: Pieces) -> None:
    (flag,) = setting.register("flag")
    ancillas = dict.fromkeys(setting.register("clock") + setting.postselected, 0)
    sought = ancillas | {flag: 1}
    if (half := setting.header["answer"]["half"]) is not None:
        sought[setting.register("row")[-1]] = half
    check_reflection(setting, "`reflect_success`", pieces.reflect_success, sought)
    if setting.header["encoding"]["kind"] == "schmidt":
        data = schmidt_form.occupied(setting, pieces.undone_preparation)
    else:
        data = setting.register("row", "col")
        preparation.check_on_other_inputs(setting, pieces.preparation)
    zeros = dict.fromkeys([*data, *ancillas, flag], 0)
    check_reflection(setting, "`reflect_start`", pieces.reflect_start, zeros)
