"""write_graphs.py FOLDER SEEDS: writes random graphs as people's tools do, and prints what each file holds.

Each line of output is a JSON object: the file, the reader's options, its edges, and a word. With no word, the file must
be read right and without a warning. With one, it may instead be refused, or warned of, in a message with that word.
"""

import csv
import json
import random
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import duckdb
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

Edges = list[tuple[Any, Any]]


@dataclass
class Case:
    name: str
    write: Callable[[Path], object]
    edges: Edges
    word: str = ""
    options: dict[str, object] = field(default_factory=dict)


def text(lines: Iterable[str]) -> Callable[[Path], object]:
    content = "".join(line + "\n" for line in lines)
    return lambda path: path.write_text(content)


def saved(frame: pd.DataFrame, index: bool = False, **more: object) -> Callable[[Path], object]:
    return lambda path: frame.to_csv(path, index=index, **more)


def copied(frame: pd.DataFrame, how: str) -> Callable[[Path], object]:
    def write(path: Path) -> None:
        with duckdb.connect(config={"autoinstall_known_extensions": False, "threads": 1}) as db:
            db.register("edges", frame)
            db.execute(f"COPY edges TO ? ({how})", [str(path)])

    return write


class Sample:
    """One connected random graph, with its vertices as numbers from 0 and as words."""

    def __init__(self, seed: int) -> None:
        self.random = r = random.Random(seed)
        self.n = n = [12, 40, 9, 700, 20, 100][seed % 6]
        self.graph = nx.gnm_random_graph(n, n * (2 if n > 100 else 1), seed=seed)
        order = r.sample(range(n), n)
        self.graph.add_edges_from((order[i], order[r.randrange(i)]) for i in range(1, n))
        self.numbers: Edges = [(u, v) if r.random() < 0.5 else (v, u) for u, v in self.graph.edges]
        r.shuffle(self.numbers)
        self.names = ["".join(r.choices("BDFGKLMPRTVZ", k=3)) + str(i) for i in range(n)]
        self.words = self.renamed(self.names.__getitem__)
        self.weights = [r.randint(5, 99) / 100 for _ in self.numbers]
        nx.set_edge_attributes(self.graph, dict(zip(self.numbers, self.weights, strict=True)), "weight")
        self.worded = nx.relabel_nodes(self.graph, dict(enumerate(self.names)))
        # Two kinds of vertex, each numbered from 1, in one component.
        self.rows, self.columns = n, 2 * n // 3
        pairs = {(i + 1, (i + k) % self.columns + 1) for i in range(n) for k in (0, 1)}
        self.pairs: Edges = sorted(pairs | {(r.randint(1, n), r.randint(1, self.columns)) for _ in range(n)})

    def renamed(self, name: Callable[[int], Any]) -> Edges:
        return [(name(u), name(v)) for u, v in self.numbers]

    def sides(self, first: str, second: str) -> Edges:
        return [(f"{first}:{u}", f"{second}:{v}") for u, v in self.pairs]

    def draw(self, values: Iterable[Any]) -> list[Any]:
        return self.random.choices(list(values), k=len(self.numbers))


def frame(edges: Edges, columns: str = "source target", **more: object) -> pd.DataFrame:
    return pd.DataFrame(edges, columns=columns.split() or None).assign(**more)


