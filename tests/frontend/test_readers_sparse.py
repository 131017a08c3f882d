"""Matrix Market, Harwell-Boeing and SciPy files, large sparse matrices, and gzip."""

import gzip
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from PIL import Image

from qsvtc.frontend.readers import entry_list, is_matrix_file, reading
from reading import entries, read, written
from support import refusal

pytestmark = pytest.mark.usefixtures("folder")
SQUARE = np.array([[1, -2, 0], [0, 3.5, 4], [-5e-30, 0, 6]]) + 1j * np.eye(3)[[1, 0, 2]]
KINDS = {
    "general": SQUARE[:2],
    "symmetric": SQUARE + SQUARE.T,
    "skew-symmetric": SQUARE - SQUARE.T,
    "hermitian": SQUARE + SQUARE.conj().T,
}


def market(text):
    return written("m.mtx", f"%%MatrixMarket matrix {text}")


@pytest.mark.parametrize("case", [str, str.upper, str.lower, str.title])
@pytest.mark.parametrize("symmetry", KINDS)
def test_every_kind_of_matrix_market_file_in_any_case(symmetry, case):
    for matrix in (KINDS[symmetry], KINDS[symmetry].real):
        for form in (np.asarray, scipy.sparse.coo_array):
            scipy.io.mmwrite("m.mtx", form(matrix), symmetry=symmetry)
            text = case(Path("m.mtx").read_text())
            assert entries(written("m.mtx", text)) == matrix.tolist()
            assert entries(written("m.txt", text)) == matrix.tolist()


def test_fortran_exponents_comments_and_repeats():
    loaded = read(market("coordinate real general\n\n1 2 3\n1 1 1.5D+1\n% x\n\n1 2 1 % y\n1 2 2\n"))
    assert loaded.values.tolist() == [[15, 3]] and "were added" in loaded.notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("coordinate real symmetric\n3 2 1\n2 1 5", "3×2 is not square"),
        ("array real hermitian\n2 3\n1\n2\n3", "2×3 is not square"),
        ("coordinate real skew-symmetric\n2 2 1\n2 2 5", "row 2, column 2 is not zero"),
        ("coordinate complex hermitian\n2 2 1\n1 1 5 1", "row 1, column 1 is not real"),
        ("array complex hermitian\n1 1\n5 1", "is not real"),
        ("coordinate pattern skew-symmetric\n2 2 1\n2 1", "a pattern has no values"),
        ("array pattern general\n1 1\n1", "a pattern has no values"),
        ("coordinate real general\n2 2 1\n0 1 5", "row 0, column 1 is outside"),
        ("coordinate real general\n2 2 1\n1 3 5", "row 1, column 3 is outside"),
        ("coordinate real general\n2 2 1\n1.5 1 5", "`1.5` on line 3"),
        ("coordinate real general\n2000 2 1\n7 2 nan", "NaN in row 7, column 2"),
        ("coordinate real general\n2 2 2\n1 1 1e308\n1 1 1e308", "infinity"),
        ("coordinate real general\n2 2 2\n1 1 1", "declares 2 lines"),
        ("coordinate real general\n2 2\n1 1 1", "size is missing"),
        ("coordinate real diagonal\n2 2 0", "says `diagonal`"),
        (f"coordinate real general\n{2**63} 2 0", "2^62"),
    ],
)
def test_impossible_matrix_market_files(text, message):
    assert message in refusal(read, market(text))


def boeing(kind, shape, pointers, rows, values, formats="(16I5) (16I5) (1P,3D12.4)", extra=()):
    """Each of the three parts is given as its lines."""
    counts = [len(pointers), len(rows), len(values), *([len(extra) - 1] if extra else [])]
    lines = [
        f"{'A title':72}KEY",
        "".join(f"{count:14}" for count in (sum(counts), *counts)),
        f"{kind:14}" + "".join(f"{size:14}" for size in (*shape, 0)),
        "".join(f"{form:16}" for form in formats.split()),
        *extra[:1],
    ]
    text = "\n".join([*lines, *pointers, *rows, *values, *extra[1:]])
    return written(f"m.{kind.lower()}", text)


