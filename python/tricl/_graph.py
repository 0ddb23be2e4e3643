"""`Graph`, which is converted once and used many times, and the graph that one call works on."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from ctypes import POINTER, c_uint32, c_uint64, c_void_p
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _inputs
from ._files import File, format_number, load_file, tricl_read_options
from ._inputs import Nodes, is_instance
from ._native import address, copy_array, function, operation
from ._session import ProgressCallback, Session, Settings, borrow, create_graph, destroy_graph

GraphLike = Any
"""A NetworkX or igraph graph, a NumPy, SciPy or pandas adjacency matrix, an iterable of edges, a
dict of neighbours, a path, an open file or a `Graph`."""

Weight = bool | str | Mapping[Any, float] | Sequence[float] | NDArray[Any] | None

count_edges = function("tricl_graph_edges", c_uint64, c_void_p)
_neighbours = function(
    "tricl_graph_neighbours", POINTER(c_uint32), c_void_p, c_uint32, POINTER(c_uint32)
)
_copy_edges = function("tricl_graph_copy_edges", None, c_void_p, c_void_p)
_weights = function("tricl_graph_weights", c_void_p, c_void_p)
_set_weights = operation("tricl_graph_set_weights", c_void_p, c_void_p)
_complement = operation("tricl_graph_complement", c_void_p)

# After a graph of more vertices and edges than this, a session's memory goes back to the system.
_LARGE = 2_000_000


class Loaded(NamedTuple):
    """A C graph, and the caller's node for each of its vertices."""

    handle: c_void_p
    nodes: Nodes

    def named(self, vertices: list[int]) -> list[Any]:
        nodes = self.nodes
        if type(nodes) is range and not nodes.start:
            return vertices
        return list(map(nodes.__getitem__, vertices))

    def numbered(self, nodes: Iterable[Any]) -> list[int]:
        vertices = []
        for node in nodes:
            try:
                vertices.append(self.nodes.index(node))
            except ValueError:
                raise ValueError(f"node {node!r} is not in the graph") from None
        return vertices

    def require_clique(self, vertices: list[int]) -> None:
        """The library checks this too, but cannot name the caller's nodes."""
        degree = c_uint32()
        for vertex in vertices[:-1]:
            start = _neighbours(self.handle, vertex, degree)
            for other in set(vertices).difference([vertex], start[: degree.value]):
                u, v = self.named([vertex, other])
                raise ValueError(f"no clique holds these nodes: {u!r} and {v!r} are not joined")

    def ends(self) -> NDArray[np.uint32]:
        ends = np.empty((count_edges(self.handle), 2), np.uint32)
        _copy_edges(self.handle, address(ends))
        return ends

    def edges(self) -> list[tuple[Any, Any]]:
        lower, upper = self.ends().T.tolist()
        return list(zip(self.named(lower), self.named(upper), strict=True))

    def weights(self) -> NDArray[np.float64] | None:
        weights = _weights(self.handle)
        return copy_array(weights, len(self.nodes), np.float64) if weights else None


class Graph:
    """An undirected simple graph in the library's own memory. It never changes, so threads may
    share it, and it can be pickled.

    Every function converts its input, so this is needed only to do that once for many calls.
    `weight` and `complement` are as for `max_clique`.
    """

    def __init__(
        self, graph: GraphLike = (), *, weight: Weight = None, complement: bool = False
    ) -> None:
        with borrow() as session:
            self._loaded = fill(session, self._create(session), graph, weight, complement)

    def _create(self, session: Session) -> c_void_p:
        self._owner = _Owner()
        session.call(create_graph, self._owner.handle)
        return self._owner.handle

    @classmethod
    def _made_by(cls, session: Session, loader: Any, *arguments: Any) -> "Graph":
        graph = cls.__new__(cls)
        handle = graph._create(session)
        graph._loaded = Loaded(handle, loader(session, handle, *arguments))
        _mind_size(session, graph._loaded)
        return graph

    @classmethod
    def from_edges(cls, edges: Any, nodes: Iterable[Any] = ()) -> "Graph":
        """From pairs of nodes, or an array or data frame of two columns. `nodes` may add isolated
        nodes and fix the order."""
        with borrow() as session:
            return cls._made_by(session, _inputs.load_edges, edges, nodes)

    @property
    def nodes(self) -> Sequence[Any]:
        """The nodes, in the order that every result keeps."""
        return self._loaded.nodes

    @cached_property
    def edges(self) -> list[tuple[Any, Any]]:
        """Each edge once, ordered by its earlier node and then by its later one."""
        return self._loaded.edges()

    @property
    def weights(self) -> NDArray[np.float64] | None:
        """A copy of the nodes' weights, or None if there are none."""
        return self._loaded.weights()

    def edge_array(self) -> NDArray[np.uint32]:
        """The edges as rows of two places in `nodes`."""
        return self._loaded.ends()

    def number_of_nodes(self) -> int:
        return len(self.nodes)

    def number_of_edges(self) -> int:
        return int(count_edges(self._loaded.handle))

    def __repr__(self) -> str:
        return f"<tricl.Graph of {len(self.nodes)} nodes and {self.number_of_edges()} edges>"

    def __getstate__(self) -> tuple[Any, ...]:
        return self.nodes, self.edge_array(), self.weights

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        with borrow() as session:
            self._loaded = _restore(session, self._create(session), *state)


