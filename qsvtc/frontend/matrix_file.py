"""A matrix in place of a problem file, with the threshold and `load`'s options given beside it."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal, DecimalException
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend import readers
from qsvtc.frontend.frames import read_object
from qsvtc.frontend.load_options import Flags, as_arguments, options_from, respelled
from qsvtc.frontend.loader import MissingSettingError, build_problem
from qsvtc.frontend.readers.reading import FILL_IN, SET_MISSING, refuse_others
from qsvtc.frontend.text import quoted, read_text
from qsvtc.matrices.size_limits import TooLargeError
from qsvtc.problem import Problem

_SETS_MATRIX = re.compile(r"^[ \t]*matrix[ \t]*=", re.MULTILINE | re.IGNORECASE)
_SETS_ANYTHING = re.compile(r"^[ \t]*(let[ \t]+)?[^\W\d]\w*[ \t]*=", re.MULTILINE)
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
    """`tau=5%` means on the command line what `--tau 5%` does, and `precision=5%` is 0.05."""
    if names_set([override], {}) == {"tau"} and "=" in override and override.endswith("%"):
        return f"tau = {threshold(override.split('=', 1)[1])}"
    if names_set([override], {}) == {"precision"} and "=" in override and override.endswith("%"):
        return f"precision = {fraction_of(override.split('=', 1)[1])!r}"
    return override


def stated_options(size: Any, load: Any) -> Mapping[str, Any]:
    """The options of `load` from the keywords `size` and `load`, or from their flags."""
    if not isinstance(load, Mapping | None):
        raise QsvtcError(f"`load` is {brief(load)}", 'give a dictionary, like {"form": "entries"}')
    options = Flags(load) if isinstance(load, Flags) else dict(load or {})
    if size is not None:
        sides = list(size) if isinstance(size, list | tuple) else []
        if len(sides) != 2 or not all(isinstance(n, Integral) and int(n) > 0 for n in sides):
            raise QsvtcError(
                f"the size is {brief(size)}", "give two whole numbers, rows and columns"
            )
        if "size" in options:
            raise QsvtcError("the size is given twice", "remove one")
        options["size"] = sides
    return options


def refuse_options(options: Mapping[str, Any]) -> None:
    """For a problem, which says itself how its files are read."""
    if "size" in options:
        raise QsvtcError(
            "a size applies only to a picture file that is given in place of a problem",
            'in a problem file, write `load("photo.png", size = [64, 64])`',
        )
    if options:
        raise QsvtcError(
            "options of `load` apply only to a matrix that is given in place of a problem",
            f'in a problem file, write `load("data.csv"{as_arguments(options_from(options))})`',
        )


def read(path: Path, options: Mapping[str, Any]) -> readers.Loaded:
    return _advised(lambda checked: readers.read_file(path, checked), options)


def read_held(value: Any, options: Mapping[str, Any]) -> readers.Loaded:
    """A Python object. One that needs no reading is passed on as it is."""

    def reading(checked: readers.Options) -> readers.Loaded:
        if loaded := read_object(value, checked):
            return loaded
        if checked.size:
            refuse_options(options)
        what = f"this {type(value).__name__}"
        refuse_others(checked, ["missing"] if isinstance(value, np.ndarray) else [], what)
        if checked.missing is None:
            return readers.Loaded(value, [])
        entries = np.ma.filled(value, checked.missing)
        return readers.checked_reading((entries, []), "the array", checked.missing)

    return _advised(reading, options)


def _advised(
    reading: Callable[[readers.Options], readers.Loaded], options: Mapping[str, Any]
) -> readers.Loaded:
    """Read, and word each hint for the way in which the options were given."""
    as_flags = isinstance(options, Flags)
    try:
        loaded = reading(options_from(options))
    except QsvtcError as error:
        if error.hint == FILL_IN and error.cause.endswith("is empty"):
            error.hint = SET_MISSING
        error.hint = _RESIZE if error.hint == readers.RESIZE else respelled(error.hint, as_flags)
        raise
    return replace(loaded, notes=[respelled(note, as_flags) for note in loaded.notes])


def problem_of(
    path: Path,
    options: Mapping[str, Any],
    side: int,
    overrides: Sequence[str],
    given: Mapping[str, Any],
) -> Problem:
    if "matrix" in names_set(overrides, given):
        raise QsvtcError(f"{quoted(path)} is already the matrix", "do not set `matrix` as well")
    loaded = read(path, options)
    try:
        problem = build_problem(None, None, side, overrides, {**given, "matrix": loaded.values})
    except MissingSettingError:
        hint = "add --tau 0.5, or another number in the matrix's own units; in Python, tau=0.5"
        if isinstance(loaded.values, np.ndarray):  # Other kinds may have no known σ₁.
            hint = (
                "add --tau 5% for a fraction of the largest singular value, or a number such as "
                '--tau 0.5; in Python, tau="5%"'
            )
        raise QsvtcError(f"{quoted(path)} holds a matrix, but no threshold", hint) from None
    except QsvtcError as error:
        readers.offer_resizing(error, [path])
        if error.hint == readers.RESIZE:
            error.hint = _RESIZE
        elif isinstance(error, TooLargeError):
            arguments = f'"{brief(path.name, 120)}"{as_arguments(options_from(options))}'
            error.hint += f", in a problem file with `let M = load({arguments})`"
            error.hint += "".join(f"; {note}" for note in loaded.notes if "look like ids" in note)
        raise
    return described(replace(problem, inputs=(path, *problem.inputs)), loaded)


def described(problem: Problem, loaded: readers.Loaded) -> Problem:
    """A problem whose matrix is the `loaded` one, with its notes and labels."""
    return replace(problem, notes=(*loaded.notes, *problem.notes), labels=loaded.labels)
