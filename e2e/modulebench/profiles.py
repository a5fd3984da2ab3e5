"""The suite that holds the profile against NetworKit's PageRankNibble."""

import json
import random
from pathlib import Path

import igraph
import networkit
import peers
from harness import Bench, header, row, run

GRAPHS = [
    "snap/ca-GrQc.txt",
    "snap/ca-HepTh.txt",
    "snap/email-Enron.txt.gz",
    "snap/facebook_combined.txt",
    "dip/Hsapi20160114.txt",
]
SEEDS, TELEPORT, TOLERANCES = 1000, 0.1, [1e-2, 1e-3, 1e-4, 1e-5, 1e-6]
# Below this tolerance one seed reaches most of a graph, and 1,000 take minutes.
FINE = 1e-4


def largest_component(bench: Bench, file: str) -> igraph.Graph:
    """The graph as `pipeline` reads it, by way of an export."""
    export = bench.folder / f"{Path(file).name}.graphml"
    run(bench.binary, "modules", bench.data / file, "-o", export)
    return igraph.Graph.Read_GraphML(str(export)).connected_components().giant()


def nibble(bench: Bench, file: str) -> dict[int, float]:
    """The least conductance at each bit length of size. Unlike ours, a set need not be connected.

    A set of over half the volume stands for its complement.
    """
    kept = bench.folder / f"{Path(file).name}.{bench.fine_seeds}.json"
    if not kept.exists():
        graph = largest_component(bench, file)
        copy = peers.for_networkit(graph)
        seeds, best = random.Random(1).sample(range(graph.vcount()), SEEDS), dict[int, float]()
        degrees, adjacency = graph.degree(), graph.get_adjacency_sparse()
        for tolerance in TOLERANCES:
            finder = networkit.scd.PageRankNibble(copy, TELEPORT, tolerance)
            used = seeds[: bench.fine_seeds] if tolerance < FINE else seeds
            for members in map(list, {frozenset(finder.expandOneCommunity(seed)) for seed in used}):
                size, volume = len(members), sum(degrees[v] for v in members)
                cut = volume - int(adjacency[members][:, members].sum())
                if volume > graph.ecount():
                    size, volume = graph.vcount() - size, 2 * graph.ecount() - volume
                if size > 1:
                    best[size.bit_length()] = min(best.get(size.bit_length(), 1), cut / volume)
        kept.write_text(json.dumps(sorted(best.items())))
    return dict(json.loads(kept.read_text()))


def prepare(bench: Bench) -> None:
    """Runs the peer alone, which needs no idle machine, and prints its least conductance from each size up."""
    for file in filter(bench.only.search, GRAPHS):
        print(file, *(f"{2 ** (r - 1)}: {x:.4f}" for r, x in nibble(bench, file).items()), flush=True)


def profile(bench: Bench) -> None:
    header("Graph", "Ranges: ours, theirs", "Lower", "Equal", "Higher", "Largest gain", "Lowest is the best known")
    best_known = {e["file"]: e for e in bench.table("reference.tsv") if e["min_share"] == "0"}
    for file in filter(bench.only.search, GRAPHS):
        name = Path(file).name.split(".")[0]
        theirs = nibble(bench, file)
        points = run(bench.binary, "profile", bench.data / file, "--time-limit", "10s", "--json").json("points")
        ours = {p["size"].bit_length(): p["cut"] / p["volume"] for p in points}
        gains = [theirs[r] / ours.get(r, float("inf")) for r in theirs]
        counts = sum(g > 1 for g in gains), gains.count(1), sum(g < 1 for g in gains)
        reached = min(ours.values()) <= int(best_known[file]["cut"]) / int(best_known[file]["volume"])
        row(name, f"{len(ours)}, {len(theirs)}", *counts, f"{max(gains):.1f} times", "yes" if reached else "no")
