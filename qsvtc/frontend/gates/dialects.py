"""Rewrite exporters' dialects into text that the OpenQASM 3 parser takes. Line numbers are kept."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from qsvtc.diagnostics import QsvtcError, Source, Span

_COMMENT = r"//.*|/\*(?s:.*?)\*/"
_NOT_CODE = re.compile(_COMMENT + r'|".*?"')
_WORD = re.compile(r"(?<![\w.])[^\W\d]\w*")
_DECLARED = re.compile(r"\b(?:gate\s([^{;]*)|[qc]reg\s+(\w+))")
_PHASE_DEFINITION = re.compile(r"\bgate\s+(global_phase\w*)\s*\(\s*\w+\s*\)\s*\{\s*\}")
"""Qiskit's `GlobalPhaseGate`: a gate on no qubits, which the language does not allow."""
_EMPTY_IDENTITY = re.compile(r"^id ;", re.MULTILINE)
"""PennyLane's `Identity()`, which is on no qubits either."""
_NEW_KEYWORDS = re.compile(
    "angle|array|bit|bool|box|break|cal|case|complex|const|continue|ctrl|def|default|defcal|"
    "defcalgrammar|delay|duration|durationof|else|end|extern|false|float|for|gphase|im|in|input|"
    "int|inv|let|mutable|negctrl|nop|output|pow|pragma|qubit|readonly|return|stretch|switch|true|"
    "uint|void|while"
)
"""The words that OpenQASM 3 reserves, and that OpenQASM 2 leaves free as names."""


@dataclass(frozen=True)
class Dialect:
    """A file as `source` for the parser. `renamed` holds the new spelling of some of its names."""

    source: Source
    version: int
    renamed: dict[str, str]


def normalised(source: Source) -> Dialect:
    code = _NOT_CODE.sub(lambda match: _blank(match.group()), source.text)
    _refuse_measurement(source, code)
    header = re.match(r"\s*OPENQASM\s+(\d)", code)
    bare = re.sub(_COMMENT, "", source.text)
    version = 2 if (header.group(1) == "2" if header else '"qelib1.inc"' in bare) else 3

    text, renamed = source.text, {}
    for match in _PHASE_DEFINITION.finditer(code):
        text = text[: match.start()] + _blank(match.group()) + text[match.end() :]
        renamed[match.group(1)] = "gphase".ljust(len(match.group(1)))
    text = _EMPTY_IDENTITY.sub(lambda match: _blank(match.group()), text)
    if version == 2:
        # OpenQASM 2 names start in lower case, so a capitalised one cannot clash.
        declared = _WORD.findall(" ".join(map(" ".join, _DECLARED.findall(code))))
        renamed |= {name: name.capitalize() for name in declared if _NEW_KEYWORDS.fullmatch(name)}
        text = _in_code(text, r"\^", lambda _: "**")
    if renamed:
        text = _in_code(text, _WORD.pattern, lambda word: renamed.get(word, word))
    return Dialect(Source(source.name, text), version, renamed)


def _blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def _in_code(text: str, pattern: str, replace: Callable[[str], str]) -> str:
    """Replace a pattern, except in comments and strings."""
    either = f"{_NOT_CODE.pattern}|({pattern})"
    return re.sub(either, lambda match: replace(match[1]) if match[1] else match[0], text)


def _refuse_measurement(source: Source, code: str) -> None:
    """The text is searched, because inside a gate the parser gives only a syntax error."""
    if match := re.search(r"\b(measure|reset)\b", code):
        hint = "remove it; every qubit outside the matrix's own starts at 0"
        if match.group() == "measure":
            hint = (
                "remove it, since the compiler adds the measurements; to export without them, pass "
                "`measure_all=False` to PennyLane's `to_openqasm`, or call Qiskit's "
                "`remove_final_measurements()` first"
            )
        cause = f"the circuit must be unitary, so it cannot `{match.group()}`"
        raise QsvtcError(cause, hint, Span(source, match.start(), match.end()))
