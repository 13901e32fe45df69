"""Coverage-guided fuzzing of the readers. Needs `pip install atheris`.

    python scripts/fuzz_readers.py FORMAT WORK_FOLDER -max_total_time=60

FORMAT is a value of --from, or "any" to fuzz detection and the dependency files too. What follows
it goes to libFuzzer, which starts from the samples of the tests and keeps its own in WORK_FOLDER.
A finding is any input that gives neither a graph that JSON can hold nor a one-line error.
"""

import io
import json
import pkgutil
import sys
import warnings
from importlib import import_module
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ldrawing.readers"]):
    import ldrawing.readers

    for module in pkgutil.walk_packages(ldrawing.readers.__path__, "ldrawing.readers."):
        import_module(module.name)

TESTS = Path(__file__).parent.parent / "tests/readers"
SEEDS = [str(TESTS / folder) for folder in ("samples", "seeds", "dependencies/samples")]


def check(content: bytes, format: str | None) -> None:
    try:
        graph = ldrawing.read(io.BytesIO(content), format=format, max_vertices=2000, max_edges=9000)
    except ldrawing.InputError as error:
        assert "\n" not in str(error)
        return
    assert len(graph.index) == len(graph)
    groups = [group.attributes for group in graph.groups]
    attributes = [graph.attributes, graph.vertex_attributes, graph.edge_attributes, groups]
    json.dumps(attributes, allow_nan=False)


def main() -> None:
    program, format, *arguments = sys.argv
    warnings.simplefilter("ignore", ldrawing.LDrawingWarning)
    atheris.Setup(
        [program, *arguments, *SEEDS], lambda data: check(data, None if format == "any" else format)
    )
    atheris.Fuzz()


if __name__ == "__main__":
    main()
