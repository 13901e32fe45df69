"""Gives character cells to the things along one axis of a picture, keeping their order."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ldrawing.layouts.compact.stacking import Links, Pieces, Stack


class Item(NamedTuple):
    """Something that moves as one. Of those at one pixel, the lesser `kind` comes first."""

    pixel: int
    kind: int
    number: int = 0


class Place(NamedTuple):
    item: Item
    offset: int = 0


class Axis:
    def __init__(self) -> None:
        self._pieces: list[tuple[Item, int, int, int, int]] = []
        self._links: list[tuple[Item, Item, int]] = []
        self._cells: dict[Item, int] = {}
        self.length = 0

    def add(self, item: Item, across: Iterable[int], start: int, end: int) -> None:
        """A rectangle that moves with the item, and takes the cells from `start` to before `end`.

        Rectangles keep their order if their ranges `across` the axis meet.
        """
        first, last = sorted(across)
        self._pieces.append((item, first, last, start, end))

    def keep_apart(self, one: Place, other: Place, cells: int) -> None:
        earlier, later = sorted((one, other))
        if earlier.item != later.item:
            self._links.append((earlier.item, later.item, cells + earlier.offset - later.offset))

    def solve(
        self, cell: int, stretch: float, near: set[int], far: set[int], earliest: set[int]
    ) -> None:
        """Where there is room to choose, `cell` pixels become `stretch` cells.

        Items of the kinds `near` and `far` are sides, and then move inward as far as they can.
        Those of the kinds `earliest` move back.
        """
        linked = (item for link in self._links for item in link[:2])
        items = sorted({*(piece[0] for piece in self._pieces), *linked})
        number = {item: at for at, item in enumerate(items)}
        pieces = np.array([(number[item], *rest) for item, *rest in self._pieces], np.int32).T
        links = np.array([(number[a], number[b], gap) for a, b, gap in self._links], np.int32)
        order = np.arange(len(items), dtype=np.int32)
        stack = Stack(order, [[Pieces(*pieces)]], Links(*links.reshape(-1, 3).T.copy()))
        pixels, kinds, _ = np.array(items, np.int32).T
        at = stack.squeezed(np.floor(pixels // cell * stretch).astype(np.int32))
        bound = stack.pulled(np.where(np.isin(kinds, list(near)), at.max(), at))
        at = stack.pushed(np.where(np.isin(kinds, list(far)), at.min(), bound))
        if earliest:
            at = stack.pushed(np.where(np.isin(kinds, list(earliest)), 0, at))
        at -= (at[pieces[0]] + pieces[3]).min()
        self.length = int((at[pieces[0]] + pieces[4]).max())
        self._cells = dict(zip(items, at.tolist(), strict=True))

    def __getitem__(self, place: Place | Item) -> int:
        item, offset = place if isinstance(place, Place) else (place, 0)
        return self._cells[item] + offset
