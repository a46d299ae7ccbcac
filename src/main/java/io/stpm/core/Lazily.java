package io.stpm.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Lazy steps over the iterators that Spark hands to a partition. */
public final class Lazily {
  private Lazily() {}

  public static <T, R> Iterator<R> map(Iterator<T> items, Function<T, R> each) {
    return until(() -> !items.hasNext(), () -> each.apply(items.next()));
  }

  /** The items unchanged, each shown to an action as it is taken. */
  public static <T> Iterator<T> peek(Iterator<T> items, Consumer<T> action) {
    return map(
        items,
        item -> {
          action.accept(item);
          return item;
        });
  }

  /**
   * The items that each item expands to, in turn. Unlike a stream's iterator, this never buffers an
   * expansion.
   */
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

  /** A value that is made when it is first asked for. */
  public static <T> Supplier<T> once(Supplier<T> make) {
    Map<Boolean, T> made = new ConcurrentHashMap<>();
    return () -> made.computeIfAbsent(true, unused -> make.get());
  }

  public static <T> Stream<T> stream(Iterator<T> items) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false);
  }

  /** The items that a supplier makes, until there are no more. */
  public static <T> Iterator<T> until(BooleanSupplier ended, Supplier<T> next) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !ended.getAsBoolean();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return next.get();
      }
    };
  }

  /** Lists of neighbouring items that have the same key. */
  public static <T> Iterator<List<T>> adjacent(Iterator<T> items, ToIntFunction<T> key) {
    Deque<T> ahead = new ArrayDeque<>();
    return until(
        () -> ahead.isEmpty() && !items.hasNext(),
        () -> {
          List<T> alike = new ArrayList<>(List.of(ahead.isEmpty() ? items.next() : ahead.remove()));
          while (ahead.isEmpty() && items.hasNext()) {
            T item = items.next();
            (key.applyAsInt(item) == key.applyAsInt(alike.get(0)) ? alike : ahead).add(item);
          }
          return alike;
        });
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
