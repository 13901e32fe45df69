"""TOML text -> values, with errors that give the place."""

import re

from ldrawing.plumbing.errors import InputError
from ldrawing.readers.dependencies.fields import Record


def parse(text: str) -> Record:
    import tomllib

    try:
        return Record(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        fault, _, place = str(error).rpartition(" (at ")
        line, column = map(int, re.findall(r"\d+", place) or (text.count("\n") + 1, 0))
        raise InputError(f"invalid TOML: {fault}", line=line, column=column or None) from None
    except ValueError:
        raise InputError("invalid TOML: a number has too many digits") from None
    except RecursionError:
        raise InputError("the input nests deeper than Python's TOML parser goes") from None
