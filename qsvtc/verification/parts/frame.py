"""Run the gates around the calls, with a stand-in for each call, on many singular values at once.

Calls that alternate with their inverse keep each singular direction in a plane: the ancillas are 0,
or they are in one other state. So one qubit, the signal, stands for them, and a call is the
reflection with σ/λ in its corner. An oracle's evolution is a phase on its control.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from qsvtc import progress
from qsvtc.arrays import Array, qubits_for
from qsvtc.simulation.capacity import MAX_BRANCH_BITS
from qsvtc.simulation.program import H, Multiplexed, Step
from qsvtc.simulation.running import Fused
from qsvtc.simulation.state import FaultError, State
from qsvtc.verification.parts.cutting import qubits_in
from qsvtc.verification.parts.reflections import patterns, phases_of
from qsvtc.verification.parts.setting import EXACT, Setting
from qsvtc.verification.parts.sketches import SCATTER
from qsvtc.verification.sizes import tested_qubits

NAME = "the frame"
_UNLIKE = "does not treat all the ancillas alike, as a reflection does"
_MOST_CONTROLS = 2
"""A reflection between two calls depends on the flag, or on one or two bits of the clock."""
_MOST_OTHER_RUNS = 3
"""The first and the last gates are no reflection, and nor are those around a clock's rotation."""
CAPACITY = 8 << MAX_BRANCH_BITS
_WORK_BITS = 23
_BATCH_BITS = 20
"""So many amplitudes are simulated at once, if one singular value takes no more."""


@dataclass(frozen=True)
class Reflection:
    """Phases for each value of some controls: a row where the ancillas are 0, and one elsewhere."""

    controls: tuple[int, ...]
    phases: Array


@dataclass(frozen=True)
class Calls:
    """A stretch of the frame on the signal alone, under a few controls. None is a call."""

    items: list[Reflection | None] = field(default_factory=list)
    controls: list[int] = field(default_factory=list)

    def table(self, x: Array) -> Array:
        """The matrix for each value of the controls, and within that for each entry x."""
        values = np.arange(1 << len(self.controls))
        product = np.multiply.outer(np.eye(2, dtype=complex), np.ones((len(values), len(x))))
        beside = np.sqrt(1 - x**2)
        for item in progress.track(self.items, len(self.items), "following the calls"):
            zero, other = product
            if item is None:
                product = np.array([x * zero + beside * other, beside * zero - x * other])
                continue
            own = sum(
                (values >> self.controls.index(q) & 1) << i for i, q in enumerate(item.controls)
            )
            product *= item.phases[:, None, own + 0 * values, None]
        return product.reshape(4, -1)


@dataclass(frozen=True)
class Evolutions:
    """The phase exp(i σ² t) for each qubit of the clock that is 1, with its own time t. `scratch`
    must be 0 when they start."""

    clock: list[int]
    times: Array
    scratch: set[int]


Item = Fused | Calls | Evolutions


def around_calls(setting: Setting, runs: list[list[Step]]) -> list[Item]:
    """`runs` are the gates before the first call, between each two, and after the last."""
    items: list[Item] = []
    known: dict[tuple[Step, ...], tuple[Reflection, float] | None] = {}
    others, unevenness = 0, 0.0
    for number, run in enumerate(progress.track(runs, len(runs), "checking the reflections")):
        name, key = f"{NAME} after call {number:,}" if number else NAME, tuple(run)
        if key not in known:
            known[key] = _as_reflection(setting, name, run)
        if found := known[key]:
            reflection, spread = found
            unevenness += spread
            if unevenness > len(runs) * EXACT + 2 * setting.error():
                raise FaultError(f"{name} {_UNLIKE}")
            _last_calls(items, reflection.controls).items.append(reflection)
        else:
            others += 1
            if others > _MOST_OTHER_RUNS:
                raise FaultError(f"{name}, or after one before it, is no reflection")
            items.append(fused := setting.fused(name, run, setting.error()))
            if qubits_in(run).intersection(setting.ancillas):
                _require_alike(setting, name, fused)
        if number < len(runs) - 1:
            _last_calls(items, ()).items.append(None)
    return items


def _last_calls(items: list[Item], controls: Sequence[int]) -> Calls:
    """The stretch to go on with, or a new one if it would have too many controls."""
    last = items[-1] if items else None
    if not isinstance(last, Calls) or len({*last.controls, *controls}) > _MOST_CONTROLS:
        items.append(last := Calls())
    last.controls.extend(qubit for qubit in controls if qubit not in last.controls)
    return last


def _as_reflection(setting: Setting, name: str, run: list[Step]) -> tuple[Reflection, float] | None:
    """If the gates only give phases: those, and how far they differ between ancillas not 0."""
    ancillas = setting.ancillas
    others = set(setting.register("clock", "value", "flag") + setting.postselected)
    setting.confine(name, run, others - {*setting.system, *setting.state_ancillas})
    controls = sorted(qubits_in(run) - set(ancillas) - setting.scratch)
    if len(controls) > _MOST_CONTROLS:
        return None
    starts, values = [0, *patterns(setting, len(ancillas))], range(1 << len(controls))
    inputs = [start << len(controls) | value for start in starts for value in values]
    phases = phases_of(setting, name, run, controls + ancillas, inputs, setting.error())
    if phases is None:
        return None
    zero, *elsewhere = phases.reshape(len(starts), -1)
    other = elsewhere[0] if elsewhere else zero
    spread = float(np.abs(np.array([other, *elsewhere]) - other).max())
    return Reflection(tuple(controls), np.array([zero, other])), spread


