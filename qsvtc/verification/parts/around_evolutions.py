"""Judge an attempt that estimates the phase of a user's evolution."""

import math
from collections.abc import Callable
from decimal import Decimal

import numpy as np

from qsvtc.circuit.primitives import Primitive, Steps
from qsvtc.simulation.program import Step
from qsvtc.simulation.state import FaultError
from qsvtc.verification.parts import frame
from qsvtc.verification.parts.around_calls import split_at_parts
from qsvtc.verification.parts.cutting import EVOLUTIONS, Copies, qubits_in
from qsvtc.verification.parts.gate_for_gate import require_same_gates
from qsvtc.verification.parts.setting import Setting
from qsvtc.verification.promises import AGREEMENT
from qsvtc.verification.response import judge_amplitudes

NAME = "the evolutions"
_HEADER_DIGITS = 1e-11
"""The relative error of a time that follows from the header's `clock_unit`."""
_FINER = 16
"""From two samples to a clock step, the amplitude is interpolated to so many times more."""


def judge_evolutions(setting: Setting, attempt: list[Step]) -> list[str]:
    """Gives what was shown."""
    problem, given = setting.problem, setting.problem.matrix.given_gates
    if not (given and given.evolve):
        raise FaultError("the header speaks of an evolution, which this matrix does not have")
    unit = Decimal(setting.header["settings"]["clock_unit"] or 1)
    span = float(Decimal(problem.sigma_max) ** 2 / unit)
    clock, row = setting.register("clock"), setting.register("row")
    parts, runs = split_at_parts(attempt, EVOLUTIONS)
    if len(parts) != 2 or not Copies().agree(parts[1].steps, parts[0].steps, backwards=True):
        raise FaultError(f"{NAME} are not done once and then undone by their inverse")
    steps = parts[0].steps
    setting.confine(NAME, steps, row + clock)
    times = 2 * math.pi * span / 2.0 ** np.arange(1, len(clock) + 1)
    wanted = [
        step
        for bit, time in enumerate(times.tolist())
        for step in _either_way(given.evolve, time / problem.sigma_max**2, len(row) + bit)
    ]
    error = setting.error(2) + _HEADER_DIGITS * sum(abs(step.angle) for step in wanted)
    require_same_gates(setting, NAME, steps, wanted, row + clock, error)
    for run in runs:
        allowed = setting.register("clock", "value", "flag") + setting.postselected
        setting.confine(frame.NAME, run, allowed)
    before, between, after = (setting.fused(frame.NAME, run, setting.error()) for run in runs)
    scratch = qubits_in(steps) & setting.scratch
    done, undone = (frame.Evolutions(clock, sign * times, scratch) for sign in (1, -1))
    return [
        "the evolution under each bit of the clock equals the user's gate for gate",
        _judge_frame(setting, [before, done, between, undone, after], span),
    ]


def _either_way(evolve: Callable[[float], Steps], time: float, control: int) -> Steps:
    """evolve(time/2) where the control is set, and elsewhere evolve(-time/2)."""
    steps: list[Primitive] = []
    for backwards, step in zip(evolve(-time / 2), evolve(time / 2), strict=True):
        steps.append(step._replace(angle=(step.angle + backwards.angle) / 2))
        change = step.angle - backwards.angle
        if change and step.target:
            flip = Primitive("x", (control,), step.target)
            steps += [flip, step._replace(angle=-change / 2), flip]
        elif change:
            steps.append(Primitive("rz", step.controls, (control,), change))
    return steps


def _judge_frame(setting: Setting, items: list[frame.Item], span: float) -> str:
    """Each power of the clock is done once and undone once, so the amplitude is a trigonometric
    polynomial in σ², which two samples to a step of the clock fix everywhere."""
    problem, size = setting.problem, 2 << len(setting.register("clock"))
    goal, most = problem.goal, frame.most_values(setting)
    everywhere = size <= most
    if everywhere:
        series = np.fft.fft(frame.response(setting, items, np.arange(size) / (2 * span))) / size
        padded = np.insert(series, size // 2, np.zeros((_FINER - 1) * size))
        sigma = np.sqrt(np.arange(math.floor(2 * span * _FINER) + 1) / (2 * span * _FINER))
        amplitudes = np.resize(np.fft.ifft(padded) * len(padded), len(sigma))
        waves = np.exp(4j * np.pi * np.outer(span * goal.sigma**2, np.fft.fftfreq(size)))
        sigma, amplitudes = np.r_[sigma, goal.sigma], np.r_[amplitudes, waves @ series]
    else:
        candidates = np.r_[1, problem.rule.tau, setting.random.permutation(goal.sigma)]
        sigma = np.r_[candidates[: max(most // 2, 2)], np.sqrt(setting.random.random(most // 2))]
        amplitudes = frame.response(setting, items, sigma**2)
    amplitudes = amplitudes * np.exp(-1j * np.angle(np.vdot(problem.rule.y(sigma), amplitudes)))
    # Interpolating can magnify the rotations' error, but each value is still the gates' own.
    if np.abs(amplitudes.imag).max() > AGREEMENT * np.abs(amplitudes).max() + 2 * setting.error():
        raise FaultError(f"{frame.NAME} gives different singular values different phases")
    judge_amplitudes(
        setting.verdict,
        problem,
        setting.header,
        sigma,
        amplitudes.real,
        setting.error(),
        everywhere,
    )
    if everywhere:
        return "the frame is right for every singular value"
    return f"the frame was run on {len(sigma):,} sampled singular values"
