package io.stpm.model.fit;

import io.stpm.model.calendar.Binning;
import io.stpm.model.calendar.Cycle;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is usual for one series: a level, and calendar effects that are added to it or multiply it.
 * What it leaves of the readings is their {@link Residuals}. {@link ModelFit} makes one.
 *
 * <p>Times must ascend. After the data, the level stays at its latest value: no trend is forecast.
 *
 * @param level the corners of a line through time
 * @param components the slowest first; each acts on the level with those before it
 * @param nonNegative whether no reading is below 0, so that no expected value is
 * @param optimism by what share the residuals' variance is larger for readings that it has not seen
 */
public record SeriesModel(
    Bookkeeping bookkeeping,
    Signal level,
    List<Component> components,
    boolean nonNegative,
    double optimism)
    implements Serializable {

  public double latestLevel() {
    return level.values()[level.size() - 1];
  }

  /** The level with the first so many components. */
  public double[] withComponents(int count, double[] times) {
    double[] values = level.interpolated(times);
    components.subList(0, count).forEach(component -> component.applyTo(values, times));
    return values;
  }

  /** In the series' own units; of a counter, its rise a tick. */
  public double[] expected(double[] times) {
    double[] values = withComponents(components.size(), times);
    for (int i = 0; i < values.length; i++) {
      values[i] =
          bookkeeping.isOpenAt(times[i])
              ? bounded(values[i] * bookkeeping.exposure().at(times[i]))
              : 0;
    }
    return values;
  }

  /** The nearest value that the series could have. */
  public double bounded(double value) {
    return nonNegative && value < 0 ? 0 : value;
  }

  public List<RuleEffect> rules() {
    return components.stream().flatMap(component -> component.rules().stream()).toList();
  }

  /** Whether some effect is a share of the level. */
  public boolean multiplies() {
    return components.stream().anyMatch(one -> one.multiplies() && !one.isEmpty());
  }

  /** Those that have an effect or a rule, the slowest first. */
  public List<Cycle> cycles() {
    return components.stream()
        .flatMap(
            one ->
                Stream.concat(
                    one.effects().stream().map(CalendarEffect::binning),
                    one.rules().stream().map(RuleEffect::rule)))
        .map(Binning::cycle)
        .distinct()
        .toList();
  }
}
