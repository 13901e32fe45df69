"""The pixels of a compact drawing: the room that its parts need, and where they are."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ldrawing.model.graph import Indices
from ldrawing.model.routes import Route

PITCH = 14
"""From one track to the next, on both axes. Rows, columns and the sides of boxes lie on tracks."""
BOX_HEIGHT = 20
"""The most that fits on one track. Each further pair of tracks adds twice the pitch."""
MARGIN = 12
"""Around the picture."""
LEGEND_HEIGHT = 28
"""Of one line of the legend."""
RANKDIRS = "TB", "BT", "LR", "RL"


class Sizes(NamedTuple):
    """What the picture needs room for. The layout rounds each length up to whole tracks."""

    width: Indices
    height: Indices
    """Of each vertex's box."""
    rise: Indices
    """How far above the box's middle its row runs."""
    above: Indices
    beside: Indices
    """More room that belongs to a vertex, as for a loop: above its box, and right of it."""
    left_inset: Indices
    right_inset: Indices
    """Its column keeps this far from the box's sides, or else leaves from the middle."""
    may_widen: NDArray[np.bool_]
    """Whether its box may grow, to match the others of a list."""

    label_width: Indices
    label_height: Indices
    """By arc, the room inside its bend: from the column towards the target, and from the row
    towards the source. No line, box or other label enters it."""

    title_width: Indices
    title_height: Indices
    """By group; 0 if it has no title."""

    notes_height: int
    """About how much of the page the title, legend and key will take."""


class Boxes(NamedTuple):
    """Where everything is, with y growing downward. The origin is arbitrary."""

    left: Indices
    top: Indices
    width: Indices
    height: Indices
    column: Indices
    row: Indices
    """By vertex."""

    frames: Indices
    """By group, its (left, top, width, height); all 0 if it has no vertex."""
    titles: Indices
    """By group, the (left, top) of its title."""

    page: str
    """The page that this was made for."""

    routes: Sequence[Route]
    """They may stop at a vertex's box: the scene leads them on to its outline. A loop that has
    none is drawn as a mark on its box, and any other edge that has none is not drawn."""

    rankdir: str = "TB"
    """The direction in which its levels follow each other, if it has any."""

    measures: object = None
    """What the scene measured for this layout, kept so that it need not measure again."""

    def moved(self, dx: int, dy: int) -> "Boxes":
        shown, corner = self.frames[:, 2:3] > 0, np.array([dx, dy], dtype=np.int32)
        return self._replace(
            left=self.left + corner[0],
            top=self.top + corner[1],
            column=self.column + corner[0],
            row=self.row + corner[1],
            frames=self.frames + np.pad(corner, (0, 2)) * shown,
            titles=self.titles + corner * shown,
            routes=[route.moved(dx, dy) for route in self.routes],
        )
