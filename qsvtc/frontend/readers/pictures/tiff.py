"""TIFF files. Pillow reads most of those of up to 8 unsigned bits, and tifffile the others."""

from typing import Any

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.cells import number
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.pictures import levels, pillow
from qsvtc.frontend.readers.reading import WARNING, Options, Reading

MARKS = (b"II", b"MM")
_MIN_IS_WHITE, _MIN_IS_BLACK, _RGB = 0, 1, 2
_GREY = (_MIN_IS_WHITE, _MIN_IS_BLACK)
_UNSIGNED = 1
_PREMULTIPLIED_ALPHA, _ALPHA = 1, 2
_INTERLEAVED = 1
_NO_DATA_TAG = 42113
"""Maps made with GDAL name here the level that stands for a missing pixel."""


def read(file: File, options: Options) -> Reading:
    import tifffile

    with tifffile.TiffFile(file.stream, name="picture") as document:
        frame = _frame(document.pages, options)
        page: Any = document.pages[frame]
        levels.check_pixels(page.imagelength, page.imagewidth, options)
        _check_planes(page)
        if _is_shallow(page):
            depth = int(np.max(page.bitspersample))
            values, remarks = pillow.shallow(pillow.opened(file, frame), depth)
        else:
            values, remarks = _read_deep(file, page, frame)
        missing = number(str(page.tags.valueof(_NO_DATA_TAG, "")).strip(), ".")
        if missing is not None and (values == missing).any():
            remarks.append(
                f"{WARNING}the level {missing:g} marks missing pixels, but was read as a number"
            )
        return values, remarks


def _frame(pages: Any, options: Options) -> int:
    if not len(pages):
        raise QsvtcError("it holds no picture", "check that the file is whole")
    if options.name is None and len(pages) > 1:
        full_size = [index for index, page in enumerate(pages) if not page.is_reduced]
        if len(full_size) == 1:
            return full_size[0]
    return levels.chosen_frame(len(pages), options)


def _check_planes(page: Any) -> None:
    """Refuse a stack of planes that are not the colours and the alpha of one picture."""
    planes = page.imagedepth
    if page.photometric in _GREY:
        planes *= page.samplesperpixel - int(_alpha(page) is not None)
    if planes > 1:
        raise QsvtcError(f"it holds {planes} planes, and a matrix is one", "save one plane of it")
    if not all(page.databytecounts):
        raise QsvtcError("some of its pixels are not stored", "save it again, with every pixel")


def _alpha(page: Any) -> int | None:
    """The kind of the band after the colours, if that band is an alpha."""
    if not page.extrasamples:
        return _ALPHA if page.photometric == _RGB and page.samplesperpixel == 4 else None
    first = int(page.extrasamples[0])
    return first if first in (_PREMULTIPLIED_ALPHA, _ALPHA) else None


def _is_shallow(page: Any) -> bool:
    """Whether Pillow reads it correctly as a picture of up to 8 bits."""
    if page.sampleformat != _UNSIGNED or np.max(page.bitspersample) > 8:
        return False
    if page.bitspersample != 8 or page.photometric not in _GREY or _alpha(page) is None:
        return True
    # Pillow knows grey with alpha in only one arrangement, and misreads another.
    arrangement = page.photometric, page.planarconfig, _alpha(page)
    return arrangement == (_MIN_IS_BLACK, _INTERLEAVED, _ALPHA)


def _read_deep(file: File, page: Any, frame: int) -> Reading:
    is_unsigned = page.sampleformat == _UNSIGNED
    known = (_MIN_IS_BLACK, _RGB, _MIN_IS_WHITE) if is_unsigned else (_MIN_IS_BLACK, _RGB)
    if page.photometric not in known or page.dtype is None:
        # Signed and floating-point samples have no white to count down from.
        raise QsvtcError("its kind of samples cannot be read", levels.OTHER_KINDS)
    orientation = int(page.tags.valueof(pillow.ORIENTATION, 1))
    samples = _samples(file, page, frame, orientation)
    colours = 3 if page.photometric == _RGB else 1
    samples = samples[..., : colours + int(_alpha(page) is not None)]
    if is_unsigned:
        white = 2**page.bitspersample - 1
    else:
        white = np.iinfo(samples.dtype).max if samples.dtype.kind == "i" else 1
    remarks = levels.orientation_remarks(orientation)
    remarks.append(f"{page.bitspersample}-bit levels kept")
    if page.photometric == _MIN_IS_WHITE:
        remarks.append("inverted, so that black is 0")
        premultiplied = _alpha(page) == _PREMULTIPLIED_ALPHA
        samples[..., 0] = (samples[..., 1] if premultiplied else white) - samples[..., 0]
    values, more = levels.grey(samples, white, _alpha(page) == _PREMULTIPLIED_ALPHA)
    return values, remarks + more


def _samples(file: File, page: Any, frame: int, orientation: int) -> Array:
    """The upright samples, with the bands on the last axis."""
    if _has_codecs(page):
        apart, _, height, width, together = page.shaped
        planes = page.asarray(squeeze=False, maxworkers=1).reshape(apart, height, width, together)
        return _upright(np.moveaxis(planes, 0, 2).reshape(height, width, -1), orientation)
    if not _suits_pillow(page):
        raise QsvtcError(
            f"its {page.bitspersample}-bit samples are packed in a way that needs `imagecodecs`",
            "run `pip install imagecodecs`, or save it with Deflate or no compression",
        )
    # Pillow holds every whole number of 32 bits as signed.
    return pillow.deep_samples(file, frame).astype(page.dtype)


def _has_codecs(page: Any) -> bool:
    """Without the large `imagecodecs` package, tifffile lacks LZW among others."""
    try:
        next(page.segments(maxworkers=1))
    except (ValueError, NotImplementedError, ImportError, AttributeError) as error:
        if "imagecodecs" in str(error) or isinstance(error, ImportError):
            return False
        raise
    return True


def _suits_pillow(page: Any) -> bool:
    """Whether it is a kind above 8 bits that Pillow decodes correctly when it is compressed."""
    is_short = page.sampleformat == _UNSIGNED and page.bitspersample in (12, 16)
    if page.samplesperpixel > 1:
        is_plain = page.photometric == _RGB and _alpha(page) != _PREMULTIPLIED_ALPHA
        return bool(is_short and is_plain and page.planarconfig == _INTERLEAVED)
    is_little_endian = page.parent.byteorder == "<"
    if is_short:
        return bool(is_little_endian or page.photometric == _MIN_IS_BLACK)
    if page.dtype.name == "uint32":
        return bool(is_little_endian and page.photometric == _MIN_IS_BLACK)
    return page.dtype.name in ("int16", "int32", "float32")


def _upright(samples: Array, orientation: int) -> Array:
    """The tag's values from 5 to 8 store columns as rows; the corner then says what to mirror."""
    if orientation in (5, 6, 7, 8):
        samples = samples.swapaxes(0, 1)
    if orientation in (2, 3, 6, 7):
        samples = samples[:, ::-1]
    if orientation in (3, 4, 7, 8):
        samples = samples[::-1]
    return samples
