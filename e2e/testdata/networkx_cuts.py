"""Prints cuts of a GML file, each with its conductance according to networkx, as JSON."""

import json
import random
import sys

import networkx as nx


def main(path: str, weight: str | None) -> None:
    graph = nx.read_gml(path)
    chance = random.Random(1)
    sides = [nx.community.kernighan_lin_bisection(graph, seed=1)[0]]
    sides += [set(chance.sample(list(graph), size)) for size in (1, 5, len(graph) // 2, len(graph) - 3)]
    cuts = [
        {
            "labels": sorted(side),
            "parts": [str(int(v in side)) for v in graph],
            "conductance": nx.conductance(graph, side, weight=weight),
        }
        for side in sides
    ]
    json.dump(cuts, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2] or None)
