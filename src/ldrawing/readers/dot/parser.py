"""The DOT grammar. Subgraphs are kept on a stack of our own, and edges are not yet expanded."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ldrawing.readers.dot.tokens import END, Tokens
from ldrawing.readers.reading import Reading

Values = dict[str, str]
"""Attributes as written. They are shared, so never changed in place."""
Ends = tuple[int, ...]

_NO_VALUES: Values = {}
_INHERITED = (
    *("style", "color", "pencolor", "fillcolor", "fontcolor", "penwidth", "colorscheme"),
    "rank",
)
_EDGE_OPERATORS = ("->", "--")
_CONTINUES_A_NAME = frozenset("=+:,")


class Defaults(NamedTuple):
    """What dot's -G, -N and -E give. They outrank the statements of the graph itself, but not
    those of a subgraph, nor the attributes of a single vertex or edge."""

    graph: Values = _NO_VALUES
    node: Values = _NO_VALUES
    edge: Values = _NO_VALUES


class Ported(Ends):
    """A single end with a port."""

    port: str


@dataclass(eq=False)
class Scope:
    """The graph or a subgraph. A named subgraph may be opened several times."""

    name: str
    parent: "Scope | None" = None
    attributes: Values = field(default_factory=dict)
    inherited: Values = field(default_factory=dict)
    """The attributes for subgraphs that the scopes around it had when it was first opened."""
    own_defaults: dict[str, Values] = field(default_factory=dict)
    defaults: dict[str, Values] = field(default_factory=dict)
    """For "node" and "edge": the inherited ones with its own on top."""
    spans: list[tuple[int, int]] = field(default_factory=list)
    """Stretches of the graph's mentions that are not yet counted among the members."""
    members: Ends = ()


@dataclass
class DotGraph:
    root: Scope
    directed: bool
    strict: bool
    has_keys: bool = False
    names: list[str] = field(default_factory=list)
    vertex_values: list[Values] = field(default_factory=list)
    edges: list[tuple[Ends, Ends, Values, Values]] = field(default_factory=list)
    """Tails, heads, the defaults in force and the statement's own attributes."""
    subgraphs: list[Scope] = field(default_factory=list)
    mentions: list[int] = field(default_factory=list)
    """Each naming of a vertex within a subgraph; `mention_scopes` says in which."""
    mention_scopes: list[Scope] = field(default_factory=list)


def parse(text: str, reading: Reading, defaults: Defaults) -> list[DotGraph]:
    tokens = Tokens(text)
    graphs: list[DotGraph] = []
    token = tokens.take()
    while token != END or not graphs:
        graph = _header(tokens, token, "the end of the file or " if graphs else "", defaults)
        _Body(graph, tokens, reading, defaults).parse()
        graph.root.attributes |= defaults.graph
        graphs.append(graph)
        while (token := tokens.take()) == ";":
            pass
    return graphs


def _header(tokens: Tokens, token: str, alternative: str, defaults: Defaults) -> DotGraph:
    if strict := token.lower() == "strict":
        token = tokens.take()
    if token.lower() not in ("graph", "digraph"):
        raise tokens.unexpected(f"{alternative}'digraph' or 'graph'")
    name = _name_and_brace(tokens)
    root = Scope(name or "", attributes=dict(defaults.graph))
    root.defaults = {"node": defaults.node, "edge": defaults.edge}
    return DotGraph(root, token.lower() == "digraph", strict)


def _name_and_brace(tokens: Tokens) -> str | None:
    if (token := tokens.take()) == "{":
        return None
    name, token = tokens.string(token, "a name or '{'")
    if token != "{":
        raise tokens.unexpected("'{'")
    return name


