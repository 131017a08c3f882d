"""One Pauli term on a line: `XIZ 0.5`, `0.5 * XIZ`, `('XIZ', (0.5+0j)),` or `X0Y2 0.25`."""

import re
from typing import NamedTuple

from qsvtc.frontend.readers.cells import number
from qsvtc.matrices.named_paulis import Word
from qsvtc.matrices.pauli import MAX_PAULI_QUBITS

LONGEST_LINE = 12 * MAX_PAULI_QUBITS + 400
"""A qubit takes up to 12 characters, as in `(255, 'X'), `."""
_FACTOR = r"[IXYZixyz](?:_?\d{1,9}+|\(\d{1,9}\))"
LABEL = rf"{_FACTOR}(?:[ *@]*+{_FACTOR})*+|[IXYZixyz]+"
_QUOTED = rf"""["']?(?P<label>{LABEL})["']?"""
_SEPARATOR = r"(?P<separator>\s*[,;:|*=]\s*|\s+)"
_LABEL_FIRST = re.compile(rf"[\s\[({{|]*+{_QUOTED}{_SEPARATOR}(?P<coefficient>.+)")
_LABEL_LAST = re.compile(rf"(?P<coefficient>(?:.[\d.]*+)+?){_SEPARATOR}{_QUOTED}[\s\])}},;|+]*+")
_COEFFICIENT = re.compile(
    r"""[\s\[({|]*+(?:(?P<sign>[-+])\s*+(?=[-+(n]))?(?:np\.\w+)?[( ]*+(?P<quote>["']?)[( ]*+"""
    r"""(?P<number>(?:[^\t()\[\]{}"';|][\d.]*+)+?)[\s\])}"',;|]*+"""
)
_UNSIGNED = r"\d++\.?\d*+(?:e[-+]?\d++)?"
_PYTHON_NUMBER = re.compile(rf"[-+]?{_UNSIGNED}(?:[-+]{_UNSIGNED}j)?")
_ACCOUNTANTS_MINUS = re.compile(r'"?\([\d.,]+\)[",;]*')
"""In a spreadsheet's column, `(2.5)` may mean -2.5, so it is read as neither 2.5 nor -2.5."""
_OPENFERMION_KEY = re.compile(r"\((?:\(\d+, ?'[XYZ]'\),? ?)++\)|(?<![\w)])\(\)|\bI\(\)")
"""A key of OpenFermion's `terms`, or an identity on no qubit."""
_NAMED = re.compile(r"([IXYZ])[_(]?(\d+)")


class TermLine(NamedTuple):
    """`number` and `column` say where in the file `text` was found, perhaps in other words."""

    number: int
    text: str
    column: int = 0


class Term(NamedTuple):
    label: str
    coefficient: complex
    digits: str
    """The coefficient as it is written, without what wraps it."""

    @property
    def names_qubits(self) -> bool:
        return not self.label.isalpha()


def term_in(text: str, decimal: str | None) -> Term | None:
    if len(text) > LONGEST_LINE:
        return None
    text = with_plain_labels(text)
    parts = _LABEL_FIRST.fullmatch(text) or _LABEL_LAST.fullmatch(text)
    written = _COEFFICIENT.fullmatch(parts["coefficient"]) if parts else None
    if parts is None or written is None:
        return None
    digits = written["number"]
    if "," in digits and "," in parts["separator"] and not written["quote"]:
        # These are two cells of a table.
        return None
    if parts.re is _LABEL_FIRST and _ACCOUNTANTS_MINUS.fullmatch(parts["coefficient"]):
        return None
    value = _value(digits, decimal or ("," if digits.rfind(",") > digits.rfind(".") else "."))
    if value is None:
        return None
    return Term(parts["label"], -value if written["sign"] == "-" else value, digits)


def with_plain_labels(text: str) -> str:
    """With `X0Y2` for `((0, 'X'), (2, 'Y'))`."""

    def label(key: re.Match[str]) -> str:
        pairs = re.findall(r"(\d+), ?'(.)'", key.group())
        return "".join(letter + qubit for qubit, letter in pairs) or "I"

    return _OPENFERMION_KEY.sub(label, text) if "(" in text else text


def word_of(label: str) -> Word:
    return tuple((int(qubit), letter) for letter, qubit in _NAMED.findall(label.upper()))


def _value(digits: str, decimal: str) -> complex | None:
    if decimal == "." and _PYTHON_NUMBER.fullmatch(digits):
        # Most files are read several times faster this way.
        return complex(digits)
    return None if digits.lower() in ("true", "false") else number(digits, decimal)
