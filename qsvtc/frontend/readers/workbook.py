"""Excel workbooks."""

import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any

from qsvtc.diagnostics import QsvtcError, require
from qsvtc.frontend.readers.base import Options, Reading, choose
from qsvtc.frontend.readers.delimited import MAX_TEXT_BYTES
from qsvtc.frontend.readers.table import Line, check_extent, read_table


def read(path: Path, options: Options) -> Reading:
    openpyxl = require("openpyxl", "excel", "reading a workbook")
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > 2 * MAX_TEXT_BYTES:
            raise QsvtcError("it unpacks to more than 1 GB", "save the matrix as .npy")
    with closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
        sheets = {sheet.title: sheet for sheet in book.worksheets}
        for sheet in sheets.values():
            # The declared extent is often wrong: formatting alone stretches it.
            sheet.reset_dimensions()
        filled = [name for name, sheet in sheets.items() if any(islice(_lines(sheet, "."), 1))]
        name = choose(filled, options.name, "sheet")
        decimal = options.decimal or "."
        lines = list(_lines(sheets[name], decimal))
    width = max(len(line.cells) for line in lines)
    lines = [line._replace(cells=line.cells + [""] * (width - len(line.cells))) for line in lines]
    lines = [line for line in lines if line.number > (options.skip_rows or 0)]
    return read_table(lines, options, decimal, None)


def _lines(sheet: Any, decimal: str) -> Iterator[Line]:
    """The rows that are not blank, as text, so that one reader serves every table."""
    count = 0
    for number, row in enumerate(islice(sheet.iter_rows(values_only=True), 2**20), 1):
        cells = [
            repr(value).replace(".", decimal) if isinstance(value, float) else str(value).strip()
            for value in ("" if value is None else value for value in row)
        ]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            count += 1
            check_extent(count, len(cells))
            yield Line(number, cells)
