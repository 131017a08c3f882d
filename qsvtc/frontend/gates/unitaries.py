"""From a user's gates and the numbers that go with them to a matrix, wherever the gates came from.

The numbers are values of the language, and None where they were left out.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from qsvtc.circuit.primitives import Primitive, Steps, moved
from qsvtc.diagnostics import QsvtcError, Span
from qsvtc.frontend.values import Value, as_real, as_whole, describe
from qsvtc.oracles.oracle import Oracle
from qsvtc.oracles.user_block import BlockCircuit, PreparedState

MAX_GATES = 200_000
MAX_DEPTH = 100
MAX_QUBITS = 4096
_MAX_SIDE_QUBITS = 256
"""The same limit as for a Pauli sum. It keeps the side far below the largest float."""


@dataclass(frozen=True)
class UserGate:
    """A circuit on `width` qubits. `steps` takes its parameters; `label` names it in messages."""

    label: str
    width: int
    steps: Callable[..., Steps]
    place: Span | None = None


def block_of(gate: UserGate, system: Value, scale: Value, scratch: Value = None) -> BlockCircuit:
    factor, positions = _size(scale, "`scale`"), _system(system, gate)
    clean = _scratch(scratch, gate, positions)
    ancillas = sorted(set(range(gate.width)) - {*positions, *clean})
    order = {qubit: i for i, qubit in enumerate(positions + ancillas + clean)}
    steps = tuple(moved(gate.steps(), order))
    return BlockCircuit(steps, gate.width, len(positions), factor, tuple(clean))


def oracle_of(
    prepare: UserGate, evolve: UserGate | None, sigma_max: Value, row_qubits: Value, norm: Value
) -> Oracle | PreparedState:
    if evolve is None:
        if sigma_max is not None:
            hint = "give `evolve` too, or give `row_qubits` and `norm` in place of `sigma_max`"
            raise QsvtcError("`sigma_max` goes with `evolve`, which is missing", hint)
        return _state(prepare, row_qubits, norm)
    if sigma_max is None:
        hint = "add `sigma_max`, a bound on the singular values"
        raise QsvtcError("an oracle with `evolve` needs `sigma_max`", hint)
    if norm is not None:
        raise QsvtcError("`evolve` already fixes the matrix's norm", "remove `norm`")
    if row_qubits is not None and as_whole(row_qubits, "`row_qubits`", 1) != evolve.width:
        cause = f"`row_qubits` is {row_qubits:g}, but {evolve.label} takes {evolve.width} qubits"
        raise QsvtcError(cause, "remove `row_qubits`; `evolve` acts on the row qubits")
    if prepare.width < evolve.width:
        raise QsvtcError(
            f"{prepare.label} takes {prepare.width} qubits, fewer than the {evolve.width} row "
            f"qubits of {evolve.label}",
            "the `prepare` gate takes the row qubits, then the column qubits",
            prepare.place,
        )
    bound = _size(sigma_max, "`sigma_max`")
    evolution = _evolution(evolve, 0.37 / bound**2)
    columns = prepare.width - evolve.width
    return Oracle(evolve.width, columns, tuple(prepare.steps()), evolution, bound)


def _state(prepare: UserGate, row_qubits: Value, norm: Value) -> PreparedState:
    if row_qubits is None:
        hint = "add `row_qubits`, the number of its first qubits that index the rows"
        raise QsvtcError("an oracle without `evolve` needs `row_qubits`", hint)
    rows = as_whole(row_qubits, "`row_qubits`", 1)
    if rows > prepare.width:
        cause = f"`row_qubits` is {rows:g}, but {prepare.label} has only {prepare.width} qubits"
        raise QsvtcError(cause, "it takes the row qubits, then the column qubits")
    _check_side(max(rows, prepare.width - rows))
    size = 1.0 if norm is None else _size(norm, "`norm`")
    return PreparedState(rows, prepare.width - rows, tuple(prepare.steps()), size)


def _evolution(gate: UserGate, some_time: float) -> Callable[[float], tuple[Primitive, ...]]:
    @cache
    def at(time: float) -> tuple[Primitive, ...]:
        steps = tuple(gate.steps(time))
        if time and [step[:3] for step in steps] != [step[:3] for step in at(0.0)]:
            raise QsvtcError(
                f"the gates of {gate.label} change with the time, not only their angles",
                "use the time only in angles, or in `pow` of a one-qubit rotation",
                gate.place,
            )
        return steps

    if at(some_time) == at(0.0):
        raise QsvtcError(
            f"{gate.label} does not depend on its time",
            "use the parameter in its angles; from Qiskit, export it with the time unbound",
            gate.place,
        )
    return at


def _size(value: Value, what: str) -> float:
    """A positive number whose square, and the inverse of that, stay well within a float's range."""
    number = as_real(value, what)
    if not 1e-100 < number < 1e100:
        raise QsvtcError(f"{what} is {number:g}", "it must lie between 1e-100 and 1e100")
    return number


def _system(system: Value, gate: UserGate) -> list[int]:
    """The qubits that `system` counts or lists, the least significant first."""
    hint = f"give a count from 1 to {gate.width}, or a list of positions from 0 to {gate.width - 1}"
    if not isinstance(system, list):
        count = as_whole(system, "`system`", 1)
        if count > gate.width:
            cause = f"`system` is {count:g}, but {gate.label} has only {gate.width} qubits"
            raise QsvtcError(cause, hint)
        system = [float(position) for position in range(count)]
    if not system:
        raise QsvtcError("`system` is an empty list", hint)
    _check_side(len(system))
    return _positions(system, "`system`", gate, hint)


def _scratch(scratch: Value, gate: UserGate, system: list[int]) -> list[int]:
    hint = f"give a list of positions from 0 to {gate.width - 1}"
    if scratch is None:
        return []
    if not isinstance(scratch, list):
        raise QsvtcError(f"`scratch` is {describe(scratch)}", hint)
    positions = _positions(scratch, "`scratch`", gate, hint)
    if shared := set(positions) & set(system):
        cause = f"qubit {min(shared)} is in both `system` and `scratch`"
        raise QsvtcError(cause, "in `scratch`, list only qubits that start and end at 0")
    return sorted(positions)


def _positions(items: list[Value], what: str, gate: UserGate, hint: str) -> list[int]:
    positions = [as_whole(item, f"a position in {what}", 0) for item in items]
    if max(positions, default=0) >= gate.width:
        cause = f"{what} lists qubit {max(positions):g}, which {gate.label} does not have"
        raise QsvtcError(cause, hint)
    if len(set(positions)) < len(positions):
        raise QsvtcError(f"{what} lists a qubit twice", "list each one once")
    return positions


def _check_side(qubits: int) -> None:
    if qubits > _MAX_SIDE_QUBITS:
        cause = f"a side of the matrix takes {qubits:,} qubits"
        raise QsvtcError(cause, f"the limit is {_MAX_SIDE_QUBITS}")
