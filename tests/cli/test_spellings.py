"""One graph in the many forms of table that people save, with each kind of name."""

import csv
import io
import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

NAMES = {
    "counted": str,
    "64-bit": lambda v: str(random.Random(v).getrandbits(62)),
    "words": lambda v: f"G{'QXZ'[v % 3]}{v}",
    "phrases": lambda v: f"{['Ann', 'Émile'][v % 2]} de {chr(97 + v % 26)}{chr(97 + v // 26)}",
}


def lines(rows, header=None):
    return "".join(f"{row}\n" for row in [*([header] if header else []), *rows])


def matrix(graph):
    return nx.to_pandas_adjacency(graph, dtype=int)


def pairs(pattern, header=None):
    return lambda graph: lines(
        (pattern.format(*edge, row=row + 1) for row, edge in enumerate(graph.edges)), header
    )


def lists(pattern, mark):
    return lambda graph: lines(pattern.format(v, mark.join(graph[v])) for v in graph)


def r_name(name):
    return ("X" if name[0].isdigit() else "") + name.replace(" ", ".")


FORMS = {
    "truth values": lambda g: matrix(g).astype(bool).to_csv(),
    "truth values, names on top": lambda g: matrix(g).astype(bool).to_csv(index=False),
    "names on top": lambda g: matrix(g).to_csv(index=False),
    "names first": lambda g: matrix(g).to_csv(header=False),
    "names second": lambda g: matrix(g).reset_index().to_csv(),
    "names last": lambda g: matrix(g).assign(name=list(g)).to_csv(index=False),
    "totals": lambda g: matrix(g).assign(Total=matrix(g).sum()).to_csv(),
    "a column of words": lambda g: matrix(g).assign(group="red").to_csv(),
    "missing values": lambda g: matrix(g).replace(0, np.nan).to_csv(na_rep="NA"),
    "crosses": lambda g: matrix(g).map(["", "x"].__getitem__).to_csv(sep=";"),
    "R's names": lambda g: matrix(g).rename(columns=r_name).to_csv(),
    "R's V1": lambda g: matrix(g).set_axis([f"V{v + 1}" for v in range(len(g))], axis=1).to_csv(),
    "R's row numbers": pairs("{row}\t{}\t{}", "from\tto"),
    "Markdown": pairs("| {} | {} |", "| from | to |\n|---|---|"),
    "psql": lambda g: pairs(" {} | {}", " src | dst\n-----+-----")(g) + f"({len(g.edges)} rows)\n",
    "tuples": lambda g: lines(map(repr, g.edges)),
    "arrows": pairs("{} -> {}"),
    "arrows, ended": pairs("{} -> {};"),
    "pairs, ended": pairs("{},{};"),
    "lists, ended": lists("{}: {};", ", "),
    "lists with semicolons, ended": lists("{}: {};", "; "),
    "lists of titled vertices": lists("Vertex {}: {}", ", "),
    "lists with bars": lists("{}: {}", "|"),
    "dashes": pairs("{} - {}"),
    "SIF": pairs("{}\tpp\t{}"),
    "counts first": lambda g: pairs("{}\t{}", f"{len(g)}\t{len(g.edges)}")(g),
    "lists after arrows": lists("{} -> {}", ", "),
    "lists in a cell": lists("{}\t{}", ","),
    "Python's lists": lambda g: pd.Series({v: list(g[v]) for v in g}, name="neighbors").to_csv(),
    "lists among other columns": lambda g: pd.DataFrame(
        {"friends": ["|".join(g[v]) for v in g], "id": list(g), "group": "red"}
    ).to_csv(),
    "NetworkX's lists": lambda g: lines(nx.generate_adjlist(g, delimiter=",")),
}


def edges_of(tricl, text, *options):
    written = tricl("convert", "-", "-", "--to", "csv", *options, stdin=text).stdout
    return set(map(frozenset, list(csv.reader(io.StringIO(written)))[1:]))


@pytest.fixture(scope="module")
def graphs():
    """The large one has more rows than a reader samples."""
    shapes = [nx.gnp_random_graph(n, p, seed=n + 1) for n, p in ((6, 0.6), (210, 0.03))]
    return [(kind, nx.relabel_nodes(shape, NAMES[kind])) for shape in shapes for kind in NAMES]


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_graph(tricl, graphs, form):
    for kind, graph in graphs:
        wanted = set(map(frozenset, graph.edges))
        assert edges_of(tricl, FORMS[form](graph)) == wanted, (kind, len(graph))


def test_names_that_igraph_keeps_beside_its_ids(tricl, graphs, tmp_path):
    for _, graph in graphs[:4]:
        igraph.Graph.TupleList(graph.edges).write_graphml(str(tmp_path / "saved"))
        text = (tmp_path / "saved").read_bytes()
        assert "--names name" in tricl("solve", "-", stdin=text).stderr
        assert edges_of(tricl, text, "--names", "name") == set(map(frozenset, graph.edges))
