from typing import Any

from ldrawing.graph import Indices

def contract(level: Any, clusters: Indices) -> tuple[Any, ...]: ...
