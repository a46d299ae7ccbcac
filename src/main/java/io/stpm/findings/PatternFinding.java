package io.stpm.findings;

import io.stpm.core.values.Event;
import io.stpm.findings.PatternFinding.Excess;
import io.stpm.findings.PatternFinding.Occurring;
import io.stpm.findings.PatternFinding.Scene;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Profile.Kind;
import io.stpm.mining.kernel.Witnesses.Witness;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.series.Catalog;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A row of a search's table that goes beyond the calendar or, with no excess, whose order has a
 * season.
 *
 * @param mined the search that found it
 * @param others the same pattern in the other keys that share the row
 * @param excess the pattern's onsets, counted within its usual time
 * @param scenes one for each event whose series has a model
 */
public record PatternFinding(
    Patterns mined,
    Candidate lead,
    List<Candidate> others,
    SeasonalEffect effect,
    Occurring occurring,
    Optional<Excess> excess,
    List<Scene> scenes,
    double q)
    implements Finding {
  /**
   * The data of the charts that show when a pattern occurs.
   *
   * @param latest the pattern's latest occurrences, in the order of time
   */
  public record Occurring(Course course, HeatMap heat, List<Witness> latest)
      implements Serializable {
    /**
     * The occurrence whose starts and ends, counted from its first start, lie nearest to their
     * medians; of equally near ones, the latest.
     */
    public Witness typical() {
      double[] distances = new double[latest.size()];
      for (int point = 0; point < 2 * latest.get(0).start().length; point++) {
        double[] offsets = offsets(point / 2, point % 2 == 0 ? Witness::start : Witness::end);
        double median = Samples.median(offsets);
        Arrays.setAll(distances, i -> distances[i] + Math.abs(offsets[i] - median));
      }
      return latest.get(ArrayUtils.lastIndexOf(distances, Samples.min(distances)));
    }

    /** The start or the end of one event in each occurrence, in ticks after its first start. */
    private double[] offsets(int event, Function<Witness, long[]> ticks) {
      return latest.stream()
          .mapToDouble(one -> (double) (ticks.apply(one)[event] - one.start()[0]))
          .toArray();
    }
  }

  /**
   * How far a pattern goes beyond what the calendar and its shorter patterns give.
   *
   * @param onsets the granules in which the pattern begins
   * @param byCalendar its onsets with that series shifted whose shifts leave the most of it
   * @param exposure how many times the data's length those shifts add up to
   * @param pValue the p-value of this one pattern, with no allowance for other tests
   * @param seen the number of onsets that is told, and {@code expected} the number that the
   *     calendar alone gives in data of the actual length
   */
  public record Excess(
      int[] onsets, int[] byCalendar, double exposure, double pValue, int seen, double expected)
      implements Serializable {
    /** This excess, with the numbers that are told counted within some granules. */
    Excess within(IntPredicate granules) {
      int inside = (int) Arrays.stream(onsets).filter(granules).count();
      int shifted = (int) Arrays.stream(byCalendar).filter(granules).count();
      return new Excess(onsets, byCalendar, exposure, pValue, inside, shifted / exposure);
    }

    double surplus() {
      return seen() - expected();
    }
  }

  /**
   * The data of the chart that shows what one series of a pattern did in the latest occurrences.
   * For a state, the values are shares of the time.
   *
   * @param event the place of the series' event in the pattern
   * @param mean the series' mean during that event
   * @param expected the mean that its model expected then
   * @param views the readings around each of the last few occurrences
   */
  public record Scene(int event, boolean isState, double mean, double expected, List<View> views)
      implements Serializable {
    /** The readings from one tick up to another, in even steps; NaN where there is none. */
    public record View(long from, long to, double[] values, double[] expected)
        implements Serializable {}
  }

  @Override
  public Kind kind() {
    return excess.isPresent() ? Kind.PATTERN : Kind.TIMING;
  }

  @Override
  public List<Event> events() {
    return events(lead).toList();
  }

  private Stream<Event> events(Candidate one) {
    return Arrays.stream(one.pattern().events()).mapToObj(mined.catalog().events()::get);
  }

  @Override
  public List<Event> also() {
    return others.stream().flatMap(this::events).toList();
  }

  /** The series of each event. */
  public List<Catalog.Series> series() {
    return Arrays.stream(lead.pattern().events()).mapToObj(mined.catalog()::seriesOf).toList();
  }

  /** Whether the pattern's events are of several keys. */
  public boolean joinsKeys() {
    return series().stream().map(Catalog.Series::key).distinct().count() > 1;
  }

  /** One name for each set of series that measure one thing. */
  Set<String> things(RedundantSeries redundant) {
    boolean keyed = joinsKeys();
    return series().stream()
        .map(one -> SeriesIds.name(keyed ? one.key() : "", redundant.thingOf(one.field())))
        .collect(Collectors.toSet());
  }

  /** The keys that share the row, the lead's first. */
  public List<String> keys() {
    return Stream.concat(Stream.of(lead), others.stream())
        .map(one -> mined.catalog().seriesOf(one.pattern().events()[0]).key())
        .toList();
  }

  /** The occurrences by which a pattern goes beyond the calendar; for a timing, its strength. */
  public double worth() {
    return (1 + others.size()) * excess.map(Excess::surplus).orElse(lead.strength());
  }

  /** The scene of the last event, which shows what the pattern does to its series. */
  public Optional<Scene> outcome() {
    Stream<Scene> last = scenes.stream().filter(one -> one.event() == lead.pattern().length() - 1);
    return last.filter(scene -> Double.isFinite(scene.mean() + scene.expected())).findFirst();
  }

  public PatternFinding with(List<Scene> seen) {
    return new PatternFinding(mined, lead, others, effect, occurring, excess, seen, q);
  }

  @Override
  public Optional<UsualTime> time() {
    return Optional.of(effect.time());
  }
}
