"""Pauli terms as pandas saves them: after an index, or with real and imaginary columns."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass

from qsvtc.frontend.readers.cells import number
from qsvtc.frontend.readers.pauli_lines import LABEL, LONGEST_LINE, TermLine, with_plain_labels
from qsvtc.frontend.readers.reading import counted

_LABEL = re.compile(LABEL)
_INDEX = re.compile(r"|index|idx|id|unnamed: \d+(\.\d+)?")
_REAL, _IMAGINARY = {"re", "real"}, {"im", "imag", "imaginary"}


@dataclass(frozen=True)
class Columns:
    """Which of a row's `width` cells are its label and its coefficient, in one part or two."""

    delimiter: str
    width: int
    label: int
    parts: tuple[int, ...]

    @property
    def remarks(self) -> list[str]:
        skipped = self.width - 1 - len(self.parts)
        remarks = [f"skipped {counted(skipped, 'column')} of indices or words"] if skipped else []
        return remarks + (["real and imaginary columns"] if len(self.parts) > 1 else [])

    def texts(self, line: TermLine) -> list[str]:
        """A term for each part of the coefficient, or none if the row does not fit."""
        cells = _cells(line.text, self.delimiter)
        if len(cells) != self.width:
            return []
        # OpenFermion's label for the identity is empty.
        return [f"{cells[self.label] or 'I'}\t{cells[part]}" for part in self.parts]


def columns_of(header: str | None, rows: Sequence[TermLine]) -> Columns | None:
    """The header decides. Without one, only an index that starts at 0 before the label is known."""
    for row in rows:
        delimiter = next((mark for mark in "\t;," if mark in (header or row.text)), " ")
        cells = _cells(row.text, delimiter)
        labels = [i for i, cell in enumerate(cells) if _LABEL.fullmatch(cell)]
        if len(labels) == 1:
            break
    else:
        return None
    (label,) = labels
    if header is None:
        is_indexed = len(cells) == 3 and label == 1 and rows[0].text.startswith("0" + delimiter)
        return Columns(delimiter, 3, 1, (2,)) if is_indexed else None
    names = [name.lower() for name in _cells(header, delimiter)]
    if len(names) == len(cells) - 1:
        # A printed table has no name over its index.
        names.insert(0, "")
    if len(names) != len(cells) or len(cells) < 3:
        return None
    table = [each for row in rows if len(each := _cells(row.text, delimiter)) == len(cells)]
    parts = _coefficient_columns(names, table, label)
    return Columns(delimiter, len(cells), label, parts) if parts else None


def _coefficient_columns(names: list[str], table: list[list[str]], label: int) -> tuple[int, ...]:
    """The real and the imaginary column, or else the only one with numbers that is no index."""
    others = [i for i, name in enumerate(names) if i != label and not _is_index(name, table[0][i])]
    numeric = [i for i in others if any(_is_number(row[i]) for row in table)]
    real, imaginary = (
        [i for i in others if words & set(re.findall("[a-z]+", names[i]))]
        for words in (_REAL, _IMAGINARY)
    )
    if not imaginary:
        return tuple(numeric) if len(numeric) == 1 else ()
    is_pair = len(real) == len(imaginary) == 1 and real != imaginary
    return (*real, *imaginary) if is_pair and set(numeric) <= {*real, *imaginary} else ()


def _is_number(cell: str) -> bool:
    """NaN counts, so that it is reported. An empty cell does not."""
    return bool(cell) and any(number(cell, decimal) is not None for decimal in ".,")


def _is_index(name: str, cell: str) -> bool:
    return bool(_INDEX.fullmatch(name) and re.fullmatch(r"\d+(\.0+)?", cell))


def _cells(text: str, delimiter: str) -> list[str]:
    if len(text) > LONGEST_LINE:
        return []
    text = with_plain_labels(text)
    if delimiter == " ":
        return re.findall(rf"(?:{LABEL})(?!\S)|\S+", text)
    return [cell.strip() for cell in next(csv.reader([text], delimiter=delimiter))]
