"""MATLAB's binary files, and Octave's text."""

import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from qsvtc.frontend.readers import reading
from reading import entries, read, written
from support import refusal

pytestmark = pytest.mark.usefixtures("folder")
A = [[3.0, 1, 4], [1, 2, 5]]
OTHER = np.ones((2, 2))


def saved(variables, **how):
    scipy.io.savemat("m.mat", variables, **how)
    return "m.mat"


def cell(*items):
    array = np.empty(len(items), object)
    array[:] = [np.array(item) for item in items]
    return array


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize(
    ("variables", "name"),
    [
        ({"n": 2, "A": A, "title": "text", "nothing": [], "labels": cell("x", "yz")}, "A"),
        ({"n": 2, "data": {"A": A, "rate": 0.5, "by": "me"}}, "data.A"),
        ({"a": {"b": {"c": scipy.sparse.csc_array(A)}}}, "a.b.c"),
        ({"A": A, "options": {"weights": OTHER}}, "A"),
        ({"Problem": {"A": A, "b": OTHER, "id": 7, "aux": {"coord": OTHER}}}, "Problem.A"),
        ({"C": cell("label", A, 3)}, "C{2}"),
        ({"runs": np.array([(1,), (np.array(A),)], [("M", object)])}, "runs(2).M"),
    ],
)
def test_the_matrix_is_found_and_named(variables, name, packed):
    loaded = read(saved(variables, do_compression=packed))
    assert loaded.values.tolist() == A and f'took "{name}"' in loaded.notes[0]
    assert entries("m.mat", name=name) == A


def test_a_choice_between_arrays_is_left_to_the_user():
    saved({"b": [1, 2], "s": {"A": A}, "t": {"B": OTHER, "C": OTHER}, "n": 4})
    assert '4 arrays: "b", "s.A", "t.B", "t.C"' in refusal(read, "m.mat")
    assert '2 arrays: "t.B", "t.C"' in refusal(read, "m.mat", name="t")
    assert "did you mean `s.A`" in refusal(read, "m.mat", name="s.a")
    assert entries("m.mat", name="s") == A and entries("m.mat", name="n") == [[4]]


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def array(kind, name, shape, data):
    head = element(6, struct.pack("<II", kind, 0)) + element(5, struct.pack("<2i", *shape))
    return element(14, head + element(1, name) + data)


def opaque(name, kind):
    names = b"".join(element(1, text) for text in (name, b"MCOS", kind))
    reference = array(13, b"", (6, 1), element(6, bytes(24)))
    return element(14, element(6, struct.pack("<II", 17, 0)) + names + reference)


def compressed(variable):
    data = zlib.compress(variable)
    return struct.pack("<II", 15, len(data)) + data


@pytest.mark.parametrize("stored", [bytes, compressed])
def test_objects_and_the_nameless_block_are_skipped(stored):
    fields = element(5, struct.pack("<i", 8)) + element(1, b"when".ljust(8, b"\0"))
    others = (
        opaque(b"label", b"string"),
        opaque(b"T", b"table"),
        array(2, b"run", (1, 1), fields + opaque(b"", b"datetime")),
        array(1, b"items", (1, 1), opaque(b"", b"string")),
        array(9, b"", (1, 16), element(2, bytes(range(16)))),
    )

    def beside(variables):
        return written("m.mat", Path(saved(variables)).read_bytes() + b"".join(map(stored, others)))

    assert entries(beside({"A": A})) == entries(beside({"data": {"A": A}})) == A
    assert entries(beside({"None": A})) == A
    assert "no array of numbers" in refusal(read, beside({"title": "text"}))
    assert "is a single number" in read(beside({"n": 4})).notes[1]