class _Owner:
    """Frees a C graph."""

    def __init__(self) -> None:
        self.handle, self._free = c_void_p(), destroy_graph

    def __del__(self) -> None:
        self._free(self.handle)


def read(
    file: File,
    *,
    format: str | None = None,
    columns: tuple[str | int, str | int] | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    accept_short: bool = False,
    names: str | None = None,
    progress: ProgressCallback | None = None,
) -> Graph:
    """Reads a graph from a path or an open file, in any format that the command reads.

    The format is recognised from the content, and the options settle what it leaves open.
    `columns` are an edge's two columns, by name or counted from 1. `accept_short` takes a file
    with fewer edges than it declares. `names` is the GraphML attribute that names the nodes in
    place of their ids. Nodes are integers if every name is one, else strings.
    """
    options = tricl_read_options(
        format=format_number(format),
        columns=None if columns is None else ",".join(map(str, columns)).encode(),
        header=0 if header is None else 1 if header else 2,
        separator=separator.encode() if separator else 0,
        encoding=encoding.encode() if encoding else None,
        accept_short=accept_short,
        names=names.encode() if names else None,
    )
    with borrow(progress=progress) as session:
        return Graph._made_by(session, load_file, file, options)


def is_weighted(weight: Weight) -> bool:
    return weight is not None and weight is not False


def view(
    session: Session, graph: GraphLike, weight: Weight = None, complement: bool = False
) -> Loaded:
    """The graph for one call: a `Graph` as it is if that will do, else the session's scratch."""
    if isinstance(graph, Graph) and _will_do(graph, weight, complement):
        _mind_size(session, graph._loaded)
        return graph._loaded
    return fill(session, session.graph, graph, weight, complement)


@contextmanager
def working_on(
    graph: GraphLike, complement: bool, settings: Settings
) -> Iterator[tuple[Session, Loaded]]:
    """A session and its view of the graph. The time limit does not cover converting it."""
    with borrow(**settings) as session:
        session.limit_time(None)
        loaded = view(session, graph, None, complement)
        session.limit_time(settings.get("time_limit"))
        yield session, loaded


def prepared(graph: GraphLike, weight: Weight = None, complement: bool = False) -> Graph:
    """The graph in memory of its own, for work that outlasts a session's scratch graph."""
    if isinstance(graph, Graph) and _will_do(graph, weight, complement):
        return graph
    return Graph(graph, weight=weight, complement=complement)


def _will_do(graph: Graph, weight: Weight, complement: bool) -> bool:
    has_weights = weight is True and bool(_weights(graph._loaded.handle))
    return not complement and (has_weights or not is_weighted(weight))


def fill(
    session: Session, handle: c_void_p, graph: GraphLike, weight: Weight, complement: bool
) -> Loaded:
    if isinstance(graph, Graph):
        loaded = _restore(session, handle, *graph.__getstate__())
    else:
        loaded = Loaded(handle, _inputs.load(session, handle, graph))
    if weight is not None:
        _weigh(session, loaded, graph, weight)
    if complement:
        session.call(_complement, handle)
    _mind_size(session, loaded)
    return loaded


def _mind_size(session: Session, loaded: Loaded) -> None:
    vertices = len(loaded.nodes)
    if vertices * vertices > _LARGE and vertices + count_edges(loaded.handle) > _LARGE:
        session.reusable = False


def _restore(
    session: Session, handle: c_void_p, nodes: Nodes, ends: NDArray[Any], weights: Any
) -> Loaded:
    _inputs.set_ends(session, handle, len(nodes), ends)
    if weights is not None:
        session.call(_set_weights, handle, address(weights))
    return Loaded(handle, nodes)


def _attribute(graph: GraphLike, name: str) -> Mapping[Any, float] | Sequence[float]:
    if is_instance(graph, "networkx", "Graph"):
        return {node: data[name] for node, data in graph.nodes(data=True) if name in data}
    if not is_instance(graph, "igraph", "Graph"):
        raise ValueError(
            "this graph carries no node weights; pass them as weight=, in a dict or a sequence"
        )
    if name not in graph.vertex_attributes():
        raise ValueError(f"the graph has no vertex attribute {name!r}")
    return list(graph.vs[name])


def _weigh(session: Session, loaded: Loaded, graph: GraphLike, weight: Weight) -> None:
    nodes = loaded.nodes
    if not is_weighted(weight) or (weight is True and _weights(loaded.handle)):
        return
    given: Any = weight
    if weight is True or isinstance(weight, str):
        given = _attribute(graph, "weight" if weight is True else str(weight))
    if hasattr(given, "keys"):
        try:
            given = [given[node] for node in nodes]
        except KeyError as error:
            raise ValueError(f"node {error.args[0]!r} has no weight") from None
    values = np.ascontiguousarray(given, np.float64)
    if values.shape != (len(nodes),):
        raise ValueError(f"there are {len(nodes)} nodes, but the weights have shape {values.shape}")
    bad = np.flatnonzero(~(np.isfinite(values) & (values > 0)))
    if bad.size:
        node, value = nodes[bad[0]], values[bad[0]]
        raise ValueError(f"node {node!r} has weight {value}; weights must be finite and positive")
    session.call(_set_weights, loaded.handle, address(values))
