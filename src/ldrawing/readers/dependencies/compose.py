"""The services of a Compose file, each pointing to those that must start before it."""

from collections.abc import Iterator, Sequence
from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies.fields import Record, has, record
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading, shown

SERVICE_KEYS = ("image", "build", "depends_on", "extends", "container_name")
"""Any one of these marks a map as a service."""


def recognizes(data: Any) -> bool:
    if not has(data, services=dict) or data.keys() & {"edges", "links", "dependencies"}:
        return False
    services = [service for service in data["services"].values() if isinstance(service, dict)]
    # Other programs' lists of services have images too, and their own words for dependencies.
    if any(service.keys() & {"dependencies", "dependsOn", "deps"} for service in services):
        return False
    return any(key in service for service in services for key in SERVICE_KEYS)


def read(data: Record, reading: Reading) -> Graph:
    return read_documents([data], reading)


def read_documents(documents: Sequence[Record], reading: Reading) -> Graph:
    """Each document is laid over those before it, as a service is over the one that it extends."""
    layers: dict[str, list[Record]] = {}
    for data in documents:
        listed = data.map("services")
        for name in list(layers) if "services" in data.replaced else listed.replaced:
            layers.pop(name, None)
        services = {
            name: listed.map(name)
            for name, service in listed.items()
            if service is not None or name not in listed.replaced
        }
        for name in services:
            layers[name] = [*_with_bases(name, services, reading), *layers.get(name, ())]
        if data.get("include"):
            reading.note(
                "the files under 'include' were not read; 'docker compose config' joins them"
            )
    if not layers:
        raise InputError("the file lists no services")
    packages = Packages(reading, "service")
    for name, own in layers.items():
        packages.add(name, name, image=_top_text(own, "image"))
    for name, own in layers.items():
        for target, kind in _dependencies(own):
            reading.copy_attributes(1)  # YAML's aliases repeat a list at no cost.
            if kind is not None:
                packages.depend(name, packages.listed_or_missing(target), kind)
    return packages.build()


def _with_bases(name: str, services: dict[str, Record], reading: Reading) -> Iterator[Record]:
    """A service, and those whose settings it inherits by "extends"."""
    seen = set()
    while name not in seen:
        seen.add(name)
        reading.check_nesting(len(seen))
        yield services[name]
        if not (base := services[name].get("extends")):
            return
        base = Record(service=base) if isinstance(base, str) else record(base, "extends")
        if file := base.text("file"):
            reading.note("did not read the files that services extend", shown(file))
            return
        if (name := base.text("service")) not in services:
            raise InputError(f"a service extends {shown(name)}, which the file does not list")
    raise InputError(f"the service {shown(name)} extends itself")


def _in_force(layers: list[Record], key: str) -> Iterator[Record]:
    """The layers that set a key, from the top one down to one that replaces the rest."""
    for layer in (layer for layer in layers if key in layer):
        yield layer
        if key in layer.replaced:
            return


def _top_text(layers: list[Record], key: str) -> str:
    return next((layer.text(key) for layer in layers if key in layer), "")


def _dependencies(layers: list[Record]) -> Iterator[tuple[str, str | None]]:
    """Each with its kind, or with None if a higher layer has settled or reset it."""
    seen = set()
    for layer in _in_force(layers, "depends_on"):
        is_map = isinstance(layer[key := "depends_on"], dict)
        needs = layer.map(key) if is_map else Record(dict.fromkeys(layer.texts(key)))
        for name, terms in needs.items():
            is_optional = isinstance(terms, dict) and terms.get("required") in (False, "false")
            is_void = name in seen or (terms is None and name in needs.replaced)
            seen.add(name)
            yield name, None if is_void else "optional" if is_optional else ""
    for key in ("links", "volumes_from"):
        for value in (value for layer in _in_force(layers, key) for value in layer.texts(key)):
            if not value.startswith("container:"):
                yield value.removeprefix("service:").partition(":")[0], key
    for key in ("network_mode", "ipc", "pid"):
        if (value := _top_text(layers, key)).startswith("service:"):
            yield value.removeprefix("service:"), key
