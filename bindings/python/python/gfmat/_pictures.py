"""Pictures for notebooks, as SVG. That of a lattice is the library's."""

import base64
import html
import struct
import zlib
from collections.abc import Sequence

from ._native import Matrix

_MOST_WRITTEN = 24
_MOST_PIXELS = 400
_LINE = 22
_LETTER = 8
_MOST_BOXES = 12


def _svg(width: int, height: int, parts: Sequence[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="monospace" font-size="13" '
        f'text-anchor="middle"><rect width="{width}" height="{height}" fill="white"/>'
        f"{''.join(parts)}</svg>"
    )


def _text(x: float, top: int, text: str) -> str:
    return f'<text x="{x}" y="{top + 15}">{html.escape(text)}</text>'


def _box(left: float, top: int, width: int, text: str, colour: str) -> str:
    shape = f'x="{left}" y="{top}" width="{width}" height="{_LINE}"'
    return f'<rect {shape} fill="{colour}" stroke="#ddd"/>' + _text(left + width / 2, top, text)


def _shade(label: int, q: int) -> int:
    """0 for zero, and otherwise from 1 to 255 as the label grows."""
    return label and 255 - 254 * (q - 1 - label) // max(q - 2, 1)


def _colour(shade: int) -> bytes:
    return bytes([190 - shade // 2, 220 - shade // 4, 245] if shade else [255, 255, 255])


def _png(a: Matrix) -> str:
    """One pixel for each entry, in base 64."""
    q = a.field.order
    lines = b"".join(bytes([0, *(_shade(label, q) for label in row)]) for row in a)
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", a.cols, a.rows, 8, 3, 0, 0, 0),
        b"PLTE" + b"".join(map(_colour, range(256))),
        b"IDAT" + zlib.compress(lines),
        b"IEND",
    ]
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return base64.b64encode(b"\x89PNG\r\n\x1a\n" + b"".join(framed)).decode()


def matrix(a: Matrix) -> str:
    """A small matrix shows its labels, and a large one their colours. Zero is white."""
    caption, size = f"{a.rows}x{a.cols} over {a.field!r}", max(a.shape)
    if size <= _MOST_WRITTEN or 0 in a.shape:
        rows, q = a.to_rows() if a.cols else [], a.field.order
        cell = max(_LINE, _LETTER * (len(str(max(map(max, rows), default=0))) + 1))
        width, height = cell * a.cols * bool(rows), _LINE * len(rows)
        parts = [
            _box(cell * j, _LINE * i, cell, str(label), "#" + _colour(_shade(label, q)).hex())
            for i, row in enumerate(rows)
            for j, label in enumerate(row)
        ]
    else:
        down, across = (-(-count // _MOST_PIXELS) for count in a.shape)
        shown = a[::down, ::across]
        if shown.shape != a.shape:
            caption += f"; one row in {down} and one column in {across}"
        width, height = (count * (_MOST_PIXELS // max(shown.shape)) for count in shown.shape[::-1])
        parts = [
            f'<image width="{width}" height="{height}" style="image-rendering:pixelated" '
            f'href="data:image/png;base64,{_png(shown)}"/>'
        ]
    room = _LETTER * (len(caption) + 1)
    return _svg(max(width, room), height + _LINE, [*parts, _text(room / 2, height, caption)])


def loewy(layers: Sequence[Sequence[tuple[str, int]]]) -> str:
    """From the top down, each layer's names with their multiplicities. A name keeps its colour."""
    names = sorted({name for layer in layers for name, _ in layer})
    rows = [
        [(name, name) for name, count in layer for _ in range(count)]
        if sum(count for _, count in layer) <= _MOST_BOXES
        else [(name, f"{count} \N{MULTIPLICATION SIGN} {name}") for name, count in layer]
        for layer in layers
    ]
    cell = _LETTER * (max((len(text) for row in rows for _, text in row), default=0) + 2)
    width, parts = cell * max(map(len, rows), default=1), []
    for i, row in enumerate(rows):
        for j, (name, text) in enumerate(row):
            colour = "#" + _colour(1 + 254 * names.index(name) // len(names)).hex()
            parts.append(
                _box((width - cell * len(row)) / 2 + cell * j, _LINE * i, cell, text, colour)
            )
    return _svg(width, _LINE * max(len(rows), 1), parts)
