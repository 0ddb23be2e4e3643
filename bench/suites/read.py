import json
import re

from bench import graphs
from bench.harness import Bench
from bench.suite import Figure, Ratio, Suite, expect

FORMS = {"Unsorted": "unsorted", "63-bit ids": "ids", "DIMACS": "clq", "Edge list": "txt"}


def read_by_pmc(bench: Bench, graph: graphs.Graph) -> Figure | None:
    """With a lower bound given and no algorithm, it stops soon after reading."""
    if "pmc" not in bench.peers:
        return None
    command = [bench.peers["pmc"], "-t", 1, "-l", 1, "-a", -1, "-f", graph.file("txt")]
    timing = bench.kept(command, env={"OMP_NUM_THREADS": "1"})
    for output in timing.outputs:
        expect("PMC's edges", re.findall(r"\|E\|: (\d+)", output), [str(len(graph.content.edges))])
    return timing.median(lambda output: float(re.findall(r"Reading time (\S+)", output)[0]))


def measure(bench: Bench, name: str) -> dict[str, Figure | None]:
    graph = bench.graph(name)
    edges = len(graph.content.edges)
    row: dict[str, Figure | None] = {"Edges": Figure(edges), "PMC": read_by_pmc(bench, graph)}
    for column, form in FORMS.items():
        timing = bench.time([bench.program("read"), graph.file(form)])
        for result in timing.results:
            expect("the number of edges", result["edges"], edges)
        row[column] = seconds = timing.median(lambda output: json.loads(output)["seconds"])
    row["ns an edge"] = Figure(seconds.value / edges * 1e9)
    row["Bytes an edge"] = Figure(timing.results[0]["peak_bytes"] / edges)
    return row


SUITE = Suite(
    title="Reading",
    method="""Seconds from opening a plain-text file in the page cache to a finished graph, on one
    thread. PMC's are its own "Reading time" for the sorted edge list, as it reads no DIMACS. The
    unsorted list has its rows in random order, and the ids go through the hash table as names do.
    The figures for an edge are of the sorted list; the bytes are the process's peak resident
    memory.""",
    rows=[
        *["p_hat1500-1", "web-NotreDame"],
        *(f"power-law {vertices} 10" for vertices in (100_000, 300_000, 1_000_000)),
    ],
    columns=["Edges", "PMC", *FORMS, "ns an edge", "Bytes an edge"],
    ratios=[
        Ratio("Edge list against PMC", ["PMC"], "Edge list", 3),
        Ratio("DIMACS against PMC", ["PMC"], "DIMACS", 3),
    ],
    measure=measure,
)
