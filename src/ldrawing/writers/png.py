"""PNG, rendered from the SVG."""

import resvg_py

from ldrawing.scene.typeset import BOLD_FONT, REGULAR_FONT
from ldrawing.writers.figure import Figure
from ldrawing.writers.svg import markup


def render(figure: Figure) -> bytes:
    scene = figure.scene
    zoom = min(2, 6000 / max(scene.width, scene.height))
    return resvg_py.svg_to_bytes(
        markup(scene, zoom), font_files=[str(REGULAR_FONT), str(BOLD_FONT)]
    )
