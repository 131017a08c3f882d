import contextlib
import io
import struct
import zipfile
import zlib

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import qsvtc
from qsvtc.frontend.readers import Options, checked_reading, delimited, is_matrix_file, list_text
from qsvtc.frontend.text import decode
from support import refusal

MATRIX = np.array([[1.5, -2.25, 3], [0.4, 5.75, -6]])
CLEAN = "1.5,-2.25,3\n0.4,5.75,-6\n"
pytestmark = pytest.mark.usefixtures("folder")


def problem(name, options=""):
    return qsvtc.loads(f'matrix = load("{name}", {options})\ntau = 1e-9')


def load(name, options=""):
    return problem(name, options).matrix.entries


def saved(text, name="m.csv", encoding="utf-8"):
    with open(name, "wb") as file:
        file.write(text.encode(encoding))
    return name


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " | "),
        CLEAN.replace("-", "−"),
        "  1.5   -2.25\t3\n0.4 5.75      -6",
        "1,5;-2,25;3\n0,4;5,75;-6\n",
        "1,5\t-2,25\t3\n0,4\t5,75\t-6\n",
        "1,5 -2,25 3\n0,4 5,75 -6\n",
        '"1,5","-2,25","3"\n"0,4","5,75","-6"\n',
        '"1.5", "-2.25", "3"\n"0.4", "5.75", "-6"\n',
        "sep=;\n1.5;-2.25;3\n0.4;5.75;-6\n",
        "1.5,-2.25,3,\n0.4,5.75,-6,\n",
        "\n1.5,-2.25,3\n\n,,\n0.4,5.75,-6\n\n",
        "# made by savetxt\n1.5 -2.25 3 # first\n0.4 5.75 -6\n# the end\n",
        "1.5D0 -2.25d+0 3\n4E-1 5.75 -6\n",
        "a,b,c\n" + CLEAN,
        "Results of run 7\n\nx1,x2,x3\n" + CLEAN,
        "Results,,\n" + CLEAN,
        "Measured, 2024\n" + CLEAN,
        ",0,1,2\n0,1.5,-2.25,3\n1,0.4,5.75,-6\n",
        ",0,1,2\n7,1.5,-2.25,3\n3,0.4,5.75,-6\n",
        "My title\n,a,b,c\nx,1.5,-2.25,3\ny,0.4,5.75,-6\n",
        "Unnamed: 0,a,b,c\n0,1.5,-2.25,3\n1,0.4,5.75,-6\n",
        '"a" "b" "c"\n"1" 1.5 -2.25 3\n"2" 0.4 5.75 -6\n',
        ";0;1;2\n0;1,5;-2,25;3\n1;0,4;5,75;-6\n",
        "     0      1   2\n0  1.5  -2.25   3\n1  0.4   5.75  -6\n",
        "Test matrix\n1.5 -2.25 3\n0.4 5.75 -6\n",
        "Author,Smith,\n" + CLEAN,
        "% from MATLAB\n" + CLEAN,
        ",Unnamed: 0,a,b,c\n0,0,1.5,-2.25,3\n1,1,0.4,5.75,-6\n",
        ",,a,b,c\nx,1,1.5,-2.25,3\nx,2,0.4,5.75,-6\n",
        ",2019,2020,2021\n0,1.5,-2.25,3\n1,0.4,5.75,-6\n",
        '"","1","2","3"\n"1",1.5,-2.25,3\n"2",0.4,5.75,-6\n',
        '"1" "2" "3"\n"1" 1.5 -2.25 3\n"2" 0.4 5.75 -6\n',
        '"400","450","500"\n' + CLEAN,
        "#,a,b,c\n1,1.5,-2.25,3\n2,0.4,5.75,-6\n",
        "name,a,b,c\nGDP,1.5,-2.25,3\n% change,0.4,5.75,-6\n",
        "day,a,b,c\n2024-01-01,1.5,-2.25,3\n2024-01-02,0.4,5.75,-6\n",
        "%%MatrixMarket matrix array integer general\n2 3\n+1.5\n.4\n-2.25\n5.75\n3\n-6e+0",
        "first,1.5,-2.25,3\nsecond,0.4,5.75,-6\n",
    ],
)
def test_ordinary_variations_of_text(text):
    np.testing.assert_array_equal(load(saved(text, "M.CSV")), MATRIX)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_give_the_same_circuit(encoding):
    clean, other = saved(CLEAN, "clean.csv"), saved("Größe,b,c\r\n" + CLEAN, encoding=encoding)
    texts = [qsvtc.compile(problem(name), 1, method="table").text for name in (clean, other)]
    assert texts[0] == texts[1]


