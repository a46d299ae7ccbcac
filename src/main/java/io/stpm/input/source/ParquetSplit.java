package io.stpm.input.source;

import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.util.Lazily;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.MessageType;

/**
 * The row groups [fromGroup, toGroup) of a Parquet file: one part of a table.
 *
 * @param size the rows of those groups
 */
record ParquetSplit(
    int part, String file, int fromGroup, int toGroup, long size, Placement placement)
    implements Splits.Split {
  @Override
  public Iterator<Chunk> read(Opener opener, Consumer<Closeable> holder) {
    return ParquetFiles.orRefused(file, () -> open(opener, holder));
  }

  private Iterator<Chunk> open(Opener opener, Consumer<Closeable> holder) throws IOException {
    ParquetFileReader reader = ParquetFiles.open(opener.storage(), file);
    holder.accept(reader);
    FileMetaData about = reader.getFileMetaData();
    ParquetHints hints = ParquetHints.of(about);
    MessageType flat =
        new MessageType(
            about.getSchema().getName(),
            about.getSchema().getFields().stream().filter(ParquetColumn::isFlat).toList());
    reader.setRequestedSchema(flat);
    Iterator<Chunk> chunks =
        Lazily.flatMap(
            IntStream.range(fromGroup, toGroup)
                .filter(group -> reader.getRowGroups().get(group).getRowCount() > 0)
                .iterator(),
            group ->
                ParquetFiles.orRefused(
                    file, () -> chunks(reader.readRowGroup(group), flat, about, hints)));
    return placement.ofParts(FrameTables.numbered(part, chunks));
  }

  private Iterator<Chunk> chunks(
      PageReadStore group, MessageType flat, FileMetaData about, ParquetHints hints)
      throws IOException {
    // Values are taken from the columns' readers, so nothing is sent to the converter.
    ColumnReadStore store =
        new ColumnReadStoreImpl(
            group, new DummyRecordConverter(flat).getRootConverter(), flat, about.getCreatedBy());
    List<ColumnReader> readers = flat.getColumns().stream().map(store::getColumnReader).toList();
    long rows = group.getRowCount();
    if (flat.getColumns().stream()
        .anyMatch(column -> group.getPageReader(column).getTotalValueCount() != rows)) {
      throw new IOException("A column is not as long as its row group");
    }
    List<ParquetColumn> columns =
        readers.stream().map(reader -> new ParquetColumn(reader, hints)).toList();
    int most = Chunk.mostRows(placement.width());
    return Lazily.map(
        LongStream.iterate(rows, left -> left > 0, left -> left - most).iterator(),
        left -> ParquetFiles.orRefused(file, () -> chunk(columns, (int) Math.min(left, most))));
  }

  private static Chunk chunk(List<ParquetColumn> columns, int rows) {
    Cells[] cells = columns.stream().map(column -> column.next(rows)).toArray(Cells[]::new);
    return new Chunk(0, 0, new int[0], rows, cells);
  }
}
