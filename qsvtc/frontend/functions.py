"""The functions of the language. Each one's Python signature is its signature in a problem file."""

import cmath
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, brief, suggest
from qsvtc.frontend import gate_functions, thresholds, values
from qsvtc.frontend.load_options import options_from
from qsvtc.frontend.loaded_files import Files
from qsvtc.frontend.operators import as_operand, as_value, stays_implicit
from qsvtc.frontend.readers import read_file
from qsvtc.frontend.values import (
    Value,
    as_matrix,
    as_numbers,
    as_real,
    as_whole,
    unrounded,
)
from qsvtc.matrices import algebra
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.pauli import PauliSum
from qsvtc.matrices.size_limits import CIRCUIT_SIDE, check_shape, fits
from qsvtc.matrices.sparse import Sparse

NAMES = (
    "sqrt",
    "exp",
    "log",
    "min",
    "max",
    "sigma",
    "transpose",
    "kron",
    "band",
    "identity",
    "laplacian",
    "diag",
    "random",
    "load",
    "pauli",
    *gate_functions.FUNCTIONS,
)


@dataclass
class Functions:
    """The functions, with what they need: the problem's files, and its `matrix` for `sigma`."""

    files: Files
    matrix: Callable[[], Matrix]

    def call(self, name: str, arguments: list[Value], keywords: dict[str, Value]) -> Value:
        if name not in NAMES:
            hint = suggest(name, NAMES, "the functions are")
            raise QsvtcError(f"there is no function `{brief(name)}`", hint)
        if name in gate_functions.FUNCTIONS:
            function = partial(gate_functions.FUNCTIONS[name], self.files)
        else:
            function = getattr(self, name)
        signature = inspect.signature(function)
        for keyword in keywords.keys() - signature.parameters.keys():
            hint = suggest(keyword, signature.parameters, "it takes")
            raise QsvtcError(f"`{name}` has no option `{brief(keyword)}`", hint)
        try:
            signature.bind(*arguments, **keywords)
        except TypeError as error:
            usage = f"write {name}({', '.join(signature.parameters)})"
            raise QsvtcError(f"`{name}`: {error}", usage) from None
        with np.errstate(all="ignore"):
            return values.finite(function(*arguments, **keywords))

    def sqrt(self, number: Value) -> complex:
        if not values.is_number(number):
            raise QsvtcError(f"`sqrt` cannot take {values.describe(number)}", "give it a number")
        return cmath.sqrt(number)

    def exp(self, number: Value) -> complex:
        if not values.is_number(number):
            raise QsvtcError(f"`exp` cannot take {values.describe(number)}", "give it a number")
        return complex(np.exp(number))

    def log(self, number: Value) -> complex:
        if not values.is_number(number) or not number:
            cause = f"`log` cannot take {values.describe(number)}"
            raise QsvtcError(cause, "give it a number other than 0")
        return cmath.log(number)

    def min(self, first: Value, *others: Value) -> float:
        return min(as_real(number, "an argument of `min`") for number in (first, *others))

    def max(self, first: Value, *others: Value) -> float:
        return max(as_real(number, "an argument of `max`") for number in (first, *others))

    def sigma(self, k: Value) -> float:
        index = as_whole(k, "the index of `sigma`", 1)
        return thresholds.sigma(self.matrix(), index, self.files.notes)

    def transpose(self, matrix: Value) -> Value:
        result = (
            as_value(algebra.transpose(matrix)) if stays_implicit(matrix) else as_matrix(matrix).T
        )
        labels = self.files.labels_of(matrix)
        return self.files.labelled(result, labels and labels.transposed())

    def kron(self, left: Value, right: Value) -> Value:
        if not stays_implicit(left, right):
            a, b = as_matrix(left), as_matrix(right)
            if fits((a.shape[0] * b.shape[0], a.shape[1] * b.shape[1]), CIRCUIT_SIDE):
                return np.kron(a, b)
        return as_value(algebra.kron(as_operand(left), as_operand(right)))

    def band(self, values: Value, offsets: Value, side: Value, periodic: Value = False) -> Matrix:
        return algebra.band(values, unrounded(offsets), unrounded(side), periodic)

    def identity(self, side: Value) -> Matrix:
        return algebra.identity(unrounded(side))

    def laplacian(self, sides: Value, periodic: Value = False) -> Matrix:
        return algebra.laplacian(unrounded(sides), periodic)

    def diag(self, entries: Value) -> Array:
        numbers = as_numbers(entries, "the argument of `diag`")
        check_shape((len(numbers), len(numbers)))
        return np.diag(numbers)

    def random(
        self, rows: Value, cols: Value, seed: Value = 1.0, singular_values: Value = None
    ) -> Array:
        shape = as_whole(rows, "`rows`", 1), as_whole(cols, "`cols`", 1)
        check_shape(shape)
        generator = np.random.default_rng(as_whole(seed, "`seed`", 0))
        if singular_values is None:
            return generator.normal(size=shape)
        sigma = as_numbers(singular_values, "`singular_values`")
        if len(sigma) > min(shape) or np.iscomplexobj(sigma) or sigma.min() < 0:
            raise QsvtcError(
                f"these `singular_values` do not fit a {shape[0]}×{shape[1]} matrix",
                f"give at most {min(shape)}, all real and none negative",
            )
        # A positive diagonal of R makes each Q unique, and so the same on every machine.
        factors = (np.linalg.qr(generator.normal(size=(side, len(sigma)))) for side in shape)
        left, right = (q * np.sign(np.diagonal(r)) for q, r in factors)
        return np.asarray(left * sigma @ right.T)

    def load(
        self,
        file: Value,
        size: Value = None,
        name: Value = None,
        header: Value = None,
        index: Value = None,
        delimiter: Value = None,
        decimal: Value = None,
        skip_rows: Value = None,
        form: Value = None,
        columns: Value = None,
        symmetric: Value = None,
        missing: Value = None,
        qubits: Value = None,
    ) -> Value:
        layout = {"header": header, "index": index, "decimal": decimal, "skip_rows": skip_rows}
        lists = {"form": form, "columns": columns, "symmetric": symmetric, "missing": missing}
        others = {"size": size, "name": name, "delimiter": delimiter, "qubits": qubits}
        loaded = read_file(self.files.path(file), options_from(layout | lists | others))
        self.files.notes += loaded.notes
        matrix = Sparse.of(loaded.values) if hasattr(loaded.values, "tocoo") else loaded.values
        return self.files.labelled(matrix, loaded.labels)

    def pauli(self, terms: Value) -> PauliSum:
        example = 'write pauli([["XI", 0.9], ["ZY", -0.5]])'
        if not isinstance(terms, list) or not terms:
            raise QsvtcError("`pauli` needs a list of terms", example)
        for number, term in enumerate(terms, 1):
            pair = isinstance(term, list) and len(term) == 2
            if not (pair and isinstance(term[0], str) and values.is_number(term[1])):
                raise QsvtcError(f"term {number} is not a label and a number", example)
        return PauliSum.of(terms)