def test_the_note_says_what_was_skipped():
    (note,) = problem(saved("Title\n;a;b;c\n0;1,5;-2,25;3\n;;;\n1;0,4;5,75;-6\n")).notes
    assert note == (
        "read 2×3 from `m.csv`; skipped 1 title line, the header on line 2, 1 index column, "
        "1 empty row; decimal commas"
    )


@pytest.mark.parametrize(
    ("text", "option", "readings"),
    [
        ("0,1,2\n3,4,9\n", "header", {"true": [[3, 4, 9]], "false": [[0, 1, 2], [3, 4, 9]]}),
        ("at,400,450\nx,1.5,2\n", "header", {"true": [[1.5, 2]], "false": [[400, 450], [1.5, 2]]}),
        (
            "y,v\n7,5\n8,7\n9,4\n",
            "index",
            {"true": [[5], [7], [4]], "false": [[7, 5], [8, 7], [9, 4]]},
        ),
        (
            "A B\n1 5 6\n2 7 4\n",
            "index",
            {"true": [[5, 6], [7, 4]], "false": [[1, 5, 6], [2, 7, 4]]},
        ),
        ("1.250;980\n", "decimal", {'"."': [[1.25, 980]], '","': [[1250, 980]]}),
        ("0,1.5\n1,2.5\n", "index", {"true": [[1.5], [2.5]], "false": [[0, 1.5], [1, 2.5]]}),
        (
            "k,v\n1,5\n2,7\n3,4\n",
            "index",
            {"true": [[5], [7], [4]], "false": [[1, 5], [2, 7], [3, 4]]},
        ),
        (
            "1,250;7\n2,500;8\n",
            "decimal",
            {'","': [[1.25, 7], [2.5, 8]], '"."': [[1250, 7], [2500, 8]]},
        ),
    ],
)
def test_two_readings_name_the_option(text, option, readings):
    assert f"`{option} = " in refusal(load, saved(text))
    for value, wanted in readings.items():
        np.testing.assert_array_equal(load("m.csv", f"{option} = {value}"), wanted)


@pytest.mark.parametrize(
    ("text", "options", "wanted"),
    [
        ("0,1\n1,0\n", "", [[0, 1], [1, 0]]),
        ("1,2,3\n2,5,7\n3,1,1\n", "", [[1, 2, 3], [2, 5, 7], [3, 1, 1]]),
        ("4\n5\n", "", [[4], [5]]),
        ("4", "", [[4]]),
        ("100 200 300\t\n400 500 600\t\n", "", [[100, 200, 300], [400, 500, 600]]),
        ("1.000 + 2.000i   3.000 - 1.500i\n", "", [[1 + 2j, 3 - 1.5j]]),
        ("1.250;0.125\n", "", [[1.25, 0.125]]),
        ("1,5\n2,5\n", 'decimal = ","', [[1.5], [2.5]]),
        ("1.234,5;2\n", "", [[1234.5, 2]]),
        ('"1,234.5",2\n', "", [[1234.5, 2]]),
        ("TRUE,false\n", "", [[1, 0]]),
        ("1+2i,3-1.5i\n", "", [[1 + 2j, 3 - 1.5j]]),
        ("2 2\n1:2\n3:4\n", 'skip_rows = 1, delimiter = ":"', [[1, 2], [3, 4]]),
    ],
)
def test_small_tables(text, options, wanted):
    np.testing.assert_array_equal(load(saved(text), options), wanted)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2,3\n4,,6\n", "row 2, column 2"),
        ("1,2,3\n4,5,\n", "row 2, column 3"),
        (",5,7\n4,5,6\n", "row 1, column 1"),
        ("1\t2\t3\n4\t\t6\n", "row 2, column 2"),
        ("1\t\t3\n4\t5\t\n", "row 1, column 2"),
        ("nan,nan\n1,2\n", "row 1, column 1"),
        ("a,b\n1,inf\n", "row 1, column 2"),
        ("1,1e999\n", "row 1, column 2"),
        ("#DIV/0!,2\n3,4\n", "row 1, column 1"),
        ("1,x,3\n4,5,6\n", "row 1, column 2"),
        ("about 1.5\t-2.25\t3\n0.4\t5.75\t-6\n", "row 1, column 1"),
        ("1/2,1,0\n1/3,0,1\n", "row 1, column 1"),
        ("1,5 €;2\n3,5 €;4\n", "row 1, column 1"),
        ("5 kg,2\n3 kg,4\n", "row 1, column 1"),
        ("5 200;\n3 400;\n", "row 1, column 2"),
        (",5,7\n4,5,6\n", "`header = true`"),
        ("x,2\n3,4\n", "row 1, column 1"),
        ("1_0,2\n3,4\n", "row 1, column 1"),
        ("1,2,3\n4,5\n", "ragged"),
        ("1,2\n3,4,5\n6,7,8\n", "ragged"),
        ("a,b\n", "no row of numbers"),
        ("", "no row of numbers"),
        pytest.param("1," * 10**6, "limit of 65,536", id="wide"),
        pytest.param("1\n" * 10**6, "limit of 65,536", id="tall"),
        pytest.param("1,2\n3," + "x" * 10**6, "row 2, column 2", id="long cell"),
    ],
)
def test_bad_tables(text, message):
    error = refusal(load, saved(text))
    assert message in error and len(error) < 600


