"""Pictures whose levels Pillow alone would stretch, truncate or byte-swap."""

import struct
import zlib

import numpy as np
import pytest
import tifffile
from PIL import Image

import qsvtc
from reading import entries, read, written
from support import refusal

pytestmark = pytest.mark.usefixtures("folder")
LUMA = np.array([0.299, 0.587, 0.114])


def samples(white, bands):
    return np.random.default_rng(5).integers(0, white, (3, 4, bands), endpoint=True)


def on_white(pixels, white):
    """The grey levels that the manual promises."""
    levels = pixels[..., :3] @ LUMA if pixels.shape[-1] > 2 else pixels[..., 0] * 1.0
    opacity = pixels[..., -1] / white if pixels.shape[-1] in (2, 4) else 1
    return levels * opacity + white * (1 - opacity)


def png(pixels, depth, transparent=None):
    def chunk(name, data):
        return (
            struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))
        )

    height, width, bands = pixels.shape
    bits = (pixels[..., None] >> np.arange(depth)[::-1] & 1).reshape(height, -1)
    rows = b"".join(b"\0" + np.packbits(row).tobytes() for row in bits)
    head = struct.pack(">IIBBBBB", width, height, depth, {1: 0, 2: 4, 3: 2, 4: 6}[bands], 0, 0, 0)
    chunks = [chunk(b"IHDR", head), chunk(b"IDAT", zlib.compress(rows)), chunk(b"IEND", b"")]
    if transparent is not None:
        chunks.insert(1, chunk(b"tRNS", transparent.astype(">u2").tobytes()))
    return written("m.png", b"\x89PNG\r\n\x1a\n" + b"".join(chunks))


@pytest.mark.parametrize(("depth", "bands"), [(1, 1), (2, 1), (4, 1), (8, 1), (16, 1), (16, 3)])
def test_png_depths_with_a_transparent_colour(depth, bands):
    white = 2**depth - 1
    pixels, scale = samples(white, bands), max(255 / white, 1)
    np.testing.assert_allclose(entries(png(pixels, depth)), on_white(pixels, white) * scale)
    for clear in pixels[0]:
        wanted = np.where((pixels == clear).all(-1), white, on_white(pixels, white)) * scale
        np.testing.assert_allclose(entries(png(pixels, depth, clear)), wanted)


@pytest.mark.parametrize("bands", [2, 3, 4])
def test_sixteen_bits_of_colour_and_alpha(bands):
    pixels = samples(65535, bands).astype(np.uint16)
    np.testing.assert_allclose(entries(png(pixels.astype(int), 16)), on_white(pixels, 65535))
    kind = {"photometric": "rgb" if bands > 2 else "minisblack", "extrasamples": [2] * (bands != 3)}
    for order, stored in (("contig", pixels), ("separate", np.moveaxis(pixels, -1, 0))):
        tifffile.imwrite("m.tif", stored, planarconfig=order, **kind)
        np.testing.assert_allclose(entries("m.tif"), on_white(pixels, 65535))


@pytest.mark.parametrize("white", [1, 15, 100, 255, 256, 1023, 65535])
@pytest.mark.parametrize(("plain", "raw", "bands"), [("P2", "P5", 1), ("P3", "P6", 3)])
def test_netpbm_levels_are_the_files_own(plain, raw, bands, white):
    pixels = samples(white, bands)
    wanted = on_white(pixels, white).round(0 if white == 255 else 9)
    text = " ".join(map(str, pixels.ravel()))
    data = pixels.astype(">u2" if white > 255 else "u1").tobytes()
    for content in (
        f"{plain}\n# made by hand\n4 3\n{white}\n{text} # end\n",
        f"{raw} 4 3 {white}\n".encode() + data,
        f"{raw}\r\n4 3\r\n{white}\r\n".encode() + data,
    ):
        np.testing.assert_allclose(entries(written("m.pnm", content)), wanted)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("P2 2 1 9 3 10", "above its stated largest"),
        ("P2 2 1 9 3", "declares 2 levels"),
        ("P2 2 1 9 3 -1", "whole numbers"),
        ("P5 2 1 255 a", "declares 2 bytes"),
        ("P5 1 1 255 aP5 1 1 255 b", "one picture to a file"),
        ("P5 2 1 0 ab", "largest level"),
        ("P5 99999 99999 255 ab", "limit"),
    ],
)
def test_damaged_netpbm_files(content, message):
    assert message in refusal(read, written("m.pgm", content))


