package io.stpm.mining.search;

import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.mining.pattern.Thresholds;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The period with which seasons are expected to return. It supplies a search's defaults.
 *
 * @param granules how many granules a cycle lasts
 * @param span its duration, unless it was given as a count or guessed with no clock
 */
public record SearchCycle(double granules, @Nullable Span span) implements Serializable {

  /**
   * Thresholds that worked on real data. A season needs a twentieth of the cycle or so, and the
   * next must come in the very next cycle. Half the cycles must have one, so that a few odd years
   * do no harm.
   */
  Thresholds usualThresholds(int positions) {
    int length = (int) Math.round(granules);
    int cycles = (int) Math.round(positions / granules);
    int seasons = cycles < 4 ? 2 : Math.min(12, Math.max(3, cycles / 2));
    if (length == 365) {
      return new Thresholds(7, 14, 120, 330, seasons);
    }
    if (length == 7) {
      // From Friday to Monday is 3; any more, and a season of workdays would lose its Monday.
      return new Thresholds(1, 2, 3, 7, seasons);
    }
    int period = Math.max(1, (int) Math.round(granules / (length < 100 ? 26 : 52)));
    int fewest = length < 30 ? 2 : 3;
    int density = length < 6 ? 1 : Math.max(fewest, length / 26);
    int usualFarthest = length == 52 || length < 6 ? length : length - Math.max(1, length / 10);
    int farthest = Math.max(period + 1, usualFarthest);
    return new Thresholds(period, density, Math.max(2, length / 3), farthest, seasons);
  }

  /**
   * The granule for a cycle and a step: short against the cycle, yet with ticks enough for
   * relations.
   */
  static Amount usualGranule(Span cycle, Span step) {
    List<Span> choices = granulesFor(cycle).stream().map(Span::of).toList();
    Stream<Span> roomy = choices.stream().filter(choice -> choice.micros() >= 3 * step.micros());
    Span granule = roomy.findFirst().orElse(choices.get(choices.size() - 1));
    boolean fits = granule.micros() >= step.micros() && 2 * granule.micros() <= cycle.micros();
    return new Amount.Lasting(fits ? granule : step);
  }

  private static List<String> granulesFor(Span cycle) {
    if (cycle.micros() >= 300 * Span.DAY) {
      return List.of("1d", "1w", "1mo");
    }
    if (cycle.micros() >= 5 * Span.DAY) {
      return List.of("1d");
    }
    return List.of(cycle.micros() >= 5 * Span.HOUR ? "1h" : "1min");
  }

  /**
   * The longest of a year, a week and a day that the data covers twice, in at least four ticks
   * each.
   */
  static Optional<Span> coveredTwice(long spanMicros, long unitMicros) {
    return Stream.of(Span.of("1y"), Span.of("1w"), Span.of("1d"))
        .filter(cycle -> (double) spanMicros >= 1.98 * (double) cycle.micros())
        .filter(cycle -> cycle.micros() >= 4 * unitMicros)
        .findFirst();
  }

  public Amount asAmount() {
    return span == null ? Amount.of(Math.round(granules)) : Amount.of(span);
  }
}
