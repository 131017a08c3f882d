"""Find the outcomes in a vendor's own result, whatever it wraps them in."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief, listed
from qsvtc.results.registers import FLIPS, register_shots

FORMS = (
    "give the vendor's own result file, or a JSON object from bit strings to whole counts, like "
    '{"0101": 12}'
)
_WRAPPERS = (
    *("counts", "histogram", "Histogram", "probabilities", "shots", "Shots", "memory"),
    *("data", "results", "Results", "measurements"),
    *("__value__", "pub_results", "fields"),  # Qiskit's `RuntimeEncoder`
)
_BRAKET = ("measurementCounts", "measurement_counts", "measurements", "measurementProbabilities")
_REGISTER = re.compile(r"c_?(\d{0,6})")
"""Our `c`; its parts `c00`, `c01`, ... in OpenQASM 2; and Cirq's `c_0`, `c_1`, ..."""
_JOB_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_LEAKAGE_REGISTER = "leakage_detection_bit"
"""pytket adds this for Quantinuum's devices when it is asked to detect leakage."""


@dataclass(frozen=True)
class Listing:
    """Outcomes as the vendor spells them, each with its count or probability."""

    entries: list[tuple[Any, Any]]
    first_bit_left: bool | None = None
    """The order of its bit strings, if the format fixes one."""
    shots: Any = None
    """How many shots lie behind probabilities, if the file says."""
    qubits: Any = None
    """The qubit that each position holds, if the file says."""
    leaked: int = 0
    """Shots that the vendor marks as leaked, which are not among the entries."""


def find_outcomes(data: Any) -> Listing:
    try:
        return _unwrapped(data)
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError):
        raise QsvtcError("this result is damaged, or in an unknown format", FORMS) from None


def _unwrapped(data: Any) -> Listing:
    if isinstance(data, np.ndarray):
        data = data.tolist()
    if isinstance(data, Mapping):
        return _from_mapping(data)
    if isinstance(data, list):
        return _from_list(data)
    if hasattr(data, "measurement_counts"):
        return Listing(list(data.measurement_counts.items()), True, qubits=data.measured_qubits)
    if hasattr(data, "get_counts"):
        return _unwrapped(data.to_dict() if hasattr(data, "to_dict") else data.get_counts())
    if hasattr(data, "model_dump"):
        return _unwrapped(data.model_dump())
    # These are known by name, since their libraries are optional or slow to import.
    kind = type(data).__name__
    if kind in ("PrimitiveResult", "QuantumProgramResult"):
        return _only(list(data))
    if kind.endswith("PubResult"):
        return _unwrapped(data.data)
    if kind == "DataBin":
        return _from_mapping(dict(data.items()))
    if kind.startswith("IonqResult"):
        return _unwrapped(data.to_dict())
    raise QsvtcError("these are not measurement counts", FORMS)


def _holds_something(value: Any) -> bool:
    if isinstance(value, Mapping | list | np.ndarray):
        return len(value) > 0
    return hasattr(value, "get_bitstrings")


def _from_mapping(data: Mapping[Any, Any]) -> Listing:
    parts = {name: value for name, value in data.items() if _holds_something(value)}
    if not parts:
        return Listing(list(data.items()))
    if all(isinstance(row, Mapping) and "outcome" in row for row in parts.values()):
        # Azure's `get_results_histogram()`.
        return Listing([(_azure_outcome(row["outcome"]), row["count"]) for row in parts.values()])
    if "bits" in parts and ("shots" in parts or "counts" in parts):
        return _pytket(parts)
    if "registers" in parts:
        registers = parts["registers"]
        chosen = "output_all" if "output_all" in registers else _measured(registers)[0]
        return replace(_unwrapped(registers[chosen]), first_bit_left=True)
    for name in _BRAKET:
        if name in parts and (name != "measurements" or "measuredQubits" in parts):
            shots = data.get("taskMetadata", {}).get("shots")
            return Listing(
                _unwrapped(parts[name]).entries, True, shots, parts.get("measuredQubits")
            )
    for name in _WRAPPERS:
        if name in parts:
            return _unwrapped(parts[name])
    if all(_JOB_ID.fullmatch(str(name)) for name in parts):
        return _only(list(parts.values()))
    listing = _joined([register_shots(parts, name) for name in _measured(parts)])
    marks = [register_shots(parts, name) for name in parts if name.startswith(_LEAKAGE_REGISTER)]
    if not marks:
        return listing
    return _without_leaked(listing, [any(map(_has_a_one, row)) for row in zip(*marks, strict=True)])


