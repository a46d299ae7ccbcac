package io.stpm.input.plan;

import static io.stpm.core.settings.Options.SENTINEL;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.SeriesRule;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds and removes codes for no reading, such as -999. A code holds only for the column that it
 * was found in.
 */
final class Sentinels {
  /** A round number is a code only if it stands apart in so many columns. */
  private static final int CONVINCING_COLUMNS = 3;

  /** The runs of nines that are codes even if only one column has them. */
  private static final String PLAIN_CODES =
      "-9{3,}(\\.9+)?|-9+\\.99+|-99\\.9|9{4,}(\\.9+)?|999\\.9+";

  /** The digits at the ends of 16 and 32 bits, which a logger may scale, as in 6553.5. */
  private static final Set<String> LIMITS =
      Set.of("32767", "32768", "65535", "2147483647", "2147483648", "4294967295");

  /**
   * Numbers beyond this are taken for codes: the ends of 64 bits and of floats, and the fill values
   * of NetCDF and CMIP.
   */
  private static final double HUGE = 9e18;

  /** A huge number is a reading only if others come within this factor of it. */
  private static final double NEAR_HUGE = 1e6;

  private Sentinels() {}

  /**
   * Removes the codes that the settings name, and then those that are found, until none is left.
   */
  static RewrittenTable remove(RewrittenTable given) {
    RewrittenTable input = given.withOwnRules(SENTINEL, given.table()::knownNames);
    input = without(input, input.all(SENTINEL));
    List<SeriesRule<Double>> all = new ArrayList<>();
    List<SeriesRule<Double>> found = unmistakable(input);
    while (!all.containsAll(found)) {
      all.addAll(found);
      input = without(input, found);
      found = unmistakable(input);
    }
    List<String> claims = sentences(all, "%s is read as no reading in %s");
    claims.forEach(claim -> given.notes().assume(claim, "--sentinel none"));
    return input.adding(SENTINEL, all);
  }

  /** A sentence for each code of some rules, from a format that takes the code and its series. */
  static List<String> sentences(List<SeriesRule<Double>> rules, String format) {
    List<String> sentences = new ArrayList<>();
    for (List<SeriesRule<Double>> alike : Groups.by(rules, SeriesRule::value)) {
      String where = Words.some(alike.stream().flatMap(rule -> rule.series().stream()).toList());
      sentences.add(format.formatted(Words.number(alike.get(0).value()), where));
    }
    return sentences;
  }

  /** Whether a column may have codes that the settings do not name. */
  static boolean areSought(RewrittenTable input, Column column) {
    List<SeriesRule<Double>> none = Lists.filter(input.all(SENTINEL), one -> one.value().isNaN());
    return !input.settings().isSymbolic() && !SeriesRule.covers(none, column.name());
  }

  private static RewrittenTable without(RewrittenTable input, List<SeriesRule<Double>> rules) {
    DecimalMarks marks = new DecimalMarks(input);
    Map<Column, Rewrites.CellEdit> edits = new HashMap<>();
    for (SeriesRule<Double> rule : rules) {
      double code = rule.value();
      List<String> named = List.of(rule.series().orElse("*"));
      for (Column column : input.table().columns(named, SENTINEL)) {
        DecimalMark mark = marks.of(column);
        if (!Double.isNaN(code)) {
          Rewrites.CellEdit earlier = edits.getOrDefault(column, cells -> cells);
          edits.put(column, cells -> earlier.apply(cells).without(code, mark));
        }
      }
    }
    return input.edited(edits);
  }

  private static List<SeriesRule<Double>> unmistakable(RewrittenTable input) {
    DecimalMarks marks = new DecimalMarks(input);
    List<Column> numeric =
        input.columns(one -> one.isNumeric() && !input.mayNameThings(one) && areSought(input, one));
    List<double[]> extremes = DecimalMarks.extremes(input.table(), numeric, marks::of);
    List<SeriesRule<Double>> suspects = new ArrayList<>();
    for (int i = 0; i < numeric.size(); i++) {
      Column column = numeric.get(i);
      // An identifier, a price or an amount of 999.99 is no rarity.
      boolean mayBeNines = column.isNamed(Lexicon.IDENTIFIER, Lexicon.PRICE, Lexicon.AMOUNT);
      Optional<Double> found = suspect(extremes.get(i)).filter(one -> !mayBeNines || !isNines(one));
      found.ifPresent(code -> suspects.add(SeriesRule.of(column.name(), code)));
    }
    Predicate<Double> plain = code -> isLimit(code) || Words.number(code).matches(PLAIN_CODES);
    List<List<SeriesRule<Double>>> byCode = new ArrayList<>(Groups.by(suspects, SeriesRule::value));
    byCode.removeIf(some -> some.size() < CONVINCING_COLUMNS && !plain.test(some.get(0).value()));
    return byCode.stream().flatMap(List::stream).toList();
  }

  /**
   * The extreme of a profile that looks like a code, if any: far out, and round, all nines or a
   * limit of a type.
   */
  static Optional<Double> suspect(double[] extremes) {
    double min = extremes[0];
    double max = extremes[3];
    double others = extremes[2] - extremes[1];
    boolean round = isNines(-min) || min % 100 == 0 || isLimit(min);
    boolean lowCode = (min <= -99 && min > -HUGE && round) || (min == -9.99 && extremes[1] >= 0);
    // Readings that are never negative need no wide gap.
    boolean apart = extremes[1] >= 0 || extremes[1] - min > Math.max(-min, others) / 2;
    if (min < max && isHugeBeside(max, extremes[2], min)) {
      return Optional.of(max);
    } else if (min < max && (isHugeBeside(-min, -extremes[1], -max) || (lowCode && apart))) {
      return Optional.of(min);
    }
    boolean highCode = max < HUGE && (isNines(max) || isLimit(max)) && extremes[2] > min;
    return highCode && max - extremes[2] > others ? Optional.of(max) : Optional.empty();
  }

  /**
   * Whether an extreme is huge beside the other numbers. One code may be written to more and to
   * fewer digits, so the next extreme may be the same code.
   */
  private static boolean isHugeBeside(double end, double next, double otherEnd) {
    boolean same = next / end > 0.99 && otherEnd < end / NEAR_HUGE;
    return end >= HUGE && (same || next < end / NEAR_HUGE);
  }

  private static boolean isLimit(double number) {
    double size = Math.abs(number);
    return size >= HUGE
        || (size > 99 && LIMITS.contains(Words.number(size).replaceAll("\\.|E.*", "")));
  }

  private static boolean isNines(double number) {
    return number >= 99 && Words.number(number).matches("9+(\\.9+)?");
  }
}
