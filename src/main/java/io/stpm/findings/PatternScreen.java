package io.stpm.findings;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.analysis.Patterns;
import io.stpm.calendar.Cycle;
import io.stpm.findings.select.RedundantSeries;
import io.stpm.kernel.season.Bits;
import io.stpm.model.Pattern;
import io.stpm.model.SeasonalPattern;
import io.stpm.series.Catalog;
import io.stpm.series.track.Subject;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What tasks need to tell the few patterns that could be findings. All arrays are by event.
 *
 * @param families a number for each set of fields that measure one thing; -1 for an event that is
 *     no news, such as {@code medium}, {@code off} or a quality flag
 * @param shapes a number for each field and symbol, whatever the key
 * @param seasonal a bit for each event whose series has the cycle
 */
@DefaultSerializer(RecordSerializer.class)
record PatternScreen(int[] families, int[] shapes, long[] seasonal, double[] strengths)
    implements Serializable {
  private static final double LEAST_LIFT = 1.2;
  private static final double LEAST_GAIN_BY_TIMING = 0.2;

  static PatternScreen of(Patterns mined, Survey survey, RedundantSeries redundant, Cycle cycle) {
    Set<String> withCycle =
        survey.claims().stream()
            .filter(claim -> claim.cycle().isLike(cycle))
            .map(claim -> claim.subject().series())
            .collect(Collectors.toSet());
    Map<String, Subject> subjects = new HashMap<>();
    survey.tests().forEach(one -> subjects.put(one.subject().series(), one.subject()));
    Catalog catalog = mined.catalog();
    int count = catalog.events().size();
    PatternScreen screen =
        new PatternScreen(
            new int[count],
            new int[count],
            new long[Bits.words(count)],
            mined.found().eventStrengths());
    Map<Object, Integer> numbers = new HashMap<>();
    for (int event = 0; event < count; event++) {
      Catalog.Series series = catalog.seriesOf(event);
      String symbol = catalog.events().get(event).symbol();
      Subject subject = subjects.get(series.name());
      boolean news =
          subject != null
              && !symbol.equals(subject.otherSymbol())
              && !(series.alphabet().binned() && symbol.equals("medium"))
              && !subject.restatesCalendar();
      screen.families[event] =
          news
              ? numbers.computeIfAbsent(redundant.thingOf(series.field()), unused -> numbers.size())
              : -1;
      screen.shapes[event] =
          numbers.computeIfAbsent(List.of(series.field(), symbol), unused -> numbers.size());
      if (withCycle.contains(series.name())) {
        Bits.set(screen.seasonal, event);
      }
    }
    return screen;
  }

  /** Its events come together more often than by chance, and each series has the cycle. */
  boolean mayBeTogether(SeasonalPattern found) {
    return found.lift() >= LEAST_LIFT
        && isNews(found)
        && seasonalEvents(found.pattern()) == found.pattern().length();
  }

  /** It is far more seasonal than any of its events, and no season of its series explains it. */
  boolean mayBeTimed(SeasonalPattern found) {
    for (int event : found.pattern().events()) {
      if (found.strength() < strengths[event] + LEAST_GAIN_BY_TIMING) {
        return false;
      }
    }
    return isNews(found) && seasonalEvents(found.pattern()) == 0;
  }

  private int seasonalEvents(Pattern pattern) {
    int count = 0;
    for (int event : pattern.events()) {
      count += Bits.get(seasonal, event) ? 1 : 0;
    }
    return count;
  }

  private boolean isNews(SeasonalPattern found) {
    int[] events = found.pattern().events();
    for (int i = 0; i < events.length; i++) {
      for (int j = 0; j < i; j++) {
        if (families[events[i]] < 0
            || families[events[j]] < 0
            || families[events[i]] == families[events[j]]) {
          return false;
        }
      }
    }
    return events.length > 1 && found.strength() > 0;
  }

  /** Its fields and symbols, in any order. */
  List<Integer> eventsOf(Pattern pattern) {
    return Arrays.stream(pattern.events()).map(event -> shapes[event]).sorted().boxed().toList();
  }

  /** Its fields and symbols in their order, with their relations. */
  List<Integer> orderOf(Pattern pattern) {
    return IntStream.concat(
            Arrays.stream(pattern.events()).map(event -> shapes[event]),
            IntStream.range(0, pattern.relations().length).map(i -> pattern.relations()[i]))
        .boxed()
        .toList();
  }

  /** The things that it is about. */
  Set<Integer> familiesOf(Pattern pattern) {
    return Arrays.stream(pattern.events())
        .mapToObj(event -> families[event])
        .collect(Collectors.toSet());
  }
}
