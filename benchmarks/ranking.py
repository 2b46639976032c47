"""`symrank rank` against networkx and igraph: whole processes, from a file of links to every rank as JSON."""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

PEERS = {
    "networkx": """
import json, sys, networkx as nx
graph = nx.read_edgelist(sys.argv[1], create_using=nx.DiGraph, comments=None)
graph.remove_edges_from(list(nx.selfloop_edges(graph)))
print(json.dumps({"ranks": nx.pagerank(graph, tol=1e-10 / len(graph), max_iter=1000)}))
""",
    "igraph": """
import json, sys
sys.modules["matplotlib"] = None  # igraph would spend most of a second importing it
import igraph
graph = igraph.Graph.Read_Ncol(sys.argv[1], weights=False, directed=True).simplify()
print(json.dumps({"ranks": dict(zip(graph.vs["name"], graph.pagerank()))}))
""",
}
NAMES = {"numbers": "{}", "URLs": "https://example.org/articles/{}.html"}


class Cost(NamedTuple):
    cpu: float
    wall: float
    mebibytes: float


def write_links(path: Path, links: int, name: str) -> None:
    """Ten links a page on average, with a few pages drawing most of them."""
    rng, pages = random.Random(0), links // 10
    line = f"{name} {name}\n"
    with path.open("w") as file:
        file.writelines(line.format(rng.randrange(pages), int(pages * rng.random() ** 3)) for _ in range(links))


def measure(tool: str, links: Path, repeats: int) -> Cost:
    """The best of a few runs. The ranks are left in TOOL.json beside the links."""
    ours = ["-m", "symrank", "rank", str(links), "--normalize", "--json"]
    command = [sys.executable, *(ours if tool == "symrank" else ["-c", PEERS[tool], str(links)])]
    costs = []
    for _ in range(repeats):
        with links.with_name(f"{tool}.json").open("w") as out:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdout=out, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"{tool} failed")
        kibibytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
        costs.append(Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, kibibytes / 1024))
    return min(costs)


def distance(folder: Path, tool: str) -> float:
    ours, theirs = (json.loads((folder / f"{name}.json").read_text())["ranks"] for name in ("symrank", tool))
    return sum(abs(float(ours[page]) - theirs[page]) for page in ours.keys() | theirs.keys())


def report(label: str, cost: Cost, remark: str) -> None:
    print(f"{label:32}{cost.cpu:6.2f} s CPU {cost.wall:6.2f} s wall {cost.mebibytes:5.0f} MiB   {remark}", flush=True)


def compare(links: Path) -> None:
    for kind, name in NAMES.items():
        write_links(links, 1_000_000, name)
        ours = measure("symrank", links, repeats=3)
        report(f"1M links, {kind}: symrank", ours, "")
        for tool in PEERS:
            if not find_spec(tool):
                print(f"{tool} is not installed; it is in the bench extra")
                continue
            cost = measure(tool, links, repeats=1 if tool == "networkx" else 3)
            assert distance(links.parent, tool) < 1e-8, f"symrank and {tool} disagree"
            ratios = f"{cost.cpu / ours.cpu:.2f}× symrank's CPU, {cost.wall / ours.wall:.2f}× its wall"
            report(f"1M links, {kind}: {tool}", cost, ratios)


def scale(links: Path) -> None:
    for millions in (1, 2, 5, 10):
        write_links(links, millions * 1_000_000, NAMES["numbers"])
        cost = measure("symrank", links, repeats=1)
        each = f"{cost.cpu / millions:.2f} s and {cost.mebibytes / millions:.0f} MiB a million links"
        report(f"{millions}M links, numbers: symrank", cost, each)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scaling", action="store_true", help="time symrank alone, up to ten million links")
    benchmark = scale if parser.parse_args().scaling else compare
    with tempfile.TemporaryDirectory() as folder:
        benchmark(Path(folder, "links.txt"))
