"""Each test meets an error, does what its hint says, and gets the right matrix."""

import re
import shlex
import shutil

import numpy as np
import pandas
import pytest
import scipy.sparse
from PIL import Image

import qsvtc
from support import gaussian

LONG = np.ones((1100, 1000), np.int8)


def error_of(action, *arguments, **keywords):
    with pytest.raises(qsvtc.QsvtcError) as caught:
        action(*arguments, **keywords)
    return caught.value


def quoted_in(hint):
    return re.findall(r"`([^`]+)`", hint)


def loaded(expression):
    return qsvtc.loads(f"matrix = {expression}\ntau = 0.001")


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("shop,17,4,90\n8,1.5,0,2\n3,0,4.5,1\n", [[1.5, 0, 2], [0, 4.5, 1]]),
        ("shop,17,40\n8,1,0\n30,0,4\n", [[1, 0], [0, 4]]),
        ("7,x,9\n5,2,3\n1,5,6\n", [[5, 2, 3], [1, 5, 6]]),
        ("key,a,b\n17,1,2\nk9,3,4\n", [[1, 2], [3, 4]]),
        ("17,1,2\nk9,3,4\n", [[1, 2], [3, 4]]),
        ("0,1,2\n5,6,7\n9,8,3\n", [[5, 6, 7], [9, 8, 3]]),
        ("a,b,c\n0,1.5,2\n1,3.5,4\n", [[1.5, 2], [3.5, 4]]),
        ("1,250;2\n3;4\n", [[1.25, 2], [3, 4]]),
    ],
)
def test_the_first_option_that_a_hint_names_reads_the_table(cli, folder, text, wanted):
    (folder / "m.csv").write_text(text)
    keyword = quoted_in(error_of(qsvtc.load, "m.csv", 0.1).hint)[0]
    assert eval(f'qsvtc.load("m.csv", 0.1, {keyword})').matrix.entries.tolist() == wanted
    flags = quoted_in(cli("estimate m.csv --tau 0.1").err.split("hint:")[1])[0]
    done = cli(["estimate", "m.csv", "--tau", "5%", "--set", "method=table", *shlex.split(flags)])
    assert done.code == 0 and f"read {len(wanted)}×{len(wanted[0])}" in done.err
    options = quoted_in(error_of(loaded, 'load("m.csv")').hint)[0]
    problem = loaded(f'load("m.csv", {options})')
    assert problem.matrix.entries.tolist() == wanted
    assert not any("warning" in note for note in problem.notes)


@pytest.mark.parametrize("option", ["header = true", "index = true"])
def test_half_of_a_pivot_tables_options_is_warned_of(folder, option):
    (folder / "m.csv").write_text("shop,17,4\n8,1.5,0\n3,0,4.5\n")
    other = quoted_in(loaded(f'load("m.csv", {option})').notes[-1])[-2]
    assert loaded(f'load("m.csv", {option}, {other})').matrix.entries.tolist() == [
        [1.5, 0],
        [0, 4.5],
    ]


def test_words_are_skipped_on_the_right_and_named_in_the_middle(folder):
    (folder / "m.csv").write_text(
        "p,kind,q,town,day\n1,ash,2,Ely,2020-01-02\n5,yew,4,Rye,2020-01-03\n"
    )
    assert "delete the column" in error_of(loaded, 'load("m.csv")').hint
    pandas.read_csv("m.csv").drop(columns="kind").to_csv("m.csv", index=False)
    problem = loaded('load("m.csv")')
    assert problem.matrix.entries.tolist() == [[1, 2], [5, 4]]
    assert "2 columns of words on the right" in problem.notes[0]


@pytest.mark.parametrize("name", ["m.csv", "m.npy"])
def test_a_long_table_is_offered_a_slice_and_no_size(cli, name):
    np.savetxt("m.csv", LONG, "%d", delimiter=",")
    np.save("m.npy", LONG)
    hint = cli(f"{name} --tau 5%").err.split("hint:")[1]
    assert "size" not in hint
    *_, part, definition = quoted_in(hint)
    assert cli("p.svt", f"{definition}\nmatrix = {part}\ntau = 1\nmethod = table").code == 0


