"""Calls into other libraries that leave the program around us as it is.

Warning filters and the standard streams belong to every thread of that program, so they are never
changed to keep a library quiet.
"""

from collections.abc import Callable
from types import FunctionType
from typing import Any


def with_names(function: Any, **names: Any) -> Callable[..., Any]:
    """A private copy of a library's function, which sees `names` in place of its module's own."""
    if not isinstance(function, FunctionType):
        return function  # type: ignore[no-any-return]
    scope = function.__globals__ | names
    copy = FunctionType(function.__code__, scope, None, function.__defaults__, function.__closure__)
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


def is_failure(error: BaseException) -> bool:
    """Any error but a request to stop. A panic in a library's Rust is no `Exception`, and its
    class cannot be imported."""
    return isinstance(error, Exception) or type(error).__name__ == "PanicException"
