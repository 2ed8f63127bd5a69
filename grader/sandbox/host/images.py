"""A figure comes from the student's process, so only its pixels are kept."""

import struct
import zlib

MAX_SIDE = 2000

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_SAMPLES = {0: 1, 2: 3, 3: 1, 6: 4}  # for each colour type


def checked_png(data: bytes) -> bytes | None:
    """The image with no text, metadata or trailing bytes; None unless it is a whole PNG of sane size."""
    try:
        chunks = _chunks(data)
        width, height, depth, colour, *methods = struct.unpack(">IIBBBBB", chunks[b"IHDR"])
        if not (0 < width <= MAX_SIDE and 0 < height <= MAX_SIDE) or depth != 8 or any(methods):
            return None
        size = height * (1 + width * _SAMPLES[colour])
        inflater = zlib.decompressobj()
        if (
            len(inflater.decompress(chunks[b"IDAT"], size + 1)) != size
            or not inflater.eof
            or inflater.unused_data
        ):
            return None
        kept = [b"IHDR", b"PLTE", b"IDAT"] if colour == 3 else [b"IHDR", b"IDAT"]
        return _SIGNATURE + b"".join(_chunk(name, chunks[name]) for name in kept) + _chunk(b"IEND", b"")
    except (KeyError, struct.error, zlib.error):
        return None


def _chunks(data: bytes) -> dict[bytes, bytes]:
    chunks: dict[bytes, bytes] = {}
    position = len(_SIGNATURE) if data.startswith(_SIGNATURE) else len(data)
    while position < len(data) and b"IEND" not in chunks:
        size, name = struct.unpack_from(">I4s", data, position)
        chunks[name] = chunks.get(name, b"") + data[position + 8 : position + 8 + size]
        position += size + 12
    return chunks


def _chunk(name: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + name + content + struct.pack(">I", zlib.crc32(name + content))
