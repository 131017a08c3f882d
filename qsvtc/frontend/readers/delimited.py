"""CSV, TSV and whitespace-separated text: find the separator and the decimal mark."""

import csv
import re
from collections.abc import Iterator

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.readers.cells import number
from qsvtc.frontend.readers.reading import Options, Reading, counted, filled_lines
from qsvtc.frontend.readers.rows import Line, check_extent
from qsvtc.frontend.readers.table_layout import read_table

DOUBLE_COLON = "::"
"""MovieLens's separator, and the only one of two characters."""
_DELIMITERS = ("\t", ";", ",", "|", " ")
_SAMPLE_LINES, _SAMPLE_CHARACTERS = 24, 400
# A spreadsheet's #N/A or #DIV/0! is a bad cell, and a lone # names a column.
_COMMENT = re.compile(r"^\s*```|(?:^|\s)#(?![A-Z/0]+[!?]|N/A|[,;])")
_SPACED_COMPLEX = re.compile(r"(?<=[\d.]) ([-+]) +(?=[\d.]+(?:e[-+]?\d+)?[ij]\b)")
_COMMA_NUMBER = re.compile(r"[-+]?(\d[\d.\xa0\u202f']*)?,\d+([eE][-+]?\d+)?")
THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[,.]\d{3}")
_HAS_DECIMAL_POINT = re.compile(r"\d\.(\d{1,2}|\d{4,})(?!\d)|(?<![\d.])(0|\d{4,}|)\.\d|\.\d+[eE]")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,})")

Numbered = list[tuple[int, str]]


def stated_delimiter(options: Options) -> str | None:
    delimiter = {"\\t": "\t", "tab": "\t"}.get(options.delimiter or "", options.delimiter)
    if delimiter is None or delimiter == DOUBLE_COLON:
        return delimiter
    if len(delimiter) != 1 or delimiter.isalnum() or delimiter == '"':
        hint = 'give one character, such as ",", ";", " " or "\\t", or else "::"'
        raise QsvtcError(f'"{brief(delimiter)}" cannot be a `delimiter`', hint)
    return delimiter


class Content:
    """A text's lines without their comments. The attributes fill as the lines are read."""

    def __init__(
        self, source: Source, options: Options, comment: re.Pattern[str] = _COMMENT
    ) -> None:
        self.source, self.skip_rows, self.comment = source, options.skip_rows or 0, comment
        self.delimiter = stated_delimiter(options)
        self.comments: Numbered = []

    def __iter__(self) -> Iterator[tuple[int, str]]:
        is_top = True
        for line, text in filled_lines(self.source.text):
            if line <= self.skip_rows:
                continue
            if is_top and (declared := re.match(r'"?sep=([,;\t|])', text, re.IGNORECASE)):
                self.delimiter = self.delimiter or declared.group(1)
                continue
            kept = text
            if is_top and text.lstrip().startswith("%") and not re.match(r"%[^,;]*[,;]", text):
                kept = ""
            elif ("#" in text or "`" in text or "%" in text) and (
                mark := self.comment.search(text)
            ):
                is_quoted = text.count('"', 0, mark.start()) % 2
                kept = text if is_quoted else text[: mark.start()]
            if kept != text:
                self.comments.append((line, text[len(kept) :].strip()))
            if kept.strip():
                is_top = False
                yield line, kept

    def remarks(self, decimal: str) -> list[str]:
        skipped = [f"skipped {counted(len(self.comments), 'comment')}"] if self.comments else []
        return [*skipped, "decimal commas"] if decimal == "," else skipped


def parse(source: Source, options: Options) -> Reading:
    content = Content(source, options)
    texts: Numbered = []
    for numbered in content:
        texts.append(numbered)
        check_extent(len(texts), 1)
    delimiter = content.delimiter or _delimiter(texts, options.decimal)
    decimal = options.decimal or decimal_mark(texts, delimiter, source)
    values, remarks = read_table(lines_of(texts, delimiter), options, decimal, source)
    return values, [*remarks, *content.remarks(decimal)]