def formats(s: Sample) -> Iterator[Case]:
    weighted = frame(s.words, weight=s.weights)
    peer = igraph.Graph(s.numbers, vertex_attrs={"name": s.names}, edge_attrs={"weight": s.weights})
    from_one = s.renamed(lambda v: v + 1)
    yield Case("edgelist.txt", lambda p: nx.write_edgelist(s.worded, p), s.words)
    yield Case("weighted.txt.gz", lambda p: nx.write_weighted_edgelist(s.graph, p), s.numbers)
    yield Case("networkx.graphml", lambda p: nx.write_graphml(s.worded, p), s.words)
    yield Case("networkx.gexf", lambda p: nx.write_gexf(s.worded, p), s.words)
    yield Case("networkx.adjlist", lambda p: nx.write_adjlist(s.worded, p), s.words, "column")
    yield Case("igraph.edges", lambda p: peer.write_edgelist(str(p)), s.numbers)
    yield Case("igraph.ncol", lambda p: peer.write_ncol(str(p)), s.words)
    yield Case("igraph.gml", lambda p: peer.write_gml(str(p)), s.numbers)
    yield Case("igraph.net", lambda p: peer.write_pajek(str(p)), from_one)
    yield Case("igraph.lgl", lambda p: peer.write_lgl(str(p)), s.words, "LGL")
    yield Case("scipy.mtx", lambda p: scipy.io.mmwrite(p, nx.to_scipy_sparse_array(s.graph, range(s.n))), from_one)
    yield Case("pandas.xlsx", lambda p: weighted.to_excel(p), s.words)
    yield Case("pandas.parquet", lambda p: weighted.set_index(["source", "target"]).to_parquet(p), s.words)
    yield Case("pandas.feather", weighted.to_feather, s.words)
    yield Case("duckdb.parquet", copied(frame(s.numbers, "src dst"), "FORMAT parquet, PARQUET_VERSION v2"), s.numbers)
    for kind in "parquet", "csv":
        parts = copied(weighted.assign(day=s.draw(range(3))), f"FORMAT {kind}, PARTITION_BY day")
        yield Case(f"duckdb-{kind}", parts, s.words)
    yield Case("cytoscape.sif", text(f"{u} pp {v}" for u, v in s.words), s.words)
    yield Case("netdraw.vna", text(["*Tie data", "from to", *(f'"{u}" "{v}"' for u, v in s.words)]), s.words)
    mentha = ["Protein A;Gene A;Taxon A;Protein B;Gene B;Taxon B;Score", *(f"{u};;7;{v};G;7;1" for u, v in s.words)]
    yield Case("mentha.csv", text(mentha), s.words)
    yield Case("dimacs.col", text([f"p edge {s.n} {len(from_one)}", *(f"e {u} {v}" for u, v in from_one)]), from_one)
    metis = (" ".join(str(u + 1) for u in s.graph[v]) for v in range(s.n))
    yield Case("metis.graph", text([f"{s.n} {len(from_one)}", *metis]), from_one)
    sets = (" ".join(str(u + 1) for u in [v, *s.graph[v]]) for v in range(s.n))
    yield Case("hmetis.txt", text([f"{s.n} {s.n}", *sets]), [], "hypergraph")


def two_kinds(s: Sample) -> Iterator[Case]:
    for columns in "userId movieId", "author paper", "customer_id product_id", "angler_id lake_id", "TeamID PlayerNo":
        yield Case(f"{columns}.csv", saved(frame(s.pairs, columns)), s.sides(*columns.split()), "bipartite")
    yield Case("stated.csv", saved(frame(s.pairs, "a b")), s.sides("a", "b"), options={"bipartite": True})
    yield Case("u.data", text(f"{u}\t{v}\t5\t881250949" for u, v in s.pairs), s.sides("1", "2"), "bipartite")
    yield Case("out.konect", text(["% bip unweighted", *(f"{u} {v}" for u, v in s.pairs)]), s.sides("1", "2"))
    yield Case("kinds.parquet", frame(s.pairs, "user item").to_parquet, s.sides("user", "item"), "bipartite")
    for columns in (
        "user_id friend_id",
        "follower followee",
        "employee_id manager_id",
        "citing cited",
        "id1 id2",
        "V1 V2",
    ):
        yield Case(f"{columns}.csv", saved(frame(s.numbers, columns)), s.numbers)


