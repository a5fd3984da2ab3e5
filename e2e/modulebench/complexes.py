"""The suites that hold modules against known complexes and communities."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from statistics import geometric_mean
from time import perf_counter

import networkit
import numpy as np
import peers
from harness import Bench, header, row
from measures import Sets, agreement, mean_f1

# These local methods rescan a large frontier at each step, and are left out above so many edges.
SLOW, SLOW_EDGES = ("GCE", "TCE", "LFM"), 50_000


@dataclass
class Case:
    name: str
    network: peers.Network
    known: Sets
    recorded: dict[str, str]  # the best peer's figures, which cover ClusterONE

    def ours(self, bench: Bench, *flags: object) -> tuple[Sets, float]:
        weight = ["--weight", 3] if self.network.weighted else []
        done = bench.modules(self.network.path, *weight, *flags)
        return [frozenset(m["members"]) for m in done.json("modules")], done.seconds


def cases(bench: Bench) -> Iterator[Case]:
    """Each network, with the known sets that have three members in it, and at least half."""
    for entry in bench.table("modules/peers.tsv"):
        if bench.only.search(entry["network"]):
            network = peers.Network(bench.data / "modules" / entry["network"], bool(entry["weight"]))
            present = frozenset(network.read().vs.select(_degree_gt=0)["name"])
            listed = map(frozenset, map(str.split, (bench.data / "modules" / entry["known"]).read_text().splitlines()))
            known = {s & present for s in listed if 2 * len(s & present) >= max(6, len(s))}
            yield Case(network.path.stem, network, sorted(known, key=sorted), entry)


def timed(find: Callable[[], Sets]) -> tuple[Sets, float]:
    start = perf_counter()
    return find(), perf_counter() - start


def quality(bench: Bench) -> None:
    """Prints matched / composite for each method, and ours over the best recorded and over the best of all."""
    header("Network", "Ours", *peers.WHOLE, "Best recorded", "Ours over that", "Ours over the best of all")
    ratios = []
    for case in cases(bench):
        ours = agreement(case.ours(bench)[0], case.known)
        theirs = [agreement(find(case.network), case.known) for find in peers.WHOLE.values()]
        theirs.append((float(case.recorded["matched"]), float(case.recorded["composite"])))
        ratios.append(np.divide(ours, [theirs[-1], np.max(theirs, axis=0)]))
        row(case.name, *(f"{a:.3f} / {b:.3f}" for a, b in [ours, *theirs, *ratios[-1]]))
    print("\nGeometric means:", *(f"{a:.3f} / {b:.3f}" for a, b in np.exp(np.log(ratios).mean(axis=0))), sep="  ")


def time(bench: Bench) -> None:
    """Prints the seconds from the file to the sets. MCL has its default inflation, and the fastest of the three."""
    methods = ["MCL 2", "MCL 4", "Leiden", "Leiden CPM 0.3", "Infomap"]
    header("Network", "Ours", *methods)
    for case in cases(bench):
        row(case.name, case.ours(bench)[1], *(timed(partial(peers.WHOLE[m], case.network))[1] for m in methods))


def around(bench: Bench) -> None:
    """Prints the mean F1, and the seconds, of a query for the first member of each known set."""
    header("Network", "Ours", *peers.LOCAL, "Best recorded", "Ours over the best")
    ratios = []
    for case in cases(bench):
        queries, file = [min(s) for s in case.known], bench.folder / "queries.txt"
        file.write_text("\n".join(queries) + "\n")
        runs = {"Ours": case.ours(bench, "--around-file", file)}
        large = case.network.read().ecount() > SLOW_EDGES
        for method in peers.LOCAL:
            if not (large and method in SLOW):
                runs[method] = timed(partial(peers.local, method, case.network, queries))
        f1 = {method: mean_f1(sets, case.known) for method, (sets, _) in runs.items()}
        cells = [f"{f1[m]:.3f} ({runs[m][1]:.2f} s)" if m in runs else "not run" for m in ["Ours", *peers.LOCAL]]
        recorded = float(case.recorded["around"])
        ratios.append(f1.pop("Ours") / max(recorded, *f1.values()))
        row(case.name, *cells, recorded, ratios[-1])
    print(f"\nGeometric mean: {geometric_mean(ratios):.3f}")


def planted(bench: Bench) -> None:
    """Prints matched on LFR graphs (Lancichinetti, Fortunato and Radicchi, 2008), whose communities are sparse."""
    methods = ["MCL 2", "Leiden", "Infomap"]
    header("Mean degree", "Sizes", "Share of edges out", "Ours", *methods)
    for degree, least, most, mixing in [(15, 10, 50, 0.3), (20, 10, 50, 0.55), (12, 20, 90, 0.3)]:
        networkit.setSeed(1, False)
        lfr = networkit.generators.LFRGenerator(1500)
        lfr.generatePowerlawDegreeSequence(degree, 40, -2)
        lfr.generatePowerlawCommunitySizeSequence(least, most, -1)
        lfr.setMu(mixing)
        lfr.run()
        network, parts = peers.Network(bench.folder / "lfr.txt", False), lfr.getPartition()
        network.path.write_text("".join(f"{u}\t{v}\n" for u, v in lfr.getGraph().iterEdges()))
        known = [frozenset(map(str, parts.getMembers(i))) for i in parts.getSubsetIds()]
        found = [Case("", network, known, {}).ours(bench)[0], *(peers.WHOLE[m](network) for m in methods)]
        row(degree, f"{least} to {most}", str(mixing), *(agreement(sets, known)[0] for sets in found))
