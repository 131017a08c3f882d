"""From outcomes as vendors spell them to integers, each with its count or probability."""

import json
import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.results.vendors import FORMS, Listing, find_outcomes

_MAX_COUNT = 1e15
"""Whole numbers stay exact as floats up to here."""
_SUM_TOLERANCE = 0.02
"""Vendors round probabilities, and leave out the smallest."""
_DECIMAL = re.compile(r"0|[1-9][0-9]{0,3999}")
_SYMBOLS = {"Zero": "0", "One": "1", "False": "0", "True": "1", "Loss": "-", "2": "-"}
"""Other spellings of a bit, and Azure's of a qubit that was lost before it was measured."""
_LEAKED, _LOST, _FAILED = "a qubit leaked", "a qubit was lost", "the vendor reported an error"
_SAME_CIRCUIT = (
    "decode with the problem file, --target, --device and the --set options that were compiled, or "
    "give the emitted file with --circuit"
)


@dataclass(frozen=True)
class BitFormat:
    """What is known of the outcomes before they are read."""

    width: int
    first_bit_left: bool
    """The order of bit strings, unless the vendor's format fixes another."""
    forced: bool = False
    """The user chose that order, so it holds in any format."""
    scratch_bits: int = 0
    """Bits after the result's, which an outcome may or may not carry."""
    decimal_expected: bool = False
    """The target's vendor writes outcomes as decimal numbers."""


@dataclass(frozen=True)
class Outcomes:
    """Counts by outcome, with classical bit 0 lowest; or probabilities, if `shots` is None."""

    weights: Mapping[int, float]
    shots: int | None
    left_out: Mapping[str, float] = field(default_factory=dict)
    """The shots that have no valid outcome and are not among `shots`, by the reason. With
    probabilities, their fraction of the whole."""


def as_strings(counts: Mapping[int, int], width: int, first_bit_left: bool) -> dict[str, int]:
    step = -1 if first_bit_left else 1
    return dict(sorted((f"{code:0{width}b}"[::step], count) for code, count in counts.items()))


def load_json(source: Source) -> Any:
    try:
        return json.loads(source.text, object_pairs_hook=_summed)
    except (ValueError, RecursionError) as error:
        span = source.at(getattr(error, "lineno", 1), getattr(error, "colno", 1) - 1)
        raise QsvtcError(
            f"the counts are not JSON: {getattr(error, 'msg', '')}", FORMS, span
        ) from None