def test_versions():
    assert entries(saved({"n": 2, "A": np.array(A), "t": "text"}, format="4")) == A
    for head, message in (
        (b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM", "version 7.3"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"Octave-1-L\0", "Octave's own binary"),
    ):
        error = refusal(read, written("m.mat", head + bytes(600)))
        assert message in error and "'-v7'" in error


def test_a_large_struct_is_not_unpacked(monkeypatch):
    monkeypatch.setattr(reading, "MAX_BYTES", 2**20)
    large = {"field": np.zeros((400, 400))}
    assert "limit of 1 MB" in refusal(read, saved({"s": large, "n": 1}, do_compression=True))
    assert "limit of 1 MB" in refusal(read, "m.mat", name="s.field")
    assert entries(saved({"s": large, "A": A}, do_compression=True)) == A


def block(name, kind, body):
    """A variable of Octave's text format, with `|` for a line end."""
    return f"# name: {name}\n# type: {kind}\n{body}\n\n\n".replace("|", "\n")


def octave(*blocks, name="m.mat"):
    return written(name, "# Created by Octave 7.3.0\n" + "".join(blocks))


SIDES = "# rows: 2|# columns: 3|"
PLAIN = SIDES + " 3 1 4| 1 2 5"


@pytest.mark.parametrize(
    ("kind", "body", "wanted"),
    [
        ("matrix", PLAIN, A),
        ("global matrix", PLAIN, A),
        ("int32 matrix", "# ndims: 2| 2 3|  3|  1|  1|  2|  4|  5", A),
        ("bool matrix", "# ndims: 2| 2 2| 1| 1| 0| 1", [[1, 0], [1, 1]]),
        ("complex matrix", "# rows: 1|# columns: 2| (1,-2) (0,3)", [[1 - 2j, 3j]]),
        ("float matrix", "# rows: 1|# columns: 2| 0.100000001 2", [[np.float32(0.1), 2]]),
        ("diagonal matrix", SIDES + "7|8", [[7, 0, 0], [0, 8, 0]]),
        ("complex diagonal matrix", SIDES + "(0,1)|(2,0)", [[1j, 0, 0], [0, 2, 0]]),
        ("permutation matrix", "# size: 3|# orient: c|2|3|1", np.eye(3)[:, [1, 2, 0]]),
        ("sparse matrix", f"# nnz: 2|{SIDES}2 1 7|1 3 8", [[0, 0, 8], [7, 0, 0]]),
        ("sparse bool matrix", f"# nnz: 1|{SIDES}2 1 1", [[0, 0, 0], [1, 0, 0]]),
        (
            "sparse complex matrix",
            f"# nnz: 2|{SIDES}2 1 (1,2)|1 3 (3,0)",
            [[0, 0, 3], [1 + 2j, 0, 0]],
        ),
        ("double_range", "# base, limit, increment|0 0.3 0.1", [[0, 0.1, 0.2, 0.3]]),
        ("range", "# base, limit, increment|5 0 -2", [[5, 3, 1]]),
        ("range", "# base, length, increment|1 3 0", [[1, 1, 1]]),
        ("lazy_index", block("index_value", "matrix", PLAIN), A),
        ("complex scalar", "(1,2)", [[1 + 2j]]),
    ],
)
def test_octaves_types(kind, body, wanted):
    for name in ("m.mat", "m.txt"):
        values = read(octave(block("x", kind, body), name=name)).values
        np.testing.assert_array_equal(values, np.array(wanted) + 0.0, strict=True)


def test_octaves_containers():
    matrix, number = block("A", "matrix", PLAIN), block("k", "scalar", "3")
    items = "# rows: 1|# columns: 2|" + number + matrix
    octave(
        block("title", "string", "# elements: 1|# length: 7|1 2|3 4"),
        block("f", "function handle", "@<anonymous>|@(x) A * x|# length: 1|" + matrix),
        block("s", "scalar struct", "# ndims: 2| 1 1|# length: 2|" + number + matrix),
        block("runs", "struct", "# ndims: 2| 1 2|# length: 1|" + block("M", "cell", items)),
        block("C", "cell", items),
        number,
    )
    assert '3 arrays: "s.A", "runs(2).M", "C{2}"' in refusal(read, "m.mat")
    assert all(entries("m.mat", name=name) == A for name in ("s.A", "runs(2).M", "C{2}"))


@pytest.mark.parametrize(
    ("kind", "body", "message"),
    [
        ("matrix", PLAIN[:-2], "the 6 entries that it declares"),
        ("matrix", PLAIN.replace("5", "NA"), "NaN in row 2, column 3"),
        ("matrix", PLAIN.replace("5", "x"), "not a number"),
        ("matrix", "# ndims: 3| 1 1 2|1|2", "3 dimensions"),
        ("range", "# base, limit, increment|1 1e12 1", "limit"),
        ("scalar struct", "# length: 1", "cut short"),
        ("sparse matrix", f"# nnz: 1|{SIDES}3 1 7", "outside"),
    ],
)
def test_damaged_octave_files(kind, body, message):
    assert message in refusal(read, octave(block("x", kind, body)))


def test_text_that_is_also_a_table():
    assert entries(written("m.mat", " 0 1 2\n 1 5 7.0e+00\n")) == [[0, 1, 2], [1, 5, 7]]
    assert "keeps no names" in refusal(read, "m.mat", name="A")
    assert entries(octave(block("A", "matrix", PLAIN), name="m.txt"), header=True) == A[1:]
    octave(block("D", "diagonal matrix", SIDES + "7|8"), name="m.txt")
    assert "Octave's format" in refusal(read, "m.txt", header=False)
    assert entries(written("m.csv", "# name: run\n# type: survey\n1,2\n")) == [[1, 2]]
    assert "does not apply" in refusal(read, "m.csv", name="run")
