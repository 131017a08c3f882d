"""Pictures, as grey levels in the file's own range.

Pillow is right about pictures of 8 bits. It stretches, truncates or byte-swaps the levels of many
others, so Netpbm files, TIFF files and 16-bit colour each have a reader here.
"""

from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.pictures import netpbm, pillow, tiff
from qsvtc.frontend.readers.pictures.levels import resized
from qsvtc.frontend.readers.reading import Options, Reading


def read(file: File, options: Options) -> Reading:
    mark = file.head(2)
    if mark in netpbm.MARKS:
        levels, remarks = netpbm.read(file, options)
    elif mark in tiff.MARKS:
        levels, remarks = tiff.read(file, options)
    else:
        levels, remarks = pillow.read(file, options)
    if options.size and options.size != levels.shape:
        remarks.append(f"resized from {levels.shape[0]}×{levels.shape[1]}")
        levels = resized(levels, options.size)
    return levels, remarks
