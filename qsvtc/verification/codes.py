"""Judge arithmetic that was emitted alone, on every code of its clock."""

from decimal import Decimal

import numpy as np

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.walk import WalkClock
from qsvtc.passes.threshold_by_interpolation import QUARTER_TURN
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.program import Program
from qsvtc.verification.branch import arithmetic_outputs
from qsvtc.verification.response import signal_of
from qsvtc.verification.verdict import Judgement

_AGREEMENT = 1e-10
"""How closely the error must match its prediction, as a fraction of the largest y. The prediction
is bit-exact, but a header keeps only 12 digits."""


def judge_arithmetic(verdict: Judgement, problem: Task, program: Program, header: Header) -> None:
    got = arithmetic_outputs(verdict, program, header) / 2.0 ** len(header["layout"]["value"])
    codes = np.arange(len(got))

    clock, rule = _clock(problem, header), problem.rule_everywhere
    factor = header["predicted"]["success_factor"]
    if factor:
        # `value` is an angle, and this is the y that a ladder would make of it.
        got = np.sin(QUARTER_TURN * got) / (factor * rule.unit)
    counted = clock.counted(codes, rule, as_angle=bool(factor))
    error = float(np.abs(got - clock.y(codes, rule))[counted].max())
    verdict.max_error, predicted = error, header["predicted"]["max_error"] or 0.0
    failure = f"the largest error in y is {error:.6g}, but {predicted:.6g} was predicted"
    verdict.require(abs(error - predicted) < _AGREEMENT * rule.largest, failure)
    verdict.require(got.any(), "nothing was shown: `value` is 0 for every code")
    below = clock.sigma(codes) < rule.tau * (1 - 1e-9)
    verdict.require(not got[below].any(), "y is not 0 below the threshold")


def _clock(problem: Task, header: Header) -> Clock:
    settings, encoding = header["settings"], header["encoding"]
    if encoding["scale"]:
        # The arithmetic reads every bit of a walk's clock but the sign.
        return WalkClock.of(len(header["layout"]["clock"]) + 1, "", signal_of(problem, header))
    # The unit may lie outside the range of a float.
    span = float(Decimal(problem.sigma_max) ** 2 / Decimal(settings["clock_unit"] or 1))
    return Clock(len(header["layout"]["clock"]), span, settings["clock_offset"] or 0, "")