def matrices(s: Sample) -> Iterator[Case]:
    if s.n > 100:
        return
    square = nx.to_pandas_adjacency(s.worded, s.names)
    binary = (square > 0).astype(int)
    from_one = s.renamed(lambda v: v + 1)
    yield Case("adjacency.csv", saved(square, True), s.words)
    yield Case("adjacency.xlsx", binary.to_excel, s.words)
    yield Case("adjacency.parquet", binary.to_parquet, s.words)
    yield Case(
        "adjacency-r.txt", saved(binary, True, sep=" ", index_label=False, quoting=csv.QUOTE_NONNUMERIC), s.words
    )
    yield Case("adjacency-corner.tsv", saved(binary, True, sep="\t", index_label="gene"), s.words)
    yield Case("adjacency-above.csv", saved(binary), s.words)
    yield Case("adjacency-beside.csv", saved(binary, True, header=False), s.words)
    yield Case("adjacency-numbered.csv", saved(pd.DataFrame(binary.values), True), s.numbers)
    yield Case("adjacency-numbered-above.csv", saved(pd.DataFrame(binary.values)), s.numbers)
    yield Case("adjacency-booleans.csv", saved(square > 0, True), s.words)
    yield Case("adjacency-blanks.csv", saved(square.replace(0, np.nan), True, sep=";", decimal=","), s.words)
    yield Case("adjacency-triangle.csv", saved(binary.where(np.tri(s.n, k=-1) > 0), True, na_rep="NA"), s.words)
    yield Case("adjacency-shuffled.csv", saved(binary.sample(frac=1, random_state=1), True), s.words)
    yield Case("adjacency-bare.txt", lambda p: np.savetxt(p, square.values), from_one)
    cells = pd.crosstab(*(frame(s.pairs)[end] for end in ("source", "target"))).rename_axis(index=None, columns=None)
    labelled = cells.rename(index="p{}".format, columns="i{}".format)
    sides = [(f"row:p{u}", f"column:i{v}") for u, v in s.pairs]
    yield Case("incidence.csv", saved(labelled, True), sides)
    yield Case("incidence-counts.tsv", saved(labelled * 7, True, sep="\t", index_label="plant"), sides)
    yield Case("incidence-numbered.csv", saved(cells, True), s.sides("row", "column"))
    yield Case("incidence-crosstab.csv", saved(cells, True, index_label="site"), s.sides("row", "column"), "matrix")
    yield Case("incidence-bare.txt", lambda p: np.savetxt(p, cells.values, "%d"), s.sides("row", "column"))
    yield Case("incidence.mtx", lambda p: scipy.io.mmwrite(p, scipy.sparse.coo_array(cells)), s.sides("row", "column"))


def data_frames(s: Sample) -> Iterator[Case]:
    for kind, edges in ("numbers", s.numbers), ("words", s.words):
        bare, named = frame(edges, ""), frame(edges, "from to", weight=s.weights)
        yield Case(f"index-{kind}.csv", saved(bare, True), edges)
        yield Case(f"index-named-{kind}.csv", saved(named, True), edges)
        yield Case(f"index-weights-{kind}.csv", saved(bare.join(pd.Series(s.weights, name=2)), True), edges)
        yield Case(f"twice-{kind}.csv", saved(bare.reset_index(names="Unnamed: 0"), True), edges)
        yield Case(f"reset-{kind}.csv", saved(bare.reset_index()), edges)
        yield Case(f"numbered-{kind}.csv", saved(bare.join(pd.Series(s.weights, name=2))), edges, "header")
        yield Case(f"r-{kind}.txt", saved(named, True, sep=" ", index_label=False), edges)
        yield Case(f"r-v-{kind}.txt", saved(frame(edges, "V1 V2"), True, sep="\t", index_label=False), edges)
        yield Case(f"r-quoted-{kind}.txt", saved(named, True, sep=" ", index_label=False, quoting=csv.QUOTE_ALL), edges)


