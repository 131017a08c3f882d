"""The part of a device that works.

IBM gives a gate or a measurement that is out of service an error of 1, or leaves it out of the
target. Qiskit's router takes such a coupler like any other, so it is never shown one.
"""

from collections.abc import Iterable, Sequence
from typing import Any

_ONE_QUBIT = {"rz", "sx", "x", "rx", "ry", "h", "s", "sdg", "t", "tdg", "y", "z", "sxdg", "p"}
_ONE_QUBIT |= {"u", "u1", "u2", "u3"}
TWO_QUBIT_GATES = {"cx", "cz", "ecr"}
"""With `_ONE_QUBIT`, the gates that we can write."""


def qubits_in_service(target: Any) -> list[int]:
    """The largest set of working qubits that working couplers join."""
    from scipy.cluster.hierarchy import DisjointSet

    working = set(range(target.num_qubits))
    for kind in (_ONE_QUBIT, {"measure"}):
        offered = [place for name in _named(target, kind) for place in target[name]]
        if offered and None not in offered:
            working &= {qubit for (qubit,) in offered}
        for name in _named(target, kind):
            working.difference_update(*_broken(target, name))
    couplers = [
        place for name in _named(target, TWO_QUBIT_GATES) for place in _places(target, name)
    ]
    if None in couplers or not _named(target, TWO_QUBIT_GATES):
        return sorted(working)
    joined = DisjointSet(sorted(working))
    for pair in couplers:
        if working.issuperset(pair):
            joined.merge(*pair)
    return sorted(max(joined.subsets(), key=len, default=()))


def usable_target(target: Any, qubits: Sequence[int]) -> Any:
    """The target on `qubits` alone, numbered from 0, with the working gates that we can write."""
    from qiskit.transpiler import Target

    index = {qubit: i for i, qubit in enumerate(qubits)}
    reduced = Target(num_qubits=len(qubits))
    for name in _named(target, {*_ONE_QUBIT, *TWO_QUBIT_GATES, "measure"}):
        # A place of None stands for every qubit.
        places = {
            place and tuple(index[qubit] for qubit in place): target[name][place]
            for place in _places(target, name)
            if all(qubit in index for qubit in place or ())
        }
        if places:
            reduced.add_instruction(target.operation_from_name(name), places)
    return reduced


def _named(target: Any, names: Iterable[str]) -> list[str]:
    return sorted(set(names).intersection(target.operation_names))


def _broken(target: Any, name: str) -> set[frozenset[int]]:
    """A coupler that is out of service in one direction is not trusted in the other."""
    return {
        frozenset(place)
        for place, rates in target[name].items()
        if place and rates and (rates.error or 0) >= 1
    }


def _places(target: Any, name: str) -> list[Any]:
    broken = _broken(target, name)
    return [place for place in target[name] if frozenset(place or ()) not in broken]
