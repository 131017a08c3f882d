"""Hamiltonians as other libraries hold, print and save them, against those libraries' matrices."""

from types import SimpleNamespace

import numpy as np
import pytest
from qiskit.circuit import Parameter
from qiskit.quantum_info import SparseObservable, SparsePauliOp

import qsvtc
from reading import entries, read, written
from support import refusal

pytestmark = pytest.mark.usefixtures("folder")

# OpenFermion's own `terms`, printout and `get_sparse_operator` for one operator.
TERMS = {((0, "X"), (1, "Y")): 0.5, (): -1.5, ((1, "Z"),): 1e-05j, ((0, "Z"),): (1 - 2j)}
PRINTED = "-1.5 [] +\n0.5 [X0 Y1] +\n(1-2j) [Z0] +\n1e-05j [Z1]"
MATRIX = np.array(
    [
        [-0.5 - 1.99999j, 0, 0, -0.5j],
        [0, -0.5 - 2.00001j, 0.5j, 0],
        [0, -0.5j, -2.5 + 2.00001j, 0],
        [0.5j, 0, 0, -2.5 + 1.99999j],
    ]
)
QISKITS = SparsePauliOp(["III", "XIY", "IZZ", "IYI"], [-1.5, 0.25 - 1j, 1e-5j, 3])


def assert_file_is(text, wanted, **options):
    for name in ("h.txt", "h.pauli"):
        loaded = read(written(name, text), **options)
        np.testing.assert_allclose(loaded.values.explicit.entries, wanted, atol=1e-12)
    return loaded.notes[0]


def assert_object_is(operator, wanted):
    np.testing.assert_allclose(qsvtc.load(operator, 1e-3).matrix.written_out(), wanted, atol=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        PRINTED,
        f"QubitOperator:\n{PRINTED}\n",
        f"# saved\nMy molecule\nH = {PRINTED}".replace("\n", "\r\n"),
        PRINTED.replace("\n", " "),
        PRINTED.replace(" +\n", "\n"),
        "(1-2j) [Z0] +\n(0.5+0j) [X0 Y1] +\n(-1.5+0j) [] +\n1e-05j [Z1]",
        str(TERMS),
        str(list(TERMS.items())),
        "I -1.5\nX0Y1 0.5\nZ0 1-2j\nZ1 1e-5j",
        "-1.5 * I0\n0,5 * Y1 * X0\n(1-2j) Z_0\n1e-5j Z1",
        '{"I": -1.5, "X0 Y1": 0.5, "Z0": "1-2j", "Z1": "1e-5j"}',
        ",term,value\n0,,-1.5\n1,X0 Y1,0.5\n2,Z0,(1-2j)\n3,Z1,1e-05j",
        "X(0) @ Y(1),0.5\nI(),-1.5\nZ(0),1-2j\nZ(1),1e-5j",
        "0.5 X0 Y1 - 1.5 I + (1-2j) Z0 + 1e-5j*Z1",
        "  (-1.5) [I0]\n+ ((1-2j)) [Z0]\n+ (1e-05j) [Z1]\n+ (0.5) [X0 Y1]",
        "-1.5*(Identity(wires=[0])) + 0.5*(PauliX(wires=[0]) @ PauliY(wires=[1]))\n"
        "+ (1-2j) * Z(0) + 1e-05j * Z(1)",
    ],
)
def test_terms_that_name_their_qubits_have_qubit_0_on_the_left(text):
    assert "qubit 0 is on the left" in assert_file_is(text, MATRIX)
    assert_file_is(text, np.kron(MATRIX, np.eye(2)), qubits=3)
    assert "at least 2" in refusal(read, "h.txt", qubits=1)


def test_openfermions_objects():
    operator = SimpleNamespace(terms=TERMS, actions=("X", "Y", "Z"))
    assert_object_is(operator, MATRIX)
    assert_object_is(qsvtc.kron(operator, np.eye(2)), np.kron(MATRIX, np.eye(2)))
    assert any("qubit 0 is on the left" in note for note in qsvtc.compile(operator, 1).notes)
    fermions = SimpleNamespace(terms={((1, 1), (0, 0)): 0.5}, actions=(1, 0))
    assert "jordan_wigner" in refusal(qsvtc.load, fermions, 1)


