"""Amplitude amplification of an attempt."""

from collections.abc import Sequence

from qsvtc.circuit.ir import Op, enclose, inverse
from qsvtc.encodings.encoding import Encoding, Wires
from qsvtc.synthesis.many_controls import negate_if


def amplify(
    prepare: Sequence[Op], threshold: Sequence[Op], encoding: Encoding, wires: Wires, rounds: int
) -> list[Op]:
    """Reflect about success, then about the attempt's own result, `rounds` times.

    Qubits that an attempt always returns to 0 take no part in the reflections.
    """
    attempt = [
        *enclose("preparation", "the first stage of an attempt", prepare, part=True),
        *enclose("thresholding", "the rest of an attempt", threshold, part=True),
    ]
    ancillas = dict.fromkeys(wires.clock + wires.select + wires.test, 0)
    sought = {**ancillas, wires.flag: 1}
    if encoding.input.marked_half is not None:
        sought[wires.row[-1]] = encoding.input.marked_half
    success = negate_if(sought, wires.pool)
    zeros = dict.fromkeys((*encoding.occupied(wires), *ancillas, wires.flag), 0)
    ops = [
        *enclose("reflect_success", "change the sign of the successful branch", success, part=True),
        *inverse(attempt),
        *enclose(
            "reflect_start", "change the sign of all zeros", negate_if(zeros, wires.pool), part=True
        ),
        *attempt,
    ]
    return enclose("amplification_round", "one round of amplitude amplification", ops) * rounds
