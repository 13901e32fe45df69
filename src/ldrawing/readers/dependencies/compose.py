"""The services of a Compose file, each pointing to those that must start before it."""

from collections.abc import Iterator
from typing import Any

from ldrawing.model.graph import Graph
from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies.fields import Record, checked, has, map_at, text_at, texts_at
from ldrawing.readers.dependencies.packages import Packages
from ldrawing.readers.reading import Reading, shown

NAME = "Compose"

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


def read(data: Any, reading: Reading) -> Graph:
    services: dict[str, Record] = {
        name: {} if service is None else checked(service, dict, name)
        for name, service in map_at(data, "services").items()
    }
    if not services:
        raise InputError("the file lists no services")
    if data.get("include"):
        reading.note("the files under 'include' were not read; 'docker compose config' joins them")
    packages = Packages(reading, "service")
    for name, service in services.items():
        packages.add(name, name, image=text_at(service, "image"))
    for name in services:
        for service in _with_bases(name, services, reading):
            for target, kind in _dependencies(service):
                reading.copy_attributes(1)  # YAML's aliases repeat a list at no cost.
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
        base = {"service": base} if isinstance(base, str) else checked(base, dict, "extends")
        if file := text_at(base, "file"):
            reading.note("did not read the files that services extend", shown(file))
            return
        if (name := text_at(base, "service")) not in services:
            raise InputError(f"a service extends {shown(name)}, which the file does not list")
    raise InputError(f"the service {shown(name)} extends itself")


def _dependencies(service: Record) -> Iterator[tuple[str, str]]:
    if isinstance(service.get("depends_on"), dict):
        for name, terms in map_at(service, "depends_on").items():
            is_optional = has(terms, required=object) and terms["required"] in (False, "false")
            yield name, "optional" if is_optional else ""
    else:
        yield from ((name, "") for name in texts_at(service, "depends_on"))
    for key in ("links", "volumes_from"):
        for value in texts_at(service, key):
            if not value.startswith("container:"):
                yield value.removeprefix("service:").partition(":")[0], key
    for key in ("network_mode", "ipc", "pid"):
        if (value := text_at(service, key)).startswith("service:"):
            yield value.removeprefix("service:"), key
