package dev.cef.adapters.file.records;

/** The values of {@code --format}. */
public enum RecordFormat {
    JSONL,
    CSV,
    TABLE,
    PARQUET
}