def _from_list(data: list[Any]) -> Listing:
    first = data[0] if data else None
    if not isinstance(first, Mapping) or "Error" in first or "Item1" in first:
        # Azure's first format alternates outcomes and probabilities.
        if isinstance(first, str) and len(data) > 1 and isinstance(data[1], float):
            return Listing(list(zip(data[::2], data[1::2], strict=True)))
        return Listing([(_azure_outcome(shot), 1) for shot in data])
    if "Count" in first:
        return Listing([(_azure_outcome(row["Outcome"]), row["Count"]) for row in data])
    if "registers" in first and isinstance(next(iter(first["registers"].values())), list):
        names = _measured(first["registers"])
        listing = _joined([[shot["registers"][name] for shot in data] for name in names])
        return _without_leaked(listing, [_has_a_one(shot.get("leakage_bits")) for shot in data])
    return _only(data)


def _only(results: list[Any]) -> Listing:
    if len(results) > 1:
        cause = f"these are the results of {len(results)} circuits"
        raise QsvtcError(cause, "save each circuit's result in a file of its own")
    return _unwrapped(results[0])


def _measured(registers: Iterable[str]) -> list[str]:
    """The registers that hold the result, lowest bits first. Any others are scratch."""
    names = [name for name in registers if not name.startswith((FLIPS, _LEAKAGE_REGISTER))]
    ours = {name: int(m[1] or 0) for name in names if (m := _REGISTER.fullmatch(name))}
    if ours:
        return sorted(ours, key=ours.__getitem__)
    if len(names) > 1:
        found = listed([brief(name) for name in names[:6]])
        raise QsvtcError(f"none of {found} holds counts or is the register `c`", FORMS)
    return names


def _joined(registers: list[list[Any]]) -> Listing:
    """Each register's shots, as bit strings with bit 0 on the right or as lists, side by side."""
    shots = zip(*registers, strict=True)
    if isinstance(registers[0][0], str):
        return Listing([("".join(reversed(parts)), 1) for parts in shots], first_bit_left=False)
    return Listing([(parts, 1) for parts in shots])


def _has_a_one(bits: Iterable[Any] | None) -> bool:
    return any(int(bit) for bit in bits or ())


def _without_leaked(listing: Listing, marks: Iterable[bool]) -> Listing:
    """`marks` says of each entry whether a qubit leaked, which makes its bits meaningless."""
    pairs = list(zip(listing.entries, marks, strict=True))
    kept = [entry for entry, mark in pairs if not mark]
    return replace(listing, entries=kept, leaked=sum(count for (_, count), mark in pairs if mark))


def _azure_outcome(outcome: Any) -> Any:
    """Several registers come as a tuple, which Azure writes as {"Item1": ..., "Item2": ...}. A shot
    that failed is {"Error": ...}."""
    if not isinstance(outcome, Mapping):
        return outcome
    return "Error" if "Error" in outcome else list(outcome.values())


def _pytket(result: Mapping[str, Any]) -> Listing:
    """`BackendResult.to_dict()`: rows of bytes, whose bits are those that `bits` names."""
    bits = [(name, index[0]) for name, index in result["bits"]]
    names = _measured(dict.fromkeys(name for name, _ in bits))
    wanted = [bit for name in names for bit in sorted(bits) if bit[0] == name]
    columns = [bits.index(bit) for bit in wanted]
    if "shots" in result:
        rows = result["shots"]["array"]
        counts = [1] * len(rows)
    else:
        rows = [item["outcome"]["array"][0] for item in result["counts"]]
        counts = [item["count"] for item in result["counts"]]
    table = np.unpackbits(np.array(rows, np.uint8), axis=1)
    listing = Listing(list(zip(table[:, columns].tolist(), counts, strict=True)))
    leakage = [i for i, (name, _) in enumerate(bits) if name.startswith(_LEAKAGE_REGISTER)]
    return _without_leaked(listing, [_has_a_one(row) for row in table[:, leakage].tolist()])