def test_pennylanes_objects_and_printouts():
    qml = pytest.importorskip("pennylane")
    x, y, z, i = qml.X, qml.Y, qml.Z, qml.I
    combination = qml.Hamiltonian([0.3j, -1.5, 2, 1], [x(2) @ y(0), i(0), z(1), i([0, 1, 2])])
    long = qml.dot(np.arange(1, 7) / 7, [x(k % 3) @ z(k % 2) for k in range(6)])
    nested = x(0) + (2 * (y(1) + z(0))) @ x(2) - z(1) + i()
    for operator in (combination, combination.pauli_rep, long, nested, 0.5 * x(0) @ y(2), y(2)):
        wanted = qml.matrix(operator, wire_order=range(3))
        assert_object_is(operator, wanted)
        assert_file_is(str(operator), wanted)
        assert_file_is(repr(operator), wanted)
    assert_object_is(x(0) + i(2), qml.matrix(x(0) + i(2), wire_order=range(3)))
    assert_file_is(str(x(0) + i(2)), qml.matrix(x(0) + i(2), wire_order=range(3)))
    for operator, message in [
        (x("a") + z(0), "map_wires"),
        (0.5 * qml.FermiC(0) * qml.FermiA(1), "jordan_wigner"),
        (x(0) + qml.H(1), "Pauli"),
    ]:
        assert message in refusal(qsvtc.load, operator, 1)
        assert message in refusal(read, written("h.txt", str(operator)))


def test_qiskits_objects_and_printouts():
    for operator in (QISKITS, SparsePauliOp.sum([QISKITS] * 9), QISKITS[:1]):
        observable, wanted = SparseObservable(operator), operator.to_matrix()
        for printed in (operator, operator.to_list(), dict(operator.simplify().to_list())):
            assert_file_is(str(printed), wanted)
        for printed in (observable, observable.to_sparse_list(), operator.to_sparse_list()):
            assert "qubit 0 is on the right" in assert_file_is(str(printed), wanted, qubits=3)
        assert_file_is(str(observable), wanted)
        assert_object_is(operator, wanted)
        assert_object_is(observable, wanted)
    for operator, message in [
        (SparseObservable.from_label("+X"), "as_paulis"),
        (SparsePauliOp(["XI"], np.array([Parameter("t")])), "parameter"),
    ]:
        assert message in refusal(qsvtc.load, operator, 1)
        assert message in refusal(read, written("h.txt", str(operator)))


