"""A text file of Pauli terms: one to a line, in columns, or as a library prints them."""

import cmath
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers import pauli_expression, pauli_printouts
from qsvtc.frontend.readers.delimited import THOUSANDS, stated_delimiter
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.pauli_columns import Columns, columns_of
from qsvtc.frontend.readers.pauli_lines import (
    LONGEST_LINE,
    Term,
    TermLine,
    term_in,
    with_plain_labels,
    word_of,
)
from qsvtc.frontend.readers.pauli_printouts import COLLECTION, CUT_SHORT, QISKIT, Joined, Printout
from qsvtc.frontend.readers.reading import WARNING, Options, Reading, counted, filled_lines
from qsvtc.matrices.named_paulis import LEFT, RIGHT, NamedTerm, named_sum, not_on_qubits
from qsvtc.matrices.pauli import MAX_PAULI_QUBITS, PauliSum

_SAMPLE_LINES = 50
_COMMENT = re.compile(r"(?:^|\s)(?:#(?![A-Z/0]+[!?]|N/A)|%|//)")
_NOT_TEXT = re.compile(r"\s*+(?:```|$)|\W?sep=")
_NO_TERM = re.compile(r"[\s,;\[\]{}()]*+$|(?:Name: .*, )?dtype: \w+$")
"""Brackets alone, or the last line of a Series as pandas prints it."""
_TITLE = re.compile(r"[^\d()\[\]{}<+]*")
_CELLS = re.compile(r"""[^\s,;:|*=()\[\]{}"']+""")
_DEFAULT_HEADER = re.compile(r'[,;\t ]*0[,;\t ]+1|[,;\t]0|,?Unnamed: 0\D*|[",;]*X1[",;\t]+X2"?')
"""What pandas and R call columns that have no names."""
_ON_MODES = re.compile(
    r"[\dj)] \[(?:\d+ )*\d+\^|[\dj)] \[[\d ]+\] \+$|(?:^|[\"',])\d+\^ \d+\b"
    r"|[\dj)] \(\d+, [\d, ]+\) \+$|[ab]⁺\(\d|[-+]_\d+ [-+]_\d"
    r"|^(?:Fermi(?:on|onic)?|Majorana|Boson|Quad)(?:Operator|Op|Sentence|Word)\b",
    re.MULTILINE,
)
"""Creation operators, as in `0.5 [1^ 0]`, `a⁺(1) a(0)` and `+_1 -_0`, or the name of a class."""
_SHORTENED_LABEL = re.compile(r"[IXYZ]{8}\.\.\.")
_ROW_NAME = re.compile(r'[\d.\s,;"]{0,20}+([IXYZ]{2,}+|(?:[IXYZ]\d++)++)[\s,;"]+[-+(.\d]')
_AS_TABLE = "add `index = true` to `load` to read it as a table with named rows"


def read(file: File, options: Options) -> Reading:
    return parse(file.text(), options, could_be_table=False)


def recognises(source: Source, options: Options) -> bool:
    """Whether a text file is meant as Pauli terms, even if some of its lines are mistyped."""
    leading = list(islice(_lines(source, options), _SAMPLE_LINES))
    opening = Joined(source, _untitled(leading, options))
    if _is_expression(opening, options) or QISKIT.match(opening.text.lstrip()):
        return True
    if _ON_MODES.search(opening.text) or _SHORTENED_LABEL.search(opening.text):
        return True
    rows, terms = _sample(leading, opening, options)
    labels = [term.label for term in terms]
    if not labels or labels[:2] == ["I", "II"]:
        # Roman numerals name the rows of a table.
        return False
    if options.qubits is not None:
        return True
    is_python = COLLECTION.match(opening.text) or with_plain_labels(opening.text) != opening.text
    if _could_name_rows(terms) and not is_python:
        # Tables often have rows named x, Y or X1, so here every line must fit.
        return len(labels) == rows and all(map(str.isupper, labels)) and not _count_rows(terms)
    return 2 * len(labels) >= rows