def _summed(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object, with the counts added up where an outcome is listed twice."""
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result and key[:1].isdigit():
            result[key] = _weight(key, result[key]) + _weight(key, value)
        else:
            result[key] = value
    return result


def read_outcomes(data: Any, form: BitFormat) -> Outcomes:
    """A bit string is read in the order of `form` or of the vendor's format. A decimal or
    hexadecimal key is a number already, and a list or tuple of bits starts with bit 0."""
    listing = find_outcomes(data)
    by_key: dict[str, float] = defaultdict(int)
    for key, value in listing.entries:
        by_key[str(key).strip()] += _weight(key, value)
    left_out: dict[str, float] = defaultdict(int, {_LEAKED: listing.leaked})
    valid = {}
    for key, weight in by_key.items():
        if reason := _fault(key, form):
            left_out[reason] += weight
        else:
            valid[key] = weight
    left_out = {reason: weight for reason, weight in left_out.items() if weight}
    if left_out and not any(valid.values()):
        cause = f"no shot can be used, because {' or '.join(left_out)} in each"
        raise QsvtcError(cause, "see the job's log at the vendor, and run it again")
    weights = _by_code(valid, listing, form)
    shots, total = _shots(by_key, listing), sum(by_key.values())
    if shots is None:
        kept = sum(weights.values())
        lost = {reason: weight / total for reason, weight in left_out.items()}
        return Outcomes({code: weight / kept for code, weight in weights.items()}, None, lost)
    counts = {code: round(weight * (shots / total)) for code, weight in weights.items()}
    left_out = {reason: round(weight * (shots / total)) for reason, weight in left_out.items()}
    return Outcomes(counts, sum(counts.values()), left_out)


def _fault(key: str, form: BitFormat) -> str | None:
    """Why the shots with this outcome cannot be used, if they cannot. A decimal number with a 2 is
    not taken for a loss, because it has fewer digits than the circuit has bits."""
    if "Error" in key:
        return _FAILED
    symbols = _symbols(key)
    fits = form.width <= len(symbols) <= form.width + form.scratch_bits
    return _LOST if fits and "-" in symbols and not symbols.strip("01-") else None


def _by_code(by_key: Mapping[str, float], listing: Listing, form: BitFormat) -> dict[int, float]:
    left = form.first_bit_left
    if listing.first_bit_left is not None and not form.forced:
        left = listing.first_bit_left
    decimal = _are_decimal(by_key.keys(), form)
    weights: dict[int, float] = defaultdict(int)
    for key, weight in by_key.items():
        weights[_decimal(key, form) if decimal else _outcome(key, form, left)] += weight
    if listing.qubits is not None:
        return _in_qubit_order(weights, listing.qubits, form.width)
    return weights


def _weight(key: Any, value: Any) -> float:
    """A count or a probability, which may be written as text."""
    number = value
    if isinstance(value, str):
        try:
            number = json.loads(value)
        except (ValueError, RecursionError):
            number = None
    is_number = isinstance(number, Real) and not isinstance(number, bool)
    if not (is_number and 0 <= number < _MAX_COUNT):
        cause = f"the count of `{brief(key)}` is {brief(value)}"
        raise QsvtcError(f"{cause}, not a whole number or a probability", FORMS)
    return int(number) if isinstance(number, Integral) else float(number)


def _shots(weights: Mapping[str, float], listing: Listing) -> int | None:
    """None for probabilities that do not say how many shots they come from."""
    total = sum(weights.values())
    if not total:
        raise QsvtcError("the counts hold no shot", FORMS)
    if isinstance(total, float) and abs(total - 1) <= _SUM_TOLERANCE:
        stated = _weight("shots", listing.shots or 0)
        return int(stated) if stated >= len(weights) else None
    for key, weight in weights.items():
        if weight % 1:
            raise QsvtcError(
                f"the count of `{brief(key)}` is {weight:g}, not a whole number; and as "
                f"probabilities these would add up to {total:g}, not 1",
                FORMS,
            )
    return int(total)


def _are_decimal(keys: Collection[str], form: BitFormat) -> bool:
    """Whether the keys are decimal numbers and not bit strings. No key can be both, since a decimal
    number of `width` digits is too large for `width` bits."""
    if not all(map(_DECIMAL.fullmatch, keys)):
        return False
    if any(key.strip("01") for key in keys):
        return True
    lengths = set(map(len, keys))
    if max(lengths, default=0) >= form.width:
        return False
    # Three or more ones and zeros in every key are more likely the bits of another circuit.
    return len(lengths) > 1 or max(lengths, default=0) < 3 or form.decimal_expected


def _decimal(key: str, form: BitFormat) -> int:
    return _result_bits(f"{int(key):0{form.width}b}", key, form)


def _outcome(key: str, form: BitFormat, first_bit_left: bool) -> int:
    if re.fullmatch(r"0x[0-9a-fA-F]+", key):
        return _result_bits(f"{int(key, 16):0{form.width}b}", key, form)
    bits = _symbols(key)
    if not bits or bits.strip("01"):
        raise QsvtcError(f"`{brief(key)}` is not a string of bits", FORMS)
    if first_bit_left or key.startswith(("(", "[")):
        bits = bits[::-1]
    return _result_bits(bits, key, form)


def _symbols(key: str) -> str:
    """An outcome with one character for each qubit."""
    plain = re.sub(r"np\.u?int\d+|Result\.", "", key)
    for word, symbol in _SYMBOLS.items():
        plain = plain.replace(word, symbol)
    return re.sub(r"""[\s_,()\[\]'"]""", "", plain)


def _result_bits(bits: str, key: str, form: BitFormat) -> int:
    """`bits` has bit 0 on the right."""
    if not form.width <= len(bits) <= form.width + form.scratch_bits:
        cause = f"the outcome `{brief(key)}` has {len(bits)} bits"
        raise QsvtcError(f"{cause}, but the circuit measures {form.width}", _SAME_CIRCUIT)
    return int(bits[-form.width :], 2)


def _in_qubit_order(weights: Mapping[int, float], qubits: Any, width: int) -> dict[int, float]:
    """Braket's results say which qubit each position holds, and qubit i is read into bit i."""
    if sorted(map(str, qubits)) != sorted(map(str, range(width))):
        cause = f"`measuredQubits` does not list the qubits 0 to {width - 1}"
        raise QsvtcError(cause, "decode the results of the circuit as it was emitted")
    return {
        sum((code >> place & 1) << int(qubit) for place, qubit in enumerate(qubits)): weight
        for code, weight in weights.items()
    }
