"""write_columnar.py FOLDER: writes one cycle in the Parquet and Arrow forms that need our own decoding."""

import sys
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.feather as feather
import pyarrow.parquet as pq

N = 3000
folder = Path(sys.argv[1])
sources = [1000 + i for i in range(N)]
targets = sources[1:] + sources[:1]


def cycle(target: object, **more: object) -> pa.Table:
    return pa.table({"source": sources, "target": target, **more})


for kind in (pa.decimal32(9, 2), pa.decimal64(18, 10), pa.decimal128(38, 10), pa.decimal256(70, 30)):
    column = pa.array([Decimal(t) for t in targets], kind)
    table = cycle(column, nested=pa.array([[Decimal(1)]] * N, pa.list_(kind)))
    feather.write_feather(table, folder / f"decimal{kind.bit_width}.arrow")
    pq.write_table(table, folder / f"decimal{kind.bit_width}.parquet")
    with pa.ipc.new_stream(folder / f"decimal{kind.bit_width}.arrows", table.schema) as stream:
        stream.write_table(table, max_chunksize=1000)

halves = cycle(targets, weight=pa.array([0.5, 1.25] * (N // 2)).cast(pa.float16()))
pq.write_table(halves, folder / "half.parquet")
feather.write_feather(halves, folder / "half.arrow")
feather.write_feather(cycle(pc.run_end_encode(pa.array(targets))), folder / "runs.arrow")

for version in ("1.0", "2.0"):
    for dictionary in (False, True):
        pq.write_table(
            cycle([str(t) for t in targets]),
            folder / f"lz4-{version}-{dictionary}.parquet",
            compression="lz4",
            data_page_version=version,
            use_dictionary=dictionary,
            row_group_size=1700,
            data_page_size=1000,
            write_page_checksum=True,
        )

grouped = pa.table({"n": [1] * N, "payer": sources, "payee": targets}).to_pandas().groupby(["payer", "payee"]).sum()
grouped.to_parquet(folder / "grouped.parquet")
