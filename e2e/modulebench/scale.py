"""The suite that times the whole command on large generated graphs."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from harness import Bench, header, row
from numpy.typing import NDArray

Edges = NDArray[np.int64]  # two rows


def heavy_tailed(edges: int) -> Edges:
    """Degrees follow a power law of exponent 2.5, with a mean of 16. Half the edges stay in groups of 5 to 60."""
    rng, vertices = np.random.default_rng(1), edges // 8
    ends = rng.permutation(vertices)[(vertices * rng.random((2, edges)) ** 3).astype(np.int64)]
    bounds = np.concatenate([[0], np.cumsum(rng.integers(5, 61, vertices))]).clip(max=vertices)
    near = rng.integers(0, vertices, edges // 2)
    group = np.searchsorted(bounds, near, side="right")
    ends[:, : edges // 2] = near, rng.integers(bounds[group - 1], bounds[group])
    return rng.permutation(vertices)[ends[:, rng.permutation(edges)]]


GRAPHS: dict[str, Callable[[], Edges]] = {
    "heavy-tailed-1M": partial(heavy_tailed, 10**6),
    "heavy-tailed-10M": partial(heavy_tailed, 10**7),
    "star-1M": lambda: np.stack([np.zeros(10**6, np.int64), 1 + np.arange(10**6)]),
    "clique-2000": lambda: np.stack(np.triu_indices(2000, 1)),
}


def generate(bench: Bench, name: str) -> tuple[Path, Path]:
    """Writes a graph, and 1,000 of its vertices to ask about, unless they are there."""
    graph, queries = bench.folder / f"{name}.txt", bench.folder / f"{name}.queries.txt"
    if not queries.exists():
        ends = GRAPHS[name]()
        with graph.open("w") as file:
            for chunk in np.array_split(ends.T, 100):
                file.write("%d %d\n" * len(chunk) % tuple(chunk.ravel().tolist()))
        np.savetxt(queries, np.random.default_rng(2).choice(np.unique(ends), 1000, replace=False), "%d")
    return graph, queries


def scale(bench: Bench) -> None:
    header("Graph", "Modules", "1 thread, s", "2 threads, s", "Speed-up", "Peak MB", "1 query, s", "1,000 queries, s")
    for name in filter(bench.only.search, GRAPHS):
        graph, queries = generate(bench, name)
        one, two = bench.modules(graph), bench.modules(graph, threads=2)
        if one.json("modules") != two.json("modules"):
            raise SystemExit(f"{name}: the modules depend on the number of threads")
        single = bench.modules(graph, "--around", queries.read_text().split()[0])
        many = bench.modules(graph, "--around-file", queries)
        peak = round(max(one.megabytes, two.megabytes))
        times = one.seconds, two.seconds, one.seconds / two.seconds
        row(name, len(one.json("modules")), *times, peak, single.seconds, many.seconds)
