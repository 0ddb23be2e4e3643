"""Graphs as users hold them."""

import csv
import io
import pickle
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import tricl
from graphs import as_sets
from scipy import sparse

GRAPH = nx.gnp_random_graph(70, 0.3, seed=1)
MATRIX = nx.to_numpy_array(GRAPH)
EDGES = np.array(GRAPH.edges)
SPARSE = ["csr", "csc", "coo", "lil", "dok", "bsr"]

FORMS = {
    "bool": MATRIX > 0,
    "int8": MATRIX.astype(np.int8),
    "big-endian": MATRIX.astype(">i4"),
    "fractions and signs": MATRIX * -0.25,
    "fortran": np.asfortranarray(MATRIX),
    "strided": np.kron(MATRIX, np.ones((2, 2)))[::2, ::2],
    "diagonal": MATRIX + np.eye(70),
    "rounding": MATRIX + np.triu(MATRIX) * 1e-15,
    "masked": np.ma.masked_array(np.ones((70, 70)), MATRIX == 0),
    "numpy.matrix": sparse.csr_matrix(MATRIX).todense(),
    "csr_matrix": sparse.csr_matrix(MATRIX),
    **{form: sparse.csr_array(MATRIX).asformat(form) for form in SPARSE},
    "igraph": igraph.Graph(edges=EDGES.tolist()),
    "directed igraph": igraph.Graph(edges=[*EDGES.tolist() * 2, (3, 3)], directed=True),
    "edge view": GRAPH.edges,
    "edges with data": GRAPH.edges(data=True),
    "multigraph edges": nx.MultiGraph(GRAPH).edges,
    "set of sets": set(map(frozenset, GRAPH.edges)),
    "lists": EDGES.tolist(),
    "rows": list(EDGES),
    "dict of lists": nx.to_dict_of_lists(GRAPH),
    "adjacency view": GRAPH.adj,
    "floats for some nodes": {u: list(map(float, GRAPH[u])) for u in GRAPH},
    "subgraph view": GRAPH.subgraph(GRAPH),
    "data frame": nx.to_pandas_adjacency(GRAPH).iloc[:, ::-1],
    "edge array": tricl.Graph.from_edges(EDGES),
    "edge frame": tricl.Graph.from_edges(pd.DataFrame(EDGES)),
    "pickled": pickle.loads(pickle.dumps(tricl.Graph(GRAPH))),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_the_same_graph(form):
    graph = tricl.Graph(FORMS[form])
    assert list(graph.nodes) == list(GRAPH)
    assert graph.edges == sorted(GRAPH.edges)


def test_results_hold_the_callers_own_objects():
    a, b, c = object(), ("b", 1), frozenset("c")
    clique = tricl.max_clique(iter([(a, b), (b, c), (c, a), (c, None)])).clique
    assert all(found is given for found, given in zip(clique, (a, b, c), strict=True))
    assert next(tricl.maximum_cliques([(a, b), (b, c), (c, a)])) == [a, b, c]
    assert type(tricl.max_clique(MATRIX).clique[0]) is int


@pytest.mark.parametrize("ids", [[2, 3, 5], [-7, 0, 2**62]])
def test_an_edge_array_may_have_gaps(ids):
    a, b, c = ids
    assert (
        tricl.max_clique(tricl.Graph.from_edges(np.array([[c, a], [a, b], [b, c]]))).clique == ids
    )


def test_isolated_nodes_and_loops():
    assert tricl.max_clique([]).clique == tricl.max_clique(np.zeros((0, 0))).clique == []
    assert tricl.max_clique([("a", "a")]).clique == ["a"]
    graph = tricl.Graph.from_edges([(1, 2)], nodes=[3, 2])
    assert list(graph.nodes) == [3, 2, 1]
    assert as_sets(tricl.maximal_cliques(graph)) == as_sets([[3], [1, 2]])
    assert tricl.max_clique({"a": ["b"], "c": []}, complement=True).size == 2


def test_a_stored_zero_is_no_edge_and_the_matrix_is_left_alone():
    matrix = sparse.csr_array(([0, 1, 0, 1], [1, 2, 0, 0], [0, 2, 3, 4]), (3, 3))
    assert tricl.Graph(matrix).edges == [(0, 2)]
    assert matrix.nnz == 4


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array, sparse.coo_matrix])
@pytest.mark.parametrize("order", [5, 70, 600])
def test_a_bad_matrix_says_what_is_wrong(form, order):
    with pytest.raises(ValueError, match="not square"):
        tricl.max_clique(form(np.ones((order, 3))))
    for places, value, cause in (
        ([(1, order - 1)], 0, "not symmetric"),
        ([(order - 1, 1)], 2, "not symmetric"),
        ([(2, 2)], np.nan, r"NaN at \[2, 2\]"),
        ([(1, order - 1), (order - 1, 1)], np.nan, "NaN"),
    ):
        matrix = np.eye(order)
        matrix[1, -1] = matrix[-1, 1] = 1
        for place in places:
            matrix[place] = value
        with pytest.raises(ValueError, match=cause):
            tricl.max_clique(form(matrix))


