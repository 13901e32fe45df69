"""Bytes -> text with plain line ends, for every text format."""

import codecs
import re
from collections.abc import Iterator

from ldrawing.plumbing.errors import InputError, OptionError
from ldrawing.readers.reading import Reading, error_at

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,99}?encoding\s*=\s*["']([\w.-]+)""")
_DOT_CHARSET = re.compile(rb"""charset"?\s*=\s*"?([\w-]+)"?\s*[^\s"]""")
_SAMPLE = 1 << 16
_BINARY = "this is binary data, not a graph in a known format"


def decode(content: bytes | str, reading: Reading) -> str:
    text = content if isinstance(content, str) else _decode_bytes(content, reading)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Joined files bring their marks along, and DOS ends a file with Ctrl-Z.
    text = text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")
    if (offset := text.find("\0")) >= 0:
        raise error_at(text, offset, f"{_BINARY} (it has a NUL byte)")
    return text


def lines_of(text: str) -> Iterator[str]:
    """The lines without their ends, never all in memory at once."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _SAMPLE) + 1 or len(text)
        yield from text[start:end].removesuffix("\n").split("\n")
        start = end


def _decode_bytes(data: bytes, reading: Reading) -> str:
    if (given := reading.options.encoding) is not None:
        try:
            return _strictly(data.removeprefix(codecs.BOM_UTF8), given)
        except (LookupError, ValueError):
            raise OptionError(f"there is no text encoding {given!r}") from None
    if data.startswith((b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"GIF8")):
        raise InputError(_BINARY, line=1, column=1)
    if marked := _marked_encoding(data):
        return _strictly(data, marked)
    try:
        # Valid UTF-8 outranks a declaration, which editors leave behind when they convert a file.
        return data.decode()
    except UnicodeDecodeError as error:
        first_fault = error.start
    if declared := _declared_encoding(data):
        return _strictly(data, declared)
    sample = data[max(0, first_fault - _SAMPLE) : first_fault + _SAMPLE]
    if len(re.findall(rb"[\0-\x08\x0e-\x19\x1c-\x1f]", sample)) * 50 > len(sample):
        raise error_at(data[:first_fault].decode(), len(data[:first_fault].decode()), _BINARY)
    guess = _guess_encoding(sample)
    reading.note(f"the text is not UTF-8, so it was read as {guess}; --encoding names another")
    return _strictly(data, guess)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        if error.end == len(data) and re.search("end of data|truncated|incomplete", error.reason):
            fault = "the file ends in the middle of a character"
        else:
            fault = f"byte {data[error.start]:#04x} is not {encoding}; --encoding names another"
        raise error_at(before, len(before), fault) from None


def _marked_encoding(data: bytes) -> str | None:
    """By a byte-order mark, or by the zero bytes that ASCII has in UTF-16."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4096:2], data[1:4096:2]
    for encoding, low, high in (("utf-16-le", even, odd), ("utf-16-be", odd, even)):
        if high.count(0) * 5 > len(high) > 1 and low.count(0) * 10 < high.count(0):
            start = data[:4096].decode(encoding, "ignore")
            return encoding if "".join(start.split()).isprintable() else None
    return None


def _declared_encoding(data: bytes) -> str | None:
    match = _XML_DECLARATION.match(data) or _DOT_CHARSET.search(data)
    if match is None:
        return None
    try:
        name = codecs.lookup(match[1].decode().replace("big-5", "big5")).name
        is_single_ascii = b"<a".decode(name) == "<a"
    except (LookupError, ValueError):
        return None
    if name == "iso8859-1":
        return _western(data)
    return name if is_single_ascii and name not in ("utf-8", "ascii") else None


def _western(data: bytes) -> str:
    """Windows' superset of Latin-1, unless the text uses one of the bytes that it lacks."""
    return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"


def _guess_encoding(sample: bytes) -> str:
    as_utf8 = sample.decode("utf-8", "replace")
    faults = as_utf8.count("\ufffd")
    if len(re.findall(r"[^\0-\x7f]", as_utf8)) > 3 * faults:
        return "utf-8"  # Damaged, which decoding it will report.
    from ldrawing.readers.code_pages import likeliest

    return likeliest(sample) or _western(sample)
