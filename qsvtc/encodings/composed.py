"""Block encodings made of others (Gilyén et al., arXiv:1806.01838, section 4)."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from qsvtc.arrays import Qubits, qubits_for
from qsvtc.blocks.adder import divide
from qsvtc.blocks.controls import exchange
from qsvtc.blocks.iteration import select
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, gate, inverse, rotation, transposed
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.block import BlockEncoding
from qsvtc.encodings.built import BuiltOnce
from qsvtc.matrices.composite import Composite, Scaled
from qsvtc.matrices.matrix import Matrix
from qsvtc.synthesis.phases import phase
from qsvtc.synthesis.weights import superposition


class Composed(BuiltOnce):
    """`parts` are the block encodings of the matrix's parts. Unless a subclass says otherwise, the
    scales multiply and each part has ancillas of its own."""

    matrix: Composite

    def __init__(self, matrix: Composite, cost: CostModel, parts: Sequence[BlockEncoding]) -> None:
        self.matrix, self.cost, self.parts = matrix, cost, parts
        self.system = qubits_for(max(matrix.shape))
        self.scale, self.ancillas = self._scale(), self._ancillas()
        # No part's block has a norm above 1, so in a sum or a product the errors at most add up.
        self.error = sum(part.error for part in parts)
        self._built_parts: set[bool] = set()

    def gates(
        self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None = None
    ) -> list[Op]:
        self._build_parts(control is not None)
        return super().gates(system, ancillas, pool, control)

    @cached_property
    def rounded(self) -> Matrix:
        if not self.error:
            return self.matrix
        pairs = zip(self.parts, self.matrix.parts, strict=True)
        parts = tuple(block.rounded if block.error else part for block, part in pairs)
        return replace(self.matrix, parts=parts)

    def _build_parts(self, controlled: bool) -> None:
        """The innermost first. Built on demand, each level would hold a dozen calls on Python's
        stack while those inside it are built."""
        controlled = controlled or isinstance(self, SumBlock)
        if controlled in self._built_parts:
            return
        for part in self.parts:
            if isinstance(part, Composed):
                part._build_parts(controlled)
                _ = part._controlled if controlled else part._plain
        self._built_parts.add(controlled)

    def _scale(self) -> float:
        return math.prod(part.scale for part in self.parts)

    def _ancillas(self) -> int:
        return self._width() - self.system + sum(part.ancillas for part in self.parts)

    def _width(self) -> int:
        """The qubits on which the parts act. Those beyond the system are the first ancillas."""
        return self.system

    def _allot(self, ancillas: Qubits) -> Iterator[Qubits]:
        """The ancillas of each part."""
        start = self._width() - self.system
        for part in self.parts:
            yield ancillas[start : start + part.ancillas]
            start += part.ancillas


class ScaledBlock(Composed):
    matrix: Scaled

    def _scale(self) -> float:
        return abs(self.matrix.factor) * self.parts[0].scale

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        ops = self.parts[0].gates(system, ancillas, pool, control)
        return ops if control is None else ops + phase(cmath.phase(self.matrix.factor), control)


class TransposedBlock(Composed):
    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        return transposed(self.parts[0].gates(system, ancillas, pool, control))


class SumBlock(Composed):
    """The scales add up. Only one term acts at a time, so they share their ancillas."""

    def _scale(self) -> float:
        return sum(part.scale for part in self.parts)

    def _ancillas(self) -> int:
        return qubits_for(len(self.parts)) + max(part.ancillas for part in self.parts)

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        count = len(self.parts)
        index, shared = ancillas[: qubits_for(count)], ancillas[qubits_for(count) :]

        def term(k: int, line: int) -> list[Op]:
            ops = self.parts[k].gates(system, shared[: self.parts[k].ancillas], pool, line)
            return enclose(f"term_{k + 1}", f"term {k + 1} of {count}, under a control", ops)

        scales = np.array([part.scale for part in self.parts])
        spread = superposition(scales, index, pool, self.cost)
        prepare = enclose("prepare_terms", "each term of the sum, by its scale", spread)
        terms = select(count, index, pool, control, term)
        return prepare + enclose("select", "apply the chosen term", terms) + inverse(prepare)


class ProductBlock(Composed):
    """A narrow factor lets the top qubits pass. Unless they are 0, the widest then gives 0."""

    def _width(self) -> int:
        return max(part.system for part in self.parts)

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        register, ops = system + ancillas, list[Op]()
        for k, (part, own) in enumerate(zip(self.parts, self._allot(ancillas), strict=True), 1):
            call = part.gates(register[: part.system], own, pool, control)
            ops = enclose(f"factor_{k}", f"factor {k} of {len(self.parts)}", call) + ops
        return ops


class Digits(NamedTuple):
    """Gates that take an index apart, and where each factor's digit then is."""

    ops: list[Op]
    registers: list[Qubits]


def split_index(
    sides: Sequence[int], qubits: Sequence[int], register: Qubits, pool: Pool, control: int | None
) -> Digits:
    """Each digit gets so many `qubits` of the register, which has no others."""
    ops, registers = [], []
    for side, width in zip(sides[:0:-1], qubits[:0:-1], strict=True):
        low = qubits_for(side)
        end = low + len(register) - width
        ops += divide(side, register[:end], pool, control)
        registers.append(register[:low] + register[end:])
        register = register[low:end]
    doc = "divide an index by the sides of the Kronecker factors"
    return Digits(enclose("split_index", doc, ops), [register, *registers[::-1]])


class KronBlock(Composed):
    """A column's index is taken apart into one digit for each factor, and the row's is put together
    from them. Where the factors are square and fill their qubits, neither takes a gate."""

    def _width(self) -> int:
        return sum(part.system for part in self.parts)

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        register = (system + ancillas)[: self._width()]
        heights, widths = zip(*(part.shape for part in self.matrix.parts), strict=True)
        # If the two are each other's inverse, neither needs the control.
        same = heights[1:] == widths[1:]
        qubits = [part.system for part in self.parts]
        col = split_index(widths, qubits, register, pool, None if same else control)
        row = col if same else split_index(heights, qubits, register, pool, control)
        ops = list(col.ops)
        for part, digit, own in zip(self.parts, col.registers, self._allot(ancillas), strict=True):
            ops += part.gates(digit, own, pool, control)
        places, goals = list(sum(col.registers, ())), sum(row.registers, ())
        for i, goal in enumerate(goals):
            if places[i] != goal:
                ops += exchange((places[i],), (goal,), pool, control, self.cost)
                places[places.index(goal)] = places[i]
                places[i] = goal
        return ops + inverse(row.ops)


class BesideIdentityBlock(Composed):
    """The top qubit controls the matrix. Where it is 0, a rotation gives the identity's factor."""

    def _scale(self) -> float:
        return self.parts[1].scale

    def _ancillas(self) -> int:
        return self.parts[1].ancillas

    def _gates(self, system: Qubits, ancillas: Qubits, pool: Pool, control: int | None) -> list[Op]:
        assert control is None, "it is never part of a sum"
        *lower, top = system
        ops = self.parts[1].gates(tuple(lower), ancillas, pool, top)
        if ancillas and (ratio := self.matrix.sigma_max / self.scale) < 1:
            turn = rotation("cry", 2 * math.acos(ratio), top, ancillas[0])
            ops = [*ops, gate("x", top), turn, gate("x", top)]
        return ops
