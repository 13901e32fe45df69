"""The syntax of a PDF file (ISO 32000-1, section 7): numbered objects and the table of them."""

import zlib

_HEADER = b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"
_LEVEL = 5
_CHUNK = 1 << 20
"""Bytes compressed at a time, so that Ctrl-C gets its turn in between."""


class Objects:
    """The methods that add an object return a reference to it."""

    def __init__(self) -> None:
        self._bodies: list[bytes] = []

    def reserve(self) -> str:
        """For an object that others must refer to before `put` can give its body."""
        return self.add("null")

    def put(self, reference: str, body: str) -> None:
        self._bodies[int(reference.split()[0]) - 1] = body.encode("ascii")

    def add(self, body: str) -> str:
        return self._append(body.encode("ascii"))

    def add_stream(self, data: bytes, entries: str = "") -> str:
        compressor = zlib.compressobj(_LEVEL)
        parts = [compressor.compress(data[at : at + _CHUNK]) for at in range(0, len(data), _CHUNK)]
        packed = b"".join([*parts, compressor.flush()])
        head = f"<<{entries}/Filter/FlateDecode/Length {len(packed)}>>".encode("ascii")
        return self._append(b"%s\nstream\n%s\nendstream" % (head, packed))

    def file(self, catalog: str, info: str) -> bytes:
        content, table = bytearray(_HEADER), ["0000000000 65535 f \n"]
        for serial, body in enumerate(self._bodies, 1):
            table.append(f"{len(content):010} 00000 n \n")
            content += b"%d 0 obj\n%s\nendobj\n" % (serial, body)
        end = (
            f"xref\n0 {len(table)}\n{''.join(table)}"
            f"trailer\n<</Size {len(table)}/Root {catalog}/Info {info}>>\n"
            f"startxref\n{len(content)}\n%%EOF\n"
        )
        return bytes(content) + end.encode("ascii")

    def _append(self, body: bytes) -> str:
        self._bodies.append(body)
        return f"{len(self._bodies)} 0 R"


def numbers(*values: float, digits: int = 3) -> str:
    """PDF has no exponents."""
    return " ".join(f"{value:.{digits}f}".rstrip("0").rstrip(".") for value in values)


def utf16(text: str) -> str:
    return text.encode("utf-16-be").hex()


def text_string(text: str) -> str:
    """In hexadecimal, so that no character needs escaping."""
    return f"<feff{utf16(text)}>"
