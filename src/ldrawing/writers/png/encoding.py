"""Paints and compresses the image in bands, on all cores, without ever holding all its pixels."""

from functools import partial
from struct import pack
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from zlib_ng import zlib_ng as zlib

from ldrawing.plumbing.workers import WorkerPool
from ldrawing.writers.png._raster import paint
from ldrawing.writers.png.display_list import DisplayList

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_RGBA, _UP_FILTER = 6, 2
_ZLIB_HEADER, _LAST_BLOCK = b"\x78\x01", b"\x03\x00"
_ADLER_MODULUS = 65521
_STRIP_PIXELS = 150_000
"""As many as stay in a processor's cache from painting to compression."""
_MIN_STRIP_ROWS = 8
_STRIPS_PER_BAND = 16
_THOROUGH, _QUICK = 6, 2
"""Levels of compression. The quick one takes half the time, for a file a third larger."""
_MAX_THOROUGH_PIXELS = 24_000_000


class _Band(NamedTuple):
    deflated: bytes
    size: int
    checksum: int
    """Like the size, of the data before compression."""


def encode(picture: DisplayList, width: int, height: int) -> bytes:
    strip_rows = max(_STRIP_PIXELS // width, _MIN_STRIP_ROWS)
    tops, pool = range(0, height, strip_rows * _STRIPS_PER_BAND), WorkerPool()
    level = _THOROUGH if width * height <= _MAX_THOROUGH_PIXELS else _QUICK

    def job(top: int) -> _Band:
        band = _band(picture, width, range(top, min(top + tops.step, height), strip_rows), level)
        pool.advance(1)
        return band

    pool.begin("Painting", len(tops))
    bands = pool.run([partial(job, top) for top in tops])
    pool.finish()
    return b"".join(
        [
            _SIGNATURE,
            _chunk(b"IHDR", pack(">2I5B", width, height, 8, _RGBA, 0, 0, 0)),
            _chunk(b"IDAT", _ZLIB_HEADER),
            *(_chunk(b"IDAT", band.deflated) for band in bands),
            _chunk(b"IDAT", _LAST_BLOCK + _checksum(bands)),
            _chunk(b"IEND", b""),
        ]
    )


def _band(picture: DisplayList, width: int, tops: range, level: int) -> _Band:
    """Each row is stored as its difference from the row above, in which vertical lines vanish."""
    reaching = (picture.items["top"] < tops.stop) & (picture.items["bottom"] > tops.start - 1)
    items = picture.items.take(np.flatnonzero(reaching))
    most_rows = min(tops.step, tops.stop - tops.start)
    pixels = np.empty((most_rows + 1, width), np.uint32)
    channels = pixels.view(np.uint8)
    filtered = np.full((most_rows, 1 + 4 * width), _UP_FILTER, np.uint8)
    compressor = zlib.compressobj(level, wbits=-15)
    parts, checksum = [], 1
    for top in tops:
        rows = min(most_rows, tops.stop - top)
        paint(items, picture.runs, picture.paper, pixels[: rows + 1], top - 1)
        if not picture.paper:
            _unpremultiply(channels[: rows + 1].reshape(-1, 4))
        if top == 0:
            pixels[0] = 0
        np.subtract(channels[1 : rows + 1], channels[:rows], out=filtered[:rows, 1:])
        data = filtered[:rows].data
        parts.append(compressor.compress(data))
        checksum = zlib.adler32(data, checksum)
    # This flush ends on a whole byte but leaves the stream open, so bands can be joined.
    parts.append(compressor.flush(zlib.Z_SYNC_FLUSH))
    return _Band(b"".join(parts), (tops.stop - tops.start) * filtered.shape[1], checksum)


def _unpremultiply(pixels: NDArray[np.uint8]) -> None:
    """Painting on nothing leaves each colour multiplied by its alpha, which in PNG it is not."""
    partly = np.flatnonzero((pixels[:, 3] > 0) & (pixels[:, 3] < 255))
    colors, alpha = np.hsplit(pixels[partly].astype(np.uint16), [3])
    pixels[partly, :3] = np.minimum((colors * 255 + alpha // 2) // alpha, 255)


def _checksum(bands: list[_Band]) -> bytes:
    """The Adler-32 of all the data (RFC 1950), from that of each band."""
    low, high = 1, 0
    for band in bands:
        high += (band.checksum >> 16) + band.size * (low - 1)
        low += (band.checksum & 0xFFFF) - 1
    return pack(">2H", high % _ADLER_MODULUS, low % _ADLER_MODULUS)


def _chunk(kind: bytes, data: bytes) -> bytes:
    return pack(">I", len(data)) + kind + data + pack(">I", zlib.crc32(data, zlib.crc32(kind)))
