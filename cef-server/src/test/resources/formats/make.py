"""Writes the files in this folder with pyarrow and openpyxl. FormatsTest holds each to plain.csv."""
import csv
import datetime as dt
import decimal
import random

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq

random.seed(1)
ROWS = 60
START = dt.datetime(2024, 3, 5, 9)


def sometimes(value):
    return None if random.random() < 0.2 else value


table = {
    "id": [random.choice([7, 8, 123456789]) for _ in range(ROWS)],
    "time": [START + dt.timedelta(milliseconds=1500 * row) for row in range(ROWS)],
    "price": [sometimes(decimal.Decimal(random.randrange(-999, 999)) / 100) for _ in range(ROWS)],
    "level": [sometimes(random.randrange(20) / 10) for _ in range(ROWS)],
    "state": [sometimes(random.choice(["open", "shut", "défaut"])) for _ in range(ROWS)],
    "urgent": [sometimes(random.random() < 0.5) for _ in range(ROWS)],
}
rows = list(zip(*table.values()))

with open("plain.csv", "w", newline="", encoding="utf-8") as out:
    lines = csv.writer(out, lineterminator="\n")
    lines.writerow(table)
    lines.writerows([str(cell).lower() if isinstance(cell, bool) else cell for cell in row] for row in rows)


def parquet(name, types=None, **options):
    kinds = {"time": pa.timestamp("us"), "price": pa.decimal128(5, 2), **(types or {})}
    columns = {column: pa.array(values, kinds.get(column)) for column, values in table.items()}
    pq.write_table(pa.table(columns), name + ".parquet", store_schema=False, write_statistics=False, **options)


for codec in ["none", "snappy", "gzip", "zstd", "lz4", "brotli"]:
    parquet(codec, compression=codec)
parquet("millis", {"time": pa.timestamp("ms", "UTC"), "level": pa.float32(), "id": pa.uint32()}, use_dictionary=False)
parquet("nanos", {"time": pa.timestamp("ns"), "price": pa.decimal128(30, 2)}, data_page_version="2.0", row_group_size=25)
parquet("int96", {"id": pa.int32()}, use_deprecated_int96_timestamps=True, store_decimal_as_integer=True, write_page_checksum=True)
parquet("delta", use_dictionary=False, data_page_size=64, write_batch_size=16, column_encoding={
    "id": "DELTA_BINARY_PACKED", "time": "DELTA_BINARY_PACKED", "state": "DELTA_BYTE_ARRAY", "level": "BYTE_STREAM_SPLIT"})
pq.write_table(pa.table({
    "day": pa.array([START.date()] * 3),
    "midnight": pa.array([dt.datetime(2024, 3, 5)] * 3),
    "clock": pa.array([dt.time(9, 0, second) for second in range(3)]),
    "pos": [{"lon": 1.5, "port": {"name": "Brest"}}, None, {"lon": None, "port": None}],
    "at": [[4, 5], [], None],
    "tags": pa.array([[("colour", "red")], [], None], pa.map_(pa.string(), pa.string())),
}), "nested.parquet", store_schema=False)

for name, epoch in [("book", openpyxl.utils.datetime.WINDOWS_EPOCH), ("book-1904", openpyxl.utils.datetime.MAC_EPOCH)]:
    book = openpyxl.Workbook()
    book.epoch = epoch
    book.active.title = "About"
    book.active.append(["Made-up readings"])
    sheet = book.create_sheet("Readings")
    for row in [["A title"], [], list(table), *rows]:
        sheet.append(row)
    book.save(name + ".xlsx")
