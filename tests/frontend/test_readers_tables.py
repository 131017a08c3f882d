"""Several header rows, totals, and formulas that were never calculated."""

import re
import zipfile

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

import qsvtc
from reading import entries, read, written
from support import refusal

pytestmark = pytest.mark.usefixtures("folder")
MATRIX = [[0.5, 1.5], [2.5, 0.25]]
BARE, NUMBERED, NAMED = "0.5,1.5|2.5,0.25", "0,0.5,1.5|1,2.5,0.25", "x,0.5,1.5|y,2.5,0.25"


def table(text):
    return written("m.csv", text.replace("|", "\n"))


@pytest.mark.parametrize(
    "text",
    [
        ",dose,dose|,10,20|" + NUMBERED,
        ",dose,dose|,0.1,0.2|" + NAMED,
        ",dose,|,10,20|" + NAMED,
        ",a,b|,10,20|" + NUMBERED,
        ",1,1|,10,20|" + NUMBERED,
        ",2020,2020|,low,high|7,0.5,1.5|3,2.5,0.25",
        ",a,a|,1,1|,5,6|" + NUMBERED,
        "kind,dose,dose|mg,10,20|" + NUMBERED,
        "kind,dose,dose|mg,10,20|id,,|7,0.5,1.5|3,2.5,0.25",
        "kind,a,a|sub,x,y|id,,|7,0.5,1.5|3,2.5,0.25",
        ",,a,a|,,1,2|group,n,,|p,1,0.5,1.5|p,2,2.5,0.25",
        "length,mass|[m],[kg]|" + BARE,
        "ratio,mass|,kg|" + BARE,
        "name,ratio,mass|,,kg|" + NAMED,
        "name,a,b|,-,-|" + NAMED,
        "share,angle|%,°|" + BARE,
        ",length,ratio|,m,1|" + NAMED,
        "a,b|Group 1,|" + BARE,
    ],
)
def test_several_header_rows(text):
    loaded = read(table(text))
    assert loaded.values.tolist() == MATRIX and len(loaded.notes) == 1


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("dose,dose|10,20|" + BARE, [10, 20]),
        (",a,b|,10,20|" + NAMED, [10, 20]),
        ("name,a,b|unit,1,1|" + NAMED, [1, 1]),
    ],
)
def test_a_second_row_in_doubt_is_asked_about(text, row):
    assert "`header = true`" in refusal(read, table(text))
    assert entries("m.csv", header=True) == MATRIX
    assert entries("m.csv", header=False, index=text.endswith(NAMED)) == [row, *MATRIX]


def test_a_column_with_no_unit_is_not_taken_for_an_index():
    assert "`index = true`" in refusal(read, table("count,mass|,kg|7,1.5|3,2.5"))
    assert entries("m.csv", index=False) == [[7, 1.5], [3, 2.5]]


def test_data_below_a_header_is_kept():
    assert entries(table("a,b|10,20|" + BARE), header=True) == [[10, 20], *MATRIX]
    assert entries(table("name,a,b|w,10,20|" + NAMED)) == [[10, 20], *MATRIX]
    assert len(read(table("x,y,x,y|0,1,2,3|1.5,2,3,7")).notes) == 1
    for text in ("dose,dose|0.1,0.2|" + BARE, "a,b|0.1,0.2||" + BARE):
        loaded = read(table(text))
        assert loaded.values.tolist() == [[0.1, 0.2], *MATRIX]
        assert "line 2 was read as data" in loaded.notes[1]


@pytest.mark.parametrize(
    ("text", "warnings"),
    [
        ("item,a,b|x,3,1|y,1,2|Total,4,3", ["last row holds the sums"]),
        ("3,1|1,2|4,3", ["last row holds the sums"]),
        ("0.33,1.5|0.33,2.5|0.33,1|1.00,5.0", []),
        ("3.33,1.5|3.33,2.5|3.33,1|10.00,5.0", ["last row holds the sums"]),
        (",a,b,All|x,3,1,4|y,1,2,3|All,4,3,7", ["last row holds", "last column holds"]),
        (",a,b|Grand Total,4,3|x,3,1|y,1,2", ["row 1 is named `Grand Total`"]),
        ('"a","mean"|"x",3,1|"y",1,2', ["column 2 is named `mean`"]),
        ("3,1|1,2|4,4", []),
        ("1,1|1,1", []),
        ("1,0|0,1|1,1", []),
        ("1,-1|-1,1|0,0", []),
        ("total_cost,b|3,1|1,2", []),
    ],
)
def test_totals_are_kept_with_a_warning(text, warnings):
    _, *given = read(table(text)).notes
    assert len(given) == len(warnings)
    for line, wanted in zip(given, warnings, strict=True):
        assert line.startswith("warning: in `m.csv`") and wanted in line


def test_the_slice_that_the_warning_gives_works():
    (part,) = re.findall(r"load\(\.\.\.\)(\[.*\])", read(table("3,1|1,2|4,3")).notes[1])
    problem = qsvtc.loads(f'matrix = load("m.csv"){part}\ntau = 1')
    assert problem.matrix.entries.tolist() == [[3, 1], [1, 2]]


def workbook(formula, stored, calculation):
    """A sheet with a formula in its second row, a stored value, and a mark on calculation."""
    book = openpyxl.Workbook()
    book.active.append([3, 1])
    book.active.append([formula, 0])
    book.save("plain.xlsx")
    with zipfile.ZipFile("plain.xlsx") as source, zipfile.ZipFile("m.xlsx", "w") as target:
        for name in source.namelist():
            text = re.sub(r"</f><v ?(/>|></v>)", f"</f><v>{stored}</v>", source.read(name).decode())
            target.writestr(name, re.sub(r"<calcPr[^>]*>", f"<calcPr {calculation}/>", text))
    return "m.xlsx"


@pytest.mark.parametrize("mark", ['fullCalcOnLoad="1"', 'calcMode="manual" calcOnSave="0"'])
def test_a_placeholder_is_not_a_value(mark):
    assert "row 2, column 1 of the sheet has no stored" in refusal(read, workbook("=B1", 0, mark))
    assert entries(workbook("=B1", 1, mark)) == [[3, 1], [1, 0]]
    array = ArrayFormula("A2:B2", "=A1:B1")
    assert "row 2, column 2 of the sheet has no stored" in refusal(read, workbook(array, 3, mark))


def test_a_calculated_zero_is_a_value():
    loaded = read(workbook("=B1-B1", 0, 'calcId="191029"'))
    assert loaded.values.tolist() == [[3, 1], [0, 0]] and "every formula" in loaded.notes[1]
