package io.stpm.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** Lazy steps over the iterators that Spark hands to a partition. */
public final class Lazily {
  private Lazily() {}

  public static <T, R> Iterator<R> map(Iterator<T> items, Function<T, R> each) {
    return flatMap(items, item -> List.of(each.apply(item)).iterator());
  }

  /** Unlike a stream's iterator, this never buffers what one item expands to. */
  public static <T, R> Iterator<R> flatMap(Iterator<T> items, Function<T, Iterator<R>> each) {
    return new Iterator<>() {
      private Iterator<R> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && items.hasNext()) {
          current = each.apply(items.next());
        }
        return current.hasNext();
      }

      @Override
      public R next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }

  /** Lists of up to this many items. */
  public static <T> Iterator<List<T>> batches(Iterator<T> items, int size) {
    return map(
        items,
        first -> {
          List<T> batch = new ArrayList<>(List.of(first));
          while (batch.size() < size && items.hasNext()) {
            batch.add(items.next());
          }
          return batch;
        });
  }
}
