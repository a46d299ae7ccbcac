package io.stpm.result.report;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Groups;
import io.stpm.core.spark.Merge;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.selection.Candidate;
import io.stpm.findings.selection.PatternFinding;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.Patterns;
import io.stpm.model.symbol.Catalog;
import io.stpm.result.RunRecord;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of the searches' tables that the page holds: the strongest of each length, and those
 * that are told.
 */
final class Explorer {
  /** Of each length and search, so that the page stays under a megabyte. */
  private static final int MOST_ROWS = 250;

  /** The strongest of each length in some partitions. */
  @DefaultSerializer(RecordSerializer.class)
  record Strongest(List<Candidate> rows) implements Serializable {
    static Strongest of(Iterator<SeasonalPattern> found) {
      Map<Integer, PriorityQueue<Candidate>> byLength = new HashMap<>();
      while (found.hasNext()) {
        Candidate next = Candidate.of(found.next());
        PriorityQueue<Candidate> kept =
            byLength.computeIfAbsent(
                next.pattern().length(), unused -> new PriorityQueue<>(Comparator.reverseOrder()));
        if (kept.size() < MOST_ROWS || next.compareTo(kept.element()) < 0) {
          kept.add(next);
        }
        if (kept.size() > MOST_ROWS) {
          kept.remove();
        }
      }
      return new Strongest(byLength.values().stream().flatMap(Collection::stream).toList());
    }

    Strongest merge(Strongest other) {
      return new Strongest(
          Groups.by(
                  Stream.concat(rows.stream(), other.rows.stream()).sorted().toList(),
                  row -> row.pattern().length())
              .stream()
              .flatMap(same -> same.stream().limit(MOST_ROWS))
              .toList());
    }
  }

  private Explorer() {}

  /** The told patterns are in the order of their cards. */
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

  /** Each is its events, its relations, support, seasons, strength, lift, and its card or -1. */
  private static void rows(Patterns mined, Map<Candidate, Integer> cards, ObjectNode json) {
    Set<Candidate> all = new TreeSet<>(cards.keySet());
    all.addAll(Merge.all(mined.reported(), Strongest::of, Strongest::merge).rows);
    int[] events = Pattern.eventsOf(all.stream().map(Candidate::pattern).toList());
    ArrayNode names = json.putArray("events");
    for (int event : events) {
      Catalog.Series series = mined.catalog().seriesOf(event);
      names
          .addArray()
          .add(series.name())
          .add(mined.catalog().events().get(event).symbol())
          .add(series.field());
    }
    ArrayNode rows = json.putArray("rows");
    for (Candidate one : all) {
      ArrayNode row = rows.addArray();
      Arrays.stream(one.pattern().events())
          .map(event -> Arrays.binarySearch(events, event))
          .forEach(row.addArray()::add);
      byte[] codes = one.pattern().relations();
      row.add(
              IntStream.range(0, codes.length)
                  .mapToObj(i -> Relation.of(codes[i]).label().substring(0, 1))
                  .collect(Collectors.joining()))
          .add(one.support())
          .add(one.seasons())
          .add(Math.rint(100 * one.strength()) / 100)
          .add(Math.rint(100 * one.lift()) / 100)
          .add(cards.getOrDefault(one, -1));
    }
  }
}
