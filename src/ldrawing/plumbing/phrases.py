"""Pieces of the sentences in messages, reports and pictures."""


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def printable(text: str) -> str:
    """A name from the input must not pass for a terminal command."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
