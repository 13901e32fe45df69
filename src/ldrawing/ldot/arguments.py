"""dot's command line, which no parsing library follows: values are joined to their flags or not,
`-q` has an optional one, and `-T` and `-o` pair up by their order."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ldrawing.plumbing.errors import OptionError

VARIABLE = "LDOT_GRAPHVIZ"
BITMAPS = {"png": "PNG", "jpg": "JPEG", "jpeg": "JPEG", "gif": "GIF"}
MAPS = ("cmapx", "cmapx_np", "cmap", "imap", "imap_np", "ismap")
"""All of dot's, since none of its maps would fit a picture of ours."""
COORDINATES = ("dot", "gv", "xdot", "plain", "plain-ext", "json", "json0")
FORMATS = tuple(sorted(("svg", "pdf", "ps", "eps", *BITMAPS, *MAPS, *COORDINATES)))
ENGINES = ("circo", "dot", "fdp", "neato", "osage", "patchwork", "sfdp", "twopi")

USAGE = f"""\
Usage: ldot [FLAGS] [FILE...]

Draws DOT files, or standard input, as compact L-drawings. It takes the flags of Graphviz's dot.

  -TFORMAT      Write this format, such as svg, png or pdf; -T? lists them. May repeat.
  -oFILE        Write to this file. The first -o goes with the first -T, and so on.
  -O            Name each output after its input, as in graph.gv.svg.
  -GNAME=VALUE  Set an attribute of the graph.
  -NNAME=VALUE  Set an attribute of every node.
  -ENAME=VALUE  Set an attribute of every edge.
  -KENGINE      With dot, edges run down. With neato and the others, they run any way.
  -q            Print no warnings.
  -v            Print the version, and go on.
  -V, --version Print the version.
  -?, --help    Print this help.

With {VARIABLE} set to the path of Graphviz's dot, ldot draws only what dot draws badly."""

_KNOWN_BY_ENDING = ("svg", "png", "pdf", "cmapx")
"""With no -T, any other file gets DOT, as every file does from dot."""
_WITH_VALUES = ("-T", "-o", "-G", "-N", "-E", "-K")
_SWITCHES = {"-O": "auto_names", "-q": "quiet", "-v": "verbose"}
_SWITCHES |= {"-V": "version", "--version": "version", "-?": "help", "--help": "help"}
FLAGS = (*_WITH_VALUES, *_SWITCHES)
_UNSUPPORTED = {
    **dict.fromkeys(("-n", "-s"), "places every node itself, and reads no positions"),
    **dict.fromkeys(("-c", "-P", "-l"), "has no plugins or libraries"),
    **dict.fromkeys(("-x", "-L"), "has neither neato's nor fdp's method"),
    "-y": "measures y from the bottom only",
}


class Output(NamedTuple):
    format: str
    path: str | None
    """None for standard output."""
    ending: str
    """What -O adds to the input's name: -Tpng:cairo:gd gives gd.cairo.png."""


class Request:
    """No dataclass, as importing that module would take a good part of a run beside Graphviz."""

    auto_names = quiet = verbose = version = help = False
    names_formats = False
    """Whether there is a -T."""

    def __init__(self, engine: str) -> None:
        self.engine = engine
        self.files: list[str] = []
        self.flags: list[str] = []
        """All the other arguments, each joined to its value."""
        self.outputs: list[Output] = []
        self.attributes: dict[str, dict[str, str]] = {kind: {} for kind in "GNE"}


def parse_arguments(words: Sequence[str], program: str) -> Request:
    request = Request(engine_of(program))
    formats, paths = [], []
    for flag, value in _flags(iter(words)):
        (request.flags if flag else request.files).append(flag + value)
        if flag in _SWITCHES:
            setattr(request, _SWITCHES[flag], not (flag == "-q" and value == "0"))
        elif flag == "-T":
            formats.append(_checked_format(value))
        elif flag == "-o":
            paths.append(value)
        elif flag == "-K":
            request.engine = checked_engine(value)
        elif flag:
            key, equals, text = value.partition("=")
            request.attributes[flag[1]][key] = text if equals else "true"
        if request.version or request.help:
            return request
    request.names_formats = bool(formats)
    request.outputs = _paired(formats, [] if request.auto_names else paths)
    return request


def engine_of(program: str) -> str:
    """A link named after another of Graphviz's engines stands for that engine."""
    name = program.lower().removesuffix(".exe")
    return name if name in ENGINES else "dot"


def checked_engine(name: str) -> str:
    if name not in ENGINES:
        raise OptionError(f'There is no layout engine "{name}". Use one of: {" ".join(ENGINES)}')
    return name


def _flags(words: Iterator[str]) -> Iterator[tuple[str, str]]:
    """Each flag with its value. The name of a file comes with the flag ""."""
    for word in words:
        flag, value = word[:2], word[2:]
        if word == "-" or not word.startswith("-"):
            yield "", word
        elif word in _SWITCHES:
            yield word, ""
        elif flag in ("-q", "-v") and value.isdecimal():
            yield flag, value
        elif flag in _WITH_VALUES:
            value = value or next(words, "")
            if not value:
                raise OptionError(f"{flag} needs a value")
            yield flag, value
        elif flag in _UNSUPPORTED:
            raise OptionError(f"{flag} is not supported: ldot {_UNSUPPORTED[flag]}")
        else:
            raise OptionError(f"there is no flag {word}; ldot -? lists the flags")


def _checked_format(text: str) -> str:
    """A renderer, as in png:cairo, makes no difference. Callers read the list in the error."""
    name, *plugins = text.split(":")
    if name.lower() not in FORMATS or len(plugins) > 2 or not all(map(str.isalnum, plugins)):
        raise OptionError(f'Format: "{text}" not recognized. Use one of: {" ".join(FORMATS)}')
    return text


def _paired(formats: list[str], paths: list[str]) -> list[Output]:
    """A further -T goes to standard output, and a further -o repeats the last format."""
    if not formats:
        endings = [path.rpartition(".")[2] for path in paths] or ["dot"]
        formats = [of if of.lower() in _KNOWN_BY_ENDING else "dot" for of in endings]
    outputs = []
    for text, path in zip_longest(formats, paths):
        parts = (text or formats[-1]).split(":")
        outputs.append(Output(parts[0].lower(), path, ".".join(reversed(parts))))
    return outputs