def wrong_columns(s: Sample) -> Iterator[Case]:
    years, kinds = s.draw(range(1990, 2020)), s.draw(["chip", "screen", "curated"])
    dates = [f"{year}-01-15" for year in years]
    for kind, edges in ("numbers", s.numbers), ("words", s.words):
        spans = frame(edges, "firm ally", **{"from": years, "to": [year + 2 for year in years]})
        yield Case(f"years-{kind}.csv", saved(spans), edges, "column")
        yield Case(f"years-{kind}.parquet", spans.to_parquet, edges, "column")
        yield Case(
            f"dates-{kind}.csv", saved(frame(edges, "who whom", **{"from": dates, "to": dates})), edges, "column"
        )
        yield Case(f"evidence-{kind}.csv", saved(frame(edges, "tf target", source=kinds)), edges, "column")
        later = frame(edges, "from to", sent=dates, channel=kinds)[["sent", "channel", "from", "to"]]
        yield Case(f"later-{kind}.csv", saved(later), edges)
        typed = frame(edges, source_type=[len(str(u)) for u, _ in edges], kind=kinds, year=years)
        yield Case(f"attributes-{kind}.csv", saved(typed, True, index_label="id"), edges)
        layers = zip(edges, s.draw("123"), s.draw("123"), strict=True)
        yield Case(f"layers-{kind}.txt", text(f"{u} {a} {v} {b} 1" for (u, v), a, b in layers), edges, "column")
        layered = zip(edges, s.draw("12"), strict=True)
        yield Case(f"layer-{kind}.txt", text(f"{u} {a} {v}" for (u, v), a in layered), edges, "column")
        twos = zip(edges[::2], edges[1::2], strict=False)
        yield Case(f"two-pairs-{kind}.txt", text(f"{a} {b} {c} {d}" for (a, b), (c, d) in twos), edges, "column")
        names = sorted({u for edge in edges for u in edge})
        nearest = [[u, *s.random.sample(names, 3)] for u in names]
        yield Case(
            f"nearest-{kind}.csv", saved(pd.DataFrame(nearest, columns=["point", "n1", "n2", "n3"])), [], "column"
        )
        yield Case(f"nearest-{kind}.txt", saved(pd.DataFrame(nearest), header=False, sep=" "), [], "column")
    symbols = frame(s.renamed(lambda v: f"S{v // 2}"), "gene1 gene2")
    yield Case("symbols.tsv", saved(frame(s.words, "acc1 acc2").join(symbols), sep="\t"), s.words, "column")
    lists = (f"{u},{';'.join(s.worded[u])}" for u in s.worded)
    yield Case("lists.csv", text(["source,target", *lists]), s.words, "column")
    rated = zip(s.numbers, s.draw(range(-1, 4)), s.draw(range(10**9, 10**9 + 99)), strict=True)
    yield Case("rated.txt", text(f"{u} {v} {sign} {time}" for (u, v), sign, time in rated), s.numbers)