@pytest.mark.parametrize("size", [(1024, 1100), (2, 66_000)])
def test_a_large_picture_is_offered_a_size(cli, size):
    Image.new("L", size, 9).save("m.png")
    flag = re.search(r"--size \d+ \d+", cli("m.png --tau 5%").err)[0]
    assert cli(f"m.png --tau 5% --set method=table {flag}").code == 0
    option = quoted_in(cli("p.svt", 'matrix = load("m.png")\ntau = 1').err.split("hint:")[1])[0]
    assert loaded(f'load("m.png", {option})').matrix.shape == (256, 256)


def test_the_size_line_of_a_sparse_file_is_not_a_pictures_size(cli, folder):
    (folder / "m.mtx").write_text("%%MatrixMarket matrix coordinate real general\n2 2 1\n3 1 5\n")
    assert "--size" not in cli("m.mtx --tau 1").err


@pytest.mark.parametrize(
    ("name", "contents"),
    [
        ("a.h5", b"\x89HDF\r\n\x1a\n" + bytes(99)),
        ("a.parquet", bytes(5 << 20)),
        ("a.json", b"[[1]]"),
    ],
    ids=["binary", "large", "text"],
)
def test_an_unknown_format_is_told_the_known_ones(cli, folder, name, contents):
    (folder / name).write_bytes(contents)
    message = cli(name).err
    assert "unknown format" in message and "export the matrix as .npy" in message
    np.save("a.npy", gaussian(2))
    flag = re.search(r"--tau \S+", cli("a.npy").err)[0]
    assert cli(f"a.npy {flag} --set method=table").code == 0


@pytest.mark.parametrize("name", ["m.csv", "m.svt", "m"])
def test_a_file_under_a_wrong_name_is_told_the_right_one(folder, name):
    np.save("saved.npy", LONG[:2])
    shutil.move("saved.npy", name)
    suffix = error_of(qsvtc.load, name, 0.1).hint.split()[-1]
    shutil.move(name, name + suffix)
    assert (qsvtc.load(name + suffix, 0.1).matrix.entries == LONG[:2]).all()


def test_a_missing_threshold_is_offered_one_that_a_large_matrix_takes(cli, folder):
    text = "matrix = laplacian([2^30])\n"
    assert qsvtc.loads(text + quoted_in(error_of(qsvtc.loads, text).hint)[0]).tau == 0.5
    (folder / "h.pauli").write_text("X" * 30 + " 1\n" + "Z" * 30 + " 1\n")
    assert "%" not in cli("h.pauli").err


FRAME = pandas.DataFrame(
    {"n": ["a"], "x": [2.0], "on": [True], "wait": pandas.to_timedelta([1], "s")}
)


@pytest.mark.parametrize(
    ("name", "value", "wanted"),
    [
        ("mapping", {0: [1, 2], 1: [3, 4]}, [[1, 2], [3, 4]]),
        ("frame", FRAME, [[2, 1]]),
        ("matrix", np.ma.masked_equal([[1, 9]], 9), [[1, 0]]),
    ],
)
def test_an_object_is_converted_as_its_hint_says(name, value, wanted):
    code = quoted_in(error_of(qsvtc.load, value, 0.1).hint)[0]
    converted = eval(code, {name: value})
    assert qsvtc.load(converted, 0.1).matrix.entries.tolist() == wanted


def test_a_huge_table_is_taken_as_a_sparse_matrix():
    table = np.eye(2, 70_000)
    assert "sparse matrix" in error_of(qsvtc.load, table, 0.1).hint
    assert qsvtc.load(scipy.sparse.coo_array(table), 0.1).matrix.shape == (2, 70_000)
