"""What users report of other clique libraries, and memory that runs out in the command."""

import json
import os
import re
import resource
import subprocess
from pathlib import Path

import pytest

JOBS = [["solve"], ["peel"], ["triangles", "--edges"], ["cliques"], ["info"]]


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job[0])
@pytest.mark.parametrize("vertices", [0, 1, 700])
def test_a_graph_without_edges(tricl, job, vertices):
    found = tricl.json(*job, "-", stdin=f"p edge {vertices} 0\n")
    wanted = {"size": min(vertices, 1), "triangles": 0, "count": vertices, "edges": 0}
    shared = wanted.keys() & found.keys()
    assert shared and all(
        found[key] == wanted[key] for key in shared if job[0] != "triangles" or key != "edges"
    )


@pytest.mark.parametrize("kind", [["random", 130, 0.75], ["power-law", 5000, 6], ["turan", 3, 3]])
def test_sixty_four_threads(tricl, kind):
    graph = tricl("generate", *kind).stdout
    for job, key in (
        (["solve"], "size"),
        (["peel"], "size"),
        (["cliques", "--count", "--size", 3], "count"),
    ):
        answers = [tricl.json(*job, "-", "--threads", n, stdin=graph)[key] for n in (1, 64)]
        assert answers[0] == answers[1]


def test_the_time_limit_holds_while_an_endless_file_is_read(tricl):
    with subprocess.Popen(["yes", "a b"], stdout=subprocess.PIPE) as endless:
        child = tricl.start("solve", "-", "--time-limit", 0.1, "--json", stdin=endless.stdout)
        found = json.loads(child.communicate(timeout=60)[0])
        endless.kill()
    assert (child.returncode, found["optimal"]) == (3, False)


def test_the_time_limit_holds_while_a_huge_graph_is_set_up(tricl):
    """Unstopped, this takes gigabytes and many seconds. The work done is what is checked."""
    child = tricl.start("solve", "-", "--complement", "--time-limit", 0.02, stdin=subprocess.PIPE)
    child.stdin.write(b"p edge 30000 0\n")
    child.stdin.close()
    _, status, usage = os.wait4(child.pid, 0)
    assert os.waitstatus_to_exitcode(status) == 3 and usage.ru_maxrss < 1 << 20


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job[0])
def test_a_star_of_300000_leaves_under_a_cap_of_2_gb(tricl, sanitized, job):
    def cap():
        if not sanitized:
            resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    star = "".join(f"0 {leaf}\n" for leaf in range(1, 300_001))
    job = {"cliques": ["cliques", "--count"], "triangles": ["triangles"]}.get(job[0], job)
    found = tricl.json(*job, "-", "--memory-limit", "64M", stdin=star, preexec_fn=cap)
    assert found.get("size", 2) == 2 and found.get("count", 300_000) == 300_000
    assert found.get("edges", 300_000) == 300_000


@pytest.mark.parametrize(
    "job",
    [
        ["solve", "untidy/header-counts-too-few.clq", "--containing", "1,2", "--json"],
        ["cliques", "untidy/header-and-quotes.csv", "--maximum"],
        ["convert", "untidy/pace.gr", "-"],
        ["peel", "worked/g1.clq", "--weights", "--all", "--json"],
        ["triangles", "worked/g1.clq", "--edges", "--vertices"],
        ["info", "worked/g1.clq"],
        ["generate", "planted", "20", "0.3", "5"],
    ],
    ids=lambda job: job[0],
)
def test_each_allocation_of_the_command_fails_in_turn(tricl, data, job):
    failing = Path(tricl.path).parent / "tests/tricl_failing"

    def run(turn):
        done = subprocess.run(
            [failing, *job, "--threads", "1"] if job[0] != "generate" else [failing, *job],
            cwd=data,
            env={**os.environ, "TRICL_FAILING_TURN": str(turn)},
            capture_output=True,
            text=True,
        )
        assert done.stderr.endswith(" live 0\n"), done.stderr
        return done, re.sub(r'"seconds".*', "", done.stdout)

    whole = run(0)[1]
    for turn in range(1, 10_000):
        done, output = run(turn)
        if done.returncode == 0:
            assert output == whole
        else:
            assert done.returncode == 1 and "memory" in done.stderr
        if "struck 0" in done.stderr:
            break
    assert turn > 5
