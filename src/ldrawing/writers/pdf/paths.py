"""The operators that draw an outline."""

from ldrawing.scene.model import Shape
from ldrawing.writers.pdf.objects import numbers


def path(shape: Shape, digits: int = 3) -> str:
    steps = (f" {numbers(*of, digits=digits)} {'l' if len(of) == 2 else 'c'}" for of in shape.steps)
    return f"{numbers(*shape.start, digits=digits)} m{''.join(steps)}{' h' * shape.closed}"
