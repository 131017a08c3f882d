"""Matrix Market files. SciPy reads past most damage in silence, so the body is checked first."""

import io
from pathlib import Path

import numpy as np

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers.base import MAX_TEXT_BYTES, Options, Reading
from qsvtc.frontend.text import read_text
from qsvtc.matrices.limits import check_shape

BANNER = "%%matrixmarket"


def read(path: Path, options: Options) -> Reading:
    return parse(read_text(path, MAX_TEXT_BYTES))


def parse(source: Source) -> Reading:
    from scipy.io import mminfo, mmread

    banner, _, rest = source.text.replace("\xa0", " ").strip().partition("\n")
    lines = (line for line in io.StringIO(rest) if line.strip() and line.lstrip()[0] != "%")
    head = f"{' '.join(banner.split())}\n{next(lines, '').strip()}\n"
    rows, columns, entries, layout, field, symmetry = mminfo(io.BytesIO(head.encode()))
    check_shape((rows, columns))
    sparse = layout == "coordinate"
    if not sparse and symmetry != "general":
        entries = rows * (rows + (-1 if symmetry == "skew-symmetric" else 1)) // 2
    width = 2 * sparse + {"pattern": 0, "complex": 2}.get(field, 1)
    body = "".join(lines)
    try:
        table = (
            np.loadtxt(io.StringIO(body), ndmin=2, comments=None) if body else np.ones((0, width))
        )
    except ValueError as error:
        hint = "each line holds one entry, as plain numbers with a decimal point"
        raise QsvtcError(f"its entries are damaged: {brief(error, 120)}", hint) from None
    if table.shape != (entries, width):
        raise QsvtcError(
            f"its header declares {entries:,} lines of {width} numbers, but it has "
            f"{len(table):,} of {table.shape[1]}",
            "correct the header, or save it again",
        )
    if sparse and symmetry != "general" and len({*np.sign(table[:, 0] - table[:, 1])} - {0}) > 1:
        cause = f"it is declared {symmetry} but has entries on both sides of the diagonal"
        raise QsvtcError(cause, "list one triangle, or declare it general")
    # Read as integers, 1.5 would be 1. SciPy also refuses a leading plus sign.
    text = head.replace(field, "real") if "integer" in field else head
    matrix = mmread(io.BytesIO((text + body.replace("+", "") + "\n").encode()))
    return np.asarray(matrix.toarray() if sparse else matrix), []
