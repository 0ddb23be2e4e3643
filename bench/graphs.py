"""Benchmark graphs: read without TriCL, so that they can check it, and written for each program."""

import csv
import gzip
import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bench.suite import BenchError

Numbers = NDArray[np.int64]


@dataclass(frozen=True)
class Content:
    vertices: int
    edges: Numbers  # distinct rows (u, v) with u < v, sorted, counted from 0
    weights: Numbers  # empty if there are none


def tidy(vertices: int, ends: Numbers, weights: Numbers) -> Content:
    low, high = ends.min(axis=1), ends.max(axis=1)
    keys = np.sort((low * vertices + high)[low != high])
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return Content(vertices, np.stack(np.divmod(keys, vertices), axis=1), weights)


def pairs_in(text: bytes) -> Numbers:
    return np.fromstring(text.decode(), dtype=np.int64, sep=" ").reshape(-1, 2)


def parse(data: bytes) -> Content:
    """DIMACS, as text or binary, or an edge list, whose vertices are renumbered without gaps."""
    data = gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    weights = np.zeros(0, dtype=np.int64)
    header = re.search(rb"^p\s+\w+\s+(\d+)", data, re.M)
    if not header:
        names, ends = np.unique(pairs_in(re.sub(rb"#.*", b"", data)), return_inverse=True)
        return tidy(len(names), ends.reshape(-1, 2), weights)
    vertices = int(header[1])
    if preamble := re.match(rb"(\d+)\n", data):
        lengths = np.arange(vertices) // 8 + 1
        starts = 8 * (np.cumsum(lengths) - lengths)
        rows = np.frombuffer(data, np.uint8, offset=preamble.end() + int(preamble[1]))
        bits = np.flatnonzero(np.unpackbits(rows))
        owners = np.searchsorted(starts, bits, side="right") - 1
        return tidy(vertices, np.stack([owners, bits - starts[owners]], axis=1), weights)
    if lines := re.findall(rb"\nn(.*)", data):
        given = pairs_in(b" ".join(lines))
        weights = given[np.argsort(given[:, 0]), 1]
    edge_lines = re.sub(rb"\n[cpn].*", b"", b"\n" + data).replace(b"e", b"")
    return tidy(vertices, pairs_in(edge_lines) - 1, weights)


def chung_lu(vertices: int, draws: int, exponent: float) -> Content:
    """Degrees that follow a power law, with a denser core than preferential attachment gives."""
    unit = np.random.RandomState(1).random_sample((draws, 2))
    power = (exponent - 1) / (exponent - 2)
    # The shift keeps the largest expected degrees well below the number of vertices.
    first, last = 50 ** (1 / power), (vertices + 50) ** (1 / power)
    ends = ((first + unit * (last - first)) ** power - 50).astype(np.int64).clip(0, vertices - 1)
    return shuffle(tidy(vertices, ends, np.zeros(0, dtype=np.int64)))


def shuffle(content: Content) -> Content:
    # The old generator, as only its stream is promised never to change.
    place = np.random.RandomState(1).permutation(content.vertices)
    weights = content.weights[np.argsort(place)] if len(content.weights) else content.weights
    return tidy(content.vertices, place[content.edges], weights)


def both_ways(content: Content) -> Numbers:
    arcs = np.concatenate([content.edges, content.edges[:, ::-1]])
    return arcs[np.lexsort((arcs[:, 1], arcs[:, 0]))]


def in_random_order(edges: Numbers) -> Numbers:
    return edges[np.random.RandomState(1).permutation(len(edges))]


def as_wide_ids(edges: Numbers) -> Numbers:
    """Multiplying by an odd number scatters the vertices over 63 bits, and keeps them apart."""
    return edges * 0x1E3779B97F4A7C15 & 2**63 - 1