LOWER = (2, 2, 3), ["    1    3    4"], ["    1    2    2"]
VALUES = ["  1.5000D+00 -2.0000D-01  3.0000D+02"]


@pytest.mark.parametrize(
    ("arguments", "wanted"),
    [
        (("RUA", *LOWER, VALUES), [[1.5, 0], [-0.2, 300]]),
        (("rsa", *LOWER, VALUES), [[1.5, -0.2], [-0.2, 300]]),
        (("PSA", *LOWER, [], "(16I5) (16I5)"), [[1, 1], [1, 1]]),
        (("PUA", *LOWER, [], "(16I5) (16I5)"), [[1, 0], [1, 1]]),
        (("isa", *LOWER, [" 7-8 9"], "(16I5) (16I5) (3I2)"), [[7, -8], [-8, 9]]),
        (("RZA", (2, 2, 1), ["1 2 2"], ["2"], ["4.0E0"]), [[0, -4], [4, 0]]),
        (("CHA", (2, 2, 1), ["1 2 2"], ["2"], ["4.0E0 1.0E0"]), [[0, 4 - 1j], [4 + 1j, 0]]),
        (("CUA", (1, 1, 1), ["1 2"], ["1"], ["4.0E0", "1.0E0"]), [[4 + 1j]]),
        (
            (
                "RRA",
                (1, 3, 3),
                ["12", "34"],
                ["111"],
                ["-.15E 01-.20-100", "0.30D+03"],
                "(2I1) (3I1) (2E8.2)",
            ),
            [[-1.5, -0.2e-100, 300]],
        ),
        (
            ("RUA", *LOWER, VALUES, "(16I5) (16I5) (3(1PE12.4))", ["F   1  0", "9.0E0 9.0E0"]),
            [[1.5, 0], [-0.2, 300]],
        ),
    ],
)
def test_harwell_boeing_types(arguments, wanted):
    assert entries(boeing(*arguments)) == wanted


def test_what_scipy_writes_as_harwell_boeing():
    matrix = scipy.sparse.random_array((30, 30), density=0.3, format="csc", rng=1)
    matrix.data -= 0.5
    for name, stored in (("m.hb", matrix), ("m.RB", (matrix * 99).astype(int))):
        scipy.io.hb_write(name, stored)
        assert entries(name) == stored.toarray().tolist()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("RSE", *LOWER, VALUES), "not yet assembled"),
        (("QUA", *LOWER, []), "not in the file"),
        (("RSA", (3, 2, 3), *LOWER[1:], VALUES), "not square"),
        (("RUA", *LOWER, [VALUES[0][:24]]), "declares 3 values, but it has 2"),
        (("RUA", (2, 2, 3), ["1 5 4"], LOWER[2], VALUES), "do not rise"),
        (("RUA", *LOWER[:2], ["1 2 3"], VALUES), "outside"),
        (("RUA", *LOWER, ["1.5 2.0 3.0"]), "`1.5` as another number"),
        (("RUA", *LOWER, ["15 2.0 3.0"], "(9I5) (9I5) (3F8.2)"), "`15` as another number"),
        (("RUA", *LOWER, VALUES, "(9I5) (9I5) (A80)"), "format `(A80)`"),
    ],
)
def test_harwell_boeing_files_that_are_refused(arguments, message):
    assert message in refusal(read, boeing(*arguments))


def listed(matrix):
    assert isinstance(matrix, scipy.sparse.coo_array) and matrix.dtype in (float, complex)
    return sorted(zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True))


