"""Pictures, as grey levels in the file's own range (0 to 255, or 0 to 65,535 at 16 bits)."""

from pathlib import Path
from typing import BinaryIO

import numpy as np

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.base import Options, Reading, choose
from qsvtc.problem import check_shape

MAX_PIXELS = 100_000_000
_FORMATS = ("PNG", "JPEG", "TIFF", "BMP", "GIF", "WEBP", "PPM")
_ORIENTATION = 0x0112


def read(path: Path, options: Options) -> Reading:
    # Given a name, Pillow maps the file, and then garbles a TIFF that its tag turns.
    with path.open("rb") as stream:
        return _read(stream, options)


def _read(stream: BinaryIO, options: Options) -> Reading:
    from PIL import Image, ImageOps, UnidentifiedImageError

    too_large = QsvtcError(
        f"it has more than the limit of {MAX_PIXELS:,} pixels", "shrink it first"
    )
    try:
        opened = Image.open(stream, formats=_FORMATS)
    except Image.DecompressionBombError:
        raise too_large from None
    except UnidentifiedImageError:
        raise ValueError("it is not a picture") from None
    remarks = []
    with opened:
        # A camera's JPEG may carry previews as further frames; the first is the photograph.
        frames = 1 if opened.format == "MPO" else getattr(opened, "n_frames", 1)
        opened.seek(int(choose([str(i + 1) for i in range(frames)], options.name, "frame")) - 1)
        if options.size is None:
            check_shape((opened.height, opened.width))
        if opened.width * opened.height > MAX_PIXELS:
            raise too_large
        if opened.getexif().get(_ORIENTATION, 1) != 1:
            remarks.append("turned upright by its EXIF tag")
        picture = ImageOps.exif_transpose(opened)
    if picture.mode.startswith(("I", "F")):
        remarks += ["16-bit levels kept"] * picture.mode.startswith("I;16")
        picture = Image.fromarray(np.asarray(picture, np.float32))
    else:
        if picture.has_transparency_data:
            picture = picture.convert("RGBA")
            if np.asarray(picture.getchannel("A")).min() < 255:
                remarks.append("transparent parts laid on white")
                picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
        remarks += ["colour made grey"] * (picture.mode not in ("L", "1"))
        picture = picture.convert("L").convert("F")
    if options.size and options.size != (picture.height, picture.width):
        remarks.append(f"resized from {picture.height}×{picture.width}")
        picture = picture.resize(options.size[::-1], Image.Resampling.BOX)
    return np.asarray(picture), remarks
