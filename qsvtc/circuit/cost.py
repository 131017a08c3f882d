"""What gates cost. The planner minimises the price that the model it is given puts on them."""

import math
from collections.abc import Iterable
from dataclasses import astuple, dataclass, replace
from functools import cache
from typing import Any

from qsvtc.circuit.census import Census, Kind, census_of, totals, undone
from qsvtc.circuit.gate_table import AND, PAIRED, UNDO_AND
from qsvtc.circuit.ir import Op

T_PER_HALVING = 3
"""A rotation within ε takes about 3 log₂(1/ε) T gates (Ross and Selinger, arXiv:1403.2975)."""
FULL_DRAW_BITS = 37
"""With a draw of this many bits, the errors of alias sampling add up to less than 1e-11."""
_TYPICAL_ROTATIONS = 200
"""Rotations share the synthesis error. Their price grows only as the logarithm of their number, so
a typical number serves the planner."""


@dataclass(frozen=True, eq=False)
class CostModel:
    """The price of each kind of gate. `name` is the value of the setting `cost`.

    `t` is a rotation by an odd multiple of π/4, and `rotation` one by an angle that
    is no multiple. The others are the four kinds of Toffoli in `gate_table.py`.
    """

    name: str
    unit: str
    cx: int
    t: int
    rotation: int
    toffoli: int
    paired: int
    compute_and: int
    undo_and: int
    approximates_rotations: bool
    """Whether rotations will become long sequences of gates. Constructions that avoid them are then
    worth trying, and the accuracy must leave room for their error."""
    gradient_bits: int = 0
    """If not 0, data and multiplexed rotations are rounded for a phase gradient of this width."""
    draw_bits: int = 0
    """If not 0, a long sum may take its weights by alias sampling, rounded to so many bits."""
    lookup_qubits: float = math.inf
    """The most qubits that one lookup should spend on its lanes."""
    frugal: bool = False
    """Whether arithmetic should take the fewest qubits, whatever that costs."""

    @property
    def prefers_ands(self) -> bool:
        """Whether it pays to spend clean qubits so that Toffolis become ANDs."""
        return not self.frugal and self.compute_and + self.undo_and < 2 * self.paired

    def changed(self, **changes: Any) -> "CostModel":
        """The same prices with other constructions. Equal results are one object, for caches."""
        return _interned(astuple(replace(self, **changes)))

    @property
    def exact(self) -> "CostModel":
        """For angles whose rounding no prediction follows."""
        return self.changed(gradient_bits=0) if self.gradient_bits else self

    def count(self, cx: int = 0, rotations: int = 0, ands: int = 0) -> int:
        """The price of gates that are known by number. Each AND is computed and undone."""
        pair = self.compute_and + self.undo_and
        return cx * self.cx + rotations * self.rotation + ands * pair

    def of(self, ops: Iterable[Op]) -> int:
        return self._price(census_of(ops))

    def round_trip(self, ops: Iterable[Op]) -> int:
        """The price of gates and their inverse."""
        census = census_of(ops)
        return self._price(census) + self._price(undone(census))

    def _price(self, census: Census) -> int:
        toffolis = {
            "ccx": self.toffoli,
            PAIRED: self.paired,
            AND: self.compute_and,
            UNDO_AND: self.undo_and,
        }
        others = totals(
            Census({kind: n for kind, n in census.items() if kind.name not in toffolis})
        )
        price = self.count(others.two_qubit_gates, others.rotations) + self.t * others.t
        return price + sum(census[Kind(name)] * each for name, each in toffolis.items())


@cache
def _interned(values: tuple[Any, ...]) -> CostModel:
    return CostModel(*values)


TWO_QUBIT = CostModel(
    name="two_qubit",
    unit="two-qubit gates",
    cx=1,
    t=0,
    rotation=0,
    toffoli=6,
    paired=6,
    compute_and=6,
    undo_and=6,
    approximates_rotations=False,
)
"""CX gates, once everything is written exactly with CX and one-qubit gates."""


@cache
def t_gates(synthesis_error: float = 1e-3) -> CostModel:
    """T gates, with ANDs undone by measurement (Gidney, arXiv:1709.06648)."""
    return CostModel(
        name="t",
        unit="T gates",
        cx=0,
        t=1,
        rotation=round(T_PER_HALVING * math.log2(_TYPICAL_ROTATIONS / synthesis_error)),
        toffoli=7,
        paired=4,
        compute_and=4,
        undo_and=0,
        approximates_rotations=True,
        draw_bits=FULL_DRAW_BITS,
    )
