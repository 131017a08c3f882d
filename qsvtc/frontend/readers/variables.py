"""Which of the variables in a MATLAB or Octave file is the matrix."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from qsvtc.frontend.readers.reading import WARNING, Reading, choose, some_names

_SUITESPARSE = "Problem.A"
"""The SuiteSparse collection keeps its matrix here, beside right-hand sides and coordinates."""


@dataclass(frozen=True)
class Variable:
    """An array of numbers, named as MATLAB would reach it: `A`, `data.A`, `runs(2).A`, `C{3}`."""

    name: str
    shape: tuple[int, ...]
    load: Callable[[], Any]
    is_unopened: bool = False
    """It is a struct or cell that could not be opened, and `load` raises the reason."""

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def is_matrix(self) -> bool:
        """Whether it is neither a single number nor a vector."""
        return self.size > max(self.shape)

    @property
    def depth(self) -> int:
        """0 for a variable of its own, 1 for a struct's field, and 2 for what a cell holds."""
        if "{" in self.name:
            return 2
        return 1 if "." in self.name or self.is_unopened else 0


def _is_within(name: str, container: str) -> bool:
    return name.startswith((f"{container}.", f"{container}(", f"{container}{{"))


def read_variable(variables: list[Variable], wanted: str | None) -> Reading:
    """The variable that is named, or else the only one that can be meant."""
    by_name = {variable.name: variable for variable in variables}
    if wanted is not None:
        for variable in variables:
            if variable.name == wanted or (
                variable.is_unopened and _is_within(wanted, variable.name)
            ):
                return variable.load(), []
        variables = [variable for variable in variables if _is_within(variable.name, wanted)]
        if not variables:
            choose(list(by_name), wanted, "array")
    name = choose([variable.name for variable in _likely(variables)], None, "array")
    others = [variable.name for variable in variables if variable.name != name]
    remarks = []
    if others:
        remarks.append(f"took {some_names([name])} and passed over {some_names(others)}")
    elif by_name[name].depth:
        remarks.append(f"took {some_names([name])}")
    if by_name[name].size == 1:
        remarks.append(
            f"{WARNING}{some_names([name])} is a single number; if the matrix is in a table or "
            "another object, save it as a plain array"
        )
    return by_name[name].load(), remarks


def _likely(variables: list[Variable]) -> list[Variable]:
    """The variables that could be the matrix. If there are several, the user must choose."""
    arrays = [variable for variable in variables if variable.size > 1]
    if not arrays:
        return [variable for variable in variables if variable.size] or variables
    if all(_is_within(variable.name, "Problem") for variable in arrays):
        arrays = [variable for variable in arrays if variable.name == _SUITESPARSE] or arrays
    depth = min(variable.depth for variable in arrays)
    outermost = [variable for variable in arrays if variable.depth == depth]
    hides_a_matrix = not outermost[0].is_matrix and any(other.is_matrix for other in arrays)
    return outermost if len(outermost) == 1 and not hides_a_matrix else arrays
