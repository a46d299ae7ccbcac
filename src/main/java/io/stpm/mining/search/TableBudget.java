package io.stpm.mining.search;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.mining.kernel.Outcome.Tally;
import io.stpm.mining.pattern.Pattern;
import java.util.List;

/**
 * Keeps the tables of patterns of an automatic run in proportion to its input. Each search has a
 * share of the budget, and stops before the length that would pass it. No row of a shorter length
 * is dropped.
 *
 * @param bytes the share of one search
 * @param shortest the length that is mined whatever its table takes
 */
public record TableBudget(double bytes, int shortest) {
  public static final TableBudget UNLIMITED = new TableBudget(Double.POSITIVE_INFINITY, 1);

  /** The budget of a small input, in bytes. A spreadsheet opens a table of this size at once. */
  private static final double LEAST = 10e6;

  /** The bytes of a reading in a CSV file, with its delimiter and its part of the time. */
  private static final int OF_A_READING = 8;

  // The bytes of a row of patterns in CSV: its figures, each event, each relation and each season.
  private static final int OF_A_ROW = 50;
  private static final int OF_AN_EVENT = 60;
  private static final int OF_A_RELATION = 70;
  private static final int OF_A_SEASON = 110;

  /** The share of one of some searches. The findings come from the spells, which so get half. */
  public static TableBudget of(long readings, List<SearchSettings> all, SearchSettings own) {
    double ofCycles = (double) all.stream().filter(one -> !one.ofSpells()).count();
    double share = own.ofSpells() ? 0.5 : (ofCycles < all.size() ? 0.75 : 1) / ofCycles;
    double bytes = share * Math.max(LEAST, (double) readings * OF_A_READING);
    return new TableBudget(bytes, own.options().find(Options.MIN_LENGTH).orElse(1));
  }

  /** The size of the rows of some patterns of one length. */
  static long bytesOf(int length, Tally tally) {
    int bare = OF_A_ROW + OF_AN_EVENT * length + OF_A_RELATION * Pattern.pairs(length);
    return bare * tally.patterns()[0] + OF_A_SEASON * tally.seasons();
  }
}
