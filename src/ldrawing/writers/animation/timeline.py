"""Turns values by frame into CSS animations, which also play where an SVG is only an image."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

_SECONDS_PER_FRAME = 0.9
_LONGEST_PLAY = 60
_HOLD_SECONDS = 3
_MOVING_SHARE = 0.55


class Track(NamedTuple):
    """A property's value in each frame, spelt so that it serves as attribute and in CSS."""

    property: str
    form: str
    values: tuple[float, ...]

    def spelt(self, value: float, unit: str) -> str:
        return self.form.format(f"{value:.5g}", unit=unit)


def moving(axis: str, places: Sequence[float]) -> Track:
    form = "translate({}{unit},0)" if axis == "x" else "translate(0,{}{unit})"
    return Track("transform", form, tuple(places))


def stretching(axis: str, factors: Sequence[float]) -> Track:
    return Track("transform", "scale({},1)" if axis == "x" else "scale(1,{})", tuple(factors))


def fading(shown: Sequence[bool]) -> Track:
    return Track("opacity", "{}", tuple(map(int, shown)))


class Timeline:
    """Equal tracks share their keyframes, so the arcs of a vertex add none to its own."""

    def __init__(self, frame_count: int) -> None:
        self._pace = min(_SECONDS_PER_FRAME, _LONGEST_PLAY / frame_count)
        self._seconds = frame_count * self._pace + _HOLD_SECONDS
        self._names: dict[tuple[Track, float], str] = {}

    def play(self, *tracks: Track, abrupt: bool = False) -> str:
        """An element's attributes. A program that does not animate shows the last frame."""
        share = 0.02 if abrupt else _MOVING_SHARE
        names = [
            self._names.setdefault((track, share), f"ld{len(self._names)}")
            for track in tracks
            if len(set(track.values)) > 1
        ]
        last = " ".join(
            f'{track.property}="{track.spelt(track.values[-1], "")}"' for track in tracks
        )
        return f'{last} class="ld" style="animation-name:{",".join(names)}"' if names else last

    def style_sheet(self) -> str:
        return "\n".join(
            [
                f".ld{{animation:{self._seconds:g}s ease-in-out infinite}}",
                "@media (prefers-reduced-motion){.ld{animation:none!important}}",
                *(
                    f"@keyframes {name}{{{self._keyframes(*key)}}}"
                    for key, name in self._names.items()
                ),
            ]
        )

    def _keyframes(self, track: Track, share: float) -> str:
        percent = 100 * self._pace / self._seconds
        rules, start = [], 0
        for value, run in groupby(track.values):
            end = start + len(list(run))
            reached = (start + share) * percent if start else 0
            left = end * percent if end < len(track.values) else 100
            declaration = f"{track.property}:{track.spelt(value, 'px')}"
            rules.append(f"{round(reached, 3):g}%,{round(left, 3):g}%{{{declaration}}}")
            start = end
        return "".join(rules)
