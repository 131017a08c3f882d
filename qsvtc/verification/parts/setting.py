"""What the checks of the parts share: the registers, the errors allowed, and a way to run."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qsvtc.arrays import Array
from qsvtc.planning.task import Task
from qsvtc.records import Header
from qsvtc.simulation.marked_parts import flattened
from qsvtc.simulation.program import Program, Step
from qsvtc.simulation.reader import synthesis_error
from qsvtc.simulation.running import Fused, Run, fuse
from qsvtc.simulation.state import FaultError, State
from qsvtc.verification import feed_forward
from qsvtc.verification.parts.cutting import qubits_in
from qsvtc.verification.rounded import Held, held_matrices
from qsvtc.verification.sizes import further_qubits
from qsvtc.verification.verdict import Judgement

EXACT = 1e-9
"""The error that rounding may give a part, as a fraction of the norm. A header has 12 digits."""
MOST_AMPLITUDES = 1 << 23
_SEED = 1711


@dataclass(frozen=True, eq=False)
class Setting:
    """The header says which qubits are which. If it is wrong, the checks fail."""

    verdict: Judgement
    problem: Task
    header: Header
    width: int

    @cached_property
    def random(self) -> np.random.Generator:
        return np.random.default_rng(_SEED)

    @cached_property
    def held(self) -> Held:
        return held_matrices(self.problem, self.header)

    def data_error(self, copies: int = 1) -> float:
        """`error` for a call or a preparation. Under a phase gradient, those of plain data have no
        approximated rotation."""
        is_plain = self.header["output"]["matrix"] in ("explicit", "sparse")
        return 0.0 if self.header["gradient"] and is_plain else self.error(copies)

    def register(self, *names: str) -> list[int]:
        return [qubit for name in names for qubit in self.header["layout"][name]]

    @property
    def postselected(self) -> list[int]:
        return self.register("work")[: self.header["postselected"] or 0]

    @property
    def scratch(self) -> set[int]:
        return set(self.register("work")) - {*self.postselected, *self.header["gradient"]}

    @property
    def ancillas(self) -> list[int]:
        """Of the block encoding."""
        return self.postselected[: self.header["encoding"]["ancillas"] or 0]

    @property
    def system(self) -> list[int]:
        """What the block encoding acts on: `row`, and more qubits if the matrix is wide."""
        row = self.register("row")
        return row + self.postselected[len(self.ancillas) :][: further_qubits(self.header)]

    @property
    def state_ancillas(self) -> list[int]:
        """Of a preparation that may fail. They follow those of the block encoding."""
        start = len(self.ancillas) + len(self.system) - len(self.register("row"))
        return self.postselected[start:][: self.header["encoding"]["state_ancillas"] or 0]

    def error(self, copies: int = 1) -> float:
        """The most that approximated rotations can change a part of which an attempt has so many
        copies, since all the errors add up to the header's `synthesis_error`."""
        attempts = 2 * self.header["settings"]["amplify"] + 1
        return synthesis_error(self.header) / (attempts * max(copies, 1))

    def confine(self, name: str, steps: Sequence[Step], qubits: Iterable[int]) -> None:
        """A part may touch only these qubits, and scratch."""
        if strays := qubits_in(steps) - set(qubits) - self.scratch:
            raise FaultError(f"{name} acts on qubit {min(strays)}, which is not one of its own")

    def fused(self, name: str, steps: Sequence[Step], error: float) -> Fused:
        fused = fuse(Program(self.width, flattened(steps), {}, error))
        if not all(measure.anded for measure in fused.measurements):
            raise FaultError(f"{name} has a measurement without the correction that undoes an AND")
        return fused

    def start(self, fused: Fused, state: State) -> Run:
        state.capacity = MOST_AMPLITUDES
        return Run(fused, state, self.random.random)

    def finish(self, name: str, run: Run, fused: Fused, leak: float) -> None:
        """`leak` is the fraction of the weight that did not bring scratch back to 0."""
        self.verdict.leak = max(self.verdict.leak, leak)
        if leak > (EXACT + fused.synthesis_error) ** 2:
            raise FaultError(
                f"{name} leaves `value` or `work` at other than 0, with weight {leak:.3g}"
            )
        if not feed_forward.undoes_its_ands(fused, run):
            raise FaultError(
                f"{name} measures a qubit that is not the AND of the two that it corrects"
            )

    def random_phases(self, count: int) -> Array:
        return np.asarray(np.exp(2j * np.pi * self.random.random(count)))

    def random_below(self, bound: int, count: int) -> list[int]:
        """Of any size."""
        octets = bound.bit_length() // 8 + 8
        return [int.from_bytes(self.random.bytes(octets)) % bound for _ in range(count)]
