"""PGM and PPM files, whose levels run from 0 to a maximum that the header states."""

import re

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.pictures import levels
from qsvtc.frontend.readers.reading import MAX_BYTES, Options, Reading
from qsvtc.frontend.text import check_size

_PLAIN, _COLOUR = (b"P2", b"P3"), (b"P3", b"P6")
MARKS = (b"P2", b"P3", b"P5", b"P6")
_COMMENT = rb"#[^\r\n]*+"
_HEADER = re.compile(rb"P\d" + rb"(?:\s|%b)++(\d{1,10})" % _COMMENT * 3 + rb"(?:%b)?\s" % _COMMENT)
_SAVE_AGAIN = "save it again, with one picture to a file"


def read(file: File, options: Options) -> Reading:
    check_size(file.size, file.name, MAX_BYTES)
    data = file.stream.read()
    header = _HEADER.match(data)
    if header is None or not 0 < int(header[3]) <= levels.WHITE_AT_16_BITS:
        cause = "its header must give a width, a height and a largest level from 1 to 65,535"
        raise QsvtcError(cause, _SAVE_AGAIN)
    width, height, white = map(int, header.groups())
    levels.chosen_frame(1, options)
    levels.check_pixels(height, width, options)
    mark, body = data[:2], data[header.end() :]
    count = height * width * (3 if mark in _COLOUR else 1)
    if mark in _PLAIN:
        samples = _plain(body, count)
    else:
        samples = _raw(body, count, white, after_return=header[0].endswith(b"\r"))
    if samples.max() > white:
        cause = f"it has the level {int(samples.max()):,}, above its stated largest of {white:,}"
        raise QsvtcError(cause, "correct the header")
    samples = samples.reshape(height, width, -1)
    if mark in _COLOUR and white == levels.WHITE_AT_8_BITS:
        from PIL import Image

        # Pillow rounds its grey to whole levels, as for every other colour picture of 8 bits.
        picture = Image.fromarray(samples.astype(np.uint8)).convert("L")
        return np.asarray(picture), [levels.MADE_GREY]
    values, remarks = levels.grey(samples, white)
    if white != levels.WHITE_AT_8_BITS:
        remarks.insert(0, f"levels from 0 to {white:,} kept")
    return values, remarks


def _plain(body: bytes, count: int) -> Array:
    text = re.sub(_COMMENT, b"", body)
    if re.search(rb"[^\d\s]", text):
        raise QsvtcError("its levels are not all whole numbers from 0", _SAVE_AGAIN)
    samples = np.fromstring(text, float, sep=" ") if text.strip() else np.zeros(0)
    if len(samples) != count:
        cause = f"its header declares {count:,} levels, but it has {len(samples):,}"
        raise QsvtcError(cause, _SAVE_AGAIN)
    return samples


def _raw(body: bytes, count: int, white: int, after_return: bool) -> Array:
    kind = np.dtype("u1" if white <= levels.WHITE_AT_8_BITS else ">u2")
    size = count * kind.itemsize
    if after_return and body.startswith(b"\n") and len(body) > size:
        # The header ends with the two bytes of a Windows line end.
        body = body[1:]
    if len(body) < size or body[size:].strip():
        cause = f"its header declares {size:,} bytes of levels, but it has {len(body):,}"
        raise QsvtcError(cause, _SAVE_AGAIN)
    return np.frombuffer(body, kind, count)