def doubts(source: Source, options: Options) -> list[str]:
    """A warning for a file that is read as a table, though its rows could be terms."""
    leading = list(islice(_lines(source, options), _SAMPLE_LINES))
    labels = [found[1] for line in leading if (found := _ROW_NAME.match(line.text))]
    if options.index or 2 * len(labels) <= len(leading) or labels[:2] == ["II", "III"]:
        return []
    hint = 'if they are Pauli terms, add `form = "pauli"` to `load`, and otherwise `index = true`'
    return [f"{WARNING}labels such as `{brief(labels[0])}` were taken for names of rows; {hint}"]


def parse(source: Source, options: Options, could_be_table: bool) -> Reading:
    lines = list(_lines(source, options))
    joined = Joined(source, _untitled(lines, options))
    if _ON_MODES.search(joined.text):
        raise not_on_qubits("it")
    if _is_expression(joined, options):
        named = pauli_expression.terms_of(joined)
        total = named_sum(named, options.qubits)
        return total, [LEFT, *_merging(total, len(named))]
    columns = None
    if QISKIT.match(joined.text.lstrip()):
        printout, could_be_table = pauli_printouts.from_qiskit(joined), False
    elif COLLECTION.match(joined.text):
        printout, could_be_table = pauli_printouts.from_collection(joined), False
    else:
        headers, rows, columns = _table(lines, options)
        skipped = [f"skipped {counted(headers, 'header line')}"] if headers else []
        printout = Printout(rows, remarks=(*skipped, *(columns.remarks if columns else ())))
    try:
        terms = list(_terms(source, printout.lines, columns, options))
    except QsvtcError as error:
        if could_be_table and error.cause != CUT_SHORT[0]:
            error.hint += f"; or {_AS_TABLE}"
        raise
    total, order = _summed(terms, printout, options)
    remarks = [*order, *printout.remarks, *_merging(total, len(terms))]
    return total, [*remarks, _AS_TABLE] if could_be_table else remarks


def _summed(terms: list[Term], printout: Printout, options: Options) -> tuple[PauliSum, list[str]]:
    """The sum, and a remark on the order of its qubits if the terms name them."""
    if not terms:
        raise QsvtcError("it holds no Pauli term", "write one to a line, as in `XIZ 0.5`")
    if printout.from_right or any(term.names_qubits for term in terms):
        named: list[NamedTerm] = [(word_of(term.label), term.coefficient) for term in terms]
        total = named_sum(named, options.qubits or printout.qubits, printout.from_right)
        return total, [RIGHT if printout.from_right else LEFT]
    total = PauliSum.of((term.label, term.coefficient) for term in terms)
    if options.qubits not in (None, total.qubits):
        cause = f"`qubits` is {options.qubits}, but the labels have {total.qubits} letters"
        raise QsvtcError(cause, "remove it; it is for terms that name their qubits, such as `X0Y2`")
    return total, []


def _merging(total: PauliSum, listed: int) -> list[str]:
    merged = len(total.labels) < listed
    return [f"of {listed:,} listed, repeats were added and zeros dropped"] if merged else []


def _lines(source: Source, options: Options) -> Iterator[TermLine]:
    delimiter = stated_delimiter(options)
    for line, text in filled_lines(source.text):
        if ("#" in text or "%" in text or "//" in text) and (comment := _COMMENT.search(text)):
            text = text[: comment.start()]
        if delimiter and delimiter not in ", ":
            text = text.replace(delimiter, "\t")
        if line > (options.skip_rows or 0) and not _NOT_TEXT.match(text):
            yield TermLine(line, text.rstrip().replace("−", "-"))


def _untitled(lines: list[TermLine], options: Options) -> list[TermLine]:
    """Without the lines of words above a printout."""
    titles = 1 if options.header else 0
    while titles < len(lines) and _TITLE.fullmatch(text := lines[titles].text) and _is_header(text):
        titles += 1
    return lines[titles:]


def _is_expression(joined: Joined, options: Options) -> bool:
    opening = pauli_expression.OPENING.match(joined.text)
    if opening is None:
        return False
    # `X(0) @ Y(2),0.25` begins like one, but is a row of a table.
    first = joined.text.lstrip().partition("\n")[0]
    return not (first.startswith(tuple("IXYZ")) and term_in(first, options.decimal))


