"""DOT with every position and route, which `neato -n2` draws as it stands. A pixel is a point."""

from ldrawing.writers.dot.writer import DotWriter
from ldrawing.writers.figure import Figure


def render(figure: Figure) -> bytes:
    writer = DotWriter
    if figure.drawing.boxes:
        from ldrawing.writers.dot.boxes import BoxWriter

        writer = BoxWriter
    return "\n".join(writer(figure).statements()).encode()
