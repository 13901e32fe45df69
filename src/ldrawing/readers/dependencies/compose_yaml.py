"""A Compose file in YAML."""

import re

from ldrawing.model.graph import Graph
from ldrawing.readers.dependencies import compose
from ldrawing.readers.dependencies.fields import HEAD, Record, record
from ldrawing.readers.reading import Reading

_FILE_NAME = r"(?:.*[-_.])?compose(?:[-_.].*)?\.ya?ml"
# The top-level key, and the indented lines under it unless they are a list, as in CI files.
_SERVICES = r"""(?m)^["']?services["']?:(?!(?:\s|#.*+)*+[-\[])(.*+(?:\n(?:[ \t#].*+)?+)*+)"""
_SERVICE_KEY = rf"""[\s{{,]["']?(?:{"|".join(compose.SERVICE_KEYS)})["']?:\s"""


def recognizes(text: str, file_name: str) -> bool:
    services = re.search(_SERVICES, head := text[:HEAD])
    if re.fullmatch(_FILE_NAME, file_name):
        return bool(services or re.search(_SERVICE_KEY, head))
    return bool(services and (re.search(_SERVICE_KEY, services[1]) or "<<: *" in services[1]))


def read(text: str, reading: Reading) -> Graph:
    from ldrawing.readers.dependencies import yaml

    documents = [record(data, "Compose") for data in yaml.parse(text, reading)]
    if len(documents) == 1 and not documents[0].keys() & {"services", "version", "include"}:
        # The first version of the format has nothing but services.
        services = {key: value for key, value in documents[0].items() if not key.startswith("x-")}
        documents = [Record(services=services)]
    return compose.read_documents(documents, reading)
