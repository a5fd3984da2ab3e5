"""Exports the two classic networks of jobs/newman.yaml from networkx.

Run it from the repository's root: python3 jobs/generate/newman.py
"""

from pathlib import Path

import networkx as nx


def main() -> None:
    folder = Path("jobs/data/newman")
    karate = nx.karate_club_graph()
    # Zachary numbered the members from 1.
    nx.write_gml(nx.relabel_nodes(karate, {v: f"Member {v + 1}" for v in karate}), folder / "karate.gml")
    nx.write_gml(nx.les_miserables_graph(), folder / "lesmis.gml")


if __name__ == "__main__":
    main()
