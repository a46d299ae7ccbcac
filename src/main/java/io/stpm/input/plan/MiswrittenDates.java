package io.stpm.input.plan;

import io.stpm.core.Counts;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Options;
import io.stpm.core.time.Span;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.WrittenTimes;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds years in two digits that lie before 1969, and days that have become months. */
final class MiswrittenDates {
  /** A year of swapped days steps back 11 times, and a few late rows are no evidence. */
  private static final int FEWEST_STEPS_BACK = 8;

  /** Dates that are sorted as text lose two fifths of their steps back by a swap, and no more. */
  private static final int CLEARLY_FEWER = 4;

  private MiswrittenDates() {}

  /** The sample as it is, or a new one whose reader mends the dates. */
  static Sample mended(RewrittenTable input, Sample sample) {
    StampReader time = sample.time();
    if (!time.hasClock() || time.year() > 0) {
      return sample;
    }
    DateMend mend = new DateMend(areSwapped(input, time), lastCentury(input, sample));
    return mend.equals(DateMend.NONE) ? sample : Sample.of(input.table(), time.mended(mend));
  }

  /**
   * Whether day and month are swapped. A spreadsheet of another locale turns 2 January into 1
   * February, and leaves 13 January alone. The order of the rows shows it, and the first chunk of
   * each task has enough of them.
   */
  private static boolean areSwapped(RewrittenTable input, StampReader time) {
    if (time.parts().get(0).role() != Role.DATE || input.settings().isGiven(Options.TIME_FORMAT)) {
      return false;
    }
    long[] turns = input.table().chunks().summarize(chunks -> turns(chunks, time), Counts::sum);
    long asRead = Math.min(turns[0], turns[1]);
    if (asRead < FEWEST_STEPS_BACK || CLEARLY_FEWER * Math.min(turns[2], turns[3]) >= asRead) {
      return false;
    }
    String claim = "day and month are swapped up to the 12th, and are put back";
    input.notes().assume("By the order of the rows, " + claim, "--time-format " + time.format());
    return true;
  }

  /** How often the date rises and falls from row to row: as it is read, and then if swapped. */
  private static long[] turns(Iterator<Chunk> chunks, StampReader time) {
    LongStream.Builder days = LongStream.builder();
    long before = WrittenTimes.BLANK;
    for (long at : chunks.hasNext() ? time.read(chunks.next()).wallClock() : new long[0]) {
      if (at != WrittenTimes.BLANK && (at < before || at - Span.DAY >= before)) {
        before = at - Math.floorMod(at, Span.DAY);
        days.add(before);
      }
    }
    WrittenTimes read = WrittenTimes.of(days.build().toArray(), 0);
    return Stream.of(read, new DateMend(true, Integer.MAX_VALUE).of(read))
        .map(times -> Arrays.stream(times.wallClock()).asDoubleStream().toArray())
        .flatMapToLong(times -> Arrays.stream(Counts.risesAndFalls(times)))
        .toArray();
  }

  /**
   * The first year that belongs to the century before. Years in two digits lie on a circle, which
   * is cut at its longest stretch with no reading. Readings that would all be yet to come are of
   * the last century.
   */
  private static int lastCentury(RewrittenTable input, Sample sample) {
    Column column = input.table().column(sample.time().parts().get(0).column());
    int[] years = sample.years().distinct().sorted().toArray();
    boolean inFull =
        column.profile().odd().keySet().stream().anyMatch(one -> one.matches(".*\\d{4}.*"));
    boolean twoDigits = column.isNumeric() ? column.max() < 100 : !inFull;
    if (!twoDigits || years.length == 0) {
      return Integer.MAX_VALUE;
    }
    int widest = years[0] + 100 - years[years.length - 1];
    int first = years[0] > Year.now(ZoneOffset.UTC).getValue() + 10 ? years[0] : Integer.MAX_VALUE;
    for (int i = 1; i < years.length; i++) {
      if (years[i] - years[i - 1] > widest) {
        widest = years[i] - years[i - 1];
        first = years[i];
      }
    }
    if (widest <= 1) {
      String fault = "have two digits and fill a whole century, so its start is not known";
      throw Refusal.of(
          "The years in %s of %s %s. Write them in full.", column, input.table().name(), fault);
    } else if (first < Integer.MAX_VALUE) {
      String fix = "If wrong, write them in full.";
      input.notes().add("Years in two digits are read from %d on. %s", first - 100, fix);
    }
    return first;
  }
}
