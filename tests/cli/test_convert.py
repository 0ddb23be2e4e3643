"""`tricl convert`: other programs read what it writes, and a failure harms nothing."""

import gzip
import os
import resource
import signal
import stat
import threading
import time

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

GRAPH = nx.relabel_nodes(nx.gnp_random_graph(70, 0.3, seed=2), lambda v: v + 1)
TEXT = "".join(f"{u} {v}\n" for u, v in GRAPH.edges)


def from_one(graph):
    return nx.relabel_nodes(graph, lambda v: v + 1)


READERS = {
    "txt": lambda path: nx.read_edgelist(path, nodetype=int),
    "csv.gz": lambda path: nx.from_pandas_edgelist(pd.read_csv(path)),
    "TSV": lambda path: nx.from_pandas_edgelist(pd.read_csv(path, sep="\t")),
    "adjlist": lambda path: nx.read_adjlist(path, nodetype=int),
    "matrix": lambda path: from_one(nx.from_numpy_array(np.loadtxt(path))),
    "mtx": lambda path: from_one(nx.from_scipy_sparse_array(scipy.io.mmread(path))),
    "g6": lambda path: from_one(nx.read_graph6(path)),
    "s6": lambda path: from_one(nx.read_sparse6(path)),
    "graphml": lambda path: nx.read_graphml(path, node_type=int),
}


@pytest.mark.parametrize("extension", READERS)
def test_other_libraries_read_it(tricl, tmp_path, extension):
    path = tmp_path / f"graph.{extension}"
    assert tricl.json("convert", "-", path, stdin=TEXT)["edges"] == GRAPH.number_of_edges()
    assert set(map(frozenset, READERS[extension](path).edges)) == set(map(frozenset, GRAPH.edges))


def test_it_writes_the_bytes_of_published_binary_dimacs(tricl, published, tmp_path):
    source = sorted(published.glob("dense/*.clq.b"))[0]
    tricl("convert", source, tmp_path / "copy.b")
    files = [path.read_bytes().split(b"\n", 1) for path in (source, tmp_path / "copy.b")]
    assert files[0][1][int(files[0][0]) :] == files[1][1][int(files[1][0]) :]


@pytest.mark.parametrize("extension", ["adjlist", "adj", "txt"])
@pytest.mark.parametrize("first", ["sep=;", "graph", "creator", "strict"])
@pytest.mark.parametrize("joined", [False, True])
def test_a_first_name_is_not_taken_for_syntax(tricl, tmp_path, extension, first, joined):
    graph = nx.empty_graph([first])
    graph.add_edges_from([("{", "b c")] + [(first, "{")] * joined)
    given, written, back = (tmp_path / name for name in ("a.xml", f"b.{extension}", "c.xml"))
    nx.write_graphml(graph, given)
    tricl("convert", given, written)
    tricl("convert", written, back)
    if extension == "txt":
        graph.remove_nodes_from(list(nx.isolates(graph)))
    assert nx.read_graphml(back).adj == graph.adj


def test_sparse6_padding_makes_no_loop(tricl):
    text = tricl("convert", "-", "-", "--to", "s6", stdin="p edge 4 2\ne 1 3\ne 2 3\n").stdout
    assert sorted(nx.from_sparse6_bytes(text.strip().encode()).edges) == [(0, 2), (1, 2)]


@pytest.mark.parametrize(
    ("text", "to", "loss"),
    [
        ("from,to\na,b\n", "dimacs", "renumbered"),
        ("p edge 3 1\ne 1 2\n", "csv", "1 isolated vertex"),
        ("p edge 2 1\nn 1 2.5\ne 1 2\n", "metis", "weights are left out"),
    ],
)
def test_a_loss_is_named(tricl, text, to, loss):
    assert loss in tricl("convert", "-", "-", "--to", to, stdin=text).stderr


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.clq"
    path.write_text("precious")
    return path


def assert_unharmed(old):
    assert old.read_text() == "precious" and list(old.parent.iterdir()) == [old]


def test_bad_input_and_a_bad_name_harm_nothing(tricl, data, old):
    tricl("convert", data / "broken/cut-short.clq", old, code=1)
    done = tricl("convert", "-", old, "--to", "graphml", stdin="from,to\na,b\1\n", code=1)
    assert "cannot hold the name" in done.stderr
    assert "--to" in tricl("convert", "-", old.with_suffix(".what"), stdin=TEXT, code=2).stderr
    done = tricl("convert", "-", old, "--to", "graph6", stdin="p edge 100000 0", code=1)
    assert "every pair" in done.stderr
    assert_unharmed(old)


def test_a_full_disk_harms_nothing(tricl, old):
    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    for path in old, old.with_name("new.clq"):
        assert (
            "cannot write"
            in tricl("convert", "-", path, stdin=TEXT, code=1, preexec_fn=fill).stderr
        )
    assert (
        "No space" in tricl("convert", "-", "/dev/full", "--to", "csv", stdin=TEXT, code=1).stderr
    )
    assert_unharmed(old)


@pytest.mark.parametrize(("number", "code"), [(signal.SIGTERM, 3), (signal.SIGKILL, -9)])
def test_a_signal_while_writing_harms_nothing(tricl, old, number, code):
    child = tricl.start("convert", "-", old, "--to", "matrix", "--gzip", stdin=-1)
    child.stdin.write(b"p edge 60000 0\n")
    child.stdin.close()
    with open(f"/proc/{child.pid}/io") as counts:
        while child.poll() is None and "wchar: 0" in counts.read():
            counts.seek(0)
            time.sleep(0.005)
    child.send_signal(number)
    assert child.wait() == code
    assert_unharmed(old)


def test_it_replaces_through_a_link_and_keeps_the_mode(tricl, old):
    link = old.with_name("link.clq.gz")
    link.symlink_to(old.name)
    old.chmod(0o640)
    tricl("convert", "-", link, stdin="1 2\n")
    tricl("convert", link, link)
    assert link.is_symlink() and stat.S_IMODE(old.stat().st_mode) == 0o640
    assert gzip.decompress(old.read_bytes()) == b"p edge 2 1\ne 1 2\n"


def test_a_named_pipe_is_written_and_not_replaced(tricl, tmp_path):
    pipe, got = tmp_path / "pipe.txt", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: got.append(pipe.read_text()), daemon=True)
    reader.start()
    tricl("convert", "-", pipe, stdin="2 1\n")
    reader.join()
    assert got == ["1 2\n"] and pipe.is_fifo()


def test_a_closed_pipe_ends_it_quietly(tricl):
    child = tricl.start("convert", "-", "-", "--to", "matrix", stdin=-1)
    child.stdin.write(b"p edge 60000 0\n")
    child.stdin.close()
    assert child.stdout.read(4) == b"0 0 "
    child.stdout.close()
    assert (child.wait(), child.stderr.read()) == (0, b"")
