"""Gathers marks and texts one by one into the batches of a scene."""

from collections.abc import Sequence

import numpy as np

from ldrawing.scene.model import NONE, Marks, Shape, Texts
from ldrawing.scene.style.table import StyleTable
from ldrawing.scene.text.typeset import Blocks, Face


class MarkBatch:
    def __init__(self, styles: StyleTable) -> None:
        self._styles = styles
        self._rows: list[tuple[int, ...]] = []

    def add(self, x: float, y: float, shape: Shape, paint: int, owner: int) -> None:
        self._rows.append((round(x), round(y), self._styles.shape(shape), paint, owner))

    def build(self, tips: Sequence[str] = ()) -> Marks:
        x, y, shape, paint, owner = np.array(self._rows, dtype=np.int64).reshape(-1, 5).T.copy()
        return Marks(x, y, shape, paint, owner, tips)


class TextBatch:
    def __init__(self, face: Face) -> None:
        self._face = face
        self._strings: list[str] = []
        self._rows: list[tuple[float, ...]] = []

    def add(
        self,
        text: str,
        box: tuple[float, float, float, float],
        align: float,
        color: int,
        owner: int,
    ) -> None:
        """The box is the text's left, top, width and height."""
        self._strings.append(text)
        self._rows.append((*box, align, color, owner))

    def build(self) -> Texts:
        left, top, width, height, align, color, owner = np.array(self._rows).reshape(-1, 7).T
        blocks = Blocks(self._face, self._strings, width, height)
        return blocks.put(left, top, color, align, NONE, owner)
