package io.stpm.input.source;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.input.table.Chunk;
import io.stpm.spark.Tasks;
import io.stpm.spark.Workspace;
import io.stpm.storage.Storage;
import io.stpm.util.Lazily;
import io.stpm.wire.RecordSerializer;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;

/** Deals the parts of a table to tasks. Small files that follow each other share one. */
final class Splits {
  /** One part of a table. */
  sealed interface Split extends Serializable permits TextSplit, ParquetSplit {
    /** In the source's own unit, with what it costs to open. */
    long size();

    /** It hands what it opens to the holder, who closes it. */
    Iterator<Chunk> read(Opener opener, Consumer<Closeable> holder) throws IOException;
  }

  /** The splits of one task. */
  @DefaultSerializer(RecordSerializer.class)
  record Share(List<Split> splits) implements Serializable {
    Iterator<Chunk> read(Storage storage) {
      Opener opener = Tasks.closeAtEnd(new Opener(storage));
      Consumer<Closeable> holder = Tasks.oneAtATime();
      return Lazily.flatMap(
          splits.iterator(),
          split -> {
            try {
              return split.read(opener, holder);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  private Splits() {}

  static JavaRDD<Chunk> read(
      Workspace workspace, Storage storage, List<? extends Split> splits, long sizeOfATask) {
    List<Share> shares = new ArrayList<>();
    for (int from = 0, to = 0; from < splits.size(); from = to) {
      long size = splits.get(to++).size();
      // A split that would end past the size by less than half its own still joins.
      while (to < splits.size() && size + splits.get(to).size() / 2 <= sizeOfATask) {
        size += splits.get(to++).size();
      }
      shares.add(new Share(List.copyOf(splits.subList(from, to))));
    }
    return workspace
        .spark()
        .parallelize(shares, Math.max(1, shares.size()))
        .flatMap(share -> share.read(storage));
  }
}
