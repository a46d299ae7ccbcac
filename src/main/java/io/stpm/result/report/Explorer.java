package io.stpm.result.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Hashes;
import io.stpm.core.spark.Parcels;
import io.stpm.findings.Candidate;
import io.stpm.findings.PatternFinding;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.Patterns;
import io.stpm.model.series.Catalog;
import io.stpm.result.RunRecord;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * The rows of the searches' tables that the page holds: the strongest patterns of each length, and
 * the patterns that are told as findings.
 */
final class Explorer {
  /** The most rows of each length and search, so that the page stays under a megabyte. */
  private static final int MOST_ROWS = 250;

  /** The bins of time in which a row shows its seasons. */
  private static final int BINS = 60;

  /**
   * Equally strong patterns come in a scrambled order, or the first few keys would have all the
   * rows.
   */
  private static final Comparator<Listed> ORDER =
      Comparator.comparingDouble((Listed one) -> -one.found.strength())
          .thenComparingLong(one -> Hashes.mix(0, one.found.pattern().hashCode()))
          .thenComparing(Listed::found);

  /** A pattern with the bins that its seasons touch, as a bit for each. */
  record Listed(Candidate found, long bins) implements Serializable {
    static Listed of(SeasonalPattern found, int granules) {
      long bins = 0;
      for (SeasonalPattern.Season season : found.seasons()) {
        bins |=
            (2L << ((season.last() - 1L) * BINS / granules))
                - (1L << ((season.first() - 1L) * BINS / granules));
      }
      return new Listed(Candidate.of(found), bins);
    }
  }

  private static List<Listed> strongestOfEachLength(Iterator<Listed> all) {
    Map<Integer, TreeSet<Listed>> byLength = new TreeMap<>();
    all.forEachRemaining(
        next -> {
          TreeSet<Listed> kept =
              byLength.computeIfAbsent(
                  next.found.pattern().length(), unused -> new TreeSet<>(ORDER));
          if (kept.add(next) && kept.size() > MOST_ROWS) {
            kept.pollLast();
          }
        });
    return byLength.values().stream().flatMap(Collection::stream).toList();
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
   * strength and lift, its card or -1, and the bins of its seasons.
   */
  private static void rows(Patterns mined, Map<Candidate, Integer> cards, ObjectNode json) {
    int granules = mined.timeline().granules();
    JavaRDD<Listed> table = mined.reported().map(found -> Listed.of(found, granules));
    Set<Listed> all = new TreeSet<>(ORDER);
    all.addAll(
        Parcels.summarize(
            table,
            Explorer::strongestOfEachLength,
            (one, other) ->
                strongestOfEachLength(Stream.concat(one.stream(), other.stream()).iterator())));
    cards.keySet().forEach(told -> all.add(new Listed(told, 0)));
    int[] events = Pattern.eventsOf(all.stream().map(one -> one.found.pattern()).toList());
    ArrayNode names = json.putArray("events");
    for (int event : events) {
      Catalog.Series series = mined.catalog().seriesOf(event);
      String symbol = mined.catalog().events().get(event).symbol();
      names.addArray().add(series.name()).add(symbol).add(series.field());
    }
    ArrayNode rows = json.putArray("rows");
    for (Listed listed : all) {
      Candidate one = listed.found;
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
      row.add(cards.getOrDefault(one, -1)).add(Long.toHexString(listed.bins));
    }
  }
}