class _Body:
    """Methods are given the token last taken, and return the first that they did not use."""

    def __init__(
        self, graph: DotGraph, tokens: Tokens, reading: Reading, defaults: Defaults
    ) -> None:
        self.graph = graph
        self.given = defaults
        self.tokens = tokens
        self.reading = reading
        self.scope = graph.root
        self.chain: list[Ends | Scope] = []
        """The ends so far of the statement being read."""
        self.stack: list[tuple[Scope, list[Ends | Scope], int]] = []
        self.by_name: dict[str, Ends] = {}
        self.by_token: dict[str, Ends] = {}
        self.named_subgraphs: dict[tuple[Scope, str], Scope] = {}
        self.edge_count = 0

    def parse(self) -> None:
        """Each turn reads an end and what follows it, or a statement without ends."""
        take, known = self.tokens.take, self.by_token.get
        operator = "->" if self.graph.directed else "--"
        end: Ends | Scope | None
        token = take()
        while True:
            if end := known(token):
                if (following := take()) in _CONTINUES_A_NAME:
                    self.tokens.put_back()
                    end, following = self._other(token)
                elif self.stack:
                    self._mention(end)
                token = following
            elif token == "}" and not self.chain:
                if not self.stack:
                    return
                end, token = self._close(), take()
            else:
                end, token = self._other(token)
            if end is not None:
                self.chain.append(end)
                token = take() if token == operator else self._finish(token)

    def _other(self, token: str) -> tuple[Ends | None, str]:
        word = token.lower()
        if word in ("{", "subgraph"):
            self._open(None if word == "{" else _name_and_brace(self.tokens))
            return None, self.tokens.take()
        if self.chain:
            return self._vertices(token, *self.tokens.string(token, "a vertex or a subgraph"))
        if word in ("node", "edge", "graph"):
            return None, self._set_defaults(word)
        if word == ";":
            return None, self.tokens.take()
        name, following = self.tokens.string(token, "a statement or '}'")
        if following != "=":
            return self._vertices(token, name, following)
        self.scope.attributes[name], token = self.tokens.string(self.tokens.take(), "a value")
        return None, token

    def _vertices(self, first: str, name: str, token: str) -> tuple[Ends, str]:
        """A vertex with its port, or several parted by commas."""
        tokens = self.tokens
        numbers: list[int] = []
        while True:
            end = self._vertex(name)
            if not numbers and tokens.strings[first] == name:
                self.by_token[first] = end
            numbers.append(end[0])
            port: list[str] = []
            while token == ":" and len(port) < 2:
                part, token = tokens.string(tokens.take(), "a port")
                port.append(part)
            if token != ",":
                break
            name, token = tokens.string(tokens.take(), "a vertex after ','")
        if len(numbers) > 1:
            return tuple(numbers), token
        if port:
            end = Ported(end)
            end.port = ":".join(port)
        return end, token

    def _vertex(self, name: str) -> Ends:
        end, graph = self.by_name.get(name), self.graph
        if end is None:
            end = self.by_name[name] = (len(graph.names),)
            graph.names.append(str(name))
            graph.vertex_values.append(self.scope.defaults["node"])
            if len(graph.names) > self.reading.options.max_vertices:
                self.reading.check_vertices(len(graph.names), self.tokens.line())
        if self.stack:
            self._mention(end)
        return end

    def _mention(self, end: Ends) -> None:
        self.graph.mentions.append(end[0])
        self.graph.mention_scopes.append(self.scope)

    def _open(self, name: str | None) -> None:
        outer = self.scope
        scope = None if name is None else self.named_subgraphs.get((outer, name))
        if scope is None:
            stated = {key: outer.attributes[key] for key in _INHERITED if key in outer.attributes}
            scope = Scope(name or "", outer, inherited=outer.inherited | stated)
            self.graph.subgraphs.append(scope)
            if name is not None:
                self.named_subgraphs[outer, name] = scope
        scope.defaults = outer.defaults | {
            kind: outer.defaults[kind] | own for kind, own in scope.own_defaults.items()
        }
        self.stack.append((outer, self.chain, len(self.graph.mentions)))
        self.scope, self.chain = scope, []
        if len(self.stack) > self.reading.options.max_nesting:
            self.reading.check_nesting(len(self.stack), self.tokens.line())

    def _close(self) -> Scope:
        closed = self.scope
        self.scope, self.chain, start = self.stack.pop()
        if start < len(self.graph.mentions):
            closed.spans.append((start, len(self.graph.mentions)))
        return closed

    def _members(self, scope: Scope) -> Ends:
        if scope.spans:
            named = (self.graph.mentions[start:end] for start, end in scope.spans)
            scope.members = tuple(sorted(set(scope.members).union(*named)))
            scope.spans.clear()
        return scope.members

    def _set_defaults(self, kind: str) -> str:
        if (token := self.tokens.take()) != "[":
            raise self.tokens.unexpected(f"'[' after '{kind}'")
        values, token = self._attribute_lists()
        scope = self.scope
        if scope is self.graph.root:
            values |= getattr(self.given, kind)
        if kind == "graph":
            scope.attributes |= values
        else:
            scope.own_defaults[kind] = scope.own_defaults.get(kind, _NO_VALUES) | values
            scope.defaults[kind] = scope.defaults[kind] | values
            self.reading.copy_attributes(len(scope.defaults[kind]))
        return token

    def _attribute_lists(self) -> tuple[Values, str]:
        take, string = self.tokens.take, self.tokens.string
        values: Values = {}
        token = "["
        while token == "[":
            token = take()
            while token != "]":
                key, token = string(token, "an attribute or ']'")
                if token != "=":
                    raise self.tokens.unexpected(f"'=' after {key[:40]!r}")
                values[key], token = string(take(), "a value")
                if token == "," or token == ";":
                    token = take()
            token = take()
        return values, token

    def _finish(self, token: str) -> str:
        """End a vertex or edge statement."""
        chain, graph = self.chain, self.graph
        values = _NO_VALUES
        if token == "[":
            values, token = self._attribute_lists()
            graph.has_keys |= "key" in values
        elif token in _EDGE_OPERATORS:
            wanted = "'->' in a digraph" if graph.directed else "'--' in an undirected graph"
            raise self.tokens.unexpected(wanted)
        if len(chain) > 1:
            self._add_edges(values)
        elif values and not isinstance(chain[0], Scope):
            for number in chain[0]:
                graph.vertex_values[number] = graph.vertex_values[number] | values
                self.reading.copy_attributes(len(graph.vertex_values[number]))
        chain.clear()
        return self.tokens.take() if token == ";" else token

    def _add_edges(self, values: Values) -> None:
        defaults, tails = self.scope.defaults["edge"], None
        for end in self.chain:
            heads = self._members(end) if isinstance(end, Scope) else end
            if tails and heads:
                self.graph.edges.append((tails, heads, defaults, values))
                self.edge_count += len(tails) * len(heads)
            tails = heads
        if self.edge_count > self.reading.options.max_edges:
            self.reading.check_edges(self.edge_count, self.tokens.line())
