"""Write the word of the segment that the clock is in, by unary iteration (Babbush et al.,
arXiv:1805.03662) over a tree of the clock's leading bits."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from qsvtc.arithmetic.fixed import Tape
from qsvtc.arrays import Qubits
from qsvtc.circuit.gate_table import AND, PAIRED, UNDO_AND
from qsvtc.circuit.ir import gate


def look_up(
    tape: Tape, clock: Qubits, starts: Sequence[int], words: Sequence[int], output: Qubits
) -> None:
    """output ^= words[i], for the last i whose start is not above the clock. starts[0] is 0."""
    walk = _Walk(tape, clock, starts, words, output)
    tape.flip(walk.ones(words[0]))
    walk.visit(_Run(0, len(clock)), ())


@dataclass(frozen=True)
class _Run:
    """2^`bits` codes from `start`."""

    start: int
    bits: int

    @property
    def end(self) -> int:
        return self.start + (1 << self.bits)

    @property
    def halves(self) -> tuple["_Run", "_Run"]:
        return _Run(self.start, self.bits - 1), _Run((self.start + self.end) // 2, self.bits - 1)


@dataclass(frozen=True)
class _Walk:
    """On reaching a run, the output already holds the word of its first code, so only differences
    are written. `inside` is the qubit that says that the clock is in the run, or none at the root.
    """

    tape: Tape
    clock: Qubits
    starts: Sequence[int]
    words: Sequence[int]
    output: Qubits

    def ones(self, word: int) -> list[int]:
        return [qubit for i, qubit in enumerate(self.output) if word >> i & 1]

    def visit(self, run: _Run, inside: Qubits) -> None:
        if not self._changes(run):
            return
        bit = self.clock[run.bits - 1]
        if inside:
            with self.tape.scratch(1) as (half,):
                self.tape.ops.append(gate(AND, *inside, bit, half))
                self._both_halves(run, inside, half)
                self.tape.ops.append(gate(UNDO_AND, *inside, bit, half))
        else:
            self._both_halves(run, inside, bit)

    def _changes(self, run: _Run) -> bool:
        """Whether a segment starts within a run, after its first code."""
        return bisect_left(self.starts, run.start + 1) < bisect_left(self.starts, run.end)

    def _write(self, control: int, old_code: int, new_code: int) -> None:
        old, new = (self.words[bisect_left(self.starts, c + 1) - 1] for c in (old_code, new_code))
        self.tape.ops += [gate("cx", control, qubit) for qubit in self.ones(old ^ new)]

    def _both_halves(self, run: _Run, inside: Qubits, half: int) -> None:
        """`half` says that the clock is in the upper half, before and after."""
        lower, upper = run.halves
        self._write(half, lower.start, upper.start)
        other_half = gate("cx", *inside, half) if inside else gate("x", half)
        if not self._changes(lower):
            self.visit(upper, (half,))
        elif self.tape.ands or not self._changes(upper):
            self.visit(upper, (half,))
            self.tape.ops.append(other_half)
            self.visit(lower, (half,))
            self.tape.ops.append(other_half)
        else:
            # One Toffoli moves `quarter` from one half to the other, where undoing it and making
            # it again would take two.
            bit = self.clock[run.bits - 2]
            with self.tape.scratch(1) as (quarter,):
                self.tape.ops.append(gate(AND, half, bit, quarter))
                self._both_halves(upper, (half,), quarter)
                move = gate(PAIRED if inside else "cx", *inside, bit, quarter)
                self.tape.ops += [move, other_half]
                self._both_halves(lower, (half,), quarter)
                self.tape.ops += [gate(UNDO_AND, half, bit, quarter), other_half]
