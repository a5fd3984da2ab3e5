"""check_certificate.py EDGES CERTIFICATE: checks a certificate as docs/certificates.md defines it.

EDGES has one edge a line: two names and perhaps a weight, with white space between them. Lines that start with # are
skipped. Without the certificate's `input`, the names must be the vertex numbers. The exit code is 0 if the claim holds.
"""

import heapq
import json
import math
import sys
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any

Graph = list[dict[int, int]]  # for each vertex, the weight of the edge to each neighbour


def require(condition: bool, fault: str) -> None:
    if not condition:
        sys.exit(f"the certificate does not hold: {fault}")


def ceil(a: int, b: int) -> int:
    return -(-a // b)


def read_graph(path: Path, certificate: dict[str, Any]) -> Graph:
    size, given = certificate["graph"], certificate.get("input", {})
    names = given.get("names") or [str(v) for v in range(size["vertices"])]
    number = {name: v for v, name in enumerate(names)}
    graph: Graph = [{} for _ in names]
    for a, b, *rest in (line.split() for line in path.read_text().splitlines() if line.strip() and line[0] != "#"):
        require((a in number) == (b in number), "its vertices are not a whole component")
        if a in number and a != b:
            weight = max(1, (2 * Fraction(rest[0]) * given.get("weight_scale", 1) + 1) // 2) if rest else 1
            v, y = number[a], number[b]
            graph[v][y] = graph[y][v] = max(weight, graph[v].get(y, 0))
    volume = sum(sum(edges.values()) for edges in graph)
    require(size == {"vertices": len(graph), "edges": sum(map(len, graph)) // 2, "volume": volume}, "another graph")
    require(len(distances(graph, 0)) == len(graph) > 1, "the graph is not connected")
    return graph


def distances(lengths: Graph, root: int) -> dict[int, int]:
    """Returns each vertex's distance from the root, nearest first."""
    found: dict[int, int] = {}
    queue = [(0, root)]
    while queue:
        d, v = heapq.heappop(queue)
        if v not in found:
            found[v] = d
            for y, length in lengths[v].items():
                if y not in found:
                    heapq.heappush(queue, (d + length, y))
    return found


def pack(graph: Graph, packing: dict[str, Any], u: int) -> int:
    """Returns the overload D."""
    load = [dict.fromkeys(edges, 0) for edges in graph]
    require(packing["routings"][0][1] == 2**32 and packing["capacity"] >= 1, "a damaged packing")
    for root, share, gain, offset in packing["routings"]:
        require(0 <= root < len(graph) and 0 <= share <= 2**32 and gain >= 0, "a damaged routing")
        length: Graph = [{} for _ in graph]
        for v, edges in enumerate(graph):
            for y, w in edges.items():
                level = min(416, max(0, load[v][y] * gain // (w << 64) + offset - 16 * w.bit_length()))
                length[v][y] = (16 + level % 16) << (level // 16)
        d, held = distances(length, root), [u * sum(edges.values()) for edges in graph]
        for v in reversed(d):
            portions = {y: w * (64 * (d[v] - d[y]) // length[v][y]) ** 2 for y, w in graph[v].items() if d[y] < d[v]}
            total = sum(portions.values())
            for y in graph[v]:
                if (d[y], y) < (d[v], v):  # each edge once
                    sent = ceil(held[v] * portions[y], total) if y in portions else 0
                    held[y] += sent
                    load[v][y] = load[y][v] = ceil(load[v][y] * (2**32 - share) + sent * share, 2**32)
    for amount, *path in packing.get("detours") or []:
        require(amount >= 0 and len(path) > 1 and all(0 <= v < len(graph) for v in path), "a damaged detour")
        for v, y, change in [(path[0], path[-1], -amount), *((v, y, amount) for v, y in pairwise(path))]:
            require(y in load[v] and 0 <= load[v][y] + change <= 2**62, "a detour that does not fit")
            load[v][y] = load[y][v] = load[v][y] + change
    limit: int = packing["capacity"]
    return sum(max(0, load[v][y] - limit * w) for v, edges in enumerate(graph) for y, w in edges.items() if v < y)


class Branching:
    """The graph of groups, each under the number of one of its vertices, and the present node of the tree."""

    def __init__(self, graph: Graph, a: Fraction, w: int, f: int, m: int) -> None:
        self.edges = {v: Counter(edges) for v, edges in enumerate(graph)}
        self.volume = {v: sum(edges.values()) for v, edges in enumerate(graph)}
        self.parent = list(range(len(graph)))
        self.a, self.w, self.f, self.m = a, w, f, m
        self.place: dict[int, int] = {}  # 1 inside, -1 outside
        self.rooms: dict[int, dict[int, dict[int, int]]] = {}  # for each Y, what a flow leaves of each arc

    def group(self, v: int) -> int:
        require(0 <= v < len(self.parent), "no such vertex")
        while self.parent[v] != v:
            v = self.parent[v]
        return v

    def merge(self, a: int, b: int) -> None:
        saved = 2 * self.edges[a][b] - self.edges[a].total()
        require(self.f == 1 and a != b and saved >= self.a * self.volume[a], "a merge that could hide a better cut")
        for y, weight in self.edges.pop(a).items():
            del self.edges[y][a]
            if y != b:
                self.edges[b][y] = self.edges[y][b] = self.edges[b][y] + weight
        self.parent[a] = b
        self.volume[b] += self.volume.pop(a)

    def check(self, words: list[str]) -> None:
        """Takes one subtree off the end of words."""
        require(len(words) > 0, "a lost branch")
        word = words.pop()
        if word == "v":
            require(self.closed_by_volume(), "a node that volume does not close")
            return
        require(word[0] in "iosc" and word[1:].isdigit(), "a damaged word")
        first, number = 1 if word[0] in "is" else -1, int(word[1:])
        if word[0] in "sc":
            require(self.closed_at_price(first, number), "a node that its price does not close")
            return
        g = self.group(number)
        require(g not in self.place, "a split on a fixed vertex")
        for self.place[g] in (first, -first):
            self.check(words)
        del self.place[g]

    def closed_by_volume(self) -> bool:
        x = min(sum(volume for g, volume in self.volume.items() if self.place.get(g) != side) for side in (1, -1))
        if x < self.f or len(self.place) < len(self.edges):
            return x < self.f
        c = sum(w for g in self.edges for y, w in self.edges[g].items() if self.place[g] > self.place[y])
        return c >= self.a * x

    def closed_at_price(self, side: int, k: int) -> bool:
        t, unit = self.a * k / 1024, 1024 * self.w
        ceiling = (self.m * (1024 - k) - Fraction(k, self.w)) / 1024
        if k > 1024:
            ceiling = -(t - self.a) * self.f - Fraction(1, self.w)
        if side not in self.rooms:
            self.rooms[side] = {g: {y: w * unit for y, w in edges.items()} for g, edges in self.edges.items()}
        room, price = self.rooms[side], int(t * unit)
        while k <= 16384 and t <= 1:
            least, excess = 0, {}
            for g, edges in self.edges.items():
                place, capacity = side * self.place.get(g, 0), edges.total() * unit
                out = capacity - sum(room[g].values())
                excess[g] = (place * capacity or price * self.volume[g]) - out
                least += out - price * self.volume[g] if place > 0 else min(0, -excess[g]) if place == 0 else 0
            if least > ceiling * unit:
                return True
            if not push(room, excess):
                break
        return False


def push(room: dict[int, dict[int, int]], excess: dict[int, int]) -> bool:
    """Sends excess along shortest paths towards demand, and says whether any could go."""
    order = [g for g in excess if excess[g] < 0]
    steps = dict.fromkeys(order, 0)
    for g in order:
        for y in room[g]:
            if y not in steps and room[y][g] > 0:
                steps[y] = steps[g] + 1
                order.append(y)
    moved = False
    for g in reversed(order):
        for y in room[g] if excess[g] > 0 else ():
            if steps.get(y) == steps[g] - 1 and (amount := min(excess[g], room[g][y])) > 0:
                room[g][y], room[y][g] = room[g][y] - amount, room[y][g] + amount
                excess[g], excess[y], moved = excess[g] - amount, excess[y] + amount, True
    return moved


def check(graph: Graph, certificate: dict[str, Any]) -> None:
    volumes = [sum(edges.values()) for edges in graph]
    total, c, w = sum(volumes), certificate["claim"]["cut"], certificate["claim"]["volume"]
    require(0 <= 2 * certificate["min_share"] <= 1, "a damaged share")
    f = max(1, math.ceil(certificate["min_share"] * total))
    if (c, w) == (1, 0):
        divisor, sums = math.gcd(*volumes), {0}
        for volume in volumes if (total - f) // divisor * divisor >= f else ():
            sums |= {s + volume for s in sums if s + volume <= total - f}
        require(max(sums) < f, "a cut is admissible")
        return
    require(0 < c <= w, "a damaged claim")
    x = total // 2
    if packing := certificate.get("packing"):
        u = 2**61 // total
        overload, margin = pack(graph, packing, u), u * w - packing["capacity"] * c
        if margin >= 0 and overload == 0:
            x = 0
        elif margin > 0:
            x = min(x, (overload * w - 1) // margin)
    m = ceil(c * x, w) - 1
    if x < f or m < 1:
        return
    require(bool(certificate.get("branching")), "nothing rules out a better cut")
    tree, branching = Branching(graph, Fraction(c, w), w, f, m), certificate["branching"]
    for v, y in branching.get("merges") or []:
        tree.merge(tree.group(v), tree.group(y))
    tree.place[tree.group(branching["outside"])] = -1
    words = branching["tree"].split()[::-1]
    tree.check(words)
    require(not words, "words left over")


def main() -> None:
    certificate = json.loads(Path(sys.argv[2]).read_text(), parse_float=Fraction)
    require(certificate["format"] == "pipeline-certificate-1", "another format")
    graph = read_graph(Path(sys.argv[1]), certificate)
    sys.setrecursionlimit(len(graph) + 1000)
    check(graph, certificate)
    print("{cut}/{volume}".format(**certificate["claim"]))


if __name__ == "__main__":
    main()