def _table(lines: list[TermLine], options: Options) -> tuple[int, list[TermLine], Columns | None]:
    """The number of header lines, the lines after them, and their columns if they are over two."""
    lines = [line for line in lines if not _NO_TERM.match(line.text)]
    headers = 0
    while headers < min(len(lines), _SAMPLE_LINES) and _is_header(lines[headers].text):
        headers += 1
    if options.header and not headers:
        headers = 1
    header = lines[headers - 1].text if 0 < headers <= len(lines) else None
    return headers, lines[headers:], columns_of(header, lines[headers : headers + _SAMPLE_LINES])


def _is_header(text: str) -> bool:
    """A line with a number or a label in it is never skipped, since it may be a mistyped term."""
    if _DEFAULT_HEADER.fullmatch(text):
        return True
    cells = _CELLS.findall(text, 0, LONGEST_LINE)
    has_label = any(len(cell) > 1 and re.fullmatch(r"([IXYZ]\d*)+", cell) for cell in cells)
    return not has_label and not any(re.match(r"[-+]?\.?\d", cell) for cell in cells)


def _sample(leading: list[TermLine], opening: Joined, options: Options) -> tuple[int, list[Term]]:
    """How many lines or items were tried, and the terms among them."""
    columns = None
    if COLLECTION.match(opening.text):
        rows = list(islice(pauli_printouts.items(opening), _SAMPLE_LINES))
    else:
        _, rows, columns = _table(leading, options)
    return len(rows), [term for row in rows if (term := _term(row, columns, options))]


def _could_name_rows(terms: list[Term]) -> bool:
    """Whether each label is one letter, or one letter and a number."""
    return all(re.fullmatch(r"\w_?\d*", term.label) for term in terms)


def _count_rows(terms: list[Term]) -> bool:
    """Whether the labels are like X1, X2, X3."""
    letters = {term.label[0] for term in terms}
    return len(letters) == 1 and _could_name_rows(terms) and all(t.names_qubits for t in terms)


def _term(line: TermLine, columns: Columns | None, options: Options) -> Term | None:
    texts = columns.texts(line) if columns else [line.text]
    parts = [term for text in texts if (term := term_in(text, options.decimal))]
    if not parts or len(parts) < len(texts):
        return None
    if len(parts) == 1:
        return parts[0]
    real, imaginary = parts
    # An error shows the part that is at fault.
    shown = imaginary if _fault(imaginary, options) else real
    return shown._replace(coefficient=real.coefficient + 1j * imaginary.coefficient)


def _fault(term: Term, options: Options) -> tuple[str, str] | None:
    """What is wrong with a term by itself, and a hint."""
    if not cmath.isfinite(term.coefficient):
        cause = f"has the coefficient `{brief(term.digits)}`, which is not a finite number"
        return cause, "correct the line"
    if not options.decimal and "," in term.digits and THOUSANDS.fullmatch(term.digits):
        cause = f"has `{term.digits}`, whose comma could be decimal or could group thousands"
        return cause, 'add `decimal = ","` or `decimal = "."` to `load`'
    if not term.names_qubits and len(term.label) > MAX_PAULI_QUBITS:
        cause = f"has a label on {len(term.label)} qubits, past the limit of {MAX_PAULI_QUBITS}"
        return cause, "correct the line"
    return None


def _terms(
    source: Source, lines: Iterable[TermLine], columns: Columns | None, options: Options
) -> Iterator[Term]:
    def error(line: TermLine, cause: str, hint: str) -> QsvtcError:
        place = source.at(line.number, line.column, len(line.text))
        if re.search(r"\.\.\.|…", line.text):
            return QsvtcError(*CUT_SHORT, place)
        return QsvtcError(f"line {line.number} {cause}", hint, place)

    found = [(line, _term(line, columns, options)) for line in lines]
    is_named = any(term and term.names_qubits for _, term in found)
    qubits = 0
    for line, term in found:
        if term is None:
            hint = "write one term to a line, as in `XIZ 0.5` or `X0Z2 0.5`, with I, X, Y and Z"
            raise error(line, "is not a Pauli label and a coefficient", hint)
        if fault := _fault(term, options):
            raise error(line, *fault)
        if is_named and not term.names_qubits and term.label.strip("Ii"):
            raise error(line, "does not name its qubits, as others do", "write all labels one way")
        if not is_named and qubits and len(term.label) != qubits:
            cause = f"has a label of {counted(len(term.label), 'letter')}, after labels of {qubits}"
            raise error(line, cause, "pad the shorter labels with I")
        qubits = len(term.label)
        yield term
