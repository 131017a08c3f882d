"""A compiler for quantum singular value thresholding (Duan et al., arXiv:1711.08896)."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qsvtc import answers
    from qsvtc.api import (
        Decoded,
        compare,
        compile,
        decode,
        estimate,
        load,
        loads,
        predict,
        run,
        sweep,
        verify,
    )
    from qsvtc.builders import (
        band,
        block_encoding,
        identity,
        kron,
        laplacian,
        oracle,
        product,
        transpose,
    )
    from qsvtc.compilation import Compilation
    from qsvtc.diagnostics import QsvtcError
    from qsvtc.problem import Problem
    from qsvtc.summary.views import Verdict

__version__ = "0.3.0"
__all__ = [
    "Compilation",
    "Decoded",
    "Problem",
    "QsvtcError",
    "Verdict",
    "answers",
    "band",
    "block_encoding",
    "compare",
    "compile",
    "decode",
    "estimate",
    "identity",
    "kron",
    "laplacian",
    "load",
    "loads",
    "oracle",
    "predict",
    "product",
    "run",
    "sweep",
    "transpose",
    "verify",
]


def __getattr__(name: str) -> Any:
    """The public names load on first use, so that `qsvtc --help` does not wait for them."""
    if name == "answers":
        return importlib.import_module("qsvtc.answers")
    if name in __all__:
        for module in map(importlib.import_module, ("qsvtc.api", "qsvtc.builders")):
            if hasattr(module, name):
                return getattr(module, name)
    raise AttributeError(f"module 'qsvtc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
