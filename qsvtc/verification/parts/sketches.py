"""Run a part on one sparse vector, and keep only a few random sums of its result.

Each qubit is summed out, with a random phase, right after its last gate. The state then stays small
even where the result is not, and any change to the result still changes the sums.
"""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from qsvtc.arrays import Array
from qsvtc.matrices.matrix import SparseVector
from qsvtc.simulation.running import Fused
from qsvtc.simulation.state import State
from qsvtc.verification.parts.column_sums import ColumnSum
from qsvtc.verification.parts.setting import MOST_AMPLITUDES, Setting

_HASH_BITS = 4
"""With 16 sums, their norm is within a factor of 2 of the vector's, but for a chance of 1e-5."""
SCATTER = 2
"""That factor."""


class Sketch:
    """A random linear map from a register's amplitudes to a few sums. It keeps norms on average."""

    def __init__(
        self, setting: Setting, register: Sequence[int], capacity: int = MOST_AMPLITUDES
    ) -> None:
        self.setting, self.register, self.capacity = setting, register, capacity
        self._phases = setting.random_phases(setting.width)
        self._hashes = setting.random.integers(1, 1 << _HASH_BITS, len(register))
        # A narrow register is kept whole.
        self._hashes[:_HASH_BITS] = 1 << np.arange(min(len(register), _HASH_BITS))

    def of_vector(self, vector: SparseVector) -> Array:
        indices = np.array(list(vector), np.uint64 if len(self.register) <= 64 else object)
        values, buckets = np.array(list(vector.values()), complex), np.zeros(len(vector), int)
        for bit, qubit in enumerate(self.register):
            is_set = (indices >> bit & 1).astype(bool)
            values[is_set] *= self._phases[qubit]
            buckets[is_set] ^= self._hashes[bit]
        sums = np.zeros(1 << _HASH_BITS, complex)
        np.add.at(sums, buckets, values)
        return sums

    def of_run(
        self,
        name: str,
        fused: Fused,
        vector: SparseVector,
        ancillas: Sequence[int],
        columns: ColumnSum | None = None,
    ) -> Array:
        """The sums where the ancillas end at 0. Scratch must end at 0 wherever they end.
        With `columns`, the part also acts on `col`, and the sums are those of that combination."""
        setting = self.setting
        *hashed, failed = range(setting.width, setting.width + _HASH_BITS + 1)
        state = State(failed + 1, len(vector))
        state.write(self.register, np.array(list(vector), object))
        state.amplitudes *= np.array(list(vector.values()))
        run, weight, leak = setting.start(fused, state), state.weight(), 0.0
        state.capacity = self.capacity
        hashes = dict(zip(self.register, self._hashes.tolist(), strict=True))
        last = dict.fromkeys([*self.register, *(columns.qubits if columns else ())], 0)
        for position, (_, qubits) in enumerate(fused.steps, 1):
            for qubit in qubits:
                last[qubit] = position
        for position, finished in groupby(sorted(last, key=last.__getitem__), last.__getitem__):
            run.until(position)
            for qubit in finished:
                if columns and qubit in columns.qubits:
                    columns.settle(state, qubit)
                    continue
                if qubit not in hashes and qubit not in ancillas:
                    leak += state.project(qubit, 0)
                    continue
                state.make_planes([qubit])
                state.run([((1, 0, 0, self._phases[qubit]), (qubit,))])
                if qubit in hashes:
                    targets = (each for i, each in enumerate(hashed) if hashes[qubit] >> i & 1)
                    state.make_planes([qubit])
                    state.run([(None, (qubit, target)) for target in targets])
                else:
                    state.record(qubit, failed)
                state.forget([qubit])
        setting.finish(name, run, fused, leak / weight)
        state.project(failed, 0)
        state.settle()
        sums = np.zeros(1 << _HASH_BITS, complex)
        sums[state.read(hashed)] = state.amplitudes
        return sums * (columns.scale if columns else 1)
