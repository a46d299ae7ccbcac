package io.stpm.result.compare;

import static io.stpm.result.compare.ChangeParameters.ALARM_RATE;

import io.stpm.model.stats.BenjaminiHochberg;
import io.stpm.result.compare.FindingChange.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells which seasons of a result stay away beyond chance. Among many, some always look late, so
 * their p-values must pass a bound that holds the false discovery rate (Benjamini and Hochberg,
 * 1995).
 */
record Alarms(double bound) {
  /** The bound that only a certain stop passes. */
  static final Alarms NONE = new Alarms(0);

  private static final Map<String, Kind> OF_STATUS =
      Map.of("late", Kind.LATE, "missed", Kind.MISSED, "stopped", Kind.STOPPED);

  static Alarms among(List<Claim> seasons) {
    Stream<Claim> away = seasons.stream().filter(season -> OF_STATUS.containsKey(season.status()));
    double[] pValues = away.mapToDouble(Claim::statusPValue).sorted().toArray();
    double[] adjusted = BenjaminiHochberg.adjusted(pValues, seasons.size());
    // Adjusted p-values rise with the p-values, so those that pass come first.
    int passing = (int) Arrays.stream(adjusted).filter(q -> q <= ALARM_RATE).count();
    return new Alarms(passing == 0 ? 0 : pValues[passing - 1]);
  }

  Optional<Kind> of(Claim claim) {
    return Optional.ofNullable(OF_STATUS.get(claim.status()))
        .filter(kind -> claim.statusPValue() <= bound);
  }
}
