package io.stpm.result.report;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.spark.Parcels;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.Candidate;
import io.stpm.findings.PatternFinding;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.search.Patterns;
import io.stpm.model.series.Catalog;
import io.stpm.result.RunRecord;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of the searches' tables that the page holds: the strongest patterns of each length, and
 * the patterns that are told as findings.
 */
final class Explorer {
  /** The most rows of each length and search, so that the page stays under a megabyte. */
  private static final int MOST_ROWS = 250;

  /** The strongest patterns of each length in some partitions. */
  @DefaultSerializer(RecordSerializer.class)
  record Strongest(List<Candidate> rows) implements Serializable {
    static Strongest of(Iterator<Candidate> found) {
      Map<Integer, TreeSet<Candidate>> byLength = new HashMap<>();
      while (found.hasNext()) {
        Candidate next = found.next();
        TreeSet<Candidate> kept =
            byLength.computeIfAbsent(next.pattern().length(), unused -> new TreeSet<>());
        if (kept.size() < MOST_ROWS || next.compareTo(kept.last()) < 0) {
          kept.add(next);
        }
        if (kept.size() > MOST_ROWS) {
          kept.pollLast();
        }
      }
      return new Strongest(byLength.values().stream().flatMap(Collection::stream).toList());
    }

    Strongest merge(Strongest other) {
      return of(Stream.concat(rows.stream(), other.rows.stream()).iterator());
    }
  }

  private Explorer() {}

  /**
   * Adds a table for each search that found patterns. The told patterns are in the order of their
   * cards.
   */
  static void write(
      RunRecord record, List<Patterns> searches, List<PatternFinding> told, ArrayNode tables) {
    for (int index = 0; index < searches.size(); index++) {
      Patterns mined = searches.get(index);
      RunRecord own = record.ofSearch(index);
      long count = requireNonNull(own.search()).patterns();
      if (count > 0) {
        Map<Candidate, Integer> cards = new HashMap<>();
        IntStream.range(0, told.size())
            .filter(card -> told.get(card).mined().equals(mined))
            .forEach(card -> cards.put(told.get(card).lead(), card));
        rows(mined, cards, tables.addObject().put("name", own.name()).put("count", count));
      }
    }
  }

  /**
   * Adds the rows of one search. A row holds a pattern's events, relations, support, seasons,
   * strength and lift, and its card or -1.
   */
  private static void rows(Patterns mined, Map<Candidate, Integer> cards, ObjectNode json) {
    Set<Candidate> all = new TreeSet<>(cards.keySet());
    all.addAll(
        Parcels.summarize(mined.reported().map(Candidate::of), Strongest::of, Strongest::merge)
            .rows);
    int[] events = Pattern.eventsOf(all.stream().map(Candidate::pattern).toList());
    ArrayNode names = json.putArray("events");
    for (int event : events) {
      Catalog.Series series = mined.catalog().seriesOf(event);
      String symbol = mined.catalog().events().get(event).symbol();
      names.addArray().add(series.name()).add(symbol).add(series.field());
    }
    ArrayNode rows = json.putArray("rows");
    for (Candidate one : all) {
      ArrayNode row = rows.addArray();
      Arrays.stream(one.pattern().events())
          .map(event -> Arrays.binarySearch(events, event))
          .forEach(row.addArray()::add);
      StringBuilder initials = new StringBuilder();
      for (byte code : one.pattern().relations()) {
        initials.append(Relation.of(code).label().charAt(0));
      }
      row.add(initials.toString()).add(one.support()).add(one.seasons());
      row.add(Math.rint(100 * one.strength()) / 100).add(Math.rint(100 * one.lift()) / 100);
      row.add(cards.getOrDefault(one, -1));
    }
  }
}