def lines_of(texts: Numbered, delimiter: str) -> Iterator[Line]:
    for line, text in texts:
        quoted = text.count('"') // 2 if text.lstrip().startswith('"') else 0
        yield Line(line, split(text, delimiter), quoted)


def split(text: str, delimiter: str) -> list[str]:
    if delimiter == DOUBLE_COLON:
        text, delimiter = text.replace(DOUBLE_COLON, "\t"), "\t"
    if delimiter != " ":
        check_extent(1, text.count(delimiter) // (2 if '"' in text else 1))
    elif "i" in text or "j" in text:
        text = _SPACED_COMPLEX.sub(r"\1", text)
    if '"' in text:
        spaced = text.strip().replace("\t", " ") if delimiter == " " else text
        cells = next(csv.reader([spaced], delimiter=delimiter, skipinitialspace=True))
    else:
        cells = text.split(None, 2**13) if delimiter == " " else text.split(delimiter)
    return [cell.strip() for cell in cells]


def _delimiter(texts: Numbered, decimal: str | None) -> str:
    """The separator under which most cells of the last lines are numbers.

    `1,5;2,5` is all numbers under `;` but not under `,`. A file that shows no separator is one
    column, and so is one whose only separator is its stated decimal mark.
    """
    sample = [text[:_SAMPLE_CHARACTERS] for _, text in texts[-_SAMPLE_LINES:]]
    if sample and re.match(r"\s*\d+::\d", sample[-1]):
        return DOUBLE_COLON

    def score(delimiter: str) -> tuple[bool, float]:
        rows = [split(text, delimiter) for text in sample]
        filled = [cell for cells in rows for cell in cells[:24] if cell]
        good = sum(
            number(cell, ".") is not None or number(cell, ",") is not None for cell in filled
        )
        splits = any(any(cells[1:]) and _has_number(cells[:24]) for cells in rows)
        return splits, round(good / max(len(filled), 1), 1)

    scores = {mark: score(mark) for mark in _DELIMITERS if mark != decimal}
    best = max(scores, key=scores.__getitem__)
    # Tabs or semicolons that divide every line alike are the separator, whatever the cells hold.
    for mark in _DELIMITERS[:2]:
        splits, numeric = scores[mark]
        if splits and numeric >= 0.5 and len({text.count(mark) for text in sample[-3:]}) == 1:
            return mark
    # Tabs that differ in number from line to line may only be aligning the columns.
    aligned = best == "\t" and len({len(text.split()) for text in sample[-3:]}) == 1
    return " " if aligned and scores[" "] >= scores[best] else best


def _has_number(cells: list[str]) -> bool:
    return any(number(cell, mark) is not None for cell in cells for mark in ".,")


def decimal_mark(texts: Numbered, delimiter: str, source: Source) -> str:
    """A comma if some number has one that cannot mark thousands.

    Semicolons come from places where a point marks thousands, so there `1.250` is in doubt too.
    """
    doubtful: tuple[int, str] | None = None
    has_point = False
    if delimiter != ";" and "," not in source.text:
        return "."
    for line, text in texts:
        has_point = has_point or bool(_HAS_DECIMAL_POINT.search(text))
        commas = "," in text and (delimiter != "," or '"' in text)
        if not commas and (has_point or doubtful or delimiter != ";"):
            continue
        for cell in split(text, delimiter):
            if _GROUPED.fullmatch(cell):
                return "."
            if THOUSANDS.fullmatch(cell):
                doubtful = doubtful or ((line, cell) if "," in cell or delimiter == ";" else None)
            elif _COMMA_NUMBER.fullmatch(cell) or (
                "," in cell and number(cell, ",") is not None and number(cell, ".") is None
            ):
                return ","
    if doubtful and not has_point:
        line, cell = doubtful
        column = source.text.split("\n", line)[line - 1].find(cell)
        raise QsvtcError(
            f"the mark in `{cell}` could be a decimal one or could group thousands",
            'add `decimal = ","` or `decimal = "."` to `load`',
            source.at(line, column, len(cell)),
        )
    return "."
