"""How an input is to be read."""

from dataclasses import dataclass

from ldrawing.options import Options, option


@dataclass(frozen=True, kw_only=True)
class ReadOptions(Options):
    format: str | None = option(None, str, "Input format.", metavar="FORMAT", flag="--from")
    encoding: str | None = option(None, str, "Text encoding of the input.", metavar="NAME")
