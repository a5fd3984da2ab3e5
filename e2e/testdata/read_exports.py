"""Opens the exports in a folder with other makers' readers, and prints what each finds, as JSON.

For each reader that is the vertices with their labels and, for each side or module, its members. A reader of edges
also recounts each set's conductance, and lists the edges that are marked as crossing.
"""

import json
import math
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

import igraph as ig
import networkx as nx
import pandas as pd
from ndex2.cx2 import RawCX2NetworkFactory

Attributes = dict[str, Any]


def sets_of(vertex: Attributes) -> list[int]:
    """The sides, or the ranks of the modules, that hold a vertex."""
    if "side" in vertex:
        return [int(vertex["side"])]
    modules = vertex.get("modules", [])
    return [int(rank) for rank in (modules.split() if isinstance(modules, str) else modules)]


def findings(vertices: list[Attributes], edges: list[tuple[str, str, Attributes]] | None = None) -> Attributes:
    sets = defaultdict(list)
    for vertex in vertices:
        for number in sets_of(vertex):
            sets[number].append(vertex["vertex"])
    found: Attributes = {"labels": {v["vertex"]: v.get("label", "") for v in vertices}, "sets": sets}
    if edges is not None:
        graph = nx.Graph(edges)
        found["conductances"] = {number: nx.conductance(graph, s, weight="weight") for number, s in sets.items()}
        found["crossing"] = [[u, v] for u, v, edge in edges if edge.get("crossing")]
    return found


def present(attributes: Attributes) -> Attributes:
    """Leaves out what a reader puts in place of a missing value."""
    return {k: v for k, v in attributes.items() if v != "" and not (isinstance(v, float) and math.isnan(v))}


def with_networkx(path: Path) -> Attributes:
    graph = nx.read_graphml(path)
    assert all(node == vertex for node, vertex in graph.nodes(data="vertex"))
    return findings([data for _, data in graph.nodes(data=True)], list(graph.edges(data=True)))


def with_igraph(path: Path) -> Attributes:
    graph = ig.Graph.Read_GraphML(str(path))
    assert not graph.is_directed()
    names = graph.vs["vertex"]
    edges = [(names[e.source], names[e.target], e.attributes()) for e in graph.es]
    return findings([present(v.attributes()) for v in graph.vs], edges)


def with_ndex2(path: Path) -> Attributes:
    network = RawCX2NetworkFactory().get_cx2network(str(path))
    nodes = {number: node["v"] for number, node in network.get_nodes().items()}
    edges = [(nodes[e["s"]]["vertex"], nodes[e["t"]]["vertex"], e["v"]) for e in network.get_edges().values()]
    colouring = network.get_visual_properties()["nodeMapping"]["NODE_BACKGROUND_COLOR"]["definition"]
    coloured = {case["v"] for case in colouring["map"]}
    assert all(node[colouring["attribute"]] in coloured for node in nodes.values() if sets_of(node))
    return findings(list(nodes.values()), edges)


def with_pandas(path: Path) -> Attributes:
    table = pd.read_csv(path, sep="\t" if path.suffix == ".tsv" else ",", dtype=str, keep_default_na=False)
    assert not table.map(lambda cell: cell.lstrip().startswith(("=", "+", "@"))).any(axis=None)
    for column in ("vertex", "label"):
        table[column] = table[column].str.removeprefix("'")
    return findings([present(row) for row in table.rename(columns={"rank": "modules"}).to_dict("records")])


if __name__ == "__main__":
    stem = Path(sys.argv[1])
    readers = {
        "networkx": with_networkx(stem.with_suffix(".graphml")),
        "igraph": with_igraph(stem.with_suffix(".graphml")),
        "ndex2": with_ndex2(stem.with_suffix(".cx2")),
        "pandas, csv": with_pandas(stem.with_suffix(".csv")),
        "pandas, tsv": with_pandas(stem.with_suffix(".tsv")),
    }
    json.dump(readers, sys.stdout)
