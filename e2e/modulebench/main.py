"""Measures `pipeline modules` and `pipeline profile` beside their peers, and prints the tables of docs/modules.md.

    PIPELINE_TESTDATA=DIR python3 e2e/modulebench/main.py BINARY [--only REGEXP] SUITE...

It needs numpy, scipy, igraph and networkit, the program mcl, and a machine that is doing nothing else.
"""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

import complexes
import profiles
import scale
from harness import Bench

SUITES = {
    "quality": complexes.quality,
    "time": complexes.time,
    "around": complexes.around,
    "planted": complexes.planted,
    "scale": scale.scale,
    "nibble": profiles.prepare,
    "profile": profiles.profile,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path, help="the pipeline program")
    parser.add_argument("suites", nargs="+", choices=SUITES)
    parser.add_argument("--only", type=re.compile, default="", help="use only the networks whose names match")
    parser.add_argument("--keep", type=Path, help="a folder that keeps generated graphs and PageRankNibble's sets")
    parser.add_argument("--fine-seeds", type=int, default=profiles.SEEDS, help="PageRankNibble's, at 1e-5 and 1e-6")
    args = parser.parse_args()
    data = os.environ.get("PIPELINE_TESTDATA")
    if not data:
        sys.exit("set PIPELINE_TESTDATA to the folder that holds reference.tsv and modules/peers.tsv")
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench(args.binary.resolve(), Path(data), args.keep or Path(temporary), args.only, args.fine_seeds)
        bench.folder.mkdir(parents=True, exist_ok=True)
        for suite in args.suites:
            print(f"\n## {suite}\n")
            SUITES[suite](bench)


if __name__ == "__main__":
    main()
