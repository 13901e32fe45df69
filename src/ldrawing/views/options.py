"""Which part of a graph is to be shown, and how it is grouped."""

from dataclasses import dataclass

from ldrawing.options import Options, option


@dataclass(frozen=True, kw_only=True)
class ViewOptions(Options):
    groups: bool | None = option(None, bool, "Keep each group's vertices together in a box.")
