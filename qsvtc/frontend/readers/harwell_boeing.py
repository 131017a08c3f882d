"""Harwell-Boeing and Rutherford-Boeing files: compressed columns, on Fortran's fixed-width cards.

SciPy reads only the real unsymmetric type, and only if spaces separate its numbers.
"""

import math
import re
from dataclasses import dataclass

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers.entry_list import (
    GENERAL,
    HERMITIAN,
    SKEW,
    SYMMETRIC,
    Entries,
    check_sparse,
)
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.reading import Options, Reading

TYPE = re.compile(r"[rcipq][urshz][ae]")
"""Real, complex, integer or pattern; then the symmetry; then assembled or in elements."""
_SYMMETRIES = {"u": GENERAL, "r": GENERAL, "s": SYMMETRIC, "h": HERMITIAN, "z": SKEW}
_HEADER_LINES = 4
_FORMATS = re.compile(r"\((?:[^()]|\([^()]*\))*\)")
_FORMAT = re.compile(
    r"\((?:(?P<scale>-?\d+)P,?)?(?P<repeat>\d*)\(?(?:(?P<gap>\d+)X,)?(?:(?P<inner_scale>-?\d+)P,?)?"
    r"(?P<letter>[IFDG]|ES?)(?P<width>[1-9]\d*)(?:\.(?P<decimals>\d+)(?:E\d)?)?\)?\)"
)
_BARE_EXPONENT = re.compile(r"(?<=[\d.])(?=[-+]\d)")
_SAVE_AGAIN = "save it again, or as a Matrix Market file"


def read(file: File, options: Options) -> Reading:
    source = file.text()
    lines = source.text.split("\n")
    header = _Header.read(source, lines)
    check_sparse(header.shape, header.count, header.symmetry)
    first = _HEADER_LINES + 1 if header.has_right_sides else _HEADER_LINES
    sections = []
    for cards, form in zip(header.cards, header.formats, strict=False):
        sections.append(_Section(source, first + 1, lines[first : first + cards], form))
        first += cards

    starts = sections[0].integers(header.shape[1] + 1, "column pointers") - 1
    if starts[0] != 0 or starts[-1] != header.count or (np.diff(starts) < 0).any():
        raise sections[0].damaged(f"its column pointers do not rise from 1 to {header.count + 1}")
    columns = np.repeat(np.arange(header.shape[1]), np.diff(starts))
    rows = sections[1].integers(header.count, "row numbers") - 1
    if header.field == "p":
        values = np.ones(header.count)
    elif header.field == "c":
        values = sections[2].reals(2 * header.count).view(complex)
    else:
        values = sections[2].reals(header.count)
    remarks = ["skipped the right-hand sides"] if header.has_right_sides else []
    return Entries(header.shape, rows, columns, values, header.symmetry), remarks


@dataclass(frozen=True)
class _Format:
    """A Fortran format such as `(1P,4D20.12)`."""

    repeat: int
    width: int
    implies_point: bool
    """Whether Fortran would put a decimal point into a number that has none."""
    is_scaled: bool
    """Whether Fortran would rescale a number that has no exponent."""

    @classmethod
    def read(cls, text: str, source: Source) -> "_Format":
        match = _FORMAT.fullmatch(text.upper().replace(" ", ""))
        if match is None:
            cause = f"its Fortran format `{brief(text)}` cannot be read"
            raise QsvtcError(cause, _SAVE_AGAIN, source.at(_HEADER_LINES))
        return cls(
            repeat=int(match["repeat"] or 1),
            width=int(match["width"]) + int(match["gap"] or 0),
            implies_point=match["letter"] != "I" and int(match["decimals"] or 0) > 0,
            is_scaled=int(match["scale"] or match["inner_scale"] or 0) != 0,
        )


