package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;
import static io.stpm.findings.PatternParameters.FEWEST_YEARS;
import static io.stpm.findings.PatternParameters.HOLDING_YEARS;
import static io.stpm.findings.PatternParameters.LEAST_LEAD_DAYS;
import static io.stpm.findings.PatternParameters.LONGEST_GAP_DAYS;
import static io.stpm.findings.PatternParameters.SLACK_DAYS;

import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.stats.DetrendedCorrelation;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Finds which seasons of one key usually come in one order, from their dates in each year. */
final class SuccessionSearch {
  private SuccessionSearch() {}

  /** The successions of two and of three seasons. */
  static List<Succession> among(List<SeasonDates> dates, RedundantSeries redundant) {
    List<Succession> found = new ArrayList<>();
    Function<SeasonDates, String> thing = one -> redundant.thingOf(one.season().subject().field());
    for (SeasonDates first : dates) {
      for (List<SeasonDates> pair : extensions(List.of(first), dates, thing)) {
        Optional<Succession> succession = of(pair);
        succession.ifPresent(found::add);
        if (succession.isPresent() && succession.get().pValue() <= ALPHA) {
          extensions(pair, dates, thing).forEach(three -> of(three).ifPresent(found::add));
        }
      }
    }
    return found;
  }

  /** An order of seasons with each further one that may follow it, and is of another thing. */
  private static List<List<SeasonDates>> extensions(
      List<SeasonDates> order, List<SeasonDates> all, Function<SeasonDates, String> thing) {
    SeasonDates last = order.get(order.size() - 1);
    // A season that is usually a little earlier by its profile may yet begin later in most years.
    return all.stream()
        .filter(next -> order.stream().map(thing).noneMatch(thing.apply(next)::equals))
        .map(next -> next.from(last.usualStart() - SLACK_DAYS, last.seen().length))
        .filter(next -> next.usualStart() <= last.usualEnd() + LONGEST_GAP_DAYS)
        .map(next -> Stream.concat(order.stream(), Stream.of(next)).toList())
        .toList();
  }

  /** The succession of some seasons; empty unless they begin in this order in most years. */
  private static Optional<Succession> of(List<SeasonDates> order) {
    double[] opening = order.get(0).starts();
    IntPredicate allSeen = year -> order.stream().allMatch(one -> one.seen()[year]);
    IntPredicate allCame =
        year -> order.stream().noneMatch(one -> Double.isNaN(one.starts()[year]));
    int[] seen = IntStream.range(0, opening.length).filter(allSeen).toArray();
    int[] came = Arrays.stream(seen).filter(allCame).toArray();
    int held = (int) Arrays.stream(came).filter(year -> beginInOrder(order, year)).count();
    if (held < Math.max(FEWEST_YEARS, HOLDING_YEARS * seen.length)) {
      return Optional.empty();
    }
    Function<IntToDoubleFunction, double[]> byYear =
        of -> Arrays.stream(came).mapToDouble(of).toArray();
    ToDoubleFunction<double[]> usual =
        dates -> Samples.median(byYear.apply(year -> dates[year] - opening[year]));
    double[] starts = order.stream().map(SeasonDates::starts).mapToDouble(usual).toArray();
    double[] ends = order.stream().map(SeasonDates::ends).mapToDouble(usual).toArray();
    double[] years = byYear.apply(year -> year);
    double spread = 0;
    double pValue = 0;
    for (int i = 1; i < order.size(); i++) {
      double[] before = byYear.apply(order.get(i - 1)::middle);
      double[] after = byYear.apply(order.get(i)::middle);
      spread = Math.max(spread, Samples.deviation(MathArrays.ebeSubtract(after, before)));
      // Seasons that begin at once are more likely one weather's doing than a succession.
      boolean apart = starts[i] - starts[i - 1] >= LEAST_LEAD_DAYS;
      pValue = Math.max(pValue, apart ? DetrendedCorrelation.pValue(years, before, after) : 1);
    }
    double opens = Samples.median(byYear.apply(year -> opening[year] - year * Cycle.YEAR.length()));
    List<TestedSeason> own = order.stream().map(SeasonDates::season).toList();
    Pattern pattern = pattern(starts, ends);
    return Optional.of(
        new Succession(own, pattern, starts, ends, opens, held, seen.length, spread, pValue));
  }

  private static boolean beginInOrder(List<SeasonDates> order, int year) {
    return IntStream.range(1, order.size())
        .allMatch(i -> order.get(i - 1).starts()[year] < order.get(i).starts()[year]);
  }

  /** The relations between seasons with these usual starts and ends. */
  private static Pattern pattern(double[] starts, double[] ends) {
    byte[] relations = new byte[Pattern.pairs(starts.length)];
    for (int right = 1; right < starts.length; right++) {
      for (int left = 0; left < right; left++) {
        Relation outlasting =
            ends[left] <= starts[right] ? Relation.FOLLOWED_BY : Relation.OVERLAPS;
        Relation relation = ends[right] <= ends[left] ? Relation.CONTAINS : outlasting;
        relations[Pattern.pairs(right) + left] = (byte) relation.code();
      }
    }
    return new Pattern(IntStream.range(0, starts.length).toArray(), relations);
  }
}
