"""Prints scipy's p-values for modules against known sets: MODULES GMT BACKGROUND."""

import sys
from pathlib import Path

from scipy.stats import false_discovery_control, hypergeom


def lines(path: str) -> list[str]:
    return Path(path).read_text(encoding="utf-8-sig").splitlines()


def main(modules: str, gmt: str, names: str) -> None:
    background = {name.upper() for name in lines(names)}
    rows = (line.split("\t") for line in lines(gmt))
    known = {row[0]: {name.upper() for name in row[2:]} & background for row in rows}
    known = {name: members for name, members in known.items() if members}
    sizes = [len(members) for members in known.values()]
    print("rank,known_set,k,p,q")
    for rank, line in enumerate(lines(modules), 1):
        module = set(line.upper().split())
        overlaps = [len(module & members) for members in known.values()]
        p = hypergeom.sf([k - 1 for k in overlaps], len(background), sizes, len(module))
        for row in zip(known, overlaps, p, false_discovery_control(p), strict=True):
            if row[1] > 0:
                print(rank, *row, sep=",")


main(*sys.argv[1:])
