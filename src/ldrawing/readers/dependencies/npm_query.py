"""The output of `npm query`: installed packages, each with the places of those that it needs."""

from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies.fields import checked, first_of, has, record
from ldrawing.readers.dependencies.npm import add_package, name_at
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading, shown


def recognizes(data: Any) -> bool:
    return isinstance(data, list) and has(first_of(data), location=str, to=list, **{"from": list})


def read(data: Any, reading: Reading) -> Graph:
    packages, keys = Packages(reading), {}
    for entry in (data := [record(entry, "npm query") for entry in data]):
        location = checked(entry.get("location"), str, "location")
        name = entry.text("name") or name_at(location) or "(project)"
        keys[location] = add_package(packages, name, entry, location)
    # A link is not listed, but the folder that it leads to is, under the same name.
    folders = {
        entry.text("name"): keys[entry["location"]]
        for entry in data
        if "node_modules/" not in entry["location"]
    }
    for entry in data:
        key = keys[entry["location"]]
        for location in entry.texts("to"):
            if target := keys.get(location) or folders.get(name_at(location)):
                packages.depend(key, target)
            else:
                reading.note("left out dependencies that the query did not select", shown(location))
    return packages.build()
