from typing import Any

from ldrawing.model.graph import Indices

def contract(level: Any, clusters: Indices) -> tuple[Any, ...]: ...
