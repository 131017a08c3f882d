"""The Schmidt form under a phase gradient, where every angle is a word in a lookup."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from qsvtc.analysis.clock import Clock
from qsvtc.analysis.spectrum import Spectrum
from qsvtc.arrays import Array, Qubits
from qsvtc.blocks.lanes import looked_up
from qsvtc.circuit.cost import CostModel
from qsvtc.circuit.ir import Op, enclose, inverse
from qsvtc.circuit.wires import Pool
from qsvtc.encodings.built import Template
from qsvtc.encodings.encoding import Input, Wires
from qsvtc.encodings.schmidt import Schmidt
from qsvtc.encodings.singular_bases import Side
from qsvtc.matrices.matrix import Matrix
from qsvtc.synthesis.basis_layers import Layer, layers_of, rounded_columns
from qsvtc.synthesis.gradient import add_to_gradient, addition_cost, lookup_cost, words_of
from qsvtc.synthesis.multiplexor import multiplexor_cost


class _Basis(NamedTuple):
    side: Side
    layers: list[Layer]
    rounded: dict[int, Array]
    """By the gradient's width."""


_BASES: WeakKeyDictionary[Matrix, dict[object, list[_Basis]]] = WeakKeyDictionary()
"""The planner tries several methods and widths on one matrix, whose bases take seconds."""


class RoundedSchmidt(Schmidt):
    is_rounded = True

    def __init__(self, matrix: Matrix, spectrum: Spectrum, input: Input, cost: CostModel) -> None:
        super().__init__(matrix, spectrum, input, cost)
        # The bases are built even for an estimate, since their lookups are quick to count.
        self.basis_cx = self.basis_rotations = 0

    @cached_property
    def _bases(self) -> list[_Basis]:
        known = _BASES.setdefault(self.matrix, {})
        key = self.spectrum.sigma.tobytes(), self.input.has_columns
        if key not in known:
            known[key] = [_Basis(side, layers_of(side.columns), {}) for side in self.sides()]
        return known[key]

    @cached_property
    def basis_cost(self) -> int:
        layers = (layer for basis in self._bases for layer in basis.layers)
        return sum(multiplexor_cost(len(layer.angles), self.cost) for layer in layers)

    def bases(self, wires: Wires) -> list[Op]:
        placed = zip(self._templates, (wires.row, wires.col), strict=False)
        return [op for template, qubits in placed for op in template.on(qubits, wires.pool)]

    @cached_property
    def _templates(self) -> list[Template]:
        def template(basis: _Basis) -> Template:
            def build(qubits: Qubits, pool: Pool) -> list[Op]:
                ops = [op for layer in basis.layers for op in layer.gates(qubits, pool, self.cost)]
                return enclose(basis.side.name, basis.side.doc, ops)

            return Template(basis.side.width, build)

        return list(map(template, self._bases))

    def rounded_bases(self) -> list[Array]:
        """U and, for a state, V̄, as the gates give them on the padded registers."""
        if self.input.is_diagonal:
            return [np.eye(len(self.sigma), len(self.spectrum.sigma))]
        bits = self.cost.gradient_bits
        for side, layers, known in self._bases:
            if bits not in known:
                known[bits] = rounded_columns(layers, side.columns.shape, bits)
        return [basis.rounded[bits] for basis in self._bases]

    def _position_words(self, clock: Clock, sigma: Array) -> Array:
        """A rotation gives the phases of half its angle, so these are halves of a clock's turn."""
        return words_of(clock.positions(sigma) / clock.size, self.cost.gradient_bits - 1)

    def rounded_positions(self, clock: Clock, sigma: Array) -> Array:
        """Where on the clock the singular values fall."""
        step = clock.size / (1 << self.cost.gradient_bits - 1)
        return self._position_words(clock, sigma) * step

    def powers(self, wires: Wires, clock: Clock) -> list[Op]:
        """The position is looked up once, and each bit of the time adds it, shifted. A bit at 0
        subtracts it, which gives each |k> a phase that undoing the estimation takes back."""
        words, pool = self._position_words(clock, self.sigma), wires.pool
        with looked_up(words, self.occupied(wires), pool, self.cost) as (finding, word):
            ops = list(finding)
            for shift, qubit in enumerate(reversed(wires.clock)):
                shifted = [*[None] * shift, *word]
                ops += add_to_gradient(shifted, qubit, pool, self.cost.gradient_bits)
        return ops + inverse(finding)

    def powers_cost(self, bits: int) -> int:
        widths = (max(self.cost.gradient_bits - shift, 1) for shift in range(bits))
        adding = sum(addition_cost(self.cost, width) for width in widths)
        return lookup_cost(len(self.sigma), self.cost) + adding

    def _signal_words(self, sigma: Array) -> Array:
        return words_of(-np.arccos(sigma) / (2 * np.pi), self.cost.gradient_bits)

    def rounded_signal(self, sigma: Array) -> Array:
        """The singular values that a polynomial meets."""
        return np.asarray(
            np.cos(2 * np.pi * self._signal_words(sigma) / 2**self.cost.gradient_bits)
        )

    @contextmanager
    def calling(self, wires: Wires) -> Iterator[tuple[list[Op], list[Op]]]:
        """The angle is looked up once for all the calls."""
        words, pool = self._signal_words(self.sigma), wires.pool
        with looked_up(words, self.occupied(wires), pool, self.cost) as (finding, word):
            yield finding, add_to_gradient(word, wires.flag, pool, self.cost.gradient_bits)

    @property
    def call_cost(self) -> int:
        return addition_cost(self.cost)
