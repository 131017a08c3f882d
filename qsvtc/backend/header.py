"""The comments that start every emitted file, and that `verify` and `decode` read back.

Each entry is `// name: JSON`, continued on lines that start with `//   `. JSON escapes every line
break, so no value can end its comment.
"""

import json
import re
import textwrap
from collections.abc import Mapping
from typing import Any, cast

from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.ir import REGISTERS
from qsvtc.records import Header, Prediction, ResolvedSettings

FORMAT = 1
MAX_WIDTH = 20_000
"""The most qubits in a file that is read back."""

_TITLE = "// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)"
_KEYS = ("format", "output", "shape", "tau", "settings", "predicted", "layout")
_OPTIONAL = ("initial_layout", "bits")
_MEANING = {
    "circuit": "Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude "
    "at row = i, col = j is then proportional to entry (i, j) of the thresholded matrix.",
    "operator": "Success: flag is 1 and every qubit outside flag and row is 0; all start at 0. "
    "The state on row is then multiplied by success_factor * U diag(y) U^H, to within max_error "
    "in y.",
    "arithmetic": "Success: always. The clock goes in and y * 2^value_bits comes out in value; "
    "clock and work are left as garbage.",
}


def comment(text: str, indent: str = "") -> list[str]:
    """Lines of ASCII comment. Whatever `text` holds, none of it can leave them."""
    safe = re.sub(r"[^ -~]", " ", text).replace("*/", "* /").replace("/*", "/ *")
    lines = textwrap.wrap(
        safe,
        97 - len(indent),
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [f"{indent}// {line}" for line in lines]


def _tidy(value: Any) -> Any:
    """Without what is absent, and without the digits that differ between machines."""
    if isinstance(value, Mapping):
        return {key: _tidy(item) for key, item in value.items() if item is not None and item != []}
    return float(f"{value:.11e}") if isinstance(value, float) else value


def write_header(report: Header) -> list[str]:
    lines = [_TITLE]
    for key in _KEYS + _OPTIONAL:
        if entry := report.get(key):
            lines += comment(f"{key}: {json.dumps(_tidy(entry))}")
    meaning = _MEANING[report["output"]["emit"]]
    return lines + comment(f"{meaning} Registers list their least significant qubit first.")


def read_header(source: Source) -> Header | None:
    """The header of an emitted file, or None if its comments were stripped."""
    start = source.text.find(_TITLE)
    if start < 0:
        return None
    block = re.compile(r"(?:[ \t]*//.*\n\s*)*").match(source.text, start)
    joined = re.sub(r"\s*\n\s*//   ", " ", block.group() if block else "")
    entries = dict(re.findall(r"^[ \t]*// (\w+): (.*)$", joined, re.MULTILINE))
    try:
        header = {key: json.loads(entries[key]) for key in _KEYS}
        if header["format"] != FORMAT:
            cause = f"the file has format {header['format']}, and this qsvtc reads {FORMAT}"
            raise QsvtcError(cause, "upgrade qsvtc", source.at(2))
        header |= {key: json.loads(entries[key]) for key in _OPTIONAL if key in entries}
        for key in header.keys() & {"layout", *_OPTIONAL}:
            header[key] = {name: list(map(int, header[key].get(name, []))) for name in REGISTERS}
        _check(header)
        header["bits"] = header.get("bits", {})
        for key, fields in (("settings", ResolvedSettings), ("predicted", Prediction)):
            header[key] = dict.fromkeys(fields.__annotations__) | header[key]
    except (KeyError, ValueError, TypeError, AttributeError, RecursionError):
        raise QsvtcError(
            "the comments at the top of the file are damaged",
            "compile it again, or remove them all",
            source.at(source.text.count("\n", 0, start) + 1),
        ) from None
    return cast(Header, header)


def _check(header: dict[str, Any]) -> None:
    """Raise unless the entries that readers rely on have their types."""
    emit, predicted = header["output"]["emit"], header["predicted"]
    numbers = ["fidelity", "probability"] if "fidelity" in predicted else ["max_error"]
    numbers += ["success_factor"] * (emit != "arithmetic")
    values = [header["tau"], *header["shape"], *(predicted[name] for name in numbers)]
    qubits = [qubit for register in header["layout"].values() for qubit in register]
    data = len(header["layout"]["row"] + header["layout"]["col"])
    if not (
        emit in _MEANING
        and isinstance(header["output"]["target"], str)
        and isinstance(header["settings"]["amplify"], int)
        and all(isinstance(value, int | float) for value in values)
        and len(set(qubits)) == len(qubits)
        and 0 <= min(qubits) <= max(qubits) < MAX_WIDTH
        and all(
            0 <= q < MAX_WIDTH for part in header.get("initial_layout", {}).values() for q in part
        )
        and header["output"].get("x_basis") in (None, *range(data))
    ):
        raise ValueError(emit)
