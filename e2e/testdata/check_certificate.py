"""Checks a certificate as docs/certificates.md defines it, and in its notation.

Usage: check_certificate.py EDGES CERTIFICATE

Each line of EDGES is two names and perhaps a weight. The exit code is 0 if the certificate holds, and 1 if not.
"""

import heapq
import json
import math
import re
import sys
from collections import Counter, deque
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any

Graph = list[dict[int, int]]  # graph[v][y] is the weight of the edge from v to y

MAX_BYTES = 64 << 20
MAX_SUMS = 1 << 21
INT64 = 2**63 - 1
FREE, INSIDE, OUTSIDE = 0, 1, -1


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def integer(value: object, what: str, low: int = 0, high: int = INT64) -> int:
    if type(value) is not int or not low <= value <= high:
        raise ValueError(f"{what} must be an integer from {low} to {high}")
    return value


def exact(value: object, what: str) -> Fraction:
    if type(value) is not int and type(value) is not Decimal:
        raise ValueError(f"{what} must be a number")
    require(len(str(value)) <= 400 and abs(Decimal(value).adjusted()) <= 400, f"{what} has too many digits")
    return Fraction(value)


def array(value: object, what: str, length: int | None = None) -> list[Any]:
    if type(value) is not list:
        raise ValueError(f"{what} must be an array")
    require(length in (None, len(value)), f"{what} must have {length} items")
    return value


