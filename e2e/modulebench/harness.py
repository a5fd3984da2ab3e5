"""Runs programs, and prints Markdown tables."""

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter
from typing import Any


@dataclass
class Run:
    output: bytes
    seconds: float
    megabytes: float

    def json(self, key: str) -> list[dict[str, Any]]:
        return list(json.loads(self.output)[key])


def run(*command: object, cores: int = 1) -> Run:
    """Times a program from its start to its end. GNU time gives its peak memory, apart from Python's."""
    with tempfile.NamedTemporaryFile("r") as memory, tempfile.TemporaryFile() as output:
        start = perf_counter()
        done = subprocess.run(
            ["/usr/bin/time", "-f", "%M", "-o", memory.name, *map(str, command)],
            stdout=output,
            stderr=subprocess.PIPE,
            env=os.environ | {"GOMAXPROCS": str(cores)},
        )
        seconds = perf_counter() - start
        if done.returncode:
            sys.exit(f"{command} failed: {done.stderr.decode()}")
        output.seek(0)
        return Run(output.read(), seconds, int(memory.read()) * 1024 / 1e6)


@dataclass
class Bench:
    binary: Path
    data: Path
    folder: Path
    only: re.Pattern[str]
    fine_seeds: int

    def modules(self, *args: object, threads: int = 1) -> Run:
        return run(self.binary, "modules", *args, "--threads", threads, "--json", cores=threads)

    def table(self, name: str) -> list[dict[str, str]]:
        with (self.data / name).open() as file:
            return list(csv.DictReader(file, delimiter="\t"))


def row(*cells: object) -> None:
    print("|", " | ".join(f"{c:.3f}" if isinstance(c, float) else str(c) for c in cells), "|", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))