def test_tables_that_pandas_saved():
    pandas = pytest.importorskip("pandas")
    pairs = pandas.DataFrame(QISKITS.to_list())
    named = pairs.set_axis(["label", "coeff"], axis=1)
    split = named[["label"]].assign(real=QISKITS.coeffs.real, imag=QISKITS.coeffs.imag)
    swapped = split[["imag", "real", "label"]].set_axis(["Im(c)", "coeff_re", "P"], axis=1)
    for frame in (pairs, named, named[["coeff", "label"]], split, swapped):
        for text in (frame.to_csv(), frame.to_csv(index=False), frame.to_csv(sep="\t"), str(frame)):
            assert_file_is(text, QISKITS.to_matrix())
    for text in (
        named.to_csv(header=False),
        named.reset_index().to_csv(),
        named.assign(note="fitted").to_csv(),
        split.to_csv().replace("\n", ",\n"),
        named.set_axis([0.0, 1.0, 2.0, 3.0]).to_csv(),
        split.set_index("label").to_csv(),
        split.to_csv(sep=";", decimal=","),
        str(pandas.Series(dict(QISKITS.to_list()))),
    ):
        assert_file_is(text, QISKITS.to_matrix())
    assert_file_is(pandas.DataFrame(TERMS.items()).to_csv(), MATRIX)
    assert "cut short" in refusal(read, written("h.txt", str(pandas.concat([named] * 30))))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (str(SparsePauliOp(["XI"] * 1100, np.arange(1100))), "cut short"),
        (str(QISKITS)[:-9], "not one whole operator"),
        ("SparsePauliOp(['XI', 'ZZ'], coeffs=[1.+0.j])", "2 labels, but 1"),
        ("[('XI', 1), ('ZZ', 2), ..., ('YY', 3)]", "cut short"),
        ("[('XI', 1), ('ZZ', 2), ('YY', 3", "cut short"),
        ("XXXXXXXXXXXX... 1\nZZZZZZZZZZZZ... 2", "cut short"),
        ("0.5 [X0] +\n2 [Z1] +", "cut short"),
        ("0.5 [X0] +\n...\n2 [Z1]", "cut short"),
        ("0.5 * (X(0) @ Z(1)", "cut short"),
        ("1 [] +\n0.5 [1^ 0]", "jordan_wigner"),
        ("0.5 (0, 1) +\n0.5 (2, 3)", "jordan_wigner"),
        ("1.0 [0 1^]", "jordan_wigner"),
        ("term,value\n1^ 0,0.5\n0^ 1,0.5", "jordan_wigner"),
        ("Fermionic Operator\n  0.5 * ( +_0 -_1 )", "jordan_wigner"),
        ("0.5 [X0] +\n2 [Q1]", "h.txt:2:3"),
        ("0.5 * X(0) + 1+2j * Z(1)", "multiplies no Pauli operator"),
        ("0.5 * X(0) + 2 * Z(1)**2", "cannot be part"),
        ("0.5 * X(0) + __import__('os')", "cannot be part"),
        ("1e999 * X(0)", "overflows"),
        ("2 * " + "(" * 500 + "X(0)" + ")" * 500, "nest deeper"),
        (" @ ".join(["(X(0) + Z(1))"] * 20), "more terms than the limit"),
        ("X0Y256 1", "limit of 256"),
        ("X0Y1 1\nZZ 2", "line 2 does not name its qubits"),
        ("X0Y1\nZ0Z1 2", "line 1 is not a Pauli label"),
        ("label,re,im\nXI,1,0\nZZ,2,nan", "line 3 has the coefficient `nan`"),
        ("label,re,im\nXI,,1\nZZ,,2", "empty"),
        (",label,coeff\n0,XI,a\n1,ZZ,b", "h.txt"),
        ("label,re,im\nXI,1,0\nZZ,2", "line 3 is not a Pauli label"),
    ],
    ids=lambda value: value[:24],
)
def test_what_cannot_be_read_is_refused(text, message):
    assert message in refusal(read, written("h.txt", text))


def test_counted_rows_stay_a_table_with_a_warning():
    assert entries(written("m.txt", "Z0 1\nZ1 5")) == [[1], [5]]
    assert 'form = "pauli"' in read("m.txt").notes[1]
    assert read("m.txt", index=True).notes[1:] == []
    assert read("m.txt", qubits=2).values.labels == ("ZI", "IZ")
    assert "`XX`" in read(written("m.csv", ",P,a,b\n0,XX,1,2\n1,ZY,3,4")).notes[-1]
    assert read(written("h.txt", "{((1, 'Z'),): 3}")).values.labels == ("IZ",)
    assert entries(written("m.csv", "X(0),Y(1)\n1,2\n3,4")) == [[1, 2], [3, 4]]
    assert entries(written("m.csv", "name,re,im\na,1,2\nb,3,4")) == [[1, 2], [3, 4]]


def test_labels_of_one_letter_and_rs_header_are_still_read():
    assert_file_is("2 * I\n+ 3 * X\n- 1 * Z", [[1, 3], [3, 3]])
    assert_file_is("X1,X2\nZZ,2", np.diag([2, -2, -2, 2]))


def test_qubits_is_only_for_terms_that_name_them():
    assert "labels have 2 letters" in refusal(read, written("h.txt", "XI 1"), qubits=3)
    assert "does not apply to a table" in refusal(read, written("m.txt", "1 2"), qubits=3)
