"""The number in a cell of a table."""

import re

import numpy as np

from qsvtc.arrays import Array

_MISSING = {"", "na", "n/a", "null", "none", "nil", "missing", "-", "--", "–", "—", "?", "."}
_TRUTH = {"true": 1.0, "false": 0.0}
_SPACES = "\xa0\u202f'’"
_GROUPS = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[{other}{_SPACES}]\d{{3}})+(?:\{mark}\d*)?")
    for mark, other in ((".", ","), (",", "."))
}


def number(cell: str, decimal: str) -> complex | None:
    """The cell's value, NaN if it is marked as missing, or None if it is not a number."""
    text = cell.lower()
    if text in _MISSING or re.fullmatch(r"#[a-z/0]+[!?]?|<na>", text):
        return np.nan
    if text in _TRUTH:
        return _TRUTH[text]
    text = text.replace("–", "-").replace("−", "-")
    if len(text) > 800 or "_" in text:
        return None
    if _GROUPS[decimal].fullmatch(text):
        text = re.sub(rf"[^-+\d\{decimal}]", "", text)
    if decimal == "," and "." in text:
        return None
    text = text.replace(decimal, ".")
    # Fortran writes 1d3, MATLAB 1+2i, and numpy.savetxt once wrote (1+-2j).
    text = re.sub(r"(?<=[\d.])d(?=[-+]?\d)", "e", text)
    text = re.sub(r"\s*([-+])\s*", r"\1", re.sub(r"(?<=[\d.])i(?=\)?$)", "j", text))
    if "j" in text and not re.search(r"[\d.fn]j", text):
        return None
    try:
        value = complex(text.replace("+-", "-")) if "j" in text else float(text)
    except ValueError:
        return None
    return value


def plain_numbers(cells: list[str], decimal: str) -> Array | None:
    """The cells at once, if they are all ordinary real numbers."""
    joined = "\0".join(cells)
    if "_" in joined or (decimal == "," and "." in joined):
        return None
    try:
        return np.array(list(map(float, joined.replace(decimal, ".").split("\0"))))
    except ValueError:
        return None
