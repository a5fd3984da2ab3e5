"""The programs beside which modules are measured. Each reads the network's file, on one core."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import networkit
from harness import run
from measures import Sets

networkit.setNumberOfThreads(1)


@dataclass
class Network:
    path: Path
    weighted: bool

    def read(self) -> igraph.Graph:
        graph = igraph.Graph.Read_Ncol(str(self.path), weights=self.weighted, directed=False)
        return graph.simplify(combine_edges="max")


def mcl(inflation: int, network: Network) -> Sets:
    clusters = run("mcl", network.path, "--abc", "-I", inflation, "-o", "-").output.decode()
    return [frozenset(line.split()) for line in clusters.splitlines()]


def by_igraph(cluster: Callable[[Any, str | None], Any], network: Network) -> Sets:
    random.seed(1)
    graph = network.read()
    names = graph.vs["name"]
    return [frozenset(names[v] for v in c) for c in cluster(graph, "weight" if network.weighted else None)]


def leiden(objective: str, resolution: float) -> Callable[[Network], Sets]:
    return partial(by_igraph, lambda g, w: g.community_leiden(objective, w, resolution, n_iterations=-1))


WHOLE: dict[str, Callable[[Network], Sets]] = {
    "MCL 2": partial(mcl, 2),
    "MCL 3": partial(mcl, 3),
    "MCL 4": partial(mcl, 4),
    "Leiden": leiden("modularity", 1),
    "Leiden CPM 0.1": leiden("CPM", 0.1),
    "Leiden CPM 0.3": leiden("CPM", 0.3),
    "Leiden CPM 0.5": leiden("CPM", 0.5),
    "Infomap": partial(by_igraph, lambda g, w: g.community_infomap(w)),
}

LOCAL: dict[str, Callable[[Any], Any]] = {
    "PageRankNibble": lambda g: networkit.scd.PageRankNibble(g, 0.1, 1e-3),
    "GCE": lambda g: networkit.scd.GCE(g, "M"),
    "TCE": networkit.scd.TCE,
    "LFM": networkit.scd.LFMLocal,
    "LTE": networkit.scd.LocalTightnessExpansion,
}


def for_networkit(graph: igraph.Graph) -> networkit.Graph:
    copy = networkit.Graph(graph.vcount(), weighted=graph.is_weighted())
    for edge in graph.es:
        copy.addEdge(*edge.tuple, edge["weight"] if copy.isWeighted() else 1)
    return copy


def local(method: str, network: Network, queries: list[str]) -> Sets:
    networkit.setSeed(1, False)
    graph = network.read()
    copy, names = for_networkit(graph), graph.vs["name"]
    finder = LOCAL[method](copy)
    return [frozenset(names[v] for v in finder.expandOneCommunity(graph.vs.find(q).index)) for q in queries]