@pytest.mark.parametrize("delimiter", [" ", ","])
def test_savetxt_with_complex_numbers(delimiter):
    np.savetxt("m.txt", MATRIX * (1 - 2j), delimiter=delimiter, header="two\nlines", footer="end")
    np.testing.assert_array_equal(load("m.txt"), MATRIX * (1 - 2j))


PIECES = [
    *',,;;\t "\n\n\n.-#e%|',
    "1",
    "2",
    "0",
    "1,5",
    "1.000",
    "nan",
    "a",
    "j",
    "(",
    "\xa0",
    "²",
    "sep=",
    "\r",
]


@settings(max_examples=800)
@given(
    st.one_of(
        st.binary(max_size=30),
        st.lists(st.sampled_from(PIECES), max_size=25).map("".join).map(str.encode),
    ),
    st.builds(
        Options,
        header=st.none() | st.booleans(),
        index=st.none() | st.booleans(),
        decimal=st.sampled_from([None, None, ",", "."]),
        form=st.sampled_from([None, None, "entries", "graph"]),
        missing=st.sampled_from([None, 0.0]),
    ),
)
def test_any_text_gives_a_matrix_or_a_diagnostic(data, options):
    with contextlib.suppress(qsvtc.QsvtcError):
        matrix = checked_reading(list_text.parse(decode(data, "fuzz"), options), "fuzz").values
        assert matrix.ndim == 2 and matrix.size and np.isfinite(matrix).all()


@settings(max_examples=100)
@given(
    st.integers(1, 4).flatmap(
        lambda n: st.lists(
            st.lists(st.floats(-1e6, 1e6), min_size=n, max_size=n), min_size=1, max_size=4
        )
    ),
    st.sampled_from([",", ";", "\t", " "]),
    st.booleans(),
)
def test_written_numbers_are_read_back_or_refused_but_never_changed(rows, delimiter, comma):
    text = "\n".join(delimiter.join(map(repr, row)) for row in rows)
    text = text.replace(".", ",") if comma and delimiter != "," and len(rows[0]) > 1 else text
    try:
        assert delimited.parse(decode(text.encode(), "m"), Options())[0].tolist() == rows
    except qsvtc.QsvtcError as error:
        assert "to `load`" in error.hint


