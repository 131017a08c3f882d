"""Hamiltonians as objects of OpenFermion, PennyLane and Qiskit, none of which is imported."""

import cmath
from collections.abc import Mapping
from dataclasses import replace
from numbers import Integral
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.matrices.named_paulis import (
    LEFT,
    RIGHT,
    NamedTerm,
    has_projectors,
    named_sum,
    not_on_qubits,
    unnumbered_wire,
)
from qsvtc.matrices.pauli import PauliSum

_ON_MODES = ("Fermi", "Majorana", "Bos", "QuadOperator", "InteractionOperator")
"""How the libraries' names begin for the classes of operators that are not on qubits."""


def foreign_sum(value: Any) -> PauliSum | None:
    """The operator as a Pauli sum, or None if it is no operator of these libraries."""
    kind = type(value).__name__
    if hasattr(value, "paulis") and hasattr(value, "to_list"):
        return PauliSum.of((label, _number(factor)) for label, factor in value.to_list())
    if hasattr(value, "bit_terms") and hasattr(value, "to_sparse_list"):
        return _of_observable(value)
    if kind.startswith(_ON_MODES) and not hasattr(value, "shape"):
        raise not_on_qubits(f"this {kind}")
    if hasattr(type(value), "pauli_rep"):
        return _of_pennylane(value)
    if hasattr(value, "actions") and isinstance(getattr(value, "terms", None), Mapping):
        if not set(value.actions) <= set("XYZ"):
            raise not_on_qubits(f"this {kind}")
        terms = [(word, _number(factor)) for word, factor in value.terms.items()]
        return replace(named_sum(terms), order=LEFT)
    return None


def _of_observable(observable: Any) -> PauliSum:
    terms: list[NamedTerm] = []
    for letters, qubits, factor in observable.to_sparse_list():
        if letters.strip("XYZ"):
            raise has_projectors()
        terms.append((tuple(zip(qubits, letters, strict=True)), _number(factor)))
    return replace(named_sum(terms, observable.num_qubits or None, from_right=True), order=RIGHT)


def _of_pennylane(operator: Any) -> PauliSum:
    if operator.pauli_rep is None:
        raise QsvtcError(
            f"this {type(operator).__name__} is not made of Pauli operators alone",
            "give its `matrix(wire_order=...)`, or what `pauli_decompose` makes of that",
        )
    for wire in operator.wires:
        if not isinstance(wire, Integral) or int(wire) < 0:
            raise unnumbered_wire(brief(repr(wire)))
    terms: list[NamedTerm] = [
        (tuple((int(wire), letter) for wire, letter in word.items()), _number(factor))
        for word, factor in operator.pauli_rep.items()
    ]
    # A wire that has only identities is in no word.
    qubits = int(max(operator.wires, default=0)) + 1
    return replace(named_sum(terms, qubits), order=LEFT)


def _number(coefficient: Any) -> complex:
    try:
        if cmath.isfinite(value := complex(coefficient)):
            return value
    except (TypeError, ValueError, RuntimeError):
        pass
    cause = f"the coefficient `{brief(coefficient)}` is not a finite number"
    raise QsvtcError(cause, "give each term one number, and each parameter a value")
