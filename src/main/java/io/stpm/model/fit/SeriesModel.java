package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.tabulate;

import io.stpm.model.calendar.Cycle;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The model of one series: a level, and calendar effects that are added to it or multiply it.
 * {@link ModelFit} makes it, and {@link Residuals} holds what it leaves of the readings.
 *
 * <p>Times must ascend. After the data, the level stays at its latest value: no trend is forecast.
 *
 * @param level the corners of a line through time
 * @param components the effects of each time scale, the slowest first; each acts on the level with
 *     those before it
 * @param nonNegative whether no reading is below 0, so that no expected value is
 * @param levelHoldsYear whether the level moves with the time of year, since the data spans much of
 *     a year and yet too little for a yearly effect
 * @param optimism the share by which the residuals' variance is larger for readings that the model
 *     has not seen
 */
public record SeriesModel(
    Bookkeeping bookkeeping,
    Signal level,
    Wander wander,
    List<Component> components,
    boolean nonNegative,
    boolean levelHoldsYear,
    double optimism)
    implements Serializable {

  public double latestLevel() {
    return level.values()[level.size() - 1];
  }

  /**
   * The model as it holds after the data: its latest level, and the latest values of its effects.
   */
  public SeriesModel latest() {
    Signal last = new Signal(new double[] {level.lastTime()}, new double[] {latestLevel()});
    List<Component> steady = components.stream().map(Component::latest).toList();
    return new SeriesModel(
        bookkeeping, last, wander, steady, nonNegative, levelHoldsYear, optimism);
  }

  /** The mean level of the data's last year, from one point in each of its weeks. */
  double lastYearsLevel() {
    double end = level.lastTime();
    double span = Math.min(Cycle.YEAR.length(), end - level.times()[0]);
    double[] weeks = tabulate(52, week -> end - span * (51.5 - week) / 52);
    return mean(level.interpolated(weeks));
  }

  /** The level with a number of the slowest components. */
  public double[] withComponents(int count, double[] times) {
    double[] values = level.interpolated(times);
    components.subList(0, count).forEach(component -> component.applyTo(values, times));
    return values;
  }

  /** The expected values in the series' own units. Those of a counter are its rise a tick. */
  public double[] expected(double[] times) {
    double[] values = withComponents(components.size(), times);
    for (int i = 0; i < values.length; i++) {
      double exposure = bookkeeping.exposure().at(times[i]);
      values[i] = bookkeeping.isOpenAt(times[i]) ? bounded(values[i] * exposure) : 0;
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

  /** The cycles whose shapes are those of other keys. */
  public List<Cycle> borrowed() {
    Stream<Component> loans = components.stream().filter(Component::borrowed);
    return loans.map(loan -> loan.effects().get(0).binning().cycle()).toList();
  }

  /** Whether some effect is a share of the level. */
  public boolean multiplies() {
    return components.stream().anyMatch(one -> one.multiplies() && !one.isEmpty());
  }

  /** The cycles that have an effect or a rule, the slowest first. */
  public List<Cycle> cycles() {
    Set<Cycle> cycles = new LinkedHashSet<>();
    for (Component component : components) {
      component.effects().forEach(effect -> cycles.add(effect.binning().cycle()));
      component.rules().forEach(effect -> cycles.add(effect.rule().cycle()));
    }
    return List.copyOf(cycles);
  }
}
