"""A register that is not 0 is prepared once, and reaches the gates of any part that asks for it."""

import pytest

import qsvtc
from qsvtc import band, kron
from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.circuit.ir import gate
from qsvtc.circuit.wires import SharedRegister
from qsvtc.encodings import catalogue
from qsvtc.encodings.built import BuiltOnce
from qsvtc.matrices.pauli import PauliSum

MINUS = SharedRegister("minus", 1, lambda qubits: [gate("x", *qubits), gate("h", *qubits)])


class ZByKickback(BuiltOnce):
    """Z on one qubit, as a CX from it to a shared |->: the smallest phase gradient."""

    system, ancillas, scale = 1, 0, 1.0

    def __init__(self, matrix, cost):
        self.matrix, self.cost = matrix, cost

    def _gates(self, system, ancillas, pool, control):
        with pool.borrow(1) as (copy,):
            move = gate("cx", *system, copy)
            return [move, gate("cx", copy, *pool.share(MINUS)), move]


@pytest.fixture
def kickback(monkeypatch):
    monkeypatch.setitem(catalogue.BLOCK_ENCODINGS, PauliSum, ZByKickback)
    z = PauliSum.of([("Z", 1)])
    return kron(kron(z, band([1], [1], 2, periodic=True)), z)


def test_two_factors_use_one_register_which_ends_at_zero(kickback):
    result = qsvtc.compile(kickback, 0.5, method="qsp", encoding="block")
    stages = result.stages.stages
    assert [stages[0].name, stages[-1].name] == ["share", "unshare"] and len(stages[0].ops) == 2
    assert result.verify().failures == []


def test_the_errors_of_block_encodings_add_up(kickback, monkeypatch):
    monkeypatch.setattr(ZByKickback, "error", 1e-4)
    assert catalogue.block_encoding(kickback, TWO_QUBIT).error == pytest.approx(2e-4)