def test_a_huge_side_allocates_nothing():
    side = 2**60
    market(f"coordinate integer symmetric\n{side} {side} 4\n{side} 1 2\n{side} 1 3\n5 5 0\n2 2 7")
    wanted = [(0, side - 1, 5), (1, 1, 7), (side - 1, 0, 5)]
    rows, columns, values = zip(*wanted, strict=True)
    scipy.sparse.save_npz("m.npz", scipy.sparse.coo_array((values, (rows, columns)), (side, side)))
    scipy.sparse.save_npz("d.npz", scipy.sparse.dia_array(([[4, 5]], [1]), (2**40, 2**40)))
    head = f"# name: S\n# type: sparse matrix\n# nnz: 3\n# rows: {side}\n# columns: {side}\n"
    written("m.mat", head + "".join(f"{r + 1} {c + 1} {v}\n" for r, c, v in wanted))
    tracemalloc.start()
    matrices = [read(name).values for name in ("m.mtx", "m.npz", "m.mat", "d.npz")]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [listed(matrix) for matrix in matrices] == [wanted] * 3 + [[(0, 1, 5)]]
    assert matrices[0].shape == (side, side) and peak < 2**24


@pytest.mark.parametrize("side", [1024, 1025])
def test_only_what_is_too_large_for_a_circuit_stays_sparse(side):
    matrix = scipy.sparse.random_array((side, 3), density=0.01, format="csc", rng=2)
    names = ["m.mtx", "m.rua", "5.mat", "4.mat", "struct.mat"]
    scipy.io.mmwrite("m.mtx", matrix)
    scipy.io.hb_write("m.rua", matrix)
    scipy.io.savemat("5.mat", {"A": matrix}, do_compression=True)
    scipy.io.savemat("4.mat", {"A": matrix}, format="4")
    scipy.io.savemat("struct.mat", {"Problem": {"A": matrix}})
    for form in ("csr", "csc", "coo", "bsr", "dia"):
        names.append(f"{form}.npz")
        scipy.sparse.save_npz(names[-1], matrix.asformat(form))
    for name in names:
        values = read(name).values
        assert isinstance(values, np.ndarray if side == 1024 else scipy.sparse.coo_array), name
        np.testing.assert_array_equal(
            values if side == 1024 else values.toarray(), matrix.toarray()
        )


def test_the_limit_counts_both_triangles(monkeypatch):
    monkeypatch.setattr(entry_list, "MAX_ENTRIES", 3)
    body = "\n9999 9999 2\n2 1\n3 1"
    assert read(market(f"coordinate pattern general{body}")).values.nnz == 2
    assert "4 entries, past" in refusal(read, market(f"coordinate pattern symmetric{body}"))


def test_gzip_around_any_format():
    matrix = np.array([[3, 1], [1, 2]], np.uint8)
    np.savetxt("m.csv", matrix, delimiter=",")
    np.save("m.npy", matrix)
    scipy.sparse.save_npz("m.npz", scipy.sparse.csr_array(matrix))
    scipy.io.mmwrite("m.mtx", matrix)
    scipy.io.savemat("m.mat", {"A": matrix})
    scipy.io.hb_write("m.rua", scipy.sparse.csc_array(matrix * 1.0))
    for suffix in ("png", "tif", "pgm"):
        Image.fromarray(matrix).save(f"m.{suffix}")
    for path in sorted(Path().glob("m.*")):
        plain = path.read_bytes()
        for name, content in (
            (f"{path}.GZ", gzip.compress(plain)),
            (f"packed-{path}", gzip.compress(plain)),
            (f"unpacked-{path}.gz", plain),
        ):
            assert is_matrix_file(name) and entries(written(name, content)) == matrix.tolist()


def test_gzip_that_is_damaged_or_too_large(monkeypatch):
    packed = gzip.compress(b"1,2\n3,x\n")
    assert "m.csv.gz:2:3" in refusal(read, written("m.csv.gz", packed))
    assert "packing is damaged" in refusal(read, written("m.csv.gz", packed[:-6]))
    assert "unpack the archive" in refusal(read, written("m.tar.gz", packed))
    monkeypatch.setattr(reading, "MAX_BYTES", 2**20)
    assert "limit of 1 MB" in refusal(read, written("m.csv.gz", gzip.compress(b" " * 2**21)))
