"""From a picture's samples to one grey level for each pixel."""

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.reading import Options, Reading, choose
from qsvtc.matrices.size_limits import check_shape

MAX_PIXELS = 100_000_000
WHITE_AT_8_BITS, WHITE_AT_16_BITS = 2**8 - 1, 2**16 - 1
MADE_GREY = "colour made grey"
LAID_ON_WHITE = "transparent parts laid on white"
OTHER_KINDS = "save it as a grey or RGB picture of 8 or 16 bits, or save its numbers as .npy"
_LUMA_THOUSANDTHS = (299, 587, 114)
"""The weights of red, green and blue in ITU-R 601, which Pillow uses too."""


def too_many_pixels() -> QsvtcError:
    return QsvtcError(f"it has more than the limit of {MAX_PIXELS:,} pixels", "shrink it first")


def check_pixels(height: int, width: int, options: Options) -> None:
    if options.size is None or min(height, width) < 1:
        check_shape((height, width))
    if height * width > MAX_PIXELS:
        raise too_many_pixels()


def orientation_remarks(orientation: int) -> list[str]:
    """The values from 2 to 8 of the EXIF tag rotate or mirror a picture."""
    return ["turned upright by its EXIF tag"] if 2 <= orientation <= 8 else []


def chosen_frame(count: int, options: Options) -> int:
    """The index of the frame that `name` numbers from 1."""
    return int(choose([str(index + 1) for index in range(count)], options.name, "frame")) - 1


def grey(samples: Array, white: float, premultiplied: bool = False) -> Reading:
    """The last axis of `samples` is grey, or red, green and blue; either may end with alpha."""
    remarks = []
    bands = np.moveaxis(samples, -1, 0)
    levels = bands[0]
    if len(bands) > 2:
        remarks.append(MADE_GREY)
        weighted = zip(_LUMA_THOUSANDTHS, bands[:3], strict=True)
        levels = sum(np.float64(weight) * band for weight, band in weighted) / 1000
    if len(bands) in (2, 4) and bands[-1].min() < white:
        remarks.append(LAID_ON_WHITE)
        opacity = bands[-1].astype(float) / white
        levels = (levels if premultiplied else levels * opacity) + white * (1 - opacity)
    return levels, remarks


def resized(levels: Array, size: tuple[int, int]) -> Array:
    """Averages of the levels, in single precision."""
    from PIL import Image

    if levels.dtype.kind == "c":
        return np.asarray(resized(levels.real, size) + 1j * resized(levels.imag, size))
    picture = Image.fromarray(levels.astype(np.float32))
    return np.asarray(picture.resize(size[::-1], Image.Resampling.BOX))
