"""Serves bisections of one graph: partitioners.py NAME METIS_FILE.

It prints a line once the graph is loaded. It then answers each line "SEED IMBALANCE"
with the nanoseconds that the partitioner took, and a 0 or 1 for each vertex.
"""

import importlib
import os
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

# Given a seed and an imbalance, returns the nanoseconds and the sides.
Bisect = Callable[[int, float], tuple[int, Sequence[int]]]

# KaHIP has a preset for graphs with hubs. A hub has this many times the mean degree.
HUB = 10


def kaminpar(path: str) -> Bisect:
    lib = importlib.import_module("kaminpar")
    graph = lib.load_graph(path, lib.GraphFileFormat.METIS)

    def bisect(seed: int, imbalance: float) -> tuple[int, Sequence[int]]:
        lib.reseed(seed)
        solver = lib.KaMinPar(1, lib.strong_context())
        start = time.perf_counter_ns()
        sides = solver.compute_partition(graph, 2, imbalance)
        return time.perf_counter_ns() - start, sides

    return bisect


def mtkahypar(path: str) -> Bisect:
    lib = importlib.import_module("mtkahypar")
    session = lib.initialize(1, False)
    context = session.context_from_preset(lib.PresetType.QUALITY)
    context.logging = False
    graph = session.graph_from_file(path, context, lib.FileFormat.METIS)

    def bisect(seed: int, imbalance: float) -> tuple[int, Sequence[int]]:
        lib.set_seed(seed)
        context = session.context_from_preset(lib.PresetType.QUALITY)
        context.logging = False
        context.set_partitioning_parameters(2, imbalance, lib.Objective.CUT)
        start = time.perf_counter_ns()
        partition = graph.partition(context)
        return time.perf_counter_ns() - start, partition.get_partition()

    return bisect


def kahip(path: str) -> Bisect:
    lib = importlib.import_module("kahip")
    degrees, offsets = [], [0]
    neighbors: list[int] = []
    with Path(path).open(encoding="ascii") as lines:
        next(lines)
        for line in lines:
            degree, *heads = map(int, line.split())
            degrees.append(degree)
            neighbors.extend(head - 1 for head in heads)
            offsets.append(len(neighbors))
    weights = [1] * len(neighbors)
    has_hubs = max(degrees) * len(degrees) > HUB * len(neighbors)
    mode = lib.STRONGSOCIAL if has_hubs else lib.STRONG

    def bisect(seed: int, imbalance: float) -> tuple[int, Sequence[int]]:
        start = time.perf_counter_ns()
        _, sides = lib.kaffpa(degrees, offsets, weights, neighbors, 2, imbalance, True, seed, mode)
        return time.perf_counter_ns() - start, sides

    return bisect


def main() -> None:
    # The libraries print to standard output, so the answers get a copy of it.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    name, path = sys.argv[1:]
    load = {"KaMinPar": kaminpar, "Mt-KaHyPar": mtkahypar, "KaHIP": kahip}[name]
    bisect = load(path)
    print("ready", file=answers, flush=True)
    for line in sys.stdin:
        seed, imbalance = line.split()
        took, sides = bisect(int(seed), float(imbalance))
        print(took, "".join(map(str, sides)), file=answers, flush=True)


if __name__ == "__main__":
    main()
