"""Excel workbooks."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from functools import partial
from itertools import chain, islice
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief, require
from qsvtc.frontend.readers.cells import number
from qsvtc.frontend.readers.list_header import HEAD_LINES, heading_of
from qsvtc.frontend.readers.list_likeness import read_as_table
from qsvtc.frontend.readers.list_lines import ListReader
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.reading import (
    ENTRIES,
    GRAPH,
    MAX_BYTES,
    PAULI,
    WARNING,
    Options,
    Reading,
    choose,
)
from qsvtc.frontend.readers.rows import Line, check_extent
from qsvtc.frontend.readers.table_layout import read_table

# openpyxl reports the first of these marks even where a file lacks it.
_NOT_CALCULATED = re.compile(
    rb"""calcPr\s[^>]*(fullCalcOnLoad=["'](1|true)|calcOnSave=["'](0|false))"""
)
_RECALCULATE = "open the workbook in a spreadsheet program, recalculate every formula, and save it"


def read(file: File, options: Options) -> Reading:
    if options.form == PAULI:
        raise QsvtcError("Pauli terms are not read from a workbook", "save the sheet as .csv")
    openpyxl = require("openpyxl", "excel", "reading a workbook")
    with zipfile.ZipFile(file.stream) as archive:
        if sum(member.file_size for member in archive.infolist()) > 2 * MAX_BYTES:
            raise QsvtcError("it unpacks to more than 1 GB", "save the matrix as .npy")
        parts = [name for name in archive.namelist() if name.endswith("workbook.xml")]
        formulas = _Formulas(any(_NOT_CALCULATED.search(archive.read(name)) for name in parts))
    with ExitStack() as stack:
        written, computed = (
            stack.enter_context(closing(openpyxl.load_workbook(file.stream, True, data_only=only)))
            for only in (False, True)
        )
        filled = [sheet.title for sheet in written.worksheets if any(map(_filled, _rows(sheet)))]
        name = choose(filled, options.name, "sheet")
        values, remarks = _sheet(_lines(written[name], computed[name], formulas, options), options)
    return values, remarks + formulas.warnings()


def _sheet(rest: Iterator[Line], options: Options) -> Reading:
    head = list(islice(rest, HEAD_LINES))
    width = max((len(line.cells) for line in head), default=0)
    heading = heading_of(head, [], options)
    form, lines = options.form or heading.form, chain(head, rest)
    if form in (ENTRIES, GRAPH):
        reader = ListReader(form, heading, options, options.decimal or ".")
        return reader.read(_padded(line, width) for line in lines)
    return read_as_table(partial(_table, lines, options), head, heading, options)


def _table(lines: Iterable[Line], options: Options) -> Reading:
    kept = []
    for line in lines:
        kept.append(line)
        check_extent(len(kept), len(line.cells))
    width = max((len(line.cells) for line in kept), default=0)
    return read_table(
        (_padded(line, width) for line in kept), options, options.decimal or ".", None
    )


def _padded(line: Line, width: int) -> Line:
    return line._replace(cells=line.cells + [""] * (width - len(line.cells)))


class _Formulas:
    """Checks that a sheet's formulas were calculated.

    A library that writes a formula cannot calculate it. It stores no value, or else it stores 0
    and marks the workbook to be calculated when it is next opened, as XlsxWriter does.
    """

    def __init__(self, zeros_are_placeholders: bool) -> None:
        self.zeros_are_placeholders = zeros_are_placeholders
        self.count = self.zeros = 0
        self.arrays: list[tuple[int, int, int, int]] = []
        """The left, top, right and bottom of the ranges that array formulas still fill."""

    def check(self, written: Any, value: Any, row: int, column: int) -> None:
        if hasattr(written, "ref"):
            from openpyxl.utils import range_boundaries

            self.arrays = [bounds for bounds in self.arrays if bounds[-1] >= row]
            self.arrays.append(range_boundaries(written.ref))
        is_formula = written not in (value, None, "") or any(
            left <= column <= right and top <= row <= bottom
            for left, top, right, bottom in self.arrays
        )
        if not is_formula:
            return
        self.count += 1
        self.zeros += value == 0
        if value is None or (value == 0 and self.zeros_are_placeholders):
            cause = f"the formula in row {row}, column {column} of the sheet has no stored value"
            if value is not None:
                cause += ", only the 0 that stands in until it is calculated"
            raise QsvtcError(cause, _RECALCULATE)

    def warnings(self) -> list[str]:
        """A program may save placeholders again without calculating, and drop the mark."""
        if not self.count or self.zeros < self.count:
            return []
        return [f"{WARNING}every formula has the value 0; if that is wrong, {_RECALCULATE}"]


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # The declared extent is often wrong: formatting alone stretches it.
    sheet.reset_dimensions()
    return islice(sheet.iter_rows(values_only=True), 2**20)


def _filled(row: tuple[Any, ...]) -> bool:
    return any(value is not None for value in row)


def _lines(written: Any, computed: Any, formulas: _Formulas, options: Options) -> Iterator[Line]:
    """The rows that are not blank, as text, so that one reader serves every table."""
    for line, pair in enumerate(zip(_rows(written), _rows(computed), strict=True), 1):
        if line > (options.skip_rows or 0) and _filled(pair[0]):
            cells = []
            for column, (content, value) in enumerate(zip(*pair, strict=True), 1):
                formulas.check(content, value, line, column)
                cells.append(_text(value, line, column, options))
            while len(cells) > 1 and not cells[-1]:
                cells.pop()
            yield Line(line, cells)


def _text(value: Any, line: int, column: int, options: Options) -> str:
    if isinstance(value, float):
        return repr(value).replace(".", options.decimal or ".")
    text = "" if value is None else str(value).strip()
    if not options.decimal and "," in text and number(text, ",") is not None:
        raise QsvtcError(
            f"row {line}, column {column} of the sheet is the text `{brief(text)}`",
            'add `decimal = ","` or `decimal = "."` to `load`, to say what its comma means',
        )
    return text
