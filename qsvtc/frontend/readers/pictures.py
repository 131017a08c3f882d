"""Pictures, as grey levels in the file's own range (0 to 255, or 0 to 65,535 at 16 bits)."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.base import Options, Reading, choose
from qsvtc.matrices.limits import check_shape

MAX_PIXELS = 100_000_000
_FORMATS = ("PNG", "JPEG", "TIFF", "BMP", "GIF", "WEBP", "PPM")
_ORIENTATION, _BITS, _PHOTOMETRIC, _SAMPLE_FORMAT = 274, 258, 262, 339
_OTHER_KINDS = "save it with 8 or 16 unsigned bits and black at 0, or save its numbers as .npy"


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
        raise QsvtcError("it is not a picture that Pillow can read", _OTHER_KINDS) from None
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
        _check_samples(getattr(opened, "tag_v2", {}))
        picture = ImageOps.exif_transpose(opened)
    if picture.mode.startswith(("I", "F")):
        remarks += ["16-bit levels kept"] * picture.mode.startswith("I;16")
        levels = np.array(picture)
        if isinstance(clear := picture.info.get("transparency"), int):
            remarks.append("transparent parts laid on white")
            levels[levels == clear] = 2**16 - 1
        if options.size is None:
            return levels, remarks
        picture = Image.fromarray(levels.astype(np.float32))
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


def _check_samples(tags: Mapping[int, Any]) -> None:
    """Refuse the kinds of TIFF whose levels Pillow gets wrong."""
    bits, kind = (int(np.ravel(tags.get(tag, 1))[0]) for tag in (_BITS, _SAMPLE_FORMAT))
    if (bits, kind) in ((32, 1), (8, 2)) or (bits > 8 and tags.get(_PHOTOMETRIC) == 0):
        raise QsvtcError("its kind of samples cannot be read", _OTHER_KINDS)