def fields(value: object, what: str, *keys: str) -> list[Any]:
    """Returns what an object has under each key, or None."""
    if type(value) is not dict:
        raise ValueError(f"{what} must be an object")
    require(set(value) <= set(keys), f"{what} has an unknown key")
    return [value.get(key) for key in keys]


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def read_edges(path: Path, scale: Fraction) -> dict[str, dict[str, int]]:
    rows = []
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").split("\n"), 1):
        if (words := line.split()) and words[0][0] not in "#%":
            weight = " ".join(words[2:]) or "1"
            valid = len(words) > 1 and re.fullmatch(r"(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?", weight)
            require(valid, f"line {number} of {path} is not two names and perhaps a weight")
            if words[0] != words[1]:
                rows.append((words[0], words[1], weight))
    products = {weight: Fraction(repr(float(weight))) * scale for weight in {row[2] for row in rows}}
    weights = {weight: int(product) for weight, product in products.items() if product}
    if any(product.denominator > 1 for product in products.values()):
        # A coarse scale would round the graph into another one.
        require(sum(products[row[2]] for row in rows) >= 10**13, "weight_scale rounds the weights needlessly")
        print("note: the claim is about the weights as rounded")
        weights = {w: max(1, (int(2 * float(w) * float(scale)) + 1) // 2) for w in weights}
    edges: dict[str, dict[str, int]] = {}
    for v, y, weight in rows:
        if weight in weights:
            heaviest = max(weights[weight], edges.setdefault(v, {}).get(y, 0))
            edges[v][y] = edges.setdefault(y, {})[v] = heaviest
    return edges


def largest_component(edges: dict[str, dict[str, int]]) -> list[str]:
    components, seen = [], set()
    for start in edges:
        if start not in seen:
            seen.add(start)
            component = [start]
            for v in component:
                component += edges[v].keys() - seen
                seen.update(edges[v])
            components.append(component)
    require(components, "the graph has no edges")
    return max(components, key=lambda c: (len(c), sum(len(edges[v]) for v in c)))


def read_graph(path: Path, source: object) -> Graph:
    names, scale = (None, 1) if source is None else fields(source, "input", "names", "weight_scale")
    require(exact(scale, "weight_scale") > 0, "weight_scale must be positive")
    edges = read_edges(path, Fraction(scale))
    component = largest_component(edges)
    names = [str(v) for v in range(len(component))] if source is None else array(names, "names")
    require(all(type(name) is str for name in names), "a name must be a string")
    require(sorted(names) == sorted(component), "the vertices are not those of the graph's largest component")
    number = {name: v for v, name in enumerate(names)}
    return [{number[y]: w for y, w in edges[name].items()} for name in names]


def volumes(graph: Graph) -> list[int]:
    return [sum(edges.values()) for edges in graph]


def check_no_cut(vol: list[int], floor: int) -> None:
    total, step = sum(vol), math.gcd(*vol)
    if (total - floor) // step * step < floor:
        return
    sums = {0}  # those below F
    for volume, count in Counter(vol).items():
        for start in list(sums):
            for s in range(start + volume, min(start + count * volume, total - floor) + 1, volume):
                if s in sums:
                    break  # it is a start too
                require(s < floor, "a cut is admissible")
                require(len(sums) < MAX_SUMS, "there are too many sums of subsets to list")
                sums.add(s)


def route(graph: Graph, load: Graph, held: list[int], routing: object) -> None:
    root, share, gain, offset = array(routing, "a routing", 4)
    integer(root, "a root", 0, len(graph) - 1)
    integer(share, "a share", 0, 2**32)
    integer(gain, "a gain")
    integer(offset, "an offset", -(2**32), 2**32)

    def length(v: int, y: int) -> int:
        w = graph[v][y]
        level = min(max((load[v][y] * gain >> 64) // w + offset - 16 * w.bit_length(), 0), 416)
        return (16 + level % 16) << (level // 16)

    d: dict[int, int] = {}  # in rising order
    heap = [(0, root)]
    while heap:
        distance, v = heapq.heappop(heap)
        if v not in d:
            d[v] = distance
            for y in graph[v].keys() - d.keys():
                heapq.heappush(heap, (distance + length(v, y), y))
    done = set()
    for v in reversed(d):
        portions = {y: w * (64 * (d[v] - d[y]) // length(v, y)) ** 2 for y, w in graph[v].items() if y not in done}
        whole = sum(portions.values())
        for y, portion in portions.items():
            sent = -(-held[v] * portion // whole)
            held[y] += sent
            load[v][y] = load[y][v] = -(-(load[v][y] * (2**32 - share) + sent * share) >> 32)
        done.add(v)


def divert(load: Graph, detour: object) -> None:
    items = array(detour, "a detour")
    require(len(items) >= 3, "a detour needs an amount and two vertices")
    amount = integer(items[0], "an amount")
    path = [integer(v, "a detour's vertex", 0, len(load) - 1) for v in items[1:]]
    for i, (v, y) in enumerate([(path[0], path[-1]), *pairwise(path)]):
        require(y in load[v], f"a detour needs an edge from {v} to {y}")
        load[v][y] = load[y][v] = integer(load[v][y] + (amount if i else -amount), "a load", 0, 2**62)


def packing_limit(graph: Graph, packing: object, cut: int, volume: int) -> int:
    """Returns X, as the packing lowers it."""
    capacity, routings, detours = fields(packing, "packing", "capacity", "routings", "detours")
    capacity = integer(capacity, "capacity", 1)
    require(array(routings, "routings"), "a packing needs a routing")
    require(array(routings[0], "a routing", 4)[1] == 2**32, "the first routing must have the whole share")
    vol = volumes(graph)
    u, limit = 2**61 // sum(vol), sum(vol) // 2
    load = [dict.fromkeys(edges, 0) for edges in graph]
    for routing in routings:
        route(graph, load, [u * x for x in vol], routing)
    for detour in array([] if detours is None else detours, "detours"):
        divert(load, detour)
    over = sum(max(0, load[v][y] - capacity * w) for v, edges in enumerate(graph) for y, w in edges.items() if v < y)
    m = u * volume - capacity * cut
    if m >= 0 and over == 0:
        return 0
    return min(limit, (over * volume - 1) // m) if m > 0 else limit


@dataclass
class Better:
    """What is known of a better cut: c / x < cut / volume, x >= floor and c <= heaviest."""

    cut: int  # C
    volume: int  # W
    floor: int  # F
    heaviest: int  # M

    def ceiling(self, price: int) -> int:
        """Returns U, in units of 1 / (1024 W)."""
        if price <= 1024:
            return self.heaviest * (1024 - price) * self.volume - price
        return -(price - 1024) * self.cut * self.floor - 1024


def merge(graph: Graph, merges: object, better: Better) -> tuple[list[int], Graph, list[int]]:
    """Returns each vertex's group, the graph of the groups, and their volumes."""
    group, members, vol = list(range(len(graph))), [[v] for v in range(len(graph))], volumes(graph)
    links = [Counter(edges) for edges in graph]
    for pair in array([] if merges is None else merges, "merges"):
        a, b = (group[integer(v, "a merged vertex", 0, len(graph) - 1)] for v in array(pair, "a merge", 2))
        gain = 2 * links[a][b] - links[a].total()
        holds = better.floor == 1 and a != b and gain * better.volume >= better.cut * vol[a]
        require(holds, f"the merge {pair} does not hold")
        if vol[a] > vol[b]:
            a, b = b, a
        for y, w in links[a].items():
            del links[y][a]
            if y != b:
                links[b][y] = links[y][b] = links[b][y] + w
        for v in members[a]:
            group[v] = b
        members[b] += members[a]
        vol[b] += vol[a]
    number = {g: i for i, g in enumerate(sorted(set(group)))}
    return (
        [number[g] for g in group],
        [{number[y]: w for y, w in links[g].items()} for g in number],
        [vol[g] for g in number],
    )


class Flow:
    """A flow within the weights, which is kept from one node to the next. Only `push` changes it."""

    def __init__(self, graph: Graph, unit: int) -> None:
        self.room = [{y: w * unit for y, w in edges.items()} for edges in graph]
        self.out = [0] * len(graph)

    def push(self, v: int, y: int, most: int) -> None:
        amount = min(most, self.room[v][y])
        self.room[v][y] -= amount
        self.room[y][v] += amount
        self.out[v] += amount
        self.out[y] -= amount

    def exceeds(self, ceiling: int, side: list[int], supply: list[int]) -> bool:
        """Tells whether c - t vol(Y) > ceiling for every Y, where side tells what is fixed INSIDE and OUTSIDE of Y."""
        fixed = [g for g, s in enumerate(side) if s == INSIDE]
        free = [g for g, s in enumerate(side) if s == FREE]
        for g in fixed:
            for y, room in self.room[g].items():
                if room and side[y] != INSIDE:
                    self.push(g, y, room)
        out = self.out
        while sum(out[g] - supply[g] for g in fixed) + sum(min(0, out[g] - supply[g]) for g in free) <= ceiling:
            if not self.improve(side, supply):
                return False
        return True

    def improve(self, side: list[int], supply: list[int]) -> bool:
        """Does a round of push-relabel, from exact heights. Returns False if the flow was maximal."""
        room, out, n = self.room, self.out, len(side)
        order = [g for g, s in enumerate(side) if s == OUTSIDE or (s == FREE and out[g] > supply[g])]
        height = [n] * n
        for g in order:
            height[g] = 0
        for g in order:
            for y in room[g]:
                if height[y] == n and room[y][g] and side[y] == FREE:
                    height[y] = height[g] + 1
                    order.append(y)
        active = deque(g for g in reversed(order) if height[g] and out[g] < supply[g])
        if not active:
            return False
        for _ in range(2 * len(order)):
            if not active:
                break
            g = active.popleft()
            lowest = n
            for y, left in room[g].items():
                if left and height[y] < height[g]:
                    idle = side[y] == FREE and out[y] >= supply[y]
                    self.push(g, y, supply[g] - out[g])
                    if idle and out[y] < supply[y]:
                        active.append(y)
                    if out[g] == supply[g]:
                        break
                elif left and height[y] < lowest:
                    lowest = height[y]
            else:
                height[g] = min(n, lowest + 1)
                if height[g] < n:
                    active.append(g)
        return True


def closed_by_volume(graph: Graph, vol: list[int], side: list[int], better: Better) -> bool:
    x = min(sum(volume for volume, s in zip(vol, side, strict=True) if s != other) for other in (INSIDE, OUTSIDE))
    if x < better.floor or FREE in side:
        return x < better.floor
    c = sum(w for g, edges in enumerate(graph) for y, w in edges.items() if side[g] > side[y])
    return c * better.volume >= better.cut * x


def check_branching(graph: Graph, branching: object, better: Better) -> None:
    outside, merges, tree = fields(branching, "branching", "outside", "merges", "tree")
    require(type(tree) is str, "tree must be a string")
    group, graph, vol = merge(graph, merges, better)
    side = [FREE] * len(graph)
    side[group[integer(outside, "outside", 0, len(group) - 1)]] = OUTSIDE
    flows = {kind: Flow(graph, 1024 * better.volume) for kind in "sc"}
    path: list[tuple[int, int]] = []  # the group of each split above this node, and its first side
    finished = False
    for place, word in enumerate(tree.split(), 1):
        where = f"word {place} of the tree"
        require(not finished, f"{where} is left over")
        require(re.fullmatch("v|[iosc][0-9]{1,18}", word), f"{where} is no node")
        kind, number = word[0], int(word[1:] or 0)
        if kind in "io":
            require(number < len(group) and side[group[number]] == FREE, f"{where} splits on no free vertex")
            side[group[number]] = INSIDE if kind == "i" else OUTSIDE
            path.append((group[number], side[group[number]]))
            continue
        if kind == "v":
            closed = closed_by_volume(graph, vol, side, better)
        else:
            require(number <= 16384 and number * better.cut <= 1024 * better.volume, f"{where} has too high a price")
            supply = [number * better.cut * volume for volume in vol]
            closed = flows[kind].exceeds(better.ceiling(number), side if kind == "s" else [-s for s in side], supply)
        require(closed, f"{where} does not close its node")
        while path and side[path[-1][0]] != path[-1][1]:
            side[path.pop()[0]] = FREE
        if path:
            side[path[-1][0]] *= -1
        finished = not path
    require(finished, "the tree lacks a node")


def check(edges: Path, certificate: Path) -> str:
    """Returns what the certificate proves, or raises ValueError."""
    with certificate.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    require(len(data) <= MAX_BYTES, "the certificate is over 64 MiB")
    require(not data.startswith(b"\x28\xb5\x2f\xfd"), "the certificate is compressed; run unzstd on it first")
    try:
        document = json.loads(data.decode(), parse_float=Decimal, object_pairs_hook=without_repeats)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise ValueError(f"the certificate is not valid JSON: {error}") from error
    version, size, min_share, claim, packing, branching, source = fields(
        document, "the certificate", "format", "graph", "min_share", "claim", "packing", "branching", "input"
    )
    require(version == "pipeline-certificate-1", "the format is not pipeline-certificate-1")
    share = exact(min_share, "min_share")
    require(0 <= 2 * share <= 1, "min_share must be from 0 to 0.5")
    cut, volume = (integer(n, "each part of the claim") for n in fields(claim, "claim", "cut", "volume"))
    stated = [integer(n, "each size of the graph") for n in fields(size, "graph", "vertices", "edges", "volume")]
    graph = read_graph(edges, source)
    total = sum(volumes(graph))
    require(stated == [len(graph), sum(map(len, graph)) // 2, total], "the certificate is for a graph of another size")

    floor = max(1, math.ceil(share * total))
    if (cut, volume) == (1, 0):
        check_no_cut(volumes(graph), floor)
        return f"no cut honours min_share {min_share}"
    require(0 < cut <= volume, "the claim must be above 0 and at most 1")
    limit = total // 2 if packing is None else packing_limit(graph, packing, cut, volume)
    heaviest = (cut * limit - 1) // volume
    if limit >= floor and heaviest >= 1:
        require(branching is not None, "the claim needs a branching")
        check_branching(graph, branching, Better(cut, volume, floor, heaviest))
    return f"no cut that honours min_share {min_share} is below {cut}/{volume}"


if __name__ == "__main__":
    if len(sys.argv) != 3:
        print(__doc__, file=sys.stderr)
        sys.exit(2)
    try:
        print("holds:", check(Path(sys.argv[1]), Path(sys.argv[2])))
    except (ValueError, OverflowError, OSError) as error:
        sys.exit(f"refused: {error}")