def write_text(path: Path, content: Content, form: str) -> None:
    n, m, edges = content.vertices, len(content.edges), content.edges
    banner = "%%MatrixMarket matrix coordinate pattern symmetric"
    weights = "".join(f"n {v + 1} {weight}\n" for v, weight in enumerate(content.weights))
    forms: dict[str, Callable[[], tuple[str, str, Numbers]]] = {
        "clq": lambda: (f"p edge {n} {m}\n{weights}", "e %d %d\n", edges + 1),
        "mtx": lambda: (f"{banner}\n{n} {n} {m}\n", "%d %d\n", edges[:, ::-1] + 1),
        "txt": lambda: ("", "%d %d\n", edges + 1),
        "unsorted": lambda: ("", "%d %d\n", in_random_order(edges) + 1),
        "ids": lambda: ("", "%d %d\n", as_wide_ids(edges)),
        "pkt": lambda: (f"{n} {m}\n", "%d %d\n", edges),
        "qc": lambda: (f"{n}\n{2 * m}\n", "%d,%d\n", both_ways(content)),
    }
    header, line, pairs = forms[form]()
    with path.open("w") as file:
        file.write(header)
        for part in np.array_split(pairs, len(pairs) // 100_000 + 1):
            file.write(line * len(part) % tuple(part.ravel().tolist()))


def write_brb(folder: Path, content: Content) -> None:
    arcs = both_ways(content)
    degrees = np.bincount(arcs[:, 0], minlength=content.vertices)
    folder.mkdir()
    sizes = np.concatenate([[4, content.vertices, len(arcs)], degrees])
    sizes.astype(np.int32).tofile(folder / "b_degree.bin")
    arcs[:, 1].astype(np.int32).tofile(folder / "b_adj.bin")


@contextmanager
def whole(path: Path) -> Iterator[Path]:
    """A name to write to, which becomes `path` once the writing is done."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{os.getpid()}-{path.name}")
    yield draft
    draft.replace(path)


@dataclass
class Graph:
    name: str
    folder: Path  # where its files are kept
    load: Callable[[], Content]
    expected: dict[str, int] = field(default_factory=dict)  # its row of expected.tsv

    @cached_property
    def content(self) -> Content:
        path = self.folder / f"{self.name}.npz"
        if not path.exists():
            loaded = self.load()
            with whole(path) as draft:
                np.savez(draft, loaded.vertices, loaded.edges, loaded.weights)
        vertices, edges, weights = np.load(path).values()
        return Content(int(vertices), edges, weights)

    def file(self, form: str = "clq") -> Path:
        """As plain text (clq, mtx, txt, unsorted, ids), or as a peer wants it (pkt, qc, brb)."""
        path = self.folder / f"{self.name}.{form}"
        if not path.exists():
            with whole(path) as draft:
                if form == "brb":
                    write_brb(draft, self.content)
                else:
                    write_text(draft, self.content, form)
        return path

    def shuffled(self) -> "Graph":
        name = f"{self.name}-shuffled"
        return Graph(name, self.folder, lambda: shuffle(self.content), self.expected)

    def check_clique(self, clique: Sequence[int]) -> None:
        """The vertices count from 1."""
        inside = np.zeros(self.content.vertices + 1, dtype=bool)
        inside[list(clique)] = True
        joined = inside[1:][self.content.edges].all(axis=1).sum()
        if joined != len(clique) * (len(clique) - 1) // 2:
            raise BenchError(f"wrong answer: {clique} is not a clique of {self.name}")


def read(path: Path) -> Content:
    return parse(path.read_bytes())


def published(data: Path, name: str, folder: Path) -> Graph:
    """The graph of this name, such as "brock200_1" or "weighted/keller4", with its answers."""
    for prefix in ("", "weighted/"):
        with (data / "graphs" / prefix / "expected.tsv").open() as table:
            for row in csv.DictReader(table, delimiter="\t"):
                if re.search(rf"/{re.escape(name)}(-p.*)?\.(clq|txt)", f"/{prefix}{row['file']}"):
                    load = partial(read, data / "graphs" / prefix / row["file"])
                    answers = {key: int(text) for key, text in row.items() if text.isdigit()}
                    return Graph(name.replace("/", "-"), folder, load, answers)
    raise BenchError(f"{data} has no graph named {name}")
