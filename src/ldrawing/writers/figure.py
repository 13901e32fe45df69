"""What every writer is given."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ldrawing.model.drawing import Drawing
from ldrawing.model.look import Look

if TYPE_CHECKING:
    from ldrawing.scene.geometry import Geometry
    from ldrawing.scene.model import Scene


@dataclass(frozen=True)
class Figure:
    """A drawing and its look. The scene is built once, and only if a writer asks for it."""

    drawing: Drawing
    look: Look
    input_names: tuple[str, ...] = ()
    """Of the files that it was read from."""

    @cached_property
    def scene(self) -> "Scene":
        from ldrawing.scene.build import build_scene

        return build_scene(self.drawing, self.look)

    @cached_property
    def geometry(self) -> "Geometry":
        from ldrawing.scene.geometry import geometry_of

        return geometry_of(self.scene, self.drawing.graph)