def test_numpy_files():
    np.save("m.npy", np.asfortranarray(MATRIX.astype(">f8")))
    np.savez_compressed("one.npz", a=MATRIX)
    np.savez("two.npz", first=MATRIX.T, second=MATRIX)
    scipy.sparse.save_npz("sparse.npz", scipy.sparse.csr_matrix(MATRIX))
    for arguments in (["m.npy"], ["one.npz"], ["two.npz", 'name = "second"'], ["sparse.npz"]):
        np.testing.assert_array_equal(load(*arguments), MATRIX)
    assert '"first", "second"' in refusal(load, "two.npz")
    assert "did you mean `second`" in refusal(load, "two.npz", 'name = "secnd"')
    assert "does not apply" in refusal(load, "m.npy", "size = [2, 2]")


class Trap:
    def __reduce__(self):
        return open, ("unpickled", "w")


def test_nothing_is_unpickled(folder):
    np.save("m.npy", np.array([Trap()]))
    np.savez("m.npz", a=np.array([Trap()]))
    assert all("never unpickled" in refusal(load, name) for name in ("m.npy", "m.npz"))
    assert not (folder / "unpickled").exists()


@pytest.mark.parametrize(
    ("array", "message"),
    [
        (np.ones((2, 2, 3)), "3 dimensions"),
        (np.array([[1, np.nan]]), "NaN in row 1, column 2"),
        (np.array(["a"]), "text"),
    ],
)
def test_arrays_that_are_not_matrices(array, message):
    np.save("m.npy", array)
    assert message in refusal(load, "m.npy")
    assert message in refusal(qsvtc.compile, array, 0.1)


def test_headers_that_declare_a_huge_matrix(folder):
    header = io.BytesIO()
    np.lib.format.write_array_header_1_0(
        header, {"descr": "<f8", "fortran_order": False, "shape": (10**6, 10**6)}
    )
    (folder / "m.npy").write_bytes(header.getvalue())
    with zipfile.ZipFile("m.npz", "w") as archive:
        archive.writestr("a.npy", header.getvalue())
    saved("%%MatrixMarket matrix array real general\n1000000 1000000\n1\n", "m.mtx")
    (folder / "m.mat").write_bytes(struct.pack("<5i", 0, 10**4, 10**4, 0, 2) + b"a\0" + bytes(200))
    Image.new("L", (1, 1)).save("m.png")
    png = (folder / "m.png").read_bytes()
    chunk = b"IHDR" + struct.pack(">II", 60_000, 60_000) + png[24:29]
    (folder / "m.png").write_bytes(
        png[:12] + chunk + struct.pack(">I", zlib.crc32(chunk)) + png[33:]
    )
    for suffix in ("npy", "npz", "mtx", "mat", "png"):
        assert "limit" in refusal(load, f"m.{suffix}")
    saved("%%MatrixMarket matrix coordinate real general\n2 2 99999999999\n1 1 1\n", "m.mtx")
    assert "limit of 4,000,000" in refusal(load, "m.mtx")


@pytest.mark.parametrize("suffix", ["npy", "npz", "mtx", "mat", "xlsx", "png", "jpg", "tif", "doc"])
@pytest.mark.parametrize("content", ["", "not that format at all\n" * 9])
def test_damaged_files(suffix, content):
    assert f"m.{suffix}" in refusal(load, saved(content, f"m.{suffix}"))


def test_a_missing_file_gets_a_suggestion():
    saved(CLEAN, "matrix.csv")
    assert "did you mean `matrix.csv`" in refusal(load, "matrx.csv")


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("array real general\n2 2\n1\n2\n3\n4", [[1, 3], [2, 4]]),
        (
            "coordinate real symmetric\r\n% note\r\n2 2 2\r\n1 1 1.5\r\n2 1 -2\r\n",
            [[1.5, -2], [-2, 0]],
        ),
        ("coordinate pattern general\n2 2 2\n1 2\n2 2\n", [[0, 1], [0, 1]]),
        ("coordinate complex hermitian\n2 2 1\n2 1 0 1\n", [[0, -1j], [1j, 0]]),
    ],
)
def test_matrix_market(text, wanted):
    np.testing.assert_array_equal(
        load(saved(f"%%MatrixMarket matrix {text}", "m.mtx", "utf-8-sig")), wanted
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("array real general\n1 1\n1,5", "decimal point"),
        ("array real symmetric\n2 2\n1\n2", "declares 3 lines"),
        ("coordinate real general\n1 1 1\n1 1 1.5 2", "line 3 has 4 numbers"),
        ("coordinate real symmetric\n2 2 2\n1 2 5\n2 1 5", "both sides"),
    ],
)
def test_damaged_matrix_market_files_are_not_read_in_part(text, message):
    assert message in refusal(load, saved(f"%%MatrixMarket matrix {text}", "m.mtx"))


