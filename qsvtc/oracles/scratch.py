"""Check that a user's circuit brings its scratch qubits from 0 back to 0.

They must come back whatever the other qubits hold, since between two calls the ancillas are not at
0. If that is so on every input, it is so for the inverse and the transpose too.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import reduce
from itertools import count

import numpy as np

from qsvtc.arrays import Array
from qsvtc.circuit.primitives import Primitive, Steps, inverted, qubits_of, within
from qsvtc.circuit.simulator import SECOND, TooMuchWork, Work, run
from qsvtc.diagnostics import listed
from qsvtc.matrices.matrix import Findings

_WORK = 2 * SECOND
"""For each simulation."""
_MOST_INPUT_QUBITS = 20
"""The simulator holds no more amplitudes than these have."""
_SAMPLES = (1024, 16)
"""The second is for a circuit that spreads the first too far."""
_LEAK = 1e-9
"""A smaller amplitude is rounding. Each input has an amplitude of size 1."""
_QUBITS_SHOWN = 8

Parity = frozenset[int]
"""A bit, as the XOR of some numbered atoms. An atom is `_ONE`, an unknown bit, or an AND."""
_ONE: Parity = frozenset({0})


def check_scratch(steps: Steps, scratch: Mapping[int, int]) -> Findings:
    """`scratch` maps each such qubit to its position as the user gave it."""
    everywhere = Findings(remarks=("`scratch` was checked: it comes back to 0 on every input",))
    steps = _reached(_reached(steps, scratch)[::-1], scratch)[::-1]
    if _bits_cancel(steps, scratch):
        return everywhere
    others = sorted({qubit for step in steps for qubit in qubits_of(step)} - set(scratch))
    steps, width, positions = within(steps, [*others, *scratch]), len(others), [*scratch.values()]
    if width <= _MOST_INPUT_QUBITS:
        with suppress(TooMuchWork):
            return _fault([steps], np.arange(1 << width), width, positions) or everywhere
    for samples in _SAMPLES:
        inputs = _sampled(width, samples)
        sampled = (
            f"`scratch` comes back to 0 on {len(inputs):,} sampled inputs, forwards and backwards, "
            "and is taken on trust for the others"
        )
        with suppress(TooMuchWork):
            fault = _fault([steps, inverted(steps)], inputs, width, positions)
            return fault or Findings(assumptions=(sampled,))
    trusted = "the circuit is too large to simulate, so it is taken on trust that `scratch` is "
    return Findings(assumptions=(trusted + "back at 0 after it",))


def _reached(steps: Steps, scratch: Iterable[int]) -> list[Primitive]:
    """The steps that cannot be moved before every step on scratch. The rest only turn one input
    into another, as a PREPARE does, and would spread the state for nothing."""
    touched, kept = set(scratch), []
    for step in steps:
        if not touched.isdisjoint(qubits_of(step)):
            touched.update(qubits_of(step))
            kept.append(step)
    return kept


def _bits_cancel(steps: Steps, scratch: Iterable[int]) -> bool:
    """Follow each qubit's bit as a formula, in which an Ry leaves a new unknown. Formulas that
    cancel are a proof at any size. Formulas that do not cancel show nothing."""
    atoms = count(1)
    bits: defaultdict[int, Parity] = defaultdict(lambda: frozenset({next(atoms)}))
    ands: defaultdict[frozenset[Parity], Parity] = defaultdict(lambda: frozenset({next(atoms)}))
    bits.update(dict.fromkeys(scratch, frozenset()))

    def both(a: Parity, b: Parity) -> Parity:
        # A NOT is multiplied out, since unary iteration undoes a·b after making a·(1 + b).
        if a >= _ONE:
            return both(a - _ONE, b) ^ b
        if b >= _ONE:
            return both(a, b - _ONE) ^ a
        if not a or not b:
            return frozenset()
        return a if a == b else ands[frozenset({a, b})]

    for kind, controls, target, _ in steps:
        if kind == "x":
            bits[target[0]] ^= reduce(both, (bits[qubit] for qubit in sorted(controls)), _ONE)
        elif kind == "ry":
            bits[target[0]] = frozenset({next(atoms)})
    return not any(bits[qubit] for qubit in scratch)


def _sampled(width: int, samples: int) -> Array:
    """From all zeros to all ones, so that gates with many controls act on some."""
    random = np.random.default_rng(0)
    rows = random.random((samples, width)) < np.linspace(0, 1, samples)[:, None]
    inputs = {sum(1 << i for i in np.flatnonzero(row).tolist()) for row in rows}
    return np.array(sorted(inputs), object)


def _fault(
    circuits: list[Steps], inputs: Array, width: int, positions: list[int]
) -> Findings | None:
    """The inputs run at once, with random phases so that no two leaks cancel. The scratch qubits
    come after the first `width`."""
    phases = np.exp(2j * np.pi * np.random.default_rng(0).random(len(inputs)))
    for steps in circuits:
        keys, values = run(steps, inputs, phases, width + len(positions), Work(_WORK))
        left = int(np.bitwise_or.reduce(keys[np.abs(values) > _LEAK])) >> width
        if dirty := [str(position) for i, position in enumerate(positions) if left >> i & 1]:
            fault = (
                f"`scratch` lists qubits that do not always come back to 0; take "
                f"{listed(dirty[:_QUBITS_SHOWN])} out of that list"
            )
            return Findings(faults=(fault,))
    return None
