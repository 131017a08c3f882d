"""A matrix file in place of a problem file, with the threshold given beside it."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal, DecimalException
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend import readers
from qsvtc.frontend.loader import build_problem
from qsvtc.frontend.text import quoted, read_text
from qsvtc.matrices.size_limits import TooLargeError, check_shape
from qsvtc.problem import Problem

_SETS_MATRIX = re.compile(r"^[ \t]*matrix[ \t]*=", re.MULTILINE | re.IGNORECASE)
_SETS_ANYTHING = re.compile(r"^[ \t]*(let[ \t]+)?[^\W\d]\w*[ \t]*=", re.MULTILINE)
_NAMES_AN_OPTION = re.compile(r"`(load|name|header|index|delimiter|decimal|skip_rows)\b")
_RESIZE = "shrink the picture: add --size 256 256, or another size; in Python, `size=(256, 256)`"


def holds_matrix(path: Path, overridden: bool = False) -> bool:
    """Whether a file is a matrix and not a problem.

    The extension decides, unless a problem was saved under one such as .txt. Under an unknown
    extension, a file with no setting is a matrix. If `matrix` is `overridden`, a problem file need
    not set it.
    """
    known = readers.is_matrix_file(path)
    if not known and (overridden or path.suffix.lower() in (".svt", ".qasm")):
        return False
    if not os.path.isfile(path):
        return known and not os.path.exists(path)
    try:
        text = read_text(path).text
    except QsvtcError:
        return True
    return not (_SETS_MATRIX if known and not overridden else _SETS_ANYTHING).search(text)


def names_set(overrides: Sequence[str], given: Mapping[str, Any]) -> set[str]:
    names = [text.split("=")[0].strip() for text in overrides]
    names += [name for name, value in given.items() if value is not None]
    return {"tau" if name == "τ" else name.lower() for name in names}


def fraction_of(percentage: str) -> float:
    """0.07 for "7%", to the last digit, which 7 / 100 in floating point need not be."""
    try:
        fraction = Decimal(percentage.strip().removesuffix("%")) / 100
        if fraction.is_finite():
            return float(fraction)
    except DecimalException:
        pass
    raise QsvtcError(f"`{brief(percentage)}` is not a percentage", "write a number and %, as in 5%")


def threshold(tau: Any) -> Any:
    """A percentage as the expression that it stands for, and anything else as it is."""
    if isinstance(tau, str) and tau.rstrip().endswith("%"):
        return f"{fraction_of(tau)!r} * sigma(1)"
    return tau


def with_threshold(override: str) -> str:
    """`tau=5%` means on the command line what `--tau 5%` does."""
    if names_set([override], {}) == {"tau"} and "=" in override and override.endswith("%"):
        return f"tau = {threshold(override.split('=', 1)[1])}"
    return override


def read(path: Path, size: Any) -> readers.Loaded:
    """Read a matrix file. `size` is the only option here; the others need a problem file."""
    if size is not None:
        sides = list(size) if isinstance(size, list | tuple) else []
        if len(sides) != 2 or not all(isinstance(n, Integral) and int(n) > 0 for n in sides):
            raise QsvtcError(
                f"the size is {brief(size)}", "give two whole numbers, rows and columns"
            )
        size = int(sides[0]), int(sides[1])
        check_shape(size)
    try:
        return readers.read_file(path, readers.Options(size=size))
    except QsvtcError as error:
        if error.hint == readers.RESIZE:
            error.hint = _RESIZE
        elif _NAMES_AN_OPTION.search(error.hint):
            error.hint += "; for that, write a problem file with `matrix = load(...)`"
        raise


def problem_of(
    path: Path, size: Any, side: int, overrides: Sequence[str], given: Mapping[str, Any]
) -> Problem:
    names = names_set(overrides, given)
    if "matrix" in names:
        raise QsvtcError(f"{quoted(path)} is already the matrix", "do not set `matrix` as well")
    loaded = read(path, size)
    if "tau" not in names:
        hint = "add --tau 0.5, or another number in the matrix's own units; in Python, tau=0.5"
        if isinstance(loaded.values, np.ndarray):  # Other kinds may have no known σ₁.
            hint = (
                "add --tau 5% for a fraction of the largest singular value, or a number such as "
                '--tau 0.5; in Python, tau="5%"'
            )
        raise QsvtcError(f"{quoted(path)} holds a matrix, but no threshold", hint)
    try:
        problem = build_problem(None, None, side, overrides, {**given, "matrix": loaded.values})
    except QsvtcError as error:
        readers.offer_resizing(error, [path])
        if error.hint == readers.RESIZE:
            error.hint = _RESIZE
        elif isinstance(error, TooLargeError):
            error.hint += f', in a problem file with `let M = load("{brief(path.name, 120)}")`'
        raise
    return replace(problem, inputs=(path, *problem.inputs), notes=(*loaded.notes, *problem.notes))
