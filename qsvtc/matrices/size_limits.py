"""How large a matrix may be written out."""

import math

from qsvtc.diagnostics import QsvtcError

CIRCUIT_SIDE = 1024
"""A circuit is built for a table with as many entries as a square of this side."""
ESTIMATE_SIDE = 4096
"""No table has more entries than a square of this side."""
LONGEST_SIDE = 65_536
"""The longest side of a tall or a wide table."""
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
    """A table is past its limit. Whoever knows where it came from may add to the hint."""


def fits(shape: tuple[int, ...], limit: int) -> bool:
    """Whether a table has no more entries than a square of the side `limit`."""
    return max(shape) <= max(limit, LONGEST_SIDE) and math.prod(shape) <= limit**2


def check_shape(shape: tuple[int, ...], limit: int = ESTIMATE_SIDE) -> None:
    """Refuse a matrix that is empty or does not fit, before it is allocated."""
    size = "×".join(f"{side:,}" if side < 1e15 else f"{side:.0e}" for side in shape)
    if min(shape) < 1:
        raise QsvtcError(f"the matrix is empty ({size})", "it needs at least one row and column")
    if fits(shape, limit):
        return
    longest = max(limit, LONGEST_SIDE)
    passed = f"{longest:,} a side"
    if max(shape) <= longest:
        passed = f"{limit**2:,} entries, as in {limit:,}×{limit:,}"
    hint = "keep a smaller part of it or, if it is mostly zeros, give it as a sparse matrix"
    if fits(shape, ESTIMATE_SIDE):
        rows, cols = shape
        short = min(rows, cols, limit)
        rows, cols = (limit**2 // short, short) if rows > cols else (short, limit**2 // short)
        hint = (
            f"`estimate` and `sweep` take up to {ESTIMATE_SIDE**2:,} entries; for a circuit, take "
            f"a part of it, as in `M[0:{rows}, 0:{cols}]`"
        )
    raise TooLargeError(f"the matrix is {size}, past the limit of {passed}", hint)