@pytest.mark.parametrize(
    ("graph", "error", "cause"),
    [
        (None, TypeError, "not NoneType"),
        (np.array([["a", "b"], ["b", "a"]]), TypeError, "numbers"),
        (np.ones(4), ValueError, "not square"),
        (EDGES, ValueError, "from_edges"),
        (pd.DataFrame(EDGES), ValueError, "from_edges"),
        ([1, 2], ValueError, "1 is not an edge"),
        (["ab"], ValueError, "not an edge"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], ValueError, "numpy.array"),
        (MATRIX.tolist(), ValueError, "numpy.array"),
        ([(1.0, float("nan"))], ValueError, "NaN"),
        ("no/such/file.clq", FileNotFoundError, "file.clq"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_graph_is_refused(graph, error, cause):
    with pytest.raises(error, match=cause):
        tricl.max_clique(graph)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"weight": "mass"}, "node 'a' has no weight"),
        ({"weight": [1, 2]}, "3 nodes"),
        ({"weight": {"a": 1, "b": -1, "c": 1}}, "node 'b' has weight -1"),
        ({"weight": [1, 1, np.nan]}, "node 'c'"),
        ({"containing": ["z"]}, "'z' is not in the graph"),
        ({"containing": ["a", "c"]}, "'a' and 'c' are not joined"),
        ({"backend": "cuda"}, "backend must be one of"),
        ({"threads": -1}, "threads"),
        ({"threads": 2**32 + 1}, "threads"),
        ({"time_limit": -1}, "time limit"),
    ],
)
def test_bad_options_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        tricl.max_clique(nx.path_graph("abc"), **options)


def test_weights_from_igraph_a_series_a_file_and_a_prepared_graph():
    graph = igraph.Graph(edges=[(0, 1), (1, 2), (0, 2), (2, 3)], vertex_attrs={"w": [1, 1, 1, 9.5]})
    prepared = pickle.loads(pickle.dumps(tricl.Graph(graph, weight="w")))
    assert tricl.max_clique(graph, weight="w").weight == 10.5
    assert tricl.max_clique(prepared, weight=True).weight == 10.5
    assert tricl.max_clique_batch([prepared], weight=True)[0].weight == 10.5
    assert tricl.max_clique(prepared, weight=pd.Series([1, 1, 1, 9], [3, 2, 1, 0])).weight == 11
    assert prepared.weights.tolist() == [1, 1, 1, 9.5]
    text = io.StringIO("p edge 3 1\nn 1 1\nn 2 1\nn 3 5\ne 1 2\n")
    assert tricl.max_clique(text, weight=True).clique == [3]


def expected_rows(folder):
    with (folder / "expected.tsv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_untidy_files(data):
    for row in expected_rows(data / "untidy"):
        path = data / "untidy" / row["file"]
        with warnings.catch_warnings(record=True) as caught, path.open("rb") as file:
            warnings.simplefilter("always")
            for source in path, file:
                assert set(map(str, tricl.max_clique(source).clique)) == set(
                    row["clique"].split("|")
                )
        if row["must_warn"] == "yes":
            assert (caught[0].category, caught[0].filename) == (tricl.TriclWarning, __file__)


def test_broken_files(data):
    for row in expected_rows(data / "broken"):
        with pytest.raises((tricl.FormatError, tricl.LimitError), match=row["file"]):
            tricl.read(data / "broken" / row["file"])
    with pytest.warns(tricl.TriclWarning):
        assert tricl.read(data / "broken/cut-short.clq", accept_short=True).number_of_edges() == 22


def test_reading_options():
    text = "x|é|y\n1|b|c\n".encode("cp850")
    options = {"columns": ("é", 3), "separator": "|", "header": True, "encoding": "CP850"}
    assert tricl.read(io.BytesIO(text), format="edges", **options).edges == [("b", "c")]
    with pytest.raises(ValueError, match="graphml"):
        tricl.read(io.BytesIO(text), format="nonsense")


def test_graphml_nodes_named_by_an_attribute():
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: "Lima", 1: "Oslo"}, "city")
    text = io.StringIO("".join(nx.generate_graphml(graph)))
    assert tricl.read(text, names="city").edges == [("Lima", "Oslo")]
