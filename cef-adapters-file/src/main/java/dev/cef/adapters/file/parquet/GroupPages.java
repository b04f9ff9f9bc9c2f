package dev.cef.adapters.file.parquet;

import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.RowGroup;

/** The pages of one row group. Each reader that it gives starts at its column's first page. */
record GroupPages(ParquetFile file, RowGroup group) implements PageReadStore {
    @Override
    public PageReader getPageReader(ColumnDescriptor column) {
        return pages(column, PageBuffers.FRESH);
    }

    PageReader pages(ColumnDescriptor column, PageBuffers buffers) {
        ColumnChunk chunk = group.columns.stream()
                .filter(each -> each.meta_data.path_in_schema.equals(List.of(column.getPath())))
                .findFirst()
                .orElseThrow();
        if (chunk.isSetFile_path() && !chunk.file_path.isEmpty()) {
            throw file.refusal("its rows lie in other files; name those");
        }
        return new ChunkPages(file, chunk.meta_data, buffers);
    }

    @Override
    public long getRowCount() {
        return group.num_rows;
    }
}
