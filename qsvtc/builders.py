"""The language's matrices, for Python. They support `+`, `-`, `*`, `/`, `@` and `.T`."""

from qsvtc.frontend.circuits import block_encoding, oracle
from qsvtc.matrices.algebra import band, identity, kron, laplacian, product, transpose

__all__ = [
    "band",
    "block_encoding",
    "identity",
    "kron",
    "laplacian",
    "oracle",
    "product",
    "transpose",
]
