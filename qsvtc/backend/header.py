"""The comments that start every emitted file, and that `verify` and `decode` read back.

Each entry is `// name: JSON`, continued on lines that start with `//   `. JSON escapes every line
break, so no value can end its comment.
"""

import json
import re
import textwrap
from collections.abc import Mapping
from typing import Any, cast

from qsvtc.backend.targets import EMITS
from qsvtc.circuit.ir import REGISTERS
from qsvtc.diagnostics import QsvtcError, Source, Span
from qsvtc.question import FORMS, WHOLE
from qsvtc.records import AnswerEntry, EncodingUsed, Header, Prediction, ResolvedSettings
from qsvtc.settings import MAX_GRADIENT_BITS

FORMAT = 1
REVISION = 3
"""Rises whenever a release writes another circuit for the same problem."""
MAX_WIDTH = 20_000
"""The most qubits in a file that is read back."""

_TITLE = "// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)"
_KEYS = ("format", "revision", "output", "shape", "tau", "settings", "predicted", "layout")
_OPTIONAL = ("initial_layout", "bits", "postselected", "gradient", "encoding", "answer")
_REGISTER_LISTS = ("layout", "initial_layout", "bits")
_RECORDS = {
    "settings": ResolvedSettings,
    "predicted": Prediction,
    "encoding": EncodingUsed,
    "answer": AnswerEntry,
}
"""The entries whose fields are None where the header leaves them out."""
_WHOLE_NUMBERS = ("state_ancillas", "draw_bits")
_WHEN_ABSENT = {"revision": "1"}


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


def write_header(report: Header, purpose: str) -> list[str]:
    """A few plain lines for people, then the entries."""
    shape = " x ".join(map(str, report["shape"]))
    purpose = purpose.format(shape=shape, tau=report["tau"])
    purpose += " Registers list their least significant qubit first."
    lines = [_TITLE, "//", *(f"// {line}" for line in textwrap.wrap(purpose, 97)), "//"]
    for key in _KEYS + _OPTIONAL:
        entry: Any = report.get(key)
        if key == "settings":
            entry = entry | {"gradient_bits": entry["gradient_bits"] or None, "precision": None}
        is_default = key == "answer" and entry["kind"] == WHOLE.kind
        if key in _KEYS or (entry and not is_default):
            lines += comment(f"{key}: {json.dumps(_tidy(entry))}")
    if coefficients := report["polynomial"]:
        # With a fixed width, the lines break in the same places on every machine.
        numbers = ", ".join(f"{round(number, 12) + 0.0:.12f}" for number in coefficients)
        lines += comment(f"polynomial: [{numbers}]")
    return lines


def entry_place(source: Source, key: str) -> Span:
    """Where an entry of the header stands, for an error to point at."""
    start = max(source.text.find(f"// {key}:"), 0)
    return Span(source, start, start + 1)


def read_header(source: Source) -> Header | None:
    """The header of an emitted file, or None if its comments were stripped."""
    start = source.text.find(_TITLE)
    if start < 0:
        return None
    block = re.compile(r"(?:[ \t]*//.*\n\s*)*").match(source.text, start)
    joined = re.sub(r"\s*\n\s*//   ", " ", block.group() if block else "")
    entries = _WHEN_ABSENT | dict(re.findall(r"^[ \t]*// (\w+): (.*)$", joined, re.MULTILINE))
    try:
        header = {key: json.loads(entries[key]) for key in _KEYS}
        if header["format"] != FORMAT:
            cause = f"the file has format {header['format']}, and this qsvtc reads {FORMAT}"
            raise QsvtcError(cause, "upgrade qsvtc", entry_place(source, "format"))
        header |= {
            key: json.loads(entries[key]) for key in (*_OPTIONAL, "polynomial") if key in entries
        }
        for key in header.keys() & set(_REGISTER_LISTS):
            header[key] = {name: list(map(int, header[key].get(name, []))) for name in REGISTERS}
        _check(header)
        header = {
            "bits": {},
            "postselected": None,
            "polynomial": None,
            "encoding": {},
            "gradient": [],
            "answer": {"kind": WHOLE.kind},
        } | header
        for key, fields in _RECORDS.items():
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
    output, predicted, layout = header["output"], header["predicted"], header["layout"]
    numbers = [header["tau"], *header["shape"], *predicted.values()]
    numbers += header.get("polynomial", [])
    numbers += [value for key, value in header.get("encoding", {}).items() if key != "kind"]
    answer = header.get("answer", {"kind": WHOLE.kind})
    numbers += [value for key, value in answer.items() if key != "kind"]
    if "fidelity" in predicted:
        numbers.append(predicted["probability"])
    elif predicted.get("meets_target") is not False:
        numbers.append(predicted["max_error"])
    if layout["flag"]:
        numbers.append(predicted["success_factor"])
    qubits = [qubit for register in layout.values() for qubit in register]
    places = [i for key in _REGISTER_LISTS for part in header.get(key, {}).values() for i in part]
    if not (
        output["emit"] in EMITS
        and isinstance(output["target"], str)
        and isinstance(header["revision"], int)
        and header.get("postselected", 0) in range(len(layout["work"]) + 1)
        and _is_gradient(header)
        and answer["kind"] in FORMS
        and answer.get("schedule_qubits", 0) in range(MAX_WIDTH)
        and answer.get("half") in (None, 0, 1)
        and all(isinstance(header.get("encoding", {}).get(key, 0), int) for key in _WHOLE_NUMBERS)
        and isinstance(header["settings"]["amplify"], int)
        and all(isinstance(number, int | float) for number in numbers)
        and len(set(qubits)) == len(qubits)
        and 0 <= min(places) <= max(places) < MAX_WIDTH
        and output.get("x_basis") in (None, *range(len(layout["row"] + layout["col"])))
    ):
        raise ValueError("an entry has the wrong type")


def _is_gradient(header: dict[str, Any]) -> bool:
    """Whether any gradient is on different qubits of `work`, as many as the setting says."""
    qubits, bits = header.get("gradient", []), header["settings"].get("gradient_bits")
    is_distinct = len({*qubits} & {*header["layout"]["work"]}) == len(qubits)
    return not qubits or (is_distinct and len(qubits) == bits <= MAX_GRADIENT_BITS)
