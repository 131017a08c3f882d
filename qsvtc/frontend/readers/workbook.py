"""Excel workbooks."""

import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing
from itertools import islice
from pathlib import Path
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief, require
from qsvtc.frontend.readers.base import MAX_TEXT_BYTES, Options, Reading, choose
from qsvtc.frontend.readers.cells import number
from qsvtc.frontend.readers.rows import Line, check_extent
from qsvtc.frontend.readers.table import read_table


def read(path: Path, options: Options) -> Reading:
    openpyxl = require("openpyxl", "excel", "reading a workbook")
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > 2 * MAX_TEXT_BYTES:
            raise QsvtcError("it unpacks to more than 1 GB", "save the matrix as .npy")
    with ExitStack() as stack:
        written, computed = (
            stack.enter_context(closing(openpyxl.load_workbook(path, True, data_only=values)))
            for values in (False, True)
        )
        filled = [sheet.title for sheet in written.worksheets if any(map(_filled, _rows(sheet)))]
        name = choose(filled, options.name, "sheet")
        lines = list(_lines(written[name], computed[name], options))
    width = max((len(line.cells) for line in lines), default=0)
    lines = [line._replace(cells=line.cells + [""] * (width - len(line.cells))) for line in lines]
    return read_table(lines, options, options.decimal or ".", None)


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # The declared extent is often wrong: formatting alone stretches it.
    sheet.reset_dimensions()
    return islice(sheet.iter_rows(values_only=True), 2**20)


def _filled(row: tuple[Any, ...]) -> bool:
    return any(value is not None for value in row)


def _lines(written: Any, computed: Any, options: Options) -> Iterator[Line]:
    """The rows that are not blank, as text, so that one reader serves every table."""
    count = 0
    for line, pair in enumerate(zip(_rows(written), _rows(computed), strict=True), 1):
        if line > (options.skip_rows or 0) and _filled(pair[0]):
            cells = [
                _text(*cell, line, c, options) for c, cell in enumerate(zip(*pair, strict=True), 1)
            ]
            while len(cells) > 1 and not cells[-1]:
                cells.pop()
            count += 1
            check_extent(count, len(cells))
            yield Line(line, cells)


def _text(formula: Any, value: Any, line: int, column: int, options: Options) -> str:
    if isinstance(value, float):
        return repr(value).replace(".", options.decimal or ".")
    if value is None and formula not in (None, ""):
        raise QsvtcError(
            f"the formula in row {line}, column {column} of the sheet has no stored value",
            "open the workbook in a spreadsheet program and save it",
        )
    text = "" if value is None else str(value).strip()
    if not options.decimal and "," in text and number(text, ",") is not None:
        raise QsvtcError(
            f"row {line}, column {column} of the sheet is the text `{brief(text)}`",
            'add `decimal = ","` or `decimal = "."` to `load`, to say what its comma means',
        )
    return text
