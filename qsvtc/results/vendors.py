"""Find the outcomes in a vendor's own result, whatever it wraps them in."""

import base64
import io
import re
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief, listed

FORMS = (
    "give the vendor's own result file, or a JSON object from bit strings to whole counts, like "
    '{"0101": 12}'
)
_WRAPPERS = (
    *("counts", "histogram", "Histogram", "probabilities", "shots", "memory"),
    *("data", "results", "Results", "measurements"),
    *("__value__", "pub_results", "fields"),  # Qiskit's `RuntimeEncoder`
)
_BRAKET = ("measurementCounts", "measurement_counts", "measurements", "measurementProbabilities")
_REGISTER = re.compile(r"c_?(\d{0,6})")
"""Our `c`; its parts `c00`, `c01`, ... in OpenQASM 2; and Cirq's `c_0`, `c_1`, ..."""
_JOB_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_MAX_UNPACKED_BYTES = 2**28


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
    if type(data).__name__ == "PrimitiveResult":
        return _only([dict(result.data.items()) for result in data])
    raise QsvtcError("these are not measurement counts", FORMS)


def _holds_something(value: Any) -> bool:
    if isinstance(value, Mapping | list | np.ndarray):
        return len(value) > 0
    return hasattr(value, "get_bitstrings")


def _from_mapping(data: Mapping[Any, Any]) -> Listing:
    parts = {name: value for name, value in data.items() if _holds_something(value)}
    if not parts:
        return Listing(list(data.items()))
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
    return _joined([_register_shots(parts[name]) for name in _measured(parts)])


def _from_list(data: list[Any]) -> Listing:
    first = data[0] if data else None
    if not isinstance(first, Mapping):
        # Azure's first format alternates outcomes and probabilities.
        if isinstance(first, str) and len(data) > 1 and isinstance(data[1], float):
            return Listing(list(zip(data[::2], data[1::2], strict=True)))
        return Listing([(shot, 1) for shot in data])
    if "Count" in first:
        return Listing([(_azure_outcome(row["Outcome"]), row["Count"]) for row in data])
    if "registers" in first and isinstance(next(iter(first["registers"].values())), list):
        names = _measured(first["registers"])
        return _joined([[shot["registers"][name] for shot in data] for name in names])
    return _only(data)


def _only(results: list[Any]) -> Listing:
    if len(results) > 1:
        cause = f"these are the results of {len(results)} circuits"
        raise QsvtcError(cause, "save each circuit's result in a file of its own")
    return _unwrapped(results[0])


def _measured(registers: Iterable[str]) -> list[str]:
    """The registers that hold the result, lowest bits first. Any others are scratch."""
    names = list(registers)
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


def _register_shots(register: Any) -> list[Any]:
    if hasattr(register, "get_bitstrings"):
        return list(register.get_bitstrings())
    if not isinstance(register, Mapping):
        return list(np.asarray(register).tolist())
    if "samples" in register:
        samples, width = register["samples"], register.get("num_bits")
        return [f"{int(s, 16):b}".zfill(min(width, 10**5)) for s in samples] if width else samples
    bit_array = register["__value__"]
    packed, width = _saved_array(bit_array["array"]["__value__"]), bit_array["num_bits"]
    rows = np.unpackbits(packed, axis=-1)[..., -width:]
    return list(rows.reshape(packed.shape[-2], width)[:, ::-1].tolist())


def _saved_array(text: str) -> Any:
    """`RuntimeEncoder` writes a compressed .npy file. Its own decoder would import whichever
    classes a file names, so it is not used."""
    try:
        data = zlib.decompressobj().decompress(base64.b64decode(text), _MAX_UNPACKED_BYTES)
        return np.load(io.BytesIO(data), allow_pickle=False)
    except (zlib.error, EOFError) as error:
        raise ValueError from error


def _azure_outcome(outcome: Any) -> Any:
    """Several registers come as a tuple, which Azure writes as {"Item1": ..., "Item2": ...}."""
    return list(outcome.values()) if isinstance(outcome, Mapping) else outcome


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
    outcomes = np.unpackbits(np.array(rows, np.uint8), axis=1)[:, columns].tolist()
    return Listing(list(zip(outcomes, counts, strict=True)))
