package io.stpm.core;

import java.io.Serializable;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Merges two summaries, which come in any order. It may change and return the first. */
public interface Merger<S> extends BinaryOperator<S>, Serializable {
  /** Merges two modifiable maps of summaries, key by key. */
  static <K, S> Merger<Map<K, S>> byKey(Merger<S> merge) {
    return (all, more) -> {
      more.forEach((key, summary) -> all.merge(key, summary, merge));
      return all;
    };
  }
}
