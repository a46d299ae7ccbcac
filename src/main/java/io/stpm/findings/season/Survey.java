package io.stpm.findings.season;

import io.stpm.core.Groups;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Axis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The seasons of every subject, with their q-values, on the driver.
 *
 * @param tests by series
 * @param claims those of the seasons that are beyond chance
 */
public record Survey(
    Models models,
    List<SeriesTests> tests,
    QValues qValues,
    List<TestedSeason> seasons,
    List<TestedSeason> claims) {

  public static Survey of(Models models) {
    List<SeriesTests> tests =
        models.tests().collect().stream()
            .sorted(
                Comparator.comparing((SeriesTests one) -> one.subject().series())
                    .thenComparing(one -> one.subject().symbol()))
            .toList();
    QValues qValues = QValues.ofSeasons(tests, models.context().asked().isEmpty());
    List<TestedSeason> seasons = new ArrayList<>();
    tests.forEach(one -> seasons.addAll(TestedSeason.of(one, qValues)));
    return new Survey(
        models, tests, qValues, seasons, seasons.stream().filter(TestedSeason::isClaim).toList());
  }

  public Axis axis() {
    return models.tracks().axis().value();
  }

  /** The cycles that the user has named. */
  public List<Cycle> asked() {
    return models.context().asked();
  }

  /** The cycles that are claimed, the commonest first. */
  public List<Cycle> cycles() {
    return claimsByCycle().stream().map(claims -> claims.get(0).cycle()).toList();
  }

  /** The claims of each cycle, the cycle with the most first. Each list starts with its largest. */
  public List<List<TestedSeason>> claimsByCycle() {
    return Groups.alike(claims(), (first, other) -> first.cycle().isLike(other.cycle())).stream()
        .map(claims -> claims.stream().sorted(TestedSeason.LARGEST_FIRST).toList())
        .sorted(Comparator.comparingInt(claims -> -claims.size()))
        .toList();
  }
}
