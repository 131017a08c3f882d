"""A text file of Pauli terms, one to a line: `XIZ 0.5`, `0.5 * XIZ`, `('XIZ', (0.5+0j)),`."""

import cmath
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers.cells import number
from qsvtc.frontend.readers.delimited import THOUSANDS, stated_delimiter
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.reading import Options, Reading, counted, filled_lines
from qsvtc.matrices.pauli import MAX_PAULI_QUBITS, PauliSum

_SAMPLE_LINES = 50
_LONGEST_LINE = MAX_PAULI_QUBITS + 400
_COMMENT = re.compile(r"(?:^|\s)(?:#(?![A-Z/0]+[!?]|N/A)|%|//)")
_NO_CONTENT = re.compile(r"\s*+```|\W?sep=|[\s,;\[\]{}()]*+$")
_LABEL = r"""["']?(?P<label>[IXYZixyz]+)["']?"""
_SEPARATOR = r"(?P<separator>\s*[,;:|*=]\s*|\s+)"
_LABEL_FIRST = re.compile(rf"[\s\[({{|]*+{_LABEL}{_SEPARATOR}(?P<coefficient>.+)")
_LABEL_LAST = re.compile(rf"(?P<coefficient>(?:.[\d.]*+)+?){_SEPARATOR}{_LABEL}[\s\])}},;|+]*+")
_COEFFICIENT = re.compile(
    r"""[\s\[({|]*+(?:(?P<sign>[-+])\s*+(?=[-+(n]))?(?:np\.\w+)?[( ]*+(?P<quote>["']?)[( ]*+"""
    r"""(?P<number>(?:[^\t()\[\]{}"';|][\d.]*+)+?)[\s\])}"',;|]*+"""
)
_UNSIGNED = r"\d++\.?\d*+(?:e[-+]?\d++)?"
_PYTHON_NUMBER = re.compile(rf"[-+]?{_UNSIGNED}(?:[-+]{_UNSIGNED}j)?")
_ACCOUNTANTS_MINUS = re.compile(r'"?\([\d.,]+\)[",;]*')
"""In a spreadsheet's column, `(2.5)` may mean -2.5, so it is read as neither 2.5 nor -2.5."""
_CELLS = re.compile(r"""[^\s,;:|*=()\[\]{}"']+""")
_PANDAS_HEADER = re.compile(r"0[,;\t ]1|[,;\t]0")
_AS_TABLE = "add `index = true` to `load` to read it as a table with named rows"

Line = tuple[int, str]


class _Term(NamedTuple):
    label: str
    coefficient: complex
    digits: str
    """The coefficient as it is written, without what wraps it."""


def read(file: File, options: Options) -> Reading:
    return parse(file.text(), options, could_be_table=False)


def recognises(source: Source, options: Options) -> bool:
    """Whether a text file is meant as Pauli terms, even if some of its lines are mistyped."""
    sample = list(islice(_body(source, options)[1], _SAMPLE_LINES))
    labels = [term.label for _, text in sample if (term := _term(text, options))]
    if not labels or labels[:2] == ["I", "II"]:
        # Roman numerals name the rows of a table.
        return False
    if max(map(len, labels)) == 1:
        # Tables often have rows named x or Y, so here every line must fit.
        return len(labels) == len(sample) and all(map(str.isupper, labels))
    return 2 * len(labels) >= len(sample)


def parse(source: Source, options: Options, could_be_table: bool) -> Reading:
    headers, lines = _body(source, options)
    try:
        terms = list(_terms(source, lines, options))
    except QsvtcError as error:
        if could_be_table:
            error.hint += f"; or {_AS_TABLE}"
        raise
    if not terms:
        raise QsvtcError("it holds no Pauli term", "write one to a line, as in `XIZ 0.5`")
    total = PauliSum.of(terms)
    remarks = []
    if headers:
        remarks.append(f"skipped {counted(headers, 'header line')}")
    if len(total.labels) < len(terms):
        remarks.append(f"of {len(terms):,} listed, repeats were added and zeros dropped")
    if could_be_table:
        remarks.append(_AS_TABLE)
    return total, remarks


def _lines(source: Source, options: Options) -> Iterator[Line]:
    delimiter = stated_delimiter(options)
    for line, text in filled_lines(source.text):
        if ("#" in text or "%" in text or "//" in text) and (comment := _COMMENT.search(text)):
            text = text[: comment.start()]
        if delimiter and delimiter not in ", ":
            text = text.replace(delimiter, "\t")
        if line > (options.skip_rows or 0) and not _NO_CONTENT.match(text):
            yield line, text.rstrip()


def _body(source: Source, options: Options) -> tuple[int, Iterator[Line]]:
    """The number of header lines, and the lines after them."""
    lines = _lines(source, options)
    leading = list(islice(lines, _SAMPLE_LINES))
    headers = 0
    while headers < len(leading) and _is_header(leading[headers][1]):
        headers += 1
    if options.header and not headers:
        headers = 1
    return headers, chain(leading[headers:], lines)


def _is_header(text: str) -> bool:
    """A line with a number or a label in it is never skipped, since it may be a mistyped term."""
    if _PANDAS_HEADER.fullmatch(text):
        return True
    cells = _CELLS.findall(text, 0, _LONGEST_LINE)
    has_label = any(len(cell) > 1 and not cell.strip("IXYZ") for cell in cells)
    return not has_label and not any(re.match(r"[-+]?\.?\d", cell) for cell in cells)


def _term(text: str, options: Options) -> _Term | None:
    if len(text) > _LONGEST_LINE:
        return None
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
    value = _value(
        digits, options.decimal or ("," if digits.rfind(",") > digits.rfind(".") else ".")
    )
    if value is None:
        return None
    return _Term(parts["label"], -value if written["sign"] == "-" else value, digits)


def _value(digits: str, decimal: str) -> complex | None:
    if decimal == "." and _PYTHON_NUMBER.fullmatch(digits):
        # Most files are read several times faster this way.
        return complex(digits)
    return None if digits.lower() in ("true", "false") else number(digits, decimal)


def _terms(
    source: Source, lines: Iterator[Line], options: Options
) -> Iterator[tuple[str, complex]]:
    qubits = 0
    for line, text in lines:
        term = _term(text, options)
        hint = "correct the line"
        if term is None:
            cause = "is not a Pauli label and a coefficient"
            hint = "write one term to a line, as in `XIZ 0.5`, with the letters I, X, Y and Z"
        elif not cmath.isfinite(term.coefficient):
            cause = f"has the coefficient `{brief(term.digits)}`, which is not a finite number"
        elif not options.decimal and "," in term.digits and THOUSANDS.fullmatch(term.digits):
            cause = f"has `{term.digits}`, whose comma could be decimal or could group thousands"
            hint = 'add `decimal = ","` or `decimal = "."` to `load`'
        elif len(term.label) > MAX_PAULI_QUBITS:
            cause = f"has a label on {len(term.label)} qubits, past the limit of {MAX_PAULI_QUBITS}"
        elif qubits and len(term.label) != qubits:
            cause = f"has a label of {counted(len(term.label), 'letter')}, after labels of {qubits}"
            hint = "pad the shorter labels with I"
        else:
            qubits = len(term.label)
            yield term.label, term.coefficient
            continue
        raise QsvtcError(f"line {line} {cause}", hint, source.at(line, 0, len(text)))
