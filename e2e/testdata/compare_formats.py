"""Checks that an output's Parquet and Arrow files hold the same, and counts their rows."""

import sys
from pathlib import Path

import pyarrow.dataset as ds
import pyarrow.parquet as pq
from pyarrow import ipc


def main(out: Path) -> None:
    for name in sorted(table.name for table in (out / "arrow").iterdir()):
        for file in (out / name).glob("*/*/*.parquet"):
            parquet = pq.ParquetFile(file).read()
            arrow = ipc.open_file(out / "arrow" / file.relative_to(out).with_suffix(".arrow")).read_all()
            arrow.validate(full=True)
            if not parquet.equals(arrow) or parquet.schema.metadata != arrow.schema.metadata:
                sys.exit(f"{file} differs from its Arrow file:\n{parquet.schema}\n{arrow.schema}")
        rows = ds.dataset(out / name, partitioning="hive").count_rows()
        if rows != ds.dataset(out / "arrow" / name, format="arrow", partitioning="hive").count_rows():
            sys.exit(f"the folders of {name} differ")
        print(name, rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
