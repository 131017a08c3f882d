"""The functions of the language that read a matrix from a file of gates."""

from collections.abc import Callable, Mapping

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.files import Files
from qsvtc.frontend.values import Value, as_real, as_text
from qsvtc.matrices.base import Matrix
from qsvtc.matrices.oracle import Oracle


def oracle(files: Files, file: Value, prepare: Value, evolve: Value, sigma_max: Value) -> Oracle:
    from qsvtc.frontend.oracle import read_oracle

    bound = as_real(sigma_max, "`sigma_max`")
    if not 1e-100 < bound < 1e100:
        raise QsvtcError(f"`sigma_max` is {bound:g}", "it must lie between 1e-100 and 1e100")
    names = as_text(prepare, "`prepare`"), as_text(evolve, "`evolve`")
    return read_oracle(files.path(file), *names, bound, files.notes)


FUNCTIONS: Mapping[str, Callable[..., Matrix]] = {"oracle": oracle}
"""After `files`, each one's Python signature is its signature in a problem file."""
