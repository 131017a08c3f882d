"""What Pillow decodes. The samples of a 16-bit picture are kept whole."""

from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.pictures import levels
from qsvtc.frontend.readers.reading import Options, Reading

ORIENTATION = 274
_FORMATS = ("PNG", "JPEG", "TIFF", "BMP", "GIF", "WEBP", "PPM")
_PNG_DEPTH_BYTE = 24
_DEEP_COLOUR = ("RGB;16", "RGBA;16", "RGBX;16")
_DEEP_GREY_AND_ALPHA = "LA;16B"
_UNSWAPPED = {"I;16BS": "I;16NS", "I;32BS": "I;32NS", "F;32BF": "F;32NF"}
"""libtiff hands over samples in this machine's byte order, and Pillow would swap these again."""


def read(file: File, options: Options) -> Reading:
    picture = opened(file)
    # A camera's JPEG may carry previews as further frames; the first is the photograph.
    frames = 1 if picture.format == "MPO" else getattr(picture, "n_frames", 1)
    frame = levels.chosen_frame(frames, options)
    picture.seek(frame)
    levels.check_pixels(picture.height, picture.width, options)
    if picture.format != "PNG":
        return shallow(picture)
    depth = file.head(_PNG_DEPTH_BYTE + 1)[-1]
    picture = opened(file, frame)
    if depth == 16:
        return _deep_png(file, picture, frame)
    return shallow(picture, depth)


def opened(file: File, frame: int = 0) -> Any:
    """Given a name in place of a stream, Pillow maps the file and garbles a rotated TIFF."""
    from PIL import Image, UnidentifiedImageError

    file.stream.seek(0)
    try:
        picture = Image.open(file.stream, formats=_FORMATS)
    except Image.DecompressionBombError:
        raise levels.too_many_pixels() from None
    except UnidentifiedImageError:
        raise QsvtcError("it is not a picture that can be read", levels.OTHER_KINDS) from None
    picture.seek(frame)
    return picture


def shallow(picture: Any, depth: int = 8) -> Reading:
    """A picture of up to 8 bits, as levels from 0 to 255; or one of floats, as it is."""
    from PIL import Image, ImageOps

    remarks = _orientation_remarks(picture)
    picture = ImageOps.exif_transpose(picture)
    if picture.mode == "F":
        return np.asarray(picture), remarks
    if picture.mode == "L" and depth < 8:
        remarks.append(f"{depth}-bit levels stretched to reach 255")
        # Pillow stretches the levels, but not the one that is marked as transparent.
        largest = 2**depth - 1
        if 0 < picture.info.get("transparency", 0) <= largest:
            picture.info["transparency"] *= levels.WHITE_AT_8_BITS // largest
    is_colour = picture.mode not in ("1", "L", "LA")
    if picture.has_transparency_data:
        picture = picture.convert("RGBA")
        if np.asarray(picture.getchannel("A")).min() < levels.WHITE_AT_8_BITS:
            remarks.append(levels.LAID_ON_WHITE)
            picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture)
    if is_colour:
        remarks.append(levels.MADE_GREY)
    return np.asarray(picture.convert("L")), remarks


def deep_samples(file: File, frame: int) -> Array:
    """The upright samples of a picture of more than 8 bits, with its bands on the last axis.

    Of 16-bit colour, Pillow keeps one byte of each sample. Decoding the picture once in each byte
    order gives both.
    """
    picture = opened(file, frame)
    layout = _layout(picture.tile[0])
    if layout == _DEEP_GREY_AND_ALPHA:
        return _decoded(picture, "RGBA").view(">u2")
    if not layout.startswith(_DEEP_COLOUR):
        if not picture.mode.startswith(("I", "F")):
            raise QsvtcError("its kind of samples cannot be read", levels.OTHER_KINDS)
        is_native = picture.tile[0].codec_name == "libtiff"
        return _decoded(picture, _UNSWAPPED.get(layout) if is_native else None)[..., None]
    bands, order = layout[:-1], layout[-1]
    if order == "N":
        order = "L" if np.little_endian else "B"
    high = _decoded(picture, None)
    low = _decoded(opened(file, frame), bands + ("L" if order == "B" else "B"))
    return np.asarray(high.astype(np.uint16) << 8 | low)


def _deep_png(file: File, picture: Any, frame: int) -> Reading:
    if frame:
        raise QsvtcError("the later frames of a 16-bit animation cannot be read", "save one alone")
    samples, white = deep_samples(file, frame), levels.WHITE_AT_16_BITS
    if (clear := picture.info.get("transparency")) is not None:
        alpha = np.where((samples == clear).all(axis=-1), 0, white).astype(np.uint16)
        samples = np.dstack([samples, alpha])
    values, remarks = levels.grey(samples, white)
    return values, [*_orientation_remarks(picture), "16-bit levels kept", *remarks]


def _orientation_remarks(picture: Any) -> list[str]:
    return levels.orientation_remarks(picture.getexif().get(ORIENTATION, 1))


def _layout(tile: Any) -> str:
    """Pillow's "raw mode", which names the order of the bands and bytes in the file."""
    return str(tile.args if isinstance(tile.args, str) else tile.args[0])


def _decoded(picture: Any, layout: str | None) -> Array:
    """The picture's pixels, decoded as if they had another `layout` if one is given."""
    from PIL import ImageOps

    if layout is not None:
        picture.tile = [
            tile._replace(args=layout if isinstance(tile.args, str) else (layout, *tile.args[1:]))
            for tile in picture.tile
        ]
    return np.array(ImageOps.exif_transpose(picture))
