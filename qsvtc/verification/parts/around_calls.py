"""Judge an attempt that calls a block encoding."""

import numpy as np

from qsvtc.analysis import polynomial
from qsvtc.analysis.amplification import amplified_branch
from qsvtc.arrays import Array
from qsvtc.simulation.program import Part, Step
from qsvtc.simulation.state import FaultError
from qsvtc.verification import claims, vector, whole
from qsvtc.verification.parts import frame
from qsvtc.verification.parts.call import check_call
from qsvtc.verification.parts.cutting import CALL, Copies, name_of
from qsvtc.verification.parts.setting import Setting
from qsvtc.verification.promises import require_shown
from qsvtc.verification.response import judge_amplitudes, judge_polynomial, signal_of
from qsvtc.verification.rounded import is_followed

_AGREEMENT = 2e-7
"""Of the largest amplitude. Phase factors are found to 1e-7."""
_FEWEST_POINTS = 128
"""So that each ancilla is the only one that is set for some singular value."""
_POINTS_PER_CALL = 4


def judge_calls(setting: Setting, attempt: list[Step]) -> list[str]:
    """Gives what was shown."""
    calls, runs = split_at_parts(attempt, CALL)
    if calls and len(calls) % 2 != claims.ends_with_a_call(setting.header):
        raise FaultError(f"there are {len(calls):,} calls, which leaves the wrong singular vectors")
    # The last call leaves left singular vectors, so it is the block encoding itself.
    call, copies = calls[-1].steps if calls else [], Copies()
    for number, other in enumerate(calls, 1):
        backwards = (len(calls) - number) % 2 == 1
        if not copies.agree(other.steps, call, backwards):
            relation = "the inverse of" if backwards else "the same as"
            raise FaultError(f"call {number:,} is not {relation} call {len(calls):,}, the last")
    shown = [check_call(setting, call, calls[-2].steps if len(calls) > 1 else None, len(calls))]
    if calls:
        shown.append(f"the other {len(calls) - 1:,} are its copies and inverses")
    return [*shown, _judge_frame(setting, frame.around_calls(setting, runs), len(calls))]


def split_at_parts(steps: list[Step], name: str) -> tuple[list[Part], list[list[Step]]]:
    """The parts of that name, and the runs of steps before, between and after them."""
    parts, runs = [], [list[Step]()]
    for step in steps:
        if name_of(step) == name:
            parts.append(step[0])
            runs.append([])
        else:
            runs[-1].append(step)
    return parts, runs


def _judge_frame(setting: Setting, items: list[frame.Item], calls: int) -> str:
    problem, header, verdict = setting.problem, setting.header, setting.verdict
    signal, most = signal_of(problem, header), frame.most_values(setting)
    if header["polynomial"] and setting.ancillas:
        # Two polynomials of this degree that agree at so many places are the same.
        coefficients, enough = np.array(header["polynomial"]), calls // 2 + 2
        x = _spread_evenly(setting, min(max(enough, _FEWEST_POINTS), most))
        wanted = polynomial.values(x, coefficients) * x ** (calls % 2)
        size = float(np.abs(wanted).max())
        got = _real(frame.response(setting, items, x), wanted)
        distance, allowed = np.abs(got - wanted).max(), _AGREEMENT * size + 2 * setting.error()
        if distance > allowed:
            miss = distance / max(size, allowed)
            raise FaultError(
                f"{frame.NAME} misses the header's polynomial by {miss:.2g} of its size"
            )
        require_shown(verdict, f"{frame.NAME}'s amplitude", size, allowed / 2)
        if (
            problem.spectrum
            and not problem.request.input.has_columns
            and problem.request.input.start
        ):
            implied = amplified_branch(
                vector.implied_vector(problem, header), header["settings"]["amplify"]
            )
            vector.judge_vector(verdict, problem, header, implied)
        elif is_followed(setting.held, header):
            whole.judge_rounded(verdict, problem, header, setting.held)
        else:
            judge_polynomial(verdict, problem, header, coefficients)
        sampled = "" if len(x) >= enough else f" at {len(x):,} sampled singular values"
        return f"the frame applies the header's polynomial{sampled}"
    if is_followed(setting.held, header):
        raise FaultError("the header has no polynomial to apply to the rounded matrix")
    if problem.spectrum:
        sigma, which = np.append(np.unique(problem.spectrum.sigma)[::-1], 0), "every singular value"
        sigma = sigma if setting.ancillas else sigma[:1]
    elif not setting.ancillas:
        # With no ancillas the block is unitary, so it has one singular value.
        sigma, which = np.ones(1), "the one singular value"
    else:
        sigma = signal.sigma(
            _spread_evenly(setting, min(max(_POINTS_PER_CALL * calls, _FEWEST_POINTS), most))
        )
        sigma = problem.goal.also_at(sigma).sigma
        which = f"{len(sigma):,} sampled singular values"
    x = signal.x(sigma)
    got = _real(frame.response(setting, items, x), problem.rule.y(sigma) * x ** (calls % 2))
    if np.abs(got.imag).max() > _AGREEMENT * np.abs(got).max() + 2 * setting.error():
        raise FaultError(f"{frame.NAME} gives different singular values different phases")
    judge_amplitudes(verdict, problem, header, sigma, got.real, setting.error())
    return f"the frame was run on {which}"


def _spread_evenly(setting: Setting, count: int) -> Array:
    """Values of σ/λ at even angles, as a polynomial's ripples and a walk's codes are."""
    return np.asarray(np.cos(np.pi / 2 * (np.arange(count) + setting.random.random(count)) / count))


def _real(amplitudes: Array, like: Array) -> Array:
    """With the global phase that brings them nearest to some real ones."""
    return np.asarray(amplitudes * np.exp(-1j * np.angle(np.vdot(like, amplitudes))))