def test_a_bitmap_has_black_at_zero():
    assert entries(written("m.pbm", "P1 2 1 1 0")) == [[0, 255]]


@pytest.mark.parametrize("kind", ["u1", "u2", "u4", "i1", "i2", "i4", "f2", "f4", "f8", "c8"])
def test_tiff_samples_in_either_byte_order(kind):
    low, high = (np.iinfo(kind).min, np.iinfo(kind).max) if kind[0] in "ui" else (-0.1, 7e3)
    matrix = np.array([[low, 1, 2], [100, 3, high]], kind)
    for order in "<>":
        for compression in (None, "zlib"):
            tifffile.imwrite("m.tif", matrix, byteorder=order, compression=compression)
            assert entries("m.tif") == matrix.tolist()
    tifffile.imwrite("m.tif", matrix, photometric="miniswhite")
    if kind[0] == "u":
        assert entries("m.tif") == (high - matrix).tolist()
    else:
        assert ".npy" in refusal(read, "m.tif")


def lzw_tiff(pixels, order):
    """tifffile cannot write LZW alone, so the strip is replaced by codes for single bytes."""
    stored = pixels.astype(pixels.dtype.newbyteorder(order)).tobytes()
    codes = np.array([256, *stored, 257])
    strip = np.packbits((codes[:, None] >> np.arange(9)[::-1] & 1).ravel()).tobytes()
    kind = "rgb" if pixels.ndim == 3 else "minisblack"
    tifffile.imwrite("m.tif", pixels, byteorder=order, photometric=kind)
    with open("m.tif", "ab") as file:
        offset = file.tell()
        file.write(strip)
    with tifffile.TiffFile("m.tif", mode="r+") as document:
        for tag, value in (
            ("Compression", 5),
            ("StripOffsets", offset),
            ("StripByteCounts", len(strip)),
        ):
            document.pages[0].tags[tag].overwrite(value)
    return "m.tif"


@pytest.mark.parametrize("order", "<>")
def test_lzw_needs_no_further_package(order):
    pixels = samples(65535, 3).astype(np.uint16)
    np.testing.assert_allclose(entries(lzw_tiff(pixels, order)), on_white(pixels, 65535))
    for kind in ("u2", "i2", "i4", "f4"):
        matrix = (pixels[..., 0].astype(int) - 30000).astype(kind)
        assert entries(lzw_tiff(matrix, order)) == matrix.tolist()
    try:
        assert entries(lzw_tiff(LUMA[None], order)) == [LUMA.tolist()]
    except qsvtc.QsvtcError as error:
        assert "imagecodecs" in error.hint


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_deep_tiff_is_rotated_as_pillow_rotates_a_shallow_one(orientation):
    for kind in ("u1", "f8"):
        matrix = samples(255, 1)[..., 0].astype(kind)
        tifffile.imwrite(f"{kind}.tif", matrix, extratags=[(274, 3, 1, orientation)])
    assert entries("f8.tif") == entries("u1.tif")


def test_tiff_frames_planes_and_missing_pixels():
    stack = samples(999, 2).astype(np.int16).T
    tifffile.imwrite("m.tif", stack, photometric="minisblack")
    assert "2 frames" in refusal(read, "m.tif") and entries("m.tif", name="2") == stack[1].tolist()
    tifffile.imwrite("m.tif", stack, photometric="minisblack", planarconfig="separate")
    assert "2 planes" in refusal(read, "m.tif")
    with tifffile.TiffWriter("m.tif") as writer:
        writer.write(stack[0], extratags=[(42113, "s", 0, str(stack[0, 0, 0]))])
        writer.write(stack[0, ::2, ::2], subfiletype=1)
    loaded = read("m.tif", size=(1, 1))
    assert loaded.values == pytest.approx(stack[0].mean()) and "missing" in loaded.notes[1]


def test_eight_bit_colour_is_the_same_in_every_format():
    picture = Image.fromarray(samples(255, 3).astype(np.uint8))
    for suffix in ("png", "tif", "bmp", "ppm"):
        picture.save(f"m.{suffix}")
        assert entries(f"m.{suffix}") == np.asarray(picture.convert("L")).tolist()
