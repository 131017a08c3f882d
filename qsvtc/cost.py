"""What gates cost. The planner minimises the price that the model it is given puts on them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from qsvtc.ir import AND, PAIRED, UNDO_AND, Block, Op

ROTATION_SHARES = {"cp": (0.5,) * 3, "cry": (0.5,) * 2, "crz": (0.5,) * 2}
"""The angle of each one-qubit rotation inside a controlled one, as a share of the gate's own."""
T_PER_HALVING = 3
"""A rotation within ε takes about 3 log₂(1/ε) T gates (Ross and Selinger, arXiv:1403.2975)."""
_TYPICAL_ROTATIONS = 200
"""Rotations share the synthesis error. Their price grows only as the logarithm of their number, so
a typical number serves the planner."""


@dataclass(frozen=True, eq=False)
class CostModel:
    """The price of each kind of gate. `name` is the value of the setting `cost`.

    `link` is a CX, `t` a rotation by an odd multiple of π/4, and `rotation` one by an angle that
    is no multiple. The others are the four kinds of Toffoli in `ir.py`.
    """

    name: str
    unit: str
    link: int
    t: int
    rotation: int
    toffoli: int
    paired: int
    compute_and: int
    undo_and: int

    @property
    def prefers_ands(self) -> bool:
        """Whether it pays to spend clean qubits so that Toffolis become ANDs."""
        return self.compute_and + self.undo_and < 2 * self.paired

    def count(self, links: int = 0, rotations: int = 0, ands: int = 0) -> int:
        """The price of gates that are known by number. Each AND is computed and undone."""
        pair = self.compute_and + self.undo_and
        return links * self.link + rotations * self.rotation + ands * pair

    def of(self, ops: Iterable[Op], backwards: bool = False) -> int:
        """The price of gates or, if `backwards`, of their inverse."""
        fixed = {
            "cx": self.link,
            "ccx": self.toffoli,
            PAIRED: self.paired,
            AND: self.undo_and if backwards else self.compute_and,
            UNDO_AND: self.compute_and if backwards else self.undo_and,
            "t": self.t,
            "tdg": self.t,
        }
        total = 0
        for name, _, angle, block in ops:
            if block:
                total += self._of_block(block, backwards != (name == "inv"))
            elif angle is None:
                total += fixed.get(name, 0)
            else:
                total += self._of_rotation(name, angle)
        return total

    def round_trip(self, ops: Sequence[Op]) -> int:
        """The price of gates and their inverse."""
        if self.compute_and == self.undo_and:
            return 2 * self.of(ops)
        return self.of(ops) + self.of(ops, backwards=True)

    def _of_block(self, block: Block, backwards: bool) -> int:
        if (self, backwards) not in block.prices:
            block.prices[self, backwards] = self.of(block.ops, backwards)
        return block.prices[self, backwards]

    def _of_rotation(self, name: str, angle: float) -> int:
        total = 2 * self.link if name in ROTATION_SHARES else 0
        if not self.rotation:
            return total
        for share in ROTATION_SHARES.get(name, (1.0,)):
            eighths = share * angle / (math.pi / 4)
            if abs(eighths - round(eighths)) > 1e-12:
                total += self.rotation
            elif round(eighths) % 2:
                total += self.t
        return total


TWO_QUBIT = CostModel(
    name="two_qubit",
    unit="two-qubit gates",
    link=1,
    t=0,
    rotation=0,
    toffoli=6,
    paired=6,
    compute_and=6,
    undo_and=6,
)
"""CX gates, once everything is written exactly with CX and one-qubit gates."""


@cache
def t_gates(synthesis_error: float = 1e-3) -> CostModel:
    """T gates, with ANDs undone by measurement (Gidney, arXiv:1709.06648)."""
    return CostModel(
        name="t",
        unit="T gates",
        link=0,
        t=1,
        rotation=round(T_PER_HALVING * math.log2(_TYPICAL_ROTATIONS / synthesis_error)),
        toffoli=7,
        paired=4,
        compute_and=4,
        undo_and=0,
    )
