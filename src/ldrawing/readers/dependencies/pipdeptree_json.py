"""pipdeptree's JSON has the same keys with --reverse as without. Only the versions may tell."""

from typing import Any

from ldrawing.readers.dependencies.python_versions import allows
from ldrawing.readers.reading import Reading


def note_direction(records: list[Any], reading: Reading) -> None:
    """An entry's requirement is on itself, or with --reverse on the package that lists it."""
    lead = 0
    queue = [record for record in records if isinstance(record, dict)]
    for record in queue:
        own, listed = record.get("package", record), record.get("dependencies")
        if not (isinstance(own, dict) and isinstance(listed, list)):
            continue
        for entry in (entry for entry in listed if isinstance(entry, dict)):
            lead += _meets(entry, entry) - _meets(own, entry)
            queue.append(entry)
    if lead < 0:
        reading.note("the versions show that pipdeptree ran with --reverse; add --reverse here too")
    elif lead == 0 and len(queue) > len(records):
        reading.note("if pipdeptree ran with --reverse, add --reverse here too")


def _meets(package: dict[str, Any], entry: dict[str, Any]) -> bool:
    return allows(str(entry.get("required_version")), str(package.get("installed_version")))