def test_matlab():
    scipy.io.savemat("one.mat", {"A": MATRIX, "title": "text"})
    scipy.io.savemat("two.mat", {"A": MATRIX.T, "B": scipy.sparse.csc_matrix(MATRIX)})
    np.testing.assert_array_equal(load("one.mat"), MATRIX)
    np.testing.assert_array_equal(load("two.mat", 'name = "B"'), MATRIX)
    assert '"A", "B"' in refusal(load, "two.mat")


def test_workbooks():
    book = openpyxl.Workbook()
    for row in (
        ["A title"],
        [],
        [None, None, 0, 1, 2],
        *([None, i, *row] for i, row in enumerate(MATRIX)),
    ):
        book.active.append(row)
    book.create_sheet("Empty")
    book.save("m.xlsx")
    np.testing.assert_array_equal(load("m.xlsx"), MATRIX)
    other = book.create_sheet("Gaps")
    other.append([1.5, 2, 3])
    other.append([4, None, 6])
    book.save("m.xlsx")
    assert '"Sheet", "Gaps"' in refusal(load, "m.xlsx")
    np.testing.assert_array_equal(load("m.xlsx", 'name = "Sheet"'), MATRIX)
    assert "row 2, column 2" in refusal(load, "m.xlsx", 'name = "Gaps"')


GREY = np.array([[0, 50, 100, 150], [200, 250, 30, 60]], np.uint8)


@pytest.mark.parametrize("suffix", ["png", "TIFF"])
@pytest.mark.parametrize("mode", ["L", "RGB", "RGBA", "LA", "P"])
def test_pictures_in_every_mode(mode, suffix):
    Image.fromarray(GREY).convert(mode).save(f"m.{suffix}")
    np.testing.assert_array_equal(load(f"m.{suffix}"), GREY)


def test_pictures_with_depth_transparency_and_a_size():
    for name in ("m.png", "m.tif"):
        Image.fromarray(GREY.astype(np.uint16) * 257 + 1).save(name)
        np.testing.assert_array_equal(load(name), GREY.astype(int) * 257 + 1)
    Image.fromarray(np.dstack([GREY, (GREY > 0).astype(np.uint8) * 255])).save("m.png")
    np.testing.assert_array_equal(load("m.png"), np.where(GREY, GREY, 255))
    Image.fromarray(GREY).save("m.png")
    np.testing.assert_array_equal(load("m.png", "size = [1, 2]"), [[125, 85]])


@pytest.mark.parametrize("suffix", ["jpg", "png", "tif"])
def test_exif_rotation(suffix):
    upright, exif = np.kron(GREY, np.ones((8, 8), np.uint8)), Image.Exif()
    exif[0x0112] = 6
    Image.fromarray(np.rot90(upright)).save(
        f"m.{suffix}", exif=exif, **({"quality": 100} if suffix == "jpg" else {})
    )
    np.testing.assert_allclose(load(f"m.{suffix}"), upright, atol=1)


def test_cells_of_a_workbook_that_hold_no_plain_number():
    book = openpyxl.Workbook()
    book.active.append([1.5, "2,5"])
    book.save("m.xlsx")
    assert "`decimal = " in refusal(load, "m.xlsx")
    np.testing.assert_array_equal(load("m.xlsx", 'decimal = ","'), [[1.5, 2.5]])
    book.active.append(["=A1", "=B1"])
    book.save("m.xlsx")
    assert "formula in row 2, column 1" in refusal(load, "m.xlsx", 'decimal = ","')


def test_matrix_files_are_known_by_their_extension():
    assert all(map(is_matrix_file, ["data.csv", "a/b.c/PHOTO.PNG", "web.mtx.gz"]))
    assert not any(map(is_matrix_file, ["p.svt", "p.svt.gz", "out.qasm", "data", "-", ""]))
