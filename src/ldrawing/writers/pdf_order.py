"""Puts the objects of svg2pdf's output in a fixed order, as it lists fonts in a random one."""

import re

_REFERENCE = re.compile(rb"(\d+) 0 R\b")
_REFERRING_ENTRIES = re.compile(rb"(?m)(?:^ */\S+ \d+ 0 R\n)+")


def in_fixed_order(pdf: bytes) -> bytes:
    """Numbers the objects breadth first from the trailer. The file has one plain xref table."""
    table_start = int(pdf.rsplit(b"startxref", 1)[1].split()[0])
    table, trailer = pdf[table_start:].split(b"startxref")[0].split(b"trailer")
    starts = sorted(map(int, re.findall(rb"(\d{10}) 00000 n", table)))
    bodies = {}
    for start, end in zip(starts, [*starts[1:], table_start], strict=True):
        number, body = pdf[start:end].split(b" 0 obj", 1)
        bodies[number] = body

    queue: list[bytes] = []
    numbers: dict[bytes, int] = {}

    def renumber(reference: re.Match[bytes]) -> bytes:
        if reference[1] not in numbers:
            queue.append(reference[1])
            numbers[reference[1]] = len(queue)
        return b"%d 0 R" % numbers[reference[1]]

    def rewritten(body: bytes) -> bytes:
        dictionary, *stream = body.partition(b"\nstream\n")
        dictionary = _REFERRING_ENTRIES.sub(_sorted_lines, dictionary)
        return b"".join([_REFERENCE.sub(renumber, dictionary), *stream])

    trailer = rewritten(trailer)
    content, entries = bytearray(pdf[: starts[0]]), [b"0000000000 65535 f\r\n"]
    for old in queue:
        entries.append(b"%010d 00000 n\r\n" % len(content))
        content += b"%d 0 obj%s" % (numbers[old], rewritten(bodies[old]))
    trailer = re.sub(rb"/Size \d+", b"/Size %d" % len(entries), trailer)
    parts = content, len(entries), b"".join(entries), trailer, len(content)
    return b"%sxref\n0 %d\n%strailer%sstartxref\n%d\n%%%%EOF" % parts


def _sorted_lines(match: re.Match[bytes]) -> bytes:
    return b"".join(sorted(match[0].splitlines(keepends=True)))
