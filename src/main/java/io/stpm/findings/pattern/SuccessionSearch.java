package io.stpm.findings.pattern;

import static io.stpm.findings.pattern.PatternParameters.SUCCESSIONS;

import io.stpm.findings.season.ClaimParameters;
import io.stpm.findings.season.TestedSeason;
import io.stpm.findings.selection.RedundantSeries;
import io.stpm.findings.selection.Succession;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.stats.DetrendedCorrelation;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds which seasons of one key usually come in one order, from their dates in each year. */
final class SuccessionSearch {
  private final List<TestedSeason> seasons;
  private final RedundantSeries redundant;
  private final List<Succession> found = new ArrayList<>();

  private SuccessionSearch(List<TestedSeason> seasons, RedundantSeries redundant) {
    this.seasons = seasons;
    this.redundant = redundant;
  }

  /** Of two and of three. The dates name their seasons by index. */
  static List<Succession> among(
      List<SeasonDates> dates, List<TestedSeason> seasons, RedundantSeries redundant) {
    SuccessionSearch search = new SuccessionSearch(seasons, redundant);
    dates.forEach(first -> search.extend(List.of(first), dates));
    return search.found;
  }

  private void extend(List<SeasonDates> earlier, List<SeasonDates> all) {
    SeasonDates last = earlier.get(earlier.size() - 1);
    for (SeasonDates dates : all) {
      // A season that is usually a little earlier by its profile may yet begin later in most years.
      SeasonDates next = dates.from(last.usualStart() - SUCCESSIONS.slack(), last.seen().length);
      if (next.usualStart() <= last.usualEnd() + SUCCESSIONS.longestGap()
          && earlier.stream().noneMatch(one -> areOneThing(one, next))) {
        List<SeasonDates> longer = Stream.concat(earlier.stream(), Stream.of(next)).toList();
        Optional<Succession> succession = of(longer);
        succession.ifPresent(found::add);
        if (longer.size() == 2
            && succession.filter(pair -> pair.pValue() <= ClaimParameters.LEVEL).isPresent()) {
          extend(longer, all);
        }
      }
    }
  }

  private boolean areOneThing(SeasonDates one, SeasonDates other) {
    return redundant.are(
        seasons.get(one.season()).subject().field(), seasons.get(other.season()).subject().field());
  }

  /** Empty unless they begin in this order in most years. */
  private Optional<Succession> of(List<SeasonDates> order) {
    SeasonDates first = order.get(0);
    int[] seen =
        IntStream.range(0, first.seen().length)
            .filter(year -> order.stream().allMatch(one -> one.seen()[year]))
            .toArray();
    int[] came =
        Arrays.stream(seen)
            .filter(year -> order.stream().noneMatch(one -> Double.isNaN(one.starts()[year])))
            .toArray();
    int held =
        (int)
            Arrays.stream(came)
                .filter(
                    year ->
                        IntStream.range(1, order.size())
                            .allMatch(
                                i -> order.get(i - 1).starts()[year] < order.get(i).starts()[year]))
                .count();
    if (held < Math.max(SUCCESSIONS.fewestYears(), SUCCESSIONS.ofYears() * seen.length)) {
      return Optional.empty();
    }
    ToDoubleFunction<double[]> usual =
        dates ->
            Samples.median(
                Arrays.stream(came)
                    .mapToDouble(year -> dates[year] - first.starts()[year])
                    .toArray());
    double[] starts = order.stream().map(SeasonDates::starts).mapToDouble(usual).toArray();
    double[] ends = order.stream().map(SeasonDates::ends).mapToDouble(usual).toArray();
    double[] years = Arrays.stream(came).asDoubleStream().toArray();
    double spread = 0;
    double pValue = 0;
    for (int i = 1; i < order.size(); i++) {
      double[] before = middles(order.get(i - 1), came);
      double[] after = middles(order.get(i), came);
      spread =
          Math.max(
              spread,
              Samples.deviation(
                  IntStream.range(0, came.length)
                      .mapToDouble(year -> after[year] - before[year])
                      .toArray()));
      // Seasons that begin at once are more likely one weather's doing than a succession.
      boolean apart = starts[i] - starts[i - 1] >= SUCCESSIONS.leastLead();
      pValue = Math.max(pValue, apart ? DetrendedCorrelation.pValue(years, before, after) : 1);
    }
    double opens =
        Samples.median(
            Arrays.stream(came)
                .mapToDouble(year -> first.starts()[year] - year * Cycle.YEAR.length())
                .toArray());
    return Optional.of(
        new Succession(
            order.stream().map(one -> seasons.get(one.season())).toList(),
            pattern(starts, ends),
            starts,
            ends,
            opens,
            held,
            seen.length,
            spread,
            pValue));
  }

  /** How early or late each of some years was. */
  private static double[] middles(SeasonDates dates, int[] years) {
    return Arrays.stream(years)
        .mapToDouble(
            year ->
                (dates.starts()[year] + dates.ends()[year]) / 2
                    - dates.usualStart()
                    - year * Cycle.YEAR.length())
        .toArray();
  }

  private static Pattern pattern(double[] starts, double[] ends) {
    byte[] relations = new byte[Pattern.pairs(starts.length)];
    for (int right = 1; right < starts.length; right++) {
      for (int left = 0; left < right; left++) {
        Relation relation =
            ends[right] <= ends[left]
                ? Relation.CONTAINS
                : ends[left] <= starts[right] ? Relation.FOLLOWED_BY : Relation.OVERLAPS;
        relations[Pattern.pairs(right) + left] = (byte) relation.code();
      }
    }
    return new Pattern(IntStream.range(0, starts.length).toArray(), relations);
  }
}
