package io.stpm.mining.pattern;

import io.stpm.core.values.Event;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Events, by their ids, with a {@link Relation} code for each pair in the order (0,1), (0,2),
 * (1,2), (0,3) and so on. Extending a pattern therefore only appends to both arrays.
 */
public record Pattern(int[] events, byte[] relations) implements Comparable<Pattern>, Serializable {
  public static final Pattern EMPTY = new Pattern(new int[0], new byte[0]);

  public static Pattern of(int event) {
    return new Pattern(new int[] {event}, new byte[0]);
  }

  /** How many pairs this many events have. */
  public static int pairs(int length) {
    return length * (length - 1) / 2;
  }

  public int length() {
    return events.length;
  }

  public int relation(int left, int right) {
    return relations[pairs(right) + left];
  }

  /** Appends an event whose relations to this pattern's events stand at {@code codes[from...]}. */
  public Pattern extend(int event, byte[] codes, int from) {
    int[] moreEvents = Arrays.copyOf(events, length() + 1);
    moreEvents[length()] = event;
    byte[] moreRelations = Arrays.copyOf(relations, relations.length + length());
    System.arraycopy(codes, from, moreRelations, relations.length, length());
    return new Pattern(moreEvents, moreRelations);
  }

  /** The pattern that remains without the event at an index. */
  public Pattern without(int index) {
    byte[] fewerRelations = new byte[pairs(length() - 1)];
    int pair = 0;
    for (int right = 0; right < length(); right++) {
      for (int left = 0; left < right; left++) {
        if (left != index && right != index) {
          fewerRelations[pair++] = (byte) relation(left, right);
        }
      }
    }
    return new Pattern(ArrayUtils.remove(events, index), fewerRelations);
  }

  /** The distinct events, ascending. */
  public int[] eventSet() {
    int[] set = events.clone();
    Arrays.sort(set);
    int size = 0;
    for (int i = 0; i < set.length; i++) {
      if (i == 0 || set[i] != set[i - 1]) {
        set[size++] = set[i];
      }
    }
    return size == set.length ? set : Arrays.copyOf(set, size);
  }

  /** The distinct events of all these patterns, ascending. */
  public static int[] eventsOf(List<Pattern> patterns) {
    IntStream all = patterns.stream().flatMapToInt(pattern -> Arrays.stream(pattern.events));
    return all.distinct().sorted().toArray();
  }

  /**
   * The pattern in words, such as {@code M:1 contains N:1}, given all events by their ids. A longer
   * pattern lists every pair.
   */
  public String text(List<Event> named) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue(named.get(events[0]).toString());
    for (int right = 1; right < length(); right++) {
      for (int left = 0; left < right; left++) {
        String relation = Relation.of(relation(left, right)).label();
        text.add(named.get(events[left]) + " " + relation + " " + named.get(events[right]));
      }
    }
    return text.toString();
  }

  @Override
  public int compareTo(Pattern other) {
    int order = Integer.compare(length(), other.length());
    order = order != 0 ? order : Arrays.compare(events, other.events);
    return order != 0 ? order : Arrays.compare(relations, other.relations);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pattern pattern && compareTo(pattern) == 0;
  }

  @Override
  public int hashCode() {
    int hash = Arrays.hashCode(relations);
    for (int event : events) {
      hash = hash * 0x9E3779B1 + event;
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(events) + Arrays.toString(relations);
  }
}
