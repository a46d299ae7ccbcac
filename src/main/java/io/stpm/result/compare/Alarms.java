package io.stpm.result.compare;

import io.stpm.model.stats.BenjaminiHochberg;
import io.stpm.result.compare.FindingChange.Kind;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Which seasons of a result stay away beyond chance. Among many, some always look late, so their
 * p-values must pass a bound that allows for all.
 */
record Alarms(double bound) implements Serializable {
  private static final Map<String, Kind> OF_STATUS =
      Map.of("late", Kind.LATE, "missed", Kind.MISSED, "stopped", Kind.STOPPED);

  static Alarms among(JavaRDD<Claim> seasons) {
    double[] pValues =
        seasons
            .filter(season -> OF_STATUS.containsKey(season.status()))
            .map(Claim::statusPValue)
            .collect()
            .stream()
            .mapToDouble(Double::doubleValue)
            .sorted()
            .toArray();
    double[] adjusted = BenjaminiHochberg.adjusted(pValues, (double) seasons.count());
    return new Alarms(
        IntStream.range(0, pValues.length)
            .filter(i -> adjusted[i] <= ChangeParameters.ALARM_LEVEL)
            .mapToDouble(i -> pValues[i])
            .max()
            .orElse(0));
  }

  Optional<Kind> of(Claim claim) {
    return Optional.ofNullable(OF_STATUS.get(claim.status()))
        .filter(kind -> claim.statusPValue() <= bound);
  }
}