def _require_alike(setting: Setting, name: str, fused: Fused) -> None:
    """Gates that are more than a reflection must still do the same to the clock and the flag,
    whichever ancillas are set. The singular values may be too few to try every pattern."""
    count = min(len(patterns(setting, len(setting.ancillas))), max(_batch_size(setting), 2))
    batch, others = _Batch(setting, np.zeros(count), 0), setting.register("clock", "flag")
    state = batch.state

    def scramble() -> None:
        phases = zip(setting.random_phases(len(others)).tolist(), others, strict=True)
        state.run([((1, 0, 0, phase), (qubit,)) for phase, qubit in phases])

    state.run([(None, (batch.signal,)), *((H, (qubit,)) for qubit in others)])
    scramble()
    batch.run_gates(fused, setting.scratch, name)
    scramble()
    state.forget(others + setting.register("value") + setting.postselected)
    state.settle()
    sums = np.zeros(count, complex)
    sums[state.read(batch.labels)] = state.amplitudes
    if np.abs(sums - sums[0]).max() > EXACT + 2 * SCATTER * setting.error():
        raise FaultError(f"{name} {_UNLIKE}")


def superposed_bits(setting: Setting) -> int:
    """The qubits in superposition for one singular value, the flag and any signal among them."""
    tested = tested_qubits(setting.header)
    return len(setting.register("clock")) + tested + 1 + bool(setting.ancillas)


def _batch_size(setting: Setting) -> int:
    return 1 << max(_BATCH_BITS - superposed_bits(setting), 0)


def batches(setting: Setting, count: int) -> Iterator[slice]:
    size = _batch_size(setting)
    return (slice(start, start + size) for start in range(0, count, size))


def response(setting: Setting, items: Sequence[Item], values: Array) -> Array:
    """The successful amplitude for each value: of σ/λ around calls, or of σ² around evolutions."""
    amplitudes = np.zeros(len(values), complex)
    for batch in batches(setting, len(values)):
        amplitudes[batch] = _Batch(setting, values[batch], batch.start).run(items)
    return amplitudes


def most_values(setting: Setting) -> int:
    """How many singular values the frame can be run on in about ten seconds."""
    return 1 << max(_WORK_BITS - superposed_bits(setting), 1)


class _Batch:
    """Where a run of gates meets the real ancillas, each value has its own pattern on them."""

    def __init__(self, setting: Setting, values: Array, first: int) -> None:
        self.setting, self.count = setting, len(values)
        self.signal, ancillas = setting.width, setting.ancillas
        masks = range(self.signal + 1, self.signal + 1 + len(ancillas))
        self.labels = range(masks.stop, masks.stop + qubits_for(len(values)))
        self.values = np.resize(values, 1 << len(self.labels))
        self.state = State(self.labels.stop, len(values))
        self.state.write(self.labels, np.arange(len(values)))
        if ancillas:
            own = np.roll(np.array(patterns(setting, len(ancillas)), object), -first)
            self.state.write(masks, np.resize(own, len(values)))
        self.copy: list[Step] = [
            (None, (self.signal, *pair)) for pair in zip(masks, ancillas, strict=True)
        ]

    def run(self, items: Sequence[Item]) -> Array:
        setting, state = self.setting, self.state
        for position, item in enumerate(items):
            if isinstance(item, Calls):
                table = Multiplexed(item.table(self.values), 0)
                state.run([(table, (*self.labels, *item.controls, self.signal))])
            elif isinstance(item, Evolutions):
                for qubit, time in zip(item.clock, item.times, strict=True):
                    phases = np.exp(1j * time * self.values)
                    table = Multiplexed(np.array([phases**0, 0 * phases, 0 * phases, phases]), 0)
                    state.run([(table, (*self.labels, qubit))])
            else:
                following = items[position + 1] if position + 1 < len(items) else None
                clean = following.scratch if isinstance(following, Evolutions) else setting.scratch
                self.run_gates(item, clean, NAME)
        leak = sum(
            state.project(qubit, 0) for qubit in (*setting.register("value"), *setting.scratch)
        )
        if leak > self.count * (EXACT + setting.error()) ** 2:
            raise FaultError(f"{NAME} leaves `value` or `work` at other than 0")
        for qubit in (self.signal, *setting.register("clock"), *setting.postselected):
            state.project(qubit, 0)
        state.project(setting.register("flag")[0], 1)
        state.settle()
        amplitudes = np.zeros(self.count, complex)
        amplitudes[state.read(self.labels)] = state.amplitudes
        return amplitudes

    def run_gates(self, fused: Fused, clean: set[int], name: str) -> None:
        """The ancillas must come back as they were, and the qubits that are `clean` to 0."""
        setting, state = self.setting, self.state
        touched = qubits_in(fused.steps)
        copy = self.copy if touched.intersection(setting.ancillas) else []
        run = setting.start(fused, state)
        state.capacity = CAPACITY
        state.run(copy)
        run.until(len(fused.steps))
        state.run(copy)
        leak = sum(state.project(qubit, 0) for qubit in (*setting.ancillas, *clean))
        setting.finish(name, run, fused, leak / self.count)
