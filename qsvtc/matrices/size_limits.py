"""How large a matrix may be written out."""

from qsvtc.diagnostics import QsvtcError

CIRCUIT_SIDE = 1024
"""The longest side of an explicit matrix for which a circuit is built."""
ESTIMATE_SIDE = 4096
"""The longest side of any explicit matrix."""
MAX_SIDE = 1 << 64
"""The longest side of a band, a sparse matrix or a Kronecker product."""
MAX_LEAVES = 2048
"""The most plain matrices in sums and products, counting every use. Each use has gates of its own,
and this many take up to half a minute to compile."""
MAX_DEPTH = 156
"""How deep sums and products may nest. Later stages take up to five calls on Python's stack for
each level, and must leave the caller some of the usual 1,000."""
MAX_MAGNITUDE = 1e300
"""The most that the sizes of a description's numbers may add up to, so that no scale overflows."""


class TooLargeError(QsvtcError):
    """A table has a side past its limit. Whoever knows where it came from may add to the hint."""


def check_shape(shape: tuple[int, ...], limit: int = ESTIMATE_SIDE) -> None:
    """Refuse a matrix that is empty or too large, before it is allocated."""
    size = "×".join(f"{side:,}" if side < 1e15 else f"{side:.0e}" for side in shape)
    if min(shape) < 1:
        raise QsvtcError(f"the matrix is empty ({size})", "it needs at least one row and column")
    if max(shape) > limit:
        hint = "keep a smaller part of it or, if it is mostly zeros, give it as a sparse matrix"
        if max(shape) <= ESTIMATE_SIDE:
            rows, cols = (min(side, limit) for side in (1, *shape)[-2:])
            hint = (
                f"`estimate` and `sweep` take sides up to {ESTIMATE_SIDE:,}; for a circuit, take a "
                f"part of it, as in `M[0:{rows}, 0:{cols}]`"
            )
        raise TooLargeError(f"the matrix is {size}, past the limit of {limit:,} a side", hint)
