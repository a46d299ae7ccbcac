package io.stpm.app.pipeline;

import io.stpm.core.Counts;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.spark.Parcels;
import io.stpm.input.plan.InputPlan;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * Keeps the tables of patterns of an automatic run in proportion to its input. Each search has a
 * share of the budget, and its length is chosen to fit. No row of a chosen length is dropped.
 *
 * @param bytes the share of one search
 */
record TableBudget(double bytes) {
  /** The budget of a small input, in bytes. A spreadsheet opens a table of this size at once. */
  private static final double LEAST = 10e6;

  /** The bytes of a reading in a CSV file, with its delimiter and its part of the time. */
  private static final int OF_A_READING = 8;

  // The bytes of a row of patterns in CSV: its figures, each event, each relation and each season.
  private static final int OF_A_ROW = 50;
  private static final int OF_AN_EVENT = 60;
  private static final int OF_A_RELATION = 70;
  private static final int OF_A_SEASON = 110;

  /** The share of one of so many searches. The findings come from the spells, which so get half. */
  static TableBudget of(InputPlan plan, List<SearchSettings> searches, boolean ofSpells) {
    double all = Math.max(LEAST, (double) plan.size() * OF_A_READING);
    long ofCycles = searches.stream().filter(one -> !one.ofSpells()).count();
    return new TableBudget(
        ofSpells ? all / 2 : all / (double) ofCycles * (ofCycles < searches.size() ? 0.75 : 1));
  }

  /** The longest length whose table fits, with all shorter ones; at least 1. */
  int longest(JavaRDD<SeasonalPattern> patterns, int lengths) {
    long[] sizes = Parcels.summarize(patterns, some -> bytesByLength(some, lengths), Counts::sum);
    Arrays.parallelPrefix(sizes, Long::sum);
    return (int) Math.max(1, Arrays.stream(sizes).filter(size -> (double) size <= bytes).count());
  }

  private static long[] bytesByLength(Iterator<SeasonalPattern> patterns, int lengths) {
    long[] sizes = new long[lengths];
    while (patterns.hasNext()) {
      SeasonalPattern found = patterns.next();
      int length = found.pattern().length();
      int bare = OF_A_ROW + OF_AN_EVENT * length + OF_A_RELATION * Pattern.pairs(length);
      sizes[length - 1] += bare + (long) OF_A_SEASON * found.seasons().size();
    }
    return sizes;
  }
}