def spellings(s: Sample) -> Iterator[Case]:
    for i, nothing in enumerate(["-", "n/a", "NULL", "none", "?", "Unknown", "nan"]):
        yield Case(f"missing-{i}.csv", saved(frame(s.words + [(u, nothing) for u in s.names[:4]])), s.words, "missing")
    yield Case("minus-one.csv", saved(frame([*s.numbers, (1, -1), (2, -1)])), s.numbers, "missing")
    yield Case("floats.csv", saved(frame([*s.numbers, (1, None)])), s.numbers, ".0")
    large = s.renamed(lambda v: (v + 1) * 100_000)
    yield Case(
        "scientific.csv", saved(frame([(f"{u:g}" if u > 10**6 else f"{u:.0e}", v) for u, v in large])), large, "e+0"
    )
    padded = s.renamed("{:05d}".format)
    yield Case("padded.csv", saved(frame([(u, int(v)) for u, v in padded])), padded, "000")
    yield Case("cases.csv", saved(frame([(u, v.capitalize()) for u, v in s.words])), s.words, "different vertices")
    long = s.renamed(lambda v: 1212023456789012345 + v * 1234567891)
    yield Case("long.csv", saved(frame(long)), long)
    yield Case("long-excel.csv", saved(frame([(f"{u:.5E}", f"{v:.5E}") for u, v in long])), long, "round")
    yield Case(
        "long-digits.csv", saved(frame([(u // 10**4 * 10**4, v // 10**4 * 10**4) for u, v in long])), long, "round"
    )
    yield Case("long-floats.csv", saved(frame([(u, float(v)) for u, v in long])), long, "precision")
    for i, date in enumerate(["1-Mar", "Sep-07", "2024-03-01", "3/1/2024", "02. Sep", "45352"]):
        yield Case(f"date-{i}.csv", saved(frame(s.words).replace(s.names[0], date)), s.words, "date")
    for i, form in enumerate(["{} {};", "{},{};", "{} {},", "{}\t{} ;"]):
        yield Case(f"ended-{i}.txt", text(form.format(*edge) for edge in s.numbers), s.numbers)
    for i, printed in enumerate(
        [np.array(s.numbers), s.numbers, "\n".join(map(str, s.words)), "\n".join(str(list(e)) for e in s.words)]
    ):
        yield Case(f"printed-{i}.txt", text([str(printed)]), [], "bracket")
    quoted = s.renamed(lambda v: f'{v}", "long"' if v % 3 == 0 else f"v{v}")
    yield Case(
        "backslashes.csv", saved(frame(quoted), doublequote=False, escapechar="\\", quoting=csv.QUOTE_ALL), quoted
    )
    ids = [["a:" + u, "b:" + u] for edge in s.words for u in edge]
    fields = ["|".join(s.random.sample(both, 2)) for both in ids]
    first = {
        field[-len(name) :]: field.split("|")[0] for field, name in reversed([(f, f.split(":")[-1]) for f in fields])
    }
    mitab = (
        f"{a}\t{b}" + "\t-" * 7 + "\ttaxid:7\ttaxid:7" + "\t-" * 4
        for a, b in zip(fields[::2], fields[1::2], strict=True)
    )
    yield Case("either-order.mitab", text(mitab), [(first[u], first[v]) for u, v in s.words])


def scores(s: Sample) -> Iterator[Case]:
    kept = [edge for edge, weight in zip(s.words, s.weights, strict=True) if weight >= 0.06]
    thousandths = frame(s.words, "protein1 protein2", combined_score=[round(1000 * w) for w in s.weights])
    yield Case("scale.txt", saved(thousandths, sep=" "), [], "score", {"min_score": 0.7})
    yield Case("scale-high.csv", saved(frame(s.words, score=s.weights)), [], "score", {"min_score": 700})
    yield Case("confidence.csv", saved(frame(s.words, confidence=s.weights)), kept, "component", {"min_score": 0.06})
    yield Case("p-values.csv", saved(frame(s.words, pvalue=s.weights)), [], "score_column", {"min_score": 0.5})
    zeros = frame(s.words + list(nx.non_edges(s.worded))[:50], weight=0.0)
    zeros.loc[: len(s.words) - 1, "weight"] = s.weights
    yield Case("zeros.csv", saved(zeros), s.words, "weight")
    yield Case("zeros.parquet", zeros.to_parquet, s.words, "weight")
    yield Case(
        "zeros.graphml",
        lambda p: nx.write_graphml(nx.from_pandas_edgelist(zeros, edge_attr=True), p),
        s.words,
        "weight",
    )


def main(folder: Path, seeds: int) -> None:
    for seed in range(seeds):
        sample = Sample(seed)
        for kind in formats, two_kinds, matrices, data_frames, wrong_columns, spellings, scores:
            for case in kind(sample):
                path = folder / f"{seed}-{case.name}"
                case.write(path)
                edges = [[str(u), str(v)] for u, v in case.edges]
                print(json.dumps({"file": str(path), "options": case.options, "edges": edges, "word": case.word}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
