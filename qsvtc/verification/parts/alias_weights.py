"""Read the weights off a PREPARE by alias sampling, whose uniform draw no simulator can hold.

After its Hadamards it is classical. For each index it gives one term below some draw and another
from there on, and a search finds that draw. A preparation with the same weights then stands in for
it, which has the same block as long as the gates between leave its garbage alone.
"""

from itertools import pairwise, takewhile

import numpy as np

from qsvtc.arrays import Array, qubits_for
from qsvtc.simulation.program import H, Multiplexed, Step, is_gate
from qsvtc.simulation.running import Fused
from qsvtc.simulation.state import FaultError, State
from qsvtc.verification.parts.cutting import ALIAS_SAMPLING, Copies, name_of, qubits_in
from qsvtc.verification.parts.setting import Setting

_FEWEST_HADAMARDS = 24
"""A preparation that starts with fewer can be simulated as it is."""
_FEWEST_WITH_A_DRAW = 12
"""The same where the header tells of a draw. It then spreads over every column that is tried."""
_MOST_DRAW_BITS = 60
_ROWS_BITS = 17
"""So many inputs are run at once."""
_NAME = "the block encoding's PREPARE"


def without_alias_sampling(setting: Setting, steps: list[Step]) -> list[Step]:
    result: list[Step] = []
    places = [i for i, step in enumerate(steps) if name_of(step) == ALIAS_SAMPLING]
    done, draw_bits = 0, setting.header["encoding"]["draw_bits"]
    fewest = (
        min(max(draw_bits + 1, _FEWEST_WITH_A_DRAW), _FEWEST_HADAMARDS)
        if draw_bits
        else _FEWEST_HADAMARDS
    )
    for start, end in pairwise(places):
        prepare = steps[start][0].steps
        uniform = [qubits[0] for _, qubits in takewhile(_is_hadamard, prepare)]
        if start < done or len(uniform) < fewest:
            continue
        if not Copies().agree(steps[end][0].steps, prepare, backwards=True):
            raise FaultError(f"{_NAME} is not undone by its inverse")
        select = steps[start + 1 : end]
        # On a target without Toffolis, the first of them may begin with a Hadamard too.
        uniform = list(takewhile(set(setting.ancillas).__contains__, uniform))
        fused = setting.fused(_NAME, prepare[len(uniform) :], 0.0)
        used = qubits_in(select)
        table = _Table(
            setting, fused, [q for q in uniform if q in used], [q for q in uniform if q not in used]
        )
        tree = _tree(table.weights(), table.index)
        if table.garbage & used:
            raise FaultError(
                f"SELECT acts on qubit {min(table.garbage & used)}, which {_NAME} uses"
            )
        undoing = [
            (Multiplexed(gate.table[[0, 2, 1, 3]], 1), qubits) for gate, qubits in tree[::-1]
        ]
        result += [*steps[done:start], *tree, *select, *undoing]
        done = end + 1
    return result + steps[done:]


def _is_hadamard(step: Step) -> bool:
    gate, qubits = step
    return len(qubits) == 1 and is_gate(gate) and bool(np.allclose(gate or 0, H))


class _Table:
    """`garbage` gathers the qubits beside the index and the draw that were seen to be set."""

    def __init__(self, setting: Setting, fused: Fused, index: list[int], draw: list[int]) -> None:
        if (
            len({*index, *draw}) < len(index + draw)
            or not 0 < len(draw) <= _MOST_DRAW_BITS
            or len(index) > _ROWS_BITS
        ):
            raise FaultError(f"{_NAME} does not start from a uniform index and draw")
        self.setting, self.fused, self.index, self.draw = setting, fused, index, draw
        self.garbage: set[int] = set()

    def weights(self) -> Array:
        slots, full = 1 << len(self.index), 1 << len(self.draw)
        bits = max(_ROWS_BITS - len(self.index), 1)
        low, high = self._terms(np.tile([0, full - 1], (slots, 1))).T
        last_low, step = np.zeros(slots, np.int64), full
        while step > 1:
            ways = min(1 << bits, step)
            step //= ways
            terms = self._terms(last_low[:, None] + step * np.arange(1, ways))
            last_low += step * (terms == low[:, None]).sum(axis=1)
        # The search assumed one change. Draws at every distance from it put that to the test.
        random = self.setting.random
        distances = 2 ** random.uniform(0, len(self.draw), (slots, 1 << bits))
        draws = last_low[:, None] + (distances * random.choice([-1, 1], distances.shape)).astype(
            int
        )
        draws %= full
        wanted = np.where(draws <= last_low[:, None], low[:, None], high[:, None])
        if (self._terms(draws) != wanted).any():
            raise FaultError(f"{_NAME} does not choose its term by comparing the draw with a bound")
        kept = (last_low + 1) / full
        return np.asarray(np.bincount(low, kept, slots) + np.bincount(high, 1 - kept, slots))

    def _terms(self, draws: Array) -> Array:
        """The index that each index ends at, for a row of draws."""
        setting, count = self.setting, draws.size
        labels = range(setting.width, setting.width + qubits_for(count))
        state = State(labels.stop, count)
        state.write(self.index, np.arange(count) // draws.shape[1])
        state.write(self.draw, draws.ravel())
        state.write(labels, np.arange(count))
        run = setting.start(self.fused, state)
        run.succeed({})
        setting.finish(_NAME, run, self.fused, 0.0)
        if state.rows != count:
            raise FaultError(f"{_NAME} is not classical after its Hadamards")
        self.garbage |= {q for q in range(setting.width) if not state.is_zero(q)} - set(self.index)
        terms = np.zeros(count, np.int64)
        terms[state.read(labels)] = state.read(self.index)
        return terms.reshape(draws.shape)


def _tree(weights: Array, index: list[int]) -> list[Step]:
    """From zeros to the roots of the weights, by one table of rotations for each qubit."""
    steps: list[Step] = []
    for i, target in enumerate(index):
        half = np.arctan2(np.sqrt(weights[1::2]), np.sqrt(weights[0::2]))
        table = np.array([np.cos(half), -np.sin(half), np.sin(half), np.cos(half)])
        steps.insert(0, (Multiplexed(table, 1), (*index[i + 1 :], target)))
        weights = weights[0::2] + weights[1::2]
    return steps