@dataclass(frozen=True)
class _Header:
    field: str
    symmetry: str
    shape: tuple[int, int]
    count: int
    cards: list[int]
    """The lines of pointers, of row numbers and of values."""
    formats: list[_Format]
    has_right_sides: bool

    @classmethod
    def read(cls, source: Source, lines: list[str]) -> "_Header":
        def damaged(line: int, wanted: str) -> QsvtcError:
            cause = f"line {line} of a Harwell-Boeing file must give {wanted}"
            return QsvtcError(cause, _SAVE_AGAIN, source.at(min(line, len(lines))))

        _, counts, sizes, formats = (lines[:_HEADER_LINES] + [""] * _HEADER_LINES)[:_HEADER_LINES]
        cards = counts.split()
        if not 3 <= len(cards) <= 5 or not all(map(str.isdecimal, cards)):
            raise damaged(2, "the numbers of lines in its parts")
        _, pointers, indices, values, right_sides, *_ = *map(int, cards), 0, 0
        kind, numbers = sizes.lstrip()[:3].lower(), sizes.lstrip()[3:].split()[:3]
        if not TYPE.fullmatch(kind) or len(numbers) < 3 or not all(map(str.isdecimal, numbers)):
            raise damaged(3, "a type such as RUA, and the numbers of rows, columns and entries")
        field, symmetry, storage = kind[0], _SYMMETRIES[kind[1]], kind[2]
        if storage == "e":
            cause = f"its type {kind.upper()} holds finite elements that are not yet assembled"
            raise QsvtcError(cause, "assemble the matrix and save that", source.at(3))
        if field == "q" or (field == "p" and symmetry == SKEW):
            cause = f"its type {kind.upper()} needs values that are not in the file"
            raise QsvtcError(cause, "save the matrix with its values", source.at(3))
        needed = 2 if field == "p" else 3
        found = _FORMATS.findall(formats)[:needed]
        if len(found) < needed:
            raise damaged(4, f"{needed} Fortran formats, such as (16I5)")
        rows, columns, count = map(int, numbers)
        return cls(
            field=field,
            symmetry=symmetry,
            shape=(rows, columns),
            count=count,
            cards=[pointers, indices, values],
            formats=[_Format.read(text, source) for text in found],
            has_right_sides=right_sides > 0,
        )


@dataclass(frozen=True)
class _Section:
    """The lines that hold one list of numbers."""

    source: Source
    first_line: int
    lines: list[str]
    form: _Format

    def damaged(self, cause: str) -> QsvtcError:
        line = min(self.first_line, self.source.text.count("\n") + 1)
        return QsvtcError(cause, _SAVE_AGAIN, self.source.at(line))

    def integers(self, count: int, what: str) -> Array:
        return self._converted(self._fields(count, what), np.int64, what)

    def reals(self, count: int) -> Array:
        # Fortran writes 1.5D+03, 1.5E 03 and, for want of room, 1.5-300.
        text = "\n".join(self._fields(count, "values")).upper().replace("D", "E").replace(" ", "")
        if text.count("E") < count:
            text = _BARE_EXPONENT.sub("E", text)
        fields = text.split()
        values = self._converted(fields, np.float64, "values")
        for mark, is_needed in ((".", self.form.implies_point), ("E", self.form.is_scaled)):
            if is_needed and text.count(mark) < count:
                self._check_marks(fields, values, mark)
        return values

    def _check_marks(self, fields: list[str], values: Array, mark: str) -> None:
        for field, value in zip(fields, values.tolist(), strict=True):
            if mark not in field and value and math.isfinite(value):
                raise self.damaged(
                    f"under its format, Fortran reads the value `{brief(field)}` as another number "
                    "than other programs do"
                )

    def _fields(self, count: int, what: str) -> list[str]:
        """Numbers may touch, so that only their width separates them. But some writers, SciPy among
        them, separate them by spaces and do not keep to the width that they declare."""
        fields = " ".join(self.lines).split()
        if len(fields) != count or max(map(len, fields), default=0) > self.form.width:
            width, end = self.form.width, self.form.width * self.form.repeat
            cut = (
                line[start : start + width].strip()
                for line in self.lines
                for start in range(0, min(end, len(line)), width)
            )
            fields = [field for field in cut if field]
        if len(fields) != count:
            raise self.damaged(f"its header declares {count:,} {what}, but it has {len(fields):,}")
        return fields

    def _converted(self, fields: list[str], kind: type[np.generic], what: str) -> Array:
        try:
            return np.array(fields, kind)
        except (ValueError, OverflowError) as error:
            raise self.damaged(f"its {what} are damaged: {brief(error, 100)}") from None
