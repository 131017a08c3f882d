"""Measurement counts in the forms that Qiskit, Braket, pytket and the QDK save."""

import json
import re
from collections import Counter
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, Source, brief

_WRAPPERS = ("counts", "measurementCounts", "measurement_counts", "measurements", "data", "results")
_FORMS = 'save a JSON object from bit strings to whole counts, like {"0101": 12}'


def as_strings(counts: Mapping[int, int], width: int, first_bit_left: bool) -> dict[str, int]:
    step = -1 if first_bit_left else 1
    return dict(sorted((f"{code:0{width}b}"[::step], count) for code, count in counts.items()))


def load_json(source: Source) -> Any:
    try:
        return json.loads(source.text, object_pairs_hook=_summed)
    except (ValueError, RecursionError) as error:
        span = source.at(getattr(error, "lineno", 1), getattr(error, "colno", 1) - 1)
        raise QsvtcError(
            f"the counts are not JSON: {getattr(error, 'msg', '')}", _FORMS, span
        ) from None


def _summed(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """An object in which an outcome that is listed twice keeps both its counts."""
    result: dict[str, Any] = {}
    for key, value in pairs:
        both = isinstance(value, int) and isinstance(result.get(key), int)
        result[key] = result[key] + value if both else value
    return result


def read_counts(data: Any, width: int, first_bit_left: bool) -> Counter[int]:
    """Counts by outcome, as integers with classical bit 0 lowest.

    A bit string is read in the given order. Hexadecimal is a number already, and a list or tuple
    of bits starts with bit 0.
    """
    counts: Counter[int] = Counter()
    for key, count in _entries(data):
        number = isinstance(count, Real) and not isinstance(count, bool)
        if not (number and 0 <= count < 1e15 and count % 1 == 0):
            raise QsvtcError(
                f"the count of `{brief(key)}` is {brief(count)}, not a whole number", _FORMS
            )
        counts[_outcome(key, width, first_bit_left)] += int(count)
    if not counts.total():
        raise QsvtcError("the counts hold no shot", _FORMS)
    order = data.get("measuredQubits") if isinstance(data, Mapping) else None
    if not order:
        return counts
    # Braket's results say which qubit each position holds, and qubit i is read into bit i.
    if not isinstance(order, list) or sorted(map(repr, order)) != sorted(map(repr, range(width))):
        cause = f"`measuredQubits` does not list the qubits 0 to {width - 1}"
        raise QsvtcError(cause, "decode the results of the circuit as it was emitted")
    return Counter(
        {sum((code >> i & 1) << q for i, q in enumerate(order)): n for code, n in counts.items()}
    )


def _entries(data: Any) -> list[tuple[Any, Any]]:
    data = data.tolist() if isinstance(data, np.ndarray) else data
    if isinstance(data, Mapping):
        for name in _WRAPPERS:
            if isinstance(inner := data.get(name), Mapping | list | np.ndarray) and len(inner):
                return _entries(inner)
        chances, task = data.get("measurementProbabilities"), data.get("taskMetadata")
        shots = task.get("shots") if isinstance(task, Mapping) else None
        if isinstance(chances, Mapping) and isinstance(shots, int) and shots < 1e15:
            return [
                (key, round(p * shots) if isinstance(p, float | int) and 0 <= p <= 1 else p)
                for key, p in chances.items()
            ]
        return list(data.items())
    if isinstance(data, list):
        if len(data) == 1 and isinstance(data[0], Mapping):
            return _entries(data[0])
        return [(shot, 1) for shot in data]
    raise QsvtcError("these are not measurement counts", _FORMS)


def _outcome(key: Any, width: int, first_bit_left: bool) -> int:
    text = str(key).strip()
    if re.fullmatch(r"0x[0-9a-fA-F]+", text):
        bits = f"{int(text, 16):0{width}b}"
    else:
        listed = text.startswith(("(", "["))
        plain = re.sub(r"np\.u?int\d+", "", text).replace("Zero", "0").replace("One", "1")
        bits = re.sub(r"[\s_,()\[\]]", "", plain)[:: -1 if listed or first_bit_left else 1]
        if not bits or bits.strip("01"):
            raise QsvtcError(f"`{brief(key)}` is not a string of bits", _FORMS)
    if len(bits) != width:
        raise QsvtcError(
            f"the outcome `{brief(key)}` has {len(bits)} bits, but the circuit measures {width}",
            "decode with the problem file and the --set options that were compiled, or give the "
            "emitted file with --circuit",
        )
    return int(bits, 2)
